package ui

import (
	"fyne.io/fyne/v2"
	"golang.org/x/sys/windows"

	"prazo/internal/core/i18n"
)

// alert uses the system's message box, which needs no OpenGL. Prazo.exe has no console to write to.
func alert(_ fyne.App, notice i18n.Phrase) {
	text := windows.StringToUTF16Ptr(notice.String())
	title := windows.StringToUTF16Ptr("Prazo")
	_, _ = windows.MessageBox(0, text, title, windows.MB_ICONERROR|windows.MB_SETFOREGROUND) // there is no other way left to tell
}
