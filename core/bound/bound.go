// Package bound gives quick values that no plan can beat. They come from two relaxations:
// each line alone in the shop, and each pool of machines with only the work that must go to it.
package bound

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Of is a lower bound on the floor's objective.
func Of(f *work.Floor) shop.Cost { return NewGauge(f).RoundUp(unrounded(f)) }

// Alone is, by line, the earliest that it could be finished with the shop to itself.
func Alone(f *work.Floor) []shop.Time {
	finishes := make([]shop.Time, len(f.Lines))
	for i, end := range Relax(f).Ends {
		finishes[f.Tasks[i].Line] = end
	}
	return finishes
}

func unrounded(f *work.Floor) shop.Cost {
	r := Relax(f)
	switch f.Settings.Objective {
	case shop.Makespan:
		return f.Settings.Cost(r.makespan())
	case shop.MachineTime:
		return f.Settings.Cost(r.work(r.everything()))
	case shop.LateOrders:
		return shop.Cost(r.lateOrders())
	}
	return shop.Cost((r.tardiness() + r.StockedEarliness()) / float64(f.Settings.Unit))
}

func (r *Relaxation) makespan() shop.Time {
	var bound shop.Time
	for _, end := range r.Ends {
		bound = max(bound, end)
	}
	for _, p := range r.pools() {
		tail := shop.Never
		for _, task := range p.tasks {
			tail = min(tail, r.Tails[task])
		}
		bound = max(bound, r.finish(p, r.work(p))+tail)
	}
	return bound
}
