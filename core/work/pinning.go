package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// Pinning is New for the floor's own problem with more pins, and far quicker.
func (f *Floor) Pinning(p *shop.Problem) *Floor {
	had, next := f.PinsByStep(), new(*f)
	next.Problem, next.Tasks = p, slices.Clone(f.Tasks)
	for _, pin := range p.Pins {
		old, was := had[pin.LineStep]
		if was && old == pin {
			continue
		}
		at := slices.IndexFunc(f.Tasks, func(t Task) bool { return t.LineStep == pin.LineStep })
		if was || at < 0 || pin.Done > 0 || pin.Start < p.Settings.Now { // it changes what is to be made, or when it is ready
			return New(p)
		}
		task := &next.Tasks[at]
		if task.Ways = slices.DeleteFunc(slices.Clone(task.Ways), func(w Way) bool { return w.Machine != pin.Machine }); pin.Timed() {
			task.Release, task.Fixed, next.HasFixed = pin.Start, true, true
		}
	}
	if f.Intricate && next.needsDetail() != f.Detailed {
		return New(p)
	}
	return next
}
