package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// figuresStrip has the plan's headline numbers.
type figuresStrip struct {
	content          *fyne.Container
	values, captions []*look.Text
}

func newFiguresStrip() *figuresStrip {
	f := &figuresStrip{content: container.NewGridWithRows(1)}
	for _, figure := range app.BlankFigures() {
		value, caption := look.NewText(figure.Value, look.Figure, look.Ink), look.NewText(figure.Caption, look.Caption, look.Muted)
		f.values, f.captions = append(f.values, value), append(f.captions, caption)
		f.content.Add(look.NewPanel(look.Pad(10, 6, look.Column(0, value, caption))))
	}
	return f
}

func (f *figuresStrip) update(b *app.Board) {
	figures := app.BlankFigures()
	if b != nil {
		figures = b.Figures
	}
	for i, figure := range figures {
		colour := look.Ink
		if figure.Worrying {
			colour = look.Alarm
		}
		f.values[i].Set(figure.Value, colour)
		f.captions[i].Set(figure.Caption, look.Muted)
	}
}

// statusBar says what is going on, and whether the work is safe on disk.
type statusBar struct {
	content     *fyne.Container
	text, state *look.Text
	progress    *widget.ProgressBar
	gauge       fyne.CanvasObject
	notes       *widget.Hyperlink
}

func newStatusBar(w *Window) *statusBar {
	s := w.session
	b := &statusBar{
		text:     look.NewText(i18n.Name(""), look.Caption, look.Muted),
		state:    look.NewText(i18n.Say("Not saved yet"), look.Caption, look.Muted).Whole(),
		progress: &widget.ProgressBar{TextFormatter: func() string { return "" }},
		notes:    &widget.Hyperlink{Text: i18n.Say("Notes on this plan").String(), OnTapped: func() { w.tellNotes(i18n.Say("Notes on this plan"), s.Board.Notes) }},
	}
	b.gauge = container.NewCenter(container.NewGridWrap(fyne.NewSize(220, 8), b.progress))
	b.content = container.NewBorder(nil, nil, nil, look.Row(12, b.gauge, b.notes, b.state), look.AtLeast(0, b.notes.MinSize().Height, b.text))
	return b
}

func (b *statusBar) update(s *app.Session) {
	status := s.Status
	if s.Planning() {
		b.progress.SetValue(s.Progress())
	} else if s.Project.Checking {
		status = i18n.Say("{1} Checking…", status)
	} else if s.Withdrawn() {
		status = i18n.Say("{1} The plan does not fit the data, and is put aside.", status)
	} else if s.Board != nil && !s.Busy() && s.Board.Problem.Settings.Objective != s.Objective {
		status = i18n.Say("This plan is for “{1}”. Press Plan for “{2}”.", s.Board.Problem.Settings.Objective.Aim(), s.Objective.Aim())
	}
	b.text.Set(status, look.Muted)
	look.ShowIf(s.Planning(), b.gauge)
	look.ShowIf(s.Board != nil && len(s.Board.Notes) > 0, b.notes)
	look.ShowIf(s.Unsaved() && !s.Planning(), b.state)
	b.content.Refresh()
}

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

func (v *invitation) update(s *app.Session) {
	title, advice := i18n.Say("Ready to plan"), i18n.Say("A first plan comes at once, and improves until the time is up.")
	if s.Project.Checking {
		title, advice = i18n.Say("Checking the data…"), i18n.Say("The plan comes back if it still fits.")
	} else if s.Project.Problem == nil {
		title, advice = i18n.Say("This file has faults"), i18n.Say("The Data view lists them, each with its cell.")
	} else if s.Planning() {
		title = i18n.Say("Planning…")
	} else if s.Withdrawn() {
		title, advice = i18n.Say("The plan no longer fits the data"), i18n.Say("The Data view says why. Plan again, or undo the change.")
	}
	v.title.Set(title, look.Ink)
	v.advice.Set(advice, look.Muted)
	look.EnableIf(s.Project.Problem != nil && !s.Planning(), v.plan)
}
