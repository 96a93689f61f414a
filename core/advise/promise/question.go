package promise

import (
	"cmp"
	"slices"

	"prazo/internal/core/advise/whylate"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// A question is a request beside the plan that it is put to.
type question struct {
	Request
	p              *shop.Problem
	present        plan.Plan
	measures       plan.Measures
	options        solve.Options
	onFinish       func(shop.Time)
	reportedFinish shop.Time // the earliest that has been heard
}

// problemWithOrder is the problem once the order has been entered problemWithOrder a due date.
func (q *question) problemWithOrder(due shop.Time) *shop.Problem {
	next := *q.p
	next.Orders, next.Lines = append(slices.Clip(q.p.Orders), q.Order), slices.Clone(q.p.Lines)
	for _, l := range q.Lines {
		next.Lines = append(next.Lines, shop.Line{Order: len(q.p.Orders), Product: l.Product, Quantity: l.Quantity, Due: due})
	}
	return &next
}

// deadline is the finish past which a line harms its order. A line of an order that is late already may be as late,
// as long as the order ends no later for it.
func (q *question) deadline(line int) shop.Time {
	l := q.p.Lines[line]
	if q.p.SizesLots() {
		return max(q.p.Deadline(line), q.measures.Finishes[line])
	}
	d := q.measures.Orders[l.Order]
	return max(l.Due, min(d.Finish, l.Due+d.Lateness))
}

// newOffer is the offer of a plan, without its limits.
func (q *question) newOffer(p *shop.Problem, pl plan.Plan, m plan.Measures) *Offer {
	own := m.Orders[len(q.p.Orders)]
	o := &Offer{Problem: p, Plan: pl, Measures: m, Finish: max(p.Settings.Now, own.Finish), Short: own.Short}
	by := make([]shop.Time, len(q.p.Orders))
	for i, l := range q.p.Lines {
		by[l.Order] = max(by[l.Order], m.Finishes[i]-q.deadline(i))
	}
	for order, was := range q.measures.Orders {
		if short := max(0, m.Orders[order].Short-was.Short, m.Orders[order].Unmade-was.Unmade); by[order] > 0 || short > 0 {
			o.Delays = append(o.Delays, Delay{Order: order, By: by[order], Short: short})
		}
	}
	slices.SortStableFunc(o.Delays, func(a, b Delay) int { return cmp.Or(cmp.Compare(b.By, a.By), cmp.Compare(b.Short, a.Short)) })
	return o
}

// checkedOffer is the offer of a plan, or nil if that breaks a rule.
func (q *question) checkedOffer(p *shop.Problem, pl plan.Plan) *Offer {
	evaluator := plan.NewEvaluator(p)
	if plan.ExceptUnmetDemand(evaluator.Check(pl)) != nil {
		return nil
	}
	return q.newOffer(p, pl, evaluator.Measure(pl))
}

// withDueDate is an offer with another due date, or the same one if that date would share out the stock to anyone's loss.
func (q *question) withDueDate(o *Offer, due shop.Time) *Offer {
	other := q.checkedOffer(q.problemWithOrder(due), o.Plan)
	if other == nil || other.Finish > o.Finish || !other.InTime() || !slices.Equal(other.Delays, o.Delays) {
		return o
	}
	other.Limits = o.Limits
	return other
}

// dueAtFinish redates an offer for as long as that brings its finish forward, as it does when the order is served sooner.
func (q *question) dueAtFinish(o *Offer) *Offer {
	next := q.withDueDate(o, q.roundUpDue(o.Finish))
	if next.Finish < o.Finish {
		return q.dueAtFinish(next)
	}
	return next
}

// roundUpDue rounds a finish up to what a cell holds exactly: a minute, or a hundredth of the time unit.
func (q *question) roundUpDue(finish shop.Time) shop.Time {
	s := q.p.Settings
	grain, offset := s.TimeUnit/100, shop.Time(0)
	if s.Dated() {
		grain, offset = shop.Minute, shop.Time(s.Start.Second())*shop.Second
	}
	return (finish+offset+grain-1)/grain*grain - offset
}

// reportFinish passes on the finish of a plan that a search has found, if it is harmless and the earliest so far.
func (q *question) reportFinish(o *Offer, due shop.Time) {
	if q.onFinish != nil && o.Delays == nil && o.Short == 0 && o.Finish <= due && o.Finish < q.reportedFinish {
		q.reportedFinish = o.Finish
		q.onFinish(o.Finish)
	}
}

// previousOffer is an offer of the answer before, for the order as it is now called. It is nil if there is none.
func (q *question) previousOffer(which func(*Answer) *Offer) *Offer {
	if q.Before == nil || which(q.Before) == nil {
		return nil
	}
	return which(q.Before).Named(q.Order)
}

// annotate gives each offer what the planner should know about it.
func (q *question) annotate(a *Answer) {
	large := len(q.present.Lots) > smallShopLots || q.p.SizesLots()
	if o := a.Earliest; o != nil {
		o.Notes = q.notes(o, q.roundUpDue(o.Finish))
		a.Rough = large && q.mayBeSooner(o)
	}
	if o := a.ByWanted; o != nil {
		o.Notes, a.Rough = q.notes(o, a.Wanted), a.Rough || large && !o.isHarmless()
	}
}

// mayBeSooner is false for a finish that is within a hundredth of what the order would take with the shop to itself.
func (q *question) mayBeSooner(o *Offer) bool {
	lead := o.Finish - q.p.Settings.Now
	return lead > 0 && (q.p.SizesLots() || o.Finish-q.finishAlone(work.New(o.Problem)) > lead/100)
}

func (q *question) notes(o *Offer, expectedDue shop.Time) (notes []i18n.Phrase) {
	s, undated := q.p.Settings, 0
	for order, was := range q.measures.Orders {
		if !was.HasDue() && !q.p.SizesLots() && o.Measures.Orders[order].Finish > was.Finish {
			undated++
		}
	}
	if undated > 0 {
		notes = append(notes, i18n.Say("Orders that have no due date, and so give way: {1}.", i18n.Count(undated)))
	}
	if o.Due() != expectedDue {
		notes = append(notes, i18n.Say("It is entered as due {1}, since stock goes to the order that is due first.", s.SayPoint(o.Due())))
	}
	if len(o.Limits) > 0 && o.Limits[0].Cause == whylate.Stock && slices.ContainsFunc(q.p.Products, func(p shop.Product) bool { return p.Name == o.LimitedBy() }) {
		notes = append(notes, i18n.Say("Stock that is on its way is used before anything is made. If making {1} would be quicker, take that delivery out of Stock.", i18n.Name(o.LimitedBy())))
	}
	if s.Stability == shop.Strict {
		notes = append(notes, i18n.Say("Stability is strict, so the other lots keep their machines and their sequence."))
	}
	return notes
}
