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

func (pl *Instance) addPins() {
	pins := slices.SortedStableFunc(slices.Values(pl.LotPins), func(a, b shop.LotPin) int { return cmp.Compare(a.Start, b.Start) })
	if len(pins) == 0 {
		return
	}
	pl.PinsOn = make([][]int, len(pl.Machines))
	for _, lot := range pins {
		way := pl.ModeOf(lot.Product, lot.Step, lot.Machine)
		if way == nil {
			continue // the checker objects to it
		}
		pin, clock := Pin{Mode: way, LotPin: lot, Pieces: atLeast(lot.Quantity)}, pl.Clocks[lot.Machine]
		pin.End = max(lot.Start, clock.Earliest(clock.Worked(lot.Start)+way.Run(pin.Pieces)))
		pin.Limit = pl.Periods[pl.PeriodEnding(lot.Start+1)].To
		if on := pl.PinsOn[lot.Machine]; on != nil {
			last := &pl.Pins[on[len(on)-1]]
			last.Limit = min(last.Limit, lot.Start)
		}
		pl.PinsOn[lot.Machine] = append(pl.PinsOn[lot.Machine], len(pl.Pins))
		pl.Operations[way.Operation].Pins = append(pl.Operations[way.Operation].Pins, len(pl.Pins))
		pl.Operations[way.Operation].Pinned += pin.Pieces
		pl.Pins = append(pl.Pins, pin)
	}
	previous := make([]*Mode, len(pl.Machines))
	for k := range pl.Pins {
		pin := &pl.Pins[k]
		m := pin.Mode.Machine
		room := pl.Clocks[m].Worked(pin.Limit) - pl.Clocks[m].Worked(pin.Start)
		tight := pin.Pieces < pin.MinLot || room < pin.Setup+pin.Run(pin.Pieces)
		pin.SharesSetup, previous[m] = tight && pl.NeedsSetup(previous[m], pin.Mode), pin.Mode
	}
	for _, item := range pl.Items {
		if slices.ContainsFunc(pl.Operations[item.First:item.Last+1], func(op Operation) bool { return op.Pins != nil }) {
			pl.addDebts(item)
		}
	}
}

// addDebts works back from the demand and the pins. A pinned lot that ends too late for either does not count for it.
func (pl *Instance) addDebts(item Item) {
	times := []shop.Time{pl.PeriodsEnd()}
	for _, d := range item.Demands {
		if d.Deadline > pl.Settings.Now {
			times = append(times, d.Deadline)
		}
	}
	deadlines := len(times)
	for _, op := range pl.Operations[item.First : item.Last+1] {
		for _, k := range op.Pins {
			times = append(times, pl.Pins[k].Start)
		}
	}
	isDeadline := slices.Clone(times[:deadlines])
	slices.Sort(times)
	for _, t := range slices.Compact(times) {
		var need Pieces
		if slices.Contains(isDeadline, t) {
			need = pl.NetRequirementBy(item.Last, t)
		}
		for k := item.Last; k >= item.First; k-- {
			op := &pl.Operations[k]
			var begun, ended, leaning Pieces
			for _, i := range op.Pins {
				pin := &pl.Pins[i]
				if pin.Start <= t {
					begun += pin.Pieces
				}
				if pin.End <= t || pin.Start < t && pl.Settings.SetupBeforeArrival && k < item.Last {
					ended += pin.Pieces
				}
				if pin.Start <= t && pin.SharesSetup {
					leaning = pin.MinLot
				}
			}
			owed := max(pl.UnpinnedRequirementBy(k, t), need-op.Stock-ended, leaning)
			op.UnpinnedRequirements, need = append(op.UnpinnedRequirements, UnpinnedRequirement{t, owed}), owed+begun
		}
	}
}

// UnpinnedRequirementBy is what an operation's debts come to by a time. Only items with pins have any.
func (pl *Instance) UnpinnedRequirementBy(op int, t shop.Time) (total Pieces) {
	for _, debt := range pl.Operations[op].UnpinnedRequirements {
		if debt.By <= t {
			total = debt.Total
		}
	}
	return total
}

// ModeOf is nil if the step need not be made, or cannot be on that machine.
func (pl *Instance) ModeOf(product, step, machine int) *Mode {
	i, found := slices.BinarySearchFunc(pl.Items, product, func(item Item, product int) int { return item.Product - product })
	if !found {
		return nil
	}
	for k := pl.Items[i].First; k <= pl.Items[i].Last; k++ {
		if w := slices.IndexFunc(pl.Operations[k].Modes, func(way Mode) bool { return way.Machine == machine }); w >= 0 && pl.Operations[k].Step == step {
			return &pl.Operations[k].Modes[w]
		}
	}
	return nil
}
