package app

import (
	"slices"
	"strconv"

	"prazo/internal/app/compare"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// Replannable says why there can be no replanning just now, or is nil.
func (s *Session) Replannable() error {
	if s.Board != nil && s.Board.Problem.SizesLots() {
		return i18n.Say("with periods, lots belong to no order, so none can be kept as started; enter today's stock and the demand that is left, and plan again")
	}
	return s.Changeable()
}

// Replan writes the news into the tables and plans on from the plan on show, as one step to undo.
// It calls taken when the run starts, or with the reason why nothing has been changed.
func (s *Session) Replan(news replan.News, taken func(error)) {
	if why := s.Replannable(); why != nil {
		taken(why)
		return
	}
	project, before, objective := s.Project, s.Board, s.Objective
	var updated *Project
	var freed []shop.LineStep
	var refusal error
	s.chore(i18n.Say("Replanning…"), i18n.Say("Cannot replan"), func() error {
		refusal = crashlog.Guard(func() (err error) {
			updated, freed, err = project.after(before, news)
			return err
		})
		return nil
	}, func() {
		if refusal == nil && (s.Project != project || s.Board != before || s.Objective != objective || s.Planning()) {
			refusal = i18n.Say("the work was changed meanwhile; try again")
		}
		if s.Status = i18n.Say("Nothing has been changed."); refusal == nil {
			s.amend(i18n.Say("replanning"), updated, updated.stored)
			s.planOn(before.Plan, freed)
		}
		taken(refusal)
	})
}

// after is the project with the news in its tables, and with the board's plan put right for them.
func (p *Project) after(b *Board, news replan.News) (*Project, []shop.LineStep, error) {
	u, err := replan.Replan(b.Problem, b.Plan, news)
	if err != nil {
		return nil, nil, err
	}
	next := *p
	next.Tables = withNews(withPins(p.Tables, u.Problem), u.Problem, news)
	read := next.interpret(new(workbook.PlanTable(u.Problem, catalogue.Automatic, u.Plan)))
	switch {
	case read.Problem == nil:
		return nil, nil, i18n.Say("the tables cannot take this news: {1}", i18n.Cause(read.Faults))
	case read.stored == nil:
		return nil, nil, i18n.Say("the plan cannot be carried on. {1}", read.Misfit)
	}
	read.stored.since(b.Plan)
	return read, u.Freed, nil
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

// planOn improves the plan on show, within the step that has been recorded. Only the automatic method starts from an earlier plan.
func (s *Session) planOn(earlier plan.Plan, freed []shop.LineStep) {
	auto, _ := catalogue.Named(catalogue.Automatic)
	p, o := s.Problem(), s.options(auto)
	o.Earlier = &earlier
	var notes []i18n.Phrase
	for _, at := range freed {
		notes = append(notes, i18n.Say("The breakdown keeps {1} from its pinned start, so it is now pinned only to its machine.", plan.SayStep(p, at)))
	}
	s.Board.Notes = notes
	s.Status, s.live = i18n.Say("Replanning… Stop keeps the best plan so far."), compare.Trial{}
	s.launch(s.begin(), auto, p, o, func(u update) {
		if u.board != nil {
			u.board.Notes = slices.Concat(notes, u.board.Notes)
		}
		if s.hear(u, nil); u.last {
			s.Status = i18n.Say("Replanned from {1}. Lots moved or new: {2} of {3}.",
				p.Settings.SayPoint(p.Settings.Now), i18n.Count(len(s.Board.Changes)), i18n.Count(len(s.Board.Plan.Lots)))
		}
	})
}
