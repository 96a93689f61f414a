package remedy

import (
	"cmp"
	"slices"
)

// advice ranks the trials that are finished. Among equal gains the likeliest stays first.
func (b *bench) advice() Advice {
	a := Advice{Present: b.present, Control: b.control, Value: b.value(b.control), Short: b.short, Found: b.found, Moves: b.moves}
	if len(b.values) > 0 {
		a.Luck = slices.Max(b.values) - slices.Min(b.values)
	}
	for i, t := range b.trials {
		if t.Problem == nil || len(b.values) == 0 {
			continue
		}
		if t = b.withoutLuck(i, a); t.Gain > 0 {
			a.Helpful = append(a.Helpful, t)
		} else {
			a.Useless = append(a.Useless, t)
		}
	}
	slices.SortStableFunc(a.Helpful, func(x, y Trial) int { return cmp.Compare(y.Gain, x.Gain) })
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
		if o, direct.fits = carried(t.Problem, b.control.Plan); direct.fits {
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
	if t.Value = b.value(t.Outcome); t.Value.Below(a.Value) {
		t.Gain = a.Value - t.Value
	}
	return t
}
