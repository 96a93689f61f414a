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

// Utilisation is the whole shop's, over the time that the charts cover.
func Utilisation(p *shop.Problem, pl plan.Plan) float64 {
	var all []plan.Load
	for _, loads := range plan.Loads(p, pl, []shop.Span{{To: horizon(p, pl)}}) {
		all = append(all, loads...)
	}
	return plan.Total(all).Utilisation()
}

// horizon is the end of the periods, or else of the last lot.
func horizon(p *shop.Problem, pl plan.Plan) shop.Time {
	if p.SizesLots() {
		return p.End()
	}
	return pl.Makespan()
}
