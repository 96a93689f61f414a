package promise

import (
	"context"
	"math/bits"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/search/lotsize"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work/periodic"
)

// earliestPeriod halves the periods that are left, for the first by whose end the order is made and no other is harmed.
func (q *question) earliestPeriod(ctx context.Context) (best *Offer, _ error) {
	var limits []Limit
	first, last := q.p.PeriodEnding(q.p.Settings.Now+1), len(q.p.Periods)-1
	for k := last; first <= last && (best == nil || ctx.Err() == nil); k = (first + last) / 2 {
		part, cancel := anneal.Part(ctx, 1/float64(bits.Len(uint(last-first+1))))
		found, err := q.inPeriods(part, q.p.Periods[k].To)
		if cancel(); err != nil {
			return nil, err
		}
		if found.isHarmless() {
			best, last = found, min(k, q.p.PeriodEnding(found.Finish))-1
		} else {
			limits, first = found.Limits, k+1
		}
	}
	if best == nil {
		return nil, nil
	}
	if limits != nil { // what kept it out of the period before
		best.Limits = limits
	}
	return q.redated(best, q.dueFor(best.Finish)), nil
}

// inPeriods sizes the lots anew for the order as more demand, and stops as soon as that costs no order anything.
// Where not all demand can be met the least is left short, whoever's it is.
func (q *question) inPeriods(ctx context.Context, due shop.Time) (*Offer, error) {
	p := q.with(due)
	ctx, enough := context.WithCancel(ctx)
	defer enough()
	var harmless *Offer
	r, err := q.run(ctx, p, func(ctx context.Context, run *solve.Run) error {
		run.Earlier = &q.present
		lotsize.Search(ctx, run, periodic.New(p))
		return nil
	}, func(r solve.Result) {
		if o := q.measured(p, r.Plan, r.Measures); harmless == nil && o.isHarmless() {
			harmless = o
			q.tell(o, due)
			enough()
		}
	})
	switch {
	case err != nil:
		return nil, err
	case !r.HasPlan():
		return nil, i18n.Say("no plan was found that keeps all the pins")
	case harmless == nil:
		harmless = q.measured(p, r.Plan, r.Measures)
	}
	harmless.Limits = q.fullest(harmless)
	return harmless, nil
}

// fullest is the busiest of the machines that can work on the order, until it is finished.
func (q *question) fullest(o *Offer) []Limit {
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
