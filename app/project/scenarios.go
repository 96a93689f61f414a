package project

import (
	"slices"

	"prazo/internal/app/crashlog"
	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/tablediff"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/importers/sheet"
)

// Scenarios adds, renames, deletes and switches a document's scenarios. Each change is one step to undo. A change that
// is not possible, such as one to a name that is taken, does nothing.
type Scenarios struct{ doc *Document }

// NewScenarios returns a handle on the document's scenarios.
func NewScenarios(doc *Document) Scenarios { return Scenarios{doc} }

// Copy adds a copy of the current scenario, with its plan, and makes the copy the current one.
func (s Scenarios) Copy(name string) {
	s.changeScenarios(i18n.Say("the new scenario “{1}”", i18n.Name(tidyName(name))), func(all []Scenario, current int) []Scenario {
		if s.doc.current.CheckScenarioName(name, false) != nil {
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

// Rename renames the current scenario.
func (s Scenarios) Rename(name string) {
	s.changeScenarios(i18n.Say("renaming the scenario"), func(all []Scenario, current int) []Scenario {
		if s.doc.current.CheckScenarioName(name, true) != nil || tidyName(name) == all[current].Name {
			return nil
		}
		all[current].Name = tidyName(name)
		s.doc.worker.Status = i18n.Say("The scenario is now called “{1}”.", i18n.Name(all[current].Name))
		return all
	})
}

// Delete deletes the current scenario, unless it is the only one, and shows the one before it. If the baseline is
// deleted, the first scenario becomes the baseline.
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

// withBaseline makes the scenario at an index the only baseline. It changes the slice in place and returns it.
func withBaseline(all []Scenario, baseline int) []Scenario {
	for i := range all {
		all[i].Baseline = i == baseline
	}
	return all
}

// AddBaseline adds the project p, with the plan that a dispatching rule has made of it, as the new baseline. The scenario
// is named after the rule. The current scenario stays on show.
func (s Scenarios) AddBaseline(p Project, planned *report.Board, rule solve.Method) {
	p = p.withBoard(planned)
	p.stage = freshlyPlanned
	p.passedLots = PassedLots{}
	p.scenarios = nil
	s.changeScenarios(i18n.Say("the new baseline"), func(all []Scenario, _ int) []Scenario {
		name := s.doc.current.uniqueName(rule.Title)
		s.doc.worker.Status = i18n.Say("“{1}” is the baseline.", i18n.Name(name))
		all = append(all, Scenario{Project: p, Name: name, Method: rule.Name})
		return withBaseline(all, len(all)-1)
	})
}

// Add adds a project, which must have a Board, as a scenario named after title, and makes it the current one.
func (s Scenarios) Add(title i18n.Phrase, p Project) {
	s.changeScenarios(i18n.Say("the new scenario “{1}”", title), func(all []Scenario, current int) []Scenario {
		name := s.doc.current.uniqueName(title)
		all[current].Current = false
		s.doc.worker.Status = i18n.Say("This is the scenario “{1}”.", i18n.Name(name))
		return append(all, Scenario{Project: p, Name: name, Current: true, Method: p.Board.Method})
	})
}

// changeScenarios changes the list of scenarios, as one step to undo. apply gets a copy of the list and the index of the
// current scenario, and returns the new list, or nil to change nothing. Any check is waited for and any run is ended
// first, so that no work is under way in a scenario that goes out of sight.
func (s Scenarios) changeScenarios(change i18n.Phrase, apply func(all []Scenario, current int) []Scenario) {
	d := s.doc
	d.WhenChecked(func() {
		if d.current.Data.HasFaultyForeignSheets { // These tables are not a workbook, so scenarios of them could not be saved.
			return
		}
		d.endRun()
		defer d.worker.Changed()
		all := d.current.Scenarios()
		current := indexOfCurrent(all)
		all[current].Method = d.Method.Name
		all = apply(all, current)
		if all == nil {
			return
		}
		d.current = d.Snapshot() // so that Undo brings back the chosen method too
		d.recordUndoStep(change)
		d.goTo(all[indexOfCurrent(all)].Project)
		d.current.scenarios = newScenarioSet(all)
		d.restoreMethod(d.current.scenarios)
		d.tablesChanged()
	})
}

// Differences works out in the background how a scenario's objective and tables differ from the baseline's, and then
// calls done on the host's goroutine. A panic becomes the last sentence, so done is always called.
func (s Scenarios) Differences(baseline, other Scenario, done func([]i18n.Phrase)) {
	// The chosen objectives are compared by themselves, so both sets of tables get the same placeholder for the setting.
	withoutObjective := func(scenario Scenario) []sheet.Table { return edit.WithSetting(scenario.Data.Tables, "Objective", "-") }
	var differences []i18n.Phrase
	s.doc.worker.Go(func() {
		err := crashlog.Guard(func() error {
			if other.Objective != baseline.Objective {
				differences = append(differences, i18n.Say("Objective: “{1}” instead of “{2}”", other.Objective.Label(), baseline.Objective.Label()))
			}
			differences = append(differences, tablediff.Tables(withoutObjective(baseline), withoutObjective(other))...)
			return nil
		})
		if err != nil {
			differences = append(differences, crashlog.LogAndSay(err))
		}
	}, func() { done(differences) })
}
