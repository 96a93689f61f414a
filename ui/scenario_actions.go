package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// scenarioCommands make the Scenario menu.
func (w *Window) scenarioCommands() []command {
	return slices.Concat([]command{
		{i18n.Say("New scenario…"), control(fyne.KeyD), w.canArrange, w.copyScenario},
		{i18n.Say("Compare with earliest due date first"), nil, w.canPlanScenario, func() {
			w.views.choose(w.scenarios.view)
			w.session.AddBaseline()
		}},
		{},
	}, w.scenarioChanges())
}

func (w *Window) canArrange() bool {
	return w.atDesk() && !w.session.Planning() && !w.session.Project.Mapped
}

func (w *Window) canPlanScenario() bool {
	return w.canArrange() && w.session.Problem() != nil && !w.session.Typing
}

// scenarioChanges are what can be done to the current scenario.
func (w *Window) scenarioChanges() []command {
	s := w.session
	typed := func(action func()) func() { // the cell that is being typed comes first
		return func() {
			w.data.grid.editor.finish(true)
			action()
		}
	}
	isBaseline := func() bool {
		baseline, _ := app.Pair(s.Scenarios())
		return baseline.Current
	}
	return []command{
		{i18n.Say("Add overtime…"), nil, w.canPlanScenario, w.askOvertime},
		{i18n.Say("Add a shift…"), nil, w.canPlanScenario, w.askShift},
		{i18n.Say("Another objective…"), nil, w.canPlanScenario, w.askObjective},
		{i18n.Say("Edit its data"), nil, w.atDesk, func() { w.views.choose(w.dataView) }},
		{},
		{i18n.Say("Make it the baseline"), nil, func() bool { return w.canArrange() && !isBaseline() }, typed(s.MakeBaseline)},
		{i18n.Say("Rename…"), nil, w.canArrange, w.renameScenario},
		{i18n.Say("Delete"), nil, func() bool { return w.canArrange() && len(s.Scenarios()) > 1 }, typed(s.DeleteScenario)},
	}
}

func (w *Window) scenarioChangeItems() (items []*fyne.MenuItem) {
	for _, c := range w.scenarioChanges() {
		if c.action == nil {
			items = append(items, fyne.NewMenuItemSeparator())
		} else {
			items = append(items, &fyne.MenuItem{Label: c.label.String(), Disabled: !c.enabled(), Action: c.action})
		}
	}
	return items
}

// A scenarioForm is a dialog whose button works only while what is filled in makes sense.
type scenarioForm struct {
	note    *look.Text
	confirm *look.Button
}

func (w *Window) showScenarioForm(title, verb i18n.Phrase, fields fyne.CanvasObject, confirmed func()) scenarioForm {
	const width = 500
	f := scenarioForm{note: look.NewText(i18n.Name(""), look.Body, look.Muted)}
	d := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width), look.AtLeast(width, 0, look.Column(4, fields, look.Pad(0, 8, f.note))), w.window)
	f.confirm = look.NewButton(verb, widget.HighImportance, func() {
		d.Hide()
		confirmed()
	})
	d.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide), f.confirm})
	w.showDialog(d)
	return f
}

func (f scenarioForm) judge(note i18n.Value, err error) {
	if look.EnableIf(err == nil, f.confirm); err != nil {
		f.note.Set(i18n.Cause(err), look.Alarm)
	} else {
		f.note.Set(note, look.Muted)
	}
}

func (w *Window) copyScenario() {
	s := w.session
	note := i18n.Say("It starts as a copy of “{1}”, with its plan.", i18n.Name(s.ScenarioName()))
	w.askScenarioName(i18n.Say("New scenario"), i18n.Say("Create"), note, s.FreeName(), false, s.CopyScenario)
}

func (w *Window) renameScenario() {
	s := w.session
	w.askScenarioName(i18n.Say("Rename the scenario"), i18n.Say("Rename"), i18n.Name(""), s.ScenarioName(), true, s.RenameScenario)
}

func (w *Window) askScenarioName(title, verb i18n.Phrase, note i18n.Value, name string, renaming bool, named func(string)) {
	w.data.grid.editor.finish(true)
	entry := look.NewEntry(name)
	f := w.showScenarioForm(title, verb, scenarioField(i18n.Say("Name"), entry), func() { named(entry.Text) })
	entry.OnChanged = func(typed string) { f.judge(note, w.session.CheckName(typed, renaming)) }
	entry.OnSubmitted = func(string) { f.confirm.Tapped(nil) }
	entry.OnChanged(name)
	w.window.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func scenarioField(caption i18n.Phrase, control fyne.CanvasObject) fyne.CanvasObject {
	return look.Column(2, look.NewText(caption, look.Caption, look.Muted), control)
}

func (w *Window) askObjective() {
	s := w.session
	var options []option
	for _, o := range shop.Objectives() {
		if o != s.Objective {
			options = append(options, option{o.Aim(), draw.ValueName(s.Problem().WithObjective(o).Settings), func() {
				s.SetObjective(o)
				s.Plan()
			}})
		}
	}
	w.offer(i18n.Say("Plan for another objective"), options)
}
