package periodic

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A Pin is a pinned lot.
type Pin struct {
	*Way
	shop.LotPin
	Pieces Pieces
	End    shop.Time // at the earliest: without a setup
	Limit  shop.Time // its period ends, or its machine's next pin starts

	// Leans is set where the lot is too small for a setup, or has no time for one, and so must follow another of its step.
	Leans bool
}

// A Debt is how much of an operation must have been made by a time, in all, in lots that are not pinned.
type Debt struct {
	By    shop.Time
	Total Pieces
}

func (pl *Plant) addPins() {
	pins := slices.SortedStableFunc(slices.Values(pl.LotPins), func(a, b shop.LotPin) int { return cmp.Compare(a.Start, b.Start) })
	if len(pins) == 0 {
		return
	}
	pl.PinsOn = make([][]int, len(pl.Machines))
	for _, lot := range pins {
		way := pl.WayOf(lot.Product, lot.Step, lot.Machine)
		if way == nil {
			continue // the checker objects to it
		}
		pin, clock := Pin{Way: way, LotPin: lot, Pieces: atLeast(lot.Quantity)}, pl.Clocks[lot.Machine]
		pin.End = max(lot.Start, clock.Earliest(clock.Worked(lot.Start)+way.Run(pin.Pieces)))
		pin.Limit = pl.Periods[pl.PeriodEnding(lot.Start+1)].To
		if on := pl.PinsOn[lot.Machine]; on != nil {
			last := &pl.Pins[on[len(on)-1]]
			last.Limit = min(last.Limit, lot.Start)
		}
		pl.PinsOn[lot.Machine] = append(pl.PinsOn[lot.Machine], len(pl.Pins))
		pl.Ops[way.Op].Pins = append(pl.Ops[way.Op].Pins, len(pl.Pins))
		pl.Ops[way.Op].Pinned += pin.Pieces
		pl.Pins = append(pl.Pins, pin)
	}
	previous := make([]*Way, len(pl.Machines))
	for k := range pl.Pins {
		pin := &pl.Pins[k]
		m := pin.Way.Machine
		room := pl.Clocks[m].Worked(pin.Limit) - pl.Clocks[m].Worked(pin.Start)
		tight := pin.Pieces < pin.MinLot || room < pin.Setup+pin.Run(pin.Pieces)
		pin.Leans, previous[m] = tight && pl.NeedsSetup(previous[m], pin.Way), pin.Way
	}
	for _, item := range pl.Items {
		if slices.ContainsFunc(pl.Ops[item.First:item.Last+1], func(op Op) bool { return op.Pins != nil }) {
			pl.addDebts(item)
		}
	}
}

// addDebts works back from the demand and the pins. A pinned lot that ends too late for either does not count for it.
func (pl *Plant) addDebts(item Item) {
	times := []shop.Time{pl.End()}
	for _, d := range item.Demands {
		if d.Deadline > pl.Settings.Now {
			times = append(times, d.Deadline)
		}
	}
	deadlines := len(times)
	for _, op := range pl.Ops[item.First : item.Last+1] {
		for _, k := range op.Pins {
			times = append(times, pl.Pins[k].Start)
		}
	}
	isDeadline := slices.Clone(times[:deadlines])
	slices.Sort(times)
	for _, t := range slices.Compact(times) {
		var need Pieces
		if slices.Contains(isDeadline, t) {
			need = pl.NeedBy(item.Last, t)
		}
		for k := item.Last; k >= item.First; k-- {
			op := &pl.Ops[k]
			var begun, ended, leaning Pieces
			for _, i := range op.Pins {
				pin := &pl.Pins[i]
				if pin.Start <= t {
					begun += pin.Pieces
				}
				if pin.End <= t || pin.Start < t && pl.Settings.SetupBeforeArrival && k < item.Last {
					ended += pin.Pieces
				}
				if pin.Start <= t && pin.Leans {
					leaning = pin.MinLot
				}
			}
			owed := max(pl.Owed(k, t), need-op.Stock-ended, leaning)
			op.Debts, need = append(op.Debts, Debt{t, owed}), owed+begun
		}
	}
}

// Owed is what an operation's debts come to by a time. Only items with pins have any.
func (pl *Plant) Owed(op int, t shop.Time) (total Pieces) {
	for _, debt := range pl.Ops[op].Debts {
		if debt.By <= t {
			total = debt.Total
		}
	}
	return total
}

// WayOf is nil if the step need not be made, or cannot be on that machine.
func (pl *Plant) WayOf(product, step, machine int) *Way {
	i, found := slices.BinarySearchFunc(pl.Items, product, func(item Item, product int) int { return item.Product - product })
	if !found {
		return nil
	}
	for k := pl.Items[i].First; k <= pl.Items[i].Last; k++ {
		if w := slices.IndexFunc(pl.Ops[k].Ways, func(way Way) bool { return way.Machine == machine }); w >= 0 && pl.Ops[k].Step == step {
			return &pl.Ops[k].Ways[w]
		}
	}
	return nil
}
