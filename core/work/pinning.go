package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// WithMorePins is New for the floor's own problem with more pins, and far quicker.
func (inst *Instance) WithMorePins(p *shop.Problem) *Instance {
	had, next := inst.PinsByOperation(), new(*inst)
	next.Problem, next.Operations = p, slices.Clone(inst.Operations)
	for _, pin := range p.Pins {
		old, was := had[pin.OperationID]
		if was && old == pin {
			continue
		}
		at := slices.IndexFunc(inst.Operations, func(t Operation) bool { return t.OperationID == pin.OperationID })
		if was || at < 0 || pin.Done > 0 || pin.Start < p.Settings.Now { // it changes what is to be made, or when it is ready
			return New(p)
		}
		op := &next.Operations[at]
		op.Modes = slices.DeleteFunc(slices.Clone(op.Modes), func(w Mode) bool { return w.Machine != pin.Machine })
		if pin.Timed() {
			op.Release = pin.Start
			op.FixedStart = true
			next.HasFixedStarts = true
		}
	}
	if inst.HasFactoryRules && next.needsDetailedTiming() != inst.DetailedTiming {
		return New(p)
	}
	return next
}
