package chart

import "iter"

// maxPrintedRowHeight limits how far the rows of a short chart grow to fill a page.
const maxPrintedRowHeight = 42

// Paginate shares a chart's rows evenly among as few pages as it can, none of them taller than p is now.
// For each page it sets p.Height, and yields the height of the rows on earlier pages, by which the chart must be scrolled.
// margins is the height that every page needs for the chart's header and footer.
func (p *Picture) Paginate(rows, minRowHeight int, margins float32) iter.Seq[float32] {
	return func(yield func(scroll float32) bool) {
		room := max(float32(minRowHeight), p.Height-margins)
		if rows*minRowHeight <= int(room) {
			rows := max(1, rows)
			p.Height = margins + float32(rows*min(maxPrintedRowHeight, int(room)/rows))
			yield(0)
			return
		}
		pages := PageCount(rows, minRowHeight, room)
		for page := range pages {
			first := rows * page / pages
			end := rows * (page + 1) / pages
			p.Height = margins + float32((end-first)*minRowHeight)
			if !yield(float32(first * minRowHeight)) {
				return
			}
		}
	}
}

// PageCount is how many pages some rows need, if room is the height that each page has for rows.
func PageCount(rows, rowHeight int, room float32) int {
	rowsPerPage := max(1, int(room)/rowHeight)
	return 1 + (rows-1)/rowsPerPage
}
