package store

import (
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"

	"prazo/internal/app/store/safefile"
)

// A savedWorkbook is what Prazo remembers of a workbook that it has saved.
type savedWorkbook struct {
	Path       string     `json:"path"`
	Stamp      stamp      `json:"stamp"`            // just after the save; while the file has this stamp, saving over it loses nothing
	ExportKeys exportKeys `json:"fed_by,omitempty"` // of the exports that have been merged into the workbook
}

// savedWorkbooks lists the workbooks that this user has saved, the latest first. The list is only a convenience: without
// it the user is asked more questions. So errors in reading and writing it are ignored.
type savedWorkbooks []savedWorkbook

// workbookListFile is the name of the list's JSON file, in the folder of remembered mappings.
const workbookListFile = "workbooks.list"

// These limits are rules of thumb.
const (
	maxListedWorkbooks  = 100 // keeps the list's file small
	maxOfferedWorkbooks = 3   // how many workbooks the user is offered to update from one export
)

// readWorkbookList reads the list in a folder. It returns nil if folder is empty or the list cannot be read.
func readWorkbookList(folder string) savedWorkbooks {
	if folder == "" {
		return nil
	}
	data, err := os.ReadFile(filepath.Join(folder, workbookListFile))
	if err != nil {
		return nil
	}
	var list savedWorkbooks
	if err := json.Unmarshal(data, &list); err != nil {
		return nil
	}
	return list
}

// addToWorkbookList puts a workbook at the head of the list in a folder, in place of any entry with the same path.
// It does nothing if folder is empty.
func addToWorkbookList(folder string, saved savedWorkbook) {
	if folder == "" {
		return
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return
	}
	others := slices.DeleteFunc(readWorkbookList(folder), func(other savedWorkbook) bool { return other.Path == saved.Path })
	list := append(savedWorkbooks{saved}, others[:min(len(others), maxListedWorkbooks-1)]...)
	_ = safefile.Write(filepath.Join(folder, workbookListFile), func(w io.Writer) error { return json.NewEncoder(w).Encode(list) })
}

// find returns the entry for a project's files, if they are just one workbook and that workbook is in the list.
func (list savedWorkbooks) find(files ...string) (_ savedWorkbook, found bool) {
	for _, saved := range list {
		if len(files) == 1 && files[0] == saved.Path {
			return saved, true
		}
	}
	return savedWorkbook{}, false
}

// updatedFrom returns the latest few workbooks that still exist, and into which an export with one of the keys has gone.
func (list savedWorkbooks) updatedFrom(keys exportKeys) (paths []string) {
	for _, saved := range list {
		if len(paths) == maxOfferedWorkbooks {
			break
		}
		if !keys.overlap(saved.ExportKeys) {
			continue
		}
		if _, err := os.Stat(saved.Path); err == nil {
			paths = append(paths, saved.Path)
		}
	}
	return paths
}

// splitFiles divides files that were given together into Prazo's workbooks, which are listed or hold a plan, and the rest,
// which are the export. If there would be no export, it returns all the files as the export.
func (list savedWorkbooks) splitFiles(files []string) (export, workbooks []string) {
	if len(files) == 1 {
		return files, nil
	}
	for _, path := range files {
		_, isListed := list.find(path)
		if isListed || planSheetIn(path) != nil {
			workbooks = append(workbooks, path)
		} else {
			export = append(export, path)
		}
	}
	if export == nil {
		return files, nil
	}
	return export, workbooks
}
