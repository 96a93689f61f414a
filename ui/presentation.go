package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A presentation is the full-screen mode, in which the plan is shown to a meeting.
type presentation struct {
	active  bool
	content *fyne.Container // takes the place of the top bar
	title   *look.Text
}

func newPresentation(leave func()) *presentation {
	m := &presentation{title: look.NewBlankText(look.Figure, look.Ink)}
	m.content = look.Pad(12, 2, container.NewBorder(nil, nil, nil,
		look.NewButton(i18n.Say("Leave full screen"), widget.LowImportance, leave), m.title))
	m.content.Hide()
	return m
}

// update puts the names of the project and of its scenario in the title.
func (m *presentation) update(p project.Project) {
	title := i18n.Say("{1}", i18n.Name(p.Data.Title))
	if p.HasScenarios() {
		title = i18n.Say("{1} · {2}", title, i18n.Name(p.ScenarioName()))
	}
	m.title.Set(title, look.Ink)
}

// togglePresentation enters or leaves full screen. Full screen hides the controls for working on the plan, but keeps the
// banners that warn about it. The Data view is not for a meeting, so it gives way to the Gantt.
func (ws *workspace) togglePresentation() {
	mode := ws.presentation
	ws.finishTyping()
	mode.active = !mode.active
	ws.gantt.SetPresenting(mode.active)
	look.ShowIf(mode.active, mode.content)
	for _, part := range ws.hiddenWhenPresenting {
		look.ShowIf(!mode.active, part)
	}
	if ws.views.current == ws.dataView {
		ws.views.choose(ws.ganttView)
	}
	ws.content.Refresh()
	ws.dialogs.Window.SetFullScreen(mode.active)
}

func (ws *workspace) endPresentation() {
	if ws.presentation.active {
		ws.togglePresentation()
	}
}
