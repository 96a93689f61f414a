package chart

import "iter"

// maxPrintedRowHeight limits how far the rows of a short chart grow to fill a page.
const maxPrintedRowHeight = 42

// Paginate shares a chart's rows evenly among as few pages as it can, none of them taller than p is now.
// For each page it sets p.Height, and yields the height of the rows on earlier pages, by which the chart must be scrolled.
// margins is the height that every page needs for the chart's header and footer.
func (p *Picture) Paginate(rows, minRowHeight int, marginHeight float32) iter.Seq[float32] {
	return func(yield func(scroll float32) bool) {
		heightForRows := max(float32(minRowHeight), p.Height-marginHeight)
		if rows*minRowHeight <= int(heightForRows) {
			rows := max(1, rows)
			p.Height = marginHeight + float32(rows*min(maxPrintedRowHeight, int(heightForRows)/rows))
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

// PageCount is how many pages some rows need, if room is the height that each page has for rows.
func PageCount(rows, rowHeight int, heightForRows float32) int {
	rowsPerPage := max(1, int(heightForRows)/rowHeight)
	return 1 + (rows-1)/rowsPerPage
}
