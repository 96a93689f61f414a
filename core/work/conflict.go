package work

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Conflict is an operation that cannot keep its fixed start, or that is unschedulable.
type Conflict struct {
	Operation     int
	BlockedBy     int       // the operation that it waits for, or None if it waits for material or open time
	Until         shop.Time // when it could start
	Unschedulable bool      // see Timing
}

// Say words the conflict for the planner. The Release of an operation with a fixed start is that start.
func (c Conflict) Say(inst *Instance) i18n.Phrase {
	op, s := &inst.Operations[c.Operation], inst.Settings
	name := plan.SayOperation(inst.Problem, op.OperationID)
	if c.Unschedulable {
		return i18n.Say("{1} finds no time in which its machine, people and tools are all there for long enough", name)
	}
	if c.BlockedBy == None {
		return i18n.Say("{1} is to start at {2}, but must wait until {3} for its material or its shift", name, s.SayPoint(op.Release), s.SayPoint(c.Until))
	}
	blocker := &inst.Operations[c.BlockedBy]
	other := plan.SayOperation(inst.Problem, blocker.OperationID)
	switch {
	// With detailed timing, Until may include a lag or be the arrival of a transfer, so it need not be the predecessor's end.
	case c.BlockedBy == op.OnlyPredecessor && !inst.DetailedTiming:
		return i18n.Say("{1} is to start at {2}, but the step before ends at {3}", name, s.SayPoint(op.Release), s.SayPoint(c.Until))
	case blocker.FixedStart:
		return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}, which is pinned", name, s.SayPoint(op.Release), s.SayPoint(c.Until), other)
	}
	return i18n.Say("{1} is to start at {2}, but must wait until {3} for {4}", name, s.SayPoint(op.Release), s.SayPoint(c.Until), other)
}
