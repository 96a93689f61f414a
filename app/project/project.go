// Package project is the planner's document: tables, plan, scenarios and undo.
//
// A Project is a value that never changes in place, so any goroutine may read one. A Document holds the
// current one, and Editor, Plans, Pins, Scenarios and History each replace it in their own way.
package project

import (
	"prazo/internal/app/report"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A Project is a snapshot of what the planner has made. Nothing that it points to is ever changed,
// so snapshots share what they have in common, and to undo is to go back to one.
type Project struct {
	Data      *Data
	Board     *report.Board // the plan on show, or nil. It keeps every rule of the data's problem.
	Objective shop.Objective

	stated    shop.Objective // what the tables asked for when they last made sense
	withdrawn *sheet.Table   // a plan, by names, that comes back if the tables fit it again
	scenarios *scenarioSet   // of which this is the current one; nil until one is made or named
}

// Problem is the data's with the chosen objective, or nil.
func (p Project) Problem() *shop.Problem {
	if p.Data == nil || p.Data.Problem == nil {
		return nil
	}
	return p.Data.Problem.WithObjective(p.Objective)
}

// Withdrawn reports whether there is a plan that does not fit the tables as they now are.
func (p Project) Withdrawn() bool { return p.Board == nil && p.withdrawn != nil && !p.Data.Checking }

// planSheet is the plan on show, or else the withdrawn one, or nil.
func (p Project) planSheet() *sheet.Table {
	if b := p.Board; b != nil {
		return new(workbook.PlanTable(b.Problem, b.Method, b.Plan))
	}
	return p.withdrawn
}

// withData takes in data that has been read, with the plan if it fits.
func (p Project) withData(d *Data) Project {
	if p.Data, p.Board = d, d.stored; d.Problem != nil && d.Problem.Settings.Objective != p.stated {
		p.stated = d.Problem.Settings.Objective
		p.Objective = p.stated
	}
	return p
}

// withTables withdraws the plan until the tables have been checked. The old faults stay in view meanwhile.
func (p Project) withTables(tables []sheet.Table) Project {
	d := *p.Data
	d.Tables, d.Problem, d.stored, d.Checking, d.edition = tables, nil, nil, true, newEdition()
	p.Data, p.withdrawn, p.Board = &d, p.planSheet(), nil
	return p
}
