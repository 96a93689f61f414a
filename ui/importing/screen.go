// Package importing is the screen in which the user says what their own sheets and columns hold.
package importing

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/faults"
	"prazo/internal/ui/filepicker"
	"prazo/internal/ui/look"
)

// Parts are what the screen needs of the session and the window.
type Parts struct {
	Importer *store.Importer
	Dialogs  *dialogs.Stack
	Picker   *filepicker.Picker
	Redraft  func(paths []string, known *mapping.Mapping) // reads the files again, and replaces this screen
	Accept   func(*store.MappingDraft)
	Cancel   func()
}

// A Screen has the list of sheets, the form and preview of one sheet, and the result of reading them all. It takes the place of
// the workspace.
type Screen struct {
	Content fyne.CanvasObject
	Draft   *store.MappingDraft

	parts      Parts
	sheetIndex int  // the index in Draft.Pages of the sheet in the form
	allFields  bool // the form also has the fields that a simple shop does without

	sheets, form, formats *fyne.Container
	preview               *preview
	status                *look.Text
	notes                 *container.Scroll
	start                 *look.Entry
	confirm               *widget.Button
}

// NewScreen returns the screen for a draft, on the first sheet that needs a mapping. It is blank until Refresh is called.
func NewScreen(parts Parts, d *store.MappingDraft) *Screen {
	s := &Screen{
		parts:   parts,
		Draft:   d,
		sheets:  look.Column(4),
		form:    look.Column(8),
		formats: look.Column(6),
		preview: newPreview(),
	}
	// If no sheet needs a mapping, IndexFunc returns -1, and the screen opens on the first sheet.
	s.sheetIndex = max(0, slices.IndexFunc(d.Mapping.Sheets, func(r mapping.Sheet) bool {
		return r.Role != mapping.Unused && r.Role != mapping.WorkbookTable && r.Role != mapping.Linked
	}))
	s.status = look.NewText(i18n.Say("Checking…"), look.Strong, look.Muted)
	s.notes = container.NewVScroll(look.Column(0))
	s.confirm = &widget.Button{
		Text:       i18n.Say("Import").String(),
		Icon:       theme.ConfirmIcon(),
		Importance: widget.HighImportance,
		OnTapped:   func() { parts.Accept(d) },
	}
	s.start = look.NewEntry(edit.ShownDate(d.Mapping.Start))
	s.start.OnChanged = func(text string) {
		d.Mapping.Start = edit.StoredDate(text)
		s.checkMapping()
	}
	s.Content = container.NewBorder(look.Column(0, s.topBar(), widget.NewSeparator()), nil, nil, nil, s.panes())
	return s
}

// topBar returns the title, with the buttons that save the mapping, cancel and import.
func (s *Screen) topBar() fyne.CanvasObject {
	advice := i18n.Say("Check what each column holds. Prazo remembers it for files with the same headings, and never changes yours.")
	title := look.Column(0,
		look.NewText(i18n.Say("Import {1}", store.BaseNames(s.Draft.Paths)), look.Title, look.Ink),
		look.NewText(advice, look.Caption, look.Muted))
	buttons := look.Row(8,
		widget.NewButtonWithIcon(i18n.Say("Save mapping…").String(), theme.DocumentSaveIcon(), s.saveMapping),
		widget.NewButton(i18n.Say("Cancel").String(), s.parts.Cancel),
		look.AtLeast(110, 0, s.confirm))
	return look.NewFlatPanel(look.Paper, look.Pad(14, 6, container.NewBorder(nil, nil, nil, container.NewCenter(buttons), title)))
}

// panes lays out the list of sheets on the left, the form and the preview in the middle, and the formats and notes on the right.
func (s *Screen) panes() fyne.CanvasObject {
	addFile := &widget.Button{
		Text:       i18n.Say("Add a file…").String(),
		Icon:       theme.ContentAddIcon(),
		Importance: widget.LowImportance,
	}
	addFile.OnTapped = func() {
		s.parts.Picker.Open(i18n.Say("Open a workbook"), func(path string) { s.Add(path) })
	}
	left := container.NewBorder(nil, addFile, nil, nil, container.NewVScroll(look.Pad(2, 2, s.sheets)))
	middle := container.NewBorder(look.Column(0, look.Pad(12, 8, s.form), widget.NewSeparator()), nil, nil, nil, s.preview.table)
	aboveNotes := look.Column(0, look.Pad(12, 8, s.formats), widget.NewSeparator(), look.Pad(12, 8, s.status))
	notes := container.NewBorder(aboveNotes, nil, nil, nil, s.notes)
	right := look.Row(0, widget.NewSeparator(), look.AtLeast(faults.PaneWidth, 0, notes))
	panes := look.Sidebar(176, left, container.NewBorder(nil, nil, nil, right, middle))
	return look.Pad(8, 8, look.NewPanel(look.Pad(3, 3, panes)))
}

// Add reads more files into the import.
func (s *Screen) Add(paths ...string) {
	paths = slices.DeleteFunc(paths, func(path string) bool { return slices.Contains(s.Draft.Paths, path) })
	s.parts.Redraft(slices.Concat(s.Draft.Paths, paths), s.Draft.Mapping)
}

// saveMapping asks for a name, and writes the mapping there for use on the command line.
func (s *Screen) saveMapping() {
	s.parts.Picker.Save(i18n.Say("Save the mapping"), s.Draft.MappingPath(), []string{".json"}, func(path string) {
		s.parts.Importer.SaveMapping(s.Draft, path, func() {
			s.parts.Dialogs.Inform(i18n.Say("The mapping is saved"),
				i18n.Say("On the command line, give it as:\n--mapping \"{1}\"", i18n.Name(path)))
		})
	})
}

// Refresh rebuilds the form and checks the mapping again. It is called after each choice that the user makes.
func (s *Screen) Refresh() {
	s.showSheet(s.sheetIndex)
	s.showFormats()
	s.showEncoding()
	s.checkMapping()
}

// checkMapping reads the sheets through the mapping in the background, and then shows the outcome.
func (s *Screen) checkMapping() { s.parts.Importer.Preview(s.Draft, s.showOutcome) }

// showSheet makes a sheet the current one, in the list, the form and the preview.
func (s *Screen) showSheet(index int) {
	s.sheetIndex, s.sheets.Objects = index, nil
	for i, sheetMapping := range s.Draft.Mapping.Sheets {
		lines := look.Column(1, look.NewText(i18n.Name(sheetMapping.Name), look.Strong, look.Ink),
			look.Wrapped(sheetMapping.Role.Title(), look.Caption, look.Muted, 140))
		card := look.NewCard(look.Pad(10, 6, lines), func() { s.showSheet(i) })
		card.Mark(i == index)
		s.sheets.Add(card)
	}
	s.showForm()
	s.preview.show(s.Draft.Pages[index], s.Draft.Mapping.UsesOf(s.Draft.Pages, index))
	s.Content.Refresh()
}

// showOutcome shows the result of reading the sheets through the mapping: a summary if that worked, and any question, errors
// and warnings.
func (s *Screen) showOutcome() {
	const width = faults.PaneWidth - 44 // of the text, inside the margins of the pane and of a card
	outcome := s.Draft.Preview
	switch {
	case outcome.Faults != nil:
		s.status.Set(i18n.Say("Faults to mend before planning: {1}", i18n.Count(len(outcome.Faults))), look.Alarm)
	case outcome.Summary.Implausible != nil:
		s.status.Set(i18n.Say("Something looks implausible"), look.Alarm)
	default:
		s.status.Set(i18n.Say("Ready. Is this what the file says?"), look.Ink)
	}
	s.start.SetPlaceHolder(edit.ShownDate(outcome.Start))
	if outcome.Start == "" {
		s.start.SetPlaceHolder(i18n.Say("year-month-day hour:minute").String())
	}

	list := look.Column(4)
	if outcome.Faults == nil {
		list.Add(look.Pad(4, 2, faults.Summary(outcome.Summary, width+12)))
	}
	if question := faults.FirstQuestion(outcome.Faults); question != nil {
		list.Add(s.questionPanel(question, width))
	}
	for _, note := range outcome.Faults[:min(len(outcome.Faults), faults.MaxListed)] {
		list.Add(faults.Card(note, look.Alarm, width, s.goTo))
	}
	for _, note := range faults.ImplausibleFirst(outcome.Warnings)[:min(len(outcome.Warnings), faults.MaxListed)] {
		list.Add(faults.Card(note, faults.WarningColour(note), width, s.goTo))
	}
	s.notes.Content = look.Pad(8, 0, list)
	s.notes.Refresh()
	s.preview.markFaults(slices.Concat(outcome.Faults, outcome.Summary.Implausible))
}

// questionPanel asks a question about how to read the sheets, and puts the answer into the mapping.
func (s *Screen) questionPanel(question *sheet.Question, width float32) fyne.CanvasObject {
	if question.Setting == importers.EncodingSetting {
		return s.encodingQuestion(question, width)
	}
	answer := func(q *sheet.Question, choice sheet.Choice) {
		s.Draft.Mapping.Answer(q.Setting, choice.Value)
		s.Refresh()
	}
	return faults.Question(question, i18n.Say("The answer holds for all the sheets."), width, answer)
}

// goTo shows the cell that an error or a warning is about. It does nothing for a note that names no sheet of the draft.
func (s *Screen) goTo(note sheet.Fault) {
	if index := slices.IndexFunc(s.Draft.Pages, func(p *mapping.Page) bool { return p.Name == note.Table }); index >= 0 {
		s.showSheet(index)
		s.preview.reveal(note.Row, note.Column)
	}
}
