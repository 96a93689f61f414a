// Package lagrange tightens the lower bound for the objectives that depend on due dates, by two Lagrangian relaxations.
//
// The capacity relaxation (capacity*.go) puts prices on the time of machines, tools and people, and so accounts for queues.
// The sequencing relaxation (sequencing*.go) gives a prize for each operation in a machine's sequence, and so accounts for
// changeovers. Both find their multipliers by subgradient ascent (ascent.go), in phases: the first phase has a coarse
// grid of time, and each later phase has a grid that is twice as fine.
package lagrange

import (
	"context"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// effortUnit is roughly how long one unit of effort takes. Effort is counted in such units and not by the clock, so that a busy
// computer gives the same bound as an idle one.
const effortUnit = 3 * time.Nanosecond

// maxRounds limits the subgradient steps of one phase. It is a rule of thumb for when the multipliers have long settled.
const maxRounds = 300

// roundingMargin is the relative amount by which sums are made pessimistic, so that floating-point error cannot make a bound
// too high.
const roundingMargin = 1e-9

// sequencingTenths is how many tenths of the effort the sequencing relaxation may use. The capacity relaxation gets whatever is
// left, which is nearly all where the sequencing relaxation does not apply. It is a rule of thumb.
const sequencingTenths = 9

// Tightens reports whether Tighten can do anything for an objective.
func Tightens(o shop.Objective) bool {
	return o != shop.Makespan && o != shop.MachineTime
}

// Tighten works on the bound for about the given processor time at most, or until the context ends. It calls onHigherBound
// with each higher bound. The function bestMeasures returns the measures of the best plan so far. They only steer the work,
// and the bounds are valid whatever they are.
func Tighten(ctx context.Context, inst *work.Instance, effort time.Duration, bestMeasures func() plan.Measures, onHigherBound func(shop.Cost)) {
	if !Tightens(inst.Settings.Objective) || len(inst.Operations) == 0 || ctx.Err() != nil {
		return
	}
	t := newTightening(inst, bestMeasures, onHigherBound)
	t.raiseBound(t.penaltyAlone)
	if t.isProven() {
		return
	}
	effortLeft := int(max(0, effort) / effortUnit)
	effortLeft -= t.relaxSequencing(ctx, effortLeft*sequencingTenths/10)
	if ctx.Err() == nil && !t.isProven() {
		t.relaxCapacity(ctx, effortLeft)
	}
}

// A tightening is the state that the two relaxations share. Both bound the sum of the orders' penalties for lateness.
// Some plan that minimises that sum has all its times at multiples of the resolution, so only those times are considered.
type tightening struct {
	*bound.Relaxation
	scale         bound.Scale
	penalties     []penalty // by order
	resolution    shop.Time
	penaltyAlone  float64   // the sum of the penalties if each order had the shop to itself
	otherCost     float64   // the cost of earliness or of machines that no plan can avoid
	proven        shop.Cost // the highest bound so far
	bestMeasures  func() plan.Measures
	onHigherBound func(shop.Cost)
}

func newTightening(inst *work.Instance, bestMeasures func() plan.Measures, onHigherBound func(shop.Cost)) *tightening {
	t := &tightening{Relaxation: bound.Relax(inst), scale: bound.NewScale(inst), bestMeasures: bestMeasures, onHigherBound: onHigherBound}
	t.resolution = t.scale.Resolution()
	t.penalties = newPenalties(t.Relaxation)
	t.otherCost = t.NonLatenessCost()
	for _, p := range t.penalties {
		t.penaltyAlone += p.leastCost()
	}
	return t
}

// target is the value that the ascent aims at: the best plan's, without the costs that the relaxations leave out.
func (t *tightening) target() float64 { return float64(t.bestMeasures().Value) - t.otherCost }

// beatsOrdersAlone reports whether a bound on the penalties is above that with each order alone, by more than rounding.
// Only then has a relaxation found that orders delay each other.
func (t *tightening) beatsOrdersAlone(penalties float64) bool {
	const relativeError = 1e-6
	return penalties > t.penaltyAlone*(1+relativeError)
}

// raiseBound converts a bound on the penalties to one on the objective, and passes it on if it is the highest so far.
func (t *tightening) raiseBound(penalties float64) {
	if value := t.scale.RoundUp(shop.Cost(penalties + t.otherCost)); t.proven.Below(value) {
		t.proven = value
		t.onHigherBound(value)
	}
}

// isProven reports whether the bound has reached the best plan, which is then optimal.
func (t *tightening) isProven() bool { return !t.proven.Below(t.bestMeasures().Value) }
