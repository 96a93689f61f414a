package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// WithMorePins is New for the floor's own problem with more pins, and far quicker.
func (f *Instance) WithMorePins(p *shop.Problem) *Instance {
	had, next := f.PinsByOperation(), new(*f)
	next.Problem, next.Operations = p, slices.Clone(f.Operations)
	for _, pin := range p.Pins {
		old, was := had[pin.OperationID]
		if was && old == pin {
			continue
		}
		at := slices.IndexFunc(f.Operations, func(t Operation) bool { return t.OperationID == pin.OperationID })
		if was || at < 0 || pin.Done > 0 || pin.Start < p.Settings.Now { // it changes what is to be made, or when it is ready
			return New(p)
		}
		task := &next.Operations[at]
		if task.Modes = slices.DeleteFunc(slices.Clone(task.Modes), func(w Mode) bool { return w.Machine != pin.Machine }); pin.Timed() {
			task.Release, task.FixedStart, next.HasFixedStarts = pin.Start, true, true
		}
	}
	if f.HasFactoryRules && next.needsDetail() != f.DetailedTiming {
		return New(p)
	}
	return next
}
