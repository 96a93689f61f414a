package update

import (
	"prazo/internal/app/project"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/excel"
	"prazo/internal/app/update/merge"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// fromWorkbook is From for a plan in a workbook, into whose tables the export is merged. A first merge shows today's Now, and
// whether the export reports progress. If it does not, the old tables are advanced to Now, and the export is merged into them
// afresh. Advancing comes first so that the orders which are gone today have used up their stock. settingOverrides is as for
// From.
func fromWorkbook(earlier *importers.Earlier, open Opener, settingOverrides []string) (*Day, error) {
	const isExport = true
	// No earlier plan is looked for yet: its lots can only be found in the merged problem.
	today, err := open(isExport, nil)
	// An export need not be a valid problem by itself, so any other error is left for the merge to judge.
	if today == nil || today.NeedsAnswer(err) {
		return nil, err
	}
	book := earlier.Book
	d := &Day{earlierLotCount: len(book.Earlier.Plan.Lots) + book.Earlier.Gone}
	state := workbookState{tables: book.Tables, problem: book.Problem, plan: book.Earlier.Plan}
	// earlierLots is what is left of the workbook's plan, with the indexes of the merged problem.
	merged, earlierLots, err := state.merge(today, settingOverrides)
	if err != nil {
		return nil, err
	}
	d.Orders = &merged.Orders
	d.stockCount = byname.StockCount(merged.Problem)
	if !merged.Reported {
		state, err = d.advanceWorkbook(state, earlier.Named(book.Problem.Settings.TimeUnit), merged)
		if err != nil {
			return nil, err
		}
		merged, earlierLots, err = state.merge(today, settingOverrides)
		if err != nil {
			return nil, err
		}
	}
	d.setSource(&merged.Source)
	d.setEarlier(earlierLots)
	d.Notes = append(d.Notes, merged.Notes...)
	d.Workbook = &excel.OwnWorkbook{Tables: edit.WithNumberCells(merged.Tables), Scenarios: book.Scenarios}
	d.Workbook.OtherSheets, err = earlier.OwnSheets(excel.ReportSheets(book.Problem))
	if err != nil {
		return nil, err
	}
	if d.Workbook.OtherSheets != nil && earlier.HasFormulas() {
		d.note(i18n.Say("the earlier workbook's formulas come along as their values"))
	}
	return d, nil
}

// A workbookState is the workbook that is kept from day to day, at one time: its tables, their problem, and the lots that are left.
type workbookState struct {
	tables    []sheet.Table
	problem   *shop.Problem
	plan      plan.Plan
	keepStock bool // the export's stock is no new count, and is not merged
}

// merge merges an export into the tables. It returns the result, and the plan's lots with the indexes of the merged problem.
// settingOverrides has the user's settings, as for From.
func (s workbookState) merge(today *importers.Source, settingOverrides []string) (*merge.Result, byname.Earlier, error) {
	var found byname.Earlier
	findLots := func(draft *workbook.Draft) plan.Plan {
		found = byname.Relocate(s.problem, s.plan, draft.Problem)
		return found.Plan
	}
	result, err := merge.Export(s.tables, s.problem, today, importers.Options{Set: settingOverrides, KeepStock: s.keepStock, Earlier: findLots})
	return result, found, err
}

// advanceWorkbook takes all work to have gone to plan until today's Now, and returns the workbook with that progress in its
// tables. earlier is the workbook's plan, with names in place of indexes. merged is the result of a first merge, which serves
// only to find today's Now, Start and stock. Unless the export has a new count of the stock, the workbook's own stock is kept.
func (d *Day) advanceWorkbook(old workbookState, earlier byname.Plan, merged *merge.Result) (workbookState, error) {
	p := merged.Problem
	oldNow := old.problem.Settings.Now
	shift := earlier.Shift(p)                                                 // makes the old times count from today's Start
	elapsed := replan.ElapsedTime{Now: p.Settings.Now - shift, Start: -shift} // in the times of the old problem
	if elapsed.Now < oldNow && earlier.Past.HasAssumedWork() {
		return old, errNowGoesBack(old.problem.Settings, elapsed.Now, oldNow)
	}
	isRecounted := merged.HasStock && earlier.Past.IsRecounted(p)
	next := old
	next.keepStock = !isRecounted
	if elapsed.Now > oldNow {
		next.problem, next.plan = d.resume(old.problem, old.plan, elapsed, isRecounted)
	}
	if isRecounted {
		next.problem = replan.BeforeStockCount(next.problem)
	} else {
		// The workbook's stock goes on, so remember which count it stems from, to recognise a new count later.
		d.stockCount = earlier.Past.OriginalCount(p)
	}
	var err error
	if next.problem != old.problem { // A step above that changes the problem returns a new one.
		next.tables, err = project.TablesAfterNews(old.tables, next.problem, replan.News{Now: next.problem.Settings.Now})
	}
	return next, err
}
