package replan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// EligibleMachines lists the machines on which a lot's step can be done.
func EligibleMachines(p *shop.Problem, lot plan.Lot) (machines []int) {
	for _, option := range p.Products[lot.Product].Steps[lot.Step].Options {
		if !slices.Contains(machines, option.Machine) {
			machines = append(machines, option.Machine)
		}
	}
	return machines
}

// Move pins the selected lot, or the selected lots of one batch, to a machine and to a start of the setup. They join a batch
// that starts there, if all fit in it. Work in their way moves later, and work that they pass closes the gap.
// It returns the problem with the new pins, and its plan. An error tells the planner why the move cannot be made, and the
// other results must then be ignored.
func (s Selection) Move(machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	return replannerFor(s.problem).move(s, machine, start)
}

// move pins the selected lots, and times the plan again from preferences that keep everything else where it is.
// It first tries to put the lots in a batch that is there already.
func (workOrderReplanner) move(selection Selection, machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	p, pl := selection.problem, selection.plan
	newStarts := map[shop.OperationID]shop.Time{}
	for _, i := range selection.lots {
		lot := pl.Lots[i]
		if err := checkMove(p, lot, machine, start); err != nil {
			return nil, plan.Plan{}, err
		}
		p = p.WithPin(lot.OperationID(), machine, start)
		if !p.Settings.SameSequence { // Otherwise shiftOrder moves the whole order, below.
			newStarts[lot.OperationID()] = start
		}
	}
	dragged := pl.Lots[selection.lots[0]]
	inst := selection.instance().WithMorePins(p)
	preferences := preferencesAfterMove(inst, pl, newStarts)
	if p.Settings.SameSequence {
		shiftOrder(inst, preferences, p.Lines[dragged.Line].Order, start-dragged.SetupStart)
	}
	if joined, fits := selection.tryJoiningBatch(inst, preferences, machine, start); fits {
		return p, joined, nil
	}
	// The lots join no batch that is there. If several are selected, they form a batch of their own.
	moved, err := selection.scheduleInAnyMode(inst, withBatch(inst, preferences, pl, selection.lots), operationIndex(inst, dragged))
	return p, moved, err
}

// latestMoveStart leaves the work after a moved lot room to end within shop.Horizon.
const latestMoveStart = shop.Horizon / 2

// checkMove returns an error for the planner if a lot cannot be put on a machine at a start, whatever the other lots do.
func checkMove(p *shop.Problem, lot plan.Lot, machine int, start shop.Time) error {
	if err := CheckMovable(p, lot); err != nil {
		return err
	}
	if _, eligible := p.Products[lot.Product].Steps[lot.Step].OptionOn(machine); !eligible {
		return i18n.Say("{1} cannot be done on {2}", lot.Say(p), i18n.Name(p.Machines[machine].Name))
	}
	if start < p.Settings.Now {
		return i18n.Say("nothing can start before {1}", p.Settings.SayPoint(p.Settings.Now))
	}
	if err := replannerFor(p).checkStart(p, lot, start); err != nil {
		return err
	}
	if start > latestMoveStart {
		return i18n.Say("that is too far ahead")
	}
	return nil
}

// checkStart refuses a start before the release of the lot's line.
func (workOrderReplanner) checkStart(p *shop.Problem, lot plan.Lot, start shop.Time) error {
	if release := p.Lines[lot.Line].Release; start < release {
		return i18n.Say("{1} is not released until {2}", lot.Say(p), p.Settings.SayPoint(release))
	}
	return nil
}

// operationIndex is the index of a lot's operation in an instance, which must have it.
func operationIndex(inst *work.Instance, lot plan.Lot) int {
	return slices.IndexFunc(inst.Operations, func(op work.Operation) bool { return op.OperationID == lot.OperationID() })
}

// scheduleInAnyMode schedules the preferences. If that fails, it tries the other modes of one operation, which may be able to
// start on time with another tool or crew. It changes that operation's preference as it goes. If all fail, it returns the
// first error.
func (s Selection) scheduleInAnyMode(inst *work.Instance, preferences []work.Preference, op int) (plan.Plan, error) {
	pl, firstErr := s.schedule(inst, preferences)
	if firstErr == nil {
		return pl, nil
	}
	tried := preferences[op].Mode // On a new machine this is work.None, and then every mode is tried.
	for i, mode := range inst.Operations[op].Modes {
		// A mode that joins a batch is skipped, since the caller has tried joining already.
		if i == tried || mode.JoinsBatch {
			continue
		}
		preferences[op].Mode = i
		// The preferred slots belong to the old mode.
		preferences[op].Slots = nil
		if other, err := s.schedule(inst, preferences); err == nil {
			return other, nil
		}
	}
	return plan.Plan{}, firstErr
}

// schedule builds a plan from preferences and checks it. The error is the first conflict or violation.
func (s Selection) schedule(inst *work.Instance, preferences []work.Preference) (plan.Plan, error) {
	schedule := inst.SchedulePreferences(preferences)
	if schedule.Conflicts != nil {
		return plan.Plan{}, schedule.Conflicts[0].Say(inst)
	}
	pl := schedule.Plan()
	if violations := s.WithPins(inst.Problem).Check(pl); violations != nil {
		return plan.Plan{}, violations[0]
	}
	return pl, nil
}
