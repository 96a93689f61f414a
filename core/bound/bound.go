// Package bound gives quick values that no plan can beat. They come from two relaxations:
// each line alone in the shop, and each pool of machines, tools or people with only the work that must go to it.
package bound

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Of is a lower bound on the floor's objective.
func Of(f *work.Instance) shop.Cost { return NewGauge(f).RoundUp(unrounded(f)) }

// Alone is, by line, the earliest that its lots and their Waits could be through with the shop to itself.
func Alone(f *work.Instance) []shop.Time { return Relax(f).finishes() }

func (r *Relaxation) finishes() []shop.Time {
	finishes := make([]shop.Time, len(r.Lines))
	for i, end := range r.Ends {
		task := &r.Operations[i]
		finishes[task.Line] = max(finishes[task.Line], end+task.Tail)
	}
	return finishes
}

func unrounded(f *work.Instance) shop.Cost {
	r := Relax(f)
	switch f.Settings.Objective {
	case shop.Makespan:
		return f.Settings.Cost(r.makespan())
	case shop.MachineTime:
		return f.Settings.Cost(r.machineTime(r.everything()))
	case shop.LateOrders:
		return shop.Cost(r.lateOrders())
	}
	return shop.Cost(r.tardiness()/float64(f.Settings.TimeUnit) + r.BesideLateness())
}

func (r *Relaxation) makespan() shop.Time {
	bound := r.LastStockArrival
	for _, finish := range r.finishes() {
		bound = max(bound, finish)
	}
	for _, p := range r.pools() {
		tail := shop.Never
		for _, task := range p.tasks {
			tail = min(tail, r.Tails[task])
		}
		bound = max(bound, p.finish(r.work(p))+tail)
	}
	return bound
}
