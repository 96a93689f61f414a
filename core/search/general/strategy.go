package general

import (
	"math"

	"prazo/internal/core/shop"
)

// A strategy is how one thread searches. Shops differ in what helps, so threads have different strategies.
type strategy struct {
	machineTimeBias float64 // scales the energy of machine time
	aggressiveFrom  float64 // the share of late orders from which the search is aggressive

	// aggressive is set for a round in which many orders are late. Any move then changes the cost of several orders, so
	// the search needs a higher temperature, and moves that reinsert whole orders.
	aggressive bool
}

// An aggressive search multiplies the temperature by the first constant, and has the second as its machineTimeBias.
const aggressiveHeat, aggressiveMachineTimeBias = 3.5, 0.25

// freshPlanStrategies are given to the threads in turn. The first stresses saving machine time. The second stresses the
// objective itself, and becomes aggressive sooner.
func freshPlanStrategies() []strategy {
	savesMachineTime := strategy{machineTimeBias: 1, aggressiveFrom: 0.3}
	followsObjective := strategy{machineTimeBias: 0.25, aggressiveFrom: 0.05}
	return []strategy{savesMachineTime, followsObjective}
}

// replanStrategy is for a search near an earlier plan. It is never aggressive, and changes nothing just to save machine time.
func replanStrategy() strategy { return strategy{machineTimeBias: 0, aggressiveFrom: math.Inf(1)} }

// updateAggressive decides whether the coming round is aggressive. Only tardiness in a shop without factory rules can be.
func (s *searcher) updateAggressive() {
	lateOrders := 0
	for _, lateness := range s.lateness {
		if lateness > 0 {
			lateOrders++
		}
	}
	manyAreLate := float64(lateOrders) >= s.aggressiveFrom*float64(len(s.ByOrder))
	s.aggressive = manyAreLate && s.Settings.Objective == shop.Tardiness && !s.HasFactoryRules
}

// machineTimeWeightAt is the energy of a unit of machine time at a point in the round, from 0 to 1. Saving machine time
// frees capacity, which leads to better plans. The weight falls during the round, so that the objective decides in the end.
func (s *searcher) machineTimeWeightAt(progress float64) float64 {
	const (
		asObjective   = 4   // the weight if machine time is the objective; raising it acts like a lower temperature
		makespanStart = 1.2 // the weight at the start of a round; it falls by 1 during the round
		dueDatesStart = 1.5 // the same for the objectives with due dates; it falls to zero
	)
	switch s.Settings.Objective {
	case shop.MachineTime:
		return asObjective
	case shop.Makespan:
		return s.machineTimeBias * (makespanStart - progress)
	case shop.EarlinessTardiness: // Finishing sooner need not be better, so machine time is free.
		return 0
	}
	return s.machineTimeBias * dueDatesStart * (1 - progress)
}

// overload is 0 for a shop that keeps its due dates, and approaches 1 as the mean tardiness grows.
// It is a half when the mean tardiness is the mean duration of an operation.
func (s *state) overload() float64 {
	var tardiness float64 // the mean over the orders, in mean durations
	for _, lateness := range s.lateness {
		tardiness += float64(max(0, lateness)) / s.meanDuration / float64(len(s.lateness))
	}
	return tardiness * tardiness / (1 + tardiness*tardiness)
}

// The search in windows raises the weights of orders that stay late, as guided local search does, so that it does not
// give up on them. A larger rise or a smaller decay insists more, but takes the energy further from the objective.
const (
	weightRise      = 0.3  // the most by which a late order's weight rises after one visit
	weightDecay     = 0.02 // the share of its excess that a weight loses after one visit
	weightRiseUntil = 0.8  // the progress after which weights only decay, so that a round ends near the real weights
)

// weightRiseAt is the rise for adaptWeights at a point in the round, from 0 to 1. It is zero near the end of the round,
// and for an objective that does not sum tardiness.
func (s *state) weightRiseAt(progress float64) float64 {
	sumsTardiness := s.Settings.Objective == shop.Tardiness || s.Settings.Objective == shop.TotalCost
	if progress > weightRiseUntil || !sumsTardiness {
		return 0
	}
	return weightRise
}

// adaptWeights raises each late order's weight by up to rise, and then moves every weight a share of the way back to its
// real value. The costs must be recomputed afterwards.
func (s *state) adaptWeights(rise, shareBack float64) {
	for order := range s.weights {
		tardiness := float64(max(0, s.lateness[order])) / s.meanDuration
		s.weights[order] += rise * tardiness / (1 + tardiness)
		s.weights[order] += shareBack * (s.Orders[order].Weight/s.meanWeight - s.weights[order])
	}
}
