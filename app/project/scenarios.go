package project

import (
	"slices"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/project/differ"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/importers/sheet"
)

// Scenarios arranges a document's scenarios. Each change is one step to undo.
type Scenarios struct{ doc *Document }

// NewScenarios keeps nothing itself.
func NewScenarios(doc *Document) Scenarios { return Scenarios{doc} }

// Copy adds a copy of the current scenario, plan and all, and goes on in the copy.
func (s Scenarios) Copy(name string) {
	s.changeScenarios(i18n.Say("the new scenario “{1}”", i18n.Name(tidyName(name))), func(all []Scenario, current int) []Scenario {
		if s.doc.current.CheckName(name, false) != nil {
			return nil
		}
		duplicate := all[current]
		duplicate.Name = tidyName(name)
		duplicate.Baseline = false
		all[current].Current = false
		s.doc.worker.Status = i18n.Say("“{1}” is a copy of “{2}”. Change it, then plan it.", i18n.Name(duplicate.Name), i18n.Name(all[current].Name))
		return append(all, duplicate)
	})
}

// Rename renames the current one.
func (s Scenarios) Rename(name string) {
	s.changeScenarios(i18n.Say("renaming the scenario"), func(all []Scenario, current int) []Scenario {
		if s.doc.current.CheckName(name, true) != nil || tidyName(name) == all[current].Name {
			return nil
		}
		all[current].Name = tidyName(name)
		s.doc.worker.Status = i18n.Say("The scenario is now called “{1}”.", i18n.Name(all[current].Name))
		return all
	})
}

// Delete deletes the current one, unless it is the last, and shows the one before it.
func (s Scenarios) Delete() {
	name := i18n.Name(s.doc.current.ScenarioName())
	s.changeScenarios(i18n.Say("deleting the scenario “{1}”", name), func(all []Scenario, current int) []Scenario {
		if len(all) == 1 {
			return nil
		}
		wasBaseline := all[current].Baseline
		all = slices.Delete(all, current, current+1)
		all[max(0, current-1)].Current = true
		all[0].Baseline = all[0].Baseline || wasBaseline
		s.doc.worker.Status = i18n.Say("The scenario “{1}” is deleted. Undo brings it back.", name)
		return all
	})
}

// SwitchTo makes another scenario the current one. It is a step to undo, so that Undo never changes what is out of sight.
func (s Scenarios) SwitchTo(name string) {
	if name == s.doc.current.ScenarioName() {
		return
	}
	s.changeScenarios(i18n.Say("going to the scenario “{1}”", i18n.Name(name)), func(all []Scenario, current int) []Scenario {
		next := slices.IndexFunc(all, func(scenario Scenario) bool { return scenario.Name == name })
		if next < 0 || next == current {
			return nil
		}
		all[current].Current, all[next].Current = false, true
		s.doc.worker.Status = i18n.Say("This is the scenario “{1}”.", i18n.Name(name))
		return all
	})
}

// MakeBaseline has the other scenarios measured against the current one.
func (s Scenarios) MakeBaseline() {
	s.changeScenarios(i18n.Say("the choice of baseline"), func(all []Scenario, current int) []Scenario {
		if all[current].Baseline {
			return nil
		}
		s.doc.worker.Status = i18n.Say("“{1}” is the baseline.", i18n.Name(all[current].Name))
		return withBaseline(all, current)
	})
}

func withBaseline(all []Scenario, baseline int) []Scenario {
	for i := range all {
		all[i].Baseline = i == baseline
	}
	return all
}

// AddBaseline adds a project, as a rule has planned it, for the others to be measured against. The current one stays on show.
func (s Scenarios) AddBaseline(p Project, planned *report.Board, rule solve.Method) {
	p = p.withBoard(planned)
	p.stage = freshlyPlanned
	p.passedLots = Passing{}
	p.scenarios = nil
	s.changeScenarios(i18n.Say("the new baseline"), func(all []Scenario, _ int) []Scenario {
		name := s.doc.current.uniqueName(rule.Title)
		s.doc.worker.Status = i18n.Say("“{1}” is the baseline.", i18n.Name(name))
		return withBaseline(append(all, Scenario{Project: p, Name: name, Method: rule.Name}), len(all))
	})
}

// Add adds a project that has a plan, and goes on in it.
func (s Scenarios) Add(title i18n.Phrase, p Project) {
	s.changeScenarios(i18n.Say("the new scenario “{1}”", title), func(all []Scenario, current int) []Scenario {
		name := s.doc.current.uniqueName(title)
		all[current].Current = false
		s.doc.worker.Status = i18n.Say("This is the scenario “{1}”.", i18n.Name(name))
		return append(all, Scenario{Project: p, Name: name, Current: true, Method: p.Board.Method})
	})
}

// changeScenarios changes the list of scenarios, as one step to undo, unless rearranged gives nil.
// It ends any run and waits for any check, so that the scenarios out of sight are at rest.
func (s Scenarios) changeScenarios(change i18n.Phrase, rearranged func(all []Scenario, current int) []Scenario) {
	s.doc.WhenChecked(func() {
		if s.doc.current.Data.Mapped { // its tables are not a workbook, and could not be saved
			return
		}
		s.doc.endRun()
		defer s.doc.worker.Changed()
		all, now := s.doc.current.Scenarios(), s.doc.current.Data
		current := slices.IndexFunc(all, func(scenario Scenario) bool { return scenario.Current })
		all[current].Method = s.doc.Method.Name
		all = rearranged(all, current)
		if all == nil {
			return
		}
		s.doc.current = s.doc.Snapshot()
		s.doc.recordUndoStep(change)
		s.doc.current = all[slices.IndexFunc(all, func(scenario Scenario) bool { return scenario.Current })].Project
		s.doc.current.Data, s.doc.current.scenarios = s.doc.current.Data.withName(now.Title, now.Path), newScenarioSet(all)
		s.doc.restoreMethod(s.doc.current.scenarios)
		s.doc.tablesChanged()
	})
}

// Differences works out in the background how a scenario's objective and data differ from the baseline's, then calls told.
func (s Scenarios) Differences(baseline, other Scenario, done func([]i18n.Phrase)) {
	var differences []i18n.Phrase
	s.doc.worker.Go(func() {
		if other.Objective != baseline.Objective {
			differences = append(differences, i18n.Say("Objective: “{1}” instead of “{2}”", other.Objective.Label(), baseline.Objective.Label()))
		}
		withoutObjective := func(scenario Scenario) []sheet.Table { return edit.WithSetting(scenario.Data.Tables, "Objective", "-") }
		if err := crashlog.Guard(func() error {
			differences = append(differences, differ.Tables(withoutObjective(baseline), withoutObjective(other))...)
			return nil
		}); err != nil {
			differences = append(differences, crashlog.LogAndSay(err))
		}
	}, func() { done(differences) })
}
