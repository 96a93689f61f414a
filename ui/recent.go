package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app/store"
)

// pathSeparator joins the files that are one recent entry.
const pathSeparator = "\n"

func recentFiles(prefs fyne.Preferences) (recent [][]string) {
	for _, entry := range prefs.StringList(recentKey) {
		recent = append(recent, strings.Split(entry, pathSeparator))
	}
	return recent
}

func addRecent(prefs fyne.Preferences, paths ...string) {
	prefs.SetStringList(recentKey, store.Remember(prefs.StringList(recentKey), strings.Join(paths, pathSeparator)))
}
