package exporting

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/report"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/filtering"
	"prazo/internal/ui/look"
)

const dialogWidth, printWidth = 640, 120

// A exportDialog is the dialog. It starts from the window's filter, and leaves that as it is.
type exportDialog struct {
	*Exports
	board        *report.Board
	windowFilter filter.Filter
	filter       filter.Filter // what would be exported

	dialog  *dialog.CustomDialog
	dates   *filtering.Dates
	summary *look.Text
}

func newExportDialog(e *Exports) *exportDialog {
	c := &exportDialog{
		Exports:      e,
		board:        e.Doc.Board(),
		windowFilter: e.ViewSettings().Filter,
		summary:      look.NewText(i18n.Name(""), look.Caption, look.Muted),
	}
	c.dates = filtering.NewDates(e.Dialogs, func(dates filter.Dates) { c.setFilter(withDates(c.filter, dates)) })
	c.setFilter(c.windowFilter)
	return c
}

func withDates(f filter.Filter, d filter.Dates) filter.Filter {
	f.Dates = d
	return f
}

func (d *exportDialog) setFilter(f filter.Filter) {
	d.filter = f
	d.dates.Show(d.board.Problem, f.Dates)
	if f.IsZero() {
		d.summary.Set(i18n.Say("The whole plan"), look.Muted)
	} else {
		d.summary.Set(d.board.Narrowed(f).SayLeft(), look.Alarm)
	}
}

func (d *exportDialog) show(outputs []Output) {
	const maxHeight = 400
	list := look.Column(4)
	first := fyne.Focusable(nil)
	for _, output := range outputs {
		if output.extensions[0] == ".svg" { // the picture's card tells of it
			continue
		}
		row, card := d.outputRow(output)
		list.Add(row)
		if first == nil {
			first = card
		}
	}
	scroll := container.NewVScroll(list)
	scroll.SetMinSize(fyne.NewSize(dialogWidth, min(maxHeight, list.MinSize().Height+4)))
	d.dialog = dialog.NewCustomWithoutButtons(i18n.Say("Export or print").String(), look.Column(8, d.filterControls(), scroll), d.Dialogs.Window)
	buttons := []fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.dialog.Hide)}
	if slices.ContainsFunc(outputs, func(output Output) bool { return output.options.Dispatch }) {
		for _, day := range Days(d.board.Problem) {
			buttons = append(buttons, d.printButton(day.Command, func() { d.print(dispatchLists(), withDates(d.filter, day.Dates)) }))
		}
	}
	d.dialog.SetButtons(buttons)
	d.Dialogs.Show(d.dialog)
	d.Dialogs.Window.Canvas().Focus(first)
}

// filterControls has the dates, and a box to untick for the whole plan in place of the filter.
func (d *exportDialog) filterControls() fyne.CanvasObject {
	line := container.NewBorder(nil, nil, d.dates.Button, nil, look.Pad(8, 0, d.summary))
	names := withDates(d.windowFilter, filter.Dates{})
	if names.IsZero() {
		return line
	}
	label := i18n.Say("Keep to the filter ({1})", names.SayWhole(d.board.Problem))
	only := look.Extended(&look.Check{Check: widget.Check{
		Text:    look.Measure.Shorten(look.OneLine(label.String()), look.Body, dialogWidth-60),
		Checked: true,
	}})
	only.OnChanged = func(checked bool) {
		if checked {
			d.setFilter(withDates(names, d.filter.Dates))
		} else {
			d.setFilter(filter.Filter{Dates: d.filter.Dates})
		}
	}
	return look.Column(2, only, line)
}

// outputRow saves on a click, and has a button to print a PDF.
func (d *exportDialog) outputRow(output Output) (fyne.CanvasObject, *look.Card) {
	words := look.Column(1, look.NewText(output.Command, look.Strong, look.Ink), look.NewText(output.note, look.Caption, look.Muted))
	card := look.NewCard(look.Pad(12, 7, words), func() {
		d.dialog.Hide()
		if output.takesFilter() {
			d.save(output, d.filter)
		} else {
			d.save(output, filter.Filter{})
		}
	})
	if !output.isPrintable() {
		return card, card
	}
	button := d.printButton(i18n.Say("Print"), func() { d.print(output, d.filter) })
	return container.NewBorder(nil, nil, nil, look.AtLeast(printWidth, 0, button), card), card
}

func (d *exportDialog) printButton(label i18n.Phrase, tapped func()) *look.Button {
	button := look.NewButton(label, widget.MediumImportance, func() {
		d.dialog.Hide()
		tapped()
	})
	button.Icon = theme.DocumentPrintIcon()
	return button
}
