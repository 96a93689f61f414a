package project

import (
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/sheet"
)

// A Project is a snapshot of what the planner has made. Nothing that it points to is ever changed, so snapshots share
// what they have in common, and Undo goes back to an earlier snapshot.
type Project struct {
	Data      *Data
	Board     *report.Board  // a plan that keeps every rule of the data's problem; nil if there is none, or it is stale
	Objective shop.Objective // the objective for the next plan

	statedObjective shop.Objective // the objective in the tables, when they were last without faults
	stale           *stalePlan     // takes the place of Board until the plan has been repaired; never set with Board
	stage           planStage
	passedLots      PassedLots   // the lots that the last change has moved Now past
	scenarios       *scenarioSet // all the scenarios, of which this is the current one; nil until one is made or named
}

// A stalePlan is a plan that is not known to fit the current tables. It has either a board and its data, or a sheet.
type stalePlan struct {
	board        *report.Board
	data         *Data        // the data that the board fitted
	sheet        *sheet.Table // a stored plan that has never fitted the tables that it came with
	whyOutOfDate i18n.Phrase  // zero until a check has failed to repair the plan
}

// Problem returns the data's problem with the chosen objective, or nil if there is no problem.
func (p Project) Problem() *shop.Problem {
	if p.Data == nil || p.Data.Problem == nil {
		return nil
	}
	return p.Data.Problem.WithObjective(p.Objective)
}

// HasPlan reports whether there is a plan, whether it is up to date or stale.
func (p Project) HasPlan() bool { return p.Board != nil || p.stale != nil }

// ShownBoard returns the plan to draw: Board, or else the stale plan, which is only to be looked at. It may be nil.
func (p Project) ShownBoard() *report.Board {
	if p.stale != nil {
		return p.stale.board
	}
	return p.Board
}

// Shows reports whether a board's plan is the one on show.
func (p Project) Shows(b *report.Board) bool {
	return p.Board != nil && b != nil && p.Board.HasSameLots(b.Plan)
}

// WhyOutOfDate says why the stale plan could not be repaired. It is zero if the plan is not stale, or is still being checked.
func (p Project) WhyOutOfDate() i18n.Phrase {
	if p.stale == nil {
		return i18n.Phrase{}
	}
	return p.stale.whyOutOfDate
}

// PassedLots counts the lots that the last change has moved Now past. It is zero unless that change was an edit.
func (p Project) PassedLots() PassedLots { return p.passedLots }

// EarlierPlan returns the plan that a run can continue from, with the indexes of the current problem, or nil if there is
// none. For a stale plan, it returns the lots that a repair has failed to fit, so they may break rules. Until such a
// repair has been tried, the result is nil.
func (p Project) EarlierPlan() *plan.Plan {
	switch {
	case p.Board != nil:
		return &p.Board.Plan
	case p.stale != nil:
		return p.Data.repair.earlier
	}
	return nil
}

// PlanBeforeRepair returns the plan as it was before its repair, with the indexes of the current problem. It returns nil
// unless the plan on show is the direct result of a repair.
func (p Project) PlanBeforeRepair() *plan.Plan {
	if p.Board == nil || p.Board != p.Data.repair.board {
		return nil
	}
	return p.Data.repair.earlier
}

// planSheet returns the plan as a sheet to save, even if it is stale, or nil if there is no plan.
func (p Project) planSheet() *sheet.Table {
	if b := p.ShownBoard(); b != nil {
		return new(plansheet.RevisedTable(b.Problem, b.Method, b.Plan, b.Revision, ""))
	}
	if p.stale != nil {
		return p.stale.sheet
	}
	return nil
}

// withBoard returns the project with a plan that fits its data.
func (p Project) withBoard(b *report.Board) Project {
	p.Board, p.stale = b, nil
	return p
}

// withData returns the project with data that has been checked. It shows the plan that was repaired for the data. If
// there is none, a stale plan stays, with the reason. The planner's choice of objective gives way only when the
// objective in the tables has changed.
func (p Project) withData(d *Data) Project {
	p.Data = d
	if d.Problem != nil && d.Problem.Settings.Objective != p.statedObjective {
		p.statedObjective = d.Problem.Settings.Objective
		p.Objective = p.statedObjective
	}
	if board := d.repair.board; board != nil {
		p.stage = p.stageAfterRepair(board.Problem)
		p.passedLots = d.repair.passedLots
		return p.withBoard(board)
	}
	if p.stale != nil {
		stale := *p.stale // earlier snapshots share the original
		stale.whyOutOfDate = d.sayWhyNoPlan()
		p.stale = &stale
	}
	return p
}

// withTables returns the project with edited tables. The plan, now stale, and the old faults stay in view until the
// tables have been checked.
func (p Project) withTables(tables []sheet.Table) Project {
	p = p.withStalePlan()
	p.Data = p.Data.withEditedTables(tables)
	return p
}

// withStalePlan returns the project with its plan, if it has one, marked as stale.
func (p Project) withStalePlan() Project {
	if p.Board != nil {
		p.stale = &stalePlan{board: p.Board, data: p.Data}
		p.Board = nil
	}
	return p
}

// checkTables reads the tables, and repairs the stale plan for them if there is one. It is slow.
func (p Project) checkTables() *Data {
	if p.stale == nil {
		return p.Data.readTables(nil, nil)
	}
	return p.Data.readTables(p.stale.sheet, p.stale.board)
}
