package bound

import (
	"math"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Scale converts between an instance's times and costs and the numbers in a model. Models count in working time, so all the
// machines must share one clock. No lateness or earliness is larger in working time than on the wall clock, so a model's
// bound holds for real plans too.
type Scale struct {
	inst       *work.Instance
	resolution shop.Time // every time in the instance is a multiple of it
	modelUnit  shop.Time // the length of time that is 1 in a model
	costStep   shop.Cost // the value of some optimal plan is a multiple of it; zero if unknown
}

// These constants keep a model's numbers in the range in which solvers are accurate. They are rules of thumb.
const (
	maxMeanRunUnits    = 1000 // If the mean run has more steps of the resolution than this, the times are scaled down,
	scaledMeanRunUnits = 100  // so that the mean run has this many units.
)

// NewScale chooses the unit of a model's times. They stay whole numbers, unless that would make them too large.
func NewScale(inst *work.Instance) Scale {
	var mean shop.Time
	for i := range inst.Operations {
		mean += inst.Operations[i].MeanRun() / shop.Time(len(inst.Operations))
	}
	s := Scale{inst: inst, resolution: inst.TimeResolution()}
	s.modelUnit = s.resolution
	if mean > maxMeanRunUnits*s.resolution {
		s.modelUnit = mean / scaledMeanRunUnits
	}
	s.costStep = s.valueStep()
	return s
}

// Resolution is the instance's time resolution, of which all its times are multiples.
func (s Scale) Resolution() shop.Time { return s.resolution }

// Length converts a duration to the model's units.
func (s Scale) Length(t shop.Time) float64 { return t.In(s.modelUnit) }

// Point converts a wall-clock time, such as a due date, to working time in the model's units.
func (s Scale) Point(t shop.Time) float64 { return s.Length(s.inst.WorkingTime(t)) }

// Bound converts a bound on a model's cost to a bound on the instance's objective. The model's cost must be that objective,
// with its times in the model's units. A makespan is rounded up to the resolution, and converted to wall-clock time.
func (s Scale) Bound(cost float64) shop.Cost {
	settings := s.inst.Settings
	switch settings.Objective {
	case shop.LateOrders:
		return s.RoundUp(shop.Cost(cost))
	case shop.Makespan:
		const floatError = 1e-9
		workingTime := shop.Time(math.Ceil(max(0, cost)*s.modelUnit.In(s.resolution)-floatError)) * s.resolution
		return settings.Cost(s.inst.Clocks[0].Earliest(workingTime)) // All the machines share this clock.
	}
	return s.RoundUp(shop.Cost(cost) * settings.Cost(s.modelUnit))
}

// Cost converts a plan's value to a model's cost. Where machines close, the result may be more than the model would charge.
func (s Scale) Cost(m plan.Measures) float64 {
	switch s.inst.Settings.Objective {
	case shop.LateOrders:
		return float64(m.Value)
	case shop.Makespan:
		return s.Point(m.Makespan)
	}
	return float64(m.Value / s.inst.Settings.Cost(s.modelUnit))
}

// JustBelow returns a cutoff for a model: a limit on its cost that excludes the given cost by more than a solver's tolerance,
// and admits every plan that is better by more than that. If the model is then infeasible, that proves the Bound of the cutoff.
func (s Scale) JustBelow(cost float64) float64 {
	const (
		solverTolerance = 1e-5 // relative
		nearlyOneStep   = 0.99
	)
	step := s.Length(s.resolution)
	if s.inst.Settings.Objective == shop.LateOrders {
		step = 1 // The cost counts orders, not time.
	}
	cutoff := cost - solverTolerance*max(1, cost)
	// A cutoff that is almost a whole step lower prunes more. It is used if Bound, which rounds up, makes it prove just as much.
	lower := cost - nearlyOneStep*step
	if !s.Bound(lower).Below(s.Bound(cutoff)) {
		return min(lower, cutoff)
	}
	return cutoff
}

// RoundUp raises a bound to the next value that an optimal plan can have.
func (s Scale) RoundUp(bound shop.Cost) shop.Cost { return RoundUp(bound, s.costStep) }

// RoundUp raises a bound to the next multiple of a step. A step of zero leaves the bound as it is. A bound that is above a
// multiple only by floating-point error is not raised to the next one.
func RoundUp(bound, step shop.Cost) shop.Cost {
	const relativeError, absoluteError = 1e-9, 1e-6
	if step == 0 {
		return bound
	}
	steps := math.Ceil(float64(bound/step)*(1-relativeError) - absoluteError)
	return max(bound, shop.Cost(steps)*step)
}

// valueStep returns a step of which the value of some optimal plan is a multiple, or zero if none is known.
// It is the time resolution times the greatest common divisor of the weights in the objective.
func (s Scale) valueStep() shop.Cost {
	inst, settings := s.inst, s.inst.Settings
	var weights []float64
	for _, o := range inst.Orders {
		weights = append(weights, o.Weight)
		if settings.Objective == shop.EarlinessTardiness {
			weights = append(weights, o.EarlinessWeight)
		}
	}
	switch settings.Objective {
	case shop.Makespan, shop.MachineTime:
		return settings.Cost(s.resolution)
	case shop.LateOrders:
		return commonDivisor(weights)
	case shop.TotalCost:
		for _, m := range inst.Machines {
			weights = append(weights, m.Cost)
		}
	case shop.EarlinessTardiness: // A lot may do best to end just as its machine opens, which no plan quite reaches.
		if inst.HasFactoryRules || slices.ContainsFunc(inst.Clocks, func(c *work.Clock) bool { return c != nil }) {
			return 0
		}
	case shop.Tardiness: // The orders' weights are all that it needs.
	}
	return settings.Cost(s.resolution) * commonDivisor(weights)
}

// commonDivisor is the greatest common divisor of some weights. It is zero if any has more than three decimals, or is huge.
func commonDivisor(weights []float64) shop.Cost {
	const thousandths = 1000
	const largestExact = 1e15 // A float64 holds whole numbers up to here exactly.
	var common int64
	for _, weight := range weights {
		whole := math.Round(weight * thousandths)
		// The weights are counted in thousandths, so that an integer GCD can be used.
		if whole/thousandths != weight || whole > largestExact {
			return 0
		}
		common = work.GCD(common, int64(whole))
	}
	return shop.Cost(common) / thousandths
}
