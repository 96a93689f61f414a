package data

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/faults"
	"prazo/internal/ui/look"
)

// A notesPane lists the errors and warnings of the tables, and asks the first question among them. It is beside the grid and not
// above it, so that no row moves when an error comes or goes.
type notesPane struct {
	content    *fyne.Container
	heading    *look.Text
	scroll     *container.Scroll
	notes      sheet.Faults // the errors, then the warnings
	errorCount int          // how many of the notes are errors
	cards      []*look.Card // by note, for as many as are listed

	goTo   func(sheet.Fault)
	answer func(*sheet.Question, sheet.Choice)
}

func newNotesPane(goTo func(sheet.Fault), answer func(*sheet.Question, sheet.Choice)) *notesPane {
	n := &notesPane{
		heading: look.NewBlankText(look.Strong, look.Ink),
		scroll:  container.NewVScroll(look.Column(0)),
		goTo:    goTo,
		answer:  answer,
	}
	n.content = look.Row(0, widget.NewSeparator(),
		look.AtLeast(faults.PaneWidth, 0, container.NewBorder(look.Pad(12, 8, n.heading), nil, nil, nil, n.scroll)))
	return n
}

// show lists the data's errors and warnings. It hides the pane if there are none.
func (n *notesPane) show(data *project.Data) {
	const width = faults.PaneWidth - 44 // of the text, inside the margins of the pane and of a card
	n.notes = slices.Concat(data.Faults, faults.ImplausibleFirst(data.Warnings))
	n.errorCount = len(data.Faults)
	n.cards = nil
	list := look.Column(4)
	remark := func(text i18n.Phrase) { list.Add(look.Pad(4, 4, look.Wrapped(text, look.Caption, look.Muted, width))) }
	look.ShowIf(len(n.notes) > 0, n.content)
	if len(data.Faults) > 0 {
		n.heading.Set(i18n.Say("Faults to mend before planning: {1}", i18n.Count(len(data.Faults))), look.Alarm)
	} else {
		n.heading.Set(i18n.Say("Warnings: {1}. They do not stop planning.", i18n.Count(len(data.Warnings))), look.Ink)
	}
	if data.NeedsAnswer { // the user has yet to confirm the mapping, or to answer a question about it
		remark(i18n.Say("Press Import, above, to say what the columns hold."))
	} else if data.HasFaultyForeignSheets {
		remark(i18n.Say("These sheets are read through a mapping. Mend them in the file: it is read again when it changes."))
	} else if question := faults.FirstQuestion(data.Faults); question != nil {
		list.Add(faults.Question(question, i18n.Say("The answer holds for the whole file, and goes into Settings."), width, n.answer))
	}
	for i, note := range n.notes[:min(len(n.notes), faults.MaxListed)] {
		colour := faults.WarningColour(note)
		if i < n.errorCount {
			colour = look.Alarm
		}
		n.cards = append(n.cards, faults.Card(note, colour, width, n.goTo))
		list.Add(n.cards[i])
	}
	if more := len(n.notes) - faults.MaxListed; more > 0 {
		remark(i18n.Say("{1} more are marked in their cells, and move up here as these are mended.", i18n.Count(more)))
	}
	n.scroll.Content = look.Pad(8, 0, list)
	n.scroll.Refresh()
}

// cellColours returns the background of each cell of a table that has a note. A note on a whole row has the column -1. The notes
// are gone through backwards, so that an error's colour overwrites a warning's.
func (n *notesPane) cellColours(table string) map[widget.TableCellID]fyne.ThemeColorName {
	colours := map[widget.TableCellID]fyne.ThemeColorName{}
	for i, note := range slices.Backward(n.notes) {
		if strings.EqualFold(note.Table, table) {
			id := widget.TableCellID{Row: note.Row, Col: note.Column}
			colours[id] = look.Highlight
			if i < n.errorCount {
				colours[id] = look.Flagged
			}
		}
	}
	return colours
}

// highlightNotesOf highlights the cards of the notes on one cell, or on that cell's whole row.
func (n *notesPane) highlightNotesOf(table string, id widget.TableCellID) {
	for i, card := range n.cards {
		note := n.notes[i]
		card.Mark(strings.EqualFold(note.Table, table) && note.Row == id.Row && (note.Column == id.Col || note.Column < 0))
	}
}

func (n *notesPane) countErrorsIn(table string) (count int) {
	for _, fault := range n.notes[:n.errorCount] {
		if strings.EqualFold(fault.Table, table) {
			count++
		}
	}
	return count
}
