package store

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"
)

// A stamp sums up the sizes and times of files. It is empty while one is missing, as in the middle of Excel's save.
type stamp string

// stampOf takes a folder to stand for its CSV files.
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

func textTablesIn(folder string) (paths []string) {
	entries, _ := ListFolder(folder, ".csv", ".tsv")
	for _, e := range entries {
		if !e.Folder {
			paths = append(paths, filepath.Join(folder, e.Name))
		}
	}
	return paths
}
