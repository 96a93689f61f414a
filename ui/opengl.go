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

// explainFailureToOpen listens to the log: without OpenGL or a display, Fyne writes only there, then hangs or panics.
func explainFailureToOpen(a fyne.App) { log.SetOutput(logWatcher{a, log.Writer()}) }

// noOpenGL leaves out the errors that can come once the window is open, and may have work in it.
var noOpenGL = regexp.MustCompile(`window creation error|PlatformError: WGL: .*(pixel format|dummy context)`)

type logWatcher struct {
	app  fyne.App
	rest io.Writer
}

func (l logWatcher) Write(line []byte) (int, error) {
	var notice i18n.Phrase
	switch text := string(line); {
	case noOpenGL.MatchString(text):
		notice = i18n.Say("Prazo cannot open its window: it needs OpenGL 2.1, which remote desktops and virtual machines often lack. Update the graphics driver, or plan without a window: prazo-cli solve FILE -o plan.xlsx")
		alert(l.app, notice)
	case strings.Contains(text, "DISPLAY environment variable is missing") || strings.Contains(text, "Failed to open display"):
		notice = i18n.Say("Prazo cannot open its window: there is no display. Plan without one: prazo-cli solve FILE -o plan.xlsx")
	default:
		return l.rest.Write(line)
	}
	fmt.Fprintln(os.Stderr, notice)
	os.Exit(1)
	return 0, nil
}
