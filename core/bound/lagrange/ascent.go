package lagrange

import "math"

// An ascent steers multipliers towards a higher bound, along a running mean of the subgradients.
// Its stride is Polyak's, times a boldness that grows when the value rises and shrinks when it falls.
type ascent struct {
	boldness   float64
	direction  []float64
	best, last float64
}

const (
	memory         = 0.85 // the share of the direction that a round keeps
	bolder, warier = 1.05, 0.87
)

// restart is for a function that has changed, with so many multipliers.
func (a *ascent) restart(size int) {
	a.direction, a.best, a.last = make([]float64, size), math.Inf(-1), math.Inf(-1)
}

// turn takes in a round's value and subgradient.
func (a *ascent) turn(value float64, slopes []float64) {
	if math.IsInf(a.last, -1) {
		copy(a.direction, slopes)
	}
	for i, slope := range slopes {
		a.direction[i] = memory*a.direction[i] + (1-memory)*slope
	}
	if value > a.last {
		a.boldness = min(1, a.boldness*bolder)
	} else {
		a.boldness *= warier
	}
	a.best, a.last = max(a.best, value), value
}

// stride is how far to go, given a plan's value and the square of the direction's length.
func (a *ascent) stride(target, steepness float64) float64 {
	if steepness == 0 {
		return 0
	}
	return a.boldness * max(target-a.best, target/100) / steepness
}

// halvings is how often a number can be halved and stay at least so large.
func halvings(number, least int) (count int) {
	for number>>(count+1) >= least {
		count++
	}
	return count
}
