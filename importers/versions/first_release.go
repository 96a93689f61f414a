package versions

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// Keywords is among the file properties of each workbook that this release writes. It distinguishes such a workbook from one
// saved by the first release, even when both are in the first format.
const Keywords = "Prazo tables 2"

// IsFromFirstRelease reports whether the sheets were saved by a release that knew only the first format. Such a file lacks
// Keywords, and has a Plan sheet or a list of scenarios in that format. If it has neither, it is recognised by its title.
func IsFromFirstRelease(sheets []sheet.Table, file sheet.Properties) bool {
	if strings.Contains(file.Keywords, Keywords) || scenariosheet.Format(sheets) > schema.FirstFormat {
		return false
	}
	hasPrazosTitle := file.Creator == "Prazo" && (file.Title == "Production data" || file.Title == "Dados de produção")
	return plansheet.StoredFormat(sheets) == schema.FirstFormat || scenariosheet.HasList(sheets) || hasPrazosTitle
}

// Migrate changes the sheets of the first release so that they still mean what they meant to it, also after edits and saves.
// It marks the planner's own sheets and columns whose names have since joined the schema. It does so in every scenario, but the
// notes, which say what could now be read, are only for the current one. A damaged list of scenarios is left for a later Unpack to
// report.
func Migrate(sheets []sheet.Table) (_ []sheet.Table, notes sheet.Faults) {
	// Unpack's warnings begin the notes. If it has faults, which are discarded, there are no scenarios, as in a plain
	// workbook.
	scenarios, notes, _ := scenariosheet.Unpack(sheets)
	if scenarios == nil {
		return migrateTables(sheets)
	}
	for i, s := range scenarios {
		tables, more := migrateTables(s.Tables)
		scenarios[i].Tables = tables
		if s.Current {
			notes = append(notes, more...)
		}
	}
	return scenariosheet.Pack(scenarios), notes
}

// A migration holds the sheets of one scenario while they are being changed.
type migration struct {
	reader    *tabular.Reader // its warnings become the notes
	sheets    []sheet.Table
	versioned bool // the file states its format version
}

// migrateTables is Migrate for the tables of one scenario.
func migrateTables(sheets []sheet.Table) (_ []sheet.Table, notes sheet.Faults) {
	m := migration{
		reader:    tabular.NewReader(&shop.Settings{}),
		sheets:    slices.Clone(sheets),
		versioned: plansheet.StoredFormat(sheets) > 0,
	}
	specs := schema.Tables()
	for i, s := range sheets {
		specIndex := slices.IndexFunc(specs, func(spec schema.TableSpec) bool { return schema.Means(s.Name, spec.Name) })
		if specIndex < 0 {
			continue
		}
		spec := specs[specIndex]
		t := m.reader.NewTable(&m.sheets[i], spec.Columns)
		if spec.Factory {
			// The first release did not read this table, so the sheet is the planner's own. Row and column -1 mean the whole
			// sheet.
			t.WarnAt(-1, -1, m.withVersionAdvice(i18n.Say("this sheet is not used, since an earlier release saved the file; it could now be read as the table {1}, if you add that in the Data view", schema.Term(spec.Name))))
			t.Sheet.Name = schema.MarkOwn(s.Name)
		} else if t.Header >= 0 {
			m.markColumns(t, spec.Columns)
		}
	}
	m.protectNamesWithSeparators(schema.MachinesTable, "Machine")
	m.protectNamesWithSeparators(schema.ToolsTable, "Tool")
	return m.sheets, m.reader.Warnings.Sorted()
}

// withVersionAdvice adds to a note the advice to raise the format version, after which all sheets and columns are read. The note
// is returned as it is if the file states no version.
func (m *migration) withVersionAdvice(note i18n.Phrase) i18n.Phrase {
	if m.versioned {
		return i18n.Say("{1}, or set Format version to 2 in the sheet Plan", note)
	}
	return note
}

// markColumns marks as the planner's own those headings of a table that only the factory format reads, and notes each. It copies
// the rows that it changes, since the caller of Migrate still has them.
func (m *migration) markColumns(t *tabular.Table, specs []schema.ColumnSpec) {
	for i, heading := range t.Sheet.Rows[t.Header] {
		// The factory's columns come last in specs, so a heading that the first release read keeps its meaning.
		specIndex := slices.IndexFunc(specs, func(spec schema.ColumnSpec) bool {
			if !schema.HeadingMeans(heading.Text, spec.Name) {
				return false
			}
			c := tabular.Column{Table: t, Name: spec.Name, Kind: spec.Kind}
			// A column of the first format does not take this heading if another heading supplies that column.
			return spec.Factory || !c.FindHeading() || c.Index == i
		})
		if specIndex < 0 || !specs[specIndex].Factory {
			continue
		}
		t.Sheet.Rows = slices.Clone(t.Sheet.Rows)
		for row := t.Header; row < len(t.Sheet.Rows); row++ { // a printed report repeats its headings
			if t.Sheet.At(row, i) == heading {
				t.Sheet.Rows[row] = slices.Clone(t.Sheet.Rows[row])
				t.Sheet.Rows[row][i] = sheet.TextCell(schema.MarkOwn(heading.Text))
			}
		}
		// Marking an empty name gives the bare suffix, "(own)", in the user's language.
		suffix := i18n.Name(strings.TrimSpace(schema.MarkOwn("")))
		t.WarnAt(t.Header, i, m.withVersionAdvice(i18n.Say("the column {1} is not used, since an earlier release saved the file; it could now be read as {2}, if you take {3} off its heading in the Data view",
			spelling.QuoteCell(heading), schema.Term(specs[specIndex].Name), suffix)))
	}
}

// protectNamesWithSeparators keeps a name with a comma or a plus, in a column of Routings, from being read as a list. It does so
// by listing all the column's names in listingTable, which is Machines or Tools, since a listed name is never split. It creates
// that table if need be. A table Machines that exists is left alone, since it had to list every machine already. heading is
// the name of the column, Machine or Tool, in both Routings and listingTable.
func (m *migration) protectNamesWithSeparators(listingTable, heading string) {
	routings := m.findColumn(schema.RoutingsTable, heading)
	listed := m.findColumn(listingTable, heading)
	listsAllNames := listed != nil && listingTable == schema.MachinesTable
	if routings == nil || listsAllNames {
		return
	}
	names := tabular.NewRegister()
	if listed != nil {
		listed.AddNamesTo(names)
	}
	listedCount := len(names.Names)
	routings.AddNamesTo(names)
	unlisted := names.Names[listedCount:]
	listLike := slices.IndexFunc(unlisted, func(name string) bool { return strings.ContainsAny(name, values.ListSeparators) })
	if listLike < 0 {
		return
	}
	// Row -1 puts the note on the column as a whole.
	routings.Warn(-1, i18n.Say("{1} is one name, since an earlier release saved the file, and is listed in {2} to stay so; it could now be read as a list, if you remove it there",
		spelling.Quote(unlisted[listLike]), schema.Term(listingTable)))
	if listed == nil {
		m.sheets = slices.DeleteFunc(m.sheets, func(s sheet.Table) bool { return schema.Means(s.Name, listingTable) }) // it has no rows
		m.sheets = append(m.sheets, schema.Localize(sheet.Table{Name: listingTable, Rows: [][]sheet.Cell{{sheet.TextCell(heading)}}})...)
		// The new sheet has one column, so the zero Index is right.
		listed = &tabular.Column{Table: &tabular.Table{Sheet: &m.sheets[len(m.sheets)-1]}}
	}
	for _, name := range unlisted {
		row := append(make([]sheet.Cell, listed.Index), sheet.TextCell(name)) // blank up to the column of names
		listed.Sheet.Rows = append(slices.Clip(listed.Sheet.Rows), row)       // clipped, so that the caller's array is not written to
	}
}

// findColumn returns a column of the named table, or nil if the table lacks the column or has no rows.
func (m *migration) findColumn(table, heading string) *tabular.Column {
	sheetIndex := slices.IndexFunc(m.sheets, func(s sheet.Table) bool { return schema.Means(s.Name, table) })
	if sheetIndex < 0 {
		return nil
	}
	c := &tabular.Column{Table: m.reader.NewTable(&m.sheets[sheetIndex], schema.ColumnsOf(table)), Name: heading}
	if c.IsEmpty() || !c.FindHeading() {
		return nil
	}
	return c
}
