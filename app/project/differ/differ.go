// Package differ says in words how one edition of the tables differs from another.
package differ

import (
	"maps"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// Tables has a sentence for each row that is added, removed or changed. Where rows and columns are does not count.
func Tables(before, after []sheet.Table) (differences []i18n.Phrase) {
	before = slices.Clone(before)
	for _, t := range after {
		var old sheet.Table
		if at := slices.IndexFunc(before, func(old sheet.Table) bool { return sameName(old.Name, t.Name) }); at >= 0 {
			old = before[at]
			before = slices.Delete(before, at, at+1)
		}
		differences = append(differences, diffTable(i18n.Name(t.Name), old, t)...)
	}
	for _, gone := range before {
		differences = append(differences, diffTable(i18n.Name(gone.Name), gone, sheet.Table{})...)
	}
	return differences
}

func sameName(a, b string) bool {
	return a == b || slices.ContainsFunc(schema.Tables(), func(spec schema.TableSpec) bool {
		return schema.HeadingMeans(a, spec.Name) && schema.HeadingMeans(b, spec.Name)
	})
}

// A row has a text for each heading of either table.
type row []string

func (r row) key() string { return strings.Join(r, "\x00") }

func (r row) String() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(r), func(text string) bool { return text == "" }), " · ")
}

func diffTable(name i18n.Name, before, after sheet.Table) (differences []i18n.Phrase) {
	if slices.EqualFunc(before.Rows, after.Rows, slices.Equal) {
		return nil
	}
	var headings []string
	newColumns, oldColumns := mapColumns(after, &headings), mapColumns(before, &headings)
	oldRows := alignedRows(before, oldColumns, len(headings))
	newRows := alignedRows(after, newColumns, len(headings))
	oldRows, newRows = without(oldRows, newRows), without(newRows, oldRows)
	removed := map[string][]row{} // by the first cell
	for _, r := range oldRows {
		removed[r[0]] = append(removed[r[0]], r)
	}
	for _, r := range newRows {
		if at := mostSimilar(removed[r[0]], r); at >= 0 {
			differences = append(differences, sayChangedCells(name, headings, removed[r[0]][at], r)...)
			removed[r[0]] = slices.Delete(removed[r[0]], at, at+1)
		} else {
			differences = append(differences, i18n.Say("{1}: added {2}", name, r))
		}
	}
	for _, first := range slices.Sorted(maps.Keys(removed)) {
		for _, r := range removed[first] {
			differences = append(differences, i18n.Say("{1}: removed {2}", name, r))
		}
	}
	return differences
}

// mapColumns finds each of a table's columns among the headings, and adds those that are new.
func mapColumns(t sheet.Table, headings *[]string) (columns []int) {
	header, width := tabular.HeaderRow(t), 0
	for _, cells := range t.Rows {
		width = max(width, len(cells))
	}
	for column := range width {
		heading := t.At(header, column).Text
		at := slices.Index(*headings, heading)
		for at >= 0 && at < len(*headings) && ((*headings)[at] != heading || slices.Contains(columns, at)) {
			at++ // past a twin that is taken
		}
		if at < 0 || at == len(*headings) {
			at, *headings = len(*headings), append(*headings, heading)
		}
		columns = append(columns, at)
	}
	return columns
}

func alignedRows(t sheet.Table, columns []int, width int) (filled []row) {
	for _, cells := range t.Rows[tabular.HeaderRow(t)+1:] {
		r := make(row, width)
		for i, cell := range cells {
			r[columns[i]] = cell.Text
		}
		if slices.ContainsFunc(r, func(text string) bool { return text != "" }) {
			filled = append(filled, r)
		}
	}
	return filled
}

// without takes one row away for each that the others have.
func without(all, others []row) []row {
	counts := map[string]int{}
	for _, r := range others {
		counts[r.key()]++
	}
	return slices.DeleteFunc(slices.Clone(all), func(r row) bool {
		key := r.key()
		counts[key]--
		return counts[key] >= 0
	})
}

// mostSimilar is the old row of which r is most likely an edit, or -1. At least half of the cells must agree.
func mostSimilar(oldRows []row, r row) int {
	const maxCandidates = 50 // keeps a table that is changed throughout from taking quadratic time
	best, fewest := -1, len(r)/2+1
	for i, old := range oldRows[:min(len(oldRows), maxCandidates)] {
		differing := 0
		for k := range r {
			if r[k] != old[k] {
				differing++
			}
		}
		if differing < fewest {
			best, fewest = i, differing
		}
	}
	return best
}

// sayChangedCells calls a row by its first filled cells, up to the first that has changed.
func sayChangedCells(table i18n.Name, headings []string, old, r row) (differences []i18n.Phrase) {
	const maxLabelCells = 3
	var label row
	for k := range r {
		heading := i18n.Name(headings[k])
		oldText := i18n.Name(old[k])
		newText := i18n.Name(r[k])
		switch {
		case oldText == newText && differences == nil && newText != "" && len(label) < maxLabelCells:
			label = append(label, r[k])
		case oldText == newText:
		case oldText == "":
			differences = append(differences, i18n.Say("{1}, {2}: {3} is {4} instead of blank", table, label, heading, newText))
		case newText == "":
			differences = append(differences, i18n.Say("{1}, {2}: {3} is blank instead of {4}", table, label, heading, oldText))
		default:
			differences = append(differences, i18n.Say("{1}, {2}: {3} is {4} instead of {5}", table, label, heading, newText, oldText))
		}
	}
	return differences
}
