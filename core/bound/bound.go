// Package bound gives quick values that no plan can beat. They come from two relaxations:
// each line alone in the shop, and each pool of machines, tools or people with only the work that must go to it.
package bound

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Of is a lower bound on the floor's objective.
func Of(inst *work.Instance) shop.Cost { return NewGauge(inst).RoundUp(unrounded(inst)) }

// Alone is, by line, the earliest that its lots and their Waits could be through with the shop to itself.
func Alone(inst *work.Instance) []shop.Time { return Relax(inst).finishes() }

func (r *Relaxation) finishes() []shop.Time {
	finishes := make([]shop.Time, len(r.Lines))
	for i, end := range r.Ends {
		op := &r.Operations[i]
		finishes[op.Line] = max(finishes[op.Line], end+op.Tail)
	}
	return finishes
}

func unrounded(inst *work.Instance) shop.Cost {
	r := Relax(inst)
	switch inst.Settings.Objective {
	case shop.Makespan:
		return inst.Settings.Cost(r.makespan())
	case shop.MachineTime:
		return inst.Settings.Cost(r.machineTime(r.everything()))
	case shop.LateOrders:
		return shop.Cost(r.lateOrders())
	}
	return shop.Cost(r.tardiness()/float64(inst.Settings.TimeUnit) + r.BesideLateness())
}

func (r *Relaxation) makespan() shop.Time {
	bound := r.LastStockArrival
	for _, finish := range r.finishes() {
		bound = max(bound, finish)
	}
	for _, p := range r.pools() {
		tail := shop.Never
		for _, op := range p.tasks {
			tail = min(tail, r.Tails[op])
		}
		bound = max(bound, p.finish(r.work(p))+tail)
	}
	return bound
}
