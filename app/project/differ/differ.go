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
func Tables(before, after []sheet.Table) (told []i18n.Phrase) {
	before = slices.Clone(before)
	for _, t := range after {
		var old sheet.Table
		if at := slices.IndexFunc(before, func(old sheet.Table) bool { return sameName(old.Name, t.Name) }); at >= 0 {
			old = before[at]
			before = slices.Delete(before, at, at+1)
		}
		told = append(told, table(i18n.Name(t.Name), old, t)...)
	}
	for _, gone := range before {
		told = append(told, table(i18n.Name(gone.Name), gone, sheet.Table{})...)
	}
	return told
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

func table(name i18n.Name, before, after sheet.Table) (told []i18n.Phrase) {
	if slices.EqualFunc(before.Rows, after.Rows, slices.Equal) {
		return nil
	}
	var headings []string
	newColumns, oldColumns := place(after, &headings), place(before, &headings)
	olds := rows(before, oldColumns, len(headings))
	news := rows(after, newColumns, len(headings))
	olds, news = without(olds, news), without(news, olds)
	removed := map[string][]row{} // by the first cell
	for _, r := range olds {
		removed[r[0]] = append(removed[r[0]], r)
	}
	for _, r := range news {
		if at := likest(removed[r[0]], r); at >= 0 {
			told = append(told, changes(name, headings, removed[r[0]][at], r)...)
			removed[r[0]] = slices.Delete(removed[r[0]], at, at+1)
		} else {
			told = append(told, i18n.Say("{1}: added {2}", name, r))
		}
	}
	for _, first := range slices.Sorted(maps.Keys(removed)) {
		for _, r := range removed[first] {
			told = append(told, i18n.Say("{1}: removed {2}", name, r))
		}
	}
	return told
}

// place finds each of a table's columns among the headings, and adds those that are new.
func place(t sheet.Table, headings *[]string) (columns []int) {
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

func rows(t sheet.Table, columns []int, width int) (filled []row) {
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

// likest is the old row of which r is most likely an edit, or -1. At least half of the cells must agree.
func likest(olds []row, r row) int {
	const mostTried = 50 // keeps a table that is changed throughout from taking quadratic time
	best, fewest := -1, len(r)/2+1
	for i, old := range olds[:min(len(olds), mostTried)] {
		unlike := 0
		for k := range r {
			if r[k] != old[k] {
				unlike++
			}
		}
		if unlike < fewest {
			best, fewest = i, unlike
		}
	}
	return best
}

// changes calls a row by its first filled cells, up to the first that has changed.
func changes(table i18n.Name, headings []string, old, r row) (told []i18n.Phrase) {
	const mostNaming = 3
	var which row
	for k := range r {
		heading := i18n.Name(headings[k])
		was := i18n.Name(old[k])
		is := i18n.Name(r[k])
		switch {
		case was == is && told == nil && is != "" && len(which) < mostNaming:
			which = append(which, r[k])
		case was == is:
		case was == "":
			told = append(told, i18n.Say("{1}, {2}: {3} is {4} instead of blank", table, which, heading, is))
		case is == "":
			told = append(told, i18n.Say("{1}, {2}: {3} is blank instead of {4}", table, which, heading, was))
		default:
			told = append(told, i18n.Say("{1}, {2}: {3} is {4} instead of {5}", table, which, heading, is, was))
		}
	}
	return told
}
