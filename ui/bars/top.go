// Package bars has the strips round the views: the top bar, the figures, the banners and the status bar.
package bars

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/runs"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// TopParts are what the top bar shows, and what its buttons do.
type TopParts struct {
	Doc     *project.Document
	Editor  project.Editor
	History project.History
	Runner  *runs.Runner
	Worker  *background.Worker

	Home, Browse, Save, Undo, Redo           func()
	ChooseMethod, PlanOrStop, Replan, Export func()
}

// timeLimits are the choices for how long a plan may take.
var timeLimits = []time.Duration{2 * time.Second, 10 * time.Second, 30 * time.Second, time.Minute, 5 * time.Minute, 30 * time.Minute}

// A Top is the top bar: the file's buttons and title, the objective, method and time limit, and Plan, Replan and Export.
type Top struct {
	Content      fyne.CanvasObject
	Method, Plan *widget.Button

	parts                    TopParts
	title, sizeAndShape      *look.Text
	objectives               []shop.Objective // the options of the objective's drop-down list
	objective, limit         *widget.Select
	export                   *widget.Button
	save, undo, redo, replan *widget.Button
}

// NewTop returns a bar that is blank until ShowTitle and Update are called.
func NewTop(parts TopParts) *Top {
	b := &Top{
		parts:        parts,
		title:        look.NewBlankText(look.Title, look.Ink),
		sizeAndShape: look.NewBlankText(look.Caption, look.Muted),
	}
	b.objective = &widget.Select{}
	b.limit = &widget.Select{}
	b.objective.OnChanged = func(string) { parts.Editor.SetObjective(b.objectives[b.objective.SelectedIndex()]) }
	for _, limit := range timeLimits {
		b.limit.Options = append(b.limit.Options, runs.SayLimit(limit).String())
	}
	b.limit.PlaceHolder = " " // shown for a limit that is not in the list; Fyne would replace an empty text with its own
	b.limit.SetSelectedIndex(slices.Index(timeLimits, parts.Runner.TimeLimit))
	b.limit.OnChanged = func(string) { parts.Runner.TimeLimit = timeLimits[b.limit.SelectedIndex()] }
	b.Method = &widget.Button{
		Icon:          theme.MenuDropDownIcon(),
		IconPlacement: widget.ButtonIconTrailingText,
		OnTapped:      parts.ChooseMethod,
	}
	b.Plan = &widget.Button{Importance: widget.HighImportance, OnTapped: parts.PlanOrStop}
	b.export = widget.NewButtonWithIcon(i18n.Say("Export").String(), theme.UploadIcon(), parts.Export)
	b.replan = widget.NewButton(i18n.Say("Replan…").String(), parts.Replan)
	b.save = look.QuietButton(theme.DocumentSaveIcon(), parts.Save)
	b.undo = look.QuietButton(theme.ContentUndoIcon(), parts.Undo)
	b.redo = look.QuietButton(theme.ContentRedoIcon(), parts.Redo)

	field := func(caption i18n.Phrase, width float32, control fyne.CanvasObject) fyne.CanvasObject {
		return look.Row(6, look.NewText(caption, look.Caption, look.Muted).FullWidth(), look.AtLeast(width, 0, control))
	}
	files := look.Row(0, look.QuietButton(theme.HomeIcon(), parts.Home), look.QuietButton(theme.FolderOpenIcon(), parts.Browse), b.save,
		b.undo, b.redo)
	controls := look.Row(8,
		field(i18n.Say("Objective"), 164, b.objective), field(i18n.Say("Method"), 120, b.Method), field(i18n.Say("Time"), 84, b.limit),
		look.AtLeast(96, 0, b.Plan), b.replan, b.export)
	b.Content = look.NewFlatPanel(look.Paper, look.Pad(10, 6, container.NewBorder(nil, nil,
		container.NewCenter(files), container.NewCenter(controls), look.Pad(4, 0, look.Column(0, b.title, b.sizeAndShape)))))
	return b
}

// ShowTitle shows the project's name, with a line of facts about its data.
func (b *Top) ShowTitle(d *project.Data) {
	b.title.Set(i18n.Name(d.Title), look.Ink)
	b.sizeAndShape.Set(d.SizeAndShape, look.Muted)
}

// Update brings the choices, the labels and the enabled buttons up to date with the session.
func (b *Top) Update() {
	parts := b.parts
	if offered := report.OfferedObjectives(parts.Doc.Data().Problem, parts.Doc.Project().Objective); !slices.Equal(offered, b.objectives) {
		b.objectives = offered
		b.objective.Options = nil
		for _, o := range offered {
			b.objective.Options = append(b.objective.Options, o.Label().String())
		}
	}
	if objective := parts.Doc.Project().Objective.Label().String(); b.objective.Selected != objective {
		b.objective.Selected = objective // SetSelected would call OnChanged, and so edit the project
		b.objective.Refresh()
	}
	const maxMethodWidth = 170 // in points
	look.Relabel(b.Method, i18n.Name(look.Measure.Shorten(parts.Doc.Method.Title.String(), look.Strong, maxMethodWidth)), b.Method.Icon)
	if parts.Doc.IsPlanning() {
		look.Relabel(b.Plan, i18n.Say("Stop"), theme.MediaStopIcon())
	} else {
		look.Relabel(b.Plan, i18n.Say("Plan").Sense("verb"), theme.MediaPlayIcon())
	}
	look.EnableIf(parts.History.CanUndo(), b.undo)
	look.EnableIf(parts.History.CanRedo(), b.redo)
	look.EnableIf(!parts.Doc.Data().HasFaultyForeignSheets, b.save)
	if parts.Doc.Data().Checking {
		return // the other buttons wait for the check, or they would flicker at each edit
	}
	look.EnableIf(parts.Doc.Data().Problem != nil, b.Plan)
	look.EnableIf(parts.Doc.Data().Problem != nil && !parts.Doc.IsPlanning(), b.objective, b.Method, b.limit)
	look.EnableIf(parts.Doc.Board() != nil && !parts.Worker.Busy(), b.export)
	look.EnableIf(parts.Doc.CheckChangeable() == nil, b.replan)
}
