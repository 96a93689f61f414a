package shifts

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/hours"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

const teamsWidth, weekWidth, holidaysWidth = 190, 470, 290

// An editor is the dialog, with three panes: the machines and crews that it is for, their weekly shifts, and their holidays.
type editor struct {
	Parts
	rota        *hours.Rota
	teams       *look.List // the checklist of the whole shop, its groups, crews and machines
	firstTicked int        // the index in teams of the first line that was wholly ticked at the start, or -1
	week        *weekPane
	holidays    *holidayPane
	outcome     *look.Text  // says what Apply would do
	crews       *look.Check // also gives the hours to the crews that the machines need
	apply       *look.Button
}

// newEditor builds the panes, which edit the rota in place. The rota is the draft of the shifts and holidays, and a team is one
// line of its checklist of machines and crews.
func newEditor(p Parts, rota *hours.Rota) *editor {
	e := &editor{
		Parts:   p,
		rota:    rota,
		outcome: look.NewBlankText(look.Body, look.Ink),
		crews:   look.Extended(&look.Check{}),
	}
	e.week = newWeekPane(rota, p.Dialogs.Window.Canvas(), e.showOutcome)
	e.holidays = newHolidayPane(rota, p.Dialogs.Window.Canvas())
	teams := rota.Teams()
	e.firstTicked = slices.IndexFunc(teams, func(t hours.Team) bool {
		_, all := rota.IsChosen(t)
		return all
	})
	e.teams = look.NewChecklist(func() int { return len(teams) }, func(i int) look.ChecklistItem {
		some, all := rota.IsChosen(teams[i])
		return look.ChecklistItem{Title: teams[i].Title, Depth: teams[i].Depth, Some: some, All: all}
	}, func(i int) {
		rota.Toggle(teams[i])
		e.fill()
	})
	rota.BringCrews = true
	e.crews.Checked = true
	e.crews.OnChanged = func(on bool) {
		rota.BringCrews = on
		e.showOutcome()
	}
	return e
}

// show opens the dialog. Apply writes the rota into the tables, as one step to undo. A holiday that was typed but not added is
// added first. If it is invalid, the dialog stays open.
func (e *editor) show() {
	pane := func(title i18n.Phrase, width float32, content fyne.CanvasObject) fyne.CanvasObject {
		return look.NewPanel(look.Pad(10, 8, look.AtLeast(width, 0,
			container.NewBorder(look.NewText(title, look.Strong, look.Ink), nil, nil, nil, content))))
	}
	body := look.Column(4,
		look.Row(6, pane(i18n.Say("For"), teamsWidth, e.teams), pane(i18n.Say("Every week"), weekWidth, e.week.content),
			pane(i18n.Say("Holidays and other stops"), holidaysWidth, e.holidays.content)),
		look.Pad(10, 2, e.outcome), look.AtLeast(0, e.crews.MinSize().Height, e.crews))
	d := dialog.NewCustomWithoutButtons(i18n.Say("Shifts and holidays").String(), body, e.Dialogs.Window)
	e.apply = look.NewButton(i18n.Say("Apply"), widget.HighImportance, func() {
		valid := e.holidays.addPending()
		if valid {
			d.Hide()
			e.Editor.SetHours(i18n.Say("the shifts and holidays of {1}", e.rota.SayChosen()), e.rota)
		}
	})
	d.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide), e.apply})
	e.fill()
	e.Dialogs.Show(d)
	e.Dialogs.Window.Canvas().Focus(e.teams)
	e.teams.ScrollTo(max(0, e.firstTicked)) // firstTicked is -1 if no line is ticked
}

// fill shows the shifts and holidays of the machines and crews that are ticked.
func (e *editor) fill() {
	e.week.fill()
	e.holidays.fill()
}

// showOutcome says what Apply would do, or why it cannot be pressed. It offers to bring in any crews that the new hours would
// lack.
func (e *editor) showOutcome() {
	outcome, err := e.rota.SayOutcome(e.week.shown)
	look.EnableIf(err == nil, e.apply)
	if err != nil {
		e.outcome.Set(i18n.Cause(err), look.Alarm)
	} else {
		e.outcome.Set(outcome, look.Ink)
	}
	absent := e.rota.AbsentCrews()
	e.crews.SetText(look.Measure.Shorten(i18n.Say("Bring in the crews that are needed and are not there then: {1}", absent).String(),
		look.Body, teamsWidth+weekWidth+holidaysWidth))
	look.ShowIf(absent != nil, e.crews)
}

// calendarChoice returns a drop-down list that puts all the ticked machines and crews on one calendar.
func calendarChoice(rota *hours.Rota, changed func()) *look.Select {
	s := look.Extended(&look.Select{})
	unused := hours.UnusedCalendars(rota.Problem())
	s.Options = []string{i18n.Say("As they have now").String(), rota.SayCalendar(shop.AlwaysOpen).String()}
	calendars := []*int{nil, new(shop.AlwaysOpen)} // by option: an index in Calendars, AlwaysOpen, or nil for no change
	for i, c := range rota.Problem().Calendars {
		name := c.Name
		if slices.Contains(unused, name) {
			name = i18n.Say("{1} (not in use)", i18n.Name(name)).String()
		}
		s.Options = append(s.Options, name)
		calendars = append(calendars, &i)
	}
	s.SetSelectedIndex(0)
	if rota.CommonCalendar() != nil {
		s.SetSelectedIndex(slices.IndexFunc(calendars, func(c *int) bool { return c != nil && *c == *rota.CommonCalendar() }))
	}
	s.OnChanged = func(string) {
		rota.SetCommonCalendar(calendars[s.SelectedIndex()])
		changed()
	}
	return s
}

// iconButton returns a flat button with an icon. It can be reached by Tab, and passes Escape on to the dialog.
func iconButton(icon fyne.Resource, tapped func()) *look.Button {
	return look.Extended(&look.Button{Button: widget.Button{Icon: icon, Importance: widget.LowImportance, OnTapped: tapped}})
}
