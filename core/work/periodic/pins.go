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
	End    shop.Time // at the earliest: without a setup
	Limit  shop.Time // its period ends, or its machine's next pin starts

	// SharesSetup is set where the lot is too small for a setup, or has no time for one, and so must follow another of its step.
	SharesSetup bool
}

// A UnpinnedRequirement is how much of an operation must have been made by a time, in all, in lots that are not pinned.
type UnpinnedRequirement struct {
	By    shop.Time
	Total Pieces
}

func (inst *Instance) addPins() {
	pins := slices.SortedStableFunc(slices.Values(inst.LotPins), func(a, b shop.LotPin) int { return cmp.Compare(a.Start, b.Start) })
	if len(pins) == 0 {
		return
	}
	inst.PinsOn = make([][]int, len(inst.Machines))
	for _, lot := range pins {
		mode := inst.ModeOf(lot.Product, lot.Step, lot.Machine)
		if mode == nil {
			continue // the checker objects to it
		}
		pin := Pin{Mode: mode, LotPin: lot, Pieces: piecesRoundedUp(lot.Quantity)}
		clock := inst.Clocks[lot.Machine]
		pin.End = max(lot.Start, clock.Earliest(clock.Worked(lot.Start)+mode.Run(pin.Pieces)))
		pin.Limit = inst.Periods[inst.PeriodEnding(lot.Start+1)].To
		if on := inst.PinsOn[lot.Machine]; on != nil {
			last := &inst.Pins[on[len(on)-1]]
			last.Limit = min(last.Limit, lot.Start)
		}
		inst.PinsOn[lot.Machine] = append(inst.PinsOn[lot.Machine], len(inst.Pins))
		inst.Operations[mode.Operation].Pins = append(inst.Operations[mode.Operation].Pins, len(inst.Pins))
		inst.Operations[mode.Operation].Pinned += pin.Pieces
		inst.Pins = append(inst.Pins, pin)
	}
	previous := make([]*Mode, len(inst.Machines))
	for k := range inst.Pins {
		pin := &inst.Pins[k]
		m := pin.Mode.Machine
		room := inst.Clocks[m].Worked(pin.Limit) - inst.Clocks[m].Worked(pin.Start)
		tight := pin.Pieces < pin.MinLot || room < pin.Setup+pin.Run(pin.Pieces)
		pin.SharesSetup = tight && inst.NeedsSetup(previous[m], pin.Mode)
		previous[m] = pin.Mode
	}
	for _, item := range inst.Items {
		if slices.ContainsFunc(inst.Operations[item.First:item.Last+1], func(op Operation) bool { return op.Pins != nil }) {
			inst.addUnpinnedRequirements(item)
		}
	}
}

// addUnpinnedRequirements works back from the demand and the pins. A pinned lot that ends too late for either does not count for it.
func (inst *Instance) addUnpinnedRequirements(item Item) {
	times := []shop.Time{inst.PeriodsEnd()}
	for _, d := range item.Demands {
		if d.Deadline > inst.Settings.Now {
			times = append(times, d.Deadline)
		}
	}
	deadlines := len(times)
	for _, op := range inst.Operations[item.First : item.Last+1] {
		for _, k := range op.Pins {
			times = append(times, inst.Pins[k].Start)
		}
	}
	isDeadline := slices.Clone(times[:deadlines])
	slices.Sort(times)
	for _, t := range slices.Compact(times) {
		var need Pieces
		if slices.Contains(isDeadline, t) {
			need = inst.NetRequirementBy(item.Last, t)
		}
		for k := item.Last; k >= item.First; k-- {
			op := &inst.Operations[k]
			var begun, ended, leaning Pieces
			for _, i := range op.Pins {
				pin := &inst.Pins[i]
				if pin.Start <= t {
					begun += pin.Pieces
				}
				if pin.End <= t || pin.Start < t && inst.Settings.SetupBeforeArrival && k < item.Last {
					ended += pin.Pieces
				}
				if pin.Start <= t && pin.SharesSetup {
					leaning = pin.MinLot
				}
			}
			owed := max(inst.UnpinnedRequirementBy(k, t), need-op.Stock-ended, leaning)
			op.UnpinnedRequirements = append(op.UnpinnedRequirements, UnpinnedRequirement{t, owed})
			need = owed + begun
		}
	}
}

// UnpinnedRequirementBy is what an operation's debts come to by a time. Only items with pins have any.
func (inst *Instance) UnpinnedRequirementBy(op int, t shop.Time) (total Pieces) {
	for _, required := range inst.Operations[op].UnpinnedRequirements {
		if required.By <= t {
			total = required.Total
		}
	}
	return total
}

// ModeOf is nil if the step need not be made, or cannot be on that machine.
func (inst *Instance) ModeOf(product, step, machine int) *Mode {
	i, found := slices.BinarySearchFunc(inst.Items, product, func(item Item, product int) int { return item.Product - product })
	if !found {
		return nil
	}
	for k := inst.Items[i].First; k <= inst.Items[i].Last; k++ {
		if w := slices.IndexFunc(inst.Operations[k].Modes, func(mode Mode) bool { return mode.Machine == machine }); w >= 0 && inst.Operations[k].Step == step {
			return &inst.Operations[k].Modes[w]
		}
	}
	return nil
}
