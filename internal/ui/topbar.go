package ui

import (
	"math"
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/methods"
	"prazo/internal/core/say"
	"prazo/internal/core/shop"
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
	b := &topBar{title: look.NewText(say.Name(""), look.Title, look.Ink), facts: look.NewText(say.Name(""), look.Caption, look.Muted)}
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
	b.method = &widget.Button{Icon: theme.MenuDropDownIcon(), IconPlacement: widget.ButtonIconTrailingText, OnTapped: func() { w.chooseMethod(methods.All()) }}
	b.plan = &widget.Button{Importance: widget.HighImportance, OnTapped: w.planOrStop}
	b.export = widget.NewButtonWithIcon(say.That("Export").String(), theme.UploadIcon(), w.offerOutputs)
	b.replan = widget.NewButton(say.That("Replan…").String(), w.replan)
	b.save = quietButton(theme.DocumentSaveIcon(), func() { w.save(func() {}) })
	b.undo, b.redo = quietButton(theme.ContentUndoIcon(), w.undo), quietButton(theme.ContentRedoIcon(), w.redo)

	field := func(caption say.Phrase, width float32, control fyne.CanvasObject) fyne.CanvasObject {
		return look.Row(6, look.NewText(caption, look.Caption, look.Muted).Whole(), look.AtLeast(width, 0, control))
	}
	files := look.Row(0, quietButton(theme.HomeIcon(), w.showStart), quietButton(theme.FolderOpenIcon(), w.browse), b.save, b.undo, b.redo)
	controls := look.Row(8,
		field(say.That("Objective"), 164, b.objective), field(say.That("Method"), 120, b.method), field(say.That("Time"), 84, b.limit),
		look.AtLeast(96, 0, b.plan), b.replan, b.export)
	b.content = look.NewBand(look.Paper, look.Pad(10, 6, container.NewBorder(nil, nil,
		container.NewCenter(files), container.NewCenter(controls), look.Pad(4, 0, look.Column(0, b.title, b.facts)))))
	return b
}

func quietButton(icon fyne.Resource, tapped func()) *widget.Button {
	return &widget.Button{Icon: icon, Importance: widget.LowImportance, OnTapped: tapped}
}

func sayLimit(limit time.Duration) say.Phrase {
	if limit < time.Minute {
		return say.That("{1} s", say.Number(limit.Seconds()))
	}
	return say.That("{1} min", say.Number(math.Ceil(limit.Minutes()*10)/10))
}

func (b *topBar) update(w *Window) {
	s := w.session
	if aim := s.Objective.Aim().String(); b.objective.Selected != aim {
		b.objective.Selected = aim
		b.objective.Refresh()
	}
	const longestMethod = 170
	label(b.method, say.Name(look.Measure.Shorten(s.Method.Title.String(), look.Strong, longestMethod)), b.method.Icon)
	if s.Planning() {
		label(b.plan, say.That("Stop"), theme.MediaStopIcon())
	} else {
		label(b.plan, say.That("Plan").Sense("verb"), theme.MediaPlayIcon())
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

func label(b *widget.Button, text say.Value, icon fyne.Resource) {
	if b.Text != text.String() {
		b.Text, b.Icon = text.String(), icon
		b.Refresh()
	}
}
