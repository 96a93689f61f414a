package project

import (
	"slices"

	"prazo/internal/app/report"
)

// A Fingerprint tells whether a project has changed since it was saved. It has a mark for each scenario.
type Fingerprint []mark

// A mark tells one state of a scenario from another, whether or not it is the current one.
type mark struct {
	name     string
	baseline bool
	edition  Edition
	board    *report.Board
}

// Fingerprint does not depend on which scenario is the current one.
func (p Project) Fingerprint() (marks Fingerprint) {
	if p.scenarios == nil {
		return Fingerprint{{edition: p.Data.edition, board: p.Board}}
	}
	for _, each := range p.Scenarios() {
		marks = append(marks, mark{each.Name, each.Baseline, each.Data.edition, each.Board})
	}
	return marks
}

// EditedSince reports whether the tables, or the scenarios that there are, differ from those saved.
func (p Project) EditedSince(saved Fingerprint) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then mark) bool {
		now.board = then.board
		return now == then
	})
}

// PlannedSince reports whether there is a plan that was not saved. An export keeps it too, unless there are scenarios.
func (p Project) PlannedSince(saved Fingerprint, exported *report.Board) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then mark) bool {
		return now.board == nil || now.board == then.board || now.board == exported && p.scenarios == nil
	})
}
