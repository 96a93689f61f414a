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
	s.arrange(i18n.Say("the new scenario “{1}”", i18n.Name(tidyName(name))), func(all []Scenario, current int) []Scenario {
		if s.doc.now.CheckName(name, false) != nil {
			return nil
		}
		twin := all[current]
		twin.Name = tidyName(name)
		twin.Baseline = false
		all[current].Current = false
		s.doc.worker.Status = i18n.Say("“{1}” is a copy of “{2}”. Change it, then plan it.", i18n.Name(twin.Name), i18n.Name(all[current].Name))
		return append(all, twin)
	})
}

// Rename renames the current one.
func (s Scenarios) Rename(name string) {
	s.arrange(i18n.Say("renaming the scenario"), func(all []Scenario, current int) []Scenario {
		if s.doc.now.CheckName(name, true) != nil || tidyName(name) == all[current].Name {
			return nil
		}
		all[current].Name = tidyName(name)
		s.doc.worker.Status = i18n.Say("The scenario is now called “{1}”.", i18n.Name(all[current].Name))
		return all
	})
}

// Delete deletes the current one, unless it is the last, and shows the one before it.
func (s Scenarios) Delete() {
	name := i18n.Name(s.doc.now.ScenarioName())
	s.arrange(i18n.Say("deleting the scenario “{1}”", name), func(all []Scenario, current int) []Scenario {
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
	if name == s.doc.now.ScenarioName() {
		return
	}
	s.arrange(i18n.Say("going to the scenario “{1}”", i18n.Name(name)), func(all []Scenario, current int) []Scenario {
		next := slices.IndexFunc(all, func(each Scenario) bool { return each.Name == name })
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
	s.arrange(i18n.Say("the choice of baseline"), func(all []Scenario, current int) []Scenario {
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
	p.footing = draft
	p.passing = Passing{}
	p.scenarios = nil
	s.arrange(i18n.Say("the new baseline"), func(all []Scenario, _ int) []Scenario {
		name := s.doc.now.nameLike(rule.Title)
		s.doc.worker.Status = i18n.Say("“{1}” is the baseline.", i18n.Name(name))
		return withBaseline(append(all, Scenario{Project: p, Name: name, Method: rule.Name}), len(all))
	})
}

// Add adds a project that has a plan, and goes on in it.
func (s Scenarios) Add(title i18n.Phrase, p Project) {
	s.arrange(i18n.Say("the new scenario “{1}”", title), func(all []Scenario, current int) []Scenario {
		name := s.doc.now.nameLike(title)
		all[current].Current = false
		s.doc.worker.Status = i18n.Say("This is the scenario “{1}”.", i18n.Name(name))
		return append(all, Scenario{Project: p, Name: name, Current: true, Method: p.Board.Method})
	})
}

// arrange changes the list of scenarios, as one step to undo, unless rearranged gives nil.
// It ends any run and waits for any check, so that the scenarios out of sight are at rest.
func (s Scenarios) arrange(change i18n.Phrase, rearranged func(all []Scenario, current int) []Scenario) {
	s.doc.WhenChecked(func() {
		if s.doc.now.Data.Mapped { // its tables are not a workbook, and could not be saved
			return
		}
		s.doc.endRun()
		defer s.doc.worker.Changed()
		all, now := s.doc.now.Scenarios(), s.doc.now.Data
		current := slices.IndexFunc(all, func(each Scenario) bool { return each.Current })
		all[current].Method = s.doc.Method.Name
		all = rearranged(all, current)
		if all == nil {
			return
		}
		s.doc.now = s.doc.Snapshot()
		s.doc.record(change)
		s.doc.now = all[slices.IndexFunc(all, func(each Scenario) bool { return each.Current })].Project
		s.doc.now.Data, s.doc.now.scenarios = s.doc.now.Data.at(now.Title, now.Path), newScenarioSet(all)
		s.doc.takeMethod(s.doc.now.scenarios)
		s.doc.settleIn()
	})
}

// Differences works out in the background how a scenario's objective and data differ from the baseline's, then calls told.
func (s Scenarios) Differences(baseline, other Scenario, told func([]i18n.Phrase)) {
	var all []i18n.Phrase
	s.doc.worker.Go(func() {
		if other.Objective != baseline.Objective {
			all = append(all, i18n.Say("Objective: “{1}” instead of “{2}”", other.Objective.Label(), baseline.Objective.Label()))
		}
		aimless := func(each Scenario) []sheet.Table { return edit.WithSetting(each.Data.Tables, "Objective", "-") }
		if err := crashlog.Guard(func() error {
			all = append(all, differ.Tables(aimless(baseline), aimless(other))...)
			return nil
		}); err != nil {
			all = append(all, crashlog.LogAndSay(err))
		}
	}, func() { told(all) })
}
