package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

func (w *Window) askOvertime() {
	lengths := []shop.Time{30 * shop.Minute, shop.Hour, 90 * shop.Minute, 2 * shop.Hour, 3 * shop.Hour, 4 * shop.Hour}
	p, length := w.session.Project.Problem, look.Extended(&look.Select{})
	for _, l := range lengths {
		length.Options = append(length.Options, draw.Length(p.Settings, l).String())
	}
	length.SetSelectedIndex(3)
	changed := w.askHours(i18n.Say("Overtime in “{1}”", i18n.Name(w.session.ScenarioName())), scenarioField(i18n.Say("After the day's last shift"), length),
		func(day time.Weekday) bool { return day != time.Saturday && day != time.Sunday },
		func(c app.Crew, days []time.Weekday) (app.ExtraHours, error) {
			return c.Overtime(p, days, lengths[length.SelectedIndex()]), nil
		})
	length.OnChanged = changed
}

func (w *Window) askShift() {
	from, to := look.NewEntry("06:00"), look.NewEntry("14:00")
	times := container.NewGridWithColumns(2, scenarioField(i18n.Say("From"), from), scenarioField(i18n.Say("To"), to))
	changed := w.askHours(i18n.Say("An extra shift in “{1}”", i18n.Name(w.session.ScenarioName())), times,
		func(day time.Weekday) bool { return day == time.Saturday },
		func(c app.Crew, days []time.Weekday) (app.ExtraHours, error) {
			return c.ExtraShift(days, from.Text, to.Text)
		})
	from.OnChanged, to.OnChanged = changed, changed
}

// askHours asks for whom and on which days, above the fields of the hours. Those should call changed.
func (w *Window) askHours(title i18n.Phrase, fields fyne.CanvasObject, usual func(time.Weekday) bool,
	hours func(app.Crew, []time.Weekday) (app.ExtraHours, error),
) (changed func(string)) {
	p := w.session.Project.Problem
	crews := app.Crews(p)
	if crews == nil {
		w.tell(title, i18n.Say("Every machine is always open, so there are no hours to add. Shifts go in the Calendars table of the Data view."))
		return nil
	}
	who, ticks := look.Extended(&look.Select{}), look.Row(2)
	for _, c := range crews {
		who.Options = append(who.Options, c.Title.String())
	}
	who.SetSelectedIndex(0)
	var boxes []*look.Check
	for i, name := range []i18n.Phrase{i18n.Say("Mon"), i18n.Say("Tue"), i18n.Say("Wed"), i18n.Say("Thu"), i18n.Say("Fri"), i18n.Say("Sat"), i18n.Say("Sun")} {
		box := look.Extended(&look.Check{})
		box.Text, box.Checked, box.OnChanged = name.String(), usual(time.Weekday(i+1)%7), func(bool) { changed("") }
		boxes = append(boxes, box)
		ticks.Add(box)
	}
	var extra app.ExtraHours
	f := w.showScenarioForm(title, i18n.Say("Add and plan"), look.Column(10, scenarioField(i18n.Say("For"), who), scenarioField(i18n.Say("On"), ticks), fields), func() {
		if w.session.AddHours(p, extra) {
			w.session.Plan()
		}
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
