package bars

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A SourceBanner says that the project's file has changed on disk, until the user has decided what to do about that.
type SourceBanner struct {
	Content fyne.CanvasObject
	text    *look.Text
	files   *store.Files
	update  *widget.Button
}

// NewSourceBanner returns a hidden banner, whose buttons call reload and update.
func NewSourceBanner(files *store.Files, reload, update func()) *SourceBanner {
	b := &SourceBanner{files: files, text: look.NewBlankText(look.Body, look.Ink)}
	b.update = &widget.Button{Text: i18n.Say("Update…").String(), Importance: widget.HighImportance, OnTapped: update}
	buttons := look.Row(6, widget.NewButton(i18n.Say("Keep what I have").String(), b.files.DeclineReload),
		widget.NewButton(i18n.Say("Read again").String(), reload), b.update)
	panel := look.NewPanel(look.Pad(10, 4, container.NewBorder(nil, nil, nil, buttons, b.text)))
	panel.Edge = look.Accent
	b.Content = panel
	b.Content.Hide()
	return b
}

// Update shows or hides the banner, and says what reading the file again would do. It reports whether the banner has appeared or
// disappeared.
func (b *SourceBanner) Update(p project.Project) (toggled bool) {
	toggled = b.files.SourceChanged() != b.Content.Visible()
	look.ShowIf(b.files.SourceChanged(), b.Content)
	effect := i18n.Say("Reading it again can be undone.")
	updatable := b.files.FromExport() && b.files.CanUpdate()
	look.ShowIf(updatable, b.update)
	if updatable {
		effect = i18n.Say("Update keeps what you have typed in; Read again replaces it.")
	} else if b.files.Edited() {
		effect = i18n.Say("Reading it again replaces your edits; Undo brings them back.")
	} else if p.Board != nil {
		effect = i18n.Say("If you read it again, the plan is repaired to fit it.")
	}
	b.text.Set(i18n.Say("“{1}” has changed on disk. {2}", i18n.Name(p.Data.Title), effect), look.Ink)
	return toggled
}

// A MappingBanner says that the file was read with a remembered mapping. It goes at the first change to the project.
type MappingBanner struct{ Content fyne.CanvasObject }

// NewMappingBanner returns a hidden banner. Its buttons change the mapping, or choose a workbook to update from the file.
func NewMappingBanner(change, updateWorkbook func()) *MappingBanner {
	text := look.NewText(i18n.Say("Prazo knows these headings, and has read them with the mapping that you confirmed before."),
		look.Body, look.Ink)
	buttons := look.Row(6, widget.NewButton(i18n.Say("Change the mapping…").String(), change),
		widget.NewButton(i18n.Say("Update a workbook from it…").String(), updateWorkbook))
	panel := look.NewPanel(look.Pad(10, 4, container.NewBorder(nil, nil, nil, buttons, text)))
	panel.Edge = look.Accent
	panel.Hide()
	return &MappingBanner{panel}
}

// Update shows the banner if a remembered mapping was used and the project is untouched since it was opened. It reports whether
// the banner has appeared or disappeared.
func (b *MappingBanner) Update(d *project.Data, untouched bool) (toggled bool) {
	shown := d.UsedSavedMapping && untouched
	toggled = shown != b.Content.Visible()
	look.ShowIf(shown, b.Content)
	return toggled
}

// A ShortfallBanner warns that the plan does not meet the demand.
type ShortfallBanner struct {
	Content        fyne.CanvasObject
	missing, cause *look.Text
	warning        []i18n.Phrase // the whole text, for the Details button
}

// NewShortfallBanner returns a hidden banner, whose Details button shows the whole warning.
func NewShortfallBanner(stack *dialogs.Stack) *ShortfallBanner {
	b := &ShortfallBanner{
		missing: look.NewBlankText(look.Strong, look.Alarm),
		cause:   look.NewBlankText(look.Body, look.Ink),
	}
	details := widget.NewButton(i18n.Say("Details").String(), func() {
		stack.ShowNotes(i18n.Say("This plan does not meet the demand"), b.warning)
	})
	panel := look.NewPanel(look.Pad(10, 4, container.NewBorder(nil, nil, nil, container.NewCenter(details),
		look.Column(0, b.missing, b.cause))))
	panel.Edge = look.Alarm
	b.Content = panel
	b.Content.Hide()
	return b
}

// Update shows the board's warning, if it has one, and reports whether the banner has appeared or disappeared. The board may be
// nil. A warning has at least three phrases: what is missing, one or more causes, and whether the shortfall is proven. The
// banner's second line puts the proof before the first cause, because the end of the line may be cut off. Details has every
// cause.
func (b *ShortfallBanner) Update(board *report.Board) (toggled bool) {
	short := board != nil && board.ShortfallWarning != nil
	toggled = short != b.Content.Visible()
	look.ShowIf(short, b.Content)
	if short {
		b.warning = board.ShortfallWarning
		missing := b.warning[0]
		firstCause := b.warning[1]
		proof := b.warning[len(b.warning)-1]
		b.missing.Set(missing, look.Alarm)
		b.cause.Set(i18n.Say("{1} {2}", proof, firstCause), look.Ink)
	}
	return toggled
}
