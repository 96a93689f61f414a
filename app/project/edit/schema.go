package edit

import (
	"slices"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// Find is the index of the table that a name of the schema stands for, or -1. Like the reader, it prefers one that is not hidden.
func Find(tables []sheet.Table, name string) int {
	if at := slices.IndexFunc(tables, func(t sheet.Table) bool { return !t.Hidden && schema.HeadingMeans(t.Name, name) }); at >= 0 {
		return at
	}
	return slices.IndexFunc(tables, func(t sheet.Table) bool { return schema.HeadingMeans(t.Name, name) })
}

func findColumn(t sheet.Table, name string) int {
	header := tabular.HeaderRow(t)
	if header < 0 {
		return -1
	}
	return slices.IndexFunc(t.Rows[header], func(c sheet.Cell) bool { return schema.HeadingMeans(c.Text, name) })
}

// MissingTables are those of the schema that could be added.
func MissingTables(tables []sheet.Table) []schema.TableSpec {
	return slices.DeleteFunc(schema.Tables(), func(spec schema.TableSpec) bool { return Find(tables, spec.Name) >= 0 })
}

// MissingColumns are those of the schema that could be added to a table.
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

// NewTable has only its headings, and of those only what a simple shop needs.
func NewTable(spec schema.TableSpec) sheet.Table {
	t := sheet.Table{Name: schema.Term(spec.Name).String()}
	for _, c := range spec.Columns {
		if !c.Factory {
			t = AddColumn(t, c.Name)
		}
	}
	return t
}

// AddColumn puts a heading to the right of everything else.
func AddColumn(t sheet.Table, name string) sheet.Table {
	return Type(t, max(0, tabular.HeaderRow(t)), Width(t), [][]string{{schema.Heading(t.Name, name)}})
}

// WithSetting gives a setting a value, and adds whatever table, column or row that takes.
func WithSetting(tables []sheet.Table, name, value string) []sheet.Table {
	t, at := sheet.Table{Name: schema.Term("Settings").String()}, len(tables)
	if found := Find(tables, "Settings"); found >= 0 {
		t, at = tables[found], found
	}
	for _, c := range MissingColumns(t) {
		t = AddColumn(t, c.Name)
	}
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
	return With(tables, at, t)
}

func settingRows(t sheet.Table, name string) (rows []int) {
	nameColumn := findColumn(t, "Setting")
	for row := range t.Rows {
		if schema.HeadingMeans(t.At(row, nameColumn).Text, name) {
			rows = append(rows, row)
		}
	}
	return rows
}

// Typed readies tables for a workbook. In a file separated by commas 1.250 is one and a quarter,
// but as text in a workbook it could be 1250, so it becomes a number that is shown in the same way.
func Typed(tables []sheet.Table) []sheet.Table {
	if setsDecimalComma(tables) {
		return tables
	}
	tables = slices.Clone(tables)
	for i, t := range tables {
		if t.DecimalPoint {
			tables[i].Rows = withNumbers(t.Rows)
		}
	}
	return tables
}

func setsDecimalComma(tables []sheet.Table) bool {
	at := Find(tables, "Settings")
	return at >= 0 && slices.ContainsFunc(settingRows(tables[at], "Decimal mark"), func(row int) bool {
		return schema.HeadingMeans(tables[at].At(row, findColumn(tables[at], "Value")).Text, "comma")
	})
}

// withNumbers leaves alone a column with commas or units in its numbers, whose cells are each other's evidence.
func withNumbers(rows [][]sheet.Cell) [][]sheet.Cell {
	mixed := map[int]bool{}
	for _, row := range rows {
		for k, c := range row {
			if _, plain := plainNumber(c); !plain && c.Kind == sheet.Text && strings.ContainsAny(c.Text, ".,") && strings.IndexAny(c.Text, "0123456789") == 0 {
				mixed[k] = true
			}
		}
	}
	rows = slices.Clone(rows)
	for r := range rows {
		rows[r] = slices.Clone(rows[r])
		for k, c := range rows[r] {
			if n, plain := plainNumber(c); plain && !mixed[k] {
				rows[r][k] = sheet.Cell{Kind: sheet.Number, Text: c.Text, Number: n}
			}
		}
	}
	return rows
}

// plainNumber accepts only digits, with at most one point between them.
func plainNumber(c sheet.Cell) (float64, bool) {
	if c.Kind != sheet.Text || len(c.Text) > maxDigits || strings.Trim(c.Text, "0123456789.") != "" || strings.Trim(c.Text, ".") != c.Text {
		return 0, false
	}
	return sheet.ParseNumber(c.Text, sheet.Point)
}
