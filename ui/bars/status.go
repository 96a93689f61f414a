package bars

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/runs"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A Status is the bottom bar. It says what is going on, and whether there is unsaved work.
type Status struct {
	Content       *fyne.Container
	text, unsaved *look.Text
	progress      *widget.ProgressBar
	progressBox   fyne.CanvasObject
	notes         *widget.Hyperlink

	doc    *project.Document
	worker *background.Worker
	runner *runs.Runner
	files  *store.Files
}

// NewStatus returns a bar that is blank until Update is called.
func NewStatus(doc *project.Document, worker *background.Worker, runner *runs.Runner, files *store.Files, stack *dialogs.Stack) *Status {
	b := &Status{
		doc: doc, worker: worker, runner: runner, files: files,
		text:     look.NewBlankText(look.Caption, look.Muted),
		unsaved:  look.NewText(i18n.Say("Not saved yet"), look.Caption, look.Muted).FullWidth(),
		progress: &widget.ProgressBar{TextFormatter: func() string { return "" }},
		notes: &widget.Hyperlink{
			Text:     i18n.Say("Notes on this plan").String(),
			OnTapped: func() { stack.ShowNotes(i18n.Say("Notes on this plan"), doc.Project().ShownBoard().Notes) },
		},
	}
	b.progressBox = container.NewCenter(container.NewGridWrap(fyne.NewSize(220, 8), b.progress))
	b.Content = container.NewBorder(nil, nil, nil, look.Row(12, b.progressBox, b.notes, b.unsaved),
		look.AtLeast(0, b.notes.MinSize().Height, b.text))
	return b
}

// Update brings the message, the progress bar and the links up to date with the session. The message is the worker's status,
// unless nothing is going on and the plan was made for another objective than the chosen one.
func (b *Status) Update() {
	p := b.doc.Project()
	status := b.worker.Status
	if b.doc.IsPlanning() {
		b.progress.SetValue(b.runner.Progress())
	} else if p.Data.Checking {
		status = i18n.Say("{1} Checking…", status)
	} else if p.Board != nil && !b.worker.Busy() && p.Board.Problem.Settings.Objective != p.Objective {
		status = i18n.Say("This plan is for “{1}”. Press Plan for “{2}”.", p.Board.Problem.Settings.Objective.Label(), p.Objective.Label())
	}
	b.text.Set(status, look.Muted)
	look.ShowIf(b.doc.IsPlanning(), b.progressBox)
	look.ShowIf(p.ShownBoard() != nil && len(p.ShownBoard().Notes) > 0, b.notes)
	look.ShowIf(b.files.Unsaved() && !b.doc.IsPlanning(), b.unsaved)
	b.Content.Refresh()
}
