package project

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A Scenario is one named line of work: its own tables, objective and plan.
type Scenario struct {
	Project
	Name     string
	Current  bool   // it is the one on show
	Baseline bool   // the others are measured against it
	Method   string // the name of the one that it was left with
}

// A scenarioSet is never changed. The current one's Project is left out, since that is what points here.
type scenarioSet struct {
	all     []Scenario
	current int
}

func newScenarioSet(all []Scenario) *scenarioSet {
	set := &scenarioSet{all: all, current: slices.IndexFunc(all, func(scenario Scenario) bool { return scenario.Current })}
	all[set.current].Project = Project{}
	return set
}

// HasScenarios is false until one has been made or named.
func (p Project) HasScenarios() bool { return p.scenarios != nil }

// ScenarioName is that of the current scenario.
func (p Project) ScenarioName() string {
	if p.scenarios == nil {
		return i18n.Say("Original").String()
	}
	return p.scenarios.all[p.scenarios.current].Name
}

// Scenarios lists at least the current one.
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

// scenarioNamed is empty if none has the name.
func (p Project) scenarioNamed(name string) Project {
	for _, each := range p.Scenarios() {
		if each.Name == name {
			return each.Project
		}
	}
	return Project{}
}

const maxNameLength = 60

// CheckName says why a new scenario cannot have a name, or else the current one if it is being renamed.
func (p Project) CheckName(name string, renaming bool) error {
	name = tidyName(name)
	switch {
	case name == "":
		return i18n.Say("Type a name.")
	case len([]rune(name)) > maxNameLength:
		return i18n.Say("A name has at most {1} letters.", i18n.Count(maxNameLength))
	case slices.ContainsFunc(p.Scenarios(), func(scenario Scenario) bool {
		return strings.EqualFold(scenario.Name, name) && (!renaming || !scenario.Current)
	}):
		return i18n.Say("Another scenario has this name.")
	}
	return nil
}

// tidyName is the name as it would come back from a cell.
func tidyName(name string) string {
	return sheet.TextCell(strings.Join(strings.Fields(name), " ")).Text
}

// FreeName suggests one for a new scenario.
func (p Project) FreeName() string {
	for n := len(p.Scenarios()) + 1; ; n++ {
		if name := i18n.Say("Scenario {1}", i18n.Count(n)).String(); p.CheckName(name, false) == nil {
			return name
		}
	}
}

// uniqueName is a title, shortened and numbered as far as a new scenario's name needs.
func (p Project) uniqueName(title i18n.Phrase) string {
	const suffixLength = 6
	stem := []rune(tidyName(title.String()))
	if len(stem) > maxNameLength-suffixLength {
		stem = append(stem[:maxNameLength-suffixLength-1], '…')
	}
	name := string(stem)
	for n := 2; p.CheckName(name, false) != nil; n++ {
		name = i18n.Say("{1} ({2})", i18n.Name(string(stem)), i18n.Count(n)).String()
	}
	return name
}

// Pair is the two scenarios to show side by side: the baseline, and the current one or else the first other.
// Both are the same when there is only one.
func Pair(all []Scenario) (baseline, other Scenario) {
	baseline = all[slices.IndexFunc(all, func(scenario Scenario) bool { return scenario.Baseline })]
	other = baseline
	for _, each := range slices.Backward(all) {
		if !each.Baseline && (other.Baseline || !other.Current) {
			other = each
		}
	}
	return baseline, other
}
