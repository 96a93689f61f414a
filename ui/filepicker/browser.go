package filepicker

import (
	"path/filepath"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A browser is Prazo's own file dialog, for one request.
type browser struct {
	request

	dialog                         *dialog.CustomDialog
	location, name                 *look.Entry // the fields for the folder and for the file's name
	list                           *look.List
	hint                           *look.Text
	folder                         string
	entries                        []store.Entry
	folderClickedAt, fileClickedAt time.Time // when a folder, and a file, was last clicked, to detect double clicks
}

// browse opens Prazo's own dialog on a folder, with a name filled in.
func (r request) browse(folder, name string) {
	b := &browser{request: r}
	verb := i18n.Say("Open").Sense("verb")
	if b.saving {
		verb = i18n.Say("Save")
	}
	b.location = look.NewEntry("")
	b.name = look.NewEntry(name)
	b.hint = look.NewBlankText(look.Caption, look.Muted)
	b.location.OnSubmitted = b.openFolder
	b.name.OnSubmitted = func(string) { b.accept() }
	b.list = look.Extended(&look.List{List: widget.List{
		Length: func() int { return len(b.entries) },
		CreateItem: func() fyne.CanvasObject {
			return container.NewBorder(nil, nil, widget.NewIcon(nil), nil, look.NewCell())
		},
		UpdateItem: b.fillEntry, OnSelected: b.onEntryClicked, HideSeparators: true,
	}})
	b.name.OnChanged = func(string) { b.list.Refresh() } // the row with the typed name is highlighted
	places := look.Row(0, look.QuietButton(theme.HomeIcon(), func() { b.openFolder(homeFolder()) }),
		look.QuietButton(theme.MoveUpIcon(), func() { b.openFolder(filepath.Dir(b.folder)) }))
	naming := container.NewBorder(nil, nil, look.NewText(i18n.Say("Name"), look.Body, look.Muted).FullWidth(), nil, b.name)
	b.dialog = dialog.NewCustomWithoutButtons(b.title.String(), container.NewBorder(
		container.NewBorder(nil, nil, places, nil, b.location), look.Column(6, naming,
			b.hint), nil, nil, look.NewPanel(look.Pad(6, 4, b.list))), b.Dialogs.Window)
	b.dialog.SetButtons([]fyne.CanvasObject{
		look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, b.dialog.Hide),
		look.NewButton(verb, widget.HighImportance, b.accept),
	})
	b.dialog.Resize(fyne.NewSize(680, 520))
	b.Dialogs.Show(b.dialog)
	b.Dialogs.Window.Canvas().Focus(b.name)
	b.name.TypedShortcut(&fyne.ShortcutSelectAll{})
	b.openFolder(folder)
}

// fillEntry fills a row of the list with entry i, and highlights it if its name is in the name field.
func (b *browser) fillEntry(i int, row fyne.CanvasObject) {
	parts := row.(*fyne.Container).Objects // the name's cell and then the icon, as NewBorder orders them
	picture := theme.FileIcon()
	if b.entries[i].Folder {
		picture = theme.NewPrimaryThemedResource(theme.FolderIcon())
	}
	var style look.Style
	if b.entries[i].Name == b.name.Text {
		style.Fill = theme.ColorNameSelection
	}
	look.FillCell(parts[0], i18n.Name(b.entries[i].Name), style)
	parts[1].(*widget.Icon).SetResource(picture)
}

// openFolder goes to a folder. The listing is read in the background, because the folder may be on a slow network. When saving,
// the typed name is kept. When opening it is cleared, since it named a file of the old folder.
func (b *browser) openFolder(folder string) {
	b.folder, b.entries = folder, nil
	b.location.SetText(folder)
	b.list.ScrollToOffset(0)
	b.list.Refresh()
	if !b.saving {
		b.name.SetText("")
	}
	var entries []store.Entry
	var err error
	b.Worker.Go(func() { entries, err = store.ListFolder(folder, b.extensions...) }, func() {
		if folder == b.folder { // the user has not gone on to another folder meanwhile
			b.entries = entries
			b.list.Refresh()
			b.showHint(err)
		}
	})
}

// showHint says why the folder could not be listed, or else how to use the dialog.
func (b *browser) showHint(err error) {
	switch {
	case err != nil:
		b.hint.Set(i18n.Say("This folder cannot be read: {1}", i18n.Cause(err)), look.Alarm)
	case b.saving:
		b.hint.Set(i18n.Say("Pick a folder and type a name, or type a whole path."), look.Muted)
	default:
		b.hint.Set(i18n.Say("For a folder of CSV files, go into it and press Open."), look.Muted)
	}
}

// onEntryClicked opens a folder, or puts a file's name in the name field. A double click accepts the file. No row stays
// selected, because Fyne's list would not report a second click on it.
func (b *browser) onEntryClicked(i int) {
	const doubleClick = 400 * time.Millisecond
	b.list.UnselectAll()
	e := b.entries[i]
	switch {
	case time.Since(b.folderClickedAt) < doubleClick: // the second click was meant for the folder, not for what is now in its place
	case e.Folder:
		b.folderClickedAt = time.Now()
		b.openFolder(filepath.Join(b.folder, e.Name))
	case e.Name == b.name.Text && time.Since(b.fileClickedAt) < doubleClick:
		b.accept()
	default:
		b.fileClickedAt = time.Now()
		b.name.SetText(e.Name)
	}
}

// accept ends the dialog with the typed path. For saving it first checks the path in the background: it opens a folder, refuses
// a name that cannot be written, and asks before replacing a file. For opening, a blank name gives the folder itself.
func (b *browser) accept() {
	path := b.name.Text
	if !filepath.IsAbs(path) {
		path = filepath.Join(b.location.Text, path)
	}
	if !b.saving {
		b.finish(path)
		return
	}
	targetOf := b.targetChecker()
	var isFolder bool
	var t target
	b.Worker.Go(func() {
		isFolder = store.IsFolder(path)
		t = targetOf(path)
	}, func() {
		switch {
		case isFolder:
			b.openFolder(path)
		case t.writeError != nil: // the picker stays, for another name
			b.Dialogs.Inform(t.sayWriteError())
		case t.exists:
			b.askToReplace(t, b.finish)
		default:
			b.finish(t.path)
		}
	})
}

func (b *browser) finish(path string) {
	b.dialog.Hide()
	b.request.finish(path)
}
