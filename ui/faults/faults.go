// Package faults has the cards in which the Data and Import screens show what is wrong with the tables.
package faults

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// PaneWidth is that of a list of faults, and MostListed how many it holds.
const PaneWidth, MostListed = 310, 50

// Card shows a fault or a warning, and leads to its cell.
func Card(note sheet.Fault, colour fyne.ThemeColorName, width float32, goTo func(sheet.Fault)) *look.Card {
	words := look.Column(1)
	if note.Table != "" {
		words.Add(look.NewText(i18n.Name(note.Place()), look.Strong, colour))
	}
	words.Add(look.Wrapped(note.Problem, look.Caption, look.Ink, width))
	return look.NewCard(look.Pad(10, 6, words), func() { goTo(note) })
}

// Question has a button for each answer. Reach says what the answer holds for.
func Question(q *sheet.Question, reach i18n.Phrase, width float32, answer func(*sheet.Question, sheet.Choice)) fyne.CanvasObject {
	words := look.Column(6, look.Wrapped(q.Ask, look.Strong, look.Ink, width))
	for _, choice := range q.Choices {
		words.Add(look.NewButton(choice.Label, widget.HighImportance, func() { answer(q, choice) }))
	}
	words.Add(look.Wrapped(reach, look.Caption, look.Muted, width))
	panel := look.NewPanel(look.Pad(10, 8, words))
	panel.Edge = look.Accent
	return panel
}
