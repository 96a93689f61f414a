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
	controls      = 3 // replans with no remedy, and the most that any remedy gets
	firstRemedies = 11
	retried       = 3
	mostRemedies  = 48

	// The time is shared out for so many. What is left of it goes to further remedies.
	usualReplans = controls + firstRemedies + retried*(controls-1)
)

// firstRound has the controls, and then the likeliest remedies.
func (b *bench) firstRound() (round []attempt) {
	for seed := range uint64(controls) {
		round = append(round, attempt{noRemedy, seed})
	}
	for i := range min(firstRemedies, len(b.trials)) {
		round = append(round, attempt{i, 0})
	}
	return round
}

// secondRound has the other remedies. If the controls differ, one replan may also miss most of a gain,
// so the very likeliest first get as many as the controls had.
func (b *bench) secondRound() (round []attempt) {
	for seed := uint64(1); seed < controls && b.spread() > 0; seed++ {
		for i := range min(retried, len(b.trials)) {
			round = append(round, attempt{i, seed})
		}
	}
	for i := firstRemedies; i < len(b.trials); i++ {
		round = append(round, attempt{i, 0})
	}
	return round
}

// spread is how far the controls differ.
func (b *bench) spread() shop.Cost {
	if len(b.values) == 0 {
		return 0
	}
	return slices.Max(b.values) - slices.Min(b.values)
}
