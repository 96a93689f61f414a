package heatmap

import (
	"iter"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart"
)

// marginHeight is the height that the map needs above and below its rows.
const marginHeight = headerHeight + footerHeight

// printedSheet returns the sheet at the finest scale whose columns fit across a landscape page.
func (m *Map) printedSheet() *capacity.Sheet {
	const columnsOnPage = 14
	return m.Sheet(m.survey.FinestScale(columnsOnPage, m.selection))
}

// expandedRowCount is how many rows the map shows of a sheet when all its groups are expanded.
func expandedRowCount(sheet *capacity.Sheet) (count int) {
	for _, row := range sheet.Rows {
		count += 1 + len(row.Members)
	}
	return count
}

// PrintsCollapsed reports whether the groups have so many members that they are printed collapsed: expanded, they would take
// more than two pages. A sheet with only one row, or with no groups, is never collapsed.
func (m *Map) PrintsCollapsed() bool {
	const rowsOnTwoPages = 54
	sheet := m.printedSheet()
	return len(sheet.Rows) > 1 && expandedRowCount(sheet) > max(rowsOnTwoPages, len(sheet.Rows))
}

// printedView returns the view for paper, in which the groups are either all expanded or all collapsed.
func (m *Map) printedView() *View {
	sheet := m.printedSheet()
	expanded := !m.PrintsCollapsed()
	view := &View{Scale: sheet.Scale, Expanded: map[string]bool{}}
	for _, row := range sheet.Rows {
		view.Expanded[row.Name.String()] = expanded
	}
	return view
}

// MinHeight is the height that the map needs to be printed on one page.
func (m *Map) MinHeight() float32 {
	rowCount := expandedRowCount(m.printedSheet())
	if m.PrintsCollapsed() {
		rowCount = len(m.printedSheet().Rows)
	}
	return marginHeight + float32(rowCount*minRowHeight)
}

// Print draws one page after another into p, and yields p after each. No page is taller than p was at first.
// If the columns do not fit across a page, all the rows are printed for the first columns, and then again for the next.
func (m *Map) Print(p *chart.Picture) iter.Seq[*chart.Picture] {
	const roundingError = 0.01 // of a column; columns that are stretched to fill the page must all count as fitting
	return func(yield func(*chart.Picture) bool) {
		p.ForPrint = true
		view := m.printedView()
		pageHeight := p.Height
		whole := m.Frame(p, view)
		columnsPerPage := max(1, int(whole.grid.Width()/whole.cellWidth+roundingError))
		// A map with no columns still gets a page, which says why it is empty.
		for firstColumn := 0; firstColumn < max(1, len(whole.sheet.Columns)); firstColumn += columnsPerPage {
			p.Height = pageHeight
			// Paginate changes p's height for each page, so each needs a new frame. The frame is then cut to whole columns.
			// The scrolling is set last, because Frame would limit it, and the last page would repeat rows or columns.
			for scroll := range p.Paginate(len(whole.shownRows), minRowHeight, marginHeight) {
				f := m.Frame(p, view)
				f.grid.Right = f.grid.Left + float32(columnsPerPage)*f.cellWidth
				view.Left = float32(firstColumn) * f.cellWidth
				view.Top = scroll
				f.Draw()
				if !yield(p) {
					return
				}
			}
		}
	}
}
