package bound

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Gauge converts between a floor's times and a model's numbers. Models reckon in working time,
// so all machines must share one clock. No lateness or earliness is larger in working time than
// on the wall clock, so a model's bound holds for the plan too.
type Gauge struct {
	f     *work.Floor
	grain shop.Time
	tick  shop.Time // a model's 1
}

// NewGauge keeps a model's numbers whole where it can, and in any case of a size that solvers like.
func NewGauge(f *work.Floor) Gauge {
	var mean shop.Time
	for i := range f.Tasks {
		mean += f.Tasks[i].Mean() / shop.Time(len(f.Tasks))
	}
	g := Gauge{f: f, grain: f.Grain()}
	if g.tick = g.grain; mean > 1000*g.grain {
		g.tick = mean / 100
	}
	return g
}

// Grain is the floor's.
func (g Gauge) Grain() shop.Time { return g.grain }

// Length is a duration in the model.
func (g Gauge) Length(t shop.Time) float64 { return t.In(g.tick) }

// Point is a point in time, such as a due date, in the model.
func (g Gauge) Point(t shop.Time) float64 { return g.Length(g.f.Working(t)) }

// Bound is the floor's bound, given one on the model's cost. That cost is the makespan, the machine
// time, or the sum of each order's own weight times its lateness or earliness, or that it is late,
// with or without the cost of the machines.
func (g Gauge) Bound(cost float64) shop.Cost {
	s := g.f.Settings
	switch s.Objective {
	case shop.LateOrders:
		return g.RoundUp(shop.Cost(cost))
	case shop.Makespan:
		work := shop.Time(math.Ceil(max(0, cost)*g.tick.In(g.grain)-1e-9)) * g.grain
		return s.Cost(g.f.Clocks[0].Earliest(work))
	}
	return g.RoundUp(shop.Cost(cost) * s.Cost(g.tick))
}

// Cost is a plan's value as a model has it, or more where machines close.
func (g Gauge) Cost(m plan.Measures) float64 {
	switch g.f.Settings.Objective {
	case shop.LateOrders:
		return float64(m.Value)
	case shop.Makespan:
		return g.Point(m.Makespan)
	}
	return float64(m.Value / g.f.Settings.Cost(g.tick))
}

// JustBelow is a limit on a model's cost that lets in every plan that is better than one of that cost.
func (g Gauge) JustBelow(cost float64) float64 {
	step := g.Length(g.grain)
	if g.f.Settings.Objective == shop.LateOrders {
		step = 1
	}
	nearly := cost - 1e-5*max(1, cost)
	if below := cost - 0.99*step; !g.Bound(below).Below(g.Bound(nearly)) {
		return min(below, nearly)
	}
	return nearly
}

// RoundUp lifts a bound to the next value that a best plan can have.
func (g Gauge) RoundUp(bound shop.Cost) shop.Cost {
	objective := g.f.Settings.Objective
	step := float64(g.f.Settings.Cost(g.grain))
	if objective == shop.LateOrders {
		step = 1
	}
	weighted := objective != shop.Makespan && objective != shop.MachineTime
	fractional := func(o shop.Order) bool { return o.Weight != math.Trunc(o.Weight) }
	oddRate := func(m shop.Machine) bool { return m.Cost != math.Trunc(m.Cost) }
	if objective == shop.EarlinessTardiness || weighted && slices.ContainsFunc(g.f.Orders, fractional) ||
		objective == shop.TotalCost && slices.ContainsFunc(g.f.Machines, oddRate) {
		return bound
	}
	return max(bound, shop.Cost(math.Ceil(float64(bound)/step*(1-1e-9)-1e-6)*step))
}
