package remedy

import (
	"cmp"
	"slices"
)

// In a shop of over smallShop lots, luck is taken to be at least this share of the value.
const smallShop, leastLuck = 100, 0.01

// advice ranks the trials that are finished. Among equal gains the likeliest place comes first, and there the least effort.
func (e *experiment) advice() Advice {
	a := Advice{Present: e.present, Control: e.control, Value: e.value(e.control), Short: e.countsShortfall, Found: e.found, Moves: e.moves, Luck: e.controlSpread()}
	if len(e.present.Plan.Lots) > smallShop { // where three replans that find nothing do not show that there is nothing to find
		a.Luck = max(a.Luck, leastLuck*a.Value)
	}
	for i, t := range e.trials {
		if t.Problem == nil || len(e.controlValues) == 0 {
			continue
		}
		t = e.discountNoise(i, a)
		if t.Gain > 0 {
			a.Helpful = append(a.Helpful, t)
		} else {
			a.Useless = append(a.Useless, t)
		}
	}
	place := func(t Trial) int {
		return slices.IndexFunc(e.trials, func(other Trial) bool { return other.Name == t.Name })
	}
	slices.SortStableFunc(a.Helpful, func(x, y Trial) int {
		return cmp.Or(cmp.Compare(y.Gain, x.Gain), place(x)-place(y), cmp.Compare(x.Kind, y.Kind), cmp.Compare(x.overtimeLength(), y.overtimeLength()))
	})
	return a
}

// A retimedControl is the control's sequence retimed with a remedy, which shows what that gains with no search at all.
type retimedControl struct {
	Trial
	fits bool
}

// discountNoise is a trial whose own plan counts only if it gains more than replans with no remedy differ by.
func (e *experiment) discountNoise(i int, a Advice) Trial {
	t := e.trials[i]
	direct, known := e.retimed[i]
	if !known {
		var o Outcome
		o, direct.fits = keptOrRetimed(t.Problem, e.control.Plan)
		if direct.fits {
			direct.Trial = t.trimmed(e.start.Problem, o)
		}
		if e.retimed == nil {
			e.retimed = map[int]retimedControl{}
		}
		e.retimed[i] = direct
	}
	if direct.fits && (!(e.value(t.Outcome) + a.Luck).Below(a.Value) || beats(direct.Outcome, t.Outcome)) {
		t = direct.Trial
	}
	t.Value = e.value(t.Outcome)
	if t.Value.Below(a.Value) {
		t.Gain = a.Value - t.Value
	}
	return t
}
