package promise

import (
	"cmp"
	"context"

	"prazo/internal/core/shop"
)

// These constants share out the time among the intervals of due dates. All are rules of thumb.
const (
	// With no more lots and intervals than these, every interval is searched. Raising either leaves less time for each.
	smallShopLots           = 100
	maxIntervalsToSearchAll = 8

	// Otherwise two intervals get this share of the time each, and the rest goes to the most promising one, in some rounds.
	// More rounds can follow the finish into further intervals, but each round is shorter.
	probeShare     = 0.1
	refiningRounds = 2
)

// earliestWithWorkOrders finds the earliest harmless offer for a problem without periods, and does no worse than a known
// offer, which may be nil. If it finds none, it returns nil and the first error of its searches, if any.
func (q *question) earliestWithWorkOrders(ctx context.Context, known *Offer) (*Offer, error) {
	s := intervalSearch{question: q, intervals: q.dueIntervals(), best: known}
	switch count := len(s.intervals); {
	case count == 1:
		const onlyInterval, allTheTime = 0, 1
		s.search(ctx, onlyInterval, allTheTime)
	case !q.isLarge && count <= maxIntervalsToSearchAll:
		s.searchAll(ctx)
	default:
		s.searchPromising(ctx)
	}
	if s.best != nil {
		return s.best, nil
	}
	// As a last resort the order goes after the whole plan. It then takes no stock from another, as in the last interval.
	if appended := q.appendAfterPlan(); appended != nil {
		if offer := s.withEarliestDue(appended, len(s.intervals)-1); offer != nil {
			return offer, nil
		}
	}
	return nil, s.firstErr
}

// An intervalSearch looks for the earliest harmless offer with the new order due in one interval after another.
type intervalSearch struct {
	*question
	intervals dueIntervals
	best      *Offer // nil until one is found
	firstErr  error
}

// searchAll gives each interval an equal share of the time, the last one first. In the last interval the new order takes no
// stock from any other, so that one is searched even if the context has ended.
func (s *intervalSearch) searchAll(ctx context.Context) {
	for interval := len(s.intervals) - 1; interval >= 0; interval-- {
		s.search(ctx, interval, 1/float64(interval+1)) // interval+1 of them are still to be searched
		if ctx.Err() != nil {
			return
		}
	}
}

// searchPromising briefly tries the last interval, and the first in which the new order could finish at all. The rest of the
// time goes to the interval in which the best offer finishes, since the order will be due then.
func (s *intervalSearch) searchPromising(ctx context.Context) {
	last := len(s.intervals) - 1
	if s.best == nil { // The last interval is tried only to have some offer, since there the new order takes no other's stock.
		s.search(ctx, last, probeShare)
	}
	firstPossible := s.intervals.indexOf(s.finishBound(s.problemWithOrder(s.intervals[0])))
	if firstPossible < last && ctx.Err() == nil {
		s.search(ctx, firstPossible, probeShare)
	}
	for roundsLeft := refiningRounds; roundsLeft > 0 && s.best != nil && ctx.Err() == nil; roundsLeft-- {
		s.search(ctx, s.intervals.indexOf(s.best.Finish), 1/float64(roundsLeft))
	}
}

// search inserts the new order as due in an interval, with a share of the time that is left. It keeps the result if that harms
// no order, is no later than the best so far, and can be given a due date that it meets.
func (s *intervalSearch) search(ctx context.Context, interval int, timeShare float64) {
	from := s.presentPlan
	if s.best != nil {
		from = s.best.Plan
	}
	found, err := s.insertOrder(ctx, insertion{
		from:           from,
		due:            s.intervals[interval],
		latestReported: s.intervals.lastDue(interval),
		timeShare:      timeShare,
	})
	if err != nil {
		s.firstErr = cmp.Or(s.firstErr, err)
		return
	}
	if found.Delays != nil || s.best != nil && found.Finish > s.best.Finish {
		return
	}
	if offer := s.withEarliestDue(found, interval); offer != nil {
		s.best = offer
	}
}

// withEarliestDue returns an offer with the due date that the new order should be entered with. That is the order's finish, if
// possible. But the finish may lie outside the interval that the plan was made for, and a due date there may share out the
// stock in another way and spoil the plan. The nearest date inside the interval is then used. It is nil if neither date works.
func (s *intervalSearch) withEarliestDue(offer *Offer, interval int) *Offer {
	atFinish := s.roundUpDue(offer.Finish)
	inInterval := min(max(atFinish, s.intervals[interval]), s.intervals.lastDue(interval))
	for _, due := range []shop.Time{atFinish, inInterval} {
		if redated := s.withDueDate(offer, due); redated != nil {
			return redated
		}
	}
	return nil
}
