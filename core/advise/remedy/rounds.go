package remedy

import (
	"slices"

	"prazo/internal/core/shop"
)

// An attempt is one replan that is to be run.
type attempt struct {
	remedy int    // an index into the candidates, or noRemedy for a control run
	seed   uint64 // added to the experiment's seed; remedies and controls use the same ones (common random numbers)
}

const noRemedy = -1

// How the replans are shared out. The numbers are rules of thumb. Raising any of the first three leaves each replan fewer moves.
const (
	controlRuns     = 3  // The replans with no remedy. No remedy gets more, or its best would beat the controls by chance.
	firstRemedies   = 11 // The remedies that are tried in the first round.
	retriedRemedies = 3  // The likeliest remedies, which get as many replans as the control if results vary.
	maxRemedies     = 48 // The most remedies that are tried, however much time there is.

	// The time is shared out for this many replans. Any time that is left goes to further remedies.
	usualReplans = controlRuns + firstRemedies + retriedRemedies*(controlRuns-1)
)

// firstRound lists the control runs, and then one replan for each of the likeliest remedies.
func (e *experiment) firstRound() (round []attempt) {
	for seed := range uint64(controlRuns) {
		round = append(round, attempt{remedy: noRemedy, seed: seed})
	}
	for i := range min(firstRemedies, len(e.trials)) {
		round = append(round, attempt{remedy: i})
	}
	return round
}

// secondRound lists one replan for each of the other remedies. If the control runs differ, a single replan may miss most of
// a gain, so the very likeliest remedies first get as many replans as the control had.
func (e *experiment) secondRound() (round []attempt) {
	for seed := uint64(1); seed < controlRuns && e.controlSpread() > 0; seed++ {
		for i := range min(retriedRemedies, len(e.trials)) {
			round = append(round, attempt{remedy: i, seed: seed})
		}
	}
	for i := firstRemedies; i < len(e.trials); i++ {
		round = append(round, attempt{remedy: i})
	}
	return round
}

// controlSpread is the difference between the worst and the best control run. It is zero until two have finished.
func (e *experiment) controlSpread() shop.Cost {
	if len(e.controlValues) == 0 {
		return 0
	}
	return slices.Max(e.controlValues) - slices.Min(e.controlValues)
}
