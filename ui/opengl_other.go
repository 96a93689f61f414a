//go:build !windows

package ui

import (
	"fmt"
	"net/url"
	"os"

	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
)

// alert opens the notice in the user's text viewer, since a program started from the desktop has no terminal.
func alert(a fyne.App, notice i18n.Phrase) {
	file, err := os.CreateTemp("", "prazo-*.txt")
	if err != nil {
		return
	}
	fmt.Fprintln(file, notice)
	if file.Close() == nil {
		_ = a.OpenURL(&url.URL{Scheme: "file", Path: file.Name()}) // there is no other way left to tell
	}
}
