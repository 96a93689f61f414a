package ui

import (
	"bytes"
	"fmt"
	"log"
	"net/url"
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"

	"prazo/internal/core/say"
)

// explainMissingOpenGL listens to the log, which is all that Fyne writes to before it quits for want of OpenGL.
func explainMissingOpenGL(a fyne.App) { log.SetOutput(logWatcher{a}) }

type logWatcher struct{ app fyne.App }

func (l logWatcher) Write(line []byte) (int, error) {
	if bytes.Contains(line, []byte("window creation error")) {
		l.explain()
	}
	return os.Stderr.Write(line)
}

// explain also opens the notice as a text file, since a desktop program may have no console.
func (l logWatcher) explain() {
	notice := say.That("Prazo cannot open its window: it needs OpenGL 2.1, which remote desktops and virtual machines often lack. Update the graphics driver, or plan without a window: prazo-cli solve FILE -o plan.xlsx")
	fmt.Fprintln(os.Stderr, notice)
	file, err := os.CreateTemp("", "prazo-*.txt")
	if err != nil {
		return
	}
	fmt.Fprintln(file, notice)
	if file.Close() == nil {
		_ = l.app.OpenURL(&url.URL{Scheme: "file", Path: filepath.ToSlash(file.Name())}) // there is no other way left to tell
	}
}
