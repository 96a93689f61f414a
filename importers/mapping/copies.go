package mapping

import (
	"iter"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// Copies is what a row means that repeats an earlier one in every column that is read.
type Copies string

// The meanings. With none chosen, a row counts again, and a note says so.
const (
	Once  Copies = "once" // as when an operation is listed for each of its components
	Again Copies = "again"
)

// Title names the choice for the user.
func (c Copies) Title() i18n.Value {
	if c == Once {
		return i18n.Say("The same work")
	}
	return i18n.Say("More work")
}

// copies yields each such row with the one that it repeats. Without a Step that is the row just before, since a route may return.
func (p *Page) copies(s Sheet, rows []int) iter.Seq2[int, int] {
	return func(yield func(row, first int) bool) {
		if s.Role != Flat && s.Role != orders || !s.has(order) {
			return
		}
		var columns []int
		for _, g := range p.groups(s) {
			for _, column := range g {
				columns = append(columns, column)
			}
		}
		firsts := map[string]int{}
		values := make([]string, len(columns))
		names := p.Column(s.Columns[order])
		for _, row := range rows {
			for i, column := range columns {
				values[i] = key(identity(p.At(row, column)))
			}
			text := strings.Join(values, "\x00")
			if first, seen := firsts[text]; seen && filled(p.At(row, names)) {
				if !yield(row, first) {
					return
				}
				continue
			}
			if !s.has(step) {
				clear(firsts)
			}
			firsts[text] = row
		}
	}
}

func (p *Page) sample() []int { return p.rows[:min(len(p.rows), 2000)] }

// HasCopies reports whether Copies matters, as far as the first rows show.
func (p *Page) HasCopies(s Sheet) bool {
	for range p.copies(s, p.sample()) {
		return true
	}
	return false
}

// suggestCopies goes by the unused columns in which the rows do differ.
func (p *Page) suggestCopies(s Sheet) Copies {
	same := p.Spare(s)
	if len(same) == 0 {
		return ""
	}
	var differing []string
	for row, first := range p.copies(s, p.sample()) {
		same = slices.DeleteFunc(same, func(h string) bool {
			differs := p.At(row, p.Column(h)) != p.At(first, p.Column(h))
			if differs {
				differing = append(differing, h)
			}
			return differs
		})
	}
	isComponent := func(h string) bool {
		l := p.label(h)
		return p.isOfComponent(h) || l.isKnownAs(product) && !p.isWeak(h, product) || mentions(h, "reserv", "bom")
	}
	isLine := func(h string) bool {
		return p.label(h).isKnownAs("Line") || hasWord(h, "line", "item", "pos", "position", "linha", "línea", "ligne", "lot", "lote", "batch", "split")
	}
	switch {
	case differing == nil:
		return ""
	case slices.ContainsFunc(differing, isComponent), s.has(step) && p.joint == nil && !slices.ContainsFunc(differing, isLine):
		return Once
	}
	return Again
}

func (p *Page) isOfComponent(heading string) bool {
	return p.label(heading).isKnownAs(component) || mentions(heading, hints[component]...) || mentions(heading, "composant")
}

// withoutCopies tells of the copies, whether it leaves them out or not, unless the user has said that they count.
func (s source) withoutCopies(rows []int) []int {
	if s.rule.Copies == Again || s.rule.Copies == "" && len(s.page.Spare(s.rule)) == 0 {
		return rows
	}
	var first, copied origin
	isCopy := map[int]bool{}
	for row, earlier := range s.page.copies(s.rule, rows) {
		isCopy[row] = true
		if len(isCopy) == 1 {
			first, copied = origin{page: s.page, row: row, column: -1}, origin{page: s.page, row: earlier, column: -1}
		}
	}
	var note sheet.Fault
	switch count := i18n.Count(len(isCopy)); {
	case len(isCopy) == 0:
		return rows
	case s.rule.Copies == Once:
		note = first.fault(i18n.Say("rows that repeat an earlier one, as this does {1}, and are planned only once: {2}", copied.place(), count)).WithRowsLeftOut(len(isCopy))
		rows = slices.DeleteFunc(rows, func(row int) bool { return isCopy[row] })
	default:
		note = first.fault(i18n.Say("rows that repeat an earlier one, as this does {1}, and are planned again: {2}; if they are the same work, say so in the mapping", copied.place(), count))
	}
	s.warnings = append(s.warnings, note)
	return rows
}
