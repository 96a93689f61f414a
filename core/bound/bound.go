// Package bound computes quick lower bounds: values that no plan can beat. They come from two relaxations.
//
// The first gives each order line the shop to itself, which yields heads, ends and tails (relaxation.go). The second takes a
// group of machines, tools or people, keeps only the work that can go nowhere else, and lets that work be split and
// interrupted freely (groups.go). The bounds for each objective combine the two (bound.go, lateness.go, machine_time.go).
//
// The packages lagrange and milp find stronger bounds at more cost, and the package periods bounds lot sizing.
package bound

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Of returns a lower bound on an instance's objective.
func Of(inst *work.Instance) shop.Cost { return NewScale(inst).RoundUp(unroundedBound(inst)) }

// FinishesAlone returns, by line, the earliest that the line's lots and their lags could end if it had the shop to itself.
func FinishesAlone(inst *work.Instance) []shop.Time { return Relax(inst).lineFinishes() }

// lineFinishes is the critical path bound on each line's finish.
func (r *Relaxation) lineFinishes() []shop.Time {
	finishes := make([]shop.Time, len(r.Lines))
	for i, end := range r.Ends {
		op := &r.Operations[i]
		finishes[op.Line] = max(finishes[op.Line], end+op.Tail) // op.Tail is only the lag after this operation, unlike r.Tails.
	}
	return finishes
}

// unroundedBound chooses the bound that suits the instance's objective.
// Tardiness, earliness plus tardiness, and total cost all take the last line: a bound on their lateness, plus one on the rest.
func unroundedBound(inst *work.Instance) shop.Cost {
	r := Relax(inst)
	switch inst.Settings.Objective {
	case shop.Makespan:
		return inst.Settings.Cost(r.makespanBound())
	case shop.MachineTime:
		return inst.Settings.Cost(r.leastMachineTime(r.operationsAndMachineCount()))
	case shop.LateOrders:
		return shop.Cost(r.lateOrdersBound())
	}
	return shop.Cost(r.tardinessBound()/float64(inst.Settings.TimeUnit) + r.NonLatenessCost())
}

// makespanBound is the larger of the critical path bound and the head-body-tail bound of each resource group:
//
//	makespan ≥ least head + total work ÷ number of resources + least tail
//
// Where resources close, the first two terms become the time by which the group has been open for that much work.
func (r *Relaxation) makespanBound() shop.Time {
	bound := r.LastStockArrival
	for _, finish := range r.lineFinishes() {
		bound = max(bound, finish)
	}
	for _, group := range r.resourceGroups() {
		leastTail := shop.Never
		for _, op := range group.ops {
			leastTail = min(leastTail, r.Tails[op])
		}
		bound = max(bound, group.finishTime(r.leastWork(group))+leastTail)
	}
	return bound
}
