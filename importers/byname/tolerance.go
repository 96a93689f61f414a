package byname

import "prazo/internal/core/shop"

// CheckTolerance is the tolerance with which a plan from a file is checked. It is two millionths of the time unit, so that times
// with six decimals pass. Up to a minute is added if the first release may have made the plan with slightly different run times.
func CheckTolerance(p *shop.Problem) shop.Time {
	const toleranceParts = 500_000 // two millionths
	return p.Settings.TimeUnit/toleranceParts + min(firstReleaseRounding(p), shop.Minute)
}

// firstReleaseRounding is the most by which the first release's run time for a lot can differ from today's. Today a time such as
// 0.0166667 is read as the fraction that it was cut short from. That release took the digits as they stood, and rounded the time
// of each piece to a microsecond.
func firstReleaseRounding(p *shop.Problem) (rounding shop.Time) {
	const (
		roundTimeParts = 10_000    // a time with at most four decimals is never a fraction that was cut short
		runErrorParts  = 2_000_000 // seven digits are off by at most one part in this many
	)
	largest := make([]shop.Quantity, len(p.Products)) // by product: at least the size of any lot for its order lines
	for _, l := range p.Lines {
		largest[l.Product] = max(largest[l.Product], l.Quantity)
		if p.SizesLots() { // one lot may serve all the lines; the result may exceed their sum, which a bound can afford
			largest[l.Product] += l.Quantity
		}
	}
	for i, product := range p.Products {
		microsecondEach := shop.Time(largest[i] / shop.Piece)
		for _, step := range product.Steps {
			for _, o := range step.Options {
				mayBeFraction := o.Per != 0 || o.Time%(p.Settings.TimeUnit/roundTimeParts) != 0
				if mayBeFraction {
					rounding = max(rounding, p.RunTime(&o, largest[i])/runErrorParts+microsecondEach)
				}
			}
		}
	}
	return rounding
}
