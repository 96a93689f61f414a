package schema

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// AssignsSetting reports whether one of the assignments "Setting=value" is for the named setting.
func AssignsSetting(assignments []string, setting string) bool {
	return slices.ContainsFunc(assignments, func(assignment string) bool {
		name, _, _ := strings.Cut(assignment, "=")
		return Means(name, setting)
	})
}

// A SettingSpec describes a row of the Settings table.
type SettingSpec struct {
	Name    string
	Note    i18n.Phrase
	Kind    Kind
	Choices []string
	Default string // empty when there is none, or it depends on the data
}

// YesNo are the choices of a column or a setting that is on or off.
var YesNo = []string{"yes", "no"}

// Settings describes the rows of the Settings table.
func Settings() []SettingSpec {
	var objectives []string
	for _, o := range shop.Objectives() {
		objectives = append(objectives, o.String())
	}
	var stabilities []string
	for _, s := range shop.Stabilities() {
		stabilities = append(stabilities, s.String())
	}
	return []SettingSpec{
		{"Objective", i18n.Say("What to keep low. Blank is machine-time with Periods, else tardiness if any order has a Due, else makespan."), Choice, objectives, ""},
		{"Time unit", i18n.Say("The unit of times that are plain numbers."), Choice, []string{"seconds", "minutes", "hours", "days"}, "hours"},
		{"Start", i18n.Say("The date and time at which the plan starts. Needed with dates or calendars."), Point, nil, ""},
		{"Now", i18n.Say("Only a lot whose start is pinned may begin before this. Blank is Start."), Point, nil, ""},
		{"Stability", i18n.Say("What a replan may change: with strict, lots keep their machines and sequence; with normal, a change must gain more than it disturbs; none gives the best plan."), Choice, stabilities, "normal"},
		{"Same sequence", i18n.Say("Every machine takes the orders in one sequence."), Choice, YesNo, "no"},
		{"Machines start set up", i18n.Say("A machine's first lot needs no setup."), Choice, YesNo, "no"},
		{"Setup before arrival", i18n.Say("A setup may run before the material is there."), Choice, YesNo, "no"},
		{"Due", i18n.Say("A due date for the orders that have none."), Point, nil, ""},
		{"Date order", i18n.Say("How to read a date written as text, such as 01/02/2026."), Choice, []string{"day-month", "month-day"}, ""},
		{"Decimal mark", i18n.Say("How to read a number written as text, such as 1,250."), Choice, []string{"point", "comma"}, ""},
	}
}
