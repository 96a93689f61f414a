package app

import (
	"slices"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
)

// Edit replaces the tables, as one step to undo, and checks them in the background. Meanwhile the plan is withdrawn.
// A run under way is ended, since it plans the old tables.
func (s *Session) Edit(change i18n.Phrase, tables []sheet.Table) {
	s.endRun()
	s.record(change)
	s.revise(tables)
	s.Status = i18n.Say("Edited: {1}.", change)
	s.host.Changed()
}

// Answer settles how to read dates or numbers. It does so in the Settings table, so that the answer is saved.
func (s *Session) Answer(q *sheet.Question, c sheet.Choice) {
	s.Edit(i18n.Say("the setting {1}", i18n.Name(q.Setting)), edit.WithSetting(s.Project.Tables, q.Setting, c.Value))
}

func (s *Session) revise(tables []sheet.Table) {
	p := *s.Project // its faults stay in view until the check has ended
	s.editions++
	p.Tables, p.Problem, p.stored, p.Checking, p.edition = tables, nil, nil, true, s.editions
	s.Project, s.withdrawn, s.Board = &p, s.planSheet(), nil
	s.settleIn()
}

// check reads edited tables. One check runs at a time, so fast typing makes no queue.
func (s *Session) check() {
	if s.checking {
		return
	}
	if !s.Project.Checking {
		for len(s.waiting) > 0 && !s.Project.Checking {
			next := s.waiting[0]
			s.waiting = s.waiting[1:]
			next()
		}
		return
	}
	s.checking = true
	w := s.Work
	go func() {
		checked := w.Project.interpret(w.withdrawn)
		s.host.Post(func() {
			if s.checking = false; s.Project.Checking && s.Project.edition == checked.edition {
				s.accept(checked.at(s.Project.Title, s.Project.Path))
			}
			s.check()
			s.host.Changed()
		})
	}()
}

// whenChecked puts off what needs to know whether the tables make sense.
func (s *Session) whenChecked(then func()) {
	s.waiting = append(s.waiting, then)
	s.check()
}

// accept takes in a project that has been read, with the plan if it fits.
func (s *Session) accept(p *Project) {
	if s.Project, s.Board = p, p.stored; p.Problem != nil && p.Problem.Settings.Objective != s.stated {
		s.stated = p.Problem.Settings.Objective
		s.Objective = s.stated
	}
	s.fitMethod()
}

// interpret reads the tables, and holds a plan to them.
func (p *Project) interpret(plan *sheet.Table) (read *Project) {
	tables := slices.Clip(p.Tables)
	if plan != nil {
		tables = append(tables, *plan)
	}
	if err := crashlog.Guard(func() error {
		source, err := importers.Interpret(tables, importers.Options{})
		read, err = newProject(p.Title, p.Path, source, err)
		return err
	}); err != nil {
		read = &Project{Title: p.Title, Path: p.Path, Facts: i18n.Say("Cannot be planned yet"), Faults: sheet.Faults{sheet.Failure("", err)}}
	}
	checked := *p
	checked.Problem, checked.Faults, checked.Warnings, checked.Facts = read.Problem, read.Faults, read.Warnings, read.Facts
	checked.PlanRefused, checked.Misfit, checked.stored, checked.Checking = read.PlanRefused, read.Misfit, read.stored, false
	return &checked
}
