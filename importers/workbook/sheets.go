package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

func (r *reader) findTables(tables []sheet.Table) {
	var others []string
	for i, s := range tables {
		name, known := tableOf(s.Name)
		if !known && isOwn(s.Name) { // SetAside has told of it
			continue
		} else if !known {
			others = append(others, s.Name)
			continue
		}
		if s.Hidden && slices.ContainsFunc(tables, func(other sheet.Table) bool { return !other.Hidden && means(other.Name, name) }) {
			r.warnings.add(sheet.Whole(s.Name, i18n.Say("this hidden sheet is not used, since another sheet is the same table")))
			continue
		}
		t := r.newTable(&tables[i], columnsOf(name))
		t.skipFurniture()
		switch first := r.tables[name]; {
		case t.isEmpty():
			r.hasReports = r.hasReports || name == progressName
			t.warnOfNoHeadings(columnsOf(name))
		case !MayHold(s, name):
			t.warn(-1, -1, i18n.Say("this sheet does not have the columns of {1}, and is not used", Term(name)))
		case first != nil && name != planTable:
			t.fail(-1, -1, i18n.Say("{1} is the same table as {2}; keep one, and rename the other", i18n.Name(s.Name), i18n.Name(first.sheet.Name)))
		default:
			r.tables[name] = t
			if s.Hidden && name != planTable {
				t.warn(-1, -1, i18n.Say("this sheet is hidden, and is used all the same; rename it to plan without it"))
			}
		}
	}
	others = slices.DeleteFunc(others, func(name string) bool { return means(name, "Read me") })
	for _, spec := range Schema() {
		if !spec.Required || r.tables[spec.Name] != nil {
			continue
		}
		r.unreadable[spec.Name] = true
		problem := i18n.Say("the table is missing; add a sheet or CSV file of this name, as in the template")
		if slices.ContainsFunc(tables, func(s sheet.Table) bool { return means(s.Name, spec.Name) }) {
			problem = i18n.Say("the table has no rows; fill in at least one below its headings")
		} else if others != nil {
			problem = i18n.Say("the table is missing; add it as in the template, or give this name to one of: {1}", listOf(others))
		}
		r.faults.add(sheet.Whole(spec.Name, problem))
	}
	if r.tables[planTable] == nil && !HasScenarios(tables) { // else the other sheets are reports, or scenarios
		r.warnOfUnknownSheets(others)
	}
}

func (r *reader) warnOfUnknownSheets(names []string) {
	var absent, unlike []string
	for _, spec := range Schema() {
		if r.tables[spec.Name] == nil {
			absent = append(absent, spec.Name)
		}
	}
	for _, name := range names {
		if meant := nearestOfSchema(name, absent...); meant != "" {
			r.warnings.add(sheet.Whole(name, suggesting(i18n.Say("this is not a table of the workbook, and is not used"), meant)))
		} else {
			unlike = append(unlike, name)
		}
	}
	if unlike != nil {
		r.warnings.add(sheet.Whole("", i18n.Say("these are not tables of the workbook, and are not used: {1}", listOf(unlike))))
	}
}

func listOf(names []string) (list i18n.List) {
	for _, name := range names {
		list = append(list, i18n.Name(name))
	}
	return list
}

// warnOfNoHeadings keeps a lone row of data from passing for the headings of an empty table.
func (t *table) warnOfNoHeadings(columns []ColumnSpec) {
	if t.header < 0 {
		return
	}
	if _, named := countHeadings(t.sheet.Rows[t.header], columns); named == 0 {
		t.warn(t.header, -1, i18n.Say("this row has no headings above it, and is not used; add them as in the template"))
	}
}

// openTable matches a table's columns. It is nil when there are no rows to read.
func (r *reader) openTable(name string) *table {
	t := r.tables[name]
	if t == nil {
		return nil
	}
	columns := columnsOf(name)
	if r.p.SizesLots() && (name == pinsTable || name == progressName) { // pooled lots have no order
		columns = slices.Clone(columns)
		columns[0].Required = false
	}
	if !t.match(columns) {
		r.unreadable[name] = true
		return nil
	}
	if t.isEmpty() {
		r.unreadable[name] = true
		t.fail(-1, -1, i18n.Say("the table has only totals; fill in at least one row below its headings"))
		return nil
	}
	for _, spec := range columns {
		t.columns[spec.Name].decodeDates()
	}
	return t
}

// MayHold is false for a sheet that has no more than the name of a factory's table. Many a planner keeps a list
// of products or staff that says nothing to Prazo.
func MayHold(s sheet.Table, name string) bool {
	if !slices.ContainsFunc(factoryTables(), func(spec TableSpec) bool { return spec.Name == name }) {
		return true
	}
	columns := columnsOf(name)
	header := findHeader(s, columns)
	if header < 0 {
		return true
	}
	named := slices.DeleteFunc(columns, func(c ColumnSpec) bool {
		return !slices.ContainsFunc(s.Rows[header], func(cell sheet.Cell) bool { return Means(cell.Text, c.Name) })
	})
	isCommon := func(spec TableSpec) bool {
		return slices.ContainsFunc(spec.Columns, func(c ColumnSpec) bool { return c.Name == named[0].Name && !c.Factory })
	}
	return len(named) > 1 || len(named) == 1 && !slices.ContainsFunc(firstFormatTables(), isCommon)
}
