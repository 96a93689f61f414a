package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/runs"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filepicker"
)

// saving asks where to save, and whether to before work would be lost.
type saving struct {
	doc          *project.Document
	files        *store.Files
	runner       *runs.Runner
	dialogs      *dialogs.Stack
	picker       *filepicker.Picker
	prefs        fyne.Preferences
	finishTyping func()
}

// keepWork goes on only once the work is on disk, or the user has let it go.
func (s *saving) keepWork(goOn func()) {
	if s.finishTyping(); !s.files.Unsaved() {
		goOn()
		return
	}
	s.runner.Stop()
	question := i18n.Say("The plan for “{1}” has not been saved or exported, and would be lost.", i18n.Name(s.doc.Data().Title))
	if s.files.Edited() {
		question = i18n.Say("Your changes to “{1}” have not been saved, and would be lost.", i18n.Name(s.doc.Data().Title))
	}
	s.dialogs.Ask(i18n.Say("Save your work first?"), question,
		dialogs.NewAnswer(i18n.Say("Discard"), widget.MediumImportance, goOn),
		dialogs.NewAnswer(i18n.Say("Save…"), widget.HighImportance, func() { s.save(func() { s.keepWork(goOn) }) }))
}

func (s *saving) save(then func()) {
	if s.canSave() {
		s.files.SaveInPlace(then, func() { s.saveAs(then) })
	}
}

func (s *saving) saveAs(then func()) {
	if !s.canSave() {
		return
	}
	s.picker.Save(i18n.Say("Save the data and the plan"), store.SaveSuggestion(s.doc.Data()), []string{".xlsx"}, func(path string) {
		s.files.Save(path, func() {
			remember(s.prefs, path)
			then()
		})
	})
}

// canSave first takes in the cell that is being typed.
func (s *saving) canSave() bool {
	s.finishTyping()
	return s.doc.Data() != nil && !s.doc.Data().Mapped
}
