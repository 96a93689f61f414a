package store

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
)

// An Entry is a file or folder that the user can pick.
type Entry struct {
	Name   string
	Folder bool
}

// ListFolder lists a folder for the file picker: first its folders, and then its files with one of the extensions, which are
// given in lower case with their dots. It leaves out hidden entries and Excel's lock files. If it returns an error, it also
// returns the entries that could be read.
func ListFolder(path string, extensions ...string) ([]Entry, error) {
	found, err := os.ReadDir(path)
	leadsToFolder := func(name string) bool { return IsFolder(filepath.Join(path, name)) }
	return pickableEntries(found, leadsToFolder, extensions), err
}

// pickableEntries returns the folders and then the files among a folder's entries, each sorted by name. Hidden entries are left
// out, as are files whose extension is not in extensions, which are in lower case and begin with a dot. leadsToFolder is asked
// only about links and about what Go calls irregular files, which include the junctions of Windows.
func pickableEntries(found []fs.DirEntry, leadsToFolder func(name string) bool, extensions []string) []Entry {
	var folders, files []Entry
	for _, f := range found {
		name := f.Name()
		isHiddenOrLock := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") // Excel keeps a file "~$name" beside an open workbook.
		if isHiddenOrLock {
			continue
		}
		mayBeLink := f.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0
		switch {
		case f.IsDir() || mayBeLink && leadsToFolder(name):
			folders = append(folders, Entry{Name: name, Folder: true})
		case slices.Contains(extensions, strings.ToLower(filepath.Ext(name))):
			files = append(files, Entry{Name: name})
		}
	}
	byName := func(a, b Entry) int { return naturalsort.Compare(a.Name, b.Name) }
	slices.SortFunc(folders, byName)
	slices.SortFunc(files, byName)
	return append(folders, files...)
}

// CountOtherCSVFiles counts the other CSV files in the folder of a CSV file. It returns zero for a file of any other kind.
func CountOtherCSVFiles(path string) (count int) {
	if !strings.EqualFold(filepath.Ext(path), ".csv") {
		return 0
	}
	entries, _ := ListFolder(filepath.Dir(path), ".csv") // Opening the file will report any error.
	for _, e := range entries {
		if !e.Folder && !strings.EqualFold(e.Name, filepath.Base(path)) {
			count++
		}
	}
	return count
}

// IsFolder reports whether path is a folder, or a link to one.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// SavePath completes a path that the user has typed: if it has none of the extensions, it gets the first. There must be at
// least one extension. SavePath also reports whether something exists at the completed path.
func SavePath(path string, extensions ...string) (full string, exists bool) {
	if !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
		path += extensions[0]
	}
	_, err := os.Lstat(path)
	return path, err == nil
}

// maxRecentFiles is the length of the list of recent files.
const maxRecentFiles = 5

// AddRecentFile returns a copy of the list of recent files with path at its head, and without the oldest if it is too long.
func AddRecentFile(recent []string, path string) []string {
	others := slices.DeleteFunc(slices.Clone(recent), func(p string) bool { return p == path })
	return append([]string{path}, others[:min(len(others), maxRecentFiles-1)]...)
}
