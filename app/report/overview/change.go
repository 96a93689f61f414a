package overview

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// A Change is how the plan differs from the one before it.
type Change struct {
	HasEarlier bool // false for the first plan, in which case the other fields are zero

	// Delayed has the orders that finish later: first those that turned late, since their customers must be told, and then
	// the most delayed.
	Delayed                           []plan.FinishChange
	TurnedLate, TurnedOnTime, Earlier int // numbers of orders
	Moved, OtherMachine, New          int // numbers of lots; Moved includes OtherMachine

	comparesFinishes bool // false for pooled demand, where no order has a finish to compare
}

// change counts the changes to the orders and lots that the filter keeps.
func (b builder) change(revision plan.Revision) Change {
	change := Change{HasEarlier: revision.HasEarlier}
	b.countOrderChanges(&change, revision.FinishChanges)
	for _, lotChange := range revision.Changes {
		if !b.selection.KeepsLot(lotChange.Lot) {
			continue
		}
		if lotChange.New {
			change.New++
			continue
		}
		change.Moved++
		if lotChange.Was.Machine != b.plan.Lots[lotChange.Lot].Machine {
			change.OtherMachine++
		}
	}
	return change
}

// countOrderChanges fills in the fields of a Change that are about orders.
// finishes must have the most delayed order first, as a plan.Revision has, because Delayed keeps their order.
func (b builder) countOrderChanges(change *Change, finishes []plan.FinishChange) {
	var turnedLate, otherDelays []plan.FinishChange
	for _, finish := range finishes {
		if !b.selection.KeepsOrder(finish.Order) {
			continue
		}
		delivery := b.measures.Orders[finish.Order]
		wasLate := finish.WasLate(b.measures)
		switch {
		case delivery.Late() && !wasLate:
			turnedLate = append(turnedLate, finish)
		case finish.Delay(b.measures) > 0:
			otherDelays = append(otherDelays, finish)
		default: // every finish in the list has moved, so this one is earlier
			change.Earlier++
			if wasLate && delivery.HasDue() && !delivery.Late() {
				change.TurnedOnTime++
			}
		}
	}
	change.TurnedLate = len(turnedLate)
	change.Delayed = slices.Concat(turnedLate, otherDelays)
}

// Say sums up the change: first the orders, then the lots.
func (c Change) Say() (sentences []i18n.Phrase) {
	if !c.HasEarlier {
		return []i18n.Phrase{i18n.Say("This is the first plan: there is no earlier one to compare it with.")}
	}
	if c.comparesFinishes {
		sentences = c.sayOrders()
	}
	if c.Moved+c.New == 0 {
		return append(sentences, i18n.Say("No lot has moved."))
	}
	return append(sentences, i18n.Say("Lots moved: {1} (to another machine: {2}). New: {3}.", i18n.Count(c.Moved), i18n.Count(c.OtherMachine), i18n.Count(c.New)))
}

// sayOrders says how many orders have turned late or on time, and how many finish later or earlier.
func (c Change) sayOrders() (sentences []i18n.Phrase) {
	if len(c.Delayed)+c.Earlier == 0 {
		return []i18n.Phrase{i18n.Say("No order finishes at another time.")}
	}
	if c.TurnedLate+c.TurnedOnTime > 0 {
		sentences = append(sentences, i18n.Say("{1} {1|order has|orders have} turned late, and {2} on time.", i18n.Count(c.TurnedLate), i18n.Count(c.TurnedOnTime)))
	}
	return append(sentences, i18n.Say("{1} {1|order finishes|orders finish} later, and {2} earlier.", i18n.Count(len(c.Delayed)), i18n.Count(c.Earlier)))
}
