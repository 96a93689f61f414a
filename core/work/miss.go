package work

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Miss is a fixed task that cannot start on time, because it waits until later for another, or with None for material or
// open time. Or it is any task that is stuck.
type Miss struct {
	Task, Behind int
	Until        shop.Time
	Stuck        bool
}

// Say words it for the planner.
func (m Miss) Say(f *Floor) i18n.Phrase {
	task, s := &f.Tasks[m.Task], f.Settings
	name := plan.SayStep(f.Problem, task.LineStep)
	if m.Stuck {
		return i18n.Say("{1} finds no time in which its machine, people and tools are all there for long enough", name)
	}
	if m.Behind == None {
		return i18n.Say("{1} is to start at {2}, but must wait until {3} for its material or its shift", name, s.SayPoint(task.Release), s.SayPoint(m.Until))
	}
	behind := &f.Tasks[m.Behind]
	other := plan.SayStep(f.Problem, behind.LineStep)
	switch {
	case m.Behind == task.Before && !f.Detailed:
		return i18n.Say("{1} is to start at {2}, but the step before ends at {3}", name, s.SayPoint(task.Release), s.SayPoint(m.Until))
	case behind.Fixed:
		return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}, which is pinned", name, s.SayPoint(task.Release), s.SayPoint(m.Until), other)
	}
	return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}", name, s.SayPoint(task.Release), s.SayPoint(m.Until), other)
}
