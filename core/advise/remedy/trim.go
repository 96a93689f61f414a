package remedy

import (
	"slices"
	"sort"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// trimmed reduces a remedy to what its plan uses: the overtime that is worked, or the latest delivery that is early enough.
// The problem p lacks the remedy, and the outcome was planned with the whole remedy. The remedy stays whole if it is of
// another kind, if its plan uses none of it, or if the plan would be any worse with less.
func (r Remedy) trimmed(p *shop.Problem, outcome Outcome) Trial {
	untrimmed := Trial{Remedy: r, Outcome: outcome}
	smaller := r
	switch r.Kind {
	case Overtime:
		smaller.Spans = slices.DeleteFunc(slices.Clone(r.Spans), func(span shop.Span) bool { return !r.isWorked(span, outcome.Plan) })
		if len(smaller.Spans) == 0 {
			return untrimmed
		}
	case Material:
		smaller.By = r.latestDelivery(p, outcome)
	default:
		return untrimmed
	}
	if same, suffices := smaller.reproduces(p, outcome); suffices {
		return Trial{Remedy: smaller, Outcome: same}
	}
	return untrimmed
}

// reproduces reports whether an outcome's plan stays valid and just as good with this remedy, in place of the larger remedy that
// the plan was made for. The problem p has neither remedy. It also returns the plan's outcome with this remedy.
func (r Remedy) reproduces(p *shop.Problem, outcome Outcome) (Outcome, bool) {
	other, valid := checkedOutcome(r.AppliedTo(p), outcome.Plan)
	return other, valid && other.Measures.Short == outcome.Measures.Short && other.Measures.Value == outcome.Measures.Value
}

// isWorked reports whether a plan has a lot, during a span, on one of the remedy's machines or with one of its crews.
func (r Remedy) isWorked(span shop.Span, pl plan.Plan) bool {
	isOfRemedy := func(unit plan.CrewUnit) bool { return slices.Contains(r.Crews, unit.Crew) }
	return slices.ContainsFunc(pl.Lots, func(lot plan.Lot) bool {
		overlaps := lot.MachineSpan().Within(span).Length() > 0
		return overlaps && (slices.Contains(r.Machines, lot.Machine) || slices.ContainsFunc(lot.CrewUnits, isOfRemedy))
	})
}

// latestDelivery finds, by bisection, the latest time at which the remedy's item can arrive without harming an outcome's plan.
func (r Remedy) latestDelivery(p *shop.Problem, outcome Outcome) shop.Time {
	times := r.candidateDeliveryTimes(p, outcome.Plan)
	firstTooLate := sort.Search(len(times), func(i int) bool {
		later := r
		later.By = times[i]
		_, suffices := later.reproduces(p, outcome)
		return !suffices
	})
	return times[max(0, firstTooLate-1)] // The first time is the remedy's own, for which the plan was made.
}

// candidateDeliveryTimes lists in order the remedy's own time and the later ones at which a plan may first need the item,
// up to its usual arrival. They are the starts of the lots, rounded down to whole days from Now if the shop has dates.
func (r Remedy) candidateDeliveryTimes(p *shop.Problem, pl plan.Plan) []shop.Time {
	times := []shop.Time{r.By}
	usual := r.UsualArrival(p)
	for _, lot := range pl.Lots {
		for _, start := range []shop.Time{lot.SetupStart, lot.Start} {
			if p.Settings.Dated() {
				start -= (start - p.Settings.Now) % shop.Day
			}
			if r.By < start && start < usual {
				times = append(times, start)
			}
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// UsualArrival is when the last delivery of the remedy's item that the orders need arrives in p, the problem without the remedy.
func (r Remedy) UsualArrival(p *shop.Problem) (last shop.Time) {
	for _, allocation := range p.Net().Allocations {
		if allocation.Item == r.Item {
			last = max(last, allocation.At)
		}
	}
	if r.Item.Bought {
		return last
	}
	// A product's receipts between two steps are not among the allocations, so all its receipts count, needed or not.
	for _, step := range p.Products[r.Item.Index].Steps {
		for _, receipt := range step.Receipts {
			last = max(last, receipt.At)
		}
	}
	return last
}
