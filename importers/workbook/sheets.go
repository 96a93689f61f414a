package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/scenariosheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// findTables decides which sheet holds each table. It reports required tables that are missing, and warns of sheets that are
// not used.
func (r *reader) findTables(sheets []sheet.Table) {
	var others []string // the names of the sheets that are no tables
	for i, s := range sheets {
		name, isTable := schema.TableOf(s.Name)
		switch {
		case !isTable && schema.IsMarkedOwn(s.Name): // the suffix "(own)" keeps it from being read; versions.Migrate has warned of it
		case !isTable:
			others = append(others, s.Name)
		case s.Hidden && slices.ContainsFunc(sheets, func(other sheet.Table) bool { return !other.Hidden && schema.Means(other.Name, name) }):
			r.Warnings.Add(sheet.TableFault(s.Name, i18n.Say("this hidden sheet is not used, since another sheet is the same table")))
		default:
			r.addTable(name, &sheets[i])
		}
	}
	others = slices.DeleteFunc(others, func(name string) bool { return schema.Means(name, "Read me") })
	for _, spec := range schema.Tables() {
		if spec.Required && r.Tables[spec.Name] == nil {
			r.failMissingTable(spec.Name, sheets, others)
		}
	}
	if r.Tables[schema.PlanTable] == nil && !scenariosheet.HasList(sheets) { // otherwise the other sheets are reports or scenarios
		r.warnOfUnknownSheets(others)
	}
}

// addTable takes a sheet as the named table, unless it is empty, has other columns, or is the second of its kind. An empty
// Progress still says that nothing is done. The Plan sheet is only recorded here, so a second or a hidden one is no fault. The
// messages have the row and column -1, since they are about the whole sheet.
func (r *reader) addTable(name string, s *sheet.Table) {
	t := r.NewTable(s, schema.ColumnsOf(name))
	t.SkipPageHeaders()
	switch first := r.Tables[name]; {
	case t.IsEmpty():
		r.hasReports = r.hasReports || name == schema.ProgressTable
		t.WarnOfMissingHeadings(schema.ColumnsOf(name))
	case !tabular.MayBeTable(*s, name):
		t.WarnAt(-1, -1, i18n.Say("this sheet does not have the columns of {1}, and is not used", schema.Term(name)))
	case first != nil && name != schema.PlanTable:
		t.FailAt(-1, -1, i18n.Say("{1} is the same table as {2}; keep one, and rename the other", i18n.Name(s.Name), i18n.Name(first.Sheet.Name)))
	default:
		r.Tables[name] = t
		if s.Hidden && name != schema.PlanTable {
			t.WarnAt(-1, -1, i18n.Say("this sheet is hidden, and is used all the same; rename it to plan without it"))
		}
	}
}

// failMissingTable reports a required table that is absent or empty. others are the sheets that might be meant for it.
func (r *reader) failMissingTable(name string, sheets []sheet.Table, others []string) {
	r.unreadable[name] = true
	problem := i18n.Say("the table is missing; add a sheet or CSV file of this name, as in the template")
	if slices.ContainsFunc(sheets, func(s sheet.Table) bool { return schema.Means(s.Name, name) }) {
		problem = i18n.Say("the table has no rows; fill in at least one below its headings")
	} else if others != nil {
		problem = i18n.Say("the table is missing; add it as in the template, or give this name to one of: {1}", spelling.List(others))
	}
	r.Errors.Add(sheet.TableFault(name, problem))
}

// warnOfUnknownSheets warns of sheets that are not tables. One whose name is close to that of an absent table gets a warning
// of its own.
func (r *reader) warnOfUnknownSheets(names []string) {
	var absent []string // the tables that the workbook lacks
	var unlike []string // the sheets whose names are close to none of the absent tables
	for _, spec := range schema.Tables() {
		if r.Tables[spec.Name] == nil {
			absent = append(absent, spec.Name)
		}
	}
	for _, name := range names {
		if meant := schema.NearestName(name, absent...); meant != "" {
			r.Warnings.Add(sheet.TableFault(name, spelling.WithSuggestion(i18n.Say("this is not a table of the workbook, and is not used"), meant)))
		} else {
			unlike = append(unlike, name)
		}
	}
	if unlike != nil {
		r.Warnings.Add(sheet.TableFault("", i18n.Say("these are not tables of the workbook, and are not used: {1}", spelling.List(unlike))))
	}
}

// openTable matches a table's columns, so that its rows can be read. It returns nil if the table is absent or cannot be
// read.
func (r *reader) openTable(name string) *table {
	t := r.Tables[name]
	if t == nil {
		return nil
	}
	columns := schema.ColumnsOf(name)
	if r.p.SizesLots() && (name == schema.PinsTable || name == schema.ProgressTable) {
		columns[0].Required = false // this is Order, and pooled lots have none
	}
	if !t.MatchColumns(columns) {
		r.unreadable[name] = true
		return nil
	}
	if t.IsEmpty() { // addTable takes no empty sheet, so MatchColumns has skipped all the rows as totals
		r.unreadable[name] = true
		t.FailAt(-1, -1, i18n.Say("the table has only totals; fill in at least one row below its headings"))
		return nil
	}
	for _, spec := range columns {
		t.Columns[spec.Name].DecodeDates()
	}
	return &table{r, t}
}
