package store

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/store/safefile"
	"prazo/internal/importers/mapping"
)

// exportKeys tell an export again: by its headings, or by its place, since it is often written over yesterday's.
type exportKeys []string

// exportKeysOf takes nil for the mapping of files in Prazo's own layout, whose headings any plant may have.
func exportKeysOf(files []string, m *mapping.Mapping) exportKeys {
	all := exportKeys{shortHash([]byte(strings.Join(files, "\n")))}
	if m != nil {
		all = append(all, shortHash(m.Signature()))
	}
	return all
}

func shortHash(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:8])
}

func (s exportKeys) overlap(others exportKeys) bool {
	return slices.ContainsFunc(s, func(sign string) bool { return slices.Contains(others, sign) })
}

// withOlder adds the latest of some older ones.
func (s exportKeys) withOlder(older exportKeys) exportKeys {
	const most = 40
	all := append(s, slices.DeleteFunc(slices.Clone(older), func(sign string) bool { return slices.Contains(s, sign) })...)
	return all[:min(len(all), most)]
}

// A savedWorkbook is what is remembered of a workbook that Save wrote.
type savedWorkbook struct {
	Path       string     `json:"path"`
	Stamp      stamp      `json:"stamp"`            // while the file has it, saving over it loses nothing
	ExportKeys exportKeys `json:"fed_by,omitempty"` // of the exports that go into it
}

// savedWorkbooks has the latest first.
type savedWorkbooks []savedWorkbook

const workbookListFile, maxListedWorkbooks = "workbooks.list", 100

// readWorkbookList is empty if the list cannot be read, which just means that the user is asked more.
func readWorkbookList(folder string) (books savedWorkbooks) {
	if data, err := os.ReadFile(filepath.Join(folder, workbookListFile)); folder == "" || err != nil || json.Unmarshal(data, &books) != nil {
		return nil
	}
	return books
}

// addToWorkbookList may fail as harmlessly.
func addToWorkbookList(folder string, b savedWorkbook) {
	if folder == "" || os.MkdirAll(folder, 0o700) != nil {
		return
	}
	others := slices.DeleteFunc(readWorkbookList(folder), func(other savedWorkbook) bool { return other.Path == b.Path })
	books := append(savedWorkbooks{b}, others[:min(len(others), maxListedWorkbooks-1)]...)
	_ = safefile.Write(filepath.Join(folder, workbookListFile), func(w io.Writer) error { return json.NewEncoder(w).Encode(books) })
}

// find is blank for a file that is not known.
func (books savedWorkbooks) find(files []string) savedWorkbook {
	if i := slices.IndexFunc(books, func(b savedWorkbook) bool { return slices.Equal(files, []string{b.Path}) }); i >= 0 {
		return books[i]
	}
	return savedWorkbook{}
}

// updatedFrom lists the last few workbooks that such an export has gone into, among those that still exist.
func (books savedWorkbooks) updatedFrom(export exportKeys) (paths []string) {
	const most = 3
	for _, b := range books {
		if len(paths) == most || !export.overlap(b.ExportKeys) {
			continue
		}
		if _, err := os.Stat(b.Path); err == nil {
			paths = append(paths, b.Path)
		}
	}
	return paths
}

// splitFiles takes the workbooks that Prazo saved out of files that were given together, unless that leaves nothing.
func (books savedWorkbooks) splitFiles(files []string) (export, lasting []string) {
	for _, path := range files {
		if len(files) > 1 && (books.find([]string{path}).Path != "" || planSheetIn(path) != nil) {
			lasting = append(lasting, path)
		} else {
			export = append(export, path)
		}
	}
	if export == nil {
		return files, nil
	}
	return export, lasting
}
