package periodic

import (
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Conflict is a pin that no plan can keep.
type Conflict struct {
	shop.LotPin
	Why i18n.Phrase
}

// Conflicts finds the pins that fail even with the shop to themselves. There may be subtler ones.
func (inst *Instance) Conflicts() (found []Conflict) {
	begun := make([]Pieces, len(inst.Operations)) // by operation: the pieces of its pins so far, which are in order of start
	for k := range inst.Pins {
		pin := &inst.Pins[k]
		lot := plan.PinnedLot(pin.LotPin).Say(inst.Problem)
		start := inst.Settings.SayPoint(pin.Start)
		period := inst.Periods[inst.PeriodEnding(pin.Start+1)] // the +1 puts a start on a boundary into the later period
		begun[pin.Operation] += pin.Pieces
		end := pin.End
		if inst.mustSetUp(pin) {
			clock := inst.Clocks[pin.Mode.Machine]
			end = clock.Earliest(clock.Worked(pin.Start) + pin.Setup + pin.Run(pin.Pieces))
			if pin.Pieces < pin.MinLot {
				found = append(found, Conflict{pin.LotPin, i18n.Say("{1} needs a setup at {2}, and is smaller than Min lot", lot, start)})
				continue
			}
		}
		switch {
		case end > period.To:
			found = append(found, Conflict{pin.LotPin, i18n.Say("{1}, from {2}, does not end within period {3}", lot, start, i18n.Name(period.Name))})
		case end > pin.Limit:
			found = append(found, Conflict{pin.LotPin, i18n.Say("{1}, from {2}, does not end before the lot that is pinned at {3}", lot, start, inst.Settings.SayPoint(pin.Limit))})
		case begun[pin.Operation] > inst.maxMaterial(pin):
			found = append(found, Conflict{pin.LotPin, i18n.Say("{1} does not have its material at {2}", lot, start)})
		}
	}
	return found
}

// mustSetUp reports whether a pinned lot needs a setup of its own in every plan, since no lot of its step fits before it on its machine.
func (inst *Instance) mustSetUp(pin *Pin) bool {
	return inst.NeedsSetup(nil, pin.Mode) && inst.Open(pin.Mode.Machine, shop.Span{To: pin.Start}) < pin.Setup+pin.Run(pin.MinLot)
}

// maxMaterial is an upper bound on the pieces that can have reached a pin's operation by the time that the pin needs them.
func (inst *Instance) maxMaterial(pin *Pin) Pieces {
	item := inst.Items[inst.Operations[pin.Operation].Item]
	if pin.Operation == item.First {
		// The first operation gets the raw material. The time from which there has been any is not needed.
		released, _ := item.released(pin.Start)
		return released
	}
	needed := pin.Start
	if inst.Settings.SetupBeforeArrival {
		needed = pin.Limit // only the run needs the material, and it starts by then at the latest
	}
	item.Last = pin.Operation - 1 // a copy of the item, cut off before the pin's operation
	// Which operation is the bottleneck does not matter here.
	pieces, _ := inst.maxFinished(item, needed)
	return pieces
}
