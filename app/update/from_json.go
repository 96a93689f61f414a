package update

import (
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/workbook"
)

// fromJSON is From for a plan in JSON. Such a plan has no tables to merge into, so today's input is the whole problem. Unless
// the input reports progress itself, the work that the plan has done by Now is added to that problem. That is done in the
// importer's callback, which may replace the draft's problem, and returns the earlier plan with which progress is applied.
func fromJSON(earlier *importers.Earlier, open Opener) (*Day, error) {
	// The importer calls back whenever the input has no errors, so d is set if err is nil.
	var d *Day
	var advanceErr error
	const isExport = false // The input must be a whole problem.
	source, err := open(isExport, func(draft *workbook.Draft) plan.Plan {
		p := draft.Problem
		named := earlier.Named(p.Settings.TimeUnit)
		// The input may be read more than once, so each call starts afresh.
		d = &Day{earlierLotCount: len(named.Lots), stockCount: byname.StockCount(p)}
		advanceErr = nil
		d.setEarlier(named.In(p))
		if !draft.Reported {
			draft.Problem, advanceErr = d.advance(p, named)
		}
		return d.Earlier
	})
	if err != nil {
		return nil, err
	}
	d.setSource(source)
	return d, advanceErr
}

// advance returns today's problem with the work that the earlier plan records as done, and with all later work taken to have
// gone to plan until today's Now. It removes the finished lots from d.Earlier. It returns an error, with today unchanged, if
// today's Now is before the earlier plan's and that plan has taken work as done.
func (d *Day) advance(today *shop.Problem, earlier byname.Plan) (*shop.Problem, error) {
	// p has the earlier plan's Now, and any reports that it has beyond today's are the work that the plan records as
	// done.
	p := withPast(earlier, today)
	elapsed := replan.ElapsedTime{Now: today.Settings.Now, StockCounted: earlier.Past.IsRecounted(today)}
	if !elapsed.StockCounted {
		// The stock will be worked out from the earlier plan, so remember which count it stems from, to recognise a new count
		// later.
		d.stockCount = earlier.Past.OriginalCount(today)
	}
	if earlierNow := p.Settings.Now; earlierNow > elapsed.Now {
		switch {
		case len(p.Progress) == len(today.Progress): // The earlier plan has taken no work as done, so time may go back.
			p.Settings.Now = elapsed.Now
		case elapsed.Now > 0:
			return today, errNowGoesBack(p.Settings, elapsed.Now, earlierNow)
		default: // A Now of zero means that the input has none.
			elapsed.Now = earlierNow
			d.note(i18n.Say("the input has no Now, so it is the earlier plan's: {1}", p.Settings.SayPoint(earlierNow)))
		}
	}
	p, d.Earlier = d.resume(p, d.Earlier, elapsed, elapsed.StockCounted)
	if elapsed.StockCounted {
		p = replan.BeforeStockCount(p)
	}
	// If any work is done, the machines are set up for their last lots.
	hasEnded := func(l byname.Lot) bool { return l.End+earlier.Shift(p) <= elapsed.Now }
	if len(earlier.Past.Reports) > 0 || slices.ContainsFunc(earlier.Lots, hasEnded) {
		p = withSetups(earlier, p)
	}
	return p, nil
}

// AsPlanned returns the input's problem as a plan in a file saw it, so that the plan can be checked. Unless the input
// says what is done, the problem gets the work that the plan takes as done.
func AsPlanned(earlier *importers.Earlier, open Opener) (*Day, error) {
	d := &Day{}
	const isExport = false // The input must be a whole problem.
	source, err := open(isExport, func(draft *workbook.Draft) plan.Plan {
		p := draft.Problem
		named := earlier.Named(p.Settings.TimeUnit)
		d.Notes = nil // the input may be read more than once
		// A Progress table with only assumed rows does not set Reported, but it already holds the work that is taken as done.
		if !draft.Reported && len(p.Progress) == 0 {
			draft.Problem = withPast(named, p)
			// withPast has set the plan's Now. If the input's Now is later, the input's holds.
			draft.Problem.Settings.Now = max(p.Settings.Now, draft.Problem.Settings.Now)
			d.note(i18n.Say("the input has no Progress table, so the plan's word is taken for what was done until {1}", p.Settings.SayPoint(draft.Problem.Settings.Now)))
		}
		return named.In(p).Plan
	})
	if err != nil {
		return nil, err
	}
	d.setSource(source)
	return d, nil
}
