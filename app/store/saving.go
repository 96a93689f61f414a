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
// It calls saved if that was all the work there is.
func (f *Files) Save(path string, saved func()) {
	f.doc.WhenChecked(func() {
		p := f.doc.Snapshot()
		opened := f.doc.Opened()
		exports := f.source.exportKeys
		folder := f.Mappings
		var now stamp
		f.worker.WriteFile(path, func() error {
			f.saveLock.Lock()
			defer f.saveLock.Unlock()
			if err := export.Tables(path, p.Pack(edit.Typed)); err != nil {
				return err
			}
			now, _ = stampOf([]string{path})
			addToWorkbookList(folder, savedWorkbook{Path: path, Stamp: now, ExportKeys: exports})
			return nil
		}, func() {
			f.worker.Status = i18n.Say("Saved as {1}", i18n.Name(path))
			if opened != f.doc.Opened() {
				return
			}
			f.source = &source{read: pathReader([]string{path}, nil, ""), files: []string{path}, stamp: now, latestStamp: now, fingerprint: p.Fingerprint(), savedByPrazo: true, exportKeys: exports}
			f.doc.SavedAs(filepath.Base(path), path)
			saved()
		})
	})
}

// SaveInPlace saves without a question if the file is just as Prazo saved it. Otherwise it calls ask.
func (f *Files) SaveInPlace(saved, ask func()) {
	src, path := f.source, f.doc.Data().Path
	if !src.savedByPrazo {
		ask()
		return
	}
	var now stamp
	f.worker.RunWithStatus(f.worker.Status, i18n.Say("Cannot write {1}", i18n.Name(path)), func() error {
		now, _ = stampOf(src.files)
		return nil
	}, func() {
		if src == f.source && now == src.stamp {
			f.Save(path, saved)
		} else if src == f.source {
			ask()
		}
	})
}

// A Replacement is what to ask before a file is overwritten.
type Replacement struct {
	Question i18n.Phrase
	IsSource bool // the data comes from that file
}

// Replacing makes the question to ask before a file is overwritten. The question looks at the disk, so any goroutine may call it.
func (f *Files) Replacing() func(path string) Replacement {
	src := *f.source
	return func(path string) Replacement {
		target, err := os.Stat(path)
		isSource := err == nil && slices.ContainsFunc(src.files, func(file string) bool {
			info, err := os.Stat(file)
			return err == nil && os.SameFile(info, target)
		})
		if !isSource {
			return Replacement{Question: i18n.Say("{1} already exists. Replacing it cannot be undone.", i18n.Name(path))}
		}
		question := i18n.Say("{1} is the file that this data comes from. Whatever the Data view does not show would be lost: other sheets, formulas, formatting and charts. An export also leaves out unused columns. This cannot be undone.", i18n.Name(path))
		if now, _ := stampOf(src.files); now != src.stamp {
			question = i18n.Say("{1} The file has also been changed since Prazo read it, and those changes would be lost too.", question)
		}
		return Replacement{question, true}
	}
}
