package project

import (
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Fingerprint tells whether a project has changed since it was saved. It has a mark for each scenario.
type Fingerprint []mark

// A mark tells one state of a scenario from another, whether or not it is the current one.
type mark struct {
	name     string
	baseline bool
	edition  Edition
	aim      shop.Objective
	board    *report.Board
	aside    *sheet.Table // the plan, while it cannot be shown
}

// Fingerprint does not depend on which scenario is the current one.
func (p Project) Fingerprint() (marks Fingerprint) {
	for _, each := range p.Scenarios() {
		m := mark{baseline: each.Baseline, edition: each.Data.edition, aim: each.Objective, board: each.Shown()}
		if p.scenarios != nil {
			m.name = each.Name
		}
		if each.last != nil {
			m.aside = each.last.sheet
		}
		marks = append(marks, m)
	}
	return marks
}

// HasPlan reports whether there is a plan, on show or not.
func (p Project) HasPlan() bool { return p.Board != nil || p.last != nil }

// EditedSince reports whether the tables, or the scenarios that there are, differ from those saved.
func (p Project) EditedSince(saved Fingerprint) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then mark) bool {
		return now.name == then.name && now.baseline == then.baseline && now.edition == then.edition
	})
}

// ChangedSince reports whether there is anything that was not saved: an edit, an objective or a plan.
func (p Project) ChangedSince(saved Fingerprint) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then mark) bool {
		if now.board == nil && now.aside == nil {
			then.board, then.aside = nil, nil
		}
		return now == then
	})
}
