package tabular

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// DecodeDates finds out whether a column of dates is written in a code, such as 260316 or 2026-W12; see values.DateColumn. If so,
// it warns, and At returns the decoded dates from then on. Codes that may be either weeks or months are an error.
func (c *Column) DecodeDates() {
	if c.Kind != schema.Point || !c.Exists() {
		return
	}
	dates := values.DateColumn{
		Heading:  c.At(c.Header).Text,
		Note:     c.Note,
		Settings: *c.Reader.Settings,
		IsEnd:    c.Name == "Due",
		Optional: !c.Required,
	}
	decoded, unclear := dates.Decode(func(yield func(sheet.Cell) bool) {
		for row := range c.DataRows() {
			if !yield(c.At(row)) {
				return
			}
		}
	})
	if len(decoded) == 0 && !unclear {
		return
	}
	for row := range c.DataRows() {
		cell := c.At(row)
		if date, ok := decoded[cell.Text]; ok {
			topic := "code " + strconv.FormatBool(values.IsFilled(date)) // one warning for dates, and one for placeholders
			c.WarnOnce(topic, row, values.SayDecoded(cell, date))
		} else if unclear && values.LooksLikeDateCode(cell.Text) {
			c.FailOnce("unclear", row, i18n.Say("{1} may be a week or a month; add (week) or (month) to the heading", spelling.QuoteCell(cell)))
		}
	}
	c.decoded = decoded
}

// A Notation is how numbers and dates are written as text. A field is zero while it is not known.
type Notation struct {
	Mark     sheet.DecimalMark
	Order    sheet.DateOrder
	hasComma bool // some number has a decimal comma
}

// inferNotation returns the column's notation. The decimal mark is what the settings state, or else what the cells agree on.
// The date order is what the column's dates agree on or, if they do not show it, the table's other date columns; parseDate asks
// only if the settings state none. The result is cached.
func (c *Column) inferNotation() Notation {
	if c.notation == nil {
		ofColumn := c.gatherEvidence()
		ofTable := ofColumn
		if !ofColumn.dayFirst && !ofColumn.monthFirst {
			for _, other := range c.Columns {
				if other.Kind == schema.Point {
					e := other.gatherEvidence()
					ofTable.dayFirst = ofTable.dayFirst || e.dayFirst
					ofTable.monthFirst = ofTable.monthFirst || e.monthFirst
				}
			}
		}
		c.notation = &Notation{
			Mark:     cmp.Or(c.Reader.Stated.Mark, onlySupported(ofColumn.point, sheet.Point, ofColumn.comma, sheet.Comma)),
			Order:    onlySupported(ofTable.dayFirst, sheet.DayMonth, ofTable.monthFirst, sheet.MonthDay),
			hasComma: ofColumn.comma,
		}
	}
	return *c.notation
}

// A notationEvidence says, for each notation, whether some cell can be read only in that notation.
type notationEvidence struct{ point, comma, dayFirst, monthFirst bool }

// gatherEvidence tries each text cell of the column in both decimal marks and in both date orders.
func (c *Column) gatherEvidence() (e notationEvidence) {
	for row := range c.DataRows() {
		cell := c.At(row)
		if cell.Kind != sheet.Text {
			continue
		}
		number, _ := values.SplitUnit(cell.Text)
		if c.Kind == schema.Rate {
			number, _ = values.SplitRate(cell.Text)
		}
		_, asPoint := sheet.ParseNumber(number, sheet.Point)
		_, asComma := sheet.ParseNumber(number, sheet.Comma)
		e.point = e.point || asPoint && !asComma
		e.comma = e.comma || asComma && !asPoint
		if !asPoint && !asComma {
			_, asDay := values.ParseDate(cell.Text, sheet.DayMonth)
			_, asMonth := values.ParseDate(cell.Text, sheet.MonthDay)
			e.dayFirst = e.dayFirst || asDay && !asMonth
			e.monthFirst = e.monthFirst || asMonth && !asDay
		}
	}
	return e
}

// checkSwappedDates reports an error for a column that was opened by a spreadsheet set to the other date order. The spreadsheet
// turns the dates that fit its order into wrong date cells, and leaves those after the 12th as text. So one date cell after the
// 12th clears the column. The error is at the first date cell whose day and month differ.
func (c *Column) checkSwappedDates() {
	if c.Kind != schema.Point || !c.Exists() {
		return
	}
	hasDateCell := func(row []sheet.Cell) bool { return c.Index < len(row) && row[c.Index].Kind == sheet.Date }
	if !slices.ContainsFunc(c.Sheet.Rows, hasDateCell) {
		return
	}
	firstSuspect := -1
	hasTextDates := false
	for row := range c.DataRows() {
		switch cell := c.At(row); cell.Kind {
		case sheet.Date:
			if cell.Date.Day() > 12 {
				return
			}
			if firstSuspect < 0 && cell.Date.Day() != int(cell.Date.Month()) {
				firstSuspect = row
			}
		case sheet.Text:
			hasTextDates = hasTextDates || hasUnambiguousOrder(cell.Text)
		}
	}
	if firstSuspect >= 0 && hasTextDates {
		c.Fail(firstSuspect, i18n.Say("only the dates up to the 12th are date cells here, so a spreadsheet may have swapped their day and month; check {1}, and write the dates that are text as 2026-03-31", c.Quote(firstSuspect)))
	}
}

// hasUnambiguousOrder reports whether a date can be read in only one order of day and month.
func hasUnambiguousOrder(date string) bool {
	_, asDay := values.ParseDate(date, sheet.DayMonth)
	_, asMonth := values.ParseDate(date, sheet.MonthDay)
	return asDay != asMonth
}

// onlySupported returns the one of two values that has evidence for it, or zero if both or neither have.
func onlySupported[T any](forFirst bool, first T, forSecond bool, second T) (chosen T) {
	if forFirst && !forSecond {
		return first
	} else if forSecond && !forFirst {
		return second
	}
	return chosen
}

// ParseNumber reads text in the column's notation, and reports whether it is a number. A number that can be read in two ways,
// such as 1,250, is an error that asks for the decimal mark. It is still returned as a number, with a decimal point, so that the
// caller adds no second error.
func (c *Column) ParseNumber(row int, text string) (float64, bool) {
	asPoint, isPoint := sheet.ParseNumber(text, sheet.Point)
	if !strings.ContainsAny(text, ".,") {
		return asPoint, isPoint
	}
	asComma, isComma := sheet.ParseNumber(text, sheet.Comma)
	if !isPoint || !isComma {
		return asPoint + asComma, isPoint || isComma // a reading that failed is zero
	}
	notation := c.inferNotation()
	if notation.Mark == sheet.Comma {
		return asComma, true
	}
	// Comma-separated text implies a decimal point, unless this number or another in the column has a comma that may be decimal.
	fileImpliesPoint := c.Sheet.DecimalPoint && !notation.hasComma && !strings.Contains(text, ",")
	if notation.Mark == 0 && !fileImpliesPoint {
		shown := c.Quote(row)
		const allPlaces = -1
		point := i18n.Decimal{Value: asPoint, Places: allPlaces}
		comma := i18n.Decimal{Value: asComma, Places: allPlaces}
		c.failWithQuestion(row, i18n.Say("{1} may be {2} or {3}; set Decimal mark to point or comma in Settings", shown, point, comma), sheet.Question{
			Setting: "Decimal mark",
			Ask:     i18n.Say("Which number is {1}?", shown),
			Choices: []sheet.Choice{
				{Value: "point", Label: i18n.Say("{1} (decimal point)", point)},
				{Value: "comma", Label: i18n.Say("{1} (decimal comma)", comma)},
			},
		})
	}
	return asPoint, true
}

// parseDate reads text in the column's notation, and reports whether it is a date. A date that can be read in two ways is an
// error that asks for the date order. It is still returned as a date, day first, so that the caller adds no second error.
func (c *Column) parseDate(row int, text string) (sheet.Moment, bool) {
	if c.Reader.Stated.Order != 0 {
		return values.ParseDate(text, c.Reader.Stated.Order)
	}
	asDay, isDay := values.ParseDate(text, sheet.DayMonth)
	asMonth, isMonth := values.ParseDate(text, sheet.MonthDay)
	if !isDay {
		return asMonth, isMonth
	} else if !isMonth || asDay == asMonth {
		return asDay, true
	}
	switch c.inferNotation().Order {
	case sheet.MonthDay:
		return asMonth, true
	case 0: // the order is not known
		shown := c.Quote(row)
		day := i18n.Name(sheet.DayCell(asDay.Date).Text)
		month := i18n.Name(sheet.DayCell(asMonth.Date).Text)
		c.failWithQuestion(row, i18n.Say("{1} may be {2} or {3}; write it in one of those forms, or set Date order to day-month or month-day in Settings", shown, day, month),
			sheet.Question{Setting: "Date order", Ask: i18n.Say("Which date is {1}?", shown), Choices: []sheet.Choice{
				{Value: "day-month", Label: i18n.Say("{1} (day first)", day)}, {Value: "month-day", Label: i18n.Say("{1} (month first)", month)},
			}})
	}
	return asDay, true
}
