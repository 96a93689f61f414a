package tableview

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

// A Place is the position of a cell on show. Its Line counts the rows on show, and so is not the table's row.
type Place struct{ Line, Column int }

// Compare orders places by line, and then by column.
func (p Place) Compare(other Place) int { return cmp.Or(p.Line-other.Line, p.Column-other.Column) }

// A View shows a table as lines: one for each title above the headings, one for the headings, one for each row that
// passes the filters, and a last, blank one to type a new row in. As in a spreadsheet, rows stay on their lines while
// they are edited, even if they no longer fit the order or the filters.
type View struct {
	Table  sheet.Table
	Header int // the row of the headings, which is also their line; -1 if the table holds nothing

	settings    shop.Settings
	schemaName  string // the table's name in the schema; empty if it is not one of Prazo's tables
	columns     []*column
	rows        []int // by line, the table's row; the last is len(Table.Rows), for the blank line
	linesFrozen bool  // An edit or Reveal may have left rows other than rebuildLines would make them.
	order       SortOrder
	filters     map[int]ColumnFilter // by column
	scope       *Scope
}

// Present shows a table, or a new edition of the table on show. The settings turn numbers into dates. If the table is the
// one on show already, as it is when an edit comes back from the document, the lines stay as they are.
func (v *View) Present(t sheet.Table, settings shop.Settings) {
	// Tables never change in place, so two that share their list of rows are the same.
	isSameTable := v.rows != nil && len(t.Rows) == len(v.Table.Rows) && (len(t.Rows) == 0 || &t.Rows[0] == &v.Table.Rows[0])
	if isSameTable && settings == v.settings {
		return
	}
	oldColumns := v.columns
	v.settings = settings
	v.setTable(t)
	if isSameTable {
		return
	}
	// A column's filter and order must not pass to another column that has taken its place.
	for i, old := range oldColumns {
		if v.column(i).heading != old.heading {
			delete(v.filters, i)
			if v.order.Column == i {
				v.order = SortOrder{}
			}
		}
	}
	v.rebuildLines()
}

// setTable replaces the table and its columns, of which there is always at least one. The caller must update v.rows.
func (v *View) setTable(t sheet.Table) {
	v.Table = t
	v.Header = tabular.HeaderRow(t)
	v.schemaName = ""
	var specs []schema.ColumnSpec
	for _, spec := range schema.Tables() {
		if schema.HeadingMeans(t.Name, spec.Name) {
			v.schemaName, specs = spec.Name, spec.Columns
		}
	}
	v.columns = nil
	for i := range max(1, edit.Width(t)) {
		v.columns = append(v.columns, newColumn(v, i, specs))
	}
}

// column returns the column at an index. Beyond the table's right edge, it returns a blank column.
func (v *View) column(i int) *column {
	if i < len(v.columns) {
		return v.columns[i]
	}
	return newColumn(v, i, nil)
}

// rebuildLines filters and sorts the rows anew.
func (v *View) rebuildLines() {
	v.linesFrozen = false
	v.rows = make([]int, 0, len(v.Table.Rows)+1)
	passes := v.rowFilter(noColumn)
	for row := range v.Table.Rows {
		if row <= v.Header || passes(row) {
			v.rows = append(v.rows, row)
		}
	}
	v.sortRows(v.rows[v.Header+1:])
	v.rows = append(v.rows, len(v.Table.Rows)) // the blank line
}

// LineCount counts the lines, including the blank one at the end.
func (v *View) LineCount() int { return len(v.rows) }

// ColumnCount counts the columns. There is at least one.
func (v *View) ColumnCount() int { return len(v.columns) }

// Row returns the table's row on a line.
func (v *View) Row(line int) int { return v.rows[line] }

// Line returns the line of a table's row, and whether the row is on show.
func (v *View) Line(row int) (line int, shown bool) {
	line = slices.Index(v.rows, row)
	return line, line >= 0
}

// Reveal returns the line of a row, and first shows the row if a filter hides it, so that a fault can be reached. A row
// outside the table is taken as the first row, or as the blank line.
func (v *View) Reveal(row int) (line int) {
	row = max(0, min(row, len(v.Table.Rows)))
	line, shown := v.Line(row)
	if !shown {
		line = slices.IndexFunc(v.rows, func(other int) bool { return other > row }) // at the latest, the blank line
		v.rows = slices.Insert(v.rows, line, row)
		v.linesFrozen = true
	}
	return line
}

// HiddenRowCount counts the rows that are not on show.
func (v *View) HiddenRowCount() int {
	rowsShown := len(v.rows) - 1 // without the blank line
	return len(v.Table.Rows) - rowsShown
}

// SayState describes the view's filtering and sorting. It returns the zero phrase if there is neither.
func (v *View) SayState() (state i18n.Phrase) {
	// all counts the rows below the headings.
	if all := len(v.Table.Rows) - v.Header - 1; v.HiddenRowCount() > 0 {
		state = i18n.Say("{1} of {2} rows; {3} hidden", i18n.Count(all-v.HiddenRowCount()), i18n.Count(all), i18n.Count(v.HiddenRowCount()))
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

// Heading returns a column's heading, or its letters if it has none.
func (v *View) Heading(column int) string {
	if heading := v.column(column).heading; heading != "" {
		return heading
	}
	return ColumnLetters(column)
}

// ColumnLetters names a column as a spreadsheet does: A for column 0, Z for 25, AA for 26.
func ColumnLetters(column int) (letters string) {
	for n := column + 1; n > 0; n = (n - 1) / 26 {
		letters = string(rune('A'+(n-1)%26)) + letters
	}
	return letters
}
