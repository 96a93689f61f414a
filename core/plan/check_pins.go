package plan

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// checkPins checks that each pinned lot has its machine and its start, and that no other lot starts before Now.
func (c *checker) checkPins() {
	pins, s := c.p.PinsByOperation(), c.p.Settings
	if len(pins) == 0 && s.Now <= 0 { // nothing is pinned, and no time lies in the past
		return
	}
	for i := range c.Lots {
		l := &c.Lots[i]
		switch pin, pinned := pins[l.OperationID()]; {
		case pinned && pin.Machine != l.Machine:
			c.report(Pinned, i, i18n.Say("{1} is pinned to {2}, but is on {3}", l.Say(c.p), i18n.Name(c.p.Machines[pin.Machine].Name), c.machineName(l)))
		// A lot with a pinned start may begin before Now, so it does not reach the next case.
		case pinned && pin.Timed():
			if c.clearlyBefore(l.SetupStart, pin.Start) || c.clearlyBefore(pin.Start, l.SetupStart) {
				c.report(Pinned, i, i18n.Say("{1} is pinned to start at {2}, but starts at {3}", l.Say(c.p), s.SayPoint(pin.Start), s.SayPoint(l.SetupStart)))
			}
		case s.Now > 0 && c.clearlyBefore(l.SetupStart, s.Now):
			c.report(NotInThePast, i, i18n.Say("{1} starts at {2}, and it is already {3}", l.Say(c.p), s.SayPoint(l.SetupStart), s.SayPoint(s.Now)))
		}
	}
}

// NoPin is the index of the pin of a lot that has none.
const NoPin = -1

// Pin is the pin that would keep a lot of a plan with periods where it is.
func (l Lot) Pin() shop.LotPin {
	return shop.LotPin{Product: l.Product, Step: l.Step, Machine: l.Machine, Start: l.SetupStart, Quantity: l.Quantity}
}

// PinnedLot is the lot that a pin stands for. A pin has only the setup's start, so the lot has that for all three of its times.
func PinnedLot(pin shop.LotPin) Lot {
	return Lot{
		Line: NoLine, Product: pin.Product, Step: pin.Step, Machine: pin.Machine, Quantity: pin.Quantity,
		SetupStart: pin.Start, Start: pin.Start, End: pin.Start,
	}
}

// LotPinIndexes is, for each lot, its index among the problem's LotPins, or NoPin. It forgives a file's rounding of times.
func (pl Plan) LotPinIndexes(p *shop.Problem) []int { return pl.pinIndexes(p, shop.Second) }

// pinIndexes is LotPinIndexes with a tolerance. Each pin takes the lot with its step, machine and quantity that starts nearest to it.
// A lot that starts further from the pin than the tolerance does not count.
func (pl Plan) pinIndexes(p *shop.Problem, tolerance shop.Time) []int {
	pins := slices.Repeat([]int{NoPin}, len(pl.Lots))
	if len(p.LotPins) == 0 {
		return pins
	}
	lots := pl.byStep(p)
	for k, pin := range p.LotPins {
		nearest, least := NoLot, tolerance+1 // the added 1 lets a distance equal to the tolerance count
		for _, i := range lots[pin.Product][pin.Step] {
			l := &pl.Lots[i]
			distance := max(l.SetupStart-pin.Start, pin.Start-l.SetupStart)
			if distance < least && pins[i] == NoPin && l.Machine == pin.Machine && l.Quantity == pin.Quantity {
				nearest, least = i, distance
			}
		}
		if nearest != NoLot {
			pins[nearest] = k
		}
	}
	return pins
}

// checkLotPins is checkPins with periods: the plan has a lot for each pin, and no other lot starts before Now.
func (c *checker) checkLotPins() {
	s, kept := c.p.Settings, make([]bool, len(c.p.LotPins))
	for i, k := range c.pinIndexes(c.p, c.tolerance) {
		if l := &c.Lots[i]; k != NoPin {
			kept[k] = true
		} else if c.clearlyBefore(l.SetupStart, s.Now) {
			c.report(NotInThePast, i, i18n.Say("{1} starts at {2}, and it is already {3}", l.Say(c.p), s.SayPoint(l.SetupStart), s.SayPoint(s.Now)))
		}
	}
	for k, pin := range c.p.LotPins {
		if l := PinnedLot(pin); !kept[k] {
			c.report(Pinned, NoLot, i18n.Say("{1} is pinned to {2} at {3}, but the plan has no such lot", l.Say(c.p), c.machineName(&l), s.SayPoint(pin.Start)))
		}
	}
}
