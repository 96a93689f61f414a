package draw

import (
	"prazo/internal/app/report/filter"
	"prazo/internal/core/shop"
)

// A Reach is how much of the plan is in sight. Its zero value is all of it.
type Reach shop.Time

// The reaches.
const (
	Whole   Reach = 0
	OneDay        = Reach(shop.Day)
	OneWeek       = Reach(shop.Week)
)

const shortestZoom = shop.Second

// whole leaves a little room before the first lot and after the last.
func (g *Gantt) whole() shop.Span {
	if dates, given := g.dates(); given {
		return dates
	}
	end := max(g.end, g.begin+shortestZoom)
	room := (end - g.begin) / 60
	return shop.Span{From: max(0, g.begin-2*room), To: end + room}
}

// inSight begins with the day of Now unless the view has been moved, and so moves on with Now.
func (g *Gantt) inSight(v *View) shop.Span {
	if v.Zoom.Length() > 0 {
		return v.Zoom
	}
	return g.stretch(v.Reach, g.problem.Settings.Now)
}

// stretch begins with the first day that has work left at a time, and is the whole plan where that is hardly longer.
func (g *Gantt) stretch(r Reach, at shop.Time) shop.Span {
	s, whole := g.problem.Settings, g.whole()
	if r == Whole || !s.Dated() || whole.Length() <= shop.Time(r)*8/7 {
		return whole
	}
	from := filter.DayOf(s, min(whole.To-1, g.closed().after(max(at, whole.From)))).From
	return shop.Span{From: from, To: from + shop.Time(r)}
}

// anchor is the time that stays in sight when the scale changes: the picked bar's, or else Now, or else the left edge.
func (f Frame) anchor() shop.Time {
	if lot := f.view.Picked; lot != nil && f.bars[*lot].MachineSpan().Within(f.Span).Length() > 0 {
		return max(f.From, f.bars[*lot].SetupStart)
	}
	if now := f.problem.Settings.Now; now < f.To {
		return max(f.From, now)
	}
	return f.From
}

// SetReach shows a day, a week or all.
func (f Frame) SetReach(r Reach) {
	f.view.Reach, f.view.Zoom = r, f.stretch(r, f.anchor())
	if f.view.Zoom == f.stretch(r, f.problem.Settings.Now) {
		f.view.Zoom = shop.Span{}
	}
}

// GoToNow keeps the scale.
func (f Frame) GoToNow() {
	if f.view.Reach != Whole {
		f.view.Zoom = shop.Span{}
	} else if f.view.Zoom.Length() > 0 {
		f.lookFrom(f.problem.Settings.Now)
	}
}

// Turn goes on by a day, a week or most of what is in sight, or back. Days that are closed are passed over.
func (f Frame) Turn(back bool) {
	reach, by := shop.Time(f.view.Reach), float32(-0.8)
	if back {
		reach, by = -reach, -by
	}
	if reach == 0 || f.Span == f.whole() {
		f.Pan(by*f.area.Width(), 0)
		return
	}
	at := f.From + reach
	if closed, found := f.closed().last(at); back && found && closed.To >= at+shop.Day {
		at = closed.From - 1
	}
	f.view.Zoom = f.stretch(f.view.Reach, at)
}

// ZoomAt magnifies by a factor, and keeps the time under x in its place.
func (f Frame) ZoomAt(x, factor float32) {
	length := max(shortestZoom, shop.Time(float64(f.shown().Length())/float64(factor)))
	f.view.Reach = Whole
	if length >= f.shownOf(f.whole()).Length() {
		f.view.Zoom = shop.Span{}
		return
	}
	share := float64((x - f.area.Left) / f.area.Width())
	f.look(f.shown().From+f.length(x-f.area.Left)-shop.Time(share*float64(length)), length)
}

// Zoom is ZoomAt the picked bar or Now, if either is in sight, and else at the middle.
func (f Frame) Zoom(factor float32) {
	if at := f.anchor(); at > f.From || at == f.problem.Settings.Now {
		f.ZoomAt(f.x(at), factor)
	} else {
		f.ZoomAt((f.area.Left+f.area.Right)/2, factor)
	}
}

// Pan moves the chart along with the pointer.
func (f Frame) Pan(dx, dy float32) {
	f.view.Scroll -= dy
	if dx != 0 && f.Span != f.whole() {
		f.look(f.shown().From-f.length(dx), f.shown().Length())
	}
}

func (f Frame) shownOf(span shop.Span) shop.Span {
	return shop.Span{From: f.folds.shown(span.From), To: f.folds.shown(span.To)}
}

// look takes time as it is shown. It goes no further out of the plan than the view already is.
func (f Frame) look(from, length shop.Time) {
	limits := f.shownOf(shop.Span{From: min(f.From, f.whole().From), To: max(f.To, f.whole().To)})
	from = max(limits.From, min(from, limits.To-length))
	f.view.Zoom = shop.Span{From: f.folds.real(from), To: f.folds.real(from + length)}
}

// lookFrom brings a time to near the left edge.
func (f Frame) lookFrom(t shop.Time) {
	if f.view.Reach != Whole {
		f.view.Zoom = f.stretch(f.view.Reach, t)
	}
	if length := f.shown().Length(); f.view.Reach == Whole || t < f.view.Zoom.From {
		f.look(f.folds.shown(t)-length/10, length)
	}
}

// fit shows a span, with a little room on either side.
func (f Frame) fit(span shop.Span) {
	shown := f.shownOf(span)
	room := max(shortestZoom, shown.Length()/25)
	f.view.Reach, f.view.Zoom = Whole, shop.Span{From: f.folds.real(shown.From - room), To: f.folds.real(shown.To + room)}
}

// FitPaths shows all the lots of some orders or pooled products, and a due date unless that would crowd them.
func (f Frame) FitPaths(paths []int) {
	all := extent{}
	for _, path := range paths {
		for _, lot := range f.paths[path] {
			all.add(&f.bars[lot])
		}
	}
	if all.count == 0 {
		return
	}
	if _, dated := f.dates(); !dated && !f.problem.SizesLots() && len(paths) == 1 {
		due, reach := f.orders[paths[0]].Due, all.Length()
		if all.From-reach <= due && due <= all.To+reach {
			all.Span = shop.Span{From: min(all.From, due), To: max(all.To, due)}
		}
	}
	f.fit(all.Span)
	f.view.Scroll = 0
}

// FitFiltered leaves the view as it is if it has some of the many bars that a filter keeps. Otherwise it shows them all.
func (f Frame) FitFiltered() {
	const few = 60
	all, seen := extent{}, false
	for i := range f.lotCount {
		b := &f.bars[i]
		all.add(b)
		seen = seen || b.row != noRow && b.MachineSpan().Within(f.Span).Length() > 0
	}
	if _, dated := f.dates(); dated {
		f.view.Reach, f.view.Zoom = Whole, shop.Span{}
	} else if all.count > 0 && (all.count <= few || !seen) {
		f.fit(all.Span)
	}
}

// An extent is the time that some bars take, of those that have a row.
type extent struct {
	shop.Span
	count int
}

func (e *extent) add(b *bar) {
	switch {
	case b.row == noRow:
		return
	case e.count == 0:
		e.Span = b.MachineSpan()
	}
	e.From = min(e.From, b.SetupStart)
	e.To = max(e.To, b.End)
	e.count = e.count + 1
}
