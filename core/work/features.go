package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// Supported are the features that a Schedule honours, and with it every method that only orders operations and chooses modes.
const Supported = shop.NettedFeatures | shop.ScarceTools | shop.Pins | shop.LaterNow |
	shop.ReportedProgress | shop.InitialSetups | shop.Requirements | shop.ToolDowntime | shop.Batches | shop.UnlimitedMachines |
	shop.ShiftEndRules | shop.MaxLots | shop.Components | shop.Receipts | shop.BranchedRoutings | shop.Waits | shop.Transfers |
	shop.OptionResources | shop.ResourceChoices

// simpleTimingFeatures are those that the simple timing either honours, or that hasSimpleTiming finds in each operation that
// they affect. It is written out apart from Supported, so that a new feature gets the detailed timing until it is added here.
const simpleTimingFeatures = shop.TextbookFeatures |
	shop.ReportedProgress | shop.InitialSetups | shop.Requirements | shop.ToolDowntime | shop.Batches | shop.UnlimitedMachines |
	shop.ShiftEndRules | shop.MaxLots | shop.Components | shop.Receipts | shop.BranchedRoutings | shop.Waits | shop.Transfers |
	shop.OptionResources | shop.ResourceChoices

// needsDetailedTiming reports whether an operation's end is not enough to say when it has its machine and its units.
func (inst *Instance) needsDetailedTiming() bool {
	if !inst.features.Within(simpleTimingFeatures) {
		return true
	}
	for i := range inst.Operations {
		if !inst.hasSimpleTiming(&inst.Operations[i]) {
			return true
		}
	}
	return false
}

// hasSimpleTiming reports whether an operation only has to wait for its release, its predecessors' ends and its slots.
func (inst *Instance) hasSimpleTiming(op *Operation) bool {
	// In these cases the setup may start before the material is there, so the run waits for it separately.
	setupIgnoresMaterial := op.FixedStart || op.Underway || inst.Settings.SetupBeforeArrival
	if setupIgnoresMaterial && op.MaterialReady > 0 || op.Underway && op.Predecessors != nil {
		return false
	}
	// Simple timing takes a line to be finished when its operations without successors end.
	if op.Tail > 0 || op.FinishesLine && op.Successors != nil {
		return false
	}
	for _, precedence := range op.Precedences {
		if precedence.Lag > 0 || precedence.TransferSize > 0 {
			return false
		}
	}
	for m := range op.Modes {
		if !inst.isSimpleMode(&op.Modes[m]) {
			return false
		}
	}
	return true
}

// isSimpleMode reports whether a mode has an ordinary machine and, from setup to end, at most one unit that is always open.
func (inst *Instance) isSimpleMode(mode *Mode) bool {
	machine := &inst.Machines[mode.Machine]
	if machine.Unlimited || machine.Capacity > 0 || machine.WhenClosed != shop.Pause || len(mode.Requests) > 1 {
		return false
	}
	for _, request := range mode.Requests {
		pool := &inst.Pools[request.Pool]
		closes := slices.ContainsFunc(pool.Units, func(unit Unit) bool { return unit.Clock != nil })
		if closes || pool.Kind == shop.SkillKind || request.During != shop.Throughout {
			return false
		}
	}
	return true
}
