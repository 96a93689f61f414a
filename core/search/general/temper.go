package general

import "prazo/internal/core/shop"

// A strategy is how one thread searches. Shops differ in what helps, so threads do too.
type strategy struct {
	machineTimeBias float64 // how much it values saving machine time
	boldFrom        float64 // the share of late orders from which it is bold

	// Where many orders are late, any move changes the cost of several. It then takes
	// more heat to get anywhere, and whole orders must move at once.
	aggressive bool
}

const boldHeat, boldFrugality = 3.5, 0.25

func (w *searcher) chooseBoldness() {
	late := 0
	for _, lateness := range w.lateness {
		if lateness > 0 {
			late++
		}
	}
	w.aggressive = w.Settings.Objective == shop.Tardiness && !w.HasFactoryRules && float64(late) >= w.boldFrom*float64(len(w.ByOrder))
}

// trouble goes from 0 for a shop that keeps its dates to 1 for one whose orders are, on average, many tasks late.
func (s *state) trouble() float64 {
	var late float64
	for _, lateness := range s.lateness {
		late += float64(max(0, lateness)) / s.meanDuration / float64(len(s.lateness))
	}
	return late * late / (1 + late*late)
}

// insistenceAt leaves the end of a round to the true weights.
func (s *state) insistenceAt(progress float64) float64 {
	if progress > 0.8 || s.Settings.Objective != shop.Tardiness && s.Settings.Objective != shop.TotalCost {
		return 0
	}
	return 0.3
}

// insist raises the weights of the orders that stay late, so that the search does not give them up, and lets all weights
// fall back by a share. The costs must then be summed afresh.
func (s *state) insist(rise, fall float64) {
	for o := range s.weights {
		late := float64(max(0, s.lateness[o])) / s.meanDuration
		s.weights[o] += rise * late / (1 + late)
		s.weights[o] += fall * (s.Orders[o].Weight/s.perUnit - s.weights[o])
	}
}
