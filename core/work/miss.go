package work

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Miss is a fixed task that cannot start on time, because it waits for another until later.
type Miss struct {
	Task, Behind int
	Until        shop.Time
}

// Say words it for the planner.
func (m Miss) Say(f *Floor) i18n.Phrase {
	task, behind, s := &f.Tasks[m.Task], &f.Tasks[m.Behind], f.Settings
	name, other := plan.SayStep(f.Problem, task.LineStep()), plan.SayStep(f.Problem, behind.LineStep())
	switch {
	case m.Behind == task.Before:
		return i18n.Say("{1} is to start at {2}, but the step before ends at {3}", name, s.SayPoint(task.Release), s.SayPoint(m.Until))
	case behind.Fixed:
		return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}, which is pinned", name, s.SayPoint(task.Release), s.SayPoint(m.Until), other)
	}
	return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}", name, s.SayPoint(task.Release), s.SayPoint(m.Until), other)
}
