package cells

import (
	"maps"
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
)

// A Sieve filters the rows by one column. The zero value hides none.
type Sieve struct {
	Text   string          // that a cell must contain
	Hidden map[string]bool // values as they are shown
}

// Sieve is that of a column.
func (v *View) Sieve(column int) Sieve { return v.filters[column] }

// IsZero reports whether it hides nothing.
func (s Sieve) IsZero() bool { return strings.TrimSpace(s.Text) == "" && len(s.Hidden) == 0 }

// Sift replaces a column's sieve.
func (v *View) Sift(column int, s Sieve) {
	if v.filters == nil {
		v.filters = map[int]Sieve{}
	}
	v.filters[column] = s
	if s.IsZero() {
		delete(v.filters, column)
	}
	v.rebuildLines()
}

// SiftTo shows only the rows that read as a cell does.
func (v *View) SiftTo(p Place) {
	s, kept := Sieve{Hidden: map[string]bool{}}, v.Shown(p)
	for _, text := range v.column(p.Column).shownTexts()[v.Header+1:] {
		if text != kept {
			s.Hidden[text] = true
		}
	}
	v.Sift(p.Column, s)
}

// Plain drops the sieves and the order.
func (v *View) Plain() {
	v.filters = nil
	v.Sort(Order{})
}

// rowFilter tests a row against the scope, and the sieves of all columns but one.
func (v *View) rowFilter(exceptColumn int) func(row int) bool {
	tests := v.scope.rowTests(v)
	for i, s := range v.filters {
		if c, text := v.column(i), naturalsort.Fold(s.Text); i != exceptColumn {
			tests = append(tests, func(row int) bool {
				return !s.Hidden[c.shownTexts()[row]] && (text == "" || strings.Contains(c.searchTexts()[row], text))
			})
		}
	}
	return func(row int) bool {
		return !slices.ContainsFunc(tests, func(passes func(int) bool) bool { return !passes(row) })
	}
}

// A Value is one text of a column, with the number of rows that have it.
type Value struct {
	Text   string
	Rows   int
	folded string
}

// Values lists in rising order those that the other columns' sieves leave.
func (v *View) Values(column int) (values []Value) {
	c, passes := v.column(column), v.rowFilter(column)
	counts, keys := map[string]int{}, c.sortKeys()
	var firstRows []int
	for row := v.Header + 1; row < len(v.Table.Rows); row++ {
		if text := c.shownTexts()[row]; passes(row) {
			counts[text]++
			if counts[text] == 1 {
				firstRows = append(firstRows, row)
			}
		}
	}
	slices.SortStableFunc(firstRows, func(a, b int) int { return keys[a].compare(keys[b]) })
	for _, row := range firstRows {
		values = append(values, Value{Text: c.shownTexts()[row], Rows: counts[c.shownTexts()[row]], folded: c.searchTexts()[row]})
	}
	return values
}

// Containing are those of some values that the sieve's text lets through.
func (s Sieve) Containing(values []Value) []Value {
	text := naturalsort.Fold(s.Text)
	return slices.DeleteFunc(slices.Clone(values), func(v Value) bool { return !strings.Contains(v.folded, text) })
}

// Shows reports whether the sieve leaves some of the values, and whether it leaves all.
func (s Sieve) Shows(values []Value) (some, all bool) {
	return slices.ContainsFunc(values, func(v Value) bool { return !s.Hidden[v.Text] }), !slices.ContainsFunc(values, func(v Value) bool { return s.Hidden[v.Text] })
}

// Toggled hides some values if all are shown, and otherwise shows them.
func (s Sieve) Toggled(values []Value) Sieve {
	_, all := s.Shows(values)
	hidden := map[string]bool{}
	maps.Copy(hidden, s.Hidden)
	for _, v := range values {
		hidden[v.Text] = true
		if !all {
			delete(hidden, v.Text)
		}
	}
	return Sieve{s.Text, hidden}
}

// Find lists, line by line, the cells on show that contain a text.
func (v *View) Find(text string) (found []Place) {
	text = naturalsort.Fold(text)
	if text == "" {
		return nil
	}
	for line, row := range v.rows {
		for i, c := range v.columns {
			if strings.Contains(c.searchTexts()[row], text) {
				found = append(found, Place{line, i})
			}
		}
	}
	return found
}

// Next is the index of the cell that was found at a place or after it, moved on by a step of 1, 0 or -1. It goes round.
func Next(found []Place, from Place, step int) int {
	at, exact := slices.BinarySearchFunc(found, from, Place.Compare)
	if exact || step < 0 {
		at += step
	}
	return (at + len(found)) % len(found)
}
