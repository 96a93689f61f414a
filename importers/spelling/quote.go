package spelling

import (
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// List turns a user's names into a list for a message. They are not quoted or translated.
func List(names []string) (list i18n.List) {
	for _, name := range names {
		list = append(list, i18n.Name(name))
	}
	return list
}

// QuoteCell is Quote for a cell's text.
func QuoteCell(cell sheet.Cell) i18n.Value { return Quote(cell.Text) }

// Quote puts a user's text in quotation marks for a message, on one line and cut short if it is long.
func Quote(name string) i18n.Value {
	const maxLetters = 60
	text := []rune(strings.Join(strings.Fields(name), " "))
	if len(text) > maxLetters {
		text = append(text[:maxLetters], '…')
	}
	return i18n.Say("“{1}”", i18n.Name(text))
}
