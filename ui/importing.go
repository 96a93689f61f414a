package ui

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// An importScreen has the user say what their sheets and columns hold. It takes the place of the desk.
type importScreen struct {
	w       *Window
	draft   *app.Draft
	at      int // the sheet on show
	content fyne.CanvasObject

	sheets, form, formats *fyne.Container
	preview               *preview
	verdict               *look.Text
	notes                 *container.Scroll
	start                 *look.Entry
	confirm               *widget.Button
}

// showImport opens the screen on the project's files.
func (w *Window) showImport() { w.draft(w.session.Files(), w.session.Project.Mapping) }

func (w *Window) draft(paths []string, known *mapping.Mapping) {
	opened := w.session.Opened
	w.session.Draft(paths, known, func(d *app.Draft) {
		if opened == w.session.Opened {
			w.showDraft(d)
		}
	})
}

func (w *Window) showDraft(d *app.Draft) {
	s := newImportScreen(w, d)
	w.showPage(s.content)
	w.importing = s
	s.changed()
}

func newImportScreen(w *Window, d *app.Draft) *importScreen {
	s := &importScreen{w: w, draft: d, sheets: look.Column(4), form: look.Column(8), formats: look.Column(6), preview: newPreview()}
	s.at = max(0, slices.IndexFunc(d.Mapping.Sheets, func(r mapping.Sheet) bool { return r.Role != mapping.Unused && r.Role != mapping.Own }))
	s.verdict, s.notes = look.NewText(i18n.Say("Checking…"), look.Strong, look.Muted), container.NewVScroll(look.Column(0))
	s.confirm = &widget.Button{Text: i18n.Say("Import").String(), Icon: theme.ConfirmIcon(), Importance: widget.HighImportance, OnTapped: s.accept}
	s.start = look.NewEntry(edit.ShownDate(d.Mapping.Start))
	s.start.OnChanged = func(text string) {
		d.Mapping.Start = edit.KeptDate(text)
		s.try()
	}
	title := look.Column(0, look.NewText(i18n.Say("Import {1}", fileNames(d.Paths)), look.Title, look.Ink),
		look.NewText(i18n.Say("Check what each column holds. Prazo remembers it for files with the same headings, and never changes yours."), look.Caption, look.Muted))
	buttons := look.Row(8, widget.NewButtonWithIcon(i18n.Say("Save mapping…").String(), theme.DocumentSaveIcon(), s.saveMapping),
		widget.NewButton(i18n.Say("Cancel").String(), w.showDesk), look.AtLeast(110, 0, s.confirm))
	bar := look.NewBand(look.Paper, look.Pad(14, 6, container.NewBorder(nil, nil, nil, container.NewCenter(buttons), title)))
	add := &widget.Button{Text: i18n.Say("Add a file…").String(), Icon: theme.ContentAddIcon(), Importance: widget.LowImportance, OnTapped: func() {
		w.pickToOpen(func(path string) { s.add(path) })
	}}
	middle := container.NewBorder(look.Column(0, look.Pad(12, 8, s.form), widget.NewSeparator()), nil, nil, nil, s.preview.table)
	right := container.NewBorder(look.Column(0, look.Pad(12, 8, s.formats), widget.NewSeparator(), look.Pad(12, 8, s.verdict)), nil, nil, nil, s.notes)
	panes := look.Sidebar(176, container.NewBorder(nil, add, nil, nil, container.NewVScroll(look.Pad(2, 2, s.sheets))),
		container.NewBorder(nil, nil, nil, look.Row(0, widget.NewSeparator(), look.AtLeast(notesWidth, 0, right)), middle))
	s.content = container.NewBorder(look.Column(0, bar, widget.NewSeparator()), nil, nil, nil, look.Pad(8, 8, look.NewPanel(look.Pad(3, 3, panes))))
	return s
}

func (s *importScreen) add(paths ...string) {
	paths = slices.DeleteFunc(paths, func(path string) bool { return slices.Contains(s.draft.Paths, path) })
	s.w.draft(slices.Concat(s.draft.Paths, paths), s.draft.Mapping)
}

func (s *importScreen) accept() {
	s.w.keepWork(func() { s.w.session.Import(s.draft, s.w.imported) })
}

func (s *importScreen) saveMapping() {
	s.w.pickToSave(i18n.Say("Save the mapping"), s.draft.MappingPath(), []string{".json"}, func(path string) {
		s.w.session.SaveMapping(s.draft, path, func() {
			s.w.tell(i18n.Say("The mapping is saved"), i18n.Say("On the command line, give it as:\n--mapping \"{1}\"", i18n.Name(path)))
		})
	})
}

// changed follows each choice that the user makes.
func (s *importScreen) changed() {
	s.showSheet(s.at)
	s.showFormats()
	s.try()
}

func (s *importScreen) try() { s.w.session.Try(s.draft, s.showOutcome) }

func (s *importScreen) showSheet(at int) {
	s.at, s.sheets.Objects = at, nil
	for i, rule := range s.draft.Mapping.Sheets {
		words := look.Column(1, look.NewText(i18n.Name(rule.Name), look.Strong, look.Ink), look.Wrapped(rule.Role.Title(), look.Caption, look.Muted, 140))
		card := look.NewCard(look.Pad(10, 6, words), func() { s.showSheet(i) })
		card.Mark(i == at)
		s.sheets.Add(card)
	}
	s.showForm()
	s.preview.show(s.draft.Pages[at], s.draft.Mapping.Sheets[at])
	s.content.Refresh()
}

func (s *importScreen) showOutcome() {
	const width = notesWidth - 44
	o, list := s.draft.Outcome, look.Column(4)
	if s.verdict.Set(o.Facts, look.Ink); o.Faults != nil {
		s.verdict.Set(i18n.Say("Faults to mend before planning: {1}", i18n.Count(len(o.Faults))), look.Alarm)
	}
	if s.start.SetPlaceHolder(edit.ShownDate(o.Start)); o.Start == "" {
		s.start.SetPlaceHolder(i18n.Say("year-month-day hour:minute").String())
	}
	if at := slices.IndexFunc(o.Faults, func(f sheet.Fault) bool { return f.Question != nil }); at >= 0 {
		list.Add(question(o.Faults[at].Question, i18n.Say("The answer holds for all the sheets."), width, func(q *sheet.Question, c sheet.Choice) {
			s.draft.Mapping.Answer(q.Setting, c.Value)
			s.changed()
		}))
	}
	for _, note := range o.Faults[:min(len(o.Faults), mostNotes)] {
		list.Add(noteCard(note, look.Alarm, width, s.goTo))
	}
	for _, note := range o.Warnings[:min(len(o.Warnings), mostNotes)] {
		list.Add(noteCard(note, look.Muted, width, s.goTo))
	}
	s.notes.Content = look.Pad(8, 0, list)
	s.notes.Refresh()
	s.preview.flag(o.Faults)
}

func (s *importScreen) goTo(note sheet.Fault) {
	if at := slices.IndexFunc(s.draft.Pages, func(p *mapping.Page) bool { return p.Name == note.Table }); at >= 0 {
		s.showSheet(at)
		s.preview.reveal(note.Row, note.Column)
	}
}

// A mappingBanner says that a remembered mapping has been used, until there is a plan.
type mappingBanner struct{ content fyne.CanvasObject }

func newMappingBanner(w *Window) *mappingBanner {
	text := look.NewText(i18n.Say("Prazo knows these headings, and has read them with the mapping that you confirmed before."), look.Body, look.Ink)
	panel := look.NewPanel(look.Pad(10, 4, container.NewBorder(nil, nil, nil, widget.NewButton(i18n.Say("Change the mapping…").String(), w.showImport), text)))
	panel.Edge = look.Accent
	panel.Hide()
	return &mappingBanner{panel}
}

func (b *mappingBanner) update(s *app.Session) (toggled bool) {
	shown := s.Project.Recalled && !s.CanUndo() && !s.Planning()
	toggled = shown != b.content.Visible()
	look.ShowIf(shown, b.content)
	return toggled
}
