package content

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// SayChangeCounts says how many lots have changed since the previous plan, and in what way.
func SayChangeCounts(counts plan.ChangeCounts) i18n.Phrase {
	return i18n.Say("Lots on another machine: {1}; in another sequence: {2}; new: {3}; done or gone: {4}.",
		i18n.Count(counts.Machine), i18n.Count(counts.Sequence), i18n.Count(counts.New), i18n.Count(counts.Gone))
}

// SayFinishChanges sums up the orders whose finish has changed. measures are the present plan's. Every entry of changes has a
// new finish, so an order that is not later is earlier.
func SayFinishChanges(changes []plan.FinishChange, measures plan.Measures) i18n.Phrase {
	if len(changes) == 0 {
		return i18n.Say("No order finishes at another time.")
	}
	var later, turnedLate, turnedOnTime i18n.Count
	for _, change := range changes {
		if change.Delay(measures) > 0 {
			later++
		}
		isLate := measures.Orders[change.Order].Late()
		wasLate := change.WasLate(measures)
		if isLate && !wasLate {
			turnedLate++
		} else if wasLate && !isLate {
			turnedOnTime++
		}
	}
	earlier := i18n.Count(len(changes)) - later
	return i18n.Say("Orders that finish later: {1}; earlier: {2}; now late: {3}; now on time: {4}.", later, earlier, turnedLate, turnedOnTime)
}

// SayFinishShift words a delay as "2 h later", or a negative one as "2 h earlier".
func SayFinishShift(settings shop.Settings, delay shop.Time) i18n.Phrase {
	if delay < 0 {
		return i18n.Say("{1} earlier", spoken.Elapsed(settings, -delay))
	}
	return i18n.Say("{1} later", spoken.Elapsed(settings, delay))
}

// FinishStatus says whether an order whose finish has changed is late, and whether it was before. measures are the present
// plan's. turnedLate is true only if the order is late now and was not before.
func FinishStatus(change plan.FinishChange, measures plan.Measures) (status i18n.Phrase, turnedLate bool) {
	delivery := measures.Orders[change.Order]
	wasLate := change.WasLate(measures)
	switch {
	case !delivery.HasDue():
		return i18n.Say("No due date"), false
	case delivery.Late() && wasLate:
		return i18n.Say("Still late"), false
	case delivery.Late():
		return i18n.Say("Now late"), true
	case wasLate:
		return i18n.Say("Now on time"), false
	}
	return i18n.Say("On time"), false
}

// SortedFinishChanges lists first the orders that have turned late, since their customers must be told, then the other
// delays, and then the orders that finish earlier. In each of these groups the greatest change comes first.
// revision.FinishChanges is sorted by falling delay, which is already right for the first two groups. In the last group the delays
// are negative, so that group is reversed.
func SortedFinishChanges(revision plan.Revision, measures plan.Measures) []plan.FinishChange {
	var newlyLate, later, earlier []plan.FinishChange
	for _, change := range revision.FinishChanges {
		_, turnedLate := FinishStatus(change, measures)
		switch {
		case turnedLate:
			newlyLate = append(newlyLate, change)
		case change.Delay(measures) > 0:
			later = append(later, change)
		default:
			earlier = append(earlier, change)
		}
	}
	slices.Reverse(earlier)
	return slices.Concat(newlyLate, later, earlier)
}

// KeptFinishChanges is SortedFinishChanges for the orders that the filter keeps.
func (r *Report) KeptFinishChanges() []plan.FinishChange {
	changes := SortedFinishChanges(r.Revision, r.Measures)
	return slices.DeleteFunc(changes, func(change plan.FinishChange) bool { return !r.Selection.KeepsOrder(change.Order) })
}

// KeptLotChanges lists the changes to the lots that the filter keeps, by their start.
func (r *Report) KeptLotChanges() []plan.Change {
	return slices.DeleteFunc(slices.Clone(r.Revision.Changes), func(change plan.Change) bool { return !r.Selection.KeepsLot(change.Lot) })
}
