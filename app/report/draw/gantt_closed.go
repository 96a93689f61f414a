package draw

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// findClosed is the time in which no machine or crew on show works its shifts.
func (g *Gantt) findClosed() (closed folds) {
	const longest, shortestFold = 5 * 52 * shop.Week, 2 * shop.Hour // beyond that, shifts are too fine to see
	all := shop.Span{From: g.begin - shop.Week, To: min(g.end+2*shop.Week, g.begin+longest)}
	var open []shop.Span
	for _, hours := range g.shiftsOnShow() {
		open = slices.AppendSeq(open, hours.Open(all))
	}
	if len(open) == 0 {
		return nil
	}
	slices.SortFunc(open, func(a, b shop.Span) int { return cmp.Compare(a.From, b.From) })
	from := all.From
	for _, span := range append(open, shop.Span{From: all.To}) {
		if span.From-from >= shortestFold {
			closed = closed.with(shop.Span{From: from, To: span.From})
		}
		from = max(from, span.To)
	}
	return closed
}

// shiftsOnShow lists each only once. Those that go round the clock do not count while they are few,
// or one furnace would keep the whole shop's nights from being folded.
func (g *Gantt) shiftsOnShow() []shop.Hours {
	const fewOf = 5
	var byDay, allDay []shop.Hours
	rows, roundTheClock := 0, 0
	for _, r := range g.rows {
		if r.kind == placeRow && r.resource.Kind == shop.ToolKind || r.continued {
			continue
		}
		hours, alike := g.hours[r.hours], &byDay
		rows++
		if (shop.Hours{Week: hours.Week}).OpenTime(shop.Span{To: shop.Week}) >= 5*shop.Day {
			roundTheClock, alike = roundTheClock+1, &allDay
		}
		if !slices.ContainsFunc(*alike, hours.Equal) {
			*alike = append(*alike, hours)
		}
	}
	if roundTheClock*fewOf <= rows {
		return byDay
	}
	return append(byDay, allDay...)
}

// markFolds stripes them on the axis, so that nobody takes a weekend for an hour.
func (p *Picture) markFolds(sc scale) {
	for _, f := range sc.folds {
		if f.To > sc.From && f.From < sc.To {
			p.hatch(Rect{Left: sc.x(f.From), Top: sc.area.Top - 7, Right: sc.x(f.To), Bottom: sc.area.Top - 1}, p.Palette.Closed, p.Palette.Muted)
		}
	}
}
