// Package cells is a table as the Data view shows it: sorted, filtered, searched, and edited by ranges.
// The order of a table's rows has a meaning, so sorting and filtering leave the table alone.
package cells

import (
	"cmp"
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// A Place is a cell on show. Its Line counts the rows on show, and so is not the table's row.
type Place struct{ Line, Column int }

// Compare goes line by line.
func (p Place) Compare(other Place) int { return cmp.Or(p.Line-other.Line, p.Column-other.Column) }

// A View has a line for each title, for the headings, for each row that passes, and for a blank row to type in.
// As in a spreadsheet, rows stay where they are while they are edited through it.
type View struct {
	Table  sheet.Table
	Header int // the row of the headings, which is also their line; -1 if the table holds nothing

	settings    shop.Settings
	schemaName  string // of the table in the schema, if it is there
	columns     []*column
	rows        []int // of the table, by line
	linesFrozen bool  // an edit or Reveal has made them other than arrange would
	order       Order
	filters     map[int]Sieve // by column
	scope       *Scope
}

// Present shows a table, or another edition of it. The settings are for its points in time.
func (v *View) Present(t sheet.Table, s shop.Settings) {
	same := v.rows != nil && len(t.Rows) == len(v.Table.Rows) && (len(t.Rows) == 0 || &t.Rows[0] == &v.Table.Rows[0])
	if same && s == v.settings {
		return
	}
	before := v.columns
	v.settings = s
	v.setTable(t)
	if same {
		return
	}
	for i, old := range before { // what was asked of a column is not for another that has taken its place
		if v.column(i).heading != old.heading {
			delete(v.filters, i)
			if v.order.Column == i {
				v.order = Order{}
			}
		}
	}
	v.rebuildLines()
}

func (v *View) setTable(t sheet.Table) {
	v.Table, v.Header, v.schemaName, v.columns = t, tabular.HeaderRow(t), "", nil
	var specs []schema.ColumnSpec
	for _, spec := range schema.Tables() {
		if schema.HeadingMeans(t.Name, spec.Name) {
			v.schemaName, specs = spec.Name, spec.Columns
		}
	}
	for i := range max(1, edit.Width(t)) {
		v.columns = append(v.columns, newColumn(v, i, specs))
	}
}

// column is a blank one to the right of the table.
func (v *View) column(i int) *column {
	if i < len(v.columns) {
		return v.columns[i]
	}
	return newColumn(v, i, nil)
}

func (v *View) rebuildLines() {
	v.rows, v.linesFrozen = make([]int, 0, len(v.Table.Rows)+1), false
	passes := v.rowFilter(-1)
	for row := range v.Table.Rows {
		if row <= v.Header || passes(row) {
			v.rows = append(v.rows, row)
		}
	}
	v.sortRows(v.rows[v.Header+1:])
	v.rows = append(v.rows, len(v.Table.Rows))
}

// Lines counts them.
func (v *View) Lines() int { return len(v.rows) }

// Columns counts them.
func (v *View) Columns() int { return len(v.columns) }

// Row is the table's row on a line.
func (v *View) Row(line int) int { return v.rows[line] }

// Line is where a row is on show, if it is.
func (v *View) Line(row int) (line int, shown bool) {
	line = slices.Index(v.rows, row)
	return line, line >= 0
}

// Reveal is Line, but shows the row even if a filter would hide it, so that a fault can be reached.
func (v *View) Reveal(row int) (line int) {
	row = max(0, min(row, len(v.Table.Rows)))
	line, shown := v.Line(row)
	if !shown {
		line = slices.IndexFunc(v.rows, func(other int) bool { return other > row })
		v.rows, v.linesFrozen = slices.Insert(v.rows, line, row), true
	}
	return line
}

// Hidden counts the rows that are not on show.
func (v *View) Hidden() int { return len(v.Table.Rows) + 1 - len(v.rows) }

// SayState tells how the view differs from its table. It is zero if it does not.
func (v *View) SayState() (state i18n.Phrase) {
	if all := len(v.Table.Rows) - v.Header - 1; v.Hidden() > 0 {
		state = i18n.Say("{1} of {2} rows; {3} hidden", i18n.Count(all-v.Hidden()), i18n.Count(all), i18n.Count(v.Hidden()))
	} else if len(v.filters) > 0 {
		state = i18n.Say("The filter hides no row")
	}
	if v.order.Direction == Unsorted {
		return state
	}
	sorted := i18n.Say("Shown in the order of {1}", i18n.Name(v.Heading(v.order.Column)))
	if state.IsZero() {
		return sorted
	}
	return i18n.Say("{1} · {2}", state, sorted)
}

// Heading is a column's, or else its letters.
func (v *View) Heading(column int) string {
	if heading := v.column(column).heading; heading != "" {
		return heading
	}
	return Letters(column)
}

// Letters name a column as a spreadsheet does.
func Letters(column int) (letters string) {
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}
