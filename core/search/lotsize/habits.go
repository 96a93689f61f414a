package lotsize

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// earlierPlan are what followed what on each machine in an earlier plan. They stand in for plan.Compare, which is too slow for a move.
type earlierPlan struct {
	follows map[[2]*periodic.Mode]bool
	kept    []plan.ChangePenalty // by machine: that of cutting all its earlier lots anew
	price   float64              // of a unit of upset, in the units of a score's value
}

// newHabits takes them from the repaired plan, whose changes could not be helped.
func newHabits(inst *periodic.Instance, repaired plan.Plan, queues [][]campaign) *earlierPlan {
	h := &earlierPlan{follows: map[[2]*periodic.Mode]bool{}, price: float64(plan.ChangePenaltyPrice(inst.Problem, plan.Measure(inst.Problem, repaired))) * float64(inst.Settings.TimeUnit)}
	if inst.Settings.Stability == shop.Strict { // only demand that would be short is worth a change
		h.price = float64(shop.Horizon)
	}
	for _, queue := range queues {
		h.kept = append(h.kept, recutting(inst.Problem, queue))
	}
	pinned := repaired.Pinned(inst.Problem)
	for _, queue := range repaired.ByMachine(inst.Problem) {
		var previous *periodic.Mode
		for _, i := range queue {
			if l := repaired.Lots[i]; pinned[i] == plan.NoPin {
				mode := inst.ModeOf(l.Product, l.Step, l.Machine)
				h.follows[[2]*periodic.Mode{previous, mode}], previous = true, mode
			}
		}
	}
	return h
}

// recutting is the upset of giving a queue's kept lots other sizes, which is less than that of another sequence.
func recutting(p *shop.Problem, queue []campaign) (upset plan.ChangePenalty) {
	for i := range queue {
		if queue[i].kept {
			upset += plan.ChangePenaltyAt(p, queue[i].notBefore) / 4
		}
	}
	return upset
}

// upset is that of a queue's campaigns that follow another than before, and of the earlier lots that it no longer keeps.
func (h *earlierPlan) upset(p *shop.Problem, machine int, queue []campaign) plan.ChangePenalty {
	upset := max(0, h.kept[machine]-recutting(p, queue))
	var previous *periodic.Mode
	for _, c := range queue {
		if c.Mode != previous && !h.follows[[2]*periodic.Mode{previous, c.Mode}] {
			upset += plan.ChangePenaltyAt(p, c.start)
		}
		previous = c.Mode
	}
	return upset
}
