package promise

import (
	"cmp"
	"context"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A question is a request together with the plan that it is asked of, and the state that its searches share.
type question struct {
	Request
	p               *shop.Problem // without the new order
	presentPlan     plan.Plan
	presentMeasures plan.Measures // of the present plan
	options         solve.Options

	previousEarliest, previousByWanted *Offer // from Request.Before, under the order's present name; either may be nil

	onFinish       func(shop.Time) // may be nil
	reportedFinish shop.Time       // the earliest that onFinish has been given

	// The rest depends on whether the problem has periods.

	deadlines     []shop.Time // by existing line: a later finish harms the line's order
	undatedOrders []int       // the orders that have no deadline at all, and so may be delayed freely
	isLarge       bool        // a search may well miss the best answer
	findEarliest  func(ctx context.Context, known *Offer) (*Offer, error)
	meetDate      func(ctx context.Context, from plan.Plan, due shop.Time) (*Offer, error)
	finishBound   func(withOrder *shop.Problem) shop.Time // no plan finishes the new order earlier
}

// newQuestion measures the present plan, and chooses the searches that suit the problem. onFinish may be nil.
func newQuestion(p *shop.Problem, pl plan.Plan, request Request, options solve.Options, onFinish func(shop.Time)) *question {
	q := &question{Request: request, p: p, presentPlan: pl, presentMeasures: plan.Measure(p, pl), options: options}
	q.onFinish = onFinish
	q.reportedFinish = shop.Never
	if before := request.Before; before != nil {
		q.previousEarliest = q.withRequestedName(before.Earliest)
		q.previousByWanted = q.withRequestedName(before.ByWanted)
	}
	if p.SizesLots() {
		q.setUpForPeriods()
	} else {
		q.setUpForWorkOrders()
	}
	return q
}

// withRequestedName gives the new order of an earlier offer the name and customer of this request. It is nil for a nil offer.
func (q *question) withRequestedName(offer *Offer) *Offer {
	if offer == nil {
		return nil
	}
	return offer.WithOrder(q.Order)
}

// problemWithOrder is the problem with the new order entered last, with a due date.
func (q *question) problemWithOrder(due shop.Time) *shop.Problem {
	next := *q.p
	next.Orders = append(slices.Clip(q.p.Orders), q.Order)
	next.Lines = slices.Clone(q.p.Lines)
	for _, line := range q.Lines {
		next.Lines = append(next.Lines, shop.Line{Order: len(q.p.Orders), Product: line.Product, Quantity: line.Quantity, Due: due})
	}
	return &next
}

// methodName stands for the searches of this package in messages.
const methodName = "promise"

// A searchFunc looks for plans until the context ends, and offers them to the run.
type searchFunc = func(context.Context, *solve.Run) error

// runSearch runs a search as a method, so that the checker sees each of its plans. It calls onBetter with each better plan.
func (q *question) runSearch(ctx context.Context, p *shop.Problem, search searchFunc, onBetter func(solve.Result)) (solve.Result, error) {
	method := solve.Method{Name: methodName, Scope: solve.AnyProblem, Solve: search}
	return solve.Do(ctx, method, p, q.options, func(result solve.Result) {
		if result.HasPlan() {
			onBetter(result)
		}
	})
}

// newOffer makes an offer of a valid plan for a problem with the new order. It finds the delays, but not the limits.
func (q *question) newOffer(p *shop.Problem, pl plan.Plan, measures plan.Measures) *Offer {
	newOrder := measures.Orders[len(q.p.Orders)]
	// An order that stock covers needs no work, but is still not promised for a time before Now.
	offer := &Offer{Problem: p, Plan: pl, Measures: measures, Finish: max(p.Settings.Now, newOrder.Finish), Short: newOrder.Short}
	pastDeadline := make([]shop.Time, len(q.p.Orders)) // by existing order: the most by which a line passes its deadline, or zero
	for i, line := range q.p.Lines {
		pastDeadline[line.Order] = max(pastDeadline[line.Order], measures.Finishes[i]-q.deadlines[i])
	}
	for order, before := range q.presentMeasures.Orders {
		after := measures.Orders[order]
		// With periods, an order is also harmed if more of it is missing when due (Short), or is never made (Unmade).
		moreShort := max(0, after.Short-before.Short, after.Unmade-before.Unmade)
		if pastDeadline[order] > 0 || moreShort > 0 {
			offer.Delays = append(offer.Delays, Delay{Order: order, By: pastDeadline[order], Short: moreShort})
		}
	}
	slices.SortStableFunc(offer.Delays, func(a, b Delay) int { return cmp.Or(cmp.Compare(b.By, a.By), cmp.Compare(b.Short, a.Short)) })
	return offer
}

// checkedOffer is newOffer for a plan that has not been checked. It is nil if the plan breaks a rule.
func (q *question) checkedOffer(p *shop.Problem, pl plan.Plan) *Offer {
	evaluator := plan.NewEvaluator(p)
	if plan.ExceptUnmetDemand(evaluator.Check(pl)) != nil {
		return nil
	}
	return q.newOffer(p, pl, evaluator.Measure(pl))
}

// withDueDate returns an offer of the same plan with another due date for the new order. A due date decides which order gets
// the stock, so the plan may then be invalid or worse for someone. In that case, or if the date is not met, it returns nil.
func (q *question) withDueDate(offer *Offer, due shop.Time) *Offer {
	other := q.checkedOffer(q.problemWithOrder(due), offer.Plan)
	if other == nil || other.Finish > offer.Finish || !other.InTime() || !slices.Equal(other.Delays, offer.Delays) {
		return nil
	}
	other.Limits = offer.Limits
	return other
}

// dueAtFinish makes the new order due when it finishes. An order that is due earlier may be served earlier, so this is
// repeated for as long as the finish gets earlier. If the plan does not hold with that due date, the offer is returned unchanged.
func (q *question) dueAtFinish(offer *Offer) *Offer {
	next := q.withDueDate(offer, q.roundUpDue(offer.Finish))
	if next == nil {
		return offer
	}
	if next.Finish < offer.Finish {
		return q.dueAtFinish(next)
	}
	return next
}

// roundUpDue rounds a finish up to a time that a cell holds exactly: a whole minute, or a hundredth of the time unit.
func (q *question) roundUpDue(finish shop.Time) shop.Time {
	settings := q.p.Settings
	resolution := settings.TimeUnit / 100
	var offset shop.Time // how far time zero is past a whole minute
	if settings.Dated() {
		resolution = shop.Minute
		offset = shop.Time(settings.Start.Second()) * shop.Second
	}
	// Adding resolution-1 makes the integer division round up.
	return (finish+offset+resolution-1)/resolution*resolution - offset
}

// reportFinish passes an offer's finish to onFinish, if it harms no order, is no later than latest, and is the earliest so far.
func (q *question) reportFinish(offer *Offer, latest shop.Time) {
	canBePromised := offer.Delays == nil && offer.Short == 0 && offer.Finish <= latest
	if q.onFinish != nil && canBePromised && offer.Finish < q.reportedFinish {
		q.reportedFinish = offer.Finish
		q.onFinish(offer.Finish)
	}
}
