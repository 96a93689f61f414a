// Package filepicker asks which file to open, or where to save one.
package filepicker

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"

	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/ui/dialogs"
)

// folderKey is the preference that holds the last folder.
const folderKey = "folder"

// A Picker asks for a path, and never touches the file. Fyne's own save dialog empties it,
// and its open dialog takes either files or folders but not both.
type Picker struct {
	Dialogs     *dialogs.Stack
	Preferences fyne.Preferences
	Post        func(func())
	Replacing   func() func(path string) i18n.Phrase // makes the question to ask before a file is overwritten
}

// Open asks for a file that may hold tables, or a folder.
func (p *Picker) Open(title i18n.Phrase, chosen func(path string)) {
	b := &browser{Picker: p, extensions: importers.Extensions(), chosen: chosen}
	b.show(title, i18n.Say("Open").Sense("verb"), p.lastFolder(), "")
}

// Save asks before it returns the path of a file that exists.
func (p *Picker) Save(title i18n.Phrase, suggestion string, extensions []string, chosen func(path string)) {
	folder, name := filepath.Split(suggestion)
	if folder == "" {
		folder = p.lastFolder()
	}
	b := &browser{Picker: p, saving: true, extensions: extensions, chosen: chosen}
	b.show(title, i18n.Say("Save"), filepath.Clean(folder), name)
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
