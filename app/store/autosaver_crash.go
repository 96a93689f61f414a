package store

import (
	"slices"
	"time"

	"prazo/internal/app/store/recovery"
)

// KeepAfterCrash writes a recovery copy of any unsaved work before it returns, and leaves that copy for the next start to find.
// It is for a program that is about to end, so the autosaver keeps no more copies afterwards.
func (a *Autosaver) KeepAfterCrash() (kept bool, err error) {
	if a.folder == "" || !a.files.Unsaved() {
		a.Close()
		return false, nil
	}
	p := a.doc.Project()
	source := a.files.source
	// The copy gets a new slot, because an older copy may still be on its way into the present one.
	slot := recovery.NewSlot(a.folder)
	defer slot.Release()
	err = slot.Keep(recovery.Copy{
		Title: p.Data.Title, Path: p.Data.Path, Made: time.Now(), Tables: p.Pack(slices.Clip),
		Files: source.files, Stamp: string(source.stamp), Ours: source.savedByPrazo, Export: source.isExport, FedBy: source.exportKeys,
	})
	if err != nil {
		return false, err // the older copy, if there is one, stays
	}
	a.Close()
	return true, nil
}
