package byname

import "prazo/internal/core/shop"

// Slack is the tolerance with which a plan from a file is checked. It is two millionths of the time unit, so that times with
// six decimals pass. Where run times may be fractions, it adds the most that the first release can have rounded a lot by,
// since that release took the digits as they stood, to a microsecond a piece.
func Slack(p *shop.Problem) shop.Time {
	largest := make([]shop.Quantity, len(p.Products)) // by product: at least the size of any lot
	for _, l := range p.Lines {
		largest[l.Product] = max(largest[l.Product], l.Quantity)
		if p.SizesLots() {
			largest[l.Product] += l.Quantity
		}
	}
	const (
		roundTimeParts = 10_000    // a time with at most four decimals is never a fraction that was cut short
		runErrorParts  = 2_000_000 // seven digits are off by at most one part in this many
		toleranceParts = 500_000   // two millionths
	)
	var rounding shop.Time
	for i, product := range p.Products {
		for _, step := range product.Steps {
			for _, o := range step.Options {
				mayBeFraction := o.Per != 0 || o.Time%(p.Settings.TimeUnit/roundTimeParts) != 0
				if mayBeFraction {
					rounding = max(rounding, p.RunTime(&o, largest[i])/runErrorParts+shop.Time(largest[i]/shop.Piece))
				}
			}
		}
	}
	return p.Settings.TimeUnit/toleranceParts + min(rounding, shop.Minute)
}
