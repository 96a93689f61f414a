package mapping

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
)

// RepeatedRows says what it means when a row repeats an earlier one in every column that is read.
type RepeatedRows string

// The meanings of a repeated row. If none is chosen, the row counts again, and a note says so.
const (
	CountOnce  RepeatedRows = "once"  // the same work, as when an operation is listed for each of its components
	CountAgain RepeatedRows = "again" // more work
)

// Title names the choice for the user.
func (c RepeatedRows) Title() i18n.Value {
	if c == CountOnce {
		return i18n.Say("The same work")
	}
	return i18n.Say("More work")
}

// repeatedRows yields each of the rows that repeats an earlier one in every column that is read, with that earlier row.
// Only rows that name an order count. Without a Step column only consecutive rows count, because a routing may return to
// a machine. rows are the rows of the page to look at, from the top down.
func (p *Page) repeatedRows(s Sheet, rows []int) iter.Seq2[int, int] {
	return func(yield func(row, original int) bool) {
		listsOrders := s.Role == Flat || s.Role == orders
		if !listsOrders || !s.has(order) {
			return
		}
		var columns []int
		for _, stepColumns := range p.columnsByStep(s) {
			columns = slices.AppendSeq(columns, maps.Values(stepColumns))
		}
		originals := map[string]int{} // the first row with each content
		texts := make([]string, len(columns))
		orderColumn := p.Column(s.Columns[order])
		for _, row := range rows {
			for i, column := range columns {
				texts[i] = nameKey(exactText(p.At(row, column)))
			}
			content := strings.Join(texts, "\x00")
			if original, seen := originals[content]; seen && isFilled(p.At(row, orderColumn)) {
				if !yield(row, original) {
					return
				}
				continue
			}
			if !s.has(step) {
				clear(originals) // Only this row can now be repeated.
			}
			originals[content] = row
		}
	}
}

// HasRepeatedRows reports whether any of the first rows repeats another, so that s.RepeatedRows matters.
func (p *Page) HasRepeatedRows(s Sheet) bool {
	for range p.repeatedRows(s, p.sampleRows()) {
		return true
	}
	return false
}

// suggestRepeatedRows guesses s.RepeatedRows from the unread columns in which repeated rows differ. Rows that differ in a
// component are the same work. So are the rows of one step, unless they differ in a line number or come from a join. Any
// other repeated rows are more work. The result is "" if no unread column tells the rows apart.
func (p *Page) suggestRepeatedRows(s Sheet) RepeatedRows {
	differing := p.columnsThatTellRepeatsApart(s)
	if differing == nil {
		return ""
	}
	isComponent := func(h string) bool {
		isSecondProduct := p.label(h).isKnownAs(product) && !p.isWeakName(h, product)
		return p.describesComponent(h) || isSecondProduct || mentions(h, "reserv", "bom")
	}
	isLineNumber := func(h string) bool {
		return p.label(h).isKnownAs("Line") ||
			hasWord(h, "line", "item", "pos", "position", "linha", "línea", "ligne", "lot", "lote", "batch", "split")
	}
	repeatsOneStep := s.has(step) && p.join == nil && !slices.ContainsFunc(differing, isLineNumber)
	if repeatsOneStep || slices.ContainsFunc(differing, isComponent) {
		return CountOnce
	}
	return CountAgain
}

// columnsThatTellRepeatsApart lists the spare headings under which some repeated row, among the first rows, differs from
// its original.
func (p *Page) columnsThatTellRepeatsApart(s Sheet) (headings []string) {
	spare := p.SpareHeadings(s)
	if len(spare) == 0 {
		return nil
	}
	originals := maps.Collect(p.repeatedRows(s, p.sampleRows()))
	for _, heading := range spare {
		column := p.Column(heading)
		for row, original := range originals {
			if p.At(row, column) != p.At(original, column) {
				headings = append(headings, heading)
				break
			}
		}
	}
	return headings
}

// describesComponent reports whether a heading names a component, or something about one, such as its quantity.
func (p *Page) describesComponent(heading string) bool {
	return p.label(heading).isKnownAs(component) || mentions(heading, headingStems[component]...) || mentions(heading, "composant")
}

// withoutRepeatedRows removes the repeated rows, in place, if the mapping says CountOnce. It warns of them unless they are clearly
// meant: the mapping says CountAgain, or it says nothing and the sheet has no unread column that could explain them.
func (s sheetConverter) withoutRepeatedRows(rows []int) []int {
	if s.layout.RepeatedRows == CountAgain || s.layout.RepeatedRows == "" && len(s.page.SpareHeadings(s.layout)) == 0 {
		return rows
	}
	var firstRepeat, itsOriginal origin
	isRepeat := map[int]bool{}
	for row, original := range s.page.repeatedRows(s.layout, rows) {
		if len(isRepeat) == 0 {
			firstRepeat, itsOriginal = s.page.rowOrigin(row), s.page.rowOrigin(original)
		}
		isRepeat[row] = true
	}
	if len(isRepeat) == 0 {
		return rows
	}
	count := i18n.Count(len(isRepeat))
	if s.layout.RepeatedRows != CountOnce {
		s.warn(firstRepeat.fault(i18n.Say(
			"rows that repeat an earlier one, as this does {1}, and are planned again: {2}; if they are the same work, say so in the mapping",
			itsOriginal.location(), count)))
		return rows
	}
	note := i18n.Say("rows that repeat an earlier one, as this does {1}, and are planned only once: {2}", itsOriginal.location(), count)
	s.warn(firstRepeat.fault(note).WithRowsLeftOut(len(isRepeat)))
	return slices.DeleteFunc(rows, func(row int) bool { return isRepeat[row] })
}
