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

// A saveFlow has the dialogs for saving: where to save, and whether to save before work would be lost.
type saveFlow struct {
	doc          *project.Document
	files        *store.Files
	runner       *runs.Runner
	dialogs      *dialogs.Stack
	picker       *filepicker.Picker
	prefs        fyne.Preferences
	finishTyping func()
}

// askBeforeLosingWork offers to save, discard or cancel. The interrupted action goes on only once the work is saved or
// discarded.
func (s *saveFlow) askBeforeLosingWork(q store.UnsavedWorkQuestion) {
	s.finishTyping()
	s.runner.Stop()
	s.dialogs.Ask(i18n.Say("Save your work first?"), q.Loss,
		dialogs.NewAnswer(i18n.Say("Discard"), widget.MediumImportance, q.Discard),
		dialogs.NewAnswer(i18n.Say("Save…"), widget.HighImportance, func() { s.save(q.Retry) }))
}

// save writes the project to its own file, or asks for a name if the project cannot be saved there. After a successful save it
// calls then.
func (s *saveFlow) save(then func()) {
	if s.canSave() {
		s.files.SaveInPlace(then, func() { s.saveAs(then) })
	}
}

// saveAs asks for a name and writes the project there. After a successful save it calls then.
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

// canSave commits the cell that is being typed in, and reports whether there is a project that can be saved. If the open one
// cannot, it tells the user why.
func (s *saveFlow) canSave() bool {
	s.finishTyping()
	if d := s.doc.Data(); d != nil && d.HasFaultyForeignSheets {
		s.dialogs.Inform(i18n.Say("Cannot save yet"),
			i18n.Say("The sheets on show have faults, and are not yet Prazo's tables. Mend them in the file, or press Undo to go back to the data as it was."))
	}
	return s.doc.Data() != nil && !s.doc.Data().HasFaultyForeignSheets
}
