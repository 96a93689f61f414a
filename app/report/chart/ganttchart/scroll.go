package ganttchart

import (
	"slices"

	"prazo/internal/core/shop"
)

// DragScrollbar scrolls the rows to follow a movement of the scroll bar's thumb by dy.
func (f Frame) DragScrollbar(dy float32) { f.view.Scroll += dy * f.contentHeight() / f.Area.Height() }

// ScrollPages scrolls down by a number of pages, or up if it is negative. One row stays in view from one page to the next.
func (f Frame) ScrollPages(pages float32) { f.view.Scroll += pages * (f.Area.Height() - f.rowHeight) }

// RevealPath brings the first lot of a path that is not hidden into view, and makes its row the second from the top.
// The scrolling may then be out of range, which the next Frame corrects.
func (f Frame) RevealPath(path int) {
	lots := f.paths[path].lots
	if i := slices.IndexFunc(lots, f.Shows); i >= 0 {
		f.RevealLot(lots[i])
		f.view.Scroll = float32(f.bars[lots[i]].row-1) * f.rowHeight
	}
}

// RevealLot moves the view, if it must, so that a lot's bar can be seen.
// A hidden lot has no row, so for such a lot the rows scroll to the top.
func (f Frame) RevealLot(lot int) {
	b := &f.bars[lot]
	if b.End <= f.From || b.SetupStart >= f.To {
		f.revealTime(b.SetupStart)
	}
	f.revealRow(b.row)
}

// revealRow scrolls just far enough for a row to be wholly in view.
func (f Frame) revealRow(i int) {
	strip := f.rowRect(i)
	f.view.Scroll += min(0, strip.Top-f.Area.Top) + max(0, strip.Bottom-f.Area.Bottom)
}

// revealTime moves the view, without zooming, so that a time is near its left edge. At the zoom level of a day or a week,
// the view begins on that time's day. Otherwise the time is a tenth of the way in.
func (f Frame) revealTime(t shop.Time) {
	if f.view.ZoomLevel != WholePlan {
		f.view.Zoom = f.spanAtLevel(f.view.ZoomLevel, t)
		if t >= f.view.Zoom.From {
			return
		}
		// The time lies on a closed day, which spanAtLevel has passed over.
	}
	length := f.FoldedSpan().Length()
	f.showFolded(f.Folds.Fold(t)-length/10, length)
}

// Pan moves the chart to the right and down by some points, as when it is dragged.
func (f Frame) Pan(dx, dy float32) {
	f.view.Scroll -= dy
	if dx != 0 && f.Span != f.wholeSpan() {
		f.showFolded(f.FoldedSpan().From-f.DurationOf(dx), f.FoldedSpan().Length())
	}
}

// GoToNow moves the view back to Now, and keeps its scale. There are three cases:
//   - At the level of a day or a week, it clears the span in Zoom, so that the view follows Now again.
//   - After a free zoom, the level is WholePlan but Zoom has a span. It pans that span until Now is in sight.
//   - With the whole plan in view, it does nothing.
func (f Frame) GoToNow() {
	if f.view.ZoomLevel != WholePlan {
		f.view.Zoom = shop.Span{}
	} else if isZoomedFreely := f.view.Zoom.Length() > 0; isZoomedFreely {
		f.revealTime(f.problem.Settings.Now)
	}
}

// StepInTime goes to the next day or week, or to the previous one if back is set, and passes over days that are closed.
// At any other zoom it moves by most of the time in view.
func (f Frame) StepInTime(back bool) {
	const shareOfView = 0.8
	// A zoom level's value is its length, a day or a week. dx is negative, because going forwards pans the chart to the
	// left.
	step := shop.Time(f.view.ZoomLevel)
	dx := -shareOfView * f.Area.Width()
	if back {
		step, dx = -step, -dx
	}
	// A view that the user has zoomed freely has the level WholePlan too. If all the plan is in view, Pan does nothing.
	if f.view.ZoomLevel == WholePlan || f.Span == f.wholeSpan() {
		f.Pan(dx, 0)
		return
	}
	target := f.From + step
	// spanAtLevel passes over closed days forwards, so going back must pass over them here.
	closed, found := f.closedTime().Last(target)
	isClosedAllDay := found && closed.To >= target+shop.Day
	if back && isClosedAllDay {
		target = closed.From - 1 // the last open instant before it
	}
	f.view.Zoom = f.spanAtLevel(f.view.ZoomLevel, target)
}
