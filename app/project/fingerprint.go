package project

import (
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Fingerprint tells whether a project has changed since it was saved. It has a mark for each scenario.
type Fingerprint []scenarioState

// A scenarioState tells one state of a scenario from another, whether or not it is the current one.
type scenarioState struct {
	name      string
	baseline  bool
	edition   Edition
	objective shop.Objective
	board     *report.Board
	planSheet *sheet.Table // the plan, while it cannot be shown
}

// Fingerprint does not depend on which scenario is the current one.
func (p Project) Fingerprint() (states Fingerprint) {
	for _, each := range p.Scenarios() {
		state := scenarioState{baseline: each.Baseline, edition: each.Data.edition, objective: each.Objective, board: each.Shown()}
		if p.scenarios != nil {
			state.name = each.Name
		}
		if each.stale != nil {
			state.planSheet = each.stale.sheet
		}
		states = append(states, state)
	}
	return states
}

// HasPlan reports whether there is a plan, on show or not.
func (p Project) HasPlan() bool { return p.Board != nil || p.stale != nil }

// EditedSince reports whether the tables, or the scenarios that there are, differ from those saved.
func (p Project) EditedSince(saved Fingerprint) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then scenarioState) bool {
		return now.name == then.name && now.baseline == then.baseline && now.edition == then.edition
	})
}

// ChangedSince reports whether there is anything that was not saved: an edit, an objective or a plan.
func (p Project) ChangedSince(saved Fingerprint) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then scenarioState) bool {
		if now.board == nil && now.planSheet == nil {
			then.board, then.planSheet = nil, nil
		}
		return now == then
	})
}
