package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/draw"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// scenarioChanges are what can be done to the current scenario.
func (w *Window) scenarioChanges() []*fyne.MenuItem {
	s := w.session
	item := func(text say.Phrase, enabled bool, action func()) *fyne.MenuItem {
		return &fyne.MenuItem{Label: text.String(), Disabled: !enabled, Action: action}
	}
	all, plannable := s.Scenarios(), s.Problem() != nil
	baseline, _ := app.Pair(all)
	return []*fyne.MenuItem{
		item(say.That("Add overtime…"), plannable, w.askOvertime),
		item(say.That("Add a shift…"), plannable, w.askShift),
		item(say.That("Another objective…"), plannable, w.askObjective),
		item(say.That("Edit its data"), true, func() { w.views.choose(w.dataView) }),
		fyne.NewMenuItemSeparator(),
		item(say.That("Make it the baseline"), !baseline.Current, s.MakeBaseline),
		item(say.That("Rename…"), true, w.renameScenario),
		item(say.That("Delete"), len(all) > 1, s.DeleteScenario),
	}
}

// A scenarioForm is a dialog whose button works only while what is filled in makes sense.
type scenarioForm struct {
	note    *look.Text
	confirm *look.Button
}

func (w *Window) showScenarioForm(title, verb say.Phrase, fields fyne.CanvasObject, confirmed func()) scenarioForm {
	const width = 500
	f := scenarioForm{note: look.NewText(say.Name(""), look.Body, look.Muted)}
	d := dialog.NewCustomWithoutButtons(look.Measure.Shorten(title.String(), look.Strong, width), look.AtLeast(width, 0, look.Column(10, fields, f.note)), w.window)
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
		f.note.Set(say.Name(err.Error()), look.Alarm)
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

func (w *Window) askOvertime() {
	lengths := []shop.Time{30 * shop.Minute, shop.Hour, 90 * shop.Minute, 2 * shop.Hour, 3 * shop.Hour, 4 * shop.Hour}
	p, length := w.session.Project.Problem, look.Extended(&look.Select{})
	for _, l := range lengths {
		length.Options = append(length.Options, draw.Length(p.Settings, l).String())
	}
	length.SetSelectedIndex(3)
	changed := w.askHours(say.That("Overtime in “{1}”", say.Name(w.session.ScenarioName())), scenarioField(say.That("After the day's last shift"), length),
		func(day time.Weekday) bool { return day != time.Saturday && day != time.Sunday },
		func(c app.Crew, days []time.Weekday) (app.ExtraHours, error) {
			return c.Overtime(p, days, lengths[length.SelectedIndex()]), nil
		})
	length.OnChanged = changed
}

func (w *Window) askShift() {
	from, to := look.NewEntry("06:00"), look.NewEntry("14:00")
	times := container.NewGridWithColumns(2, scenarioField(say.That("From"), from), scenarioField(say.That("To"), to))
	changed := w.askHours(say.That("An extra shift in “{1}”", say.Name(w.session.ScenarioName())), times,
		func(day time.Weekday) bool { return day == time.Saturday },
		func(c app.Crew, days []time.Weekday) (app.ExtraHours, error) {
			return c.ExtraShift(days, from.Text, to.Text)
		})
	from.OnChanged, to.OnChanged = changed, changed
}

// askHours asks for whom and on which days, above the fields of the hours. Those should call changed.
func (w *Window) askHours(title say.Phrase, fields fyne.CanvasObject, usual func(time.Weekday) bool,
	hours func(app.Crew, []time.Weekday) (app.ExtraHours, error),
) (changed func(string)) {
	p := w.session.Project.Problem
	crews := app.Crews(p)
	if crews == nil {
		w.tell(title, say.That("Every machine is always open, so there are no hours to add. Shifts go in the Calendars table of the Data view."))
		return nil
	}
	who, ticks := look.Extended(&look.Select{}), look.Row(2)
	for _, c := range crews {
		who.Options = append(who.Options, c.Title.String())
	}
	who.SetSelectedIndex(0)
	var boxes []*look.Check
	for i, name := range []say.Phrase{say.That("Mon"), say.That("Tue"), say.That("Wed"), say.That("Thu"), say.That("Fri"), say.That("Sat"), say.That("Sun")} {
		box := look.Extended(&look.Check{})
		box.Text, box.Checked, box.OnChanged = name.String(), usual(time.Weekday(i+1)%7), func(bool) { changed("") }
		boxes = append(boxes, box)
		ticks.Add(box)
	}
	var extra app.ExtraHours
	f := w.showScenarioForm(title, say.That("Add and plan"), look.Column(10, scenarioField(say.That("For"), who), scenarioField(say.That("On"), ticks), fields), func() {
		w.session.AddHours(p, extra)
		w.session.Plan()
	})
	changed = func(string) {
		var days []time.Weekday
		for i, box := range boxes {
			if box.Checked {
				days = append(days, time.Weekday(i+1)%7)
			}
		}
		var err error
		if extra, err = hours(crews[who.SelectedIndex()], days); err != nil {
			f.judge(nil, err)
		} else {
			f.judge(extra.Gain(p))
		}
	}
	who.OnChanged = changed
	changed("")
	return changed
}
