package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// WithMorePins is New for p, which must be the instance's own problem with more pins. It is far quicker than New
// if the new pins only restrict operations that have not begun, since the netting then stays as it is.
func (inst *Instance) WithMorePins(p *shop.Problem) *Instance {
	oldPins := inst.PinsByOperation()
	next := new(*inst)
	next.Problem = p
	next.Operations = slices.Clone(inst.Operations)
	for _, pin := range p.Pins {
		old, wasPinned := oldPins[pin.OperationID]
		if wasPinned && old == pin {
			continue
		}
		// The problem is built anew if a pin has been changed, names no open operation, reports pieces as done, or starts in the
		// past.
		index := slices.IndexFunc(inst.Operations, func(op Operation) bool { return op.OperationID == pin.OperationID })
		if wasPinned || index < 0 || pin.Done > 0 || pin.Start < p.Settings.Now { // it changes what is to be made, or when that is ready
			return New(p)
		}
		op := &next.Operations[index]
		op.Modes = slices.DeleteFunc(slices.Clone(op.Modes), func(mode Mode) bool { return mode.Machine != pin.Machine })
		if pin.Timed() {
			next.fixStart(op, pin.Start)
		}
	}
	// The pins can change which timing is needed, and the clocks were prepared for the old one.
	if inst.HasFactoryRules && next.needsDetailedTiming() != inst.DetailedTiming {
		return New(p)
	}
	return next
}
