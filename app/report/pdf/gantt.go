package pdf

import (
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
)

// A ganttSection is the chart of one span of time under its heading. It may take several pages.
type ganttSection struct {
	chart *ganttchart.Gantt
	title i18n.Phrase
}

// addGantt adds the Gantt chart, with a row for each order if byOrder is set. It prints as many spans of time as fit in a budget of pages,
// which is larger if the user has asked for dates. The first span is printed even if it exceeds the budget, but by no more than
// overrunPages. The rows of crews and tools are left out if they would take a further page, unless the filter asks for them.
func (w writer) addGantt(byOrder bool) {
	const usualPages, pagesForChosenDates, overrunPages = 4, 40, 2
	gantt := w.Gantt(byOrder)
	if gantt.IsEmpty() {
		return
	}
	pageBudget := usualPages
	if gantt.HasChosenDates() {
		pageBudget = pagesForChosenDates
	}
	page := w.doc.PictureForPage()
	var resourceNote []i18n.Phrase
	machinesOnly := gantt.Whole.MachinesOnly()
	pagesOf := func(g *ganttchart.Gantt) int { return g.PageCount(page, gantt.Colouring) }
	if !w.Selection.NamesCrewsOrTools() && pagesOf(machinesOnly.Filtered(w.Selection)) < pagesOf(gantt.Uncut()) {
		gantt.Whole = machinesOnly
		resourceNote = append(resourceNote, i18n.Say("Crews and tools are left out: filter by one to see it."))
	}
	sections, cutNote := w.ganttSections(gantt, page, pageBudget)
	for _, section := range sections {
		w.addGanttSection(section, gantt.Colouring, pageBudget+overrunPages, slices.Concat(cutNote, resourceNote))
	}
}

// addGanttSection prints up to maxPages pages of a chart, each with the footnotes. If that cuts off rows, a footnote that says so
// replaces the others.
func (w writer) addGanttSection(section ganttSection, colouring ganttchart.Colouring, maxPages int, footnotes []i18n.Phrase) {
	page := w.doc.PictureForPage()
	w.doc.Section(section.title, section.chart.MinHeight(page, colouring))
	if section.chart.PageCount(page, colouring) > maxPages { // as with a row for each of thousands of orders
		footnotes = []i18n.Phrase{i18n.Say("The other rows are left out. Filter by a product, an order or a group to see them.")}
	}
	printed := 0
	for picture := range section.chart.Print(w.doc.PictureForRest(), colouring) {
		if printed == maxPages {
			break
		}
		w.doc.Picture(picture)
		w.doc.Footnote(footnotes...)
		printed++
	}
}

// ganttSections cuts the chart into spans of time that can be read on a page, for which page is a blank picture. It returns the first
// span whatever its height, and then those that fit in the budget of pages. If it leaves spans out, it also returns a note that says so.
func (w writer) ganttSections(gantt content.Gantt, page *chart.Picture, pageBudget int) (sections []ganttSection, cutNote []i18n.Phrase) {
	const thirdsInAPage = 3 // room is counted in thirds, since three low charts share a page
	spans := gantt.LegibleSpans(page)
	if spans == nil {
		return []ganttSection{{chart: gantt.Uncut(), title: i18n.Say("Gantt chart")}}, nil
	}
	thirdsLeft := thirdsInAPage * pageBudget
	for i, span := range spans {
		spanChart := gantt.During(span)
		thirdsLeft -= thirdsInAPage * spanChart.PageCount(page, gantt.Colouring)
		if isLow := spanChart.MinHeight(page, gantt.Colouring) < page.Height/4; isLow {
			thirdsLeft += thirdsInAPage - 1 // the chart takes only one third of its page
		}
		if thirdsLeft < 0 && i > 0 { // the first span is kept even if it exceeds the budget
			return sections, []i18n.Phrase{gantt.SayCut(spans[i-1].To)}
		}
		sections = append(sections, ganttSection{chart: spanChart, title: i18n.Say("Gantt chart: {1}", filter.SaySpan(w.Problem.Settings, span))})
	}
	return sections, nil
}
