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

// copyIntervalWhilePlanning spaces the copies of a plan that changes all the time.
const copyIntervalWhilePlanning = 5 * time.Second

// An Autosaver keeps a copy of unsaved work up to date, and brings back what a crash has left.
type Autosaver struct {
	files    *Files
	doc      *project.Document
	worker   *background.Worker
	folder   string // empty for no copies
	slot     *recovery.Slot
	copied   project.Project
	copiedAt time.Time
	writing  bool
	warned   bool
}

// NewAutosaver does nothing until it is given a folder.
func NewAutosaver(f *Files) *Autosaver { return &Autosaver{files: f, doc: f.doc, worker: f.worker} }

// KeepCopies has Keep use a folder, and calls found if there is lost work in it.
func (a *Autosaver) KeepCopies(folder string, found func(Lost)) {
	a.folder = folder
	var l Lost
	a.worker.Go(func() { l.Slot, l.Copy = recovery.Orphan(folder) }, func() {
		if l.Slot != nil {
			found(l)
		}
	})
}

// Keep renews the copy, or deletes it once the work is saved.
func (a *Autosaver) Keep() {
	p := a.doc.Project()
	switch {
	case a.folder == "" || a.writing:
		return
	case !a.files.Unsaved():
		a.replaceSlot(nil)
		a.copied = project.Project{}
		return
	case p == a.copied || a.doc.Planning() && time.Since(a.copiedAt) < copyIntervalWhilePlanning:
		return
	case a.slot == nil:
		a.slot = recovery.NewSlot(a.folder)
	}
	a.writing = true
	slot, src := a.slot, a.files.source
	c := recovery.Copy{Title: p.Data.Title, Path: p.Data.Path, Files: src.files, Stamp: string(src.stamp), Ours: src.savedByPrazo, Export: src.isExport, FedBy: src.exportKeys, Made: time.Now()}
	var err error
	a.worker.Go(func() {
		err = crashlog.Guard(func() error {
			c.Tables = p.Pack(slices.Clip)
			return slot.Keep(c)
		})
	}, func() {
		a.writing, a.copied, a.copiedAt = false, p, time.Now()
		if err != nil && !a.warned {
			a.warned = true
			log.Print(err)
			a.worker.Failed(i18n.Say("Unsaved work would not survive a crash"), i18n.Say("Prazo cannot keep a copy of it, so save often. The cause: {1}", i18n.Cause(err)))
		}
	})
}

// Close deletes the copy, and keeps no more: the work has been saved, or the user has let it go.
func (a *Autosaver) Close() {
	a.replaceSlot(nil)
	a.folder, a.copied = "", project.Project{}
}

func (a *Autosaver) replaceSlot(next *recovery.Slot) {
	if a.slot != nil {
		a.slot.Discard()
	}
	a.slot = next
}

// Lost is work that a crash has left. It is held until one of Recover, Discard and Release is called.
type Lost struct {
	recovery.Copy
	*recovery.Slot
}

// Recover opens lost work, as unsaved, then calls opened.
func (a *Autosaver) Recover(l Lost, opened func()) {
	f := a.files
	f.open(i18n.Name(l.Title), func() (project.Project, error) { return project.Unpack(l.Title, l.Path, l.Files, l.Tables) }, func() {
		f.source = &source{read: pathReader(l.Files, nil, f.Mappings), files: l.Files, stamp: stamp(l.Stamp), latestStamp: stamp(l.Stamp), savedByPrazo: l.Ours, isExport: l.Export, exportKeys: l.FedBy}
		a.replaceSlot(l.Slot) // so that there is no moment without a copy
		a.worker.Status = i18n.Say("The work is back. It is not saved yet.")
		opened()
	})
}
