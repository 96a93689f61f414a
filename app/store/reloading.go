package store

import (
	"prazo/internal/app/crashlog"
	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
)

// SourceChanged reports whether the file has changed, and the user is yet to say whether to reload it.
func (f *Files) SourceChanged() bool { return f.source.reloadOffered }

// IgnoreSource keeps the work as it is, until the file changes again.
func (f *Files) IgnoreSource() {
	f.source.reloadOffered = false
	f.worker.Changed()
}

// Watch acts on a change once two looks in a row agree, so that a file half written is not read.
func (f *Files) Watch() {
	src := f.source
	if f.checkingDisk || len(src.files) == 0 {
		return
	}
	f.checkingDisk = true
	var now stamp
	f.worker.Go(func() { now, _ = stampOf(src.files) }, func() {
		settled := now != "" && now == src.latestStamp
		f.checkingDisk = false
		if src != f.source || f.worker.Busy() {
			return
		}
		if now != src.latestStamp {
			src.latestStamp = now
			f.worker.Changed()
		}
		if !settled || now == src.stamp || now == src.handledStamp {
			return
		}
		src.handledStamp = now
		if f.doc.Project().ChangedSince(src.fingerprint) || f.hasPlan() || f.doc.Planning() || f.doc.Typing {
			src.reloadOffered = true
			f.worker.Changed()
		} else {
			f.reload(false)
		}
	})
}

// Reload reads the files again, as one step to undo. The plan stays if it fits.
// A file that has no scenarios replaces the tables of the current one only.
func (f *Files) Reload() { f.reload(true) }

func (f *Files) reload(asked bool) {
	old := f.source
	before := f.doc.Project()
	name := i18n.Name(f.doc.Data().Title)
	var p project.Project
	var src *source
	var unread error
	folder := f.Mappings
	f.worker.RunWithStatus(i18n.Say("Reading {1} again…", name), i18n.Say("Cannot read {1} again", name), func() error {
		unread = crashlog.Guard(func() (err error) { p, src, err = load(old.read, folder); return err })
		if asked {
			return unread
		}
		return nil
	}, func() {
		switch {
		case old != f.source:
		case unread != nil || !asked && (f.doc.Project() != before || f.doc.Planning() || f.doc.Typing):
			old.reloadOffered, f.worker.Status = true, i18n.Say("{1} has not been read again.", name)
		default:
			f.worker.Status = i18n.Say("{1} has not been read again.", name)
			f.confirmReplaceTables(func() {
				f.source, src.exportKeys = src, src.exportKeys.withOlder(old.exportKeys)
				src.fingerprint = project.NewEditor(f.doc).Reread(p)
				f.worker.ShowStatus(i18n.Say("{1} has been read again. Undo brings back the data as it was.", name))
			}, f.Reload)
		}
	})
}
