package export

import (
	"cmp"
	"slices"

	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// legibleBar is the width, in a picture's points, at which a bar has room for an order's number.
const legibleBar = 32

// A printedGantt is that of a PDF or a picture, which can be cut into stretches of time.
type printedGantt struct {
	outcome
	whole     *draw.Gantt
	colouring draw.Colouring
	lots      []plan.Lot // those that the filter keeps
}

// printedGantt colours orders while they can be told apart, and otherwise shows which are late.
func (r outcome) printedGantt() printedGantt {
	const mostOrderColours = 60
	c := printedGantt{
		outcome:   r,
		whole:     draw.NewGantt(r.p, r.Plan, r.Measures),
		colouring: draw.ByOrder,
		lots:      r.keptLots(),
	}
	if r.ByOrder {
		c.whole = c.whole.ByOrder()
	}
	switch {
	case r.p.SizesLots():
		c.colouring = draw.ByProduct
	case r.p.HasDueDates() && (r.ByOrder || len(r.p.Orders) > mostOrderColours):
		c.colouring = draw.ByLateness
	}
	return c
}

func (c printedGantt) all() *draw.Gantt { return c.whole.Only(c.only) }

func (c printedGantt) of(stretch shop.Span) *draw.Gantt {
	return c.whole.Only(c.during(filter.Between(c.p.Settings, stretch)))
}

func (c printedGantt) hasDates() bool { return c.Filter.Dates != filter.Dates{} }

// stretches are the longest in which bars can be read at p's width, and have work. They are nil if the uncut chart can be.
// A week is what people plan by, so it gives way to days only where hardly a bar would have a name.
func (c printedGantt) stretches(p *draw.Picture) []shop.Span {
	units := c.units(shop.Week)
	if len(units) == 0 || c.all().TypicalBar(p) >= legibleBar {
		return nil
	}
	typical := func(spans []shop.Span) float32 { return c.of(slices.MaxFunc(spans, byLength)).TypicalBar(p) }
	for size := len(units); size > 1; size = (size + 1) / 2 {
		if spans := joined(units, size); typical(spans) >= legibleBar {
			return spans
		}
	}
	if typical(units) < legibleBar/2 {
		return c.units(shop.Day)
	}
	return units
}

func byLength(a, b shop.Span) int { return cmp.Compare(a.Length(), b.Length()) }

// units are the weeks or days that have work, or else the periods or some round lengths of time.
func (c printedGantt) units(length shop.Time) (units []shop.Span) {
	const mostUnits = 32
	s, all := c.p.Settings, plan.Buckets(c.p, c.Plan, mostUnits)
	work := shop.Span{From: c.Plan.Makespan()}
	for _, l := range c.lots {
		work = shop.Span{From: min(work.From, max(s.Now, l.SetupStart)), To: max(work.To, l.End)}
	}
	if s.Dated() && !c.p.SizesLots() {
		all = nil
		days := shop.Span{From: filter.DayOf(s, work.From).From, To: filter.DayOf(s, work.To-1).To}
		for from := filter.WeekOf(s, work.From).From; from < work.To; from += length {
			all = append(all, days.Within(shop.Span{From: from, To: from + length}))
		}
	}
	for _, span := range all {
		span = c.only.Within(span)
		if span.Length() > 0 && slices.ContainsFunc(c.lots, func(l plan.Lot) bool { return l.SetupStart < span.To && l.End > span.From }) {
			units = append(units, span)
		}
	}
	return units
}

func joined(units []shop.Span, size int) (spans []shop.Span) {
	for some := range slices.Chunk(units, size) {
		spans = append(spans, shop.Span{From: some[0].From, To: some[len(some)-1].To})
	}
	return spans
}
