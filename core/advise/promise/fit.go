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

// meetDate meets a date with the least weighted delay to the others.
func (q *question) meetDate(ctx context.Context, from plan.Plan, due shop.Time) (*Offer, error) {
	return q.insertOrder(ctx, 1, from, due, due, true)
}

// insertOrder plans the order as entered with a due date. If that is firm the others give way, and otherwise it is as early as they allow.
// It takes a share of the time that is left. Only a finish by the latest date is told of.
func (q *question) insertOrder(ctx context.Context, share float64, from plan.Plan, due, latest shop.Time, firm bool) (*Offer, error) {
	p := q.problemWithOrder(due)
	posed := q.asTardinessProblem(p, firm)
	rush := general.Rush{Order: len(q.p.Orders), Earlier: q.present, Firm: firm, Share: share}
	inst := work.New(posed)
	var eager, gentle *work.Schedule
	_, err := q.runSearch(ctx, posed, func(ctx context.Context, run *solve.Run) error {
		run.RaiseBound(q.lowerBound(inst, firm))
		eager, gentle = rush.Fit(ctx, run, startingSchedule(inst, from))
		return nil
	}, func(r solve.Result) { q.reportFinish(q.newOffer(p, r.Plan, r.Measures), latest) })
	if err != nil {
		return nil, err
	}
	if gentle.Conflicts != nil {
		return nil, i18n.Say("the order cannot be planned: {1}", gentle.Conflicts[0].Say(inst))
	}
	offer := q.checkedOffer(p, gentle.Plan())
	if offer == nil {
		return nil, i18n.Say("a fault in Prazo: method {1} made a plan in which {2}", i18n.Name(methodName), plan.ExceptUnmetDemand(plan.Check(p, gentle.Plan()))[0])
	}
	if held := q.checkedOffer(p, restoreEarlierTimes(gentle, q.present)); held != nil && held.Finish <= offer.Finish && slices.Equal(held.Delays, offer.Delays) {
		offer = held
	}
	offer.Limits = limitsOf(p, eager.Plan())
	return offer, nil
}

// startingSchedule is the better repair. Lots give way to an order that has taken their stock, unless they must keep their sequence.
func startingSchedule(inst *work.Instance, from plan.Plan) *work.Schedule {
	kept := inst.Repaired(from)
	if inst.Settings.Stability == shop.Strict || inst.Settings.SameSequence {
		return kept
	}
	other := inst.RepairedPostponingBlocked(from)
	evaluator := plan.NewEvaluator(inst.Problem)
	if other != nil && other.Conflicts == nil && (kept.Conflicts != nil || evaluator.Measure(other.Plan()).Value.Below(evaluator.Measure(kept.Plan()).Value)) {
		return other
	}
	return kept
}

// appendAfterPlan leaves the plan just as it is, and begins the order when that is over. It is the last resort for a plan that a search
// cannot time as it stands, such as another program's. It is nil if even that breaks a rule.
func (q *question) appendAfterPlan() *Offer {
	p := q.problemWithOrder(shop.Never)
	inst := work.New(p)
	preferences, end := inst.PreferencesFrom(q.present), q.present.Makespan()
	for t, preference := range preferences {
		if preference.New {
			inst.Operations[t].Release = max(inst.Operations[t].Release, end)
			preferences[t].Start = shop.Horizon
		}
	}
	added := slices.DeleteFunc(inst.SchedulePreferences(preferences).Plan().Lots, func(l plan.Lot) bool { return l.Line < len(q.p.Lines) })
	o := q.checkedOffer(p, plan.Plan{Lots: slices.Concat(q.present.Lots, added)})
	if o != nil {
		o.Limits = limitsOf(p, o.Plan)
	}
	return o
}

const methodName = "promise"

// runSearch has the checker see each plan of a search, and tells of the better ones.
func (q *question) runSearch(ctx context.Context, p *shop.Problem, search func(context.Context, *solve.Run) error, better func(solve.Result)) (solve.Result, error) {
	m := solve.Method{Name: methodName, Scope: solve.AnyProblem, Solve: search}
	return solve.Do(ctx, m, p, q.options, func(r solve.Result) {
		if r.HasPlan() {
			better(r)
		}
	})
}

// hardDueWeight puts the firm orders first for whatever goes by the objective's value alone.
const hardDueWeight = 1e6

// asTardinessProblem turns the question into one of tardiness: each other line is due at its deadline, and the new ones at once unless they are firm.
func (q *question) asTardinessProblem(p *shop.Problem, firm bool) *shop.Problem {
	dues := make([]shop.Time, len(p.Lines))
	for i, l := range p.Lines {
		if i < len(q.p.Lines) {
			dues[i] = q.deadline(i)
		} else if dues[i] = p.Settings.Now; firm {
			dues[i] = l.Due
		}
	}
	posed := p.WithDues(dues).WithObjective(shop.Tardiness)
	posed.Orders = slices.Clone(p.Orders)
	for o := range posed.Orders {
		switch weight, isNew := &posed.Orders[o].Weight, o == len(q.p.Orders); {
		case isNew == firm:
			*weight = hardDueWeight
		case isNew:
			*weight = 1
		default:
			*weight = max(*weight, 1/hardDueWeight) // an order that counts for nothing is still not delayed for nothing
		}
	}
	return posed
}

// lowerBound is a value at which the search may stop: no delay, or the finish with the shop to itself.
func (q *question) lowerBound(inst *work.Instance, firm bool) shop.Cost {
	if firm || inst.HasFixedStarts {
		return 0
	}
	return inst.Settings.Cost(max(0, q.finishAlone(inst)-inst.Settings.Now))
}

// finishAlone is the earliest that the order could end with the shop to itself.
func (q *question) finishAlone(inst *work.Instance) shop.Time {
	return slices.Max(bound.Alone(inst)[len(q.p.Lines):])
}
