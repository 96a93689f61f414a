// Package tablediff says in words how one edition of the tables differs from another.
package tablediff

import (
	"maps"
	"slices"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// Tables returns a sentence for each row that is added or removed, and for each cell that is changed. The order of the
// tables, the rows and the columns does not count.
func Tables(before, after []sheet.Table) (differences []i18n.Phrase) {
	unmatched := slices.Clone(before)
	for _, t := range after {
		var old sheet.Table
		if i := slices.IndexFunc(unmatched, func(other sheet.Table) bool { return sameName(other.Name, t.Name) }); i >= 0 {
			old = unmatched[i]
			unmatched = slices.Delete(unmatched, i, i+1)
		}
		differences = append(differences, diffTable(i18n.Name(t.Name), old, t)...)
	}
	for _, removed := range unmatched {
		differences = append(differences, diffTable(i18n.Name(removed.Name), removed, sheet.Table{})...)
	}
	return differences
}

// sameName reports whether two names are equal, or stand for the same table of the schema, perhaps in different languages.
func sameName(a, b string) bool {
	return a == b || slices.ContainsFunc(schema.Tables(), func(spec schema.TableSpec) bool {
		return schema.HeadingMeans(a, spec.Name) && schema.HeadingMeans(b, spec.Name)
	})
}

// A row has a text for each heading of the two tables that are compared, so that rows of both line up.
type row []string

func (r row) key() string { return strings.Join(r, "\x00") }

// String joins the row's filled cells, for a message.
func (r row) String() string {
	return strings.Join(slices.DeleteFunc(slices.Clone(r), func(text string) bool { return text == "" }), " · ")
}

// diffTable describes how one table has changed. Rows that both editions have are set aside. Each other new row is paired
// with a similar old row that has the same first cell, and the pair is described as changed cells. The rows that
// are left are described as added or removed.
func diffTable(name i18n.Name, before, after sheet.Table) (differences []i18n.Phrase) {
	if slices.EqualFunc(before.Rows, after.Rows, slices.Equal) {
		return nil
	}
	// headings ends up with the headings of both editions, and the rows of both are laid out in that order.
	newColumns, headings := mapColumns(after, nil)
	oldColumns, headings := mapColumns(before, headings)
	oldRows := alignedRows(before, oldColumns, len(headings))
	newRows := alignedRows(after, newColumns, len(headings))
	removed := map[string][]row{} // by the first cell; a row that is not blank has at least one
	for _, r := range without(oldRows, newRows) {
		removed[r[0]] = append(removed[r[0]], r)
	}
	for _, r := range without(newRows, oldRows) {
		candidates := removed[r[0]]
		if i := mostSimilar(candidates, r); i >= 0 {
			differences = append(differences, sayChangedCells(name, headings, candidates[i], r)...)
			removed[r[0]] = slices.Delete(candidates, i, i+1)
		} else {
			differences = append(differences, i18n.Say("{1}: added {2}", name, r))
		}
	}
	for _, firstCell := range slices.Sorted(maps.Keys(removed)) {
		for _, r := range removed[firstCell] {
			differences = append(differences, i18n.Say("{1}: removed {2}", name, r))
		}
	}
	return differences
}

// mapColumns returns, for each column of a table, the index of its heading in a list, and that list with any new
// headings added. Columns with the same heading get separate entries.
func mapColumns(t sheet.Table, headings []string) (indexes []int, extended []string) {
	header := tabular.HeaderRow(t)
	for column := range edit.Width(t) {
		heading := t.At(header, column).Text
		// Find the first entry with this heading that no earlier column of the table has taken.
		i := 0
		for i < len(headings) && (headings[i] != heading || slices.Contains(indexes, i)) {
			i++
		}
		if i == len(headings) {
			headings = append(headings, heading)
		}
		indexes = append(indexes, i)
	}
	return indexes, headings
}

// alignedRows returns the table's rows below the headings, apart from blank ones. Each has the given width, with the
// table's column i at the index columns[i].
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

// without returns the rows of all that others does not have. Repeated rows are counted: each row of others cancels one.
func without(all, others []row) []row {
	counts := map[string]int{}
	for _, r := range others {
		counts[r.key()]++
	}
	return slices.DeleteFunc(slices.Clone(all), func(r row) bool {
		key := r.key()
		counts[key]--
		return counts[key] >= 0 // A row of others was left to cancel this row.
	})
}

// mostSimilar returns the index of the old row that differs from r in the fewest cells, or -1 if none agrees with r in at
// least half of its cells.
func mostSimilar(oldRows []row, r row) int {
	// This limit keeps a table that is changed throughout from taking quadratic time. It is a rule of thumb. A match
	// beyond it is described as one row added and one removed.
	const maxCandidates = 50
	// fewestDiffering starts just above half the cells, so that a row which differs in more is never chosen.
	best, fewestDiffering := -1, len(r)/2+1
	for i, old := range oldRows[:min(len(oldRows), maxCandidates)] {
		differing := 0
		for k := range r {
			if r[k] != old[k] {
				differing++
			}
		}
		if differing < fewestDiffering {
			best, fewestDiffering = i, differing
		}
	}
	return best
}

// sayChangedCells returns a sentence for each cell in which r differs from old. The sentences identify the row by up to
// three of the filled cells that come before the first change.
func sayChangedCells(table i18n.Name, headings []string, old, r row) (differences []i18n.Phrase) {
	const maxLabelCells = 3
	var label row
	for k := range r {
		heading := i18n.Name(headings[k])
		oldText, newText := i18n.Name(old[k]), i18n.Name(r[k])
		switch {
		case oldText == newText:
			if differences == nil && newText != "" && len(label) < maxLabelCells {
				label = append(label, r[k])
			}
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
