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

// saveFlow asks where to save, and whether to before work would be lost.
type saveFlow struct {
	doc          *project.Document
	files        *store.Files
	runner       *runs.Runner
	dialogs      *dialogs.Stack
	picker       *filepicker.Picker
	prefs        fyne.Preferences
	finishTyping func()
}

// askBeforeLosingWork goes on only once the work is on disk, or the user has let it go.
func (s *saveFlow) askBeforeLosingWork(q store.Question) {
	s.finishTyping()
	s.runner.Stop()
	s.dialogs.Ask(i18n.Say("Save your work first?"), q.Loss,
		dialogs.NewAnswer(i18n.Say("Discard"), widget.MediumImportance, q.Discard),
		dialogs.NewAnswer(i18n.Say("Save…"), widget.HighImportance, func() { s.save(q.Again) }))
}

func (s *saveFlow) save(then func()) {
	if s.canSave() {
		s.files.SaveInPlace(then, func() { s.saveAs(then) })
	}
}

func (s *saveFlow) saveAs(then func()) {
	if !s.canSave() {
		return
	}
	s.picker.Save(i18n.Say("Save the data and the plan"), store.SaveSuggestion(s.doc.Data()), []string{".xlsx"}, func(path string) {
		s.files.Save(path, func() {
			addRecent(s.prefs, path)
			then()
		})
	})
}

// canSave first takes in the cell that is being typed.
func (s *saveFlow) canSave() bool {
	s.finishTyping()
	if d := s.doc.Data(); d != nil && d.Mapped {
		s.dialogs.Inform(i18n.Say("Cannot save yet"), i18n.Say("The sheets on show have faults, and are not yet Prazo's tables. Mend them in the file, or press Undo to go back to the data as it was."))
	}
	return s.doc.Data() != nil && !s.doc.Data().Mapped
}
