package lagrange

import "math"

// A subgradientAscent moves Lagrangian multipliers towards a higher bound. Its direction is a running mean of the subgradients,
// which damps zigzagging. Its step is Polyak's, times a factor that grows while the bound rises and shrinks when it falls.
type subgradientAscent struct {
	stepFactor float64   // at most 1
	direction  []float64 // by multiplier
	best, last float64   // values of the Lagrangian function since the last restart
}

// The constants of the ascent. All are rules of thumb.
const (
	// The share of the direction that a round keeps. More gives a smoother path, which is slower to turn.
	directionMemory = 0.85

	// What the step factor is multiplied by after a round that raised the value, and after one that did not.
	// With these, the factor holds its level if about three rounds in four succeed.
	stepGrowth, stepShrink = 1.05, 0.87

	// The step assumes a gap of at least one part in this many of the target, so that it does not vanish near the target.
	minGapParts = 100
)

// restart forgets the direction and the values, for a new function with a number of multipliers. The step factor stays.
func (a *subgradientAscent) restart(multipliers int) {
	a.direction = make([]float64, multipliers)
	a.best = math.Inf(-1)
	a.last = math.Inf(-1)
}

// update adjusts the direction and the step factor to a round's value and subgradient.
func (a *subgradientAscent) update(value float64, subgradient []float64) {
	if isFirstRound := math.IsInf(a.last, -1); isFirstRound {
		copy(a.direction, subgradient)
	}
	for i, slope := range subgradient {
		a.direction[i] = directionMemory*a.direction[i] + (1-directionMemory)*slope
	}
	if value > a.last {
		a.stepFactor = min(1, a.stepFactor*stepGrowth)
	} else {
		a.stepFactor *= stepShrink
	}
	a.best = max(a.best, value)
	a.last = value
}

// stepSize is Polyak's step: factor × (target − best value) ÷ ‖direction‖². The target is the value of a known plan.
// With no direction to go in, the step is zero.
func (a *subgradientAscent) stepSize(target, squaredNorm float64) float64 {
	if squaredNorm == 0 {
		return 0
	}
	return a.stepFactor * max(target-a.best, target/minGapParts) / squaredNorm
}

// halvings counts how often a number can be halved without falling below a minimum.
// The minimum must be at least 1.
func halvings(number, minimum int) (count int) {
	for number>>(count+1) >= minimum {
		count++
	}
	return count
}
