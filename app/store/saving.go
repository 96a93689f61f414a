package store

import (
	"os"
	"path/filepath"
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

// Save writes the tables, the objective and the plan of each scenario to a workbook, which is the project's file from then on.
// It then calls saved, unless the user has opened another project meanwhile. Edits made during the writing stay unsaved.
func (f *Files) Save(path string, saved func()) {
	f.doc.WhenChecked(func() {
		p := f.doc.Snapshot()
		openCount := f.doc.OpenCount()
		keys := f.source.exportKeys
		folder := f.MappingsFolder
		var newStamp stamp
		f.worker.WriteFile(path, func() error {
			f.saveLock.Lock()
			defer f.saveLock.Unlock()
			if err := export.Tables(path, p.Pack(edit.WithNumberCells)); err != nil {
				return err
			}
			newStamp, _ = stampOf([]string{path}) // the file's time is not needed apart from the stamp
			addToWorkbookList(folder, savedWorkbook{Path: path, Stamp: newStamp, ExportKeys: keys})
			return nil
		}, func() {
			f.worker.Status = i18n.Say("Saved as {1}", i18n.Name(path))
			if openCount != f.doc.OpenCount() {
				return
			}
			f.source = &source{
				read:         pathReader([]string{path}, nil, ""), // Prazo's own workbook needs no mapping
				files:        []string{path},
				fingerprint:  p.Fingerprint(),
				savedByPrazo: true,
				exportKeys:   keys,
				stamp:        newStamp,
				latestStamp:  newStamp,
			}
			f.doc.SavedAs(filepath.Base(path), path)
			saved()
		})
	})
}

// SaveInPlace saves over the project's file and calls saved, if that file is still exactly as Prazo saved it.
// Otherwise overwriting it might lose someone's changes, so it calls askForPath instead.
func (f *Files) SaveInPlace(saved, askForPath func()) {
	src, path := f.source, f.doc.Data().Path
	if !src.savedByPrazo {
		askForPath()
		return
	}
	var current stamp
	// The file is checked in the background, with the status line left as it is.
	f.worker.RunWithStatus(f.worker.Status, i18n.Say("Cannot write {1}", i18n.Name(path)), func() error {
		current, _ = stampOf(src.files) // the newest time is not needed apart from the stamp
		return nil
	}, func() {
		switch {
		case src != f.source: // The source has been replaced meanwhile, so the request no longer applies.
		case current == src.stamp:
			f.Save(path, saved)
		default:
			askForPath()
		}
	})
}

// An OverwriteWarning is the warning that the user must accept before an existing file is overwritten.
type OverwriteWarning struct {
	Question i18n.Phrase
	IsSource bool // the project's data was read from the file
}

// OverwriteWarner returns a function that words the warning for overwriting the existing file at a path. That function looks at
// the disk, which may be slow, so it works on a copy of the source and may be called on any goroutine.
func (f *Files) OverwriteWarner() func(path string) OverwriteWarning {
	src := *f.source
	return func(path string) OverwriteWarning {
		if !containsSameFile(src.files, path) {
			return OverwriteWarning{Question: i18n.Say("{1} already exists. Replacing it cannot be undone.", i18n.Name(path))}
		}
		question := i18n.Say("{1} is the file that this data comes from. Whatever the Data view does not show would be lost: other sheets, formulas, formatting and charts. An export also leaves out unused columns. This cannot be undone.", i18n.Name(path))
		if current, _ := stampOf(src.files); current != src.stamp {
			question = i18n.Say("{1} The file has also been changed since Prazo read it, and those changes would be lost too.", question)
		}
		return OverwriteWarning{Question: question, IsSource: true}
	}
}

// containsSameFile reports whether path leads to one of the files, even by a link or another spelling.
func containsSameFile(files []string, path string) bool {
	target, err := os.Stat(path)
	return err == nil && slices.ContainsFunc(files, func(file string) bool {
		info, err := os.Stat(file)
		return err == nil && os.SameFile(info, target)
	})
}
