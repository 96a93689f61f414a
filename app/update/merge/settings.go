package merge

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/workbook"
)

// mergedSettings returns the old Settings table with the export's values written over it, and then settingOverrides, each of
// which is "Setting=value". The result is a list of that one table, or nil if there are no settings. As a side effect it may
// set m.today to a survey of the merged settings alone, so the caller must set m.today afterwards.
func (m *merger) mergedSettings(export *workbook.Survey, settingOverrides []string) []sheet.Table {
	old := m.old.Tables[schema.SettingsTable]
	settings := editSettings(old)
	exported := map[string]bool{} // the settings that the export gives
	if t := export.Tables[schema.SettingsTable]; t != nil {
		names, valueColumn := t.Columns["Setting"], t.Columns["Value"]
		if !names.Exists() || !valueColumn.Exists() {
			return []sheet.Table{*t.Sheet} // It is malformed, and is kept so that the importer reports that.
		}
		for row := range t.DataRows() {
			if valueColumn.IsFilled(row) {
				exported[settingNamed(names.At(row).Text)] = true
				settings.setValue(names.At(row), asNumberIfClear(valueColumn, row))
			}
		}
	}
	for _, assignment := range settingOverrides {
		// An override with no "=" gives its setting a blank value.
		name, text, _ := strings.Cut(assignment, "=")
		value := sheet.TextCell(text)
		// An override writes decimals with a point. As a number cell, it keeps its value whatever decimal mark the tables use.
		if n, isNumber := sheet.ParseNumber(text, sheet.Point); isNumber {
			value = sheet.NumberCell(n)
		}
		settings.setValue(sheet.TextCell(schema.Term(name).String()), value)
	}
	if len(settings.rows) == 0 && old == nil {
		return nil
	}
	// The old points in time that stay must be restated, and that needs today's settings.
	m.today = workbook.NewSurvey([]sheet.Table{settings.result()})
	for _, name := range []string{"Start", "Now", "Due"} {
		row, isPresent := settings.rows[name]
		isOld := isPresent && old != nil && !exported[name] && !schema.AssignsSetting(settingOverrides, name)
		if isOld && m.settingsChangeMeaning() {
			// The editor keeps the old table's row numbers, so row is valid in both.
			settings.set(row, settings.column("Value"), m.restatedPoint(old.Columns["Value"], row))
		}
	}
	return []sheet.Table{settings.result()}
}

// A settingsEditor edits the table Settings, with one row for each setting.
type settingsEditor struct {
	*tableEditor
	rows map[string]int // by the result of settingNamed
}

// editSettings starts from the old table, which may be nil. Of several rows for one setting it keeps the last.
func editSettings(old *tabular.Table) settingsEditor {
	if old == nil {
		return settingsEditor{newTable(schema.SettingsTable, "Setting", "Value"), map[string]int{}}
	}
	e := settingsEditor{editTable(old), map[string]int{}}
	for row := range old.DataRows() {
		if spec, ok := old.Columns["Setting"].Setting(row); ok {
			if earlier, twice := e.rows[spec.Name]; twice {
				e.dropped[earlier] = true
			}
			e.rows[spec.Name] = row
		}
	}
	return e
}

// setValue sets a setting's value, in a new row if the table has none for it.
func (e settingsEditor) setValue(name, value sheet.Cell) {
	key := settingNamed(name.Text)
	if _, has := e.rows[key]; !has {
		e.rows[key] = e.addRow()
		e.set(e.rows[key], e.column("Setting"), name)
	}
	e.set(e.rows[key], e.column("Value"), value)
}

// settingNamed returns the schema's name for a setting. An unknown one keeps its text, so that the importer
// reports it.
func settingNamed(text string) string {
	for _, spec := range slices.Backward(schema.Settings()) {
		if schema.Means(text, spec.Name) {
			return spec.Name
		}
	}
	return text
}
