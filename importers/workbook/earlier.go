package workbook

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Keywords are among the properties of each workbook that Prazo writes. They tell it from one that was saved
// before the factory's names meant anything, even while its format is still the first.
const Keywords = "Prazo tables 2"

// IsEarlier reports whether a release that knew only the first format saved the sheets.
// Work that it saved without a plan has no version, and is known by its title.
func IsEarlier(sheets []sheet.Table, file sheet.Properties) bool {
	if strings.Contains(file.Keywords, Keywords) || PackedFormat(sheets) > FirstFormat {
		return false
	}
	return StoredFormat(sheets) == FirstFormat || HasScenarios(sheets) ||
		file.Creator == "Prazo" && (file.Title == "Production data" || file.Title == "Dados de produção")
}

// The marks that follow a name of the planner's own.
const ownMark, ownSuffixInPortuguese = " (own)", " (meu)"

func isOwn(heading string) bool {
	return strings.HasSuffix(heading, ownMark) || strings.HasSuffix(heading, ownSuffixInPortuguese)
}

func marked(name string) string {
	if i18n.Current() == i18n.Portuguese {
		return name + ownSuffixInPortuguese
	}
	return name + ownMark
}

// SetAside makes the sheets of an earlier release mean what they meant to it, in a way that lasts through edits and saves.
// Sheets and columns of the planner's own, whose names now mean something, get a mark. The notes say what could now be read.
func SetAside(sheets []sheet.Table) (_ []sheet.Table, notes sheet.Faults) {
	all, notes, _ := UnpackScenarios(sheets)
	if all == nil {
		return migrateTables(sheets)
	}
	for i, s := range all {
		tables, more := migrateTables(s.Tables)
		all[i].Tables = tables
		if s.Current {
			notes = append(notes, more...)
		}
	}
	return PackScenarios(all), notes
}

type migration struct {
	*reader
	sheets    []sheet.Table
	versioned bool
}

func migrateTables(sheets []sheet.Table) (_ []sheet.Table, notes sheet.Faults) {
	e := migration{
		reader:    newReader(&shop.Problem{}),
		sheets:    slices.Clone(sheets),
		versioned: StoredFormat(sheets) > 0,
	}
	specs := Schema()
	for i, s := range sheets {
		at := slices.IndexFunc(specs, func(spec TableSpec) bool { return means(s.Name, spec.Name) })
		if at < 0 {
			continue
		}
		if t := e.newTable(&e.sheets[i], specs[at].Columns); specs[at].Factory {
			t.warn(-1, -1, e.withVersionAdvice(i18n.Say("this sheet is not used, since an earlier release saved the file; it could now be read as the table {1}, if you add that in the Data view", Term(specs[at].Name))))
			t.sheet.Name = marked(s.Name)
		} else if t.header >= 0 {
			e.markColumns(t, specs[at].Columns)
		}
	}
	e.protectNamesWithSeparators(machinesTable, "Machine")
	e.protectNamesWithSeparators(toolsTable, "Tool")
	return e.sheets, e.warnings.sorted()
}

// withVersionAdvice adds the way to have everything read, where the file has a version to raise.
func (e *migration) withVersionAdvice(note i18n.Phrase) i18n.Phrase {
	if e.versioned {
		return i18n.Say("{1}, or set Format version to 2 in the sheet Plan", note)
	}
	return note
}

func (e *migration) markColumns(t *table, specs []ColumnSpec) {
	for i, heading := range t.sheet.Rows[t.header] {
		// The factory's columns come last, so a heading that was read as an older one still is.
		at := slices.IndexFunc(specs, func(spec ColumnSpec) bool {
			c := column{table: t, name: spec.Name, kind: spec.Kind}
			return Means(heading.Text, spec.Name) && (spec.Factory || !c.findHeading() || c.index == i)
		})
		if at < 0 || !specs[at].Factory {
			continue
		}
		t.sheet.Rows = slices.Clone(t.sheet.Rows)
		for row := range t.sheet.Rows { // a report repeats its headings
			if row >= t.header && t.sheet.At(row, i) == heading {
				t.sheet.Rows[row] = slices.Clone(t.sheet.Rows[row])
				t.sheet.Rows[row][i] = text(marked(heading.Text))
			}
		}
		t.warn(t.header, i, e.withVersionAdvice(i18n.Say("the column {1} is not used, since an earlier release saved the file; it could now be read as {2}, if you take {3} off its heading in the Data view",
			quoted(heading), Term(specs[at].Name), i18n.Name(strings.TrimSpace(marked(""))))))
	}
}

// protectNamesWithSeparators lists the names of a column of Routings in their own table, where one would otherwise be read as a list.
func (e *migration) protectNamesWithSeparators(home, heading string) {
	routings, listed := e.findColumn(routingsTable, heading), e.findColumn(home, heading)
	if routings == nil || listed != nil && home == machinesTable { // which lists them all
		return
	}
	names, known := newRegister(), 0
	if listed != nil {
		listed.addNames(names)
		known = len(names.names)
	}
	routings.addNames(names)
	unlisted := names.names[known:]
	at := slices.IndexFunc(unlisted, func(name string) bool { return strings.ContainsAny(name, separators) })
	if at < 0 {
		return
	}
	routings.warn(-1, i18n.Say("{1} is one name, since an earlier release saved the file, and is listed in {2} to stay so; it could now be read as a list, if you remove it there",
		quote(unlisted[at]), Term(home)))
	if listed == nil {
		e.sheets = slices.DeleteFunc(e.sheets, func(s sheet.Table) bool { return means(s.Name, home) }) // it has no rows
		e.sheets = append(e.sheets, Local(sheet.Table{Name: home, Rows: [][]sheet.Cell{{text(heading)}}})...)
		listed = &column{table: &table{sheet: &e.sheets[len(e.sheets)-1]}}
	}
	for _, name := range unlisted {
		listed.sheet.Rows = append(slices.Clip(listed.sheet.Rows), append(make([]sheet.Cell, listed.index), text(name)))
	}
}

// findColumn is nil unless the table has rows, and the findColumn.
func (e *migration) findColumn(name, heading string) *column {
	at := slices.IndexFunc(e.sheets, func(s sheet.Table) bool { return means(s.Name, name) })
	if at < 0 {
		return nil
	}
	if c := (&column{table: e.newTable(&e.sheets[at], columnsOf(name)), name: heading}); !c.isEmpty() && c.findHeading() {
		return c
	}
	return nil
}

func (c *column) addNames(names *register) {
	for row := range c.rows() {
		if name := c.at(row).Text; name != "" && (c.name == "Machine" || !isNone(name)) && !RepeatsHeader(*c.sheet, c.header, row) {
			names.add(name)
		}
	}
}
