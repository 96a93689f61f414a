package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A strain is how far a watched task is from where it should be.
type strain struct {
	overrun           shop.Time // of a fixed task past its start, or some for one that is stuck
	moved, reassigned shop.Time // 1 if it differs from the earlier plan, and if it is on another machine; times for the journal's sake
}

// restrain brings a watched task's strain up to date, given its end.
func (s *state) restrain(x int32, end shop.Time) {
	n := &s.nodes[x]
	var is strain
	switch {
	case s.timings != nil && s.timings[x].Stuck:
		is.overrun = shop.Day
	case !s.Tasks[x].Fixed:
	case s.timings != nil:
		is.overrun = s.timings[x].Ready - n.release
	default:
		is.overrun = s.readyBefore(x, len(n.way.Claims)) - n.release
	}
	if s.earlier != nil {
		was := &s.earlier[x]
		if s.Leading(work.Choice{Task: int(x), Way: int(n.wayIndex)}).Way != was.Way {
			is.reassigned = 1
		}
		// Where earliness counts, a task's end is only known once it has been delayed.
		if is.reassigned == 1 || end > was.End || end < was.End && s.delays == nil {
			is.moved = 1
		}
	}
	if was := &s.strains[x]; is != *was {
		s.overrun, s.moved, s.reassigned = s.overrun+is.overrun-was.overrun, s.moved+is.moved-was.moved, s.reassigned+is.reassigned-was.reassigned
		s.set(&was.overrun, is.overrun)
		s.set(&was.moved, is.moved)
		s.set(&was.reassigned, is.reassigned)
	}
}

// pinPrice makes a missed pin outweigh nearly anything.
func (s *state) pinPrice() float64 { return float64(8 + 2*len(s.Jobs)) }

// strainEnergy counts a change to the earlier plan for a little.
func (s *state) strainEnergy() float64 {
	energy := s.typical * (float64(s.moved)/30 + float64(s.reassigned)/10)
	if s.overrun > 0 {
		energy += s.pinPrice() * (float64(s.overrun) + s.typical)
	}
	return energy
}
