package lagrange

import "math"

// An subgradientAscent steers multipliers towards a higher bound, along a running mean of the subgradients.
// Its stride is Polyak's, times a boldness that grows when the value rises and shrinks when it falls.
type subgradientAscent struct {
	stepFactor float64
	direction  []float64
	best, last float64
}

const (
	directionMemory = 0.85 // the share of the direction that a round keeps
	bolder, warier  = 1.05, 0.87
)

// restart is for a function that has changed, with so many multipliers.
func (a *subgradientAscent) restart(size int) {
	a.direction, a.best, a.last = make([]float64, size), math.Inf(-1), math.Inf(-1)
}

// update takes in a round's value and subgradient.
func (a *subgradientAscent) update(value float64, subgradient []float64) {
	if math.IsInf(a.last, -1) {
		copy(a.direction, subgradient)
	}
	for i, slope := range subgradient {
		a.direction[i] = directionMemory*a.direction[i] + (1-directionMemory)*slope
	}
	if value > a.last {
		a.stepFactor = min(1, a.stepFactor*bolder)
	} else {
		a.stepFactor *= warier
	}
	a.best, a.last = max(a.best, value), value
}

// stepSize is how far to go, given a plan's value and the square of the direction's length.
func (a *subgradientAscent) stepSize(target, squaredNorm float64) float64 {
	if squaredNorm == 0 {
		return 0
	}
	return a.stepFactor * max(target-a.best, target/100) / squaredNorm
}

// halvings is how often a number can be halved and stay at least so large.
func halvings(number, least int) (count int) {
	for number>>(count+1) >= least {
		count++
	}
	return count
}
