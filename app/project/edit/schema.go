package edit

import (
	"slices"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// Find returns the index of the named table, or -1. Like the importer, it prefers a table that is not hidden.
func Find(tables []sheet.Table, name string) int {
	if at := slices.IndexFunc(tables, func(t sheet.Table) bool { return !t.Hidden && schema.HeadingMeans(t.Name, name) }); at >= 0 {
		return at
	}
	return slices.IndexFunc(tables, func(t sheet.Table) bool { return schema.HeadingMeans(t.Name, name) })
}

// findColumn returns the index of the named column, or -1.
func findColumn(t sheet.Table, name string) int {
	header := tabular.HeaderRow(t)
	if header < 0 {
		return -1
	}
	return slices.IndexFunc(t.Rows[header], func(c sheet.Cell) bool { return schema.HeadingMeans(c.Text, name) })
}

// MissingTables returns the schema's tables that are not in the list.
func MissingTables(tables []sheet.Table) []schema.TableSpec {
	return slices.DeleteFunc(schema.Tables(), func(spec schema.TableSpec) bool { return Find(tables, spec.Name) >= 0 })
}

// MissingColumns returns the schema's columns that a table lacks, or nil if it is not one of the schema's tables.
func MissingColumns(t sheet.Table) []schema.ColumnSpec {
	for _, spec := range schema.Tables() {
		if schema.HeadingMeans(t.Name, spec.Name) {
			return slices.DeleteFunc(spec.Columns, func(c schema.ColumnSpec) bool { return findColumn(t, c.Name) >= 0 })
		}
	}
	return nil
}

// IsFactory reports whether the tables have any table or column that a simple shop does without.
func IsFactory(tables []sheet.Table) bool {
	return slices.ContainsFunc(schema.Tables(), func(spec schema.TableSpec) bool {
		at := Find(tables, spec.Name)
		return at >= 0 && (spec.Factory ||
			slices.ContainsFunc(spec.Columns, func(c schema.ColumnSpec) bool { return c.Factory && findColumn(tables[at], c.Name) >= 0 }))
	})
}

// NewTable returns a table that has only headings. It leaves out the columns that a simple shop does without.
func NewTable(spec schema.TableSpec) sheet.Table {
	t := sheet.Table{Name: schema.Term(spec.Name).String()}
	for _, c := range spec.Columns {
		if !c.Factory {
			t = AddColumn(t, c.Name)
		}
	}
	return t
}

// AddColumn adds the named column at the right of a table. An empty table gets the heading in row 0.
func AddColumn(t sheet.Table, name string) sheet.Table {
	return Type(t, max(0, tabular.HeaderRow(t)), Width(t), [][]string{{schema.Heading(t.Name, name)}})
}

// WithSetting gives a setting a value, in every row that names it. It adds the Settings table, its columns and the row
// if they are missing.
func WithSetting(tables []sheet.Table, name, value string) []sheet.Table {
	t, index := findOrNew(tables, "Settings")
	for _, spec := range MissingColumns(t) {
		t = AddColumn(t, spec.Name)
	}
	// Both columns are there now. Should the headings still not be found, column 0 at least is a valid index.
	nameColumn := max(0, findColumn(t, "Setting"))
	valueColumn := max(0, findColumn(t, "Value"))
	rows := settingRows(t, name)
	if rows == nil {
		rows = []int{len(t.Rows)}
		t = Type(t, rows[0], nameColumn, [][]string{{schema.Term(name).String()}})
	}
	for _, row := range rows {
		t = Type(t, row, valueColumn, [][]string{{value}})
	}
	return WithTableAt(tables, index, t)
}

// settingRows returns the rows of the Settings table that name a setting.
func settingRows(t sheet.Table, name string) (rows []int) {
	nameColumn := findColumn(t, "Setting")
	for row := range t.Rows {
		if schema.HeadingMeans(t.At(row, nameColumn).Text, name) {
			rows = append(rows, row)
		}
	}
	return rows
}
