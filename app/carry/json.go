package carry

import (
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/workbook"
)

// fromJSON has only today's data, so time passes in those.
func fromJSON(earlier *importers.Earlier, open Opener) (*Day, error) {
	var d *Day
	var refusal error
	source, err := open(false, func(draft *workbook.Draft) plan.Plan {
		p := draft.Problem
		named := earlier.Named(p.Settings.TimeUnit)
		d = &Day{lots: len(named.Lots), stockCount: workbook.StockCount(p)}
		refusal = nil
		d.Earlier = d.found(named.In(p))
		if !draft.Reported {
			draft.Problem, refusal = d.pass(p, named)
		}
		return d.Earlier
	})
	if err != nil {
		return nil, err
	}
	d.Problem = source.Problem
	d.Warnings = source.Warnings
	d.Understood = source.Understood
	return d, refusal
}

// pass brings the earlier plan's past into today's problem, and goes on from there to Now.
func (d *Day) pass(today *shop.Problem, named workbook.NamedPlan) (*shop.Problem, error) {
	p := named.WithPast(today)
	lapse := replan.Lapse{Now: today.Settings.Now, Counted: named.Past.IsRecounted(today)}
	if !lapse.Counted {
		d.stockCount = named.Past.Counted(today)
	}
	switch then := p.Settings.Now; {
	case then <= lapse.Now:
	case len(p.Progress) == len(today.Progress):
		p.Settings.Now = lapse.Now
	case lapse.Now > 0:
		return today, goesBack(p.Settings, lapse.Now, then)
	default:
		lapse.Now = then
		d.note(i18n.Say("the input has no Now, so it is the earlier plan's: {1}", p.Settings.SayPoint(then)))
	}
	p, d.Earlier = d.resume(p, d.Earlier, lapse, lapse.Counted)
	if lapse.Counted {
		p = replan.Recounted(p)
	}
	if len(named.Past.Reports) > 0 || slices.ContainsFunc(named.Lots, func(l workbook.NamedLot) bool { return l.End+named.Shift(p) <= lapse.Now }) {
		p = named.WithSetups(p)
	}
	return p, nil
}

// Past makes a problem of the input as the plan in a file saw it, for that plan to be checked: with the work that it takes
// to have gone to plan, unless the input says what is done.
func Past(earlier *importers.Earlier, open Opener) (*Day, error) {
	d := &Day{}
	source, err := open(false, func(draft *workbook.Draft) plan.Plan {
		p := draft.Problem
		named := earlier.Named(p.Settings.TimeUnit)
		d.Notes = nil
		if !draft.Reported && len(p.Progress) == 0 {
			draft.Problem = named.WithPast(p)
			draft.Problem.Settings.Now = max(p.Settings.Now, draft.Problem.Settings.Now)
			d.note(i18n.Say("the input has no Progress table, so the plan's word is taken for what was done until {1}", p.Settings.SayPoint(draft.Problem.Settings.Now)))
		}
		return named.In(p).Plan
	})
	if err != nil {
		return nil, err
	}
	d.Problem = source.Problem
	d.Warnings = source.Warnings
	d.Understood = source.Understood
	return d, nil
}
