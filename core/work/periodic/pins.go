package periodic

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Pin is a pinned lot.
type Pin struct {
	*Mode
	shop.LotPin
	Pieces Pieces
	End    shop.Time // at the earliest, which is without a setup
	Limit  shop.Time // by when it must end: the end of its period, or the start of its machine's next pin

	// SharesSetup is set if the lot is too small for a setup, or has no time for one, and so must follow another lot of its step.
	SharesSetup bool
}

// An UnpinnedRequirement is how much an operation must have made by a time, in all, in lots that are not pinned.
type UnpinnedRequirement struct {
	By    shop.Time
	Total Pieces
}

// addPins lays out the problem's pinned lots, and works out what the other lots must make around them.
func (inst *Instance) addPins() {
	if len(inst.LotPins) == 0 {
		return
	}
	inst.PinsOn = make([][]int, len(inst.Machines))
	byStart := func(a, b shop.LotPin) int { return cmp.Compare(a.Start, b.Start) }
	for _, lot := range slices.SortedStableFunc(slices.Values(inst.LotPins), byStart) {
		if mode := inst.ModeOf(lot.Product, lot.Step, lot.Machine); mode != nil { // the checker reports a pin without a mode
			inst.addPin(lot, mode)
		}
	}
	// Find the pins that must share the setup of an unpinned lot before them. previous has, by machine, the mode of the last pin
	// so far.
	previous := make([]*Mode, len(inst.Machines))
	for k := range inst.Pins {
		pin := &inst.Pins[k]
		m := pin.Mode.Machine
		available := inst.Clocks[m].Worked(pin.Limit) - inst.Clocks[m].Worked(pin.Start)
		cannotSetUp := pin.Pieces < pin.MinLot || available < pin.Setup+pin.Run(pin.Pieces)
		pin.SharesSetup = cannotSetUp && inst.NeedsSetup(previous[m], pin.Mode)
		previous[m] = pin.Mode
	}
	for _, item := range inst.Items {
		if slices.ContainsFunc(inst.Operations[item.First:item.Last+1], func(op Operation) bool { return op.Pins != nil }) {
			inst.addUnpinnedRequirements(item)
		}
	}
}

// addPin adds a pinned lot that starts no earlier than those before it, and so limits the last one on its machine.
func (inst *Instance) addPin(lot shop.LotPin, mode *Mode) {
	pin, clock := Pin{Mode: mode, LotPin: lot, Pieces: piecesRoundedUp(lot.Quantity)}, inst.Clocks[lot.Machine]
	pin.End = max(lot.Start, clock.Earliest(clock.Worked(lot.Start)+mode.Run(pin.Pieces)))
	pin.Limit = inst.Periods[inst.PeriodEnding(lot.Start+1)].To // the +1 puts a start on a boundary into the later period
	if earlier := inst.PinsOn[lot.Machine]; earlier != nil {
		last := &inst.Pins[earlier[len(earlier)-1]]
		last.Limit = min(last.Limit, lot.Start)
	}
	op := &inst.Operations[mode.Operation]
	op.Pins = append(op.Pins, len(inst.Pins))
	op.Pinned += pin.Pieces
	inst.PinsOn[lot.Machine] = append(inst.PinsOn[lot.Machine], len(inst.Pins))
	inst.Pins = append(inst.Pins, pin)
}

// addUnpinnedRequirements works back through an item's operations, at each deadline and at each start of a pin. An operation must
// supply the demand or the next operation, pinned lots included, and its own pinned lots count only once they have ended.
func (inst *Instance) addUnpinnedRequirements(item Item) {
	deadlines := []shop.Time{inst.PeriodsEnd()}
	for _, d := range item.Demands {
		if d.Deadline > inst.Settings.Now {
			deadlines = append(deadlines, d.Deadline)
		}
	}
	times := slices.Clone(deadlines)
	for _, op := range inst.Operations[item.First : item.Last+1] {
		for _, k := range op.Pins {
			times = append(times, inst.Pins[k].Start)
		}
	}
	slices.Sort(times)
	for _, t := range slices.Compact(times) {
		var wanted Pieces // from the operation at hand
		if slices.Contains(deadlines, t) {
			wanted = inst.NetRequirementBy(item.Last, t)
		}
		for k := item.Last; k >= item.First; k-- {
			op := &inst.Operations[k]
			// started and ended are the pinned pieces by t. A pin that shares a setup needs a lot of forSharedSetup before it.
			var started, ended, forSharedSetup Pieces
			for _, i := range op.Pins {
				pin := &inst.Pins[i]
				if pin.Start <= t {
					started += pin.Pieces
				}
				// With Setup before arrival, the next operation's pin does not need its material when its setup starts.
				if pin.End <= t || pin.Start < t && inst.Settings.SetupBeforeArrival && k < item.Last {
					ended += pin.Pieces
				}
				if pin.Start <= t && pin.SharesSetup {
					forSharedSetup = pin.MinLot
				}
			}
			// The requirement is a running total, so it is at least the one for the time before.
			required := max(inst.UnpinnedRequirementBy(k, t), wanted-op.Stock-ended, forSharedSetup)
			op.UnpinnedRequirements = append(op.UnpinnedRequirements, UnpinnedRequirement{t, required})
			wanted = required + started // the operation before must supply both
		}
	}
}

// UnpinnedRequirementBy is how much an operation must have made by a time in lots that are not pinned. It is zero for an item without pins.
func (inst *Instance) UnpinnedRequirementBy(op int, t shop.Time) (total Pieces) {
	for _, requirement := range inst.Operations[op].UnpinnedRequirements {
		if requirement.By <= t {
			total = requirement.Total
		}
	}
	return total
}

// ModeOf is the mode of a product's step on a machine. It is nil if the step need not be made, or cannot be made there.
func (inst *Instance) ModeOf(product, step, machine int) *Mode {
	i, found := slices.BinarySearchFunc(inst.Items, product, func(item Item, product int) int { return item.Product - product })
	if !found {
		return nil
	}
	for k := inst.Items[i].First; k <= inst.Items[i].Last; k++ {
		op := &inst.Operations[k]
		if m := slices.IndexFunc(op.Modes, func(mode Mode) bool { return mode.Machine == machine }); m >= 0 && op.Step == step {
			return &op.Modes[m]
		}
	}
	return nil
}
