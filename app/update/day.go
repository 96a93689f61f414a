package update

import (
	"prazo/internal/app/report/excel"
	"prazo/internal/app/report/export"
	"prazo/internal/app/update/orderdiff"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// An Opener opens today's input. Its arguments become the Export and Earlier of importers.Options, and findEarlier may be nil.
// If the data has errors, it returns both a source and the error. The source is nil only if the input could not be opened at
// all.
type Opener func(isExport bool, findEarlier func(*workbook.Draft) plan.Plan) (*importers.Source, error)

// A Day is today's problem, with what is left of the earlier plan.
type Day struct {
	Problem  *shop.Problem
	Earlier  plan.Plan // the earlier plan's lots that are not done; they index Problem
	Warnings sheet.Faults
	Notes    []i18n.Phrase // about what was assumed, dropped or kept

	Summary workbook.Summary

	// These are nil unless the earlier plan is in a workbook.
	Orders   *orderdiff.Changes // how today's orders differ from the workbook's
	Workbook *excel.OwnWorkbook // the workbook with the export merged in, to be written with the new plan

	earlierLotCount int    // how many lots the earlier plan had, including those that are done or gone
	stockCount      string // the byname.StockCount of the stock when it was last counted; empty if the stock is unchanged since
}

// From makes today's problem from today's input, which open reads, and an earlier plan, which is in a workbook or in JSON.
// settingOverrides has the user's settings, each as "Setting=value". The opener applies them to the input, and From applies
// them again to any merged tables.
func From(earlier *importers.Earlier, open Opener, settingOverrides []string) (d *Day, err error) {
	if earlier.Book != nil {
		d, err = fromWorkbook(earlier, open, settingOverrides)
	} else {
		d, err = fromJSON(earlier, open)
	}
	if err != nil {
		return nil, err
	}
	s := d.Problem.Settings
	named := earlier.Named(s.TimeUnit)
	earlierNow := named.Past.Now + named.Shift(d.Problem) // counted from today's Start
	if s.Dated() && earlierNow == s.Now {
		d.note(i18n.Say("Now is {1}, as it was in the earlier plan; if time has passed, give --set Now=…", s.SayPoint(s.Now)))
	}
	if d.stockCount == byname.StockCount(d.Problem) {
		d.stockCount = "" // The stock is still as it was counted, so the plan's file need not record the count.
	}
	return d, nil
}

// AddToExport returns the options of an export with what tomorrow's run needs in order to continue from it. If the result
// has a plan, the options also get how that differs from the earlier plan.
func (d *Day) AddToExport(o export.Options, r solve.Result) export.Options {
	o.OwnWorkbook, o.StockCount = d.Workbook, d.stockCount
	if r.HasPlan() {
		o.Revision = plan.Revise(d.Problem, d.Earlier, r.Plan, r.Measures)
		if !d.Problem.SizesLots() {
			// Revise never sees the earlier lots that are done or whose orders are gone, so they are counted here.
			o.Revision.Counts.Gone += d.earlierLotCount - len(d.Earlier.Lots)
		}
	}
	return o
}

// setSource sets the day's problem to that of an opened input.
func (d *Day) setSource(source *importers.Source) {
	d.Problem = source.Problem
	d.Warnings = source.Warnings
	d.Summary = source.Summary
}

// setEarlier keeps the earlier plan's lots that were found in today's problem. It adds a note if the plan had lots and
// none was found, as when the plan is another plant's.
func (d *Day) setEarlier(e byname.Earlier) {
	d.Earlier = e.Plan
	if len(e.Plan.Lots) == 0 && e.Gone > 0 {
		d.note(i18n.Say("none of the earlier plan's lots is in today's data, so all is planned afresh"))
	}
}

func (d *Day) note(note i18n.Phrase) { d.Notes = append(d.Notes, note) }

// resume takes all the work of the plan pl to have gone to plan until elapsed.Now, and adds notes that say so. It returns the
// problem at that time, and the lots that are left. Purchases that were due to be ordered by then are taken as ordered too.
// isRecounted says that today's input has a new count of the stock, which shows the real purchases, so the assumed ones get no
// note.
func (d *Day) resume(p *shop.Problem, pl plan.Plan, elapsed replan.ElapsedTime, isRecounted bool) (*shop.Problem, plan.Plan) {
	next, unfinished, ordered := replan.Resume(p, pl, elapsed)
	done := len(pl.Lots) - len(unfinished.Lots)
	underWay := 0
	for _, l := range unfinished.Lots {
		if l.SetupStart < elapsed.Now && elapsed.Now < l.End {
			underWay++
		}
	}
	if done+underWay > 0 {
		d.note(i18n.Say("there is no Progress table, so all is taken to have gone to plan until {1}. Lots done: {2}; under way: {3}",
			p.Settings.SayPoint(elapsed.Now), i18n.Count(done), i18n.Count(underWay)))
	}
	var names i18n.List
	for _, o := range ordered {
		names = append(names, i18n.Name(p.Materials[o.Material].Name))
	}
	if names != nil && !isRecounted {
		d.note(i18n.Say("what was to be ordered by now is taken as ordered: {1}", names))
	}
	return next, unfinished
}

// errNowGoesBack is the error for a Now before the time up to which the earlier plan has assumed work as done.
func errNowGoesBack(s shop.Settings, now, earlierNow shop.Time) error {
	return i18n.Say("Now is {1}, but the earlier plan takes work as done until {2}; move Now on, or give a Progress table", s.SayPoint(now), s.SayPoint(earlierNow))
}
