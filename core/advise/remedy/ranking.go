package remedy

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// In a shop of over smallShopLots lots, the random variation is taken to be at least minNoiseShare of the control's value.
// There, control runs that agree do not show that a search has nothing left to find. Both are rules of thumb. A larger
// share credits remedies with fewer chance gains, and hides more small real ones.
const (
	smallShopLots = 100
	minNoiseShare = 0.01
)

// advice ranks the trials that are finished. While replans run, the caller must hold the lock.
func (e *experiment) advice() Advice {
	advice := Advice{
		Present:         e.present,
		Control:         e.control,
		Value:           e.value(e.control),
		CountsShortfall: e.countsShortfall,
		Found:           len(e.candidates),
		Moves:           e.moves,
		Noise:           e.controlSpread(),
	}
	if len(e.present.Plan.Lots) > smallShopLots {
		advice.Noise = max(advice.Noise, minNoiseShare*advice.Value)
	}
	for i := range e.trials {
		if e.trials[i].Problem == nil || len(e.controlValues) == 0 { // The trial is unfinished, or has no control run to compare with.
			continue
		}
		trial := e.discountNoise(i, advice.Value, advice.Noise)
		if trial.Gain > 0 {
			advice.Helpful = append(advice.Helpful, trial)
		} else {
			advice.Useless = append(advice.Useless, trial)
		}
	}
	slices.SortStableFunc(advice.Helpful, e.compareTrials)
	return advice
}

// compareTrials puts the greater gain first. Among equal gains, the machine, crew, tool or item that was the likelier
// candidate comes first, and among its remedies the one that takes the least effort: overtime before the other kinds, and
// less overtime before more.
func (e *experiment) compareTrials(a, b Trial) int {
	firstCandidateFor := func(name string) int {
		return slices.IndexFunc(e.trials, func(trial Trial) bool { return trial.Name == name })
	}
	return cmp.Or(
		cmp.Compare(b.Gain, a.Gain),
		cmp.Compare(firstCandidateFor(a.Name), firstCandidateFor(b.Name)),
		cmp.Compare(a.Kind, b.Kind),
		cmp.Compare(a.overtimeLength(), b.overtimeLength()),
	)
}

// discountNoise returns a candidate's trial with its value and gain. There are two plans to choose from: the one that the
// remedy's search found, and the control's sequence retimed with the remedy, which owes nothing to chance. The search's plan is
// used if it gains more than the noise and is no worse than the retimed plan, or if there is no valid retimed plan.
func (e *experiment) discountNoise(candidate int, controlValue, noise shop.Cost) Trial {
	trial := e.trials[candidate]
	retimed := e.retimedControlFor(candidate)
	exceedsNoise := (e.value(trial.Outcome) + noise).Below(controlValue)
	if retimed.valid && (!exceedsNoise || beats(retimed.Outcome, trial.Outcome)) {
		trial = retimed.Trial
	}
	trial.Value = e.value(trial.Outcome)
	if trial.Value.Below(controlValue) {
		trial.Gain = controlValue - trial.Value
	}
	return trial
}

// A retimedControl is the control's sequence timed again with a remedy. It shows what the remedy gains with no search,
// and so with no element of chance.
type retimedControl struct {
	Trial
	valid bool // false if the sequence breaks a rule with the remedy
}

// retimedControlFor retimes the control with a candidate's remedy, unless the result is in the cache.
func (e *experiment) retimedControlFor(candidate int) retimedControl {
	if cached, known := e.retimed[candidate]; known {
		return cached
	}
	trial := e.trials[candidate]
	outcome, valid := unchangedOrRetimed(trial.Problem, e.control.Plan)
	retimed := retimedControl{valid: valid}
	if valid {
		retimed.Trial = trial.trimmed(e.start.Problem, outcome)
	}
	if e.retimed == nil {
		e.retimed = map[int]retimedControl{}
	}
	e.retimed[candidate] = retimed
	return retimed
}
