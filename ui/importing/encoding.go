package importing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// encodingQuestion asks which encoding a file has. Each encoding's card shows names from the file as that encoding reads them.
func (s *Screen) encodingQuestion(q *sheet.Question, width float32) fyne.CanvasObject {
	cards := look.Column(3, look.Wrapped(q.Ask, look.Strong, look.Ink, width))
	for _, choice := range q.Choices {
		lines := look.Column(0, look.Wrapped(choice.Label, look.Strong, look.Accent, width-16),
			look.NewText(encodingTitle(choice.Value), look.Caption, look.Muted))
		cards.Add(look.NewCard(look.Pad(8, 4, lines), func() { s.readAs(choice.Value) }))
	}
	panel := look.NewPanel(look.Pad(10, 8, cards))
	panel.Edge = look.Accent
	return panel
}

// showEncoding adds a list of all the encodings to the formats, if some file is not Unicode. It appends, so it must follow
// showFormats, which rebuilds the formats.
func (s *Screen) showEncoding() {
	if !slices.ContainsFunc(s.Draft.Pages, func(p *mapping.Page) bool { return p.Reading.Encoding != "" }) {
		return
	}
	names := []string{""} // the empty name stands for Automatic
	current := s.Draft.Mapping.Encoding
	for _, e := range sheet.Encodings() {
		names = append(names, e.Name)
	}
	list := &widget.Select{Selected: encodingTitle(current).String()}
	for _, name := range names {
		list.Options = append(list.Options, encodingTitle(name).String())
	}
	list.OnChanged = func(string) {
		if chosen := names[list.SelectedIndex()]; chosen != current {
			s.readAs(chosen)
		}
	}
	s.formats.Add(captioned(i18n.Say("Encoding"), look.Ink, list))
	s.Content.Refresh()
}

// encodingTitle words an encoding's name. The empty name means that the encoding is detected.
func encodingTitle(name string) i18n.Phrase {
	if e, err := sheet.EncodingNamed(name); err == nil {
		return i18n.Say("{1} ({2})", e.Title, i18n.Name(e.Name))
	}
	return i18n.Say("Automatic")
}

// readAs reads the files again in another encoding.
func (s *Screen) readAs(encoding string) {
	s.parts.Redraft(s.Draft.Paths, s.Draft.Mapping.InEncoding(encoding))
}
