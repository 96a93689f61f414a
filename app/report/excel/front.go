package excel

import (
	"math"
	"slices"
	"strings"

	"prazo/internal/app/report/content"
	"prazo/internal/app/report/list"
	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// A front page is a grid of narrow columns, which each block merges as it needs.
const (
	gridColumns = 24
	gridWidth   = 4.3 // of a column, in characters
)

// The heights of a front page's rows, in points.
const (
	smallGap      = 4
	largeGap      = 8
	remarkHeight  = 14
	sectionHeight = 24
	titleHeight   = 30
)

// A frontPage is a sheet for management that stands alone on one printed page. Each of its blocks has a method.
type frontPage struct {
	planWriter
	ws     *worksheet
	widths []float64 // of the grid's columns, in characters
}

// startFrontPage starts a sheet with a title and the headline figures. The caller must close its worksheet.
func (w planWriter) startFrontPage(name, title i18n.Phrase, service overview.Service) frontPage {
	f := frontPage{planWriter: w, widths: slices.Repeat([]float64{gridWidth}, gridColumns)}
	f.ws = w.startSheet(layout{name: name.String(), widths: f.widths, portrait: true, onePage: true, tab: navy})
	f.addTitle(title)
	f.addHeadlines(service)
	return f
}

// writeFrontPage writes the page for management, under the name Summary.
func (w planWriter) writeFrontPage(page overview.Page) {
	f := w.startFrontPage(i18n.Say("Summary"), i18n.Say("Production plan"), page.Service)
	if w.Status == solve.Shortfall {
		w.addShortfall(f.ws, f.widths)
	}
	f.addBottleneckAndChanges(page.Bottleneck, page.Change)
	f.addWorstOrders(page)
	chartCorner := f.addUsage(page.Usage)
	f.addFootnotes()
	f.ws.endPrintArea(gridColumns)
	f.addUsageChart(page.Usage, chartCorner)
	f.ws.close()
}

// addTitle writes the title, what the filter leaves out, and the size of the plan.
func (f frontPage) addTitle(title i18n.Phrase) {
	p := f.Problem
	lots := i18n.Count(len(f.Plan.Lots))
	f.addRow(titleHeight, label(f.Title(title)).styled(titleStyle).across(gridColumns))
	size := i18n.Say("Orders: {1}. Lots: {2}. Machines: {3}.", i18n.Count(len(p.Orders)), lots, i18n.Count(len(p.Machines)))
	if f.Selection != nil {
		f.addRow(rowHeight, label(f.FilterNotice()).styled(captionStyle).across(gridColumns))
		size = i18n.Say("Lots shown: {1} of {2}.", i18n.Count(len(f.KeptLots())), lots)
	}
	if p.Settings.Dated() {
		size = i18n.Say("The plan starts on {1}. {2}", p.Settings.SayPoint(p.Settings.Now), size)
	}
	f.addRow(rowHeight, label(size).styled(remarkStyle).across(gridColumns))
}

// addHeadlines writes the headline figures as tiles, shared evenly among as few rows as they fit in. There is always at least one figure.
// A tile is a caption above a value, so each row of tiles takes two rows of the sheet.
func (f frontPage) addHeadlines(service overview.Service) {
	const maxInARow, valueHeight = 4, 26
	figures := list.Headlines(f.Report, service)
	rows := divideUp(len(figures), maxInARow)
	for row := range slices.Chunk(figures, divideUp(len(figures), rows)) {
		var captions, values []cell
		for _, figure := range row {
			tile := style{fill: paleGrey, align: "center", leftBorder: thickBorder(white), fontColour: slate}
			captions = append(captions, label(figure.Caption).styled(tile).across(gridColumns/len(row)))
			tile.size = 15
			tile.bold = true
			tile.fontColour = navy
			if figure.IsAlarming {
				tile.fontColour = vermilion
			}
			values = append(values, label(figure.Value).styled(tile).across(gridColumns/len(row)))
		}
		f.ws.rowOfHeight(smallGap)
		f.addRow(rowHeight, captions...)
		f.addRow(valueHeight, values...)
	}
}

// divideUp is a divided by b, rounded up. b must be positive.
func divideUp(a, b int) int { return (a + b - 1) / b }

// addBottleneckAndChanges writes two blocks side by side: the bottleneck, and the change since the previous plan. Each block
// has half of the grid, but the left one gives up a column, which stays blank as a gap. The right block also names the first
// maxDelays orders that now finish later.
func (f frontPage) addBottleneckAndChanges(bottleneck overview.Bottleneck, change overview.Change) {
	const maxDelays, half = 3, gridColumns / 2
	sentences := change.Say()
	delays := list.NewFinishChanges(f.Report, change.Delayed)
	for row := range min(len(change.Delayed), maxDelays) {
		sentences = append(sentences, i18n.Say("{1}: {2}", delays.Order.Text(row), i18n.Say("{1} · {2}", delays.Change.Text(row), delays.Status.Text(row))))
	}
	f.ws.rowOfHeight(largeGap)
	f.addRow(sectionHeight,
		label(bottleneckTitle(bottleneck)).styled(sectionStyle).across(half-1),
		cell{},
		label(i18n.Say("Since the last plan")).styled(sectionStyle).across(half))
	f.ws.rowOfHeight(smallGap)
	f.addRow(rowHeight, linesCell(bottleneck.Say()).across(half-1), cell{}, linesCell(sentences).across(half))
}

// bottleneckTitle heads the block about the bottleneck, and names the bottleneck if there is one.
func bottleneckTitle(bottleneck overview.Bottleneck) i18n.Phrase {
	if bottleneck.Name == "" {
		return i18n.Say("Bottleneck")
	}
	return i18n.Say("{1}: {2}", i18n.Say("Bottleneck"), i18n.Name(bottleneck.Name))
}

// linesCell is one cell with a line for each sentence.
func linesCell(sentences []i18n.Phrase) cell {
	lines := make([]string, len(sentences))
	for i, sentence := range sentences {
		lines[i] = sentence.String()
	}
	return text(strings.Join(lines, "\n")).styled(style{alignTop: true})
}

// addWorstOrders lists the first few late orders, with their times in words. If no order is late, a sentence about the due
// dates takes the table's place.
func (f frontPage) addWorstOrders(page overview.Page) {
	const maxRows = 8
	late := list.NewLateOrders(f.Report, page.Late)
	rows, title := late.Worst(maxRows)
	f.addSection(title)
	if len(rows) == 0 {
		f.addRow(rowHeight, label(page.Service.Say()).styled(style{}).across(gridColumns))
		return
	}
	columns := []list.Column{late.OrderAndCustomer, late.ProductsLatestFirst, late.Due.AsWords(), late.LateBy.AsWords(), late.MainReason}
	spans := []int{4, 5, 4, 4, 7}                                                  // how many grid columns each of the list's columns covers
	if hasCustomers := len(list.WithData(rows, late.Customer)) > 0; hasCustomers { // the first column then needs more room
		spans = []int{7, 4, 4, 3, 6}
	}
	f.ws.headingRow(withSpans(f.listHeadings(columns), spans)...)
	for _, order := range rows {
		f.addRuledRow(withSpans(f.listRow(order, columns), spans))
	}
	if omitted := len(late.Rows) - len(rows); omitted > 0 {
		f.addRemark(i18n.Say("And {1} more: see Deliveries.", i18n.Count(omitted)))
	}
}

// addFootnotes ends the printed page with small print: the objective, any purchases, the run's notes, and what the grey tabs are.
func (f frontPage) addFootnotes() {
	f.ws.rowOfHeight(largeGap)
	f.addRemark(list.ObjectiveNote(f.Report))
	if len(f.Problem.Materials) > 0 {
		f.addRemark(content.SayPurchases(f.Problem, f.Purchases))
	}
	for _, note := range f.Notes {
		f.addRemark(i18n.Say("Note: {1}", note))
	}
	f.addRemark(i18n.Say("The grey tabs hold all the data and the whole plan, so that Prazo can open this workbook again."))
}

// addSection writes the heading of a block, below a gap.
func (f frontPage) addSection(title i18n.Phrase) {
	f.ws.rowOfHeight(largeGap)
	f.ws.rowOfHeight(sectionHeight, label(title).styled(sectionStyle).across(gridColumns))
}

// addRemark writes a sentence in small print across the page.
func (f frontPage) addRemark(remark i18n.Phrase) {
	f.addRow(remarkHeight, label(remark).styled(style{fontColour: slate, size: 9}).across(gridColumns))
}

// addRuledRow is addRow with a line below the cells.
func (f frontPage) addRuledRow(cells []cell) {
	for i := range cells {
		cells[i].bottomBorder = rowBorder
	}
	f.addRow(rowHeight, cells...)
}

// addRow writes a row that is at least minHeight points tall. It wraps the cells' text, which changes the cells, and makes the row
// tall enough for that text. Excel does not fit a row to merged cells by itself.
func (f frontPage) addRow(minHeight float64, cells ...cell) {
	height := minHeight
	for i := range cells {
		if c := &cells[i]; !c.isNumber {
			c.wrap = true
			height = max(height, c.wrappedHeight(float64(max(1, c.span))*gridWidth))
		}
	}
	f.ws.rowOfHeight(height, cells...)
}

// placeChart puts a chart as wide as the page over rows that are reserved for it.
func (f frontPage) placeChart(c chart, corner address) {
	columnPixels := int(math.Round(gridWidth * anchorCharacterPixels))
	f.ws.placeChart(c, corner, gridColumns*columnPixels-1) // one pixel less, so that the chart ends within the last column
}

// withSpans merges each cell over its number of grid columns. It changes the cells in place, and returns them.
func withSpans(cells []cell, spans []int) []cell {
	for i := range cells {
		cells[i].span = spans[i]
	}
	return cells
}
