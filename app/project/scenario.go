package project

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Scenario is a named what-if copy of the project, with its own tables, objective and plan. Of a project's scenarios,
// exactly one is current and exactly one is the baseline.
type Scenario struct {
	Project
	Name     string
	Current  bool   // It is the scenario on show.
	Baseline bool   // The other scenarios are measured against it.
	Method   string // the name of the method that was last chosen in it
}

// A scenarioSet is all the scenarios of a project. It is never changed. The current scenario's Project is left zero,
// since that is the Project that points to the set.
type scenarioSet struct {
	all     []Scenario
	current int
}

// newScenarioSet makes a set of the scenarios, of which one must be current. It takes over the slice and changes it.
func newScenarioSet(all []Scenario) *scenarioSet {
	set := &scenarioSet{all: all, current: indexOfCurrent(all)}
	all[set.current].Project = Project{}
	return set
}

func indexOfCurrent(all []Scenario) int {
	return slices.IndexFunc(all, func(scenario Scenario) bool { return scenario.Current })
}

// HasScenarios reports whether a scenario has been made or named.
func (p Project) HasScenarios() bool { return p.scenarios != nil }

// ScenarioName returns the name of the current scenario.
func (p Project) ScenarioName() string {
	if p.scenarios == nil {
		return i18n.Say("Original").String()
	}
	return p.scenarios.all[p.scenarios.current].Name
}

// Scenarios returns a new list of all the scenarios. A project without any is listed as a single scenario. The projects
// in the list have no scenarios of their own.
func (p Project) Scenarios() []Scenario {
	set := p.scenarios
	if set == nil {
		return []Scenario{{Project: p, Name: p.ScenarioName(), Current: true, Baseline: true}}
	}
	all := slices.Clone(set.all)
	p.scenarios = nil
	all[set.current].Project = p
	return all
}

// scenarioNamed returns the project of the scenario with that name, or the zero project if there is none.
func (p Project) scenarioNamed(name string) Project {
	for _, scenario := range p.Scenarios() {
		if scenario.Name == name {
			return scenario.Project
		}
	}
	return Project{}
}

// maxNameLength limits a scenario's name, in letters.
const maxNameLength = 60

// CheckScenarioName returns the reason why a new scenario cannot have a name, or nil if it can. If renaming is true, the name is
// for the current scenario instead, which may keep the name that it has.
func (p Project) CheckScenarioName(name string, renaming bool) error {
	name = tidyName(name)
	clashes := func(scenario Scenario) bool {
		isBeingRenamed := renaming && scenario.Current
		return !isBeingRenamed && strings.EqualFold(scenario.Name, name)
	}
	switch {
	case name == "":
		return i18n.Say("Type a name.")
	case len([]rune(name)) > maxNameLength:
		return i18n.Say("A name has at most {1} letters.", i18n.Count(maxNameLength))
	case slices.ContainsFunc(p.Scenarios(), clashes):
		return i18n.Say("Another scenario has this name.")
	}
	return nil
}

// tidyName collapses the white space in a name, and returns it as it would be read back from a saved cell.
func tidyName(name string) string {
	return sheet.TextCell(strings.Join(strings.Fields(name), " ")).Text
}

// UnusedScenarioName suggests an unused name for a new scenario, such as "Scenario 2".
func (p Project) UnusedScenarioName() string {
	for n := len(p.Scenarios()) + 1; ; n++ {
		if name := i18n.Say("Scenario {1}", i18n.Count(n)).String(); p.CheckScenarioName(name, false) == nil {
			return name
		}
	}
}

// uniqueName makes an unused scenario name of a title. A long title is cut short, to leave room for a suffix such as
// " (2)", which is added if the name is taken.
func (p Project) uniqueName(title i18n.Phrase) string {
	const suffixLength = 6
	stem := []rune(tidyName(title.String()))
	if len(stem) > maxNameLength-suffixLength {
		stem = append(stem[:maxNameLength-suffixLength-1], '…')
	}
	name := string(stem)
	for n := 2; p.CheckScenarioName(name, false) != nil; n++ {
		name = i18n.Say("{1} ({2})", i18n.Name(string(stem)), i18n.Count(n)).String()
	}
	return name
}

// ComparisonPair returns the two scenarios to show side by side. One is the baseline. The other is the current scenario or, if
// that is the baseline, the first other one. If there is only one scenario, it is returned twice.
func ComparisonPair(all []Scenario) (baseline, other Scenario) {
	baseline = all[slices.IndexFunc(all, func(scenario Scenario) bool { return scenario.Baseline })]
	if current := all[indexOfCurrent(all)]; !current.Baseline {
		return baseline, current
	}
	for _, scenario := range all {
		if !scenario.Baseline {
			return baseline, scenario
		}
	}
	return baseline, baseline
}
