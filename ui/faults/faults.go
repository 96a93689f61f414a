// Package faults has the cards in which the Data and Import screens show what is wrong with the tables.
package faults

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/ui/look"
)

// PaneWidth is the width of a pane of errors and warnings, and MaxListed is how many of them it lists.
const PaneWidth, MaxListed = 310, 50

// Card shows an error or a warning, with its cell's name in a colour. A click calls goTo.
func Card(note sheet.Fault, colour fyne.ThemeColorName, width float32, goTo func(sheet.Fault)) *look.Card {
	lines := look.Column(1)
	if note.Table != "" {
		lines.Add(look.NewText(i18n.Name(note.Location()), look.Strong, colour))
	}
	lines.Add(look.Wrapped(note.Problem, look.Caption, look.Ink, width))
	return look.NewCard(look.Pad(10, 6, lines), func() { goTo(note) })
}

// FirstQuestion returns the first question among some errors, or nil.
func FirstQuestion(errors sheet.Faults) *sheet.Question {
	for _, fault := range errors {
		if fault.Question != nil {
			return fault.Question
		}
	}
	return nil
}

// Question shows a question about the data, with a button for each answer. Scope says what the answer applies to.
func Question(q *sheet.Question, scope i18n.Phrase, width float32, answer func(*sheet.Question, sheet.Choice)) fyne.CanvasObject {
	lines := look.Column(6, look.Wrapped(q.Ask, look.Strong, look.Ink, width))
	for _, choice := range q.Choices {
		lines.Add(look.NewButton(choice.Label, widget.HighImportance, func() { answer(q, choice) }))
	}
	lines.Add(look.Wrapped(scope, look.Caption, look.Muted, width))
	panel := look.NewPanel(look.Pad(10, 8, lines))
	panel.Edge = look.Accent
	return panel
}
