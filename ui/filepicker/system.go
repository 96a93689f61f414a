package filepicker

import (
	"path/filepath"

	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filepicker/native"
	"prazo/internal/ui/look"
)

// askSystem runs the system's dialog in the background, and falls back on Prazo's own if that fails. The window is covered
// meanwhile, because the system's dialog does not belong to the window and may slip behind it. The dialog opens on folder, with
// the file name filled in.
func (r request) askSystem(folder, name string) {
	note := look.NewText(i18n.Say("Choose the file in the other window. It may be behind this one."), look.Body, look.Muted).FullWidth()
	uncover := r.Dialogs.Cover(dialog.NewCustomWithoutButtons(r.title.String(), note, r.Dialogs.Window))
	r.waiting = true
	asked := native.Request{Title: r.title.String(), Folder: folder, Name: name, Extensions: r.extensions, Saving: r.saving}
	check := r.checkOpenPath
	if r.saving {
		check = r.savePathChecker()
	}
	stopWaiting := func() {
		r.waiting = false
		uncover()
	}
	next := func() {} // what the window's goroutine does once the dialog has closed; nothing if the user cancels
	r.Worker.GoWithCleanUp(func() {
		path, err := r.System(asked)
		if err != nil {
			next = func() { r.browse(folder, name) }
		} else if path != "" {
			next = check(path)
		}
	}, func() {
		stopWaiting()
		next()
	}, stopWaiting) // after a panic, the window is still uncovered
}

// checkOpenPath runs in the background, and returns the next step for the window's goroutine. The system's dialog cannot choose
// a folder, so for a CSV file among others that step asks whether the whole folder was meant.
func (r request) checkOpenPath(path string) func() {
	others := store.CountOtherCSVFiles(path)
	opensOtherPath := importers.PathToOpen(path) != path // the importer already widens this file to its folder
	if others == 0 || opensOtherPath {
		return func() { r.finish(path) }
	}
	return func() {
		folder := filepath.Dir(path)
		r.Dialogs.Ask(r.title, i18n.Say("The folder {1} has {2} more CSV {2|file|files} beside {3}.", i18n.Name(filepath.Base(folder)),
			i18n.Count(others), i18n.Name(filepath.Base(path))),
			dialogs.NewAnswer(i18n.Say("Open the whole folder"), widget.MediumImportance, func() { r.finish(folder) }),
			dialogs.NewAnswer(i18n.Say("Open only this file"), widget.HighImportance, func() { r.finish(path) }))
	}
}

// savePathChecker returns the counterpart of checkOpenPath for saving. The system has already asked about replacing the name
// that was typed. So the next step asks again only if an extension was added, or if the file is the source of the data.
func (r request) savePathChecker() func(path string) func() {
	targetOf := r.targetChecker()
	return func(path string) func() {
		t := targetOf(path)
		return func() {
			switch {
			case t.writeError != nil:
				title, reason := t.sayWriteError()
				r.Dialogs.ShowMessage(title, reason, []dialogs.Answer{
					dialogs.NewAnswer(i18n.Say("Cancel"), widget.MediumImportance, func() {}),
					dialogs.NewAnswer(i18n.Say("Choose another name"), widget.HighImportance,
						func() { r.ask(filepath.Dir(t.path), filepath.Base(t.path)) }),
				})
			case t.exists && (t.IsSource || t.path != path):
				r.askToReplace(t, r.finish)
			default:
				r.finish(t.path)
			}
		}
	}
}
