package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app/store"
)

// together joins the files that are one recent entry.
const together = "\n"

func recentFiles(prefs fyne.Preferences) (recent [][]string) {
	for _, entry := range prefs.StringList(recentKey) {
		recent = append(recent, strings.Split(entry, together))
	}
	return recent
}

func remember(prefs fyne.Preferences, paths ...string) {
	prefs.SetStringList(recentKey, store.Remember(prefs.StringList(recentKey), strings.Join(paths, together)))
}
