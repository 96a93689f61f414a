package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/crashlog"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// RememberMappings keeps the mappings that the user confirms in a folder, and uses them again.
func (w *Window) RememberMappings(folder string) { w.session.Mappings = folder }

// Protect keeps a copy of unsaved work in a folder, offers back what a crash has left there, and watches the source.
func (w *Window) Protect(folder string) {
	w.session.KeepCopies(folder, w.offerLost)
	go func() {
		for range time.Tick(app.TickEvery) {
			w.Post(w.session.Tick)
		}
	}()
}

func (w *Window) offerLost(lost app.Lost) {
	w.converse(i18n.Say("Unsaved work was found"),
		i18n.Say("Prazo ended before your work on “{1}” was saved, but it has a copy from {2}.\n\nA crash leaves a note in the log. {3}",
			i18n.Name(lost.Title), i18n.Moment(lost.Made), crashlog.Where()),
		[]answer{
			{i18n.Say("Discard it"), widget.MediumImportance, lost.Discard},
			{i18n.Say("Ask next time"), widget.MediumImportance, lost.Release},
			{i18n.Say("Recover"), widget.HighImportance, func() { w.keepWork(func() { w.session.Recover(lost, w.showDesk) }) }},
		})
}

// keepWork goes on only once the work is on disk, or the user has let it go.
func (w *Window) keepWork(goOn func()) {
	s := w.session
	if w.data.grid.editor.finish(true); !s.Unsaved() {
		goOn()
		return
	}
	s.Stop()
	question := i18n.Say("The plan for “{1}” has not been saved or exported, and would be lost.", i18n.Name(s.Project.Title))
	if s.Edited() {
		question = i18n.Say("Your changes to “{1}” have not been saved, and would be lost.", i18n.Name(s.Project.Title))
	}
	w.ask(i18n.Say("Save your work first?"), question,
		answer{i18n.Say("Discard"), widget.MediumImportance, goOn},
		answer{i18n.Say("Save…"), widget.HighImportance, func() { w.save(func() { w.keepWork(goOn) }) }})
}

func (w *Window) save(then func()) {
	if w.canSave() {
		w.session.SaveInPlace(then, func() { w.saveAs(then) })
	}
}

func (w *Window) saveAs(then func()) {
	if !w.canSave() {
		return
	}
	w.pickToSave(i18n.Say("Save the data and the plan"), w.session.Project.SaveSuggestion(), []string{".xlsx"}, func(path string) {
		w.session.Save(path, func() {
			w.remember(path)
			then()
		})
	})
}

// canSave first takes in the cell that is being typed.
func (w *Window) canSave() bool {
	w.data.grid.editor.finish(true)
	return w.session.Project != nil && !w.session.Project.Mapped
}

func (w *Window) undo() { w.data.revealing(w.session.Undo) }
func (w *Window) redo() { w.data.revealing(w.session.Redo) }

// sourceBanner stays above every view while the file has changed and has not been read again.
type sourceBanner struct {
	content fyne.CanvasObject
	text    *look.Text
}

func newSourceBanner(w *Window) *sourceBanner {
	s := w.session
	reload := func() {
		w.data.grid.editor.finish(true)
		s.Reload()
	}
	b := &sourceBanner{text: look.NewText(i18n.Name(""), look.Body, look.Ink)}
	buttons := look.Row(6, widget.NewButton(i18n.Say("Keep what I have").String(), s.IgnoreSource),
		&widget.Button{Text: i18n.Say("Read again").String(), Importance: widget.HighImportance, OnTapped: reload})
	panel := look.NewPanel(look.Pad(10, 4, container.NewBorder(nil, nil, nil, buttons, b.text)))
	panel.Edge = look.Accent
	b.content = panel
	b.content.Hide()
	return b
}

func (b *sourceBanner) update(s *app.Session) (toggled bool) {
	toggled = s.SourceChanged() != b.content.Visible()
	look.ShowIf(s.SourceChanged(), b.content)
	effect := i18n.Say("Reading it again can be undone.")
	if s.Edited() {
		effect = i18n.Say("Reading it again replaces your edits; Undo brings them back.")
	} else if s.Board != nil {
		effect = i18n.Say("If you read it again, the plan stays as long as it fits.")
	}
	b.text.Set(i18n.Say("“{1}” has changed on disk. {2}", i18n.Name(s.Project.Title), effect), look.Ink)
	return toggled
}
