package general

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A strain is how far a watched task is from where it should be.
type strain struct {
	pinOverrun           shop.Time // of a fixed task past its start, or some for one that is stuck
	moved, changePenalty shop.Time // 1 if it differs from the earlier plan, and the plan.Upset of that; times for the journal's sake
}

// restrain brings a watched task's strain up to date, given its end.
func (s *state) restrain(x int32, end shop.Time) {
	n := &s.ops[x]
	var is strain
	switch {
	case s.timings != nil && s.timings[x].Unschedulable:
		is.pinOverrun = shop.Day
	case !s.Operations[x].FixedStart:
	case s.timings != nil:
		is.pinOverrun = s.timings[x].Ready - n.release
	default:
		is.pinOverrun = s.readyBefore(x, len(n.way.Requests)) - n.release
	}
	// Where earliness counts, a task's end is only known once it has been delayed.
	if s.earlier != nil {
		if was := &s.earlier.lots[x]; int(s.machine(x)) != was.machine || end > was.end || end < was.end && s.delays == nil {
			is.moved = 1
		}
	}
	if was := &s.strains[x]; is.pinOverrun != was.pinOverrun || is.moved != was.moved {
		s.pinOverrun = s.pinOverrun + is.pinOverrun - was.pinOverrun
		s.moved = s.moved + is.moved - was.moved
		s.set(&was.pinOverrun, is.pinOverrun)
		s.set(&was.moved, is.moved)
	}
}

func (s *state) felt() float64 {
	return plan.ChangePenalty(s.changePenalty).Escalated(len(s.Operations))
}

// pinPrice makes a missed pin outweigh nearly anything.
func (s *state) pinPrice() float64 { return float64(8 + 2*len(s.ByOrder)) }

// strainEnergy counts a lot that only ends at another time for very little.
func (s *state) strainEnergy() float64 {
	energy := s.meanDuration * (float64(s.moved)/200 + plan.ChangeCostInLots*s.felt()/float64(plan.MaxChangePenalty))
	if s.pinOverrun > 0 {
		energy += s.pinPrice() * (float64(s.pinOverrun) + s.meanDuration)
	}
	return energy
}
