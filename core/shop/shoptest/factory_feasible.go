package shoptest

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// makeOptionsFeasible changes the problem until every option can be done on its own, after any changeover.
func (f *factoryGenerator) makeOptionsFeasible() {
	largestQuantity := map[*shop.Step]shop.Quantity{}
	for _, op := range f.p.Operations() {
		step := f.p.StepOf(op)
		largestQuantity[step] = max(largestQuantity[step], op.Quantity)
	}
	hours := newResourceHours(f.p)
	for i := range f.p.Products {
		for s := range f.p.Products[i].Steps {
			step := &f.p.Products[i].Steps[s]
			for k := range step.Options {
				option := &step.Options[k]
				uses := f.p.Uses(i, s, option)
				// Add tools or people until they and the machine are open together for at least an hour.
				for !hours.hasOpenStretch(option.Machine, uses, shop.Hour) {
					f.addUnit(uses)
					hours = newResourceHours(f.p)
				}
				// A step that has no operation is made to fit for one piece.
				f.fitWithoutPause(option, uses, cmp.Or(largestQuantity[step], shop.Piece), hours)
			}
		}
	}
}

// fitWithoutPause deals with an option whose machine may not pause, and is never open for long enough to make the quantity.
// It first shortens the run, by making the time apply to the whole lot. If that is not enough, it lets the machine pause.
func (f *factoryGenerator) fitWithoutPause(option *shop.Option, uses []shop.Use, quantity shop.Quantity, hours resourceHours) {
	machine := &f.p.Machines[option.Machine]
	for machine.WhenClosed == shop.Avoid {
		length := maxChangeoverHours*shop.Hour + option.Setup + f.p.RunTime(option, quantity)
		switch {
		case hours.hasOpenStretch(option.Machine, uses, length):
			return
		case option.PerLot || machine.Capacity > 0:
			machine.WhenClosed = shop.Pause
		default:
			option.PerLot = true
			option.Cycle = 0
			option.Per = 0
		}
	}
}

// addUnit picks one of the uses at random, and adds a copy of its tool, or a person who is always at work and can provide
// it.
func (f *factoryGenerator) addUnit(uses []shop.Use) {
	use := uses[f.IntN(len(uses))]
	if use.Kind == shop.ToolKind {
		f.p.Tools[use.Index].Count++
	}
	for c := range f.p.Crews {
		if f.p.CrewProvides(c, use.Resource) {
			f.p.Crews[c].Shifts = append(f.p.Crews[c].Shifts, shop.CrewShift{Count: 1, Calendar: shop.AlwaysOpen})
			return
		}
	}
}

// batchesNeedSamePeople reports whether, on each batch machine, all operations need the same crews and skills.
func (f *factoryGenerator) batchesNeedSamePeople() bool {
	first := map[int][]shop.Use{} // by machine: the people that its first option needs
	for _, op := range f.p.Operations() {
		for _, o := range f.p.StepOf(op).Options {
			uses := slices.DeleteFunc(f.p.Uses(op.Product, op.Step, &o), func(u shop.Use) bool { return u.Kind == shop.ToolKind })
			if _, seen := first[o.Machine]; !seen {
				first[o.Machine] = uses
			}
			if f.p.Machines[o.Machine].Capacity > 0 && !slices.Equal(uses, first[o.Machine]) {
				return false
			}
		}
	}
	return true
}

// isQuickToEnumerate reports whether the number of sequences, times the choices of options and people, is small enough for
// a test.
func (f *factoryGenerator) isQuickToEnumerate() bool {
	const maxPlans = 5000 // a rule of thumb; a higher limit allows richer problems and slows the tests
	hours := newResourceHours(f.p)
	plans := 1
	for n, op := range f.p.Operations() {
		modes := 0
		for _, o := range f.p.StepOf(op).Options {
			hours.forEachUnitChoice(f.p.Uses(op.Product, op.Step, &o), nil, func([]request) bool {
				modes++
				return modes <= maxPlans
			})
		}
		plans *= (n + 1) * modes // the factors n + 1 multiply up to the number of sequences
		if plans > maxPlans {
			return false
		}
	}
	return true
}
