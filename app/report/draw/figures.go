package draw

import (
	"math"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// DemandMet is the share of the pieces that are in stock when due, rounded down to a thousandth so that a shortfall shows.
func DemandMet(p *shop.Problem, m plan.Measures) float64 {
	if m.Short == 0 {
		return 1
	}
	var wanted float64
	for _, l := range p.Lines {
		wanted += l.Quantity.Pieces()
	}
	return math.Floor(1000*(wanted-m.Short.Pieces())/wanted) / 1000
}

// SetupCount is how many of the setups take time.
func SetupCount(setups []shop.Time) (count int) {
	for _, setup := range setups {
		if setup > 0 {
			count++
		}
	}
	return count
}
