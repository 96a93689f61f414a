package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Merger is a lasting workbook's tables with today's export in them.
// A table that the export supplies has the export's cells in their places, with what came along to their right and below.
type Merger struct {
	Tables   []sheet.Table
	Notes    []i18n.Phrase // of what was dropped, kept or added
	Reported bool          // the export says what has been done

	old, today *reader
	lines      lineMatch
}

// Merge puts an export into the lasting tables. Each of set is "Setting=value", and wins over both.
// Either may have faults, which Read then finds.
func Merge(lasting, export []sheet.Table, set []string) *Merger {
	m := &Merger{old: surveyed(lasting)}
	settings := m.mergedSettings(surveyed(export), set)
	m.today = surveyed(append(withoutTable(export, settingsTable), settings...))
	m.Tables = withoutTable(lasting, planTable)
	m.matchLines()
	for _, spec := range Schema() {
		switch old, today := m.old.tables[spec.Name], m.today.tables[spec.Name]; {
		case spec.Name == settingsTable:
			m.replaceTable(spec.Name, settings...)
		case spec.Name == progressName && today != nil && old != nil && !today.hasActualReports():
			m.replaceTable(spec.Name, m.keptTable(spec.Name))
		case today != nil:
			m.replaceTable(spec.Name, append([]sheet.Table{m.joinedTable(spec.Name)}, duplicateSheets(export, today, spec.Name)...)...)
		case isMeaningfulWhenEmpty(spec.Name) && emptySheetFor(export, spec.Name) != nil:
			m.replaceTable(spec.Name, emptySheetFor(export, spec.Name)...)
		case old != nil:
			m.replaceTable(spec.Name, m.keptTable(spec.Name))
		}
	}
	if progress := m.today.tables[progressName]; progress != nil {
		m.Reported = progress.hasActualReports()
	} else {
		m.Reported = emptySheetFor(export, progressName) != nil
	}
	m.addMissingMachines()
	m.balanceStock()
	return m
}

// Supplies reports whether the export has rows for a table.
func (m *Merger) Supplies(table string) bool { return m.today.tables[table] != nil }

// surveyed knows the tables' settings and columns, and keeps quiet about their faults.
func surveyed(tables []sheet.Table) *reader {
	r := newReader(&shop.Problem{Settings: shop.Settings{TimeUnit: shop.Hour}})
	r.findTables(tables)
	r.readSettings(nil)
	for name, t := range r.tables {
		t.match(columnsOf(name))
	}
	return r
}

func withoutTable(tables []sheet.Table, name string) []sheet.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool { return means(t.Name, name) })
}

// isMeaningfulWhenEmpty tells the tables that say something even without rows. Any other may be a template's, left blank.
func isMeaningfulWhenEmpty(table string) bool { return table == ordersTable || table == progressName }

// emptySheetFor is the sheet that has only a table's headings, or none.
func emptySheetFor(tables []sheet.Table, name string) []sheet.Table {
	for _, t := range tables {
		if means(t.Name, name) && HeaderRow(t) >= 0 && MayHold(t, name) {
			return []sheet.Table{t}
		}
	}
	return nil
}

// duplicateSheets are further sheets for the same table, to which Read objects.
func duplicateSheets(tables []sheet.Table, first *table, name string) []sheet.Table {
	return slices.DeleteFunc(slices.Clone(tables), func(t sheet.Table) bool {
		return !means(t.Name, name) || t.Name == first.sheet.Name || t.Hidden
	})
}

func (t *table) hasActualReports() bool {
	for row := range t.rows() {
		if !t.columns["Assumed"].says(row, "yes") {
			return true
		}
	}
	return false
}

// replaceTable keeps a table's place among the others.
func (m *Merger) replaceTable(name string, sheets ...sheet.Table) {
	m.Tables = withTableReplaced(m.Tables, name, sheets...)
}

func withTableReplaced(tables []sheet.Table, name string, sheets ...sheet.Table) []sheet.Table {
	at := slices.IndexFunc(tables, func(t sheet.Table) bool { return means(t.Name, name) })
	if at < 0 {
		at = len(tables)
	}
	return slices.Insert(withoutTable(tables, name), at, sheets...)
}

func (m *Merger) note(note i18n.Phrase) { m.Notes = append(m.Notes, note) }

// keptTable is an old table that the export does not supply.
func (m *Merger) keptTable(name string) sheet.Table {
	old := m.old.tables[name]
	d := m.restatedTable(old, name)
	if name == pinsTable || name == progressName {
		m.followLines(old, d, name)
	}
	return d.result()
}

// addMissingMachines adds to Machines those that only Routings names. It makes that table if today's routings have lost a machine,
// of which Downtime or Changeovers may still speak.
func (m *Merger) addMissingMachines() {
	r := surveyed(m.Tables)
	routings, listed := r.tables[routingsTable], r.tables[machinesTable]
	if !m.Supplies(routingsTable) && !m.Supplies(machinesTable) || routings == nil || listed != nil && listed.columns["Machine"].index < 0 {
		return
	}
	var editor *tableEditor
	var missing []string
	switch {
	case listed == nil:
		now, then := r.unlistedMachines(routings), m.old.unlistedMachines(m.old.tables[routingsTable])
		missing = union(now, then)
		if len(missing) == len(now) {
			return
		}
		editor = newTable(machinesTable, "Machine")
	case !m.Supplies(machinesTable):
		editor, missing = editTable(listed), r.unlistedMachines(routings)
		if missing != nil {
			m.note(i18n.Say("new in {1}, and always open until you give them a calendar: {2}", Term(machinesTable), someOf(missing)))
		}
	case m.old.tables[machinesTable] == nil:
		editor, missing = editTable(listed), r.unlistedMachines(m.old.tables[routingsTable])
	}
	for _, name := range missing {
		editor.set(editor.addRow(), editor.column("Machine"), text(name))
	}
	if missing != nil {
		m.replaceTable(machinesTable, editor.result())
	}
}

// unlistedMachines are the machines of some routings that the reader's Machines does not have.
func (r *reader) unlistedMachines(routings *table) (names []string) {
	if routings == nil {
		return nil
	}
	r.readMachines()
	r.readTools()
	r.readCrews()
	known := func(name string) bool { return r.isMachineOrGroup(name) || r.isListedResource(name) }
	cells := newRegister()
	routings.columns["Machine"].addNames(cells)
	for _, cell := range cells.names {
		for _, choice := range splitList(cell, known) {
			name := choice[0]
			if len(choice) > 1 && !r.isMachineOrGroup(name) && !r.isListedResource(choice[1]) {
				name = cell
			}
			if _, found := r.machines.findName(routings.columns["Machine"], routings.header, name); !found && !r.isMachineOrGroup(name) {
				names = append(names, name)
			}
		}
	}
	return union(names)
}

func union(lists ...[]string) []string {
	all := newRegister()
	for _, name := range slices.Concat(lists...) {
		all.add(name)
	}
	return all.names
}

// someOf lists the first few names.
func someOf(names []string) i18n.Value {
	const most = 5
	names = union(names)
	if len(names) > most {
		return i18n.Say("{1} and {2} more", listOf(names[:most]), i18n.Count(len(names)-most))
	}
	return listOf(names)
}
