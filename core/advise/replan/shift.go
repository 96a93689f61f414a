package replan

import (
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Shift moves all the selected lots by the offset that brings the dragged lot to a start. The lots on the dragged lot's
// machine go to the given machine. Each lands in the first gap from its new start on that the rules allow, and is pinned there.
func (s Selection) Shift(machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	return replannerFor(s.problem).shift(s, machine, start)
}

// shift first pins only the lots' machines, and lets a schedule find the gaps. It then pins the starts that the lots have got.
// start is the new start of the dragged lot's setup, and machine its new machine; see Selection.Shift.
func (workOrderReplanner) shift(selection Selection, machine int, start shop.Time) (*shop.Problem, plan.Plan, error) {
	p, pl := selection.problem, selection.plan
	dragged := pl.Lots[selection.lots[0]]
	offset := start - dragged.SetupStart
	newStarts := map[shop.OperationID]shop.Time{}
	machinesPinned := p
	for _, i := range selection.lots {
		lot := pl.Lots[i]
		if lot.Machine == dragged.Machine {
			lot.Machine = machine
		}
		// A lot that the offset would take before Now or its release stops there, so that the others can still move.
		newStart := max(lot.SetupStart+offset, p.Settings.Now, p.Lines[lot.Line].Release)
		if err := checkMove(p, lot, lot.Machine, newStart); err != nil {
			return nil, plan.Plan{}, err
		}
		newStarts[lot.OperationID()] = newStart
		machinesPinned = machinesPinned.WithPin(lot.OperationID(), lot.Machine, shop.Never)
	}
	inst := selection.instance().WithMorePins(machinesPinned)
	moved, err := selection.schedule(inst, preferencesAfterMove(inst, pl, newStarts))
	if err != nil {
		return nil, plan.Plan{}, err
	}
	for _, lot := range moved.Lots {
		if _, shifted := newStarts[lot.OperationID()]; shifted {
			p = p.WithPin(lot.OperationID(), lot.Machine, lot.SetupStart)
		}
	}
	return p, moved, nil
}
