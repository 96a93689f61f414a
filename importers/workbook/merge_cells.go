package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// mergedSettings are the old ones with the export's values, and then those that are set. There is no table if there are none.
func (m *Merger) mergedSettings(export *reader, set []string) []sheet.Table {
	editor, rows := newTable(settingsTable, "Setting", "Value"), map[string]int{}
	old := m.old.tables[settingsTable]
	if old != nil {
		editor = editTable(old)
		for row := range old.rows() {
			if spec, ok := old.columns["Setting"].setting(row); ok {
				if earlier, twice := rows[spec.Name]; twice {
					editor.dropped[earlier] = true
				}
				rows[spec.Name] = row
			}
		}
	}
	give := func(name, value sheet.Cell) {
		meant := name.Text // Read objects to one that is not known
		for _, spec := range Settings() {
			if means(name.Text, spec.Name) {
				meant = spec.Name
			}
		}
		if _, has := rows[meant]; !has {
			rows[meant] = editor.addRow()
			editor.set(rows[meant], editor.column("Setting"), name)
		}
		editor.set(rows[meant], editor.column("Value"), value)
	}
	if t := export.tables[settingsTable]; t != nil {
		if t.columns["Setting"].index < 0 || t.columns["Value"].index < 0 {
			return []sheet.Table{*t.sheet} // for its fault
		}
		for row := range t.rows() {
			if valueColumn := t.columns["Value"]; filled(valueColumn.at(row)) {
				give(t.columns["Setting"].at(row), valueColumn.asNumberIfClear(row))
			}
		}
	}
	for _, assignment := range set {
		name, value, _ := strings.Cut(assignment, "=")
		if n, isNumber := sheet.ParseNumber(value, sheet.Point); isNumber {
			give(text(Term(name).String()), sheet.NumberCell(n))
		} else {
			give(text(Term(name).String()), text(value))
		}
	}
	if len(rows) == 0 && old == nil {
		return nil
	}
	m.today = surveyed([]sheet.Table{editor.result()})
	for _, name := range []string{"Start", "Now", "Due"} {
		if row, has := rows[name]; has && old != nil && m.settingsChangeMeaning() && !export.givesSetting(name, set) {
			editor.set(row, editor.column("Value"), m.restatedPoint(old.columns["Value"], row))
		}
	}
	return []sheet.Table{editor.result()}
}

// givesSetting reports whether the reader's table, or one of set, has a value for a setting.
func (r *reader) givesSetting(setting string, set []string) bool {
	if t := r.tables[settingsTable]; t != nil {
		for row := range t.rows() {
			if t.columns["Setting"].says(row, setting) && filled(t.columns["Value"].at(row)) {
				return true
			}
		}
	}
	return Sets(set, setting)
}

// Sets reports whether one of some "Setting=value" is for a setting.
func Sets(set []string, setting string) bool {
	return slices.ContainsFunc(set, func(assignment string) bool {
		name, _, _ := strings.Cut(assignment, "=")
		return means(name, setting)
	})
}

// settingsChangeMeaning reports whether today's settings would read an old cell as something else.
func (m *Merger) settingsChangeMeaning() bool {
	return m.settingsMoveTimes() || m.old.stated != m.today.stated
}

func (m *Merger) settingsMoveTimes() bool {
	then, now := m.old.p.Settings, m.today.p.Settings
	return then.TimeUnit != now.TimeUnit || then.Dated() && !then.Start.Equal(now.Start)
}

// restatedTable is an old table that means under today's settings what it meant under its own.
func (m *Merger) restatedTable(old *table, name string) *tableEditor {
	editor := editTable(old)
	if !m.settingsChangeMeaning() {
		return editor
	}
	if name == changeoversTable && old.columns["To"].index < 0 {
		corner := 0
		for !old.hasData(corner) || means(editor.At(editor.header, corner).Text, "Machine") {
			corner++
			if corner >= editor.width {
				return editor
			}
		}
		editor.set(editor.header, corner, m.restatedHeading(text(cmp.Or(editor.At(editor.header, corner).Text, matrixCorner)), Duration))
		return editor
	}
	for _, c := range old.columns {
		if c.index < 0 {
			continue
		}
		editor.set(editor.header, c.index, m.restatedHeading(c.at(old.header), c.kind))
		for row := range old.rows() {
			editor.set(row, c.index, m.restatedCell(c, row, editor.At(editor.header, c.index)))
		}
	}
	return editor
}

// restatedHeading states the old time unit, if today's is another.
func (m *Merger) restatedHeading(old sheet.Cell, kind Kind) sheet.Cell {
	if unit := m.old.p.Settings.TimeUnit; kind == Duration && NoteOf(old.Text) == "" && unit != m.today.p.Settings.TimeUnit {
		return text(old.Text + " (" + Term(unitNames[unit]).String() + ")")
	}
	return old
}

// restatedCell is an old one that keeps its meaning under a heading of today's tables, whatever cells stand beside it.
func (m *Merger) restatedCell(c *column, row int, heading sheet.Cell) sheet.Cell {
	if !filled(c.at(row)) {
		return sheet.Cell{}
	}
	under := &column{table: &table{reader: m.today, sheet: c.sheet}, note: NoteOf(heading.Text)}
	switch c.kind {
	case Point:
		return m.restatedPoint(c, row)
	case Duration:
		if t, ok := c.length(row, c.at(row)); ok && (c.unit() != under.unit() || hasDecimalMark(c.at(row))) {
			return lengthIn(t, under.unit())
		}
	case Rate:
		unit, _ := rateUnit(under.note)
		unit = cmp.Or(unit, m.today.p.Settings.TimeUnit)
		if n, own, ok := c.rate(row); ok && (own != unit || hasDecimalMark(c.at(row))) {
			return sheet.NumberCell(n * unit.In(own))
		}
	case Share:
		if n, ok := c.share(row, mostEfficiency); ok && (c.note != under.note || hasDecimalMark(c.at(row))) {
			return sheet.NumberCell(n)
		}
	case Number, Amount, Whole:
		return c.asNumberIfClear(row)
	}
	return c.at(row)
}

// hasDecimalMark spots text whose value may depend on the decimal mark.
func hasDecimalMark(cell sheet.Cell) bool {
	return cell.Kind == sheet.Text && strings.ContainsAny(cell.Text, ".,")
}

// asNumberIfClear is the cell, as a number if it is one with a decimal mark that leaves no doubt.
func (c *column) asNumberIfClear(row int) sheet.Cell {
	cell, before := c.at(row), c.faults.count
	if hasDecimalMark(cell) {
		if n, ok := c.parseNumber(row, cell.Text); ok && c.faults.count == before {
			return sheet.NumberCell(n)
		}
	}
	return cell
}

// restatedPoint turns a plain number into its date if Start has moved, since it counts from the old one.
func (m *Merger) restatedPoint(c *column, row int) sheet.Cell {
	cell := c.at(row)
	before := c.faults.count
	then := m.old.p.Settings
	at, ok := c.anyPoint(row)
	switch {
	case !ok || c.faults.count > before || cell.Kind == sheet.Date:
		return cell
	case !at.isDate && (!m.settingsMoveTimes() || !then.Dated() && c.note != ""):
		return c.asNumberIfClear(row)
	case !then.Dated():
		return lengthIn(at.Time, m.today.p.Settings.TimeUnit)
	case at.wholeDay:
		return text(sheet.DayCell(then.Date(at.Time)).Text)
	case at.Time%shop.Second != 0:
		return text(then.Date(at.Time).Format("2006-01-02 15:04:05.000000"))
	case !at.isDate && c.name == "Due":
		return text(writer{m.old.p}.dueCell(at.Time).Text)
	}
	return text(sheet.DateCell(then.Date(at.Time)).Text)
}
