package pdf

import (
	"slices"

	"prazo/internal/app/report/chart/printchart"
	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/overview"
	"prazo/internal/app/report/printing"
	"prazo/internal/core/i18n"
)

// maxWorstOrders is how many late orders the first page names.
const maxWorstOrders = 7

// The shares of a page's width that two blocks take when they stand side by side.
const wideShare, narrowShare = 0.62, 0.38

// addOverviewPage fills the first page: the headlines, the chart of usage beside the findings, the worst orders, and a footnote.
// Blocks is told how much height to leave below, so the height of the worst orders is worked out first, and the chart takes the rest.
func (w writer) addOverviewPage(page overview.Page, late list.LateOrders) {
	const footnoteHeight, gap, tableMargin = 14, 10, 6 // points
	worstRows := min(maxWorstOrders, len(late.Rows))
	worstHeight := float32(gap + printing.HeadingHeight + (worstRows+1)*printing.RowHeight + tableMargin) // one more row for the headings
	w.doc.Title(w.title, w.SayExtent())
	w.addHeadlines(page.Service)
	w.doc.Blocks(worstHeight+footnoteHeight,
		printing.Block{Share: wideShare, Fill: func() { w.addUsageChart(page.Usage) }},
		printing.Block{Share: narrowShare, Fill: func() {
			w.addBottleneck(page.Bottleneck)
			w.addChangeSummary(page.Change)
			w.addCauses(page.Causes)
		}})
	w.doc.Skip(gap)
	w.doc.Blocks(footnoteHeight, printing.Block{Share: 1, Fill: func() { w.addWorstOrders(late, page.Service) }})
	footnote := list.ObjectiveNote(w.Report)
	if len(w.Notes) > 0 {
		footnote = i18n.Say("{1} See also the notes at the end.", footnote)
	}
	w.doc.Blocks(0, printing.Block{Share: 1, Fill: func() { w.doc.Remark(footnote) }})
}

// addHeadlines adds the headline figures as a row of tiles.
func (w writer) addHeadlines(service overview.Service) {
	var tiles []printing.Figure
	for _, figure := range list.Headlines(w.Report, service) {
		tiles = append(tiles, printing.Figure{Name: figure.Caption, Value: figure.Value, Alarming: figure.IsAlarming})
	}
	w.doc.Figures(tiles...)
}

// addUsageChart fills the rest of the block with the chart of the shop's work against its open time.
func (w writer) addUsageChart(usage overview.UsageChart) {
	w.doc.Heading(usage.Title, list.UsageCaption(w.Report))
	if usage.IsEmpty() {
		w.doc.Paragraph(i18n.Say("No machine has any work here."))
		return
	}
	picture := w.doc.PictureForRest()
	printchart.DrawUtilisation(picture, w.Problem.Settings, usage)
	w.doc.Picture(picture)
}

// addBottleneck names the bottleneck, if there is one, and says when it is full and what it delays.
func (w writer) addBottleneck(bottleneck overview.Bottleneck) {
	w.doc.Heading(i18n.Say("Bottleneck"), i18n.Phrase{})
	if bottleneck.Name != "" {
		w.doc.LargeName(i18n.Name(bottleneck.Name), bottleneck.Kind.Say())
	}
	w.doc.Paragraph(bottleneck.Say()...)
}

// addChangeSummary sums up the change since the previous plan, and names the worst delays.
func (w writer) addChangeSummary(change overview.Change) {
	const maxDelays = 5
	w.doc.Heading(i18n.Say("Since the last plan"), i18n.Phrase{})
	w.doc.Paragraph(change.Say()...)
	delays := list.NewFinishChanges(w.Report, change.Delayed)
	delays.Order.Title = i18n.Say("Worst delays") // the first heading doubles as the table's title
	w.addTable(content.Indexes(min(len(change.Delayed), maxDelays)), bold(delays.Order), delays.LaterBy, delays.Status)
}

// addCauses counts the late orders by their main reason, if the block has room left. The reasons that do not fit share the last row.
func (w writer) addCauses(causes []overview.Cause) {
	const headingRows, minRows = 2, 2 // the height of the heading in rows, and the fewest rows that are worth a table
	if len(causes) == 0 || w.doc.RowsLeft() < headingRows+min(minRows, len(causes)) {
		return
	}
	w.doc.Heading(i18n.Say("Why orders are late"), i18n.Phrase{})
	// The test above has left at least minRows rows whenever the causes do not all fit, so rowsLeft-1 is a valid index.
	if rowsLeft := w.doc.RowsLeft(); len(causes) > rowsLeft {
		others := overview.Cause{Reason: i18n.Say("Other reasons")}
		for _, cause := range causes[rowsLeft-1:] {
			others.Orders += cause.Orders
		}
		causes = append(slices.Clone(causes[:rowsLeft-1]), others)
	}
	columns := list.NewCauses(causes)
	w.addTable(content.Indexes(len(causes)), columns.MainReason, columns.Orders)
}

// addWorstOrders lists the first few late orders. If none is late, a sentence on the orders takes the table's place.
func (w writer) addWorstOrders(late list.LateOrders, service overview.Service) {
	rows, title := late.Worst(maxWorstOrders)
	if len(rows) == 0 {
		w.doc.Heading(title, i18n.Phrase{})
		w.doc.Paragraph(service.Say())
		return
	}
	w.doc.Heading(title, service.Say())
	w.addLateTable(late, rows)
}
