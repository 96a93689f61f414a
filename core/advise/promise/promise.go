// Package promise answers the question "when can we have it?", which is known as capable-to-promise. It finds the earliest
// finish of a new order that harms no other, and which orders a wanted date would harm. An order is harmed if it finishes
// after both its due date and its present finish.
//
// Without periods, the question becomes a tardiness problem with hard and soft due dates (insert.go). That is solved for
// each way in which the new order's due date could share out the stock (due_intervals.go). With periods, the lots are sized
// anew with the order due in ever earlier periods (periods.go).
package promise

import (
	"cmp"
	"context"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// An Answer is the reply to a request.
type Answer struct {
	Request
	Earliest *Offer // The earliest finish that harms no order. It is nil if none was found.
	ByWanted *Offer // Meets the wanted date with the least harm, or else comes closest. It is nil if no date was wanted.

	// MayImprove is set if the shop is large, and the answer is not known to be the best. A longer search may then do better.
	MayImprove bool
}

// Ask answers a request about a plan, within the options' time or with their number of moves for each search. When the context
// ends, it returns the best answer so far. If onFinish is not nil, it is called with each earlier harmless finish that is
// found. It may be called from any goroutine, and must return at once. A finish is harmless if its plan delays no existing
// order past both its due date and its present finish, and leaves none shorter.
func Ask(ctx context.Context, p *shop.Problem, pl plan.Plan, request Request, options solve.Options, onFinish func(shop.Time)) (Answer, error) {
	if err := request.Check(p); err != nil {
		return Answer{}, err
	}
	if options.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Time)
		defer cancel()
	}
	options.Time = 0 // The searches share the context's time.
	q := newQuestion(p, pl, request, options, onFinish)
	answer := Answer{Request: request}
	answer.Before = nil // Otherwise each answer would keep all the earlier ones in memory.

	searchCtx, cancel := anneal.WithTimeShare(ctx, request.earliestShare()) // any time that is left is for the wanted date
	defer cancel()
	var err error
	answer.Earliest, err = q.findEarliest(searchCtx, q.previousEarliest)
	if err != nil {
		return Answer{}, err
	}
	if request.Wanted != shop.Never {
		answer.ByWanted, err = q.offerForWantedDate(ctx, answer.Earliest)
		if err != nil {
			return Answer{}, err
		}
		isEarlier := answer.Earliest == nil || answer.ByWanted.Finish < answer.Earliest.Finish
		if isEarlier && answer.ByWanted.isHarmless() { // The second search has done better than the first.
			answer.Earliest = q.dueAtFinish(answer.ByWanted)
		}
	}
	q.annotate(&answer)
	return answer, nil
}

// offerForWantedDate meets the wanted date with the least harm. No search is needed if the earliest offer, which may be nil,
// is early enough and still holds with that due date. It may not hold, since an order that is due later can lose its stock.
func (q *question) offerForWantedDate(ctx context.Context, earliest *Offer) (*Offer, error) {
	earliestSuffices := earliest != nil && earliest.Finish <= q.Wanted
	if earliestSuffices {
		// If redating fails, the earliest offer still serves in the one case that it is due on the wanted date already.
		offer := cmp.Or(q.withDueDate(earliest, q.Wanted), earliest)
		if offer.Due() == q.Wanted {
			return offer, nil
		}
	}
	from := q.presentPlan
	if q.previousByWanted != nil && q.previousByWanted.Due() == q.Wanted {
		from = q.previousByWanted.Plan
	}
	offer, err := q.meetDate(ctx, from, q.Wanted)
	if err == nil && earliestSuffices && !offer.isHarmless() {
		// The earliest offer meets the date without harm, under its own due date. It is copied, as each offer gets its own notes.
		return new(*earliest), nil
	}
	return offer, err
}
