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
	next.Tables = withNews(withPins(d.Tables, u.Problem), u.Problem, news)
	read := next.interpret(new(workbook.PlanTable(u.Problem, catalogue.Automatic, u.Plan)))
	switch {
	case read.Problem == nil:
		return Amendment{}, i18n.Say("the tables cannot take this news: {1}", i18n.Cause(read.Faults))
	case read.stored == nil:
		return Amendment{}, i18n.Say("the plan cannot be carried on. {1}", read.Misfit)
	}
	var notes []i18n.Phrase
	for _, at := range u.Freed {
		notes = append(notes, i18n.Say("The breakdown keeps {1} from its pinned start, so it is now pinned only to its machine.", plan.SayStep(read.Problem, at)))
	}
	read.stored.Notes = notes
	return Amendment{*read, read.stored.Since(b.Plan)}, nil
}

// withNews adds to the tables what the problem has gained from the news, apart from pins.
func withNews(tables []sheet.Table, p *shop.Problem, news replan.News) []sheet.Table {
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
	for i, b := range news.Breakdowns {
		fields := last(standard(p, "Downtime"), len(news.Breakdowns)-i, map[string]shop.Time{"From": b.From, "To": b.To})
		tables = edit.WithRow(tables, "Downtime", fields...)
	}
	for i, rush := range news.Rush {
		fields := last(standard(p, "Orders"), len(news.Rush)-i, map[string]shop.Time{"Due": rush.Due, "Release": news.Now})
		tables = edit.WithRow(tables, "Orders", fields...)
	}
	return tables
}
