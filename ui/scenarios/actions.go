package scenarios

import (
	"slices"

	"fyne.io/fyne/v2"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/runs"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
	"prazo/internal/ui/menu"
)

// Actions are what can be done with scenarios. The menu, the bar and the screen share them.
type Actions struct {
	Doc       *project.Document
	Scenarios project.Scenarios
	Editor    project.Editor
	Planner   *runs.Planner
	Dialogs   *dialogs.Stack

	InWorkspace                           func() bool
	FinishTyping, ShowScenarios, ShowData func()
}

// Commands returns the Scenario menu.
func (a *Actions) Commands() []menu.Command {
	return slices.Concat([]menu.Command{
		menu.NewCommand(i18n.Say("New scenario…"), menu.Control(fyne.KeyD), a.canChangeScenarios, a.askCopy),
		menu.NewCommand(i18n.Say("Compare with earliest due date first"), nil, a.canPlan, func() {
			a.ShowScenarios()
			a.Planner.AddBaseline()
		}),
		{},
	}, a.currentScenarioCommands())
}

// canChangeScenarios reports whether scenarios can be added, renamed or deleted just now.
func (a *Actions) canChangeScenarios() bool {
	return a.InWorkspace() && !a.Doc.IsPlanning() && !a.Doc.Data().HasFaultyForeignSheets
}

// canPlan reports whether the commands that plan a scenario can be used. They read the checked problem, so the tables must have
// no errors, and no cell may be half typed.
func (a *Actions) canPlan() bool {
	return a.canChangeScenarios() && a.Doc.Project().Problem() != nil && !a.Doc.Typing
}

// currentScenarioCommands returns the commands that change the current scenario.
func (a *Actions) currentScenarioCommands() []menu.Command {
	afterTyping := func(action func()) func() { // first commits the cell that is being typed in
		return func() {
			a.FinishTyping()
			action()
		}
	}
	isBaseline := func() bool {
		baseline, _ := project.ComparisonPair(a.Doc.Project().Scenarios())
		return baseline.Current
	}
	return []menu.Command{
		menu.NewCommand(i18n.Say("Add overtime…"), nil, a.canPlan, a.askOvertime),
		menu.NewCommand(i18n.Say("Add a shift…"), nil, a.canPlan, a.askShift),
		menu.NewCommand(i18n.Say("Another objective…"), nil, a.canPlan, a.askObjective),
		menu.NewCommand(i18n.Say("Edit its data"), nil, a.InWorkspace, a.ShowData),
		{},
		menu.NewCommand(i18n.Say("Make it the baseline"), nil, func() bool { return a.canChangeScenarios() && !isBaseline() },
			afterTyping(a.Scenarios.MakeBaseline)),
		menu.NewCommand(i18n.Say("Rename…"), nil, a.canChangeScenarios, a.askRename),
		menu.NewCommand(i18n.Say("Delete"), nil, func() bool { return a.canChangeScenarios() && len(a.Doc.Project().Scenarios()) > 1 },
			afterTyping(a.Scenarios.Delete)),
	}
}

// switchTo goes to another scenario. A cell that is being typed in is first committed to the scenario that it belongs to.
func (a *Actions) switchTo(name string) {
	a.FinishTyping()
	a.Scenarios.SwitchTo(name)
}

func (a *Actions) askCopy() {
	note := i18n.Say("It starts as a copy of “{1}”, with its plan.", i18n.Name(a.Doc.Project().ScenarioName()))
	const renaming = false
	a.askName(i18n.Say("New scenario"), i18n.Say("Create"), note, a.Doc.Project().UnusedScenarioName(), renaming, a.Scenarios.Copy)
}

func (a *Actions) askRename() {
	const renaming = true
	a.askName(i18n.Say("Rename the scenario"), i18n.Say("Rename"), i18n.Name(""), a.Doc.Project().ScenarioName(), renaming, a.Scenarios.Rename)
}

// askName asks for a scenario's name, starting from name, and calls named with a valid one. When renaming, the current
// scenario's own name counts as free. Verb labels the main button, and note is shown while the name is valid.
func (a *Actions) askName(title, verb i18n.Phrase, note i18n.Value, name string, renaming bool, named func(string)) {
	a.FinishTyping()
	entry := look.NewEntry(name)
	f := a.showForm(title, verb, look.Field(i18n.Say("Name"), entry), func() { named(entry.Text) })
	entry.OnChanged = func(typed string) { f.showValidation(note, a.Doc.Project().CheckScenarioName(typed, renaming)) }
	entry.OnSubmitted = func(string) { f.confirm.Tapped(nil) } // does nothing while the button is disabled
	entry.OnChanged(name)
	a.Dialogs.Window.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

// askObjective offers the other objectives, and plans for the one that is picked.
func (a *Actions) askObjective() {
	var options []dialogs.Option
	for _, o := range report.OfferedObjectives(a.Doc.Data().Problem, a.Doc.Project().Objective) {
		if o != a.Doc.Project().Objective {
			options = append(options, dialogs.NewOption(o.Label(), wording.ObjectiveName(a.Doc.Project().Problem().WithObjective(o).Settings), func() {
				a.Editor.SetObjective(o)
				a.Planner.Plan()
			}))
		}
	}
	a.Dialogs.ShowOptions(i18n.Say("Plan for another objective"), options)
}
