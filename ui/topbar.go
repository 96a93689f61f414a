package ui

import (
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/ui/look"
)

var limits = []time.Duration{2 * time.Second, 10 * time.Second, 30 * time.Second, time.Minute, 5 * time.Minute, 30 * time.Minute}

// topBar has the file, what to plan for and how, and the two main buttons.
type topBar struct {
	content                  fyne.CanvasObject
	title, facts             *look.Text
	objective, limit         *widget.Select
	method, plan, export     *widget.Button
	save, undo, redo, replan *widget.Button
}

func newTopBar(w *Window) *topBar {
	b := &topBar{title: look.NewText(i18n.Name(""), look.Title, look.Ink), facts: look.NewText(i18n.Name(""), look.Caption, look.Muted)}
	b.objective, b.limit = &widget.Select{}, &widget.Select{}
	for _, o := range shop.Objectives() {
		b.objective.Options = append(b.objective.Options, o.Aim().String())
	}
	b.objective.OnChanged = func(string) { w.session.SetObjective(shop.Objectives()[b.objective.SelectedIndex()]) }
	for _, limit := range limits {
		b.limit.Options = append(b.limit.Options, sayLimit(limit).String())
	}
	b.limit.PlaceHolder = " "
	b.limit.SetSelectedIndex(slices.Index(limits, w.session.Limit))
	b.limit.OnChanged = func(string) { w.session.Limit = limits[b.limit.SelectedIndex()] }
	b.method = &widget.Button{Icon: theme.MenuDropDownIcon(), IconPlacement: widget.ButtonIconTrailingText, OnTapped: func() { w.chooseMethod(catalogue.All()) }}
	b.plan = &widget.Button{Importance: widget.HighImportance, OnTapped: w.planOrStop}
	b.export = widget.NewButtonWithIcon(i18n.Say("Export").String(), theme.UploadIcon(), w.offerOutputs)
	b.replan = widget.NewButton(i18n.Say("Replan…").String(), w.replan)
	b.save = quietButton(theme.DocumentSaveIcon(), func() { w.save(func() {}) })
	b.undo, b.redo = quietButton(theme.ContentUndoIcon(), w.undo), quietButton(theme.ContentRedoIcon(), w.redo)

	field := func(caption i18n.Phrase, width float32, control fyne.CanvasObject) fyne.CanvasObject {
		return look.Row(6, look.NewText(caption, look.Caption, look.Muted).Whole(), look.AtLeast(width, 0, control))
	}
	files := look.Row(0, quietButton(theme.HomeIcon(), w.showStart), quietButton(theme.FolderOpenIcon(), w.browse), b.save, b.undo, b.redo)
	controls := look.Row(8,
		field(i18n.Say("Objective"), 164, b.objective), field(i18n.Say("Method"), 120, b.method), field(i18n.Say("Time"), 84, b.limit),
		look.AtLeast(96, 0, b.plan), b.replan, b.export)
	b.content = look.NewBand(look.Paper, look.Pad(10, 6, container.NewBorder(nil, nil,
		container.NewCenter(files), container.NewCenter(controls), look.Pad(4, 0, look.Column(0, b.title, b.facts)))))
	return b
}

func quietButton(icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Icon: icon, Importance: widget.LowImportance, OnTapped: tapped}
}

func sayLimit(limit time.Duration) i18n.Phrase {
	if limit < time.Minute {
		return i18n.Say("{1} s", i18n.Number(limit.Seconds()))
	}
	return i18n.Say("{1} min", i18n.Number(math.Ceil(limit.Minutes()*10)/10))
}

func (b *topBar) update(w *Window) {
	s := w.session
	if aim := s.Objective.Aim().String(); b.objective.Selected != aim {
		b.objective.Selected = aim
		b.objective.Refresh()
	}
	const longestMethod = 170
	label(b.method, i18n.Name(look.Measure.Shorten(s.Method.Title.String(), look.Strong, longestMethod)), b.method.Icon)
	if s.Planning() {
		label(b.plan, i18n.Say("Stop"), theme.MediaStopIcon())
	} else {
		label(b.plan, i18n.Say("Plan").Sense("verb"), theme.MediaPlayIcon())
	}
	look.EnableIf(s.CanUndo(), b.undo)
	look.EnableIf(s.CanRedo(), b.redo)
	look.EnableIf(!s.Project.Mapped, b.save)
	if s.Project.Checking {
		return // rather than flicker at each edit
	}
	look.EnableIf(s.Project.Problem != nil, b.plan)
	look.EnableIf(s.Project.Problem != nil && !s.Planning(), b.objective, b.method, b.limit)
	look.EnableIf(s.Board != nil && !s.Busy(), b.export)
	look.EnableIf(s.Changeable() == nil, b.replan)
}

func label(b *widget.Button, text i18n.Value, icon fyne.Resource) {
	if b.Text != text.String() {
		b.Text, b.Icon = text.String(), icon
		b.Refresh()
	}
}
