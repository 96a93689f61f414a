package promise

import (
	"context"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/lotsize"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work/periodic"
)

// setUpForPeriods completes a question about a problem with periods. Every line then has a deadline within the periods,
// and nothing is known of the earliest possible finish.
func (q *question) setUpForPeriods() {
	for line := range q.p.Lines {
		q.deadlines = append(q.deadlines, max(q.p.Deadline(line), q.presentMeasures.Finishes[line]))
	}
	q.isLarge = true
	q.findEarliest = q.earliestWithPeriods
	q.meetDate = q.meetDateWithPeriods
	q.finishBound = func(*shop.Problem) shop.Time { return q.p.Settings.Now }
}

// passShares is, for each pass over the periods, the share of the remaining time that one search gets. A search that fails
// uses all its time, so the first pass is short. The shares are rules of thumb.
var passShares = [...]float64{0.03, 0.15, 0.5}

// earliestWithPeriods finds the first period by whose end the new order can be made without harming another. Each pass tries
// the period before the best offer's, until a search fails. A search may fail only for lack of time, so each further pass
// searches longer. The best offer so far may be nil, and so may the result.
func (q *question) earliestWithPeriods(ctx context.Context, best *Offer) (*Offer, error) {
	firstPeriod := q.p.PeriodEnding(q.p.Settings.Now + 1) // the first period that has any time after Now
	limitsByPeriod := map[int][]Limit{}                   // has an entry for each period that has been tried
	for _, share := range passShares {
		// The period goes down by at least one in each round, and by more if the new offer finishes earlier than was asked.
		for period := q.periodToTry(best); period >= firstPeriod; period = min(period-1, q.periodToTry(best)) {
			if ctx.Err() != nil && len(limitsByPeriod) > 0 { // One search is made even if the time is up.
				break
			}
			from := q.presentPlan
			if best != nil {
				from = best.Plan
			}
			searchCtx, cancel := anneal.WithTimeShare(ctx, share)
			found, err := q.meetDateWithPeriods(searchCtx, from, q.p.Periods[period].To)
			cancel()
			if err != nil {
				return nil, err
			}
			limitsByPeriod[period] = found.Limits
			if !found.isHarmless() {
				break // No earlier period is easier.
			}
			best = found
		}
	}
	if best == nil {
		return nil, nil
	}
	// The failed search of the period before the offer's, if there was one, shows what keeps the order from finishing sooner.
	if limits := limitsByPeriod[q.periodToTry(best)]; limits != nil {
		best.Limits = limits
	}
	return q.dueAtFinish(best), nil
}

// periodToTry is the latest period that would improve on an offer: the one before the new order is finished or due.
// With no offer, it is the last period. It is -1 for an offer in the first period.
func (q *question) periodToTry(best *Offer) int {
	if best == nil {
		return len(q.p.Periods) - 1
	}
	return min(q.p.PeriodEnding(best.Finish), q.p.PeriodEnding(best.Due())) - 1
}

// meetDateWithPeriods sizes the lots anew with the new order as more demand, and stops at the first plan that harms no order.
// If it finds none, it returns the plan that leaves the fewest pieces short, whichever orders they belong to. from is the plan
// that the search starts from, and due is the new order's due date.
func (q *question) meetDateWithPeriods(ctx context.Context, from plan.Plan, due shop.Time) (*Offer, error) {
	p := q.problemWithOrder(due)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	search := func(ctx context.Context, run *solve.Run) error {
		run.Earlier = &from
		lotsize.Search(ctx, run, periodic.New(p))
		return nil
	}
	var offer *Offer
	stopIfHarmless := func(result solve.Result) {
		if found := q.newOffer(p, result.Plan, result.Measures); offer == nil && found.isHarmless() {
			offer = found
			q.reportFinish(found, due)
			stop()
		}
	}
	result, err := q.runSearch(ctx, p, search, stopIfHarmless)
	if err != nil {
		return nil, err
	}
	if !result.HasPlan() {
		return nil, i18n.Say("no plan was found that keeps all the pins")
	}
	if offer == nil {
		offer = q.newOffer(p, result.Plan, result.Measures)
	}
	offer.Limits = q.busiestMachineLimit(offer)
	return offer, nil
}

// busiestMachineLimit names the busiest of the machines that can work on the new order, up to the period in which it is
// finished or due. It is nil for an order that is in stock.
func (q *question) busiestMachineLimit(offer *Offer) []Limit {
	period := q.p.PeriodEnding(min(offer.Finish, offer.Due()))
	var demand []plan.Shortage // The new order's lines are given as shortages, which is what Bottlenecks takes.
	for _, line := range q.Lines {
		demand = append(demand, plan.Shortage{Product: line.Product, Period: period})
	}
	busiest := plan.Bottlenecks(offer.Problem, offer.Plan, demand)
	if len(busiest) == 0 || offer.Finish <= q.p.Settings.Now {
		return nil
	}
	return []Limit{{Cause: whylate.Queue, Name: q.p.Machines[busiest[0].Machine].Name}}
}
