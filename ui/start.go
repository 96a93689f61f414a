package ui

import (
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

const startColumn = 500

// startScreen has the user's own files on the left, and the examples on the right.
func (w *Window) startScreen() fyne.CanvasObject {
	logo := canvas.NewImageFromResource(icon)
	logo.FillMode = canvas.ImageFillContain
	logo.SetMinSize(fyne.NewSquareSize(60))
	header := look.Row(14, logo, look.Column(0, look.NewText(i18n.Name("Prazo"), look.Banner, look.Ink),
		look.NewText(i18n.Say("From your spreadsheet to a production plan, in seconds."), look.Body, look.Muted).Whole()), layout.NewSpacer())
	if p := w.session.Project; p != nil {
		back := i18n.Say("Back to {1}", i18n.Name(look.Measure.Shorten(p.Title, look.Strong, 260)))
		header.Add(container.NewCenter(widget.NewButtonWithIcon(back.String(), theme.NavigateBackIcon(), w.showDesk)))
	}
	header.Add(container.NewCenter(quietButton(theme.ColorPaletteIcon(), w.switchTheme)))
	columns := look.Row(28, look.AtLeast(startColumn-60, 0, look.Column(6, w.dropZone(), w.recentFiles())), look.AtLeast(startColumn, 0, w.exampleCards()))
	page := container.NewVScroll(container.NewCenter(look.Pad(16, 8, look.Column(20, header, columns))))
	return container.NewBorder(nil, look.Pad(12, 4, w.startStatus), nil, nil, page)
}

func sectionTitle(title i18n.Phrase) fyne.CanvasObject {
	return look.Pad(2, 4, look.NewText(title, look.Title, look.Ink))
}

func (w *Window) dropZone() fyne.CanvasObject {
	title := look.NewText(i18n.Say("Drop your files here"), look.Figure, look.Ink)
	advice := look.NewText(i18n.Say("Excel or CSV, in your own layout or in the template’s"), look.Caption, look.Muted)
	title.Align, advice.Align = fyne.TextAlignCenter, fyne.TextAlignCenter
	open := &widget.Button{Text: i18n.Say("Open…").String(), Icon: theme.FolderOpenIcon(), Importance: widget.HighImportance, OnTapped: w.browse}
	template := widget.NewButtonWithIcon(i18n.Say("Blank template…").String(), theme.DocumentCreateIcon(), w.saveTemplate)
	buttons := container.NewCenter(look.Row(8, look.AtLeast(120, 38, open), template))
	return look.Column(6, sectionTitle(i18n.Say("Your plant")), look.NewPanel(look.Pad(16, 32, look.Column(18, look.Column(4, title, advice), buttons))))
}

func (w *Window) recentFiles() fyne.CanvasObject {
	list := look.Column(4, sectionTitle(i18n.Say("Recent files")))
	for _, entry := range w.app.Preferences().StringList(recentKey) {
		paths := strings.Split(entry, together)
		list.Add(look.NewCard(look.Pad(12, 5, look.Column(0,
			look.NewText(fileNames(paths), look.Strong, look.Ink),
			look.NewText(i18n.Name(filepath.Dir(paths[0])), look.Caption, look.Muted))), func() { w.Open(paths...) }))
	}
	if len(list.Objects) == 1 {
		list.Add(look.Pad(2, 0, look.NewText(i18n.Say("The files that you open will be listed here."), look.Body, look.Muted)))
	}
	return list
}

func fileNames(paths []string) (names i18n.List) {
	for _, path := range paths {
		names = append(names, i18n.Name(filepath.Base(path)))
	}
	return names
}

func (w *Window) exampleCards() fyne.CanvasObject {
	list := look.Column(6, sectionTitle(i18n.Say("Or try an example")))
	for _, e := range examples.All() {
		title := container.NewBorder(nil, nil, nil, look.NewText(e.Shape.Name(), look.Caption, look.Accent).Whole(), look.NewText(e.Title, look.Title, look.Ink))
		summary := look.Wrapped(e.Summary, look.Body, look.Muted, startColumn-40)
		list.Add(look.NewCard(look.Pad(14, 9, look.Column(3, title, summary)), func() { w.OpenExample(e) }))
	}
	return list
}
