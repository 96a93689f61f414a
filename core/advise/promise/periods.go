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

// earliestWithPeriods looks for the first period by whose end the order is made and no other is harmed. A search may fail for want
// of time alone, so the periods are gone through a few times, each with longer searches, and only up to the best so far.
func (q *question) earliestWithPeriods(ctx context.Context, best *Offer) (*Offer, error) {
	first, limits := q.p.PeriodEnding(q.p.Settings.Now+1), map[int][]Limit{}
	last := func() int {
		if best == nil {
			return len(q.p.Periods) - 1
		}
		return min(q.p.PeriodEnding(best.Finish), q.p.PeriodEnding(best.Due())) - 1
	}
	for _, share := range []float64{0.03, 0.15, 0.5} {
		for k := last(); k >= first && (ctx.Err() == nil || len(limits) == 0); k = min(k-1, last()) {
			from := q.present
			if best != nil {
				from = best.Plan
			}
			part, cancel := anneal.Part(ctx, share)
			found, err := q.meetDateWithPeriods(part, from, q.p.Periods[k].To)
			cancel()
			if err != nil {
				return nil, err
			}
			limits[k] = found.Limits
			if !found.isHarmless() {
				break // no earlier period is easier
			}
			best = found
		}
	}
	if best == nil {
		return nil, nil
	}
	if kept := limits[last()]; kept != nil { // out of the period before
		best.Limits = kept
	}
	return q.dueAtFinish(best), nil
}

// meetDateWithPeriods sizes the lots anew for the order as more demand, and stops as soon as that costs no order anything.
// Where not all demand can be met the least is left short, whoever's it is.
func (q *question) meetDateWithPeriods(ctx context.Context, from plan.Plan, due shop.Time) (*Offer, error) {
	p := q.problemWithOrder(due)
	ctx, enough := context.WithCancel(ctx)
	defer enough()
	var harmless *Offer
	r, err := q.runSearch(ctx, p, func(ctx context.Context, run *solve.Run) error {
		run.Earlier = &from
		lotsize.Search(ctx, run, periodic.New(p))
		return nil
	}, func(r solve.Result) {
		if o := q.newOffer(p, r.Plan, r.Measures); harmless == nil && o.isHarmless() {
			harmless = o
			q.reportFinish(o, due)
			enough()
		}
	})
	switch {
	case err != nil:
		return nil, err
	case !r.HasPlan():
		return nil, i18n.Say("no plan was found that keeps all the pins")
	case harmless == nil:
		harmless = q.newOffer(p, r.Plan, r.Measures)
	}
	harmless.Limits = q.busiestMachineLimit(harmless)
	return harmless, nil
}

// busiestMachineLimit is the busiest of the machines that can work on the order, until it is finished.
func (q *question) busiestMachineLimit(o *Offer) []Limit {
	var wanted []plan.Shortage
	for _, l := range q.Lines {
		wanted = append(wanted, plan.Shortage{Product: l.Product, Period: q.p.PeriodEnding(min(o.Finish, o.Due()))})
	}
	busiest := plan.Bottlenecks(o.Problem, o.Plan, wanted)
	if len(busiest) == 0 || o.Finish <= q.p.Settings.Now {
		return nil
	}
	return []Limit{{Cause: whylate.Queue, Name: q.p.Machines[busiest[0].Machine].Name}}
}
