package excel

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// The sizes of the Gantt sheet.
const (
	minGanttColumns = 96 // so that the key has room
	ganttRowHeight  = 34 // points
	axisRowHeight   = 14 // points
)

// A ganttWriter draws the plan as coloured cells. Each column stands for one interval of time, and each row for a machine,
// a person or a tool. The chart is too wide for a page, so it is cut into sections of time, which stand one below another.
type ganttWriter struct {
	planWriter
	barKey
	ws    *worksheet
	scale scale
}

// writeGantt writes the sheet Gantt, with a row for each machine. A compact workbook has rows for the people and tools too.
func (w planWriter) writeGantt() {
	g := ganttWriter{planWriter: w, barKey: w.barKey()}
	machines := w.machinesInOrder()
	var sections []ganttSection
	g.scale, sections = g.chooseScale(machines)
	sections, caption := g.limitSections(sections, len(machines))
	rows := g.chartRows(machines, sections)

	// The sheet has as many columns as its longest section, which may be fewer than the scale allows. The columns are then wider,
	// so that the sections still fill the page. From here on, columnsPerSection is the number of columns.
	columns := minGanttColumns
	for _, section := range sections {
		columns = max(columns, len(section))
	}
	columnWidth := float64(g.scale.columnsPerSection) / float64(columns)
	g.scale.columnsPerSection = columns
	widths := append([]float64{nameColumnWidth(rows)}, slices.Repeat([]float64{columnWidth}, columns)...)
	g.ws = w.startSheet(layout{name: i18n.Say("Gantt").String(), caption: caption, widths: widths, headingRows: 1, headingColumns: 1, tab: navy})

	g.addKey()
	keyHeight := g.ws.height
	for _, section := range sections {
		g.addSection(section, rows, keyHeight)
	}
	if isEmpty := g.ws.height == keyHeight; isEmpty {
		g.ws.row(label(i18n.Say("No machine has any work here.")).across(len(widths)))
	} else if g.byProduct {
		g.addProductKey()
	}
	g.ws.close()
}

// nameColumnWidth is the width, in characters, of the column with the rows' names. It fits the longest name, within limits.
func nameColumnWidth(rows []ganttRow) float64 {
	const narrowest, widest, padding = 10, 24, 2
	width := narrowest
	for _, row := range rows {
		width = max(width, min(text(row.name).width()+padding, widest))
	}
	return float64(width)
}

// limitSections drops the last sections of a compact workbook's chart if the machines' rows of all the sections would exceed maxRows.
// Each bar is a merged cell, and a spreadsheet takes minutes to open the hundred thousand bars of a large shop's whole plan.
// The caption is for the sheet: it says what this limit and the filter leave out, and is zero if nothing is left out.
func (g ganttWriter) limitSections(sections []ganttSection, machineCount int) (shownSections []ganttSection, caption i18n.Phrase) {
	const maxRows = 500
	maxSections := max(1, maxRows/max(1, machineCount))
	if !g.Compact || len(sections) <= maxSections {
		return sections, g.FilterNotice()
	}
	cutAt := g.scale.span(sections[maxSections][0]).From
	caption = i18n.Say("The chart leaves out the work from {1} on. To see that, export those dates, or fewer machines.", g.Problem.Settings.SayPoint(cutAt))
	if notice := g.FilterNotice(); !notice.IsZero() {
		caption = i18n.Say("{1} {2}", notice, caption)
	}
	return sections[:maxSections], caption
}

// addSection draws one section of the chart, unless no row has work in it. Every machine has a row, but a person or a tool has one
// only where it has work. If the rows do not fit on one printed page, they are shared evenly among several, each with an axis.
// The section starts a new page unless all its rows fit on the present page. keyHeight is the height, in points, of the heading rows that
// Excel repeats on every printed page, so a page of that height is still empty.
func (g ganttWriter) addSection(section ganttSection, rows []ganttRow, keyHeight float64) {
	if !slices.ContainsFunc(rows, func(row ganttRow) bool { return row.hasWorkIn(section) }) {
		return
	}
	rows = slices.DeleteFunc(slices.Clone(rows), func(row ganttRow) bool { return row.isResource && !row.hasWorkIn(section) })
	axisHeight := float64(largeGap + rowHeight + axisRowHeight)
	if len(g.periods) > 0 {
		axisHeight += rowHeight
	}
	ws := g.ws
	rowsPerPage := int((ws.printedHeight() - keyHeight - axisHeight) / ganttRowHeight)
	pages := divideUp(len(rows), rowsPerPage)
	for onOnePage := range slices.Chunk(rows, divideUp(len(rows), pages)) {
		overflows := ws.height+axisHeight+float64(len(onOnePage))*ganttRowHeight > ws.printedHeight()
		if ws.height > keyHeight && (pages > 1 || overflows) {
			ws.breakPage()
			ws.height = keyHeight
		}
		ws.rowOfHeight(largeGap)
		g.addPeriodNames(section)
		g.addAxis(section)
		for _, row := range onOnePage {
			name := text(row.name).styled(style{bold: !row.isResource, wrap: true, bottomBorder: rowBorder})
			ws.rowOfHeight(ganttRowHeight, append([]cell{name}, g.rowCells(row.marks, section)...)...)
		}
	}
}

// rowCells returns the cells of one row in one section, and merges neighbouring columns that have equal marks into one bar.
// marks are the row's, by interval. A line is drawn where a period starts, and a thinner one where closed time is left out.
func (g ganttWriter) rowCells(marks []mark, section ganttSection) (cells []cell) {
	for first := 0; first < len(section); {
		end := g.barEnd(marks, section, first)
		c := g.markCell(marks[section[first]], end-first)
		if g.startsPeriod(section, first) {
			c.leftBorder = thickBorder(navy)
		} else if section.skipsTimeBefore(first) {
			c.leftBorder = border{colour: navy}
		}
		cells = append(cells, c.across(end-first))
		first = end
	}
	return cells
}

// barEnd is the column after the bar that begins in the column first. Columns count from 0 within the section, and marks are
// a row's, by interval. A bar ends where the mark changes, closed time is left out or a period starts. Idle time is also cut at
// each division of the axis, since the borders of the idle cells draw the chart's grid.
func (g ganttWriter) barEnd(marks []mark, section ganttSection, first int) int {
	m := marks[section[first]]
	for column := first + 1; column < len(section); column++ {
		isGridLine := m.state == idle && column%g.scale.columnsPerDivision == 0
		if marks[section[column]] != m || isGridLine || section.skipsTimeBefore(column) || g.startsPeriod(section, column) {
			return column
		}
	}
	return len(section)
}

// markCell returns the bar for a mark, with a label that suits a width of so many columns. Only a run has a label.
// A batch is marked late if any of its lots is. The mark of an unlimited machine with several runs at once names no lot,
// so its bar is never marked late.
func (g ganttWriter) markCell(m mark, columns int) cell {
	if m.state != running {
		return cell{style: m.state.style()}
	}
	if m.otherLots > 0 {
		const isLate = false
		return sharedBar(1+m.otherLots, isLate, columns)
	}
	if batch := g.Batches[m.lot].Lots; len(batch) > 1 {
		return sharedBar(len(batch), slices.ContainsFunc(batch, g.IsOfLateOrder), columns)
	}
	return g.lotBar(m.lot, columns)
}

// lotBar returns the cell that draws a lot as a bar. index is the lot's index in the plan, and columns is the bar's width in
// columns of the sheet. The bar has the name and colour of the lot's order. A pooled lot has its quantity and product instead
// or, if those do not fit, only its quantity.
func (g ganttWriter) lotBar(index, columns int) cell {
	p := g.Problem
	lot := g.Plan.Lots[index]
	if lot.Line == plan.NoLine {
		size := i18n.Number(lot.Quantity.Pieces())
		bar := label(i18n.Say("{1} × {2}", size, i18n.Name(p.Products[lot.Product].Name))).styled(running.style())
		bar.fill = productColour(lot.Product)
		if fitLabel(bar, columns).text == "" {
			bar.text = size.String()
		}
		return fitLabel(bar, columns)
	}
	order := p.Lines[lot.Line].Order
	bar := text(p.Orders[order].Name).styled(running.style())
	bar.fill = barColours[order%len(barColours)]
	if g.IsOfLateOrder(index) {
		bar = markedLate(bar)
	}
	return fitLabel(bar, columns)
}

// sharedBar is the bar of several lots: a batch, or all that an unlimited machine has at once.
// It says how many they are, with the bare number if the bar has too few columns for more.
func sharedBar(lotCount int, isLate bool, columns int) cell {
	bar := label(i18n.Say("{1} {1|lot|lots}", i18n.Count(lotCount))).styled(running.style())
	bar.fill = lilac
	if isLate {
		bar = markedLate(bar)
	}
	if bar.width() >= columns {
		bar.text = i18n.Count(lotCount).String()
	}
	return fitLabel(bar, columns)
}

// fitLabel rotates or wraps a bar's text if it is too wide for the bar, and drops the text if that does not help.
// columns is the bar's width, and a column holds about one letter.
func fitLabel(bar cell, columns int) cell {
	const maxRotatedLetters, rotatedFontSize = 8, 7
	switch {
	case bar.width() < columns:
		// It fits as it is.
	case bar.width() <= maxRotatedLetters && columns >= 2: // Upright, it fits the row's height, and needs two columns.
		bar.rotated = true
		bar.size = rotatedFontSize
	case bar.width() < 2*columns && columns > maxRotatedLetters: // It fits on two lines of a wide bar.
		bar.wrap = true
	default:
		bar.text = ""
	}
	return bar
}

// markedLate returns a bar that is bold and underlined, as the bars of late orders are.
func markedLate(bar cell) cell {
	bar.bold = true
	bar.bottomBorder = thickBorder(vermilion)
	return bar
}
