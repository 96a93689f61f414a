package project

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// ApplyNews writes news into the tables, and repairs the plan for them. before is the board on show, which must fit the
// tables of d. lotReport is a report on one lot that comes with the news, or nil. ApplyNews is slow.
func (d *Data) ApplyNews(before *report.Board, news replan.News, lotReport *replan.LotReport) (Amendment, error) {
	update, err := replanBoard(before, news, lotReport)
	if err != nil {
		return Amendment{}, err
	}
	unread := *d
	unread.Tables, err = TablesAfterNews(d.Tables, update.Problem, news)
	if err != nil {
		return Amendment{}, err
	}
	// The tables and the plan are read back as if from a file, so that what is shown is what would be saved.
	data := unread.readTables(new(plansheet.Table(update.Problem, before.Method, update.Plan)), nil)
	board := data.repair.board
	switch {
	case data.Problem == nil:
		return Amendment{}, i18n.Say("the tables cannot take this news: {1}", i18n.Cause(data.Faults))
	case board == nil:
		return Amendment{}, i18n.Say("the plan cannot be carried on. {1}", data.sayWhyNoPlan())
	}
	// Reading back has measured the plan by the objective in the tables. The plan keeps the one that it was made for.
	if objective := before.Problem.Settings.Objective; objective != data.Problem.Settings.Objective {
		board = storedBoard(data.Problem.WithObjective(objective), before.Method, board.Plan)
	}
	board.Notes = replanNotes(data.Problem, update, news)
	// Work that a correction has undone is on no machine yet, so it has no earlier position to compare the new plan
	// with.
	hasNoMachine := func(lot plan.Lot) bool { return lot.Machine == shop.NoMachine }
	earlier := plan.Plan{Lots: slices.DeleteFunc(update.Earlier.Lots, hasNoMachine)}
	return Amendment{data: *data, board: board.MarkChangesSince(earlier), Earlier: earlier}, nil
}

// replanNotes tells the planner of the side effects of news: pins that lost their start, remarks, and overdue purchases.
func replanNotes(p *shop.Problem, update replan.Update, news replan.News) (notes []i18n.Phrase) {
	for _, op := range update.Freed {
		notes = append(notes, i18n.Say("The news keeps {1} from its pinned start, so it is now pinned only to its machine.", plan.SayOperation(p, op)))
	}
	for _, remark := range update.Remarks {
		notes = append(notes, i18n.Say("Note: {1}.", remark.Text))
	}
	return append(notes, sayOverdue(update, news.PurchasesOrdered)...)
}

// TablesAfterNews changes the tables so that they stand for p, which is their problem after the news. It writes the progress,
// the stock, the pins, the news itself and the Stability. It is an error if the tables have faults.
func TablesAfterNews(tables []sheet.Table, p *shop.Problem, news replan.News) ([]sheet.Table, error) {
	before := workbook.ReadDraft(tables, nil)
	if before.Problem == nil {
		return nil, before.Faults
	}
	tables = withReports(tables, before.Problem, p, before.Origins)
	tables = withStock(tables, p, before.Origins.Stock)
	// An existing Pins table is always rewritten, but none is added unless the planner has pins to put in it.
	if edit.Find(tables, "Pins") >= 0 || hasPlannersPins(p) {
		tables = withPins(tables, p)
	}
	tables = withNews(tables, p, news)
	if stability := p.Settings.Stability; stability != before.Problem.Settings.Stability {
		tables = edit.WithSetting(tables, "Stability", schema.Term(stability.String()).String())
	}
	return tables, nil
}

// hasPlannersPins reports whether p has a pin that belongs in the Pins table. A pin that was derived from a progress
// report does not belong there.
func hasPlannersPins(p *shop.Problem) bool {
	return slices.ContainsFunc(p.Pins, func(pin shop.Pin) bool { return !pin.FromProgress }) ||
		slices.ContainsFunc(p.LotPins, func(pin shop.LotPin) bool { return !pin.FromProgress })
}

// replanBoard applies the news, and lotReport unless it is nil, to a board's problem and plan.
func replanBoard(b *report.Board, news replan.News, lotReport *replan.LotReport) (replan.Update, error) {
	if lotReport != nil {
		return replan.ReplanWithReport(b.Problem, b.Plan, news, *lotReport)
	}
	return replan.Replan(b.Problem, b.Plan, news)
}

// sayOverdue returns one note about the materials that should have been ordered before Now, or nil if there are none.
// ordered is the planner's answer to whether they were.
func sayOverdue(u replan.Update, ordered bool) []i18n.Phrase {
	var names i18n.List
	for _, o := range u.Overdue {
		names = append(names, i18n.Name(u.Problem.Materials[o.Material].Name))
	}
	switch {
	case names == nil:
		return nil
	case ordered:
		return []i18n.Phrase{i18n.Say("These are taken as ordered, and what is left of them is now in Stock, each as one delivery: {1}. Correct them there if the orders differ.", names)}
	}
	return []i18n.Phrase{i18n.Say("These were to be ordered before now, and are planned as ordered only now: {1}. Enter what is on order in Stock, with the date that it is Available.", names)}
}

// withNews writes into the tables the new Now, the breakdowns and absences, and the rush orders. p is the problem after
// the news, whose last lines are the rush orders. Each new row is taken from a standardTable, to get Prazo's own format.
func withNews(tables []sheet.Table, p *shop.Problem, news replan.News) []sheet.Table {
	for _, row := range standardTable(&shop.Problem{Settings: p.Settings}, "Settings").Rows {
		if row[0].Text == "Now" { // the columns are Setting and Value
			tables = edit.WithSettingCell(tables, timeField("Now", news.Now, row[1]))
		}
	}
	for _, breakdown := range news.Breakdowns {
		single := shop.Problem{Downtime: []shop.Downtime{breakdown}}
		tables = edit.WithRow(tables, "Downtime", downtimeFields(p, single, breakdown.Span)...)
	}
	for _, absence := range news.Absences {
		// A crew's row of Downtime looks just like a tool's, so both are written as a tool's.
		single := shop.Problem{Tools: []shop.Tool{{Name: p.ResourceName(absence.Of), Downtime: []shop.Absence{absence.Absence}}}}
		tables = edit.WithRow(tables, "Downtime", downtimeFields(p, single, absence.Span)...)
	}
	for i, rush := range news.Rush {
		orders := standardTable(p, "Orders")
		// Orders has a row for each line, and each rush order has one line, so the last rows are the rush orders in
		// turn.
		row := len(orders.Rows) - len(news.Rush) + i
		tables = edit.WithRow(tables, "Orders", rowFields(orders, row, map[string]shop.Time{"Due": rush.Due, "Release": news.Now})...)
	}
	return tables
}

// downtimeFields returns a row of Downtime. single is a problem that has nothing but that one downtime, over span. It
// borrows from p what the table writer needs for names and dates.
func downtimeFields(p *shop.Problem, single shop.Problem, span shop.Span) []edit.Field {
	single.Settings = p.Settings
	single.Machines = p.Machines
	single.Calendars = p.Calendars
	single.Families = p.Families
	return rowFields(standardTable(&single, "Downtime"), 1, map[string]shop.Time{"From": span.From, "To": span.To})
}
