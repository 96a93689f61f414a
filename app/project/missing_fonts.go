package project

import (
	"strings"
	"unicode"

	"prazo/internal/app/report/fonts"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// MissingFontWarning returns a warning for the first cell with letters that the window has no font for, or nil if there is none.
func MissingFontWarning(tables []sheet.Table) sheet.Faults {
	for _, t := range tables {
		for row, cells := range t.Rows {
			for column, cell := range cells {
				if cell.Kind == sheet.Text && strings.ContainsFunc(cell.Text, lacksFont) {
					return sheet.Faults{{Table: t.Name, Row: row, Column: column, Problem: i18n.Say(
						"this computer has no font for some letters, here and perhaps elsewhere; they are kept as they are, and show once a font for their language is installed")}}
				}
			}
		}
	}
	return nil
}

// lacksFont reports whether no font on this computer can draw a letter. The window's own font has all Latin, Greek and
// Cyrillic letters, so only the others are looked up.
func lacksFont(letter rune) bool {
	if letter <= unicode.MaxLatin1 || !unicode.IsLetter(letter) || unicode.In(letter, unicode.Latin, unicode.Greek, unicode.Cyrillic) {
		return false
	}
	_, has := fonts.Regular().Width(letter)
	return !has
}
