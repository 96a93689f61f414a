package project

import (
	"slices"

	"prazo/internal/app/report"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Fingerprint records the state of each scenario of a project, to tell later whether the project has changed.
type Fingerprint []scenarioState

// A scenarioState identifies one state of a scenario. Plans never change in place, so they are compared by pointer.
type scenarioState struct {
	name      string // empty in a project without scenarios, whose one name depends on the language
	baseline  bool
	edition   Edition
	objective shop.Objective
	board     *report.Board
	planSheet *sheet.Table // a stored plan that has never fitted the tables, and so has no board
}

// Fingerprint returns the project's state. It does not depend on which scenario is the current one.
func (p Project) Fingerprint() (states Fingerprint) {
	for _, scenario := range p.Scenarios() {
		state := scenarioState{
			baseline:  scenario.Baseline,
			edition:   scenario.Data.edition,
			objective: scenario.Objective,
			board:     scenario.ShownBoard(),
		}
		if p.scenarios != nil {
			state.name = scenario.Name
		}
		if scenario.stale != nil {
			state.planSheet = scenario.stale.sheet
		}
		states = append(states, state)
	}
	return states
}

// EditedSince reports whether the tables or the list of scenarios have changed since the fingerprint saved was taken.
// Plans and objectives do not count.
func (p Project) EditedSince(saved Fingerprint) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then scenarioState) bool {
		return now.name == then.name && now.baseline == then.baseline && now.edition == then.edition
	})
}

// ChangedSince reports whether anything is unsaved: an edit, an objective or a plan. A scenario that has no plan now
// has none to lose, so the plan that was saved for it is not compared.
func (p Project) ChangedSince(saved Fingerprint) bool {
	return !slices.EqualFunc(p.Fingerprint(), saved, func(now, then scenarioState) bool {
		if now.board == nil && now.planSheet == nil {
			then.board, then.planSheet = nil, nil
		}
		return now == then
	})
}
