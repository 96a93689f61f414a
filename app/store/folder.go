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

// ListFolder has the folders, then the files with one of the extensions. It leaves out what
// is hidden, and Excel's lock files.
func ListFolder(path string, extensions ...string) ([]Entry, error) {
	found, err := os.ReadDir(path)
	return pickableEntries(found, func(name string) bool { return IsFolder(filepath.Join(path, name)) }, extensions), err
}

// pickableEntries asks where an entry leads if it is a link, or irregular, as Go calls a junction on Windows.
func pickableEntries(found []fs.DirEntry, leadsToFolder func(name string) bool, extensions []string) []Entry {
	var folders, files []Entry
	for _, f := range found {
		switch name := f.Name(); {
		case strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$"):
		case f.IsDir() || f.Type()&(fs.ModeSymlink|fs.ModeIrregular) != 0 && leadsToFolder(name):
			folders = append(folders, Entry{name, true})
		case slices.Contains(extensions, strings.ToLower(filepath.Ext(name))):
			files = append(files, Entry{name, false})
		}
	}
	byName := func(a, b Entry) int { return naturalsort.Compare(a.Name, b.Name) }
	slices.SortFunc(folders, byName)
	slices.SortFunc(files, byName)
	return append(folders, files...)
}

// OtherCSVFiles counts those beside a CSV file. It is zero for any other file.
func OtherCSVFiles(path string) (count int) {
	if !strings.EqualFold(filepath.Ext(path), ".csv") {
		return 0
	}
	entries, _ := ListFolder(filepath.Dir(path), ".csv") // opening the file will say what is wrong
	for _, e := range entries {
		if !e.Folder && !strings.EqualFold(e.Name, filepath.Base(path)) {
			count++
		}
	}
	return count
}

// IsFolder follows links.
func IsFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// SavePath adds the first extension to a path that has none of them, and tells whether that file exists.
func SavePath(path string, extensions ...string) (full string, exists bool) {
	if !slices.Contains(extensions, strings.ToLower(filepath.Ext(path))) {
		path += extensions[0]
	}
	_, err := os.Lstat(path)
	return path, err == nil
}

const maxRecentFiles = 5

// Remember puts a path at the head of the recent files.
func Remember(recent []string, path string) []string {
	others := slices.DeleteFunc(slices.Clone(recent), func(p string) bool { return p == path })
	return append([]string{path}, others[:min(len(others), maxRecentFiles-1)]...)
}
