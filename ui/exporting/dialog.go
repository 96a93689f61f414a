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

// An exportDialog lists the outputs, below the controls for how much of the plan goes into them. It starts from the window's
// filter, and does not change that filter.
type exportDialog struct {
	*Exports
	board        *report.Board
	windowFilter filter.Filter
	filter       filter.Filter // selects the part of the plan that is exported

	dialog  *dialog.CustomDialog
	dates   *filtering.Dates
	summary *look.Text // says how much of the plan that is
}

func newExportDialog(e *Exports) *exportDialog {
	d := &exportDialog{
		Exports:      e,
		board:        e.Doc.Board(),
		windowFilter: e.ViewSettings().Filter,
		summary:      look.NewBlankText(look.Caption, look.Muted),
	}
	d.dates = filtering.NewDates(e.Dialogs, func(dates filter.Dates) { d.setFilter(withDates(d.filter, dates)) })
	d.setFilter(d.windowFilter)
	return d
}

func withDates(f filter.Filter, d filter.Dates) filter.Filter {
	f.Dates = d
	return f
}

// setFilter changes the part of the plan that would be exported, and says how much that is.
func (d *exportDialog) setFilter(f filter.Filter) {
	d.filter = f
	d.dates.Show(d.board.Problem, f.Dates)
	if f.IsZero() {
		d.summary.Set(i18n.Say("The whole plan"), look.Muted)
	} else {
		d.summary.Set(d.board.Narrowed(f).SayKeptCounts(), look.Alarm)
	}
}

// show opens the dialog with a card for each output. If dispatch lists are among them, buttons print the lists for today or
// tomorrow.
func (d *exportDialog) show(outputs []Output) {
	const maxHeight = 400
	list := look.Column(4)
	var first fyne.Focusable // the first card, which gets the focus
	for _, output := range outputs {
		if output.extensions[0] == ".svg" { // the PNG card's note says how to get an SVG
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
	d.dialog = dialog.NewCustomWithoutButtons(i18n.Say("Export or print").String(), look.Column(8, d.filterControls(), scroll),
		d.Dialogs.Window)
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

// filterControls returns the choice of dates. If the window filters by more than dates, it adds a box that can be unticked to
// export the whole plan.
func (d *exportDialog) filterControls() fyne.CanvasObject {
	line := container.NewBorder(nil, nil, d.dates.Button, nil, look.Pad(8, 0, d.summary))
	withoutDates := withDates(d.windowFilter, filter.Dates{})
	if withoutDates.IsZero() {
		return line
	}
	label := i18n.Say("Keep to the filter ({1})", withoutDates.SayInFull(d.board.Problem))
	keepFilter := look.Extended(&look.Check{Check: widget.Check{
		Text:    look.Measure.Shorten(look.OneLine(label.String()), look.Body, dialogWidth-60),
		Checked: true,
	}})
	keepFilter.OnChanged = func(checked bool) {
		if checked {
			d.setFilter(withDates(withoutDates, d.filter.Dates))
		} else {
			d.setFilter(filter.Filter{Dates: d.filter.Dates})
		}
	}
	return look.Column(2, keepFilter, line)
}

// outputRow returns an output's row, and the card in it that saves the output when it is clicked. The row of a PDF also has a
// Print button.
func (d *exportDialog) outputRow(output Output) (fyne.CanvasObject, *look.Card) {
	lines := look.Column(1, look.NewText(output.Command, look.Strong, look.Ink), look.NewText(output.note, look.Caption, look.Muted))
	card := look.NewCard(look.Pad(12, 7, lines), func() {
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

// printButton returns a button that closes the dialog and calls tapped.
func (d *exportDialog) printButton(label i18n.Phrase, tapped func()) *look.Button {
	button := look.NewButton(label, widget.MediumImportance, func() {
		d.dialog.Hide()
		tapped()
	})
	button.Icon = theme.DocumentPrintIcon()
	return button
}
