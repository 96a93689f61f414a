package promise

import (
	"context"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/general"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// setUpForWorkOrders completes a question about a problem without periods. A line's deadline is its due date. If the line's
// order is late already, the deadline is extended by the order's present lateness, but not beyond the order's present finish.
func (q *question) setUpForWorkOrders() {
	for _, line := range q.p.Lines {
		delivery := q.presentMeasures.Orders[line.Order]
		// Lateness is negative for an early order, and the max then keeps the line's own due date.
		q.deadlines = append(q.deadlines, max(line.Due, min(delivery.Finish, line.Due+delivery.Lateness)))
	}
	for order, delivery := range q.presentMeasures.Orders {
		if !delivery.HasDue() {
			q.undatedOrders = append(q.undatedOrders, order)
		}
	}
	q.isLarge = len(q.presentPlan.Lots) > smallShopLots
	q.findEarliest = q.earliestWithWorkOrders
	q.meetDate = func(ctx context.Context, from plan.Plan, due shop.Time) (*Offer, error) {
		return q.insertOrder(ctx, insertion{from: from, due: due, latestReported: due, dueIsHard: true, timeShare: 1})
	}
	q.finishBound = func(withOrder *shop.Problem) shop.Time { return q.finishAlone(work.New(withOrder)) }
}

// An insertion describes one search for a plan with the new order in it.
type insertion struct {
	from           plan.Plan // the plan that the search starts from
	due            shop.Time // the due date that the new order is entered with, which decides its share of the stock
	latestReported shop.Time // a later finish is not passed to onFinish
	timeShare      float64   // of the time that is left

	// If dueIsHard is set, the new order must meet its due date, and the others are delayed as little as possible.
	// Otherwise the others must meet their deadlines, and the new order finishes as early as they allow.
	dueIsHard bool
}

// insertOrder searches for a plan with the new order in it, and returns the best as an offer with its Limits, which say what
// keeps the order from finishing sooner. The search works on a copy of the problem whose objective is weighted tardiness, but
// the offer is for the problem with its real due dates and objective.
func (q *question) insertOrder(ctx context.Context, insertion insertion) (*Offer, error) {
	p := q.problemWithOrder(insertion.due)
	tardinessProblem := q.asTardinessProblem(p, insertion.dueIsHard)
	inst := work.New(tardinessProblem)
	// The new order comes after the existing ones, so its index is their number.
	rush := general.Rush{Order: len(q.p.Orders), Earlier: q.presentPlan, NewOrderIsFirm: insertion.dueIsHard, TimeShare: insertion.timeShare}
	var asEarlyAsPossible, leastDisturbing *work.Schedule // The search sets both. They are equal in the objective.
	search := func(ctx context.Context, run *solve.Run) error {
		run.RaiseBound(q.lowerBound(inst, insertion.dueIsHard))
		asEarlyAsPossible, leastDisturbing = rush.Fit(ctx, run, startingSchedule(inst, insertion.from))
		return nil
	}
	onBetter := func(result solve.Result) {
		q.reportFinish(q.newOffer(p, result.Plan, result.Measures), insertion.latestReported)
	}
	// The run's result is not needed, since the search has left its schedules in the two variables above.
	if _, err := q.runSearch(ctx, tardinessProblem, search, onBetter); err != nil {
		return nil, err
	}
	if leastDisturbing.Conflicts != nil {
		return nil, i18n.Say("the order cannot be planned: {1}", leastDisturbing.Conflicts[0].Say(inst))
	}
	offer := q.checkedOffer(p, leastDisturbing.Plan())
	if offer == nil { // The checker has rejected the search's plan. It is asked again for the reason.
		violations := plan.ExceptUnmetDemand(plan.Check(p, leastDisturbing.Plan()))
		return nil, i18n.Say("a fault in Prazo: method {1} made a plan in which {2}", i18n.Name(methodName), violations[0])
	}
	// The other lots go back to their earlier times only if that makes nothing worse.
	restored := q.checkedOffer(p, restoreEarlierTimes(leastDisturbing, q.presentPlan))
	if restored != nil && restored.Finish <= offer.Finish && slices.Equal(restored.Delays, offer.Delays) {
		offer = restored
	}
	// The limits come from the schedule in which the new order waits only where it must.
	offer.Limits = limitsOf(p, asEarlyAsPossible.Plan())
	return offer, nil
}

// startingSchedule returns the schedule from which a search starts: the plan from, repaired for an instance that has the new
// order. If the sequence may change, it also tries postponing the lots whose stock the new order has taken, and returns the
// better of the two. A schedule with no conflicts beats one that has any.
func startingSchedule(inst *work.Instance, from plan.Plan) *work.Schedule {
	repaired := inst.Repaired(from)
	if inst.Settings.Stability == shop.Strict || inst.Settings.SameSequence {
		return repaired
	}
	postponed := inst.RepairedPostponingBlocked(from)
	if postponed == nil || postponed.Conflicts != nil { // It is nil if no lot has lost its stock.
		return repaired
	}
	evaluator := plan.NewEvaluator(inst.Problem)
	if repaired.Conflicts != nil || evaluator.Measure(postponed.Plan()).Value.Below(evaluator.Measure(repaired.Plan()).Value) {
		return postponed
	}
	return repaired
}

// appendAfterPlan leaves the present plan as it is, and starts the new order after its end. That is the last resort for a plan
// that the search cannot reproduce, such as one from another program. It is nil if even this breaks a rule.
func (q *question) appendAfterPlan() *Offer {
	p := q.problemWithOrder(shop.Never)
	inst := work.New(p)
	preferences := inst.PreferencesFrom(q.presentPlan)
	end := q.presentPlan.Makespan()
	for op, preference := range preferences {
		if preference.New {
			inst.Operations[op].Release = max(inst.Operations[op].Release, end)
			preferences[op].Start = shop.Horizon // last in the sequence
		}
	}
	isExisting := func(lot plan.Lot) bool { return lot.Line < len(q.p.Lines) }
	newLots := slices.DeleteFunc(inst.SchedulePreferences(preferences).Plan().Lots, isExisting)
	offer := q.checkedOffer(p, plan.Plan{Lots: slices.Concat(q.presentPlan.Lots, newLots)})
	if offer != nil {
		offer.Limits = limitsOf(p, offer.Plan)
	}
	return offer
}

// hardDueWeight is the weight of an order with a hard due date. It only has to dwarf any weight that a planner gives, so that
// code which compares plans by their value alone puts the hard due dates first.
const hardDueWeight = 1e6

// asTardinessProblem turns a problem with the new order into one of weighted tardiness. Each existing line is due at its
// deadline. The new order keeps its due date if that is hard, and is otherwise due at Now, so that it finishes early.
func (q *question) asTardinessProblem(p *shop.Problem, newDueIsHard bool) *shop.Problem {
	dues := slices.Clone(q.deadlines)
	for _, line := range p.Lines[len(q.p.Lines):] { // the new order's lines
		if newDueIsHard {
			dues = append(dues, line.Due)
		} else {
			dues = append(dues, p.Settings.Now)
		}
	}
	result := p.WithDues(dues).WithObjective(shop.Tardiness)
	result.Orders = slices.Clone(p.Orders)
	for i := range result.Orders {
		order := &result.Orders[i]
		isNew := i == len(q.p.Orders)
		hasHardDue := isNew == newDueIsHard // Either the new order's due date is hard, or the due dates of all the others are.
		switch {
		case hasHardDue:
			order.Weight = hardDueWeight
		case isNew:
			order.Weight = 1
		default: // Even an order of weight zero should not be delayed for no gain.
			order.Weight = max(order.Weight, 1/hardDueWeight)
		}
	}
	return result
}

// lowerBound is a value of the tardiness problem at which the search can stop. With a hard new due date, that is no delay at
// all. Otherwise the new order is due at Now with weight 1, so the bound is its lead time with the shop to itself. With pinned
// starts the bound is left at zero, which is always safe and only gives up the chance to stop early.
func (q *question) lowerBound(inst *work.Instance, newDueIsHard bool) shop.Cost {
	if newDueIsHard || inst.HasFixedStarts {
		return 0
	}
	return inst.Settings.Cost(max(0, q.finishAlone(inst)-inst.Settings.Now))
}

// finishAlone is the earliest that the new order could finish if it had the shop to itself.
func (q *question) finishAlone(inst *work.Instance) shop.Time {
	return slices.Max(bound.FinishesAlone(inst)[len(q.p.Lines):])
}
