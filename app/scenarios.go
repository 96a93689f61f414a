package app

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers/sheet"
)

// A Scenario is one named line of work: its own tables, objective and plan.
type Scenario struct {
	Work
	Name     string
	Current  bool // it is the one on show, which the Session's other methods are about
	Baseline bool // the others are measured against it

	method string
}

// scenarios is never changed. The current one's Work is left out, since it is the Work that points here.
type scenarios struct {
	all     []Scenario
	current int
}

func newScenarios(all []Scenario) *scenarios {
	set := &scenarios{all: all, current: slices.IndexFunc(all, func(each Scenario) bool { return each.Current })}
	all[set.current].Work = Work{}
	return set
}

// HasScenarios is false until one has been made or named.
func (w Work) HasScenarios() bool { return w.scenarios != nil }

// ScenarioName is that of the current scenario.
func (w Work) ScenarioName() string {
	if w.scenarios == nil {
		return i18n.Say("Original").String()
	}
	return w.scenarios.all[w.scenarios.current].Name
}

// Scenarios lists at least the current one.
func (w Work) Scenarios() []Scenario {
	set := w.scenarios
	if set == nil {
		return []Scenario{{Work: w, Name: w.ScenarioName(), Current: true, Baseline: true}}
	}
	all := slices.Clone(set.all)
	w.scenarios = nil
	all[set.current].Work = w
	return all
}

func (w Work) scenario(name string) (_ Scenario, found bool) {
	for _, each := range w.Scenarios() {
		if each.Name == name {
			return each, true
		}
	}
	return Scenario{}, false
}

const longestName = 60

// CheckName says why a new scenario cannot have a name, or else the current one if it is being renamed.
func (w Work) CheckName(name string, renaming bool) error {
	name = tidyName(name)
	switch {
	case name == "":
		return i18n.Say("Type a name.")
	case len([]rune(name)) > longestName:
		return i18n.Say("A name has at most {1} letters.", i18n.Count(longestName))
	case slices.ContainsFunc(w.Scenarios(), func(each Scenario) bool { return strings.EqualFold(each.Name, name) && (!renaming || !each.Current) }):
		return i18n.Say("Another scenario has this name.")
	}
	return nil
}

// tidyName is the name as it would come back from a cell.
func tidyName(name string) string {
	return sheet.TextCell(strings.Join(strings.Fields(name), " ")).Text
}

// FreeName suggests one for a new scenario.
func (w Work) FreeName() string {
	for n := len(w.Scenarios()) + 1; ; n++ {
		if name := i18n.Say("Scenario {1}", i18n.Count(n)).String(); w.CheckName(name, false) == nil {
			return name
		}
	}
}

// CopyScenario adds a copy of the current scenario, plan and all, and goes on in the copy.
func (s *Session) CopyScenario(name string) {
	s.arrange(i18n.Say("the new scenario “{1}”", i18n.Name(tidyName(name))), func(all []Scenario, current int) []Scenario {
		if s.CheckName(name, false) != nil {
			return nil
		}
		twin := all[current]
		twin.Name, twin.Baseline, all[current].Current = tidyName(name), false, false
		s.Status = i18n.Say("“{1}” is a copy of “{2}”. Change it, then plan it.", i18n.Name(twin.Name), i18n.Name(all[current].Name))
		return append(all, twin)
	})
}

// RenameScenario renames the current one.
func (s *Session) RenameScenario(name string) {
	s.arrange(i18n.Say("renaming the scenario"), func(all []Scenario, current int) []Scenario {
		if s.CheckName(name, true) != nil || tidyName(name) == all[current].Name {
			return nil
		}
		all[current].Name = tidyName(name)
		s.Status = i18n.Say("The scenario is now called “{1}”.", i18n.Name(all[current].Name))
		return all
	})
}

// DeleteScenario deletes the current one, unless it is the last, and shows the one before it.
func (s *Session) DeleteScenario() {
	name := i18n.Name(s.ScenarioName())
	s.arrange(i18n.Say("deleting the scenario “{1}”", name), func(all []Scenario, current int) []Scenario {
		if len(all) == 1 {
			return nil
		}
		wasBaseline := all[current].Baseline
		all = slices.Delete(all, current, current+1)
		all[max(0, current-1)].Current, all[0].Baseline = true, all[0].Baseline || wasBaseline
		s.Status = i18n.Say("The scenario “{1}” is deleted. Undo brings it back.", name)
		return all
	})
}

// SwitchTo makes another scenario the current one. It is a step to undo, so that Undo never changes what is out of sight.
func (s *Session) SwitchTo(name string) {
	if name == s.ScenarioName() {
		return
	}
	s.arrange(i18n.Say("going to the scenario “{1}”", i18n.Name(name)), func(all []Scenario, current int) []Scenario {
		next := slices.IndexFunc(all, func(each Scenario) bool { return each.Name == name })
		if next < 0 || next == current {
			return nil
		}
		all[current].Current, all[next].Current = false, true
		s.Status = i18n.Say("This is the scenario “{1}”.", i18n.Name(name))
		return all
	})
}

// arrange changes the list of scenarios, as one step to undo, unless rearranged gives nil.
// It ends any run and waits for any check, so that the scenarios out of sight are at rest.
func (s *Session) arrange(change i18n.Phrase, rearranged func(all []Scenario, current int) []Scenario) {
	s.whenChecked(func() {
		if s.Project.Mapped { // its tables are not a workbook, and could not be saved
			return
		}
		s.endRun()
		defer s.host.Changed()
		all, now := s.Scenarios(), s.Project
		current := slices.IndexFunc(all, func(each Scenario) bool { return each.Current })
		all[current].method = s.Method.Name
		if all = rearranged(all, current); all == nil {
			return
		}
		s.Work = s.withMethod()
		s.record(change)
		s.Work = all[slices.IndexFunc(all, func(each Scenario) bool { return each.Current })].Work
		s.Project, s.scenarios = s.Project.at(now.Title, now.Path), newScenarios(all)
		s.takeMethod(s.scenarios)
		s.settleIn()
	})
}

// withMethod is the work, with the chosen method noted as the current scenario's.
func (s *Session) withMethod() Work {
	w := s.Work
	if w.scenarios != nil {
		all := w.Scenarios()
		all[w.scenarios.current].method = s.Method.Name
		w.scenarios = newScenarios(all)
	}
	return w
}

// takeMethod chooses the method that the current scenario was left with.
func (s *Session) takeMethod(set *scenarios) {
	if set == nil {
		return
	}
	if m, known := catalogue.Named(set.all[set.current].method); known {
		s.Method = m
	}
}
