// Package bound gives quick values that no plan can beat. They come from two relaxations:
// each line alone in the shop, and each pool of machines, tools or people with only the work that must go to it.
package bound

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Of is a lower bound on the floor's objective.
func Of(inst *work.Instance) shop.Cost { return NewGauge(inst).RoundUp(unroundedBound(inst)) }

// Alone is, by line, the earliest that its lots and their Waits could be through with the shop to itself.
func Alone(inst *work.Instance) []shop.Time { return Relax(inst).lineFinishes() }

func (r *Relaxation) lineFinishes() []shop.Time {
	finishes := make([]shop.Time, len(r.Lines))
	for i, end := range r.Ends {
		op := &r.Operations[i]
		finishes[op.Line] = max(finishes[op.Line], end+op.Tail)
	}
	return finishes
}

func unroundedBound(inst *work.Instance) shop.Cost {
	r := Relax(inst)
	switch inst.Settings.Objective {
	case shop.Makespan:
		return inst.Settings.Cost(r.makespanBound())
	case shop.MachineTime:
		return inst.Settings.Cost(r.leastMachineTime(r.allOperations()))
	case shop.LateOrders:
		return shop.Cost(r.lateOrdersBound())
	}
	return shop.Cost(r.tardinessBound()/float64(inst.Settings.TimeUnit) + r.NonLatenessCost())
}

func (r *Relaxation) makespanBound() shop.Time {
	bound := r.LastStockArrival
	for _, finish := range r.lineFinishes() {
		bound = max(bound, finish)
	}
	for _, p := range r.resourceGroups() {
		tail := shop.Never
		for _, op := range p.ops {
			tail = min(tail, r.Tails[op])
		}
		bound = max(bound, p.finish(r.leastWork(p))+tail)
	}
	return bound
}
