package carry

import (
	"prazo/internal/app/project"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/export"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/importers"
	"prazo/internal/importers/workbook"
)

// fromWorkbook lets time pass in the lasting tables, and then merges the export. So the orders that are gone today have used their stock.
func fromWorkbook(earlier *importers.Earlier, open Opener, set []string) (*Day, error) {
	today, err := open(true, nil)
	if today == nil || today.NeedsAnswer(err) {
		return nil, err
	}
	book := earlier.Book
	old := book.Problem
	tables := book.Tables
	pl := book.Earlier.Plan
	d := &Day{lots: len(pl.Lots) + book.Earlier.Gone}
	var carried workbook.Earlier
	o := importers.Options{Set: set, Earlier: func(draft *workbook.Draft) plan.Plan {
		carried = workbook.Carry(old, pl, draft.Problem)
		return carried.Plan
	}}
	u, err := importers.Merge(tables, old, today, o)
	if err != nil {
		return nil, err
	}
	named, p := earlier.Named(old.Settings.TimeUnit), u.Problem
	d.Orders, d.stockCount = &u.Orders, workbook.StockCount(p)
	counted := u.HasStock && named.Past.IsRecounted(p)
	if !u.Reported {
		lapse := replan.Lapse{Now: p.Settings.Now - named.Shift(p), Start: -named.Shift(p)}
		if lapse.Now < old.Settings.Now && named.Past.Assumes() {
			return nil, goesBack(old.Settings, lapse.Now, old.Settings.Now)
		}
		if lapse.Now > old.Settings.Now {
			old, pl = d.resume(old, pl, lapse, counted)
		}
		o.KeepStock = !counted
		if counted {
			old = replan.Recounted(old)
		} else {
			d.stockCount = named.Past.Counted(p)
		}
		if old != book.Problem {
			tables, err = project.Rewritten(tables, old, replan.News{Now: old.Settings.Now})
			if err != nil {
				return nil, err
			}
		}
		u, err = importers.Merge(tables, old, today, o)
		if err != nil {
			return nil, err
		}
	}
	d.Problem, d.Earlier, d.Warnings, d.Understood = u.Problem, d.found(carried), u.Warnings, u.Understood
	d.Notes = append(d.Notes, u.Notes...)
	d.Lasting = &export.Lasting{Tables: edit.Typed(u.Tables), Scenarios: book.Scenarios}
	d.Lasting.Own, err = earlier.OwnSheets(export.ReportSheets(book.Problem))
	if err != nil {
		return nil, err
	}
	if d.Lasting.Own != nil && earlier.HasFormulas() {
		d.note(i18n.Say("the earlier workbook's formulas come along as their values"))
	}
	return d, nil
}
