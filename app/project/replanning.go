package project

import (
	"strconv"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// After writes the news into the tables, and puts the board's plan right for them.
func (d *Data) After(b *report.Board, news replan.News) (Amendment, error) {
	u, err := replan.Replan(b.Problem, b.Plan, news)
	if err != nil {
		return Amendment{}, err
	}
	next := *d
	next.Tables = withNews(withPins(d.Tables, u.Problem), u, news)
	read := next.interpret(new(workbook.PlanTable(u.Problem, catalogue.Automatic, u.Plan)))
	switch {
	case read.Problem == nil:
		return Amendment{}, i18n.Say("the tables cannot take this news: {1}", i18n.Cause(read.Faults))
	case read.stored == nil:
		return Amendment{}, i18n.Say("the plan cannot be carried on. {1}", read.Misfit)
	}
	var notes []i18n.Phrase
	for _, at := range u.Freed {
		notes = append(notes, i18n.Say("The news keeps {1} from its pinned start, so it is now pinned only to its machine.", plan.SayStep(read.Problem, at)))
	}
	read.stored.Notes = append(notes, sayOverdue(u, news.Ordered)...)
	return Amendment{*read, read.stored.Since(b.Plan)}, nil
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
		return []i18n.Phrase{i18n.Say("These are taken as ordered, and are now in Stock, each as one delivery: {1}. Correct them there if the orders differ.", names)}
	}
	return []i18n.Phrase{i18n.Say("These were to be ordered before now, and are planned as ordered only now: {1}. Enter what is on order in Stock, with the date that it is Available.", names)}
}

// withNews adds to the tables what the problem has gained from the news, apart from pins.
func withNews(tables []sheet.Table, u replan.Update, news replan.News) []sheet.Table {
	p := u.Problem
	point := func(name string, t shop.Time, cell sheet.Cell) edit.Field {
		return edit.Field{Column: name, Cell: cell, WithUnit: strconv.FormatFloat(t.In(shop.Second), 'f', -1, 64) + " s"}
	}
	// last is a row as Prazo writes it, counted from the table's end.
	last := func(t sheet.Table, back int, times map[string]shop.Time) (fields []edit.Field) {
		for column, heading := range t.Rows[0] {
			f := edit.Field{Column: heading.Text, Cell: t.At(len(t.Rows)-back, column)}
			if at, isTime := times[f.Column]; isTime {
				f = point(f.Column, at, f.Cell)
			}
			fields = append(fields, f)
		}
		return fields
	}
	for _, row := range standard(p, "Settings").Rows {
		if row[0].Text == "Now" {
			tables = edit.WithSettingCell(tables, point("Now", news.Now, row[1]))
		}
	}
	down := func(only shop.Problem, s shop.Span) {
		only.Settings, only.Machines, only.Calendars, only.Families = p.Settings, p.Machines, p.Calendars, p.Families
		tables = edit.WithRow(tables, "Downtime", last(standard(&only, "Downtime"), 1, map[string]shop.Time{"From": s.From, "To": s.To})...)
	}
	for _, b := range news.Breakdowns {
		down(shop.Problem{Downtime: []shop.Downtime{b}}, b.Span)
	}
	for _, a := range news.Absences { // a crew's row reads like a tool's
		down(shop.Problem{Tools: []shop.Tool{{Name: p.ResourceName(a.Of), Downtime: []shop.Absence{a.Absence}}}}, a.Span)
	}
	for i := 0; i < len(u.Overdue) && news.Ordered; i++ {
		o := u.Overdue[i] // a material's row reads like a product's
		only := shop.Problem{Settings: p.Settings, Products: []shop.Product{{Name: p.Materials[o.Material].Name, Steps: []shop.Step{{Coming: []shop.Receipt{o.Receipt}}}}}}
		tables = edit.WithRow(tables, "Stock", last(standard(&only, "Stock"), 1, map[string]shop.Time{"Available": o.At})...)
	}
	for i, rush := range news.Rush {
		fields := last(standard(p, "Orders"), len(news.Rush)-i, map[string]shop.Time{"Due": rush.Due, "Release": news.Now})
		tables = edit.WithRow(tables, "Orders", fields...)
	}
	return tables
}
