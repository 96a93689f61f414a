package store

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// A stamp is the paths, sizes and modification times of some files, as text. Two stamps differ if a file has changed.
// The stamp is empty while a file is missing, as it is in the middle of a save by Excel.
type stamp string

// stampOf returns the present stamp of some files, and the latest of their modification times. A folder stands for the CSV and
// TSV files in it. If a file is missing or cannot be examined, the stamp is empty.
func stampOf(files []string) (_ stamp, newest time.Time) {
	var all strings.Builder
	for _, file := range files {
		paths := []string{file}
		if IsFolder(file) {
			paths = textTablesIn(file)
		}
		for _, path := range paths {
			info, err := os.Stat(path)
			if err != nil {
				return "", newest
			}
			fmt.Fprintln(&all, path, info.Size(), info.ModTime().UnixNano())
			if info.ModTime().After(newest) {
				newest = info.ModTime()
			}
		}
	}
	return stamp(all.String()), newest
}

// stampIfUnchangedSince returns the stamp of files whose reading began at the given time. If one was modified during the
// reading, it returns the empty stamp, so that the next check sees a change. A modification time in the future comes from a
// wrong clock, and does not count.
func stampIfUnchangedSince(files []string, began time.Time) stamp {
	current, newest := stampOf(files)
	if newest.Before(began) || newest.After(time.Now()) {
		return current
	}
	return ""
}

// textTablesIn returns the paths of the CSV and TSV files in a folder, or nil if the folder cannot be read.
func textTablesIn(folder string) (paths []string) {
	entries, _ := ListFolder(folder, ".csv", ".tsv")
	for _, e := range entries {
		if !e.Folder {
			paths = append(paths, filepath.Join(folder, e.Name))
		}
	}
	return paths
}
