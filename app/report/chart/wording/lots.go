package wording

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// StepAndMachine names a lot's step and machine, as in "Step 20, Turning, on Lathe 1".
func StepAndMachine(p *shop.Problem, lot plan.Lot) i18n.Phrase {
	step := p.Products[lot.Product].Steps[lot.Step]
	machine := i18n.Name(p.Machines[lot.Machine].Name)
	if step.Name == "" {
		return i18n.Say("Step {1} on {2}", i18n.Count(step.Number), machine)
	}
	return i18n.Say("Step {1}, {2}, on {3}", i18n.Count(step.Number), i18n.Name(step.Name), machine)
}

// HowMoved says how a lot differs from what it was in the earlier plan: in its size, its machine or its end.
// A lot that keeps its machine and size is a change only if its end has moved, so "Ends 0 h earlier" cannot arise.
func HowMoved(p *shop.Problem, lot plan.Lot, change plan.Change) i18n.Phrase {
	s := p.Settings
	earlier := change.Was
	machine := i18n.Name(p.Machines[lot.Machine].Name)
	var oldMachine i18n.Value = i18n.Say("a machine that is gone")
	if earlier.Machine != shop.NoMachine {
		oldMachine = i18n.Name(p.Machines[earlier.Machine].Name)
	}
	delay := lot.End - earlier.End
	sameMachine := earlier.Machine == lot.Machine
	resized := lot.Line == plan.NoLine && earlier.Quantity != lot.Quantity // a method chooses the size only of a pooled lot
	switch {
	case change.New:
		return i18n.Say("New, on {1} from {2}", machine, ShortTime(s, lot.SetupStart))
	case resized:
		return i18n.Say("Was {1} pieces, on {2} from {3}", i18n.Number(earlier.Quantity.Pieces()), oldMachine, ShortTime(s, earlier.SetupStart))
	case sameMachine && delay > 0:
		return i18n.Say("Ends {1} later, on {2}", spoken.Elapsed(s, delay), machine)
	case sameMachine:
		return i18n.Say("Ends {1} earlier, on {2}", spoken.Elapsed(s, -delay), machine)
	case delay > 0:
		return i18n.Say("From {1} to {2}; ends {3} later", oldMachine, machine, spoken.Elapsed(s, delay))
	case delay < 0:
		return i18n.Say("From {1} to {2}; ends {3} earlier", oldMachine, machine, spoken.Elapsed(s, -delay))
	}
	return i18n.Say("From {1} to {2}", oldMachine, machine)
}
