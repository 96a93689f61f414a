package ganttchart

import (
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// minZoom is the shortest time that can fill the view.
const minZoom = shop.Second

// wholeSpan is the time in view when the chart is fully zoomed out: the filter's dates, or else the plan with a small margin,
// which is twice as wide before the plan as after it.
func (g *Gantt) wholeSpan() shop.Span {
	if dates, given := g.filterDates(); given {
		return dates
	}
	end := max(g.end, g.begin+minZoom)
	margin := (end - g.begin) / 60
	return shop.Span{From: max(0, g.begin-2*margin), To: end + margin}
}

// spanInView returns the time that a view shows. A view that the user has not moved begins on the day of Now, and so follows Now.
func (g *Gantt) spanInView(view *View) shop.Span {
	if view.Zoom.Length() > 0 {
		return view.Zoom
	}
	return g.spanAtLevel(view.ZoomLevel, g.problem.Settings.Now)
}

// spanAtLevel returns a day or a week that begins on the first day with any open time from t on.
// It returns the wholeSpan for the level WholePlan, if the plan has no dates, or if the plan is hardly longer than the level.
func (g *Gantt) spanAtLevel(level ZoomLevel, t shop.Time) shop.Span {
	s := g.problem.Settings
	whole := g.wholeSpan()
	hardlyLonger := whole.Length() <= shop.Time(level)*8/7 // a week and a day, for a week
	if level == WholePlan || !s.Dated() || hardlyLonger {
		return whole
	}
	firstOpen := g.closedTime().Skip(max(t, whole.From))
	from := filter.DayOf(s, min(whole.To-1, firstOpen)).From
	return shop.Span{From: from, To: from + shop.Time(level)}
}

// anchorTime is the time that should stay in view when the zoom changes. It is the start of the picked bar if that bar is in view,
// or else Now if Now is in view, or else the left edge. It is never before the left edge.
func (f Frame) anchorTime() shop.Time {
	if picked := f.view.Picked; picked != nil && f.overlapsView(&f.bars[*picked].Lot) {
		return max(f.From, f.bars[*picked].SetupStart)
	}
	if now := f.problem.Settings.Now; now < f.To {
		return max(f.From, now)
	}
	return f.From
}

// SetZoomLevel zooms to a day, a week or the whole plan.
func (f Frame) SetZoomLevel(level ZoomLevel) {
	span := f.spanAtLevel(level, f.anchorTime())
	if span == f.spanAtLevel(level, f.problem.Settings.Now) {
		span = shop.Span{} // so that the view follows Now
	}
	f.view.ZoomLevel = level
	f.view.Zoom = span
}

// ZoomAt magnifies time by a factor, and keeps the time under x in its place. A factor below 1 zooms out, as far as the whole plan.
// The view is then zoomed freely, so it loses its zoom level.
func (f Frame) ZoomAt(x, factor float32) {
	length := max(minZoom, shop.Time(float64(f.FoldedSpan().Length())/float64(factor)))
	f.view.ZoomLevel = WholePlan
	if length >= f.Folds.FoldSpan(f.wholeSpan()).Length() {
		f.view.Zoom = shop.Span{}
		return
	}
	fixedTime := f.FoldedSpan().From + f.DurationOf(x-f.Area.Left)
	shareBefore := float64((x - f.Area.Left) / f.Area.Width())
	f.showFolded(fixedTime-shop.Time(shareBefore*float64(length)), length)
}

// Zoom magnifies time by a factor round the picked bar or Now, if either is in view, and otherwise round the middle.
func (f Frame) Zoom(factor float32) {
	anchor := f.anchorTime()
	isOnlyLeftEdge := anchor <= f.From && anchor != f.problem.Settings.Now // what anchorTime falls back on
	if isOnlyLeftEdge {
		f.ZoomAt(f.Area.MiddleX(), factor)
	} else {
		f.ZoomAt(f.X(anchor), factor)
	}
}

// showFolded sets the start and the length of the time in view, both given in folded time (see chart.Folds). The view goes no
// further outside the plan than it already is.
func (f Frame) showFolded(from, length shop.Time) {
	whole := f.wholeSpan()
	limits := f.Folds.FoldSpan(shop.Span{From: min(f.From, whole.From), To: max(f.To, whole.To)})
	from = max(limits.From, min(from, limits.To-length))
	f.view.Zoom = shop.Span{From: f.Folds.Unfold(from), To: f.Folds.Unfold(from + length)}
}

// zoomToFit shows a span, with a small margin on either side.
func (f Frame) zoomToFit(span shop.Span) {
	folded := f.Folds.FoldSpan(span)
	margin := max(minZoom, folded.Length()/25)
	f.view.ZoomLevel = WholePlan
	f.view.Zoom = shop.Span{From: f.Folds.Unfold(folded.From - margin), To: f.Folds.Unfold(folded.To + margin)}
}

// FitPaths zooms to all the lots of some paths, and scrolls to the top.
// A single path's due date is included, unless the filter has dates, or the due date is so far away that the lots would get
// less than half the view. shop.Never is always that far away.
func (f Frame) FitPaths(paths []int) {
	var lots extent
	for _, path := range paths {
		for _, lot := range f.paths[path].lots {
			lots.add(&f.bars[lot])
		}
	}
	if lots.count == 0 {
		return
	}
	span := lots.Span
	if _, filtersDates := f.filterDates(); !filtersDates && len(paths) == 1 {
		due := f.paths[paths[0]].due
		if isNear := span.From-span.Length() <= due && due <= span.To+span.Length(); isNear {
			span = shop.Span{From: min(span.From, due), To: max(span.To, due)}
		}
	}
	f.zoomToFit(span)
	f.view.Scroll = 0
}

// FitFiltered adjusts the view to a new filter. If the filter has dates, it shows those.
// Otherwise it zooms to the lots that the filter keeps, unless they are many and some are in view already.
func (f Frame) FitFiltered() {
	const fewLots = 60 // a rule of thumb for how many bars can be read in one view
	if _, filtersDates := f.filterDates(); filtersDates {
		f.view.ZoomLevel = WholePlan
		f.view.Zoom = shop.Span{}
		return
	}
	var shownLots extent
	anyInView := false
	for lot := range f.lotCount {
		b := &f.bars[lot]
		shownLots.add(b) // passes over a bar that the filter hides
		anyInView = anyInView || f.Shows(lot) && f.overlapsView(&b.Lot)
	}
	if shownLots.count > 0 && (shownLots.count <= fewLots || !anyInView) {
		f.zoomToFit(shownLots.Span)
	}
}

// An extent is the span that covers some bars, and the number of those bars.
type extent struct {
	shop.Span
	count int
}

// add widens the extent to cover a bar, unless the bar is hidden.
func (e *extent) add(b *bar) {
	if b.row == noRow {
		return
	}
	if e.count == 0 {
		e.Span = b.MachineSpan()
	}
	e.From = min(e.From, b.SetupStart)
	e.To = max(e.To, b.End)
	e.count++
}
