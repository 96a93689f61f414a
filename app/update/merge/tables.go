package merge

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/workbook"
)

// A merger holds the old tables while today's export is merged into them.
type merger struct {
	Tables   []sheet.Table // the result
	Notes    []i18n.Phrase // about what was dropped, kept or added
	Reported bool          // the export says what has been done; set by mergeTables

	old, today *workbook.Survey // the old tables, and the export with the merged settings
	lines      lineMatch
}

// mergeTables merges an export's tables into the old tables. Each entry of settingOverrides is "Setting=value", and wins over
// the settings of both. The old Plan sheet is left out of the result. Errors in the tables are left for readDraft to find.
func mergeTables(oldTables, export []sheet.Table, settingOverrides []string) *merger {
	m := &merger{old: workbook.NewSurvey(oldTables)}
	settings := m.mergedSettings(workbook.NewSurvey(export), settingOverrides)
	m.today = workbook.NewSurvey(append(withoutTable(export, schema.SettingsTable), settings...))
	m.Tables = withoutTable(oldTables, schema.PlanTable)
	m.matchLines()
	for _, spec := range schema.Tables() {
		if spec.Name == schema.SettingsTable {
			m.replaceTable(spec.Name, settings...)
		} else {
			m.mergeTable(spec.Name, export)
		}
	}
	if progress := m.today.Tables[schema.ProgressTable]; progress != nil {
		m.Reported = hasActualReports(progress)
	} else {
		m.Reported = emptySheetFor(export, schema.ProgressTable) != nil // An empty Progress says that nothing is done.
	}
	m.addMissingMachines()
	m.balanceStock()
	return m
}

// mergeTable puts the named table into the result. If the export has the table, it is joined with the old table. Otherwise the
// old table is kept. An exported Progress whose rows are all assumed says nothing new, so it does not replace an old Progress.
// An exported Orders or Progress that has no rows does replace the old table, since it says that nothing is ordered or done.
// export is the export's sheets as they were read, among which are the empty and duplicate sheets that m.today does not list.
func (m *merger) mergeTable(name string, export []sheet.Table) {
	old, today := m.old.Tables[name], m.today.Tables[name]
	isOnlyAssumed := name == schema.ProgressTable && today != nil && !hasActualReports(today)
	switch {
	case isOnlyAssumed && old != nil:
		m.replaceTable(name, m.keptTable(name))
	case today != nil:
		m.replaceTable(name, append([]sheet.Table{m.joinedTable(name)}, duplicateSheets(export, today, name)...)...)
	case isMeaningfulWhenEmpty(name) && emptySheetFor(export, name) != nil:
		m.replaceTable(name, emptySheetFor(export, name)...)
	case old != nil:
		m.replaceTable(name, m.keptTable(name))
	}
}

// supplies reports whether the export has rows for a table.
func (m *merger) supplies(table string) bool { return m.today.Tables[table] != nil }

// withoutTable returns a copy of the list without the sheets whose names mean the schema's table of that name.
func withoutTable(tables []sheet.Table, name string) []sheet.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool { return schema.Means(t.Name, name) })
}

// isMeaningfulWhenEmpty reports whether a table without rows still says something: that nothing is ordered, or that nothing
// is done. Any other empty table may be left over from the template.
func isMeaningfulWhenEmpty(table string) bool {
	return table == schema.OrdersTable || table == schema.ProgressTable
}

// emptySheetFor returns the sheet that has a table's headings, as a list of one, or nil. It is used where the table is known
// to have no rows.
func emptySheetFor(tables []sheet.Table, name string) []sheet.Table {
	for _, t := range tables {
		if schema.Means(t.Name, name) && tabular.HeaderRow(t) >= 0 && tabular.MayBeTable(t, name) {
			return []sheet.Table{t}
		}
	}
	return nil
}

// duplicateSheets returns the further visible sheets for the same table as first. They are kept so that the importer reports them
// as an error.
func duplicateSheets(tables []sheet.Table, first *tabular.Table, name string) []sheet.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool {
		return !schema.Means(t.Name, name) || t.Name == first.Sheet.Name || t.Hidden
	})
}

// hasActualReports reports whether a Progress table has a row that is not assumed.
func hasActualReports(t *tabular.Table) bool {
	for row := range t.DataRows() {
		if !t.Columns["Assumed"].Says(row, "yes") {
			return true
		}
	}
	return false
}

// replaceTable replaces the sheets of a table in the result, and keeps its place among the others.
func (m *merger) replaceTable(name string, sheets ...sheet.Table) {
	m.Tables = withTableReplaced(m.Tables, name, sheets...)
}

// withTableReplaced returns a copy of the list with the sheets in place of a table's old ones, or at the end if it had none.
func withTableReplaced(tables []sheet.Table, name string, sheets ...sheet.Table) []sheet.Table {
	at := slices.IndexFunc(tables, func(t sheet.Table) bool { return schema.Means(t.Name, name) })
	if at < 0 {
		at = len(tables)
	}
	return slices.Insert(withoutTable(tables, name), at, sheets...)
}

func (m *merger) note(note i18n.Phrase) { m.Notes = append(m.Notes, note) }

// keptTable returns an old table that the export does not supply, adjusted to today's settings and order lines.
func (m *merger) keptTable(name string) sheet.Table {
	old := m.old.Tables[name]
	editor := m.restatedTable(old, name)
	if name == schema.PinsTable || name == schema.ProgressTable {
		m.followLines(old, editor, name)
	}
	return editor.result()
}

// addMissingMachines keeps the merged tables readable by adding to Machines the machines that only Routings names.
// If the export has its own Machines and the workbook had one too, a missing machine is an error for the importer to report.
func (m *merger) addMissingMachines() {
	if !m.supplies(schema.RoutingsTable) && !m.supplies(schema.MachinesTable) {
		return
	}
	merged := workbook.NewSurvey(m.Tables)
	machines := merged.Tables[schema.MachinesTable]
	// Without Routings no machine is named, and without the column Machine there is nowhere to add one.
	if merged.Tables[schema.RoutingsTable] == nil || machines != nil && !machines.Columns["Machine"].Exists() {
		return
	}
	var editor *tableEditor // set wherever missing is
	var missing []string    // stays nil if both the export and the old tables have Machines
	switch {
	case machines == nil: // The table is needed only if Routings has lost a machine, which Downtime or Changeovers may still name.
		routedToday := merged.UnlistedMachines()
		missing = tabular.Distinct(routedToday, m.old.UnlistedMachines()) // today's machines and the old ones, each once
		if len(missing) == len(routedToday) {                             // No machine was lost.
			return
		}
		editor = newTable(schema.MachinesTable, "Machine")
	case !m.supplies(schema.MachinesTable):
		editor = editTable(machines)
		missing = merged.UnlistedMachines()
		if missing != nil {
			m.note(i18n.Say("new in {1}, and always open until you give them a calendar: {2}", schema.Term(schema.MachinesTable), tabular.FirstFew(missing)))
		}
	case m.old.Tables[schema.MachinesTable] == nil: // the export brings the first such table, which the old routings must fit
		editor = editTable(machines)
		missing = merged.UnlistedMachinesOf(m.old)
	}
	for _, name := range missing {
		editor.set(editor.addRow(), editor.column("Machine"), sheet.TextCell(name))
	}
	if missing != nil {
		m.replaceTable(schema.MachinesTable, editor.result())
	}
}
