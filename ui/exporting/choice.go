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

// A choice is the dialog. It starts from the window's filter, and leaves that as it is.
type choice struct {
	*Exports
	board  *report.Board
	shown  filter.Filter
	filter filter.Filter // what would be exported

	box   *dialog.CustomDialog
	dates *filtering.Dates
	left  *look.Text
}

func newChoice(e *Exports) *choice {
	c := &choice{Exports: e, board: e.Doc.Board(), shown: e.Shown().Filter, left: look.NewText(i18n.Name(""), look.Caption, look.Muted)}
	c.dates = filtering.NewDates(e.Dialogs, func(d filter.Dates) { c.narrow(withDates(c.filter, d)) })
	c.narrow(c.shown)
	return c
}

func withDates(f filter.Filter, d filter.Dates) filter.Filter {
	f.Dates = d
	return f
}

func (c *choice) narrow(f filter.Filter) {
	c.filter = f
	c.dates.Show(c.board.Problem, f.Dates)
	if f.IsZero() {
		c.left.Set(i18n.Say("The whole plan"), look.Muted)
	} else {
		c.left.Set(c.board.Narrowed(f).SayLeft(), look.Alarm)
	}
}

func (c *choice) show(outputs []Output) {
	const tallest = 400
	list, first := look.Column(4), fyne.Focusable(nil)
	for _, o := range outputs {
		if o.extensions[0] == ".svg" { // the picture's card tells of it
			continue
		}
		row, card := c.row(o)
		list.Add(row)
		if first == nil {
			first = card
		}
	}
	scroll := container.NewVScroll(list)
	scroll.SetMinSize(fyne.NewSize(dialogWidth, min(tallest, list.MinSize().Height+4)))
	c.box = dialog.NewCustomWithoutButtons(i18n.Say("Export or print").String(), look.Column(8, c.scope(), scroll), c.Dialogs.Window)
	buttons := []fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, c.box.Hide)}
	if slices.ContainsFunc(outputs, func(o Output) bool { return o.options.Dispatch }) {
		for _, day := range Days(c.board.Problem) {
			buttons = append(buttons, c.printButton(day.Command, func() { c.print(dispatchLists(), withDates(c.filter, day.Dates)) }))
		}
	}
	c.box.SetButtons(buttons)
	c.Dialogs.Show(c.box)
	c.Dialogs.Window.Canvas().Focus(first)
}

// scope has the dates, and a box to untick for the whole plan in place of the filter.
func (c *choice) scope() fyne.CanvasObject {
	line := container.NewBorder(nil, nil, c.dates.Button, nil, look.Pad(8, 0, c.left))
	names := withDates(c.shown, filter.Dates{})
	if names.IsZero() {
		return line
	}
	label := i18n.Say("Keep to the filter ({1})", names.SayWhole(c.board.Problem))
	only := look.Extended(&look.Check{Check: widget.Check{Text: look.Measure.Shorten(look.OneLine(label.String()), look.Body, dialogWidth-60), Checked: true}})
	only.OnChanged = func(checked bool) {
		if checked {
			c.narrow(withDates(names, c.filter.Dates))
		} else {
			c.narrow(filter.Filter{Dates: c.filter.Dates})
		}
	}
	return look.Column(2, only, line)
}

// row saves on a click, and has a button to print a PDF.
func (c *choice) row(o Output) (fyne.CanvasObject, *look.Card) {
	words := look.Column(1, look.NewText(o.Command, look.Strong, look.Ink), look.NewText(o.note, look.Caption, look.Muted))
	card := look.NewCard(look.Pad(12, 7, words), func() {
		c.box.Hide()
		if o.narrows() {
			c.save(o, c.filter)
		} else {
			c.save(o, filter.Filter{})
		}
	})
	if !o.prints() {
		return card, card
	}
	button := c.printButton(i18n.Say("Print"), func() { c.print(o, c.filter) })
	return container.NewBorder(nil, nil, nil, look.AtLeast(printWidth, 0, button), card), card
}

func (c *choice) printButton(label i18n.Phrase, tapped func()) *look.Button {
	button := look.NewButton(label, widget.MediumImportance, func() {
		c.box.Hide()
		tapped()
	})
	button.Icon = theme.DocumentPrintIcon()
	return button
}
