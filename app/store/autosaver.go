package store

import (
	"log"
	"slices"
	"time"

	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/app/store/recovery"
	"prazo/internal/core/i18n"
)

// copyIntervalWhilePlanning is the least time between recovery copies during a run, whose plan changes all the time.
// Raising it saves writing, but a crash then loses more of the search. The value is a rule of thumb.
const copyIntervalWhilePlanning = 5 * time.Second

// An Autosaver keeps a recovery copy of unsaved work up to date, and brings back the copy that a crash has left.
type Autosaver struct {
	files    *Files
	doc      *project.Document
	worker   *background.Worker
	folder   string             // where the copies go; if it is empty, none are written
	location *recovery.Location // this window's copy; nil while there is no unsaved work
	copied   project.Project    // the project at the last attempt to write a copy
	copiedAt time.Time          // when that attempt ended
	writing  bool               // a copy is being written in the background
	warned   bool               // the user has been told that a copy failed, and is not told again
}

// NewAutosaver returns an Autosaver that does nothing until [Autosaver.Start] gives it a folder.
func NewAutosaver(f *Files) *Autosaver { return &Autosaver{files: f, doc: f.doc, worker: f.worker} }

// Start sets the folder for recovery copies. If a crash has left a copy there, it calls found with the latest one.
func (a *Autosaver) Start(folder string, found func(LostWork)) {
	a.folder = folder
	var lost LostWork
	a.worker.Go(func() { lost.Location, lost.Copy = recovery.LockLatestOrphan(folder) }, func() {
		if lost.Location != nil {
			found(lost)
		}
	})
}

// UpdateCopy renews the recovery copy if the unsaved work has changed, or deletes the copy once the work is saved.
// Session.Tick calls it at regular intervals.
func (a *Autosaver) UpdateCopy() {
	if a.folder == "" || a.writing {
		return
	}
	if !a.files.Unsaved() {
		a.replaceLocation(nil)
		a.copied = project.Project{}
		return
	}
	p := a.doc.Project()
	isTooSoon := a.doc.IsPlanning() && time.Since(a.copiedAt) < copyIntervalWhilePlanning
	if p != a.copied && !isTooSoon {
		a.writeInBackground(p)
	}
}

// writeInBackground writes a recovery copy of p. If that fails, it is not tried again until the project changes.
func (a *Autosaver) writeInBackground(p project.Project) {
	if a.location == nil {
		a.location = recovery.NewLocation(a.folder)
	}
	write := copyWriter(p, a.files.source, a.location)
	endAttempt := func() {
		a.writing = false
		a.copied = p
		a.copiedAt = time.Now()
	}
	a.writing = true
	var err error
	// The first function runs in the background. The second follows on the host's goroutine, or the third if the first has
	// panicked.
	a.worker.GoWithCleanUp(func() { err = crashlog.Guard(write) }, func() {
		endAttempt()
		if err != nil && !a.warned {
			a.warned = true
			log.Print(err)
			a.worker.Failed(i18n.Say("Unsaved work would not survive a crash"),
				i18n.Say("Prazo cannot keep a copy of it, so save often. The cause: {1}", i18n.Cause(err)))
		}
	}, endAttempt)
}

// copyWriter returns a function that writes a recovery copy of a project to a location. The fields of src are copied at
// once, so the function, which does the slow packing of the tables, may run on any goroutine.
func copyWriter(p project.Project, src *source, location *recovery.Location) func() error {
	c := recovery.Copy{
		Title:  p.Data.Title,
		Path:   p.Data.Path,
		Files:  src.files,
		Stamp:  string(src.stamp),
		Ours:   src.savedByPrazo,
		Export: src.isExport,
		FedBy:  src.exportKeys,
		Made:   time.Now(),
	}
	return func() error {
		c.Tables = p.Pack(slices.Clip) // Unlike a workbook, a copy takes the cells unconverted.
		return location.Write(c)
	}
}

// KeepAfterCrash writes a recovery copy of any unsaved work before it returns, and leaves that copy for the next start to find.
// It is for a program that is about to end, so the autosaver keeps no more copies afterwards. kept is false, with no error, if
// there is no unsaved work or no folder for copies.
func (a *Autosaver) KeepAfterCrash() (kept bool, err error) {
	if a.folder == "" || !a.files.Unsaved() {
		a.Close()
		return false, nil
	}
	// The copy gets a new location, because an older copy may still be on its way into the present one.
	location := recovery.NewLocation(a.folder)
	defer location.Release()
	write := copyWriter(a.doc.Project(), a.files.source, location)
	if err := write(); err != nil {
		return false, err // The older copy, if there is one, stays.
	}
	a.Close()
	return true, nil
}

// Close deletes the recovery copy, and keeps no more. Call it when the work has been saved, or the user has discarded it.
func (a *Autosaver) Close() {
	a.replaceLocation(nil)
	a.folder = ""
	a.copied = project.Project{}
}

// replaceLocation deletes this window's recovery copy, if it has one, and goes on with next, which may be nil.
func (a *Autosaver) replaceLocation(next *recovery.Location) {
	if a.location != nil {
		a.location.Discard()
	}
	a.location = next
}

// LostWork is unsaved work that a crash has left. It stays locked against other windows until it is recovered, discarded or
// released.
type LostWork struct {
	recovery.Copy
	*recovery.Location
}

// Recover opens the work that a crash has left, and then calls opened.
func (a *Autosaver) Recover(lost LostWork, opened func()) {
	f := a.files
	unpack := func() (project.Project, error) { return project.Unpack(lost.Title, lost.Path, lost.Files, lost.Tables) }
	f.open(i18n.Name(lost.Title), unpack, func() {
		// The source is that of the original files. Its fingerprint stays zero, so the work counts as unsaved.
		f.source = &source{
			// The copy holds no mapping, so a reload uses whichever remembered mapping fits.
			read:         pathReader(lost.Files, nil, f.MappingsFolder),
			files:        lost.Files,
			savedByPrazo: lost.Ours,
			isExport:     lost.Export,
			exportKeys:   lost.FedBy,
			stamp:        stamp(lost.Stamp),
			latestStamp:  stamp(lost.Stamp),
		}
		a.replaceLocation(lost.Location) // Taking over the old copy leaves no moment without one.
		a.worker.Status = i18n.Say("The work is back. It is not saved yet.")
		opened()
	})
}
