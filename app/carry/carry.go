// Package carry goes on from a plan in a file, as a nightly job does: it makes today's problem of today's export and that plan.
package carry

import (
	"prazo/internal/app/report/export"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// An Opener opens today's export, with some more options.
type Opener func(export bool, earlier func(*workbook.Draft) plan.Plan) (*importers.Source, error)

// A Day is today's problem, with the earlier plan's lots that are left.
type Day struct {
	Problem  *shop.Problem
	Earlier  plan.Plan
	Warnings sheet.Faults
	Notes    []i18n.Phrase

	Understood workbook.Understanding

	Orders  *workbook.OrderChanges // known only of a workbook
	Lasting *export.Lasting        // likewise

	lots       int    // of the earlier plan, all told
	stockCount string // that the stock is left from
}

// From reads today's export in the light of an earlier plan.
// Each of set is a "Setting=value" that the opener heeds.
func From(earlier *importers.Earlier, open Opener, set []string) (d *Day, err error) {
	if earlier.Book != nil {
		d, err = fromWorkbook(earlier, open, set)
	} else {
		d, err = fromJSON(earlier, open)
	}
	if err != nil {
		return nil, err
	}
	if named, p := earlier.Named(d.Problem.Settings.TimeUnit), d.Problem; p.Settings.Dated() && named.Past.Now+named.Shift(p) == p.Settings.Now {
		d.note(i18n.Say("Now is {1}, as it was in the earlier plan; if time has passed, give --set Now=…", p.Settings.SayPoint(p.Settings.Now)))
	}
	if d.stockCount == workbook.StockCount(d.Problem) {
		d.stockCount = ""
	}
	return d, nil
}

// Into adds to the options of an export what it needs to be gone on from in its turn.
func (d *Day) Into(o export.Options, r solve.Result) export.Options {
	o.Lasting, o.StockCount = d.Lasting, d.stockCount
	if r.HasPlan() {
		o.Revision = plan.Revise(d.Problem, d.Earlier, r.Plan, r.Measures)
		if !d.Problem.SizesLots() {
			o.Revision.Counts.Gone += d.lots - len(d.Earlier.Lots)
		}
	}
	return o
}

func (d *Day) note(note i18n.Phrase) { d.Notes = append(d.Notes, note) }

// found notes a plan that is likely another plant's.
func (d *Day) found(e workbook.Earlier) plan.Plan {
	if len(e.Plan.Lots) == 0 && e.Gone > 0 {
		d.note(i18n.Say("none of the earlier plan's lots is in today's data, so all is planned afresh"))
	}
	return e.Plan
}

// resume takes all to have gone to plan over a lapse, and says so. Purchases do not matter if the stock is counted anew.
func (d *Day) resume(p *shop.Problem, pl plan.Plan, lapse replan.Lapse, counted bool) (*shop.Problem, plan.Plan) {
	next, left, ordered := replan.Resume(p, pl, lapse)
	done, underWay := len(pl.Lots)-len(left.Lots), 0
	for _, l := range left.Lots {
		if l.SetupStart < lapse.Now && lapse.Now < l.End {
			underWay++
		}
	}
	if done+underWay > 0 {
		d.note(i18n.Say("there is no Progress table, so all is taken to have gone to plan until {1}. Lots done: {2}; under way: {3}",
			p.Settings.SayPoint(lapse.Now), i18n.Count(done), i18n.Count(underWay)))
	}
	var names i18n.List
	for _, o := range ordered {
		names = append(names, i18n.Name(p.Materials[o.Material].Name))
	}
	if names != nil && !counted {
		d.note(i18n.Say("what was to be ordered by now is taken as ordered: {1}", names))
	}
	return next, left
}

func goesBack(s shop.Settings, now, then shop.Time) error {
	return i18n.Say("Now is {1}, but the earlier plan takes work as done until {2}; move Now on, or give a Progress table", s.SayPoint(now), s.SayPoint(then))
}
