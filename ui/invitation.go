package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// invitation stands where the plan will be.
type invitation struct {
	content       *fyne.Container
	title, advice *look.Text
	plan          *widget.Button
}

func newInvitation(plan func()) *invitation {
	v := &invitation{title: look.NewText(i18n.Name(""), look.Figure, look.Ink), advice: look.NewText(i18n.Name(""), look.Body, look.Muted)}
	v.title.Align, v.advice.Align = fyne.TextAlignCenter, fyne.TextAlignCenter
	v.plan = &widget.Button{Text: i18n.Say("Plan").Sense("verb").String(), Icon: theme.MediaPlayIcon(), Importance: widget.HighImportance, OnTapped: plan}
	v.content = container.NewCenter(look.AtLeast(720, 0, look.Column(12, v.title, v.advice, container.NewCenter(look.AtLeast(140, 40, v.plan)))))
	return v
}

func (v *invitation) update(p project.Project, planning bool) {
	title, advice := i18n.Say("Ready to plan"), i18n.Say("A first plan comes at once, and improves until the time is up.")
	if p.Data.Checking {
		title, advice = i18n.Say("Checking the data…"), i18n.Say("The Data view lists any faults, each with its cell.")
	} else if p.Data.Problem == nil {
		title, advice = i18n.Say("This file has faults"), i18n.Say("The Data view lists them, each with its cell.")
	} else if planning {
		title = i18n.Say("Planning…")
	} else if !p.OutOfDate().IsZero() {
		title, advice = i18n.Say("The stored plan is out of date"), i18n.Say("It is repaired as soon as the data allows.")
	}
	v.title.Set(title, look.Ink)
	v.advice.Set(advice, look.Muted)
	look.EnableIf(p.Data.Problem != nil && !planning, v.plan)
}
