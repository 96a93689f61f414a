package lotsize

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// An earlierPlan prices the changes to a plan that the search should stay close to. It approximates the real change
// penalty, because comparing two whole plans is too slow to do for every move.
type earlierPlan struct {
	successions   map[succession]bool  // which modes followed each other on a machine
	resizePenalty []plan.ChangePenalty // by machine: the penalty for resizing all its earlier lots
	price         float64              // of one unit of penalty, in the unit of score.value
}

// A succession is a mode and the one before it on its machine, which is nil at the machine's start.
type succession struct{ previous, next *periodic.Mode }

// newEarlierPlan makes the repaired plan the one to stay close to, so that changes which the repair could not avoid are not
// charged. The queues are the solution from which the repaired plan was made. Pinned lots are left out, as they are from queues.
func newEarlierPlan(inst *periodic.Instance, repaired plan.Plan, queues [][]campaign) *earlierPlan {
	price := plan.ChangePenaltyPrice(inst.Problem, plan.Measure(inst.Problem, repaired))
	// The price is a shop.Cost, which is in the planner's unit of time, whereas scores are in the unit of shop.Time.
	e := &earlierPlan{successions: map[succession]bool{}, price: float64(price) * float64(inst.Settings.TimeUnit)}
	if inst.Settings.Stability == shop.Strict { // Only demand that would otherwise be short is worth a change.
		e.price = float64(shop.Horizon)
	}
	for _, queue := range queues {
		e.resizePenalty = append(e.resizePenalty, penaltyToResize(inst.Problem, queue))
	}
	pinOfLot := repaired.LotPinIndexes(inst.Problem)
	for _, queue := range repaired.ByMachine(inst.Problem) {
		var previous *periodic.Mode
		for _, i := range queue {
			if l := repaired.Lots[i]; pinOfLot[i] == plan.NoPin {
				mode := inst.ModeOf(l.Product, l.Step, l.Machine)
				e.successions[succession{previous: previous, next: mode}] = true
				previous = mode
			}
		}
	}
	return e
}

// penaltyToResize is the penalty for giving other sizes to all the earlier lots that a queue still has.
func penaltyToResize(p *shop.Problem, queue []campaign) (penalty plan.ChangePenalty) {
	const resizesPerChange = 4 // Resizing this many lots costs as much as changing one lot's place in the sequence.
	for i := range queue {
		if queue[i].isEarlierLot {
			penalty += plan.ChangePenaltyAt(p, queue[i].notBefore) / resizesPerChange
		}
	}
	return penalty
}

// changePenalty is the penalty of one machine's queue. It charges the earlier lots that the queue no longer keeps,
// and each campaign that follows a mode which it never followed in the earlier plan.
func (e *earlierPlan) changePenalty(p *shop.Problem, machine int, queue []campaign) plan.ChangePenalty {
	// The difference is the penalty of the earlier lots that are gone. A lot that a swap brings from another machine earns no credit.
	penalty := max(0, e.resizePenalty[machine]-penaltyToResize(p, queue))
	var previous *periodic.Mode
	for _, c := range queue {
		if c.Mode != previous && !e.successions[succession{previous: previous, next: c.Mode}] {
			penalty += plan.ChangePenaltyAt(p, c.start)
		}
		previous = c.Mode
	}
	return penalty
}
