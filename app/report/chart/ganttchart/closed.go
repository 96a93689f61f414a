package ganttchart

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/chart"
	"prazo/internal/core/shop"
)

// findClosedTime returns the spans that can be folded, because no machine or crew in the chart is open in them.
// It looks a little beyond both ends of the plan, which the view may show. If nothing is ever open, it folds nothing.
func (g *Gantt) findClosedTime() (closed chart.Folds) {
	const (
		maxSearched = 5 * 52 * shop.Week // in a longer plan, shifts are too narrow to see anyway
		minFold     = 2 * shop.Hour      // shorter breaks are left as they are
	)
	searched := shop.Span{From: g.begin - shop.Week, To: min(g.end+2*shop.Week, g.begin+maxSearched)}
	var open []shop.Span
	for _, hours := range g.hoursThatPreventFolding() {
		open = slices.AppendSeq(open, hours.Open(searched))
	}
	if len(open) == 0 {
		return nil
	}
	slices.SortFunc(open, func(a, b shop.Span) int { return cmp.Compare(a.From, b.From) })
	open = append(open, shop.Span{From: searched.To}) // this ends the last closed span
	// The open spans of different resources overlap. closedFrom is the latest end so far, so a gap after it is closed for them all.
	closedFrom := searched.From
	for _, span := range open {
		if span.From-closedFrom >= minFold {
			closed = closed.Append(shop.Span{From: closedFrom, To: span.From})
		}
		closedFrom = max(closedFrom, span.To)
	}
	return closed
}

// hoursThatPreventFolding returns the distinct hours of the machines and crews in the chart. Hours that go round the clock are
// left out if at most a fifth of the rows have such hours. Otherwise one furnace would keep the whole shop's nights from being
// folded. Tools do not count, because they have no shifts, and a resource with several rows counts once.
func (g *Gantt) hoursThatPreventFolding() []shop.Hours {
	const roundTheClockWeek = 5 * shop.Day // the weekly open time from which a row counts as going round the clock
	var onShifts, roundTheClock []shop.Hours
	rows, roundTheClockRows := 0, 0
	for _, r := range g.rows {
		isTool := r.kind == unitRow && r.resource.Kind == shop.ToolKind
		if isTool || r.continued {
			continue
		}
		rows++
		hours := g.hours[r.hoursIndex]
		weeklyOpenTime := shop.Hours{Week: hours.Week}.OpenTime(shop.Span{To: shop.Week})
		if weeklyOpenTime >= roundTheClockWeek {
			roundTheClockRows++
			roundTheClock = appendDistinct(roundTheClock, hours)
		} else {
			onShifts = appendDistinct(onShifts, hours)
		}
	}
	if atMostAFifth := 5*roundTheClockRows <= rows; atMostAFifth {
		return onShifts
	}
	return append(onShifts, roundTheClock...)
}

// appendDistinct appends some hours to a list, unless the list has equal hours already.
func appendDistinct(list []shop.Hours, hours shop.Hours) []shop.Hours {
	if slices.ContainsFunc(list, hours.Equal) {
		return list
	}
	return append(list, hours)
}

// closedStrips returns, from left to right, the vertical strips of the bars' area in which some hours are closed.
// hoursIndex is an index into Gantt.hours. The result is cached for the other rows and bars of the frame.
func (pt *painter) closedStrips(hoursIndex int) []chart.Rect {
	strips, known := pt.closedByHours[hoursIndex]
	if !known {
		strips = pt.findClosedStrips(pt.hours[hoursIndex])
		pt.closedByHours[hoursIndex] = strips
	}
	return strips
}

// findClosedStrips returns, from left to right, the vertical strips of the bars' area in which some hours are closed.
// When days are too narrow to see shifts in, it ignores the shifts, and finds only downtime.
func (f Frame) findClosedStrips(hours shop.Hours) (strips []chart.Rect) {
	const minDayWidth = 4 // points
	if f.DurationOf(minDayWidth) > shop.Day {
		hours.Week = nil // open all week
	}
	closedFrom := f.From
	addStripUntil := func(t shop.Time) {
		if t > closedFrom {
			strips = append(strips, f.Area.WithX(f.X(closedFrom), f.X(t)))
		}
	}
	for open := range hours.Open(f.Span) {
		addStripUntil(open.From)
		closedFrom = open.To
	}
	addStripUntil(f.To)
	return strips
}
