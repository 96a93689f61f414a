package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A meeting has the plan fill the screen, to be looked at from across a room.
type meeting struct {
	on      bool
	content *fyne.Container // takes the place of the top bar
	title   *look.Text
}

func newMeeting(leave func()) *meeting {
	m := &meeting{title: look.NewText(i18n.Name(""), look.Figure, look.Ink)}
	m.content = look.Pad(12, 2, container.NewBorder(nil, nil, nil, look.NewButton(i18n.Say("Leave full screen"), widget.LowImportance, leave), m.title))
	m.content.Hide()
	return m
}

func (m *meeting) update(p project.Project) {
	title := i18n.Say("{1}", i18n.Name(p.Data.Title))
	if p.HasScenarios() {
		title = i18n.Say("{1} · {2}", title, i18n.Name(p.ScenarioName()))
	}
	m.title.Set(title, look.Ink)
}

// toggleMeeting hides all that is for working on the plan. What warns about it stays.
func (d *desk) toggleMeeting() {
	m := d.meeting
	d.finishTyping()
	m.on = !m.on
	d.gantt.Exhibit(m.on)
	look.ShowIf(m.on, m.content)
	for _, part := range d.workaday {
		look.ShowIf(!m.on, part)
	}
	if d.views.current == d.dataView {
		d.views.choose(d.ganttView)
	}
	d.content.Refresh()
	d.dialogs.Window.SetFullScreen(m.on)
}

func (d *desk) endMeeting() {
	if d.meeting.on {
		d.toggleMeeting()
	}
}
