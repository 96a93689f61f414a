// Package replan changes a plan as a planner asks: by moving a lot, or by planning on from a later time.
// Problems and plans are never changed in place, so undoing is going back to the ones from before.
package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Movable says why a lot cannot be moved or pinned, or is nil.
func Movable(p *shop.Problem, l plan.Lot) error {
	if l.SetupStart < p.Settings.Now || slices.ContainsFunc(p.Pins, func(pin shop.Pin) bool { return pin.FromProgress && pin.OperationID == l.OperationID() }) {
		return i18n.Say("{1} has already started", l.Say(p))
	}
	return nil
}

// Machines are those that can do a lot.
func Machines(p *shop.Problem, l plan.Lot) (machines []int) {
	for _, o := range p.Products[l.Product].Steps[l.Step].Options {
		if !slices.Contains(machines, o.Machine) {
			machines = append(machines, o.Machine)
		}
	}
	return machines
}

// Pin holds a lot where it is.
func Pin(p *shop.Problem, l plan.Lot) (*shop.Problem, error) {
	if why := Movable(p, l); why != nil {
		return nil, why
	}
	if p.SizesLots() {
		return withoutPinOf(p, l).WithLotPin(l.Pin()), nil
	}
	return p.WithPin(l.OperationID(), l.Machine, l.SetupStart), nil
}

// Unpin frees a lot. The plan stays as it is.
func Unpin(p *shop.Problem, l plan.Lot) (*shop.Problem, error) {
	if why := Movable(p, l); why != nil {
		return nil, why
	}
	if p.SizesLots() {
		return withoutPinOf(p, l), nil
	}
	return p.WithoutPin(l.OperationID()), nil
}

// Move pins a lot, or the lots of a load, to a machine and to a start of its setup. They join a load that starts there,
// if all fit. Work in their way moves later, and work that they pass closes the gap. The error tells the planner why that cannot be done.
func (h Hand) Move(machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	p, pl, lots, lot := h.problem, h.plan, h.lots, h.lots[0]
	if p.SizesLots() {
		return movePooled(p, pl, lot, machine, start)
	}
	starts := map[shop.OperationID]shop.Time{}
	for _, each := range lots {
		if why := checkMove(p, pl.Lots[each], machine, start); why != nil {
			return nil, plan.Plan{}, why
		}
		p = p.WithPin(pl.Lots[each].OperationID(), machine, start)
		if !p.Settings.SameSequence {
			starts[pl.Lots[each].OperationID()] = start
		}
	}
	f := h.instance().WithMorePins(p)
	preferences := preferencesAfterMove(f, pl, starts)
	if l := pl.Lots[lot]; p.Settings.SameSequence {
		shiftOrder(f, preferences, p.Lines[l.Line].Order, start-l.SetupStart)
	}
	if there := batchAt(p, pl, machine, start); there != nil {
		all := append(slices.DeleteFunc(there, func(other int) bool { return slices.Contains(lots, other) }), lots...)
		if joined, err := h.schedule(f, withBatch(f, preferences, pl, all)); err == nil && len(batchAt(p, joined, machine, start)) == len(all) {
			return p, joined, nil
		}
	}
	moved, err := h.scheduleInAnyMode(f, withBatch(f, preferences, pl, lots), operationIndex(f, pl.Lots[lot]))
	return p, moved, err
}

func operationIndex(inst *work.Instance, l plan.Lot) int {
	return slices.IndexFunc(inst.Operations, func(t work.Operation) bool { return t.OperationID == l.OperationID() })
}

// scheduleInAnyMode gives a task another tool or crew where it cannot start on time with the one that it had.
func (h Hand) scheduleInAnyMode(inst *work.Instance, preferences []work.Preference, op int) (plan.Plan, error) {
	pl, err := h.schedule(inst, preferences)
	tried := max(0, preferences[op].Mode)
	for w, mode := range inst.Operations[op].Modes {
		if err != nil && w != tried && !mode.JoinsBatch {
			preferences[op].Mode, preferences[op].Slots = w, nil
			if other, why := h.schedule(inst, preferences); why == nil {
				return other, nil
			}
		}
	}
	return pl, err
}

func checkMove(p *shop.Problem, l plan.Lot, machine int, start shop.Time) error {
	s := p.Settings
	_, able := p.Products[l.Product].Steps[l.Step].OptionOn(machine)
	switch why := Movable(p, l); {
	case why != nil:
		return why
	case !able:
		return i18n.Say("{1} cannot be done on {2}", l.Say(p), i18n.Name(p.Machines[machine].Name))
	case start < s.Now:
		return i18n.Say("nothing can start before {1}", s.SayPoint(s.Now))
	case p.SizesLots() && start >= p.PeriodsEnd():
		return i18n.Say("the periods end at {1}", s.SayPoint(p.PeriodsEnd()))
	case !p.SizesLots() && start < p.Lines[l.Line].Release:
		return i18n.Say("{1} is not released until {2}", l.Say(p), s.SayPoint(p.Lines[l.Line].Release))
	case start > shop.Horizon/2:
		return i18n.Say("that is too far ahead")
	}
	return nil
}

// shiftOrder gives all of an order's lots its new place in the one sequence.
func shiftOrder(inst *work.Instance, preferences []work.Preference, order int, by shop.Time) {
	for _, t := range inst.ByOrder[order].Operations {
		preferences[t].Start = preferences[t].Start + by
		preferences[t].End = preferences[t].End + by
		preferences[t].TargetEnd = 0
	}
}

func (h Hand) schedule(inst *work.Instance, preferences []work.Preference) (plan.Plan, error) {
	s := inst.SchedulePreferences(preferences)
	if s.Conflicts != nil {
		return plan.Plan{}, s.Conflicts[0].Say(inst)
	}
	pl := s.Plan()
	if broken := h.Repinned(inst.Problem).Check(pl); broken != nil {
		return plan.Plan{}, broken[0]
	}
	return pl, nil
}
