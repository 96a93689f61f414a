// Package lagrange tightens the bound where due dates count, by two Lagrangian relaxations: prices on the time of
// machines, tools and people, which see queues, and prizes for the tasks in each machine's sequence, which see changeovers.
package lagrange

import (
	"context"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Effort is counted in steps of about this length, not by the clock, so that a busy computer gives the same bound.
const stepTime = 3 * time.Nanosecond

// maxRounds is where a stage's multipliers have long settled.
const maxRounds = 300

// roundingMargin is a share of a sum that is more than floats can have lost of it.
const roundingMargin = 1e-9

// Tightens reports whether Tighten knows an objective.
func Tightens(o shop.Objective) bool {
	return o != shop.Makespan && o != shop.MachineTime
}

// Tighten works on the bound for about so much processor time at most, or until the context ends, and tells prove of
// each higher one. Best gives the best plan so far, which only steers the work: the bounds hold whatever it says.
func Tighten(ctx context.Context, inst *work.Instance, effort time.Duration, best func() plan.Measures, prove func(shop.Cost)) {
	if !Tightens(inst.Settings.Objective) || len(inst.Operations) == 0 || ctx.Err() != nil {
		return
	}
	t := newTightening(inst, best, prove)
	if t.raise(t.penaltyAlone) {
		return
	}
	steps := int(max(0, effort) / stepTime)
	steps -= t.relaxSequencing(ctx, steps*9/10)
	if ctx.Err() == nil && t.proven.Below(best().Value) {
		t.relaxCapacity(ctx, steps)
	}
}

// A tightening is what the Lagrangian bounds share. They bound the penalties for lateness, which are least
// in some plan that has only multiples of the grain.
type tightening struct {
	*bound.Relaxation
	gauge        bound.Gauge
	penalties    []penalty // by order
	resolution   shop.Time
	penaltyAlone float64 // the penalties with each order alone in the shop
	otherCost    float64 // the cost of earliness or of machines that no plan can avoid
	proven       shop.Cost
	best         func() plan.Measures
	prove        func(shop.Cost)
}

func newTightening(inst *work.Instance, best func() plan.Measures, prove func(shop.Cost)) *tightening {
	t := &tightening{Relaxation: bound.Relax(inst), gauge: bound.NewGauge(inst), best: best, prove: prove}
	t.resolution, t.penalties, t.otherCost = t.gauge.Grain(), newPenalties(t.Relaxation), t.NonLatenessCost()
	for _, p := range t.penalties {
		t.penaltyAlone += p.least()
	}
	return t
}

func (t *tightening) target() float64 { return float64(t.best().Value) - t.otherCost }

// beatsOrdersAlone reports whether a bound on the penalties shows that orders are in each other's way.
func (t *tightening) beatsOrdersAlone(penalties float64) bool {
	return penalties > t.penaltyAlone*(1+1e-6)
}

// raise takes a bound on the penalties, and reports whether the best plan is now proven.
func (t *tightening) raise(penalties float64) bool {
	if value := t.gauge.RoundUp(shop.Cost(penalties + t.otherCost)); t.proven.Below(value) {
		t.proven = value
		t.prove(value)
	}
	return !t.proven.Below(t.best().Value)
}
