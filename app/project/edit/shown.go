package edit

import (
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// dateLayouts pairs how a date cell keeps its text with how it is shown and typed.
var dateLayouts = []struct {
	kept  string
	local i18n.Phrase
}{
	{time.DateOnly, i18n.Say("2006-01-02")},
	{"2006-01-02 15:04", i18n.Say("2006-01-02 15:04")},
	{time.DateTime, i18n.Say("2006-01-02 15:04:05")},
}

// Shown is a cell's text, with a number or a date as the current language writes it.
func Shown(c sheet.Cell) string {
	if c.Kind == sheet.Number && i18n.Current().DecimalComma() {
		if _, err := strconv.ParseFloat(strings.TrimSuffix(c.Text, "%"), 64); err == nil {
			return strings.Replace(c.Text, ".", ",", 1)
		}
	}
	for _, layout := range dateLayouts {
		if c.Kind != sheet.Date {
			break
		}
		if at, err := time.Parse(layout.kept, c.Text); err == nil {
			return i18n.Date{At: at, Layout: layout.local}.String()
		}
	}
	return c.Text
}

// ShownDate is Shown for a date that is kept as text, with its year first.
func ShownDate(kept string) string { return Shown(sheet.Cell{Kind: sheet.Date, Text: kept}) }

// KeptDate puts the year first in a date that is typed in the current language, so that it reads the same in any.
func KeptDate(text string) string { return parseTyped(text, false).Text }

// DecimalMarks are the decimal marks, the current language's first.
func DecimalMarks() []sheet.DecimalMark {
	if i18n.Current().DecimalComma() {
		return []sheet.DecimalMark{sheet.Comma, sheet.Point}
	}
	return []sheet.DecimalMark{sheet.Point, sheet.Comma}
}

// parseTyped takes text for a date or a number only if that is just how the cells beside it show one.
// The rest stays text, for the importer to read or to ask about.
func parseTyped(text string, amongNumbers bool) sheet.Cell {
	cell := sheet.TextCell(text)
	if n, ok := sheet.ParseNumber(cell.Text, DecimalMarks()[0]); ok && amongNumbers && len(cell.Text) <= maxDigits && Shown(sheet.NumberCell(n)) == cell.Text {
		return sheet.NumberCell(n)
	}
	for _, layout := range dateLayouts {
		for _, form := range []string{layout.kept, layout.local.String()} {
			at, err := time.Parse(form, cell.Text)
			switch {
			case err != nil || at.Year() <= 1900:
			case layout.kept == time.DateOnly:
				return sheet.DayCell(at)
			case form != layout.kept: // as text, its day could be taken for its month
				return sheet.Cell{Kind: sheet.Date, Text: at.Format(layout.kept), Date: at}
			}
		}
	}
	return cell
}
