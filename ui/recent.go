package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app/store"
)

// pathSeparator joins the paths of files that were opened together into one entry of the recent list.
const pathSeparator = "\n"

// recentFiles returns the recent entries, each with the paths that were opened together.
func recentFiles(prefs fyne.Preferences) (recent [][]string) {
	for _, entry := range prefs.StringList(recentKey) {
		recent = append(recent, strings.Split(entry, pathSeparator))
	}
	return recent
}

func addRecent(prefs fyne.Preferences, paths ...string) {
	prefs.SetStringList(recentKey, store.AddRecentFile(prefs.StringList(recentKey), strings.Join(paths, pathSeparator)))
}
