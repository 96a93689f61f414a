package scenarios

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/project/hours"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/ui/datepicker"
	"prazo/internal/ui/look"
)

// askOvertime asks for overtime after the last shift of some days, by default two hours on weekdays.
func (a *Actions) askOvertime() {
	lengths := []shop.Time{30 * shop.Minute, shop.Hour, 90 * shop.Minute, 2 * shop.Hour, 3 * shop.Hour, 4 * shop.Hour}
	p := a.Doc.Data().Problem
	length := look.Extended(&look.Select{})
	for _, l := range lengths {
		length.Options = append(length.Options, spoken.WorkingTime(p.Settings, l).String())
	}
	length.SetSelectedIndex(slices.Index(lengths, 2*shop.Hour))
	changed := a.askHours(i18n.Say("Overtime in “{1}”", i18n.Name(a.Doc.Project().ScenarioName())),
		look.Field(i18n.Say("After the day's last shift"), length),
		func(day time.Weekday) bool { return day != time.Saturday && day != time.Sunday },
		func(target hours.Target, days []time.Weekday) (hours.Extra, error) {
			return target.Overtime(days, lengths[length.SelectedIndex()]), nil
		})
	length.OnChanged = changed
}

// askShift asks for an extra shift on some days, by default on Saturday morning.
func (a *Actions) askShift() {
	from := look.NewEntry("06:00")
	to := look.NewEntry("14:00")
	times := container.NewGridWithColumns(2, look.Field(i18n.Say("From").Sense("time of day"), from),
		look.Field(i18n.Say("To").Sense("time of day"), to))
	changed := a.askHours(i18n.Say("An extra shift in “{1}”", i18n.Name(a.Doc.Project().ScenarioName())), times,
		func(day time.Weekday) bool { return day == time.Saturday },
		func(target hours.Target, days []time.Weekday) (hours.Extra, error) {
			return target.ExtraShift(days, from.Text, to.Text)
		})
	from.OnChanged = changed
	to.OnChanged = changed
}

// askHours opens the dialog that adds hours to the scenario and plans it. The dialog asks for which machines or crew, on which
// weekdays and between which dates; isTickedAtFirst says which weekdays start ticked. The caller supplies the fields for the
// hours, and extraOf to read them. It returns changed, which the caller must set as the OnChanged of those fields. That function
// validates the whole dialog again, and ignores its argument. It is nil if no dialog was opened, because every machine is always
// open.
func (a *Actions) askHours(title i18n.Phrase, fields fyne.CanvasObject, isTickedAtFirst func(time.Weekday) bool,
	extraOf func(hours.Target, []time.Weekday) (hours.Extra, error),
) (changed func(string)) {
	p := a.Doc.Data().Problem
	targets := hours.Targets(p, a.Doc.Data().Tables)
	if targets == nil {
		a.Dialogs.Inform(title, i18n.Say("Every machine is always open, so there are no hours to add. Give them shifts under Plan › Shifts and holidays."))
		return nil
	}
	who := look.Extended(&look.Select{})
	dayRow := look.Row(2)
	for _, target := range targets {
		who.Options = append(who.Options, target.Title.String())
	}
	who.SetSelectedIndex(0)
	var boxes []*look.Check
	for _, day := range hours.Weekdays {
		box := look.Extended(&look.Check{})
		box.Text = hours.SayDay(day).String()
		box.Checked = isTickedAtFirst(day)
		box.OnChanged = func(bool) { changed("") }
		boxes = append(boxes, box)
		dayRow.Add(box)
	}
	today := p.Settings.Date(p.Settings.Now)
	first := datepicker.New("", today)
	last := datepicker.New("", today)
	first.PlaceHolder = i18n.Say("Every week").String()
	dates := container.NewGridWithColumns(2, look.Field(i18n.Say("Only on, or from"), first), look.Field(i18n.Say("Last day"), last))
	var extra hours.Extra // changed keeps it up to date, and disables the main button while it is invalid
	f := a.showForm(title, i18n.Say("Add and plan"),
		look.Column(10, look.Field(i18n.Say("For"), who), look.Field(i18n.Say("On"), dayRow), fields, dates), func() {
			added := a.Editor.AddHours(p, extra)
			if added {
				a.Planner.Plan()
			}
		})
	changed = func(string) {
		var days []time.Weekday
		for i, box := range boxes {
			if box.Checked {
				days = append(days, hours.Weekdays[i])
			}
		}
		var err error
		extra, err = extraOf(targets[who.SelectedIndex()], days)
		if err == nil {
			extra, err = extra.LimitToDays(p, first.Text, last.Text)
		}
		if err != nil {
			f.showValidation(nil, err)
		} else {
			f.showValidation(extra.SayGain(p))
		}
	}
	who.OnChanged = changed
	first.OnChanged = changed
	last.OnChanged = changed
	changed("")
	return changed
}
