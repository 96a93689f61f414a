// Package pdf writes a plan's documents for printing: the report for management, the dispatch lists, the purchase list and the
// page of advice. It chooses columns from package list, and package printing sets them on the pages.
//
// Each Write function adds to missing the letters for which the computer has no font.
package pdf

import (
	"io"

	"prazo/internal/app/report/chart/heatmap"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// A writer fills one document about a plan.
type writer struct {
	*content.Report
	doc   *printing.Document
	title i18n.Phrase
}

// Heights, in points.
const (
	// rowAllowance is the height to reserve for a table's row, which may wrap.
	rowAllowance = 26
	// tableAllowance keeps a section's heading from standing alone at the foot of a page.
	tableAllowance = 7 * rowAllowance
)

// newWriter starts a document with no pages. Each page will say what the filter leaves out.
func newWriter(r *content.Report, name i18n.Phrase, missing printing.MissingLetters) writer {
	title := r.Title(name)
	return writer{Report: r, title: title, doc: printing.NewDocument(title, r.FilterNotice(), missing)}
}

// WriteReport writes the report for management as a PDF. Its first page can be read by itself. The other pages give the
// details, and a table that is cut short says how much it leaves out. With byOrder, the Gantt chart has a row for each order.
// Letters that no font has are added to missing. If a filter keeps no order and no lot, nothing is written and the error says
// so.
func WriteReport(out io.Writer, r *content.Report, byOrder bool, missing printing.MissingLetters) error {
	page := r.Overview()
	if r.Selection != nil && page.Service.Orders == 0 && len(r.KeptLots()) == 0 {
		return r.NoWorkError()
	}
	w := newWriter(r, i18n.Say("Production plan"), missing)
	late := list.NewLateOrders(r, page.Late)
	w.addOverviewPage(page, late)
	if r.HasAdvice() {
		w.addAdvicePage(page)
	}
	w.addShortages()
	w.addProduction()
	w.addLateOrders(late)
	w.addFinishChanges(page.Change)
	w.addLotChanges()
	w.addGantt(byOrder)
	w.addCapacity()
	w.addPurchaseSummary()
	stocks := plan.Stocks(r.Problem, r.Plan)
	w.addProductStock(stocks)
	w.addComponentStock(stocks)
	w.addNotes()
	return w.doc.Write(out, w.title)
}

// addLateOrders lists the late orders, unless the first page has named them all.
func (w writer) addLateOrders(late list.LateOrders) {
	const maxRows = 24
	if len(late.Rows) <= maxWorstOrders {
		return
	}
	shown := min(len(late.Rows), maxRows)
	w.doc.Section(i18n.Say("Late orders, the latest first"), tableHeight(shown))
	w.addLateTable(late, late.Rows[:shown])
	w.addOmittedCount(len(late.Rows) - shown)
}

// addLateTable adds a table of some late orders, which are given by their indexes in the problem.
func (w writer) addLateTable(late list.LateOrders, rows []int) {
	w.addTable(rows, bold(late.Order), late.Customer, late.ProductsLatestFirst, late.Due, late.Finish, late.LateBy, late.MainReason)
}

// addCapacity adds the heat map, on as many pages as it needs.
func (w writer) addCapacity() {
	chart := heatmap.New(w.Problem, w.Plan).Filtered(w.Selection)
	w.doc.Section(i18n.Say("Capacity"), chart.MinHeight())
	for picture := range chart.Print(w.doc.PictureForRest()) {
		w.doc.Picture(picture)
		if chart.PrintsCollapsed() {
			w.doc.Footnote(i18n.Say("Filter by a group to see the capacity of each of its machines."))
		}
	}
}

// addNotes adds the notes of the run that made the plan.
func (w writer) addNotes() {
	if len(w.Notes) > 0 {
		w.doc.Section(i18n.Say("Notes"), 2*rowAllowance)
		w.doc.Paragraph(w.Notes...)
	}
}
