package draw

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// findClosed is the time in which no row works its shifts. Rows that never close for the night or the weekend do not count,
// or one oven would keep the whole shop from being folded.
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

// shiftsOnShow lists each only once.
func (g *Gantt) shiftsOnShow() (all []shop.Hours) {
	for _, r := range g.rows {
		hours := g.hours[r.hours]
		if (shop.Hours{Week: hours.Week}).OpenTime(shop.Span{To: shop.Week}) < shop.Week && !slices.ContainsFunc(all, hours.Equal) {
			all = append(all, hours)
		}
	}
	return all
}

// markFolds stripes them on the axis, so that nobody takes a weekend for an hour.
func (p *Picture) markFolds(sc scale) {
	for _, f := range sc.folds {
		if f.To > sc.From && f.From < sc.To {
			p.hatch(Rect{sc.x(f.From), sc.area.Top - 7, sc.x(f.To), sc.area.Top - 1}, p.Palette.Closed, p.Palette.Muted)
		}
	}
}
