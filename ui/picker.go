package ui

import (
	"os"
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A picker asks for a path, and never touches the file. Fyne's own save dialog empties it,
// and its open dialog takes either files or folders but not both.
type picker struct {
	w          *Window
	saving     bool
	extensions []string
	chosen     func(path string)

	dialog          *dialog.CustomDialog
	location, name  *look.Entry
	list            *look.List
	hint            *look.Text
	folder          string
	entries         []app.Entry
	entered, picked time.Time // when a folder, and a file, was last clicked
}

func (w *Window) pickToOpen(chosen func(path string)) {
	p := &picker{w: w, extensions: []string{".xlsx", ".csv"}, chosen: chosen}
	p.show(i18n.Say("Open a workbook"), i18n.Say("Open").Sense("verb"), w.lastFolder(), "")
}

// pickToSave asks before it returns the path of a file that exists.
func (w *Window) pickToSave(title i18n.Phrase, suggestion string, extensions []string, chosen func(path string)) {
	folder, name := filepath.Split(suggestion)
	if folder == "" {
		folder = w.lastFolder()
	}
	p := &picker{w: w, saving: true, extensions: extensions, chosen: chosen}
	p.show(title, i18n.Say("Save"), filepath.Clean(folder), name)
}

func (w *Window) lastFolder() string {
	return w.app.Preferences().StringWithFallback(folderKey, homeFolder())
}

func homeFolder() string {
	if home, err := os.UserHomeDir(); err == nil {
		return home
	}
	return string(filepath.Separator)
}

func (p *picker) show(title, verb i18n.Phrase, folder, name string) {
	p.location, p.name, p.hint = look.NewEntry(""), look.NewEntry(name), look.NewText(i18n.Name(""), look.Caption, look.Muted)
	p.location.OnSubmitted = p.enter
	p.name.OnSubmitted = func(string) { p.accept() }
	p.list = look.Extended(&look.List{List: widget.List{
		Length: func() int { return len(p.entries) },
		CreateItem: func() fyne.CanvasObject {
			return container.NewBorder(nil, nil, widget.NewIcon(nil), nil, look.NewCell())
		},
		UpdateItem: p.fillEntry, OnSelected: p.pick, HideSeparators: true,
	}})
	p.name.OnChanged = func(string) { p.list.Refresh() }
	places := look.Row(0, quietButton(theme.HomeIcon(), func() { p.enter(homeFolder()) }),
		quietButton(theme.MoveUpIcon(), func() { p.enter(filepath.Dir(p.folder)) }))
	naming := container.NewBorder(nil, nil, look.NewText(i18n.Say("Name"), look.Body, look.Muted).Whole(), nil, p.name)
	p.dialog = dialog.NewCustomWithoutButtons(title.String(), container.NewBorder(
		container.NewBorder(nil, nil, places, nil, p.location), look.Column(6, naming, p.hint), nil, nil, look.NewPanel(look.Pad(6, 4, p.list))), p.w.window)
	p.dialog.SetButtons([]fyne.CanvasObject{
		look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, p.dialog.Hide),
		look.NewButton(verb, widget.HighImportance, p.accept),
	})
	p.dialog.Resize(fyne.NewSize(680, 520))
	p.w.showDialog(p.dialog)
	p.w.window.Canvas().Focus(p.name)
	p.name.TypedShortcut(&fyne.ShortcutSelectAll{})
	p.enter(folder)
}

func (p *picker) fillEntry(i int, row fyne.CanvasObject) {
	parts, picture := row.(*fyne.Container).Objects, theme.FileIcon()
	if p.entries[i].Folder {
		picture = theme.NewPrimaryThemedResource(theme.FolderIcon())
	}
	var style look.Style
	if p.entries[i].Name == p.name.Text {
		style.Fill = theme.ColorNameSelection
	}
	look.Fill(parts[0], i18n.Name(p.entries[i].Name), style)
	parts[1].(*widget.Icon).SetResource(picture)
}

// enter lists a folder in the background, since it may be on a slow network.
func (p *picker) enter(folder string) {
	p.folder, p.entries = folder, nil
	p.location.SetText(folder)
	p.list.ScrollToOffset(0)
	p.list.Refresh()
	if !p.saving {
		p.name.SetText("")
	}
	go func() {
		entries, err := app.ListFolder(folder, p.extensions...)
		p.w.Post(func() {
			if folder == p.folder {
				p.entries = entries
				p.list.Refresh()
				p.advise(err)
			}
		})
	}()
}

func (p *picker) advise(err error) {
	switch {
	case err != nil:
		p.hint.Set(i18n.Say("This folder cannot be read: {1}", i18n.Cause(err)), look.Alarm)
	case p.saving:
		p.hint.Set(i18n.Say("Pick a folder and type a name, or type a whole path."), look.Muted)
	default:
		p.hint.Set(i18n.Say("For a folder of CSV files, go into it and press Open."), look.Muted)
	}
}

// pick leaves no row selected, or the list would not report a second click on it.
func (p *picker) pick(i int) {
	const doubleClick = 400 * time.Millisecond
	p.list.UnselectAll()
	switch e := p.entries[i]; {
	case time.Since(p.entered) < doubleClick: // the second click was meant for the folder, not for what is now in its place
	case e.Folder:
		p.entered = time.Now()
		p.enter(filepath.Join(p.folder, e.Name))
	case e.Name == p.name.Text && time.Since(p.picked) < doubleClick:
		p.accept()
	default:
		p.picked = time.Now()
		p.name.SetText(e.Name)
	}
}

func (p *picker) accept() {
	path := p.name.Text
	if !filepath.IsAbs(path) {
		path = filepath.Join(p.location.Text, path)
	}
	if !p.saving {
		p.finish(path)
		return
	}
	replacing := p.w.session.Replacing()
	go func() {
		folder := app.IsFolder(path)
		full, exists := app.SavePath(path, p.extensions...)
		question := replacing(full)
		p.w.Post(func() {
			switch {
			case folder:
				p.enter(path)
			case exists:
				p.w.ask(i18n.Say("Replace the file?"), question,
					answer{i18n.Say("Replace"), widget.DangerImportance, func() { p.finish(full) }})
			default:
				p.finish(full)
			}
		})
	}()
}

func (p *picker) finish(path string) {
	p.dialog.Hide()
	p.w.app.Preferences().SetString(folderKey, filepath.Dir(path))
	p.chosen(path)
}
