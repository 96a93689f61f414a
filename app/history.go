package app

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// Work is a snapshot of what the planner has made. Nothing that it points to is ever changed,
// so snapshots share what they have in common, and to undo is to go back to one.
type Work struct {
	Project   *Project
	Board     *Board // the plan on show, or nil. It keeps every rule of the project's problem.
	Objective shop.Objective

	stated    shop.Objective // what the tables asked for when they last made sense
	withdrawn *sheet.Table   // a plan, by names, that comes back if the tables fit it again
	scenarios *scenarios     // of which this is the current one; nil until one is made or named
}

// Withdrawn reports whether there is a plan that does not fit the tables as they now are.
func (w Work) Withdrawn() bool { return w.Board == nil && w.withdrawn != nil && !w.Project.Checking }

// planSheet is the plan on show, or else the withdrawn one, or nil.
func (w Work) planSheet() *sheet.Table {
	if b := w.Board; b != nil {
		return new(workbook.PlanTable(b.Problem, b.Method, b.Plan))
	}
	return w.withdrawn
}

// A step is the work as it was on the other side of a change.
type step struct {
	Work
	change i18n.Phrase
}

// A history has the steps to undo and to redo, the nearest last.
type history struct{ past, future []step }

// mostSteps is lower for large tables, since each step holds a problem of its own.
func mostSteps(p *Project) int {
	const fewest, most, rowsKept = 10, 200, 2_000_000
	rows := 1
	for _, t := range p.Tables {
		rows += len(t.Rows)
	}
	return min(most, max(fewest, rowsKept/rows))
}

// record comes just before each change to the work, and is all that it takes to make the change undoable.
func (s *Session) record(change i18n.Phrase) {
	s.past, s.future = append(s.past, step{s.Work, change}), nil
	s.past = slices.Delete(s.past, 0, max(0, len(s.past)-mostSteps(s.Project)))
}

// CanUndo is false during a run, whose plans are one step.
func (s *Session) CanUndo() bool { return len(s.past) > 0 && !s.Planning() }

// CanRedo is false once the work has been changed in another way.
func (s *Session) CanRedo() bool { return len(s.future) > 0 && !s.Planning() }

// Undo takes back the last edit, plan, reload, change of objective or change to the scenarios.
func (s *Session) Undo() {
	if s.CanUndo() {
		s.Status = i18n.Say("Undone: {1}.", s.travel(&s.past, &s.future))
		s.host.Changed()
	}
}

// Redo takes back the last Undo.
func (s *Session) Redo() {
	if s.CanRedo() {
		s.Status = i18n.Say("Redone: {1}.", s.travel(&s.future, &s.past))
		s.host.Changed()
	}
}

func (s *Session) travel(from, to *[]step) (change i18n.Phrase) {
	last := len(*from) - 1
	next, now := (*from)[last], s.Project
	*from, *to = (*from)[:last], append(*to, step{s.Work, next.change})
	if next.ScenarioName() != s.ScenarioName() {
		s.takeMethod(next.scenarios)
	}
	s.Work = next.Work
	s.Project = s.Project.at(now.Title, now.Path) // saving under another name is not undone
	s.settleIn()
	return next.change
}

// settleIn follows any change of the tables.
func (s *Session) settleIn() {
	if s.compared != s.Project.edition {
		s.Comparison = nil
	}
	s.fitMethod()
	s.check()
}
