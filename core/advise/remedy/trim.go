package remedy

import (
	"slices"
	"sort"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// trimmed asks for no more of a remedy than its plan uses. The problem is that without it.
func (r Remedy) trimmed(p *shop.Problem, o Outcome) Trial {
	same := func(less Remedy) (Outcome, bool) {
		other, fits := checkedOutcome(less.Applied(p), o.Plan)
		return other, fits && other.Measures.Short == o.Measures.Short && other.Measures.Value == o.Measures.Value
	}
	less := r
	switch r.Kind {
	case Overtime:
		less.Spans = slices.DeleteFunc(slices.Clone(r.Spans), func(s shop.Span) bool { return !r.isWorked(s, o.Plan) })
	case Material:
		needed := r.candidateDeliveryTimes(p, o)
		if k := sort.Search(len(needed), func(k int) bool {
			less.By = needed[k]
			_, fits := same(less)
			return !fits
		}); k > 0 {
			less.By = needed[k-1]
		}
	default:
		return Trial{Remedy: r, Outcome: o}
	}
	if other, fits := same(less); fits && (r.Kind != Overtime || len(less.Spans) > 0) {
		return Trial{Remedy: less, Outcome: other}
	}
	return Trial{Remedy: r, Outcome: o}
}

func (r Remedy) isWorked(span shop.Span, pl plan.Plan) bool {
	return slices.ContainsFunc(pl.Lots, func(l plan.Lot) bool {
		return l.MachineSpan().Within(span).Length() > 0 &&
			(slices.Contains(r.Machines, l.Machine) || slices.ContainsFunc(l.CrewUnits, func(place plan.CrewUnit) bool { return slices.Contains(r.Crews, place.Crew) }))
	})
}

// candidateDeliveryTimes are the times at which the plan may first need the item, before it would have come: whole days from now or,
// in a shop with no dates, whenever a lot begins.
func (r Remedy) candidateDeliveryTimes(p *shop.Problem, o Outcome) []shop.Time {
	times, usual := []shop.Time{r.By}, r.Usual(p)
	for _, l := range o.Plan.Lots {
		for _, t := range []shop.Time{l.SetupStart, l.Start} {
			if p.Settings.Dated() {
				t -= (t - p.Settings.Now) % shop.Day
			}
			if r.By < t && t < usual {
				times = append(times, t)
			}
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// Usual is when the last of a remedy's item that the orders need would be there without it.
func (r Remedy) Usual(p *shop.Problem) (last shop.Time) {
	for _, d := range p.Net().Allocations {
		if d.Item == r.Item {
			last = max(last, d.At)
		}
	}
	for s := 0; !r.Item.Bought && s < len(p.Products[r.Item.Index].Steps); s++ {
		for _, receipt := range p.Products[r.Item.Index].Steps[s].Receipts {
			last = max(last, receipt.At)
		}
	}
	return last
}
