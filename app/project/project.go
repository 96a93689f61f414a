// Package project is the planner's document: tables, plan, scenarios and undo.
//
// A Project is a value that never changes in place, so any goroutine may read one. A Document holds the
// current one, and Editor, Plans, Pins, Scenarios and History each replace it in their own way.
package project

import (
	"cmp"

	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/sheet"
)

// A Project is a snapshot of what the planner has made. Nothing that it points to is ever changed,
// so snapshots share what they have in common, and to undo is to go back to one.
type Project struct {
	Data      *Data
	Board     *report.Board // keeps every rule of the data's problem. It is nil while the plan is being repaired, or is out of date.
	Objective shop.Objective

	statedObjective shop.Objective // what the tables asked for when they last made sense
	stale           *stalePlan     // stands in for Board until it has been made to fit
	stage           planStage
	passedLots      Passing      // until the next step
	scenarios       *scenarioSet // of which this is the current one; nil until one is made or named
}

// A stalePlan is one of tables that have changed since.
type stalePlan struct {
	board        *report.Board
	data         *Data        // that the board fitted
	sheet        *sheet.Table // instead, for a plan that came with tables which it has never fitted
	whyOutOfDate i18n.Phrase  // it is out of date; zero until that is known
}

// Problem is the data's with the chosen objective, or nil.
func (p Project) Problem() *shop.Problem {
	if p.Data == nil || p.Data.Problem == nil {
		return nil
	}
	return p.Data.Problem.WithObjective(p.Objective)
}

// Shown is the plan to draw: Board, or else the last one, which is only to be looked at. It may be nil.
func (p Project) Shown() *report.Board {
	if p.stale != nil {
		return p.stale.board
	}
	return p.Board
}

// Shows reports whether a board's plan is the one on show.
func (p Project) Shows(b *report.Board) bool {
	return p.Board != nil && b != nil && p.Board.HasSameLots(b.Plan)
}

// OutOfDate says why the last plan could not be made to fit the tables, or is zero.
func (p Project) OutOfDate() i18n.Phrase {
	if p.stale == nil {
		return i18n.Phrase{}
	}
	return p.stale.whyOutOfDate
}

// Passing tells of the lots that the last step has moved Now past, if it was an edit.
func (p Project) Passing() Passing { return p.passedLots }

// Earlier is the plan to go on from, as solve.Options takes it, or nil.
func (p Project) Earlier() *plan.Plan {
	switch {
	case p.Board != nil:
		return &p.Board.Plan
	case p.stale != nil:
		return p.Data.repair.earlier
	}
	return nil
}

// Unrepaired is what the plan on show was before the last change of the data, or nil if it has been planned or moved since.
func (p Project) Unrepaired() *plan.Plan {
	if p.Board == nil || p.Board != p.Data.repair.board {
		return nil
	}
	return p.Data.repair.earlier
}

// planSheet is the plan, even if it is out of date, or nil.
func (p Project) planSheet() *sheet.Table {
	if b := p.Shown(); b != nil {
		return new(plansheet.RevisedTable(b.Problem, b.Method, b.Plan, b.Revision, ""))
	}
	if p.stale != nil {
		return p.stale.sheet
	}
	return nil
}

// withBoard takes in a plan that fits.
func (p Project) withBoard(b *report.Board) Project {
	p.Board, p.stale = b, nil
	return p
}

// withData takes in data that has been read, with what has become of the plan.
func (p Project) withData(d *Data) Project {
	p.Data = d
	if d.Problem != nil && d.Problem.Settings.Objective != p.statedObjective {
		p.statedObjective = d.Problem.Settings.Objective
		p.Objective = p.statedObjective
	}
	if b := d.repair.board; b != nil {
		p.stage, p.passedLots = p.stageAfterRepair(b.Problem), d.repair.passedLots
		return p.withBoard(b)
	}
	if p.stale != nil {
		p.stale = &stalePlan{board: p.stale.board, data: p.stale.data, sheet: p.stale.sheet, whyOutOfDate: d.sayWhyNoPlan()}
	}
	return p
}

// withTables leaves the plan and the old faults in view until the tables have been checked.
func (p Project) withTables(tables []sheet.Table) Project {
	d := *p.Data
	d.Tables, d.Problem, d.repair, d.Checking, d.edition = tables, nil, repair{}, true, newEdition()
	p = p.withStalePlan()
	p.Data = &d
	return p
}

func (p Project) withStalePlan() Project {
	if p.Board != nil {
		p.Board, p.stale = nil, &stalePlan{board: p.Board, data: p.Data}
	}
	return p
}

// checkTables reads the tables, and repairs the last plan for them. It is slow.
func (p Project) checkTables() *Data {
	last := cmp.Or(p.stale, &stalePlan{})
	return p.Data.readTables(last.sheet, last.board)
}
