package remedy

import (
	"slices"

	"prazo/internal/core/shop"
)

// An attempt is one replan.
type attempt struct {
	remedy int // by its place among the likeliest, or noRemedy
	seed   uint64
}

const noRemedy = -1

const (
	controlRuns     = 3 // replans with no remedy, and the most that any remedy gets
	firstRemedies   = 11
	retriedRemedies = 3
	maxRemedies     = 48

	// The time is shared out for so many. What is left of it goes to further remedies.
	usualReplans = controlRuns + firstRemedies + retriedRemedies*(controlRuns-1)
)

// firstRound has the controls, and then the likeliest remedies.
func (e *experiment) firstRound() (round []attempt) {
	for seed := range uint64(controlRuns) {
		round = append(round, attempt{noRemedy, seed})
	}
	for i := range min(firstRemedies, len(e.trials)) {
		round = append(round, attempt{i, 0})
	}
	return round
}

// secondRound has the other remedies. If the controls differ, one replan may also miss most of a gain,
// so the very likeliest first get as many as the controls had.
func (e *experiment) secondRound() (round []attempt) {
	for seed := uint64(1); seed < controlRuns && e.controlSpread() > 0; seed++ {
		for i := range min(retriedRemedies, len(e.trials)) {
			round = append(round, attempt{i, seed})
		}
	}
	for i := firstRemedies; i < len(e.trials); i++ {
		round = append(round, attempt{i, 0})
	}
	return round
}

// controlSpread is how far the controls differ.
func (e *experiment) controlSpread() shop.Cost {
	if len(e.controlValues) == 0 {
		return 0
	}
	return slices.Max(e.controlValues) - slices.Min(e.controlValues)
}
