package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A score ranks solutions as plan.Measures.Beats ranks plans.
type score struct {
	overrun  shop.Time
	breach   shop.Time
	value    shop.Cost
	upset    shop.Cost // what its changes to the earlier plan must gain
	moved    shop.Time
	setup    shop.Time
	makespan shop.Time
	finishes float64
}

func (a score) beats(b score) bool {
	switch {
	case a.overrun != b.overrun:
		return a.overrun < b.overrun
	case a.breach != b.breach:
		return a.breach < b.breach
	case (a.value + a.upset).Below(b.value+b.upset) || (b.value + b.upset).Below(a.value+a.upset):
		return a.value+a.upset < b.value+b.upset
	case a.moved != b.moved:
		return a.moved < b.moved
	case a.setup != b.setup:
		return a.setup < b.setup
	case a.makespan != b.makespan:
		return a.makespan < b.makespan
	}
	return a.finishes < b.finishes
}

// ties reports whether two solutions are as good, whatever they disturb.
func (a score) ties(b score) bool {
	return a.overrun == b.overrun && a.breach == b.breach && !a.value.Below(b.value) && !b.value.Below(a.value)
}

func (s *state) makespan() shop.Time {
	end := s.LastStockArrival
	if s.timings != nil {
		for _, job := range s.ByOrder {
			for _, x := range job.Final {
				end = max(end, s.ops[x].end+s.Operations[x].Tail)
			}
		}
		return end
	}
	for m := range work.Slot(len(s.Machines)) {
		last, _ := s.gap(m, s.none)
		end = max(end, s.ops[last].end)
	}
	return end
}

func (s *state) score() score {
	sc := score{overrun: s.pinOverrun, breach: s.breach, moved: s.moved, setup: s.setup, makespan: s.makespan(), finishes: s.finishes}
	if s.earlier != nil {
		sc.upset = s.earlier.price * shop.Cost(s.felt())
	}
	switch s.Settings.Objective {
	case shop.Makespan:
		sc.value = s.Settings.Cost(sc.makespan)
	case shop.MachineTime:
		sc.value = s.Settings.Cost(s.setup + s.run)
	case shop.LateOrders:
		sc.value = shop.Cost(s.weighted)
	default:
		sc.value = shop.Cost((s.weighted + s.earliness + s.spent) / float64(s.Settings.TimeUnit))
	}
	return sc
}
