package work

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Conflict is a fixed task that cannot start on time, because it waits until later for another, or with None for material or
// open time. Or it is any task that is stuck.
type Conflict struct {
	Operation, BlockedBy int
	Until                shop.Time
	Unschedulable        bool
}

// Say words it for the planner.
func (m Conflict) Say(inst *Instance) i18n.Phrase {
	op, s := &inst.Operations[m.Operation], inst.Settings
	name := plan.SayOperation(inst.Problem, op.OperationID)
	if m.Unschedulable {
		return i18n.Say("{1} finds no time in which its machine, people and tools are all there for long enough", name)
	}
	if m.BlockedBy == None {
		return i18n.Say("{1} is to start at {2}, but must wait until {3} for its material or its shift", name, s.SayPoint(op.Release), s.SayPoint(m.Until))
	}
	behind := &inst.Operations[m.BlockedBy]
	other := plan.SayOperation(inst.Problem, behind.OperationID)
	switch {
	case m.BlockedBy == op.OnlyPredecessor && !inst.DetailedTiming:
		return i18n.Say("{1} is to start at {2}, but the step before ends at {3}", name, s.SayPoint(op.Release), s.SayPoint(m.Until))
	case behind.FixedStart:
		return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}, which is pinned", name, s.SayPoint(op.Release), s.SayPoint(m.Until), other)
	}
	return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}", name, s.SayPoint(op.Release), s.SayPoint(m.Until), other)
}
