// Package replan changes a plan as a planner asks: by moving a lot, or by planning on from a later time.
// Problems and plans are never changed in place, so undoing is going back to the ones from before.
package replan

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Movable says why a lot cannot be moved or pinned, or is nil.
func Movable(p *shop.Problem, l plan.Lot) error {
	switch {
	case p.SizesLots():
		return i18n.Say("with periods, lots belong to no order and cannot be pinned; change the demand or the machines, and plan again")
	case l.SetupStart < p.Settings.Now:
		return i18n.Say("{1} has already started", l.Say(p))
	}
	return nil
}

// Machines are those that can do a lot.
func Machines(p *shop.Problem, l plan.Lot) (machines []int) {
	for _, o := range p.Products[l.Product].Steps[l.Step].Options {
		machines = append(machines, o.Machine)
	}
	return machines
}

// Pin holds a lot where it is.
func Pin(p *shop.Problem, l plan.Lot) (*shop.Problem, error) {
	if why := Movable(p, l); why != nil {
		return nil, why
	}
	return p.WithPin(l.LineStep(), l.Machine, l.SetupStart), nil
}

// Unpin frees a lot. The plan stays as it is.
func Unpin(p *shop.Problem, l plan.Lot) (*shop.Problem, error) {
	if why := Movable(p, l); why != nil {
		return nil, why
	}
	return p.WithoutPin(l.LineStep()), nil
}

// Move pins a lot to a machine and to a start of its setup. Work in its way moves later, and nothing moves earlier.
// The error tells the planner why that cannot be done.
func Move(p *shop.Problem, pl plan.Plan, lot, machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	l, s := pl.Lots[lot], p.Settings
	_, able := p.Products[l.Product].Steps[l.Step].On(machine)
	switch why := Movable(p, l); {
	case why != nil:
		return nil, plan.Plan{}, why
	case !able:
		return nil, plan.Plan{}, i18n.Say("{1} cannot be done on {2}", l.Say(p), i18n.Name(p.Machines[machine].Name))
	case start < s.Now:
		return nil, plan.Plan{}, i18n.Say("nothing can start before {1}", s.SayPoint(s.Now))
	case start < p.Lines[l.Line].Release:
		return nil, plan.Plan{}, i18n.Say("{1} is not released until {2}", l.Say(p), s.SayPoint(p.Lines[l.Line].Release))
	case start > shop.Horizon/2:
		return nil, plan.Plan{}, i18n.Say("that is too far ahead")
	}
	p = p.WithPin(l.LineStep(), machine, start)
	f := work.New(p)
	wishes := f.Wishes(pl)
	for i := range wishes {
		wishes[i].Hold = wishes[i].End
	}
	if s.SameSequence {
		takeOrderAlong(f, wishes, p.Lines[l.Line].Order, start-l.SetupStart)
	}
	moved, err := follow(f, wishes)
	return p, moved, err
}

// takeOrderAlong gives all of an order's lots its new place in the one sequence.
func takeOrderAlong(f *work.Floor, wishes []work.Wish, order int, by shop.Time) {
	for _, t := range f.Jobs[order].Tasks {
		wishes[t].Start, wishes[t].End, wishes[t].Hold = wishes[t].Start+by, wishes[t].End+by, 0
	}
}

func follow(f *work.Floor, wishes []work.Wish) (plan.Plan, error) {
	s := f.Follow(wishes)
	if s.Missed != nil {
		return plan.Plan{}, s.Missed[0].Say(f)
	}
	pl := s.Plan()
	if broken := plan.Check(f.Problem, pl); broken != nil {
		return plan.Plan{}, broken[0]
	}
	return pl, nil
}

// Earliest is the first start that a lot's own order allows it, for a drag to stop at.
func Earliest(p *shop.Problem, pl plan.Plan, lot int) shop.Time {
	l := pl.Lots[lot]
	earliest := max(p.Settings.Now, p.Lines[l.Line].Release)
	for _, other := range pl.Lots {
		if other.Line == l.Line && other.Step < l.Step && !p.Settings.SetupBeforeArrival {
			earliest = max(earliest, other.End)
		}
	}
	return earliest
}
