package sheet

import (
	"bytes"
	"regexp"
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
)

// readSheet is the second pass over a sheet, which stores its cells in the table. The survey is the result of the first
// pass.
func (x *xlsxReader) readSheet(t *Table, part string, survey *sheetSurvey) error {
	if len(survey.widths) == 0 { // The sheet is empty.
		return nil
	}
	t.Rows = make([][]Cell, len(survey.widths))
	var merges []cellRange
	visitor := sheetVisitor{
		onCell: func(c *rawCell) error { return survey.storeCell(t, c) },
		onMerge: func(merge cellRange) error {
			merges = append(merges, merge)
			return nil
		},
	}
	if err := visitor.walk(x.archive, part); err != nil {
		return err
	}
	fillMergedCells(t.Rows, merges)
	// The survey also counted cells that have turned out blank, or that a merged range covers, so the last rows may be
	// empty.
	for len(t.Rows) > 0 && len(t.Rows[len(t.Rows)-1]) == 0 {
		t.Rows = t.Rows[:len(t.Rows)-1]
	}
	return nil
}

// storeCell converts a cell and stores it in the table. It notes hidden rows and suspicious zeros, and refuses two
// different values for one cell.
func (s *sheetSurvey) storeCell(t *Table, c *rawCell) error {
	cell, err := s.convertCell(c)
	if err != nil {
		return err
	}
	// Libraries that cannot calculate store 0 for every formula, and most of them ask for a recalculation on opening.
	// If the file asks for that, and no formula of the sheet has another result, the zeros are only placeholders. With
	// weaker signs, the zeros are read, and the user is warned.
	storesZero := c.hasFormula && c.isZero()
	zerosArePlaceholders := s.recalculatesOnOpen && !s.hasResults
	zerosAreSuspect := s.recalculatesOnOpen || !s.hasCalcSettings && !s.hasResults
	switch {
	case c.lacksResult(), storesZero && zerosArePlaceholders:
		cell = Cell{Kind: Uncalculated, Text: "=" + strings.ToValidUTF8(string(c.formula), "")}
	case storesZero && zerosAreSuspect:
		t.Reading.Zeros.add(c.row, c.column, "")
	}
	if !isFilled(cell) {
		return nil
	}
	if t.Rows[c.row] == nil { // This is the row's first cell. The survey saw it too, so the row exists.
		t.Rows[c.row] = make([]Cell, 0, s.widths[c.row])
		if c.rowHidden {
			// Column -1 is the whole row, and the warning quotes no text.
			t.Reading.HiddenRows.add(c.row, -1, "")
		}
	}
	if earlier := t.At(c.row, c.column); isFilled(earlier) && earlier != cell {
		problem := i18n.Say("the file holds two values for this cell, “{1}” and “{2}”; export it again, or as CSV",
			i18n.Name(excerpt(earlier.Text)), i18n.Name(excerpt(cell.Text)))
		return Fault{Table: t.Name, Row: c.row, Column: c.column, Problem: problem}
	}
	setInRow(&t.Rows[c.row], c.column, cell)
	return nil
}

// convertCell turns a cell as the file stores it into a Cell, by its type and its number format.
func (x *xlsxReader) convertCell(c *rawCell) (Cell, error) {
	value := bytes.TrimSpace(c.text)
	if len(value) == 0 {
		return Cell{}, nil
	}
	valueType := c.valueType
	if c.isInline {
		valueType = []byte("inlineStr")
	}
	switch string(valueType) {
	case "s": // an index into the shared strings
		i := parseDigits(value)
		if i < 0 || i >= len(x.sharedStrings) {
			return Cell{}, errDamaged
		}
		if x.sharedStrings[i] == "" {
			return Cell{}, nil
		}
		return Cell{Kind: Text, Text: x.sharedStrings[i]}, nil
	// "str" is the text that a formula gave, and "inlineStr" is text that is stored in the cell itself.
	case "str", "inlineStr":
		return TextCell(unescape(string(value))), nil
	case "d": // an ISO 8601 date or time
		return parseISOCell(string(value), x.formats.forStyle(c.style)), nil
	case "b": // a boolean
		if truth, err := strconv.ParseBool(string(value)); err == nil {
			return TextCell(strings.ToUpper(strconv.FormatBool(truth))), nil
		}
	case "", "n": // a number
		if n, ok := parseFloat(string(value)); ok {
			return x.formats.forStyle(c.style).numberToCell(n, x.formats.date1904), nil
		}
	}
	// What is left is an error value (type "e"), or a value that does not fit its type. It is a fault only if the cell is used.
	return Cell{Kind: Failed, Text: string(value)}, nil
}

var (
	isoDuration = regexp.MustCompile(`^P(?:(\d{1,5})D)?(?:T([\d.HMS]+))?$`)
	// excessDecimals matches the decimals of a second beyond nanoseconds, which package time cannot parse.
	excessDecimals = regexp.MustCompile(`(\.\d{9})\d+`)
)

// parseISOCell reads an ISO 8601 date, time or duration, as strict workbooks store them. A value that it cannot read stays
// text. f is the cell's number format.
func parseISOCell(value string, f numberFormat) Cell {
	text := excessDecimals.ReplaceAllString(strings.TrimSuffix(value, "Z"), "$1")
	// For "P1DT2H30M", parts[1] is "1" and parts[2] is "2H30M". The 0h below stands in for a missing time.
	if parts := isoDuration.FindStringSubmatch(text); parts != nil && text != "P" {
		days, _ := strconv.Atoi(parts[1]) // zero if there are none
		if length, err := time.ParseDuration("0h" + strings.ToLower(parts[2])); err == nil {
			return DurationCell(float64(days) + length.Round(time.Microsecond).Hours()/24)
		}
	}
	// A time without a date is stored on "day zero", which is 30 or 31 December 1899, depending on the program.
	// In an elapsed time the 31st could also mean one whole day, so there it is not removed.
	text = strings.TrimPrefix(text, "1899-12-30")
	if !f.elapsed {
		text = strings.TrimPrefix(text, "1899-12-31")
	}
	if clock, ok := ParseClock(strings.TrimPrefix(text, "T")); ok {
		return DurationCell(clock.Round(time.Microsecond).Hours() / 24)
	}
	for _, layout := range []string{"2006-01-02T15:04:05", "2006-01-02T15:04", time.DateOnly} {
		if date, err := time.Parse(layout, text); err == nil {
			return f.dateCell(date.Round(time.Second))
		}
	}
	return TextCell(value)
}
