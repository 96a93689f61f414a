package chart

import "iter"

// maxPrintedRowHeight limits how far the rows of a short chart grow to fill a page.
const maxPrintedRowHeight = 42

// Paginate shares a chart's rows evenly among as few pages as it can, none of them taller than p is now.
// For each page it sets p.Height, and yields the height of the rows on earlier pages, by which the chart must be scrolled.
// marginHeight is the height that every page needs for the chart's header and footer. Rows that all fit on one page
// grow to fill it, and otherwise they have minRowHeight.
func (p *Picture) Paginate(rows, minRowHeight int, marginHeight float32) iter.Seq[float32] {
	return func(yield func(scroll float32) bool) {
		heightForRows := max(float32(minRowHeight), p.Height-marginHeight)
		if rows*minRowHeight <= int(heightForRows) {
			rowsOnPage := max(1, rows) // an empty chart still gets the height of one row
			rowHeight := min(maxPrintedRowHeight, int(heightForRows)/rowsOnPage)
			p.Height = marginHeight + float32(rowsOnPage*rowHeight)
			yield(0)
			return
		}
		pages := PageCount(rows, minRowHeight, heightForRows)
		for page := range pages {
			first := rows * page / pages
			end := rows * (page + 1) / pages
			p.Height = marginHeight + float32((end-first)*minRowHeight)
			if !yield(float32(first * minRowHeight)) {
				return
			}
		}
	}
}

// PageCount is how many pages some rows need, if each page has heightForRows for them. A page takes at least one row.
func PageCount(rows, rowHeight int, heightForRows float32) int {
	rowsPerPage := max(1, int(heightForRows)/rowHeight)
	return 1 + (rows-1)/rowsPerPage
}
