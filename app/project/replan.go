package project

import (
	"slices"
	"strconv"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
	"prazo/internal/importers/workbook"
)

// After writes the news into the tables, with a word from the floor if that is not nil, and puts the board's plan right for them.
func (d *Data) After(b *report.Board, news replan.News, lotReport *replan.LotReport) (Amendment, error) {
	u, err := replanBoard(b, news, lotReport)
	if err != nil {
		return Amendment{}, err
	}
	next := *d
	next.Tables, err = Rewritten(d.Tables, u.Problem, news)
	if err != nil {
		return Amendment{}, err
	}
	read := next.readTables(new(plansheet.Table(u.Problem, b.Method, u.Plan)), nil)
	board := read.repair.board
	switch {
	case read.Problem == nil:
		return Amendment{}, i18n.Say("the tables cannot take this news: {1}", i18n.Cause(read.Faults))
	case board == nil:
		return Amendment{}, i18n.Say("the plan cannot be carried on. {1}", read.sayWhyNoPlan())
	}
	if objective := b.Problem.Settings.Objective; objective != read.Problem.Settings.Objective {
		p := read.Problem.WithObjective(objective)
		board = report.NewBoard(p, duedaterule.WithRuleValue(p, solve.Stored(p, b.Method, board.Plan)))
	}
	board.Notes = nil
	for _, at := range u.Freed {
		board.Notes = append(board.Notes, i18n.Say("The news keeps {1} from its pinned start, so it is now pinned only to its machine.", plan.SayOperation(read.Problem, at)))
	}
	for _, remark := range u.Remarks {
		board.Notes = append(board.Notes, i18n.Say("Note: {1}.", remark.Text))
	}
	board.Notes = append(board.Notes, sayOverdue(u, news.PurchasesOrdered)...)
	earlier := plan.Plan{Lots: slices.DeleteFunc(u.Earlier.Lots, func(l plan.Lot) bool { return l.Machine == shop.NoMachine })}
	return Amendment{data: *read, board: board.MarkChangesSince(earlier), Earlier: earlier}, nil
}

// Rewritten brings some tables to the problem that the news has made of them.
func Rewritten(tables []sheet.Table, p *shop.Problem, news replan.News) ([]sheet.Table, error) {
	before := workbook.ReadDraft(tables, nil)
	if before.Problem == nil {
		return nil, before.Faults
	}
	tables = withStock(withReports(tables, before.Problem, p, before.Origins), p, before.Origins.Stock)
	if edit.Find(tables, "Pins") >= 0 || slices.ContainsFunc(p.Pins, func(pin shop.Pin) bool { return !pin.FromProgress }) ||
		slices.ContainsFunc(p.LotPins, func(pin shop.LotPin) bool { return !pin.FromProgress }) {
		tables = withPins(tables, p)
	}
	tables = withNews(tables, p, news)
	if s := p.Settings.Stability; s != before.Problem.Settings.Stability {
		tables = edit.WithSetting(tables, "Stability", schema.Term(s.String()).String())
	}
	return tables, nil
}

func replanBoard(b *report.Board, news replan.News, lotReport *replan.LotReport) (replan.Update, error) {
	if lotReport != nil {
		return replan.ReplanWithReport(b.Problem, b.Plan, news, *lotReport)
	}
	return replan.Replan(b.Problem, b.Plan, news)
}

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

func timeField(column string, t shop.Time, cell sheet.Cell) edit.Field {
	return edit.Field{Column: column, Cell: cell, WithUnit: strconv.FormatFloat(t.In(shop.Second), 'f', -1, 64) + " s"}
}

// pointField is a point in time as Prazo writes it.
func pointField(p *shop.Problem, column string, t shop.Time) edit.Field {
	return timeField(column, t, values.MomentCell(p.Settings, t))
}

// rowFields are a row of a table that Prazo has written. Times has the values of the columns that hold any.
func rowFields(t sheet.Table, row int, times map[string]shop.Time) (all []edit.Field) {
	for column, heading := range t.Rows[0] {
		f := edit.Field{Column: heading.Text, Cell: t.At(row, column)}
		if at, isTime := times[f.Column]; isTime {
			f = timeField(f.Column, at, f.Cell)
		}
		all = append(all, f)
	}
	return all
}

// withNews adds to the tables the time, what is down, and the rush orders.
func withNews(tables []sheet.Table, p *shop.Problem, news replan.News) []sheet.Table {
	for _, row := range standardTable(&shop.Problem{Settings: p.Settings}, "Settings").Rows {
		if row[0].Text == "Now" {
			tables = edit.WithSettingCell(tables, timeField("Now", news.Now, row[1]))
		}
	}
	down := func(only shop.Problem, s shop.Span) {
		only.Settings = p.Settings
		only.Machines = p.Machines
		only.Calendars = p.Calendars
		only.Families = p.Families
		tables = edit.WithRow(tables, "Downtime", rowFields(standardTable(&only, "Downtime"), 1, map[string]shop.Time{"From": s.From, "To": s.To})...)
	}
	for _, b := range news.Breakdowns {
		down(shop.Problem{Downtime: []shop.Downtime{b}}, b.Span)
	}
	for _, a := range news.Absences { // a crew's row reads like a tool's
		down(shop.Problem{Tools: []shop.Tool{{Name: p.ResourceName(a.Of), Downtime: []shop.Absence{a.Absence}}}}, a.Span)
	}
	for i, rush := range news.Rush {
		orders := standardTable(p, "Orders")
		row := len(orders.Rows) - len(news.Rush) + i
		tables = edit.WithRow(tables, "Orders", rowFields(orders, row, map[string]shop.Time{"Due": rush.Due, "Release": news.Now})...)
	}
	return tables
}
