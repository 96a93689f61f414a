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
	inst       *work.Instance
	resolution shop.Time
	modelUnit  shop.Time // a model's 1
	costStep   shop.Cost // between the values that count
}

// NewGauge keeps a model's numbers whole where it can, and in any case of a size that solvers like.
func NewGauge(inst *work.Instance) Gauge {
	var mean shop.Time
	for i := range inst.Operations {
		mean += inst.Operations[i].MeanRun() / shop.Time(len(inst.Operations))
	}
	g := Gauge{inst: inst, resolution: inst.TimeResolution()}
	g.modelUnit = g.resolution
	if mean > 1000*g.resolution {
		g.modelUnit = mean / 100
	}
	g.costStep = g.valueStep()
	return g
}

// Grain is the floor's.
func (g Gauge) Grain() shop.Time { return g.resolution }

// Length is a duration in the model.
func (g Gauge) Length(t shop.Time) float64 { return t.In(g.modelUnit) }

// Point is a point in time, such as a due date, in the model.
func (g Gauge) Point(t shop.Time) float64 { return g.Length(g.inst.WorkingTime(t)) }

// Bound is the floor's bound, given one on the model's cost. That cost is the makespan, the machine
// time, or the sum of each order's own weight times its lateness or earliness, or that it is late,
// with or without the cost of the machines.
func (g Gauge) Bound(cost float64) shop.Cost {
	s := g.inst.Settings
	switch s.Objective {
	case shop.LateOrders:
		return g.RoundUp(shop.Cost(cost))
	case shop.Makespan:
		work := shop.Time(math.Ceil(max(0, cost)*g.modelUnit.In(g.resolution)-1e-9)) * g.resolution
		return s.Cost(g.inst.Clocks[0].Earliest(work))
	}
	return g.RoundUp(shop.Cost(cost) * s.Cost(g.modelUnit))
}

// Cost is a plan's value as a model has it, or more where machines close.
func (g Gauge) Cost(m plan.Measures) float64 {
	switch g.inst.Settings.Objective {
	case shop.LateOrders:
		return float64(m.Value)
	case shop.Makespan:
		return g.Point(m.Makespan)
	}
	return float64(m.Value / g.inst.Settings.Cost(g.modelUnit))
}

// JustBelow is a limit on a model's cost that lets in every plan that is better than one of that cost, by more than a solver's tolerance.
// A model with no solution then proves only the Bound of that limit.
func (g Gauge) JustBelow(cost float64) float64 {
	step := g.Length(g.resolution)
	if g.inst.Settings.Objective == shop.LateOrders {
		step = 1
	}
	nearly := cost - 1e-5*max(1, cost)
	if below := cost - 0.99*step; !g.Bound(below).Below(g.Bound(nearly)) {
		return min(below, nearly)
	}
	return nearly
}

// RoundUp lifts a bound to the next value that a best plan can have.
func (g Gauge) RoundUp(bound shop.Cost) shop.Cost { return RoundUp(bound, g.costStep) }

// RoundUp lifts a bound to a multiple of a step. A step of zero leaves it as it is.
func RoundUp(bound, step shop.Cost) shop.Cost {
	if step == 0 {
		return bound
	}
	return max(bound, shop.Cost(math.Ceil(float64(bound/step)*(1-1e-9)-1e-6))*step)
}

// valueStep is what the value of some best plan is a multiple of, or zero if that is not known.
func (g Gauge) valueStep() shop.Cost {
	f, s := g.inst, g.inst.Settings
	var prices []float64
	for _, o := range f.Orders {
		prices = append(prices, o.Weight)
		if s.Objective == shop.EarlinessTardiness {
			prices = append(prices, o.EarlinessWeight)
		}
	}
	switch s.Objective {
	case shop.Makespan, shop.MachineTime:
		return s.Cost(g.resolution)
	case shop.LateOrders:
		return commonDivisor(prices)
	case shop.TotalCost:
		for _, m := range f.Machines {
			prices = append(prices, m.Cost)
		}
	case shop.EarlinessTardiness: // a lot may do best to end just as its machine opens, which no plan quite reaches
		if f.HasFactoryRules || slices.ContainsFunc(f.Clocks, func(c *work.Clock) bool { return c != nil }) {
			return 0
		}
	case shop.Tardiness:
	}
	return s.Cost(g.resolution) * commonDivisor(prices)
}

// commonDivisor is the greatest of prices that have at most three decimals, and else zero.
func commonDivisor(prices []float64) shop.Cost {
	const parts = 1000
	var common int64
	for _, price := range prices {
		whole := math.Round(price * parts)
		if whole/parts != price || whole > 1e15 {
			return 0
		}
		common = work.GCD(common, int64(whole))
	}
	return shop.Cost(common) / parts
}
