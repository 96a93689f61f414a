package store

import (
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
)

// SourceChanged reports whether the project's files have changed, and the user has yet to say whether to reload them.
func (f *Files) SourceChanged() bool { return f.source.reloadOffered }

// DeclineReload declines the offer to reload. The offer is made again when the files next change.
func (f *Files) DeclineReload() {
	f.source.reloadOffered = false
	f.worker.Changed()
}

// CheckForChanges checks in the background whether the project's files have changed on disk. Session.Tick calls it at
// regular intervals.
func (f *Files) CheckForChanges() {
	src := f.source
	if f.checkingDisk || len(src.files) == 0 {
		return
	}
	f.checkingDisk = true
	endCheck := func() { f.checkingDisk = false }
	var current stamp
	// The stamp is taken in the background; the files' newest time is not needed. If that panics, only endCheck is called.
	f.worker.GoWithCleanUp(func() { current, _ = stampOf(src.files) }, func() {
		endCheck()
		// The stamp is of no use if the source has been replaced meanwhile, or is about to be by a save or an open.
		if src == f.source && !f.worker.Busy() {
			f.handleStamp(current)
		}
	}, endCheck)
}

// handleStamp records the result of a check of the files. It acts on a change only once two checks in a row agree, so that a
// half-written file is not read. It then reloads the files or, if that might disturb the user's work, offers to. current is the
// stamp that the check has found.
func (f *Files) handleStamp(current stamp) {
	src := f.source
	// The first sight of a new stamp is only recorded. The host is told, since Unsaved depends on latestStamp.
	if current != src.latestStamp {
		src.latestStamp = current
		f.worker.Changed()
		return
	}
	isMissing := current == ""
	if isMissing || current == src.stamp || current == src.handledStamp {
		return
	}
	src.handledStamp = current
	// The user's work is any unsaved change, a plan, a run under way, or a cell that is being typed.
	if f.doc.Project().ChangedSince(src.fingerprint) || f.hasPlan() || f.doc.IsPlanning() || f.doc.Typing {
		src.reloadOffered = true
		f.worker.Changed()
	} else {
		f.reload(automatically)
	}
}

// Reload reads the files again, as one step to undo. The plan stays if it fits the new tables.
// A file that has no scenarios replaces the tables of the current scenario only.
func (f *Files) Reload() { f.reload(onRequest) }

// A reloadTrigger says whether the user asked for a reload.
type reloadTrigger int

const (
	onRequest reloadTrigger = iota
	automatically
)

// reload reads the files again in the background, and replaces the tables. An automatic reload never interrupts the user:
// if the reading fails, or the user has begun to work meanwhile, it only offers to reload.
func (f *Files) reload(trigger reloadTrigger) {
	oldSource := f.source
	oldProject := f.doc.Project()
	name := i18n.Name(f.doc.Data().Title)
	folder := f.MappingsFolder
	var newProject project.Project
	var newSource *source
	var readErr error
	f.worker.RunWithStatus(i18n.Say("Reading {1} again…", name), i18n.Say("Cannot read {1} again", name), func() error {
		readErr = crashlog.Guard(func() (err error) {
			newProject, newSource, err = load(oldSource.read, folder)
			return err
		})
		if trigger == automatically {
			return nil // An error that is returned would be shown in a dialog.
		}
		return readErr
	}, func() {
		if oldSource != f.source {
			return // The user has saved, or opened other files, meanwhile.
		}
		f.worker.Status = i18n.Say("{1} has not been read again.", name) // This stays unless the tables are replaced below.
		userIsWorking := f.doc.Project() != oldProject || f.doc.IsPlanning() || f.doc.Typing
		if trigger == automatically && (readErr != nil || userIsWorking) {
			oldSource.reloadOffered = true
			return
		}
		// The user is asked first if unsaved work would be lost. If they choose to save it, f.Reload then starts over.
		f.confirmReplaceTables(func() {
			newSource.exportKeys = newSource.exportKeys.withOlder(oldSource.exportKeys)
			f.source = newSource
			newSource.fingerprint = project.NewEditor(f.doc).Reread(newProject)
			f.worker.ShowStatus(i18n.Say("{1} has been read again. Undo brings back the data as it was.", name))
		}, f.Reload)
	})
}
