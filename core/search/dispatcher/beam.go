package dispatcher

import (
	"context"
	"math"
	"slices"
	"time"
)

const (
	// minInterval is the least length of an interval, in operations for each machine. Shorter intervals choose the
	// rule more often, but leave fewer trials for each choice.
	minInterval = 1.5

	// lookAhead is how far a trial runs past its interval, in the same unit. Raising it judges a trial more
	// accurately, and makes it slower.
	lookAhead = 8

	// minPassesPerInterval is the least effort for an interval, in whole passes. It buys a dozen trials or more.
	minPassesPerInterval = 4

	// beamStep is the mutation step of the variants, in the logarithms of the weights.
	beamStep = 0.35

	// minVariants is the fewest variants for an interval: one pair of opposites.
	minVariants = 2

	// parentLearningRate is how far the parent rule moves towards the best rules of each interval.
	// Raising it follows changes in the shop sooner, but also follows chance.
	parentLearningRate = 0.35

	// The beam keeps one trial more than beamWidthFactor times the square root of the number of trials.
	beamWidthFactor = 0.6
)

// BeamSearch builds a plan one interval at a time, by beam search over a rolling horizon. For each interval it extends the
// best few partial schedules with variants of the rule, to some way past the interval's end, and keeps those with the
// least estimated cost.
//
// Rules that are nearly alike give very different plans. Evolve profits from that variation once, for the whole plan,
// whereas BeamSearch profits from it again in every interval.
//
// It does nothing if the effort is too little for two intervals. Nor does it with the setting Same sequence, where a pass
// reorders its schedule at the end, so that a partial schedule says little.
func (s *Search) BeamSearch(ctx context.Context, effort Effort) {
	defer s.offerBest()
	opCount, passes := len(s.Operations), s.passesIn(effort)
	if s.isFinished(ctx) || s.Settings.SameSequence || passes < 2*minPassesPerInterval {
		return
	}
	// The lengths of an interval and of a trial are in operations.
	interval := max(int(minInterval*float64(s.usedMachines)), opCount*minPassesPerInterval/passes+1)
	trialLength := interval + lookAhead*s.usedMachines
	trialOverhead := opCount / 10 // Replaying the prefix and estimating the rest take about a tenth of a pass.
	// One pass of effort, divided among all the intervals, pays for this many trials in each.
	variantsPerPass := float64(interval) / float64(min(opCount, trialLength)+trialOverhead)
	variantCount := variantsPerPass * float64(passes) // for each interval
	deadline := time.Now().Add(effort.Time)
	beam := []trial{{rule: s.best.rule}}
	estimateOrder := s.orderForEstimates()
	for fixedCount := 0; fixedCount < opCount; fixedCount += interval {
		began := time.Now()
		// The trials in the beam are extended with their own rules. Each variant starts from the first fixedCount
		// assignments of one of those trials, in turn. The previous interval has run them all at least that far.
		trials := slices.Clone(beam)
		for i, r := range s.parent.variants(max(minVariants, int(variantCount)), beamStep, s.random) {
			trials = append(trials, trial{rule: r, sequence: beam[i%len(beam)].sequence[:fixedCount]})
		}
		s.runTrials(ctx, trials, min(opCount, fixedCount+trialLength), estimateOrder)
		if s.isFinished(ctx) {
			return
		}
		s.parent = s.parent.towards(meanOfBest(trials), parentLearningRate)
		beam = trials[:1+int(beamWidthFactor*math.Sqrt(float64(len(trials))))] // runTrials has sorted the best first.

		// With a time limit, the remaining intervals share the remaining time equally.
		if intervalsLeft := (opCount - fixedCount - 1) / interval; effort.Time > 0 && intervalsLeft > 0 {
			timePerInterval := float64(time.Until(deadline)) / float64(intervalsLeft)
			scale := timePerInterval / float64(1+time.Since(began)) // relative to the time that this interval took
			// The limit on passes still holds, however much time is left.
			variantCount = min(scale*float64(len(trials)), variantsPerPass*float64(effort.Passes))
		}
	}
	// The last interval completed every trial, so these costs are exact.
	if beam[0].cost < s.best.cost {
		s.best = beam[0]
	}
}

// orderForEstimates chooses the order in which estimateCost adds the unplaced operations. The order of latest starts
// suits a shop that can roughly keep its due dates. An overloaded shop must choose which orders to delay, and there the
// order of the best plan gives a clearly lower estimate.
func (s *Search) orderForEstimates() []int32 {
	const clearlyLower = 1.2 // the least ratio between the two estimates
	asPlanned := make([]int32, len(s.Operations))
	for i, a := range s.best.sequence {
		asPlanned[i] = int32(a.Operation)
	}
	empty := s.NewSchedule()
	if clearlyLower*s.estimateCost(empty, asPlanned) < s.estimateCost(empty, s.byLatestStart) {
		return asPlanned
	}
	return s.byLatestStart
}
