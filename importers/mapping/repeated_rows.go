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

// repeatedRows yields each such row with the one that it repeats. Without a Step that is the row just before, since a route may return.
func (p *Page) repeatedRows(s Sheet, rows []int) iter.Seq2[int, int] {
	return func(yield func(row, first int) bool) {
		if s.Role != Flat && s.Role != orders || !s.has(order) {
			return
		}
		var columns []int
		for _, g := range p.columnsByStep(s) {
			for _, column := range g {
				columns = append(columns, column)
			}
		}
		firsts := map[string]int{}
		values := make([]string, len(columns))
		names := p.Column(s.Columns[order])
		for _, row := range rows {
			for i, column := range columns {
				values[i] = nameKey(exactText(p.At(row, column)))
			}
			text := strings.Join(values, "\x00")
			if first, seen := firsts[text]; seen && isFilled(p.At(row, names)) {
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

func (p *Page) sampleRows() []int { return p.dataRows[:min(len(p.dataRows), 2000)] }

// HasCopies reports whether Copies matters, as far as the first rows show.
func (p *Page) HasCopies(s Sheet) bool {
	for range p.repeatedRows(s, p.sampleRows()) {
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
	for row, first := range p.repeatedRows(s, p.sampleRows()) {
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
		return p.describesComponent(h) || l.isKnownAs(product) && !p.isWeakName(h, product) || mentions(h, "reserv", "bom")
	}
	isLine := func(h string) bool {
		return p.label(h).isKnownAs("Line") || hasWord(h, "line", "item", "pos", "position", "linha", "línea", "ligne", "lot", "lote", "batch", "split")
	}
	switch {
	case differing == nil:
		return ""
	case slices.ContainsFunc(differing, isComponent), s.has(step) && p.join == nil && !slices.ContainsFunc(differing, isLine):
		return Once
	}
	return Again
}

func (p *Page) describesComponent(heading string) bool {
	return p.label(heading).isKnownAs(component) || mentions(heading, headingStems[component]...) || mentions(heading, "composant")
}

// withoutCopies tells of the copies, whether it leaves them out or not, unless the user has said that they count.
func (s sheetConverter) withoutCopies(rows []int) []int {
	if s.layout.Copies == Again || s.layout.Copies == "" && len(s.page.Spare(s.layout)) == 0 {
		return rows
	}
	var first, copied origin
	isCopy := map[int]bool{}
	for row, earlier := range s.page.repeatedRows(s.layout, rows) {
		isCopy[row] = true
		if len(isCopy) == 1 {
			first, copied = origin{page: s.page, row: row, column: -1}, origin{page: s.page, row: earlier, column: -1}
		}
	}
	var note sheet.Fault
	switch count := i18n.Count(len(isCopy)); {
	case len(isCopy) == 0:
		return rows
	case s.layout.Copies == Once:
		note = first.fault(i18n.Say("rows that repeat an earlier one, as this does {1}, and are planned only once: {2}", copied.location(), count)).WithRowsLeftOut(len(isCopy))
		rows = slices.DeleteFunc(rows, func(row int) bool { return isCopy[row] })
	default:
		note = first.fault(i18n.Say("rows that repeat an earlier one, as this does {1}, and are planned again: {2}; if they are the same work, say so in the mapping", copied.location(), count))
	}
	s.warnings = append(s.warnings, note)
	return rows
}
