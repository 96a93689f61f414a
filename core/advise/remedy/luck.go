package remedy

import (
	"cmp"
	"slices"
)

// In a shop of over smallShop lots, luck is taken to be at least this share of the value.
const smallShop, leastLuck = 100, 0.01

// advice ranks the trials that are finished. Among equal gains the likeliest place comes first, and there the least effort.
func (b *bench) advice() Advice {
	a := Advice{Present: b.present, Control: b.control, Value: b.value(b.control), Short: b.short, Found: b.found, Moves: b.moves, Luck: b.spread()}
	if len(b.present.Plan.Lots) > smallShop { // where three replans that find nothing do not show that there is nothing to find
		a.Luck = max(a.Luck, leastLuck*a.Value)
	}
	for i, t := range b.trials {
		if t.Problem == nil || len(b.values) == 0 {
			continue
		}
		t = b.withoutLuck(i, a)
		if t.Gain > 0 {
			a.Helpful = append(a.Helpful, t)
		} else {
			a.Useless = append(a.Useless, t)
		}
	}
	place := func(t Trial) int {
		return slices.IndexFunc(b.trials, func(other Trial) bool { return other.Name == t.Name })
	}
	slices.SortStableFunc(a.Helpful, func(x, y Trial) int {
		return cmp.Or(cmp.Compare(y.Gain, x.Gain), place(x)-place(y), cmp.Compare(x.Kind, y.Kind), cmp.Compare(x.length(), y.length()))
	})
	return a
}

// A laid is the control's sequence retimed with a remedy, which shows what that gains with no search at all.
type laid struct {
	Trial
	fits bool
}

// withoutLuck is a trial whose own plan counts only if it gains more than replans with no remedy differ by.
func (b *bench) withoutLuck(i int, a Advice) Trial {
	t := b.trials[i]
	direct, known := b.laid[i]
	if !known {
		var o Outcome
		o, direct.fits = carried(t.Problem, b.control.Plan)
		if direct.fits {
			direct.Trial = t.trimmed(b.start.Problem, o)
		}
		if b.laid == nil {
			b.laid = map[int]laid{}
		}
		b.laid[i] = direct
	}
	if direct.fits && (!(b.value(t.Outcome) + a.Luck).Below(a.Value) || beats(direct.Outcome, t.Outcome)) {
		t = direct.Trial
	}
	t.Value = b.value(t.Outcome)
	if t.Value.Below(a.Value) {
		t.Gain = a.Value - t.Value
	}
	return t
}
