package edit

import (
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A dateLayout is one precision of date, as a pair of layouts for the time package.
type dateLayout struct {
	stored string      // for the text of a date cell, which is the same in every language
	local  i18n.Phrase // for showing and typing
}

var (
	dayLayout     = dateLayout{time.DateOnly, i18n.Say("2006-01-02")}
	minutesLayout = dateLayout{"2006-01-02 15:04", i18n.Say("2006-01-02 15:04")}
	secondsLayout = dateLayout{time.DateTime, i18n.Say("2006-01-02 15:04:05")}
	dateLayouts   = []dateLayout{dayLayout, minutesLayout, secondsLayout}
)

// ShownText returns a cell's text, with a number or a date written as the current language writes it.
func ShownText(c sheet.Cell) string {
	if c.Kind == sheet.Number && i18n.Current().DecimalComma() {
		// A number in a format of the spreadsheet's own, such as 1,250.00, does not parse and is left as it is.
		if _, err := strconv.ParseFloat(strings.TrimSuffix(c.Text, "%"), 64); err == nil {
			return strings.Replace(c.Text, ".", ",", 1)
		}
	}
	if c.Kind == sheet.Date {
		for _, layout := range dateLayouts {
			if date, err := time.Parse(layout.stored, c.Text); err == nil {
				return i18n.Date{At: date, Layout: layout.local}.String()
			}
		}
	}
	return c.Text
}

// ShownDate writes a date that is stored as text, with the year first, in the current language. Other text is unchanged.
func ShownDate(stored string) string { return ShownText(sheet.Cell{Kind: sheet.Date, Text: stored}) }

// StoredDate puts the year first in a date that was typed in the current language, so that it reads the same in any
// language. Other text stays as it is.
func StoredDate(text string) string {
	const allowNumber = false
	return parseTyped(text, allowNumber).Text
}

// DecimalMarks returns both decimal marks, with the current language's first.
func DecimalMarks() []sheet.DecimalMark {
	if i18n.Current().DecimalComma() {
		return []sheet.DecimalMark{sheet.Comma, sheet.Point}
	}
	return []sheet.DecimalMark{sheet.Point, sheet.Comma}
}

// parseTyped makes a cell of typed text. The text becomes a date or, if allowNumber is true, a number only if it is
// written just as such a cell is shown. Anything else stays text, for the importer to read or to ask about.
func parseTyped(text string, allowNumber bool) sheet.Cell {
	cell := sheet.TextCell(text)
	if allowNumber && len(cell.Text) <= maxDigits {
		// The first decimal mark is the current language's. The test below keeps a text such as "007" from becoming 7.
		number, ok := sheet.ParseNumber(cell.Text, DecimalMarks()[0])
		if ok && ShownText(sheet.NumberCell(number)) == cell.Text {
			return sheet.NumberCell(number)
		}
	}
	const firstSpreadsheetYear = 1900 // a spreadsheet's dates are reliable only after this year
	for _, layout := range dateLayouts {
		for _, format := range []string{layout.stored, layout.local.String()} {
			date, err := time.Parse(format, cell.Text)
			if err != nil || date.Year() <= firstSpreadsheetYear {
				continue
			}
			if layout.stored == time.DateOnly {
				return sheet.DayCell(date)
			}
			// A date with a time, typed with the year first, can stay text. Typed in a local format it must become a date
			// cell, or the importer could take its day for its month.
			if format != layout.stored {
				return sheet.Cell{Kind: sheet.Date, Text: date.Format(layout.stored), Date: date}
			}
		}
	}
	return cell
}
