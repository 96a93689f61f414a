package mapping

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// This file has the small tests and conversions of headings and cells that the whole package uses.

// nameKey returns the form in which headings and names are compared: in lower case, with single spaces.
func nameKey(name string) string {
	if strings.ContainsFunc(name, unicode.IsSpace) {
		name = strings.Join(strings.Fields(name), " ")
	}
	return strings.ToLower(name)
}

// sortedKeys returns the nameKey of each heading, sorted, so that sheets can be compared whatever their order of columns.
func sortedKeys(headings []string) []string {
	keys := make([]string, len(headings))
	for i, h := range headings {
		keys[i] = nameKey(h)
	}
	slices.Sort(keys)
	return keys
}

// words returns the runs of letters and digits in a text, in lower case.
func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// hasWord reports whether a word of the text is one of the wanted ones, which must be in lower case.
func hasWord(text string, wanted ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return slices.Contains(wanted, word) })
}

// mentions reports whether a word of the text begins with one of the stems, which must be in lower case.
func mentions(text string, stems ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

var nameAndNote = regexp.MustCompile(`^(.*?)\s*[(\[](.*)[)\]]$`)

// splitNote splits "Time (min)" into "Time" and "min". The note is "" unless the heading ends in brackets.
func splitNote(heading string) (name, note string) {
	if parts := nameAndNote.FindStringSubmatch(heading); parts != nil {
		return parts[1], parts[2]
	}
	return heading, ""
}

// isFilled reports whether a cell is neither blank nor a database's NULL.
func isFilled(c sheet.Cell) bool { return c.Kind != sheet.Blank && !values.IsNull(c) }

// holdsValue is like isFilled, but is also false for the dash that grids have in place of a blank.
func holdsValue(c sheet.Cell) bool { return isFilled(c) && strings.Trim(c.Text, "-–—") != "" }

// isPlaceholder reports whether a cell has what people and programs write for no machine or no date: a dash, n/a, or an
// empty mask such as "/  /".
func isPlaceholder(c sheet.Cell) bool {
	if c.Kind != sheet.Text || len(c.Text) > len("dd/mm/yyyy") {
		return false
	}
	return strings.Trim(c.Text, "-–—./:? ") == "" || slices.Contains([]string{"n/a", "none", "nan", "nat"}, strings.ToLower(c.Text))
}

// isFigure reports whether a cell is a number or a duration, with or without a unit: 1,5 or 1:30 or "6 min/100 pcs".
func isFigure(c sheet.Cell) bool {
	if c.Kind != sheet.Text {
		return c.Kind == sheet.Number || c.Kind == sheet.Duration
	}
	number := strings.TrimSpace(strings.TrimRightFunc(c.Text, unicode.IsLetter))
	if figure, _, ok := splitMeasure(c); ok {
		number = figure
	}
	_, readsWithPoint := sheet.ParseNumber(number, sheet.Point)
	_, readsWithComma := sheet.ParseNumber(number, sheet.Comma)
	_, isClock := sheet.ParseClock(c.Text)
	return readsWithPoint || readsWithComma || isClock
}

// isDate reports whether a cell is a date, with day and month in either order. Codes such as 260316 do not count.
func isDate(c sheet.Cell) bool {
	parses := func(order sheet.DateOrder) bool {
		_, ok := values.ParseDate(c.Text, order)
		return ok
	}
	return c.Kind == sheet.Date || parses(sheet.DayMonth) || parses(sheet.MonthDay)
}

// unknownMark stands for a decimal mark that may be either.
const unknownMark sheet.DecimalMark = 0

// numberIn returns the number in a cell, and false if it has none. Text is read with whichever decimal mark fits. The given
// mark decides only for text such as 1.234, which fits both; with unknownMark, such text gives the reading with a point,
// and false.
func numberIn(c sheet.Cell, mark sheet.DecimalMark) (float64, bool) {
	if c.Kind != sheet.Text {
		return c.Number, c.Kind == sheet.Number
	}
	withPoint, readsWithPoint := sheet.ParseNumber(c.Text, sheet.Point)
	withComma, readsWithComma := sheet.ParseNumber(c.Text, sheet.Comma)
	if readsWithComma && (!readsWithPoint || mark == sheet.Comma) {
		return withComma, true
	}
	isAmbiguous := readsWithComma && withPoint != withComma && mark != sheet.Point
	return withPoint, readsWithPoint && !isAmbiguous
}

// isPlainNumber reports whether a cell is a number with no unit, with either decimal mark.
func isPlainNumber(c sheet.Cell) bool {
	_, ok := numberIn(c, sheet.Point)
	return ok
}

// isZero reports whether a value is the number zero or a duration of zero.
func isZero(v value) bool {
	n, isNumber := numberIn(v.Cell, sheet.Point)
	return (isNumber || v.Kind == sheet.Duration) && n == 0
}

// exactText returns a text by which cells can be compared. It tells apart numbers that a format shows alike, and is the same
// for the number 5 and the text "5".
func exactText(c sheet.Cell) string {
	switch c.Kind {
	case sheet.Number:
		return strconv.FormatFloat(c.Number, 'f', -1, 64)
	case sheet.Duration:
		return strconv.FormatFloat(c.Number, 'f', -1, 64) + " days"
	}
	return c.Text
}
