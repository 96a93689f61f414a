package ganttchart

import (
	"sort"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/plan"
)

// A Frame is a Gantt laid out for one View and one picture. Its TimeScale has the time in view and the area of the bars.
// Many of its methods change the View. The Frame does not follow such a change, so make a new one after it.
type Frame struct {
	*Gantt
	chart.TimeScale
	view      *View
	picture   *chart.Picture
	rowHeight float32
	namesLeft float32 // the x coordinate of the rows' names; the groups' titles lie before it
}

// The sizes of the chart's parts, in points.
const (
	sideMargin       = 12
	footerHeight     = 26
	utilisationWidth = 48 // of the column, after the names, that says how busy each row is
)

// Frame lays the Gantt out in a picture. It also brings the view's scrolling back within the rows, which may have become fewer.
func (g *Gantt) Frame(p *chart.Picture, view *View) Frame {
	namesLeft := g.groupTitlesWidth(p)
	area := chart.Rect{
		Left:   chart.Trunc(namesLeft + g.namesWidth(p) + utilisationWidth + 4),
		Top:    chart.HeaderHeight(g.problem.Periods),
		Right:  p.Width - chart.ScrollbarWidth,
		Bottom: p.Height - footerHeight,
	}
	var folds chart.Folds
	if view.FoldClosed {
		folds = g.closedTime()
	}
	// Rows grow to fill the area, from the height that the view asks for up to maxRowHeight.
	fittingHeight := area.Height() / float32(max(1, len(g.rows)))
	f := Frame{
		Gantt:     g,
		TimeScale: chart.NewTimeScale(g.spanInView(view), area, folds),
		view:      view,
		picture:   p,
		rowHeight: chart.Trunc(min(maxRowHeight, max(view.RowHeight.points(), fittingHeight))),
		namesLeft: namesLeft,
	}
	view.Scroll = max(0, min(view.Scroll, f.contentHeight()-area.Height()))
	return f
}

// groupTitlesWidth is the width of the first column. It fits the groups' titles, up to a ninth of the picture, and is never
// too narrow for the column's heading. If no group has a title, the column is only the margin.
func (g *Gantt) groupTitlesWidth(p *chart.Picture) float32 {
	const headingWidth, padding = 60, 30 // points
	width := float32(sideMargin)
	for _, gr := range g.groups {
		if gr.title != "" {
			width = max(width, headingWidth, min(p.Measure(gr.title, chart.StrongFont)+padding, p.Width/9))
		}
	}
	return width
}

// maxNamesWidth is the most that the column of the rows' names may take of a picture.
func maxNamesWidth(p *chart.Picture) float32 { return p.Width / 6 }

// namesWidth is the width of the column of the rows' names. It fits the longest name, up to maxNamesWidth.
func (g *Gantt) namesWidth(p *chart.Picture) float32 {
	const minWidth = 50
	width := float32(minWidth)
	for i := range g.rows {
		width = max(width, g.rows[i].indent+p.Measure(g.rows[i].title, chart.RegularFont))
	}
	if g.byOrder { // no utilisation is shown, so the names can run into its column
		width -= utilisationWidth - 8
	}
	return min(width, maxNamesWidth(p))
}

// contentHeight is the height of all the rows together, including those that are scrolled out of view.
func (f Frame) contentHeight() float32 { return float32(len(f.rows)) * f.rowHeight }

// rowRect returns the strip in which the bars of row i lie. The strip is outside the area if the row is scrolled out of view.
// For noRow it lies above the first row, so whatever is drawn there for a hidden bar is clipped away.
func (f Frame) rowRect(i int) chart.Rect {
	top := f.Area.Top - f.view.Scroll + float32(i)*f.rowHeight
	return f.Area.WithY(top, top+f.rowHeight)
}

// rowAt returns the row at a height. Above all rows it returns 0, and below them len(f.rows).
func (f Frame) rowAt(y float32) int {
	return sort.Search(len(f.rows), func(i int) bool { return f.rowRect(i).Bottom > y })
}

// barRect returns the rectangle of a bar, from the start of its setup to its end. It is at least one point wide.
func (f Frame) barRect(b *bar) chart.Rect {
	r := f.rowRect(b.row).WithX(f.X(b.SetupStart), f.X(b.End))
	if b.band.isThin() {
		height := chart.Trunc((f.rowHeight - 2) / float32(b.band.count))
		r.Top += 1 + height*float32(b.band.index)
		r.Bottom = r.Top + height
	} else {
		margin := chart.Trunc((f.rowHeight - 4) / 7) // about a seventh of the row stays free above the bar, and as much below
		r = r.Inset(0, margin)
	}
	// Where the bar can spare a point, leave a gap, so that neighbours of one colour can be told apart.
	if r.Height() > 3 {
		r.Bottom--
	}
	if r.Width() > 4 {
		r.Right--
	}
	r.Right = max(r.Right, r.Left+1)
	return r
}

// overlapsView reports whether any of a lot's time on its machine lies in the time in view.
func (f Frame) overlapsView(lot *plan.Lot) bool { return lot.MachineSpan().Within(f.Span).Length() > 0 }
