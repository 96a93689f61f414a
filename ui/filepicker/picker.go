// Package filepicker asks which file to open, or where to save one.
package filepicker

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/background"
	"prazo/internal/app/store"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filepicker/native"
)

// folderKey is the preference that holds the last folder.
const folderKey = "folder"

// A Picker asks for a path, and never touches the file. It uses the system's dialog, and Prazo's own where there is none or that
// one fails. Fyne's dialogs are not used: its save dialog empties the file, and its open dialog takes files or folders but not
// both.
type Picker struct {
	Dialogs     *dialogs.Stack
	Preferences fyne.Preferences
	Worker      *background.Worker
	// OverwriteWarner returns a function, safe on any goroutine, that says what saving over a path would replace.
	OverwriteWarner func() func(path string) store.OverwriteWarning
	System          native.Dialog // may be nil

	waiting bool // the system's dialog is open
}

// A request is one question for a path, to open or to save.
type request struct {
	*Picker
	title      i18n.Phrase
	saving     bool
	extensions []string
	chosen     func(path string)
}

// Open asks for a file that may hold tables, or for a folder, and calls chosen unless the user cancels.
func (p *Picker) Open(title i18n.Phrase, chosen func(path string)) {
	request{Picker: p, title: title, saving: false, extensions: importers.Extensions(), chosen: chosen}.ask(p.lastFolder(), "")
}

// Save asks where to save, starting from a suggested path, and calls chosen unless the user cancels. It asks for confirmation
// before it passes on the path of a file that exists.
func (p *Picker) Save(title i18n.Phrase, suggestion string, extensions []string, chosen func(path string)) {
	folder, name := filepath.Split(suggestion)
	if folder == "" {
		folder = p.lastFolder()
	}
	request{Picker: p, title: title, saving: true, extensions: extensions, chosen: chosen}.ask(filepath.Clean(folder), name)
}

// ask opens the system's dialog, or else Prazo's own. It does nothing while the system's dialog is already open.
func (r request) ask(folder, name string) {
	switch {
	case r.System == nil:
		r.browse(folder, name)
	case !r.waiting:
		r.askSystem(folder, name)
	}
}

// finish remembers the folder for next time, and passes the path on.
func (r request) finish(path string) {
	r.Preferences.SetString(folderKey, filepath.Dir(path))
	r.chosen(path)
}

// A target describes the file that saving under a name would write.
type target struct {
	path       string // with its extension
	exists     bool
	writeError error // why the file cannot be written, or nil
	store.OverwriteWarning
}

// targetChecker returns a function that inspects a path on the disk. That function is for a background goroutine to call.
func (r request) targetChecker() func(path string) target {
	warningFor := r.OverwriteWarner() // is called here, because it reads the open project
	return func(path string) target {
		full, exists := store.SavePath(path, r.extensions...)
		return target{path: full, exists: exists, writeError: safefile.Check(full), OverwriteWarning: warningFor(full)}
	}
}

func (t target) sayWriteError() (title i18n.Phrase, reason i18n.Value) {
	return i18n.Say("Cannot write {1}", i18n.Name(filepath.Base(t.path))), i18n.Cause(t.writeError)
}

func (p *Picker) askToReplace(t target, replace func(path string)) {
	p.Dialogs.Ask(i18n.Say("Replace the file?"), t.Question,
		dialogs.NewAnswer(i18n.Say("Replace"), widget.DangerImportance, func() { replace(t.path) }))
}

func (p *Picker) lastFolder() string {
	return p.Preferences.StringWithFallback(folderKey, homeFolder())
}

func homeFolder() string {
	if home, err := os.UserHomeDir(); err == nil {
		return home
	}
	return string(filepath.Separator)
}
