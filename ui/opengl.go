package ui

import (
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
)

// explainFailureToOpen watches the log for signs that the window cannot open. Without OpenGL or a display, Fyne only logs an
// error, and then hangs or panics.
func explainFailureToOpen(a fyne.App) { log.SetOutput(logWatcher{app: a, next: log.Writer()}) }

// noOpenGL matches the errors of a window that never opened. It must not match later errors, because ending the program then
// could lose work.
var noOpenGL = regexp.MustCompile(`window creation error|PlatformError: WGL: .*(pixel format|dummy context)`)

// A logWatcher passes the log on to next. At a line which shows that the window cannot open, it tells the user and ends the
// program.
type logWatcher struct {
	app  fyne.App
	next io.Writer
}

// Write gets one entry of the log, and passes it on to the next writer. If the entry shows that the window cannot open, Write
// tells the user why instead, and exits the program.
func (l logWatcher) Write(line []byte) (int, error) {
	var notice i18n.Phrase
	text := string(line)
	switch {
	case noOpenGL.MatchString(text):
		notice = i18n.Say("Prazo cannot open its window: it needs OpenGL 2.1, which remote desktops and virtual machines often lack. Update the graphics driver, or plan without a window: prazo-cli solve FILE -o plan.xlsx")
		alert(l.app, notice)
	case strings.Contains(text, "DISPLAY environment variable is missing") || strings.Contains(text, "Failed to open display"):
		notice = i18n.Say("Prazo cannot open its window: there is no display. Plan without one: prazo-cli solve FILE -o plan.xlsx")
	default:
		return l.next.Write(line)
	}
	fmt.Fprintln(os.Stderr, notice)
	os.Exit(1)
	return 0, nil
}
