// Package start is the first screen: a place to drop files, the recent ones, and the examples.
package start

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/store"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/look"
)

// A Screen has the user's own files on the left, and the examples on the right.
type Screen struct {
	Icon     fyne.Resource
	Status   fyne.CanvasObject
	Recent   [][]string    // each entry has the paths of files that were opened together
	OpenData *project.Data // the project that is open behind this screen, or nil

	Open                                    func(paths ...string)
	OpenExample                             func(examples.Example)
	Browse, SaveTemplate, Back, SwitchTheme func()
}

const columnWidth = 500

// Content lays the screen out.
func (s Screen) Content() fyne.CanvasObject {
	logo := canvas.NewImageFromResource(s.Icon)
	logo.FillMode = canvas.ImageFillContain
	logo.SetMinSize(fyne.NewSquareSize(60))
	header := look.Row(14, logo, look.Column(0, look.NewText(i18n.Name("Prazo"), look.Banner, look.Ink),
		look.NewText(i18n.Say("From your spreadsheet to a production plan, in seconds."), look.Body, look.Muted).FullWidth()), layout.NewSpacer())
	if p := s.OpenData; p != nil {
		back := i18n.Say("Back to {1}", i18n.Name(look.Measure.Shorten(p.Title, look.Strong, 260)))
		header.Add(container.NewCenter(widget.NewButtonWithIcon(back.String(), theme.NavigateBackIcon(), s.Back)))
	}
	header.Add(container.NewCenter(look.QuietButton(theme.ColorPaletteIcon(), s.SwitchTheme)))
	columns := look.Row(28, look.AtLeast(columnWidth-60, 0, look.Column(6, s.dropZone(), s.recentFiles())),
		look.AtLeast(columnWidth, 0, s.exampleCards()))
	page := container.NewVScroll(container.NewCenter(look.Pad(16, 8, look.Column(20, header, columns))))
	return container.NewBorder(nil, look.Pad(12, 4, s.Status), nil, nil, page)
}

func sectionTitle(title i18n.Phrase) fyne.CanvasObject {
	return look.Pad(2, 4, look.NewText(title, look.Title, look.Ink))
}

// dropZone returns the panel that invites the user to drop or open files, or to start from the template.
func (s Screen) dropZone() fyne.CanvasObject {
	title := look.NewText(i18n.Say("Drop your files here"), look.Figure, look.Ink)
	advice := look.NewText(i18n.Say("Excel or CSV, in your own layout or in the template’s"), look.Caption, look.Muted)
	title.Align = fyne.TextAlignCenter
	advice.Align = fyne.TextAlignCenter
	open := &widget.Button{
		Text:       i18n.Say("Open…").String(),
		Icon:       theme.FolderOpenIcon(),
		Importance: widget.HighImportance,
		OnTapped:   s.Browse,
	}
	template := widget.NewButtonWithIcon(i18n.Say("Blank template…").String(), theme.DocumentCreateIcon(), s.SaveTemplate)
	buttons := container.NewCenter(look.Row(8, look.AtLeast(120, 38, open), template))
	return look.Column(6, sectionTitle(i18n.Say("Your plant")),
		look.NewPanel(look.Pad(16, 32, look.Column(18, look.Column(4, title, advice), buttons))))
}

// recentFiles returns a card for each recent entry.
func (s Screen) recentFiles() fyne.CanvasObject {
	list := look.Column(4, sectionTitle(i18n.Say("Recent files")))
	for _, paths := range s.Recent {
		list.Add(look.NewCard(look.Pad(12, 5, look.Column(0,
			look.NewText(store.BaseNames(paths), look.Strong, look.Ink),
			look.NewText(i18n.Name(filepath.Dir(paths[0])), look.Caption, look.Muted))), func() { s.Open(paths...) }))
	}
	if len(s.Recent) == 0 {
		list.Add(look.Pad(2, 0, look.NewText(i18n.Say("The files that you open will be listed here."), look.Body, look.Muted)))
	}
	return list
}

// exampleCards returns a card for each example plant.
func (s Screen) exampleCards() fyne.CanvasObject {
	list := look.Column(6, sectionTitle(i18n.Say("Or try an example")))
	for _, e := range examples.All() {
		title := container.NewBorder(nil, nil, nil, look.NewText(e.Shape.Name(), look.Caption, look.Accent).FullWidth(),
			look.NewText(e.Title, look.Title, look.Ink))
		summary := look.Wrapped(e.Summary, look.Body, look.Muted, columnWidth-40)
		list.Add(look.NewCard(look.Pad(14, 6, look.Column(3, title, summary)), func() { s.OpenExample(e) }))
	}
	return list
}
