package tableview

import (
	"maps"
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
)

// A ColumnFilter filters the rows by one column, like a spreadsheet's column filter. The zero value hides no row.
type ColumnFilter struct {
	Text   string          // text that the cell must contain
	Hidden map[string]bool // the values to hide, as they are shown
}

// ColumnFilter returns a column's filter.
func (v *View) ColumnFilter(column int) ColumnFilter { return v.filters[column] }

// IsZero reports whether the filter is empty, and so hides nothing.
func (columnFilter ColumnFilter) IsZero() bool {
	return strings.TrimSpace(columnFilter.Text) == "" && len(columnFilter.Hidden) == 0
}

// SetColumnFilter replaces a column's filter.
func (v *View) SetColumnFilter(column int, columnFilter ColumnFilter) {
	if v.filters == nil {
		v.filters = map[int]ColumnFilter{}
	}
	v.filters[column] = columnFilter
	if columnFilter.IsZero() {
		delete(v.filters, column)
	}
	v.rebuildLines()
}

// FilterToValueAt filters a cell's column so that only the rows with that cell's value are shown.
func (v *View) FilterToValueAt(place Place) {
	wanted := v.ShownText(place)
	hidden := map[string]bool{}
	for _, text := range v.column(place.Column).shownTexts()[v.Header+1:] {
		if text != wanted {
			hidden[text] = true
		}
	}
	v.SetColumnFilter(place.Column, ColumnFilter{Hidden: hidden})
}

// ClearFiltersAndSort removes the columns' filters and the sorting. The scope stays.
func (v *View) ClearFiltersAndSort() {
	v.filters = nil
	v.Sort(SortOrder{})
}

// noColumn tells rowFilter to leave out no column's filter.
const noColumn = -1

// rowFilter returns a test of whether a row passes the scope and the filters of all columns but exceptColumn. With noColumn,
// every filter applies. The scope is the window's own filter, by order, machine and so on.
func (v *View) rowFilter(exceptColumn int) rowTest {
	tests := v.scope.rowTests(v)
	for i, columnFilter := range v.filters {
		if i == exceptColumn {
			continue
		}
		c, text := v.column(i), naturalsort.Normalise(columnFilter.Text)
		tests = append(tests, func(row int) bool {
			return !columnFilter.Hidden[c.shownTexts()[row]] && (text == "" || strings.Contains(c.searchTexts()[row], text))
		})
	}
	return func(row int) bool {
		return !slices.ContainsFunc(tests, func(passes rowTest) bool { return !passes(row) })
	}
}

// A Value is one distinct text of a column, with the number of rows that have it.
type Value struct {
	Text   string
	Rows   int
	folded string // the text to search
}

// Values lists a column's distinct values in rising order, for its filter's menu. It counts only the rows that pass the
// scope and the other columns' filters.
func (v *View) Values(column int) (values []Value) {
	c, passes := v.column(column), v.rowFilter(column)
	texts := c.shownTexts()
	counts := map[string]int{}
	var firstRows []int // the first row with each value
	for row := v.Header + 1; row < len(v.Table.Rows); row++ {
		if passes(row) {
			counts[texts[row]]++
			if counts[texts[row]] == 1 {
				firstRows = append(firstRows, row)
			}
		}
	}
	keys := c.sortKeys()
	slices.SortStableFunc(firstRows, func(a, b int) int { return keys[a].compare(keys[b]) })
	for _, row := range firstRows {
		values = append(values, Value{Text: texts[row], Rows: counts[texts[row]], folded: c.searchTexts()[row]})
	}
	return values
}

// Containing returns the values that contain the filter's Text.
func (columnFilter ColumnFilter) Containing(values []Value) []Value {
	text := naturalsort.Normalise(columnFilter.Text)
	return slices.DeleteFunc(slices.Clone(values), func(v Value) bool { return !strings.Contains(v.folded, text) })
}

// Shows reports whether some of the values are not among the hidden ones, and whether none is hidden. Text does not count.
func (columnFilter ColumnFilter) Shows(values []Value) (some, all bool) {
	some = slices.ContainsFunc(values, func(v Value) bool { return !columnFilter.Hidden[v.Text] })
	all = !slices.ContainsFunc(values, func(v Value) bool { return columnFilter.Hidden[v.Text] })
	return some, all
}

// Toggled returns a copy of the filter that hides the values if they are all shown now, and otherwise shows them all.
func (columnFilter ColumnFilter) Toggled(values []Value) ColumnFilter {
	_, allShown := columnFilter.Shows(values)
	hidden := map[string]bool{}
	maps.Copy(hidden, columnFilter.Hidden)
	for _, v := range values {
		if allShown {
			hidden[v.Text] = true
		} else {
			delete(hidden, v.Text)
		}
	}
	return ColumnFilter{Text: columnFilter.Text, Hidden: hidden}
}
