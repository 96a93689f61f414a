package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/draw"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// scenarioCommands make the Scenario menu.
func (w *Window) scenarioCommands() []command {
	return slices.Concat([]command{
		{say.That("New scenario…"), control(fyne.KeyD), w.canArrange, w.copyScenario},
		{say.That("Compare with earliest due date first"), nil, w.canPlanScenario, func() {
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
		{say.That("Add overtime…"), nil, w.canPlanScenario, w.askOvertime},
		{say.That("Add a shift…"), nil, w.canPlanScenario, w.askShift},
		{say.That("Another objective…"), nil, w.canPlanScenario, w.askObjective},
		{say.That("Edit its data"), nil, w.atDesk, func() { w.views.choose(w.dataView) }},
		{},
		{say.That("Make it the baseline"), nil, func() bool { return w.canArrange() && !isBaseline() }, typed(s.MakeBaseline)},
		{say.That("Rename…"), nil, w.canArrange, w.renameScenario},
		{say.That("Delete"), nil, func() bool { return w.canArrange() && len(s.Scenarios()) > 1 }, typed(s.DeleteScenario)},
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

func (w *Window) showScenarioForm(title, verb say.Phrase, fields fyne.CanvasObject, confirmed func()) scenarioForm {
	const width = 500
	f := scenarioForm{note: look.NewText(say.Name(""), look.Body, look.Muted)}
	d := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width), look.AtLeast(width, 0, look.Column(4, fields, look.Pad(0, 8, f.note))), w.window)
	f.confirm = look.NewButton(verb, widget.HighImportance, func() {
		d.Hide()
		confirmed()
	})
	d.SetButtons([]fyne.CanvasObject{look.NewButton(say.That("Cancel"), widget.MediumImportance, d.Hide), f.confirm})
	w.showDialog(d)
	return f
}

func (f scenarioForm) judge(note say.Value, err error) {
	if look.EnableIf(err == nil, f.confirm); err != nil {
		f.note.Set(say.Cause(err), look.Alarm)
	} else {
		f.note.Set(note, look.Muted)
	}
}

func (w *Window) copyScenario() {
	s := w.session
	note := say.That("It starts as a copy of “{1}”, with its plan.", say.Name(s.ScenarioName()))
	w.askScenarioName(say.That("New scenario"), say.That("Create"), note, s.FreeName(), false, s.CopyScenario)
}

func (w *Window) renameScenario() {
	s := w.session
	w.askScenarioName(say.That("Rename the scenario"), say.That("Rename"), say.Name(""), s.ScenarioName(), true, s.RenameScenario)
}

func (w *Window) askScenarioName(title, verb say.Phrase, note say.Value, name string, renaming bool, named func(string)) {
	w.data.grid.editor.finish(true)
	entry := look.NewEntry(name)
	f := w.showScenarioForm(title, verb, scenarioField(say.That("Name"), entry), func() { named(entry.Text) })
	entry.OnChanged = func(typed string) { f.judge(note, w.session.CheckName(typed, renaming)) }
	entry.OnSubmitted = func(string) { f.confirm.Tapped(nil) }
	entry.OnChanged(name)
	w.window.Canvas().Focus(entry)
	entry.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func scenarioField(caption say.Phrase, control fyne.CanvasObject) fyne.CanvasObject {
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
	w.offer(say.That("Plan for another objective"), options)
}
