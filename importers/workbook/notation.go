package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// A notation is how numbers and dates are written as text. A field is zero while it is not known.
type notation struct {
	mark     sheet.Mark
	order    sheet.DateOrder
	hasComma bool // some number has a decimal comma
}

// inferNotation is the column's notation: what the settings say, or else what its cells agree on.
// Where its dates do not show their order, those of the table's other columns may.
func (c *column) inferNotation() notation {
	if c.notation == nil {
		own := c.gatherEvidence()
		all := own
		if !own.dayFirst && !own.monthFirst {
			for _, other := range c.columns {
				if other.kind == Point {
					e := other.gatherEvidence()
					all.dayFirst = all.dayFirst || e.dayFirst
					all.monthFirst = all.monthFirst || e.monthFirst
				}
			}
		}
		c.notation = &notation{
			mark:     cmp.Or(c.stated.mark, onlySupported(own.point, sheet.Point, own.comma, sheet.Comma)),
			order:    onlySupported(all.dayFirst, sheet.DayMonth, all.monthFirst, sheet.MonthDay),
			hasComma: own.comma,
		}
	}
	return *c.notation
}

// notationEvidence tells of each notation whether some cell can be read in that one alone.
type notationEvidence struct{ point, comma, dayFirst, monthFirst bool }

func (c *column) gatherEvidence() (e notationEvidence) {
	for row := range c.rows() {
		cell := c.at(row)
		if cell.Kind != sheet.Text {
			continue
		}
		number, _ := splitUnit(cell.Text)
		if c.kind == Rate {
			number, _ = splitRate(cell.Text)
		}
		_, asPoint := sheet.ParseNumber(number, sheet.Point)
		_, asComma := sheet.ParseNumber(number, sheet.Comma)
		e.point = e.point || asPoint && !asComma
		e.comma = e.comma || asComma && !asPoint
		if !asPoint && !asComma {
			_, asDay := ParseDate(cell.Text, sheet.DayMonth)
			_, asMonth := ParseDate(cell.Text, sheet.MonthDay)
			e.dayFirst = e.dayFirst || asDay && !asMonth
			e.monthFirst = e.monthFirst || asMonth && !asDay
		}
	}
	return e
}

// checkSwappedDates spots a column that a spreadsheet set to the other date order has opened. It turns the dates that fit
// that order into wrong date cells, and leaves the rest, whose days are past the 12th, as text.
func (c *column) checkSwappedDates() {
	if c.kind != Point || !slices.ContainsFunc(c.sheet.Rows, func(row []sheet.Cell) bool {
		return c.index >= 0 && c.index < len(row) && row[c.index].Kind == sheet.Date
	}) {
		return
	}
	first, hasText := -1, false
	for row := range c.rows() {
		switch cell := c.at(row); cell.Kind {
		case sheet.Date:
			if cell.Date.Day() > 12 {
				return
			} else if first < 0 && cell.Date.Day() != int(cell.Date.Month()) {
				first = row
			}
		case sheet.Text:
			hasText = hasText || hasUnambiguousOrder(cell.Text)
		}
	}
	if first >= 0 && hasText {
		c.fail(first, i18n.Say("only the dates up to the 12th are date cells here, so a spreadsheet may have swapped their day and month; check {1}, and write the dates that are text as 2026-03-31", quoted(c.at(first))))
	}
}

func hasUnambiguousOrder(date string) bool {
	_, asDay := ParseDate(date, sheet.DayMonth)
	_, asMonth := ParseDate(date, sheet.MonthDay)
	return asDay != asMonth
}

// onlySupported is the one of two that has evidence, or zero.
func onlySupported[T any](forFirst bool, first T, forSecond bool, second T) (chosen T) {
	if forFirst && !forSecond {
		return first
	} else if forSecond && !forFirst {
		return second
	}
	return chosen
}

// parseNumber reports whether the text is a number. One that can be read in two ways is a fault.
func (c *column) parseNumber(row int, text string) (float64, bool) {
	asPoint, isPoint := sheet.ParseNumber(text, sheet.Point)
	if !strings.ContainsAny(text, ".,") {
		return asPoint, isPoint
	}
	asComma, isComma := sheet.ParseNumber(text, sheet.Comma)
	if !isPoint || !isComma {
		return asPoint + asComma, isPoint || isComma
	}
	switch mark := c.inferNotation().mark; {
	case mark == sheet.Comma:
		return asComma, true
	case mark == 0 && (!c.sheet.DecimalPoint || c.inferNotation().hasComma || strings.Contains(text, ",")):
		shown := quoted(c.at(row))
		point := i18n.Decimal{Value: asPoint, Places: -1}
		comma := i18n.Decimal{Value: asComma, Places: -1}
		c.failWithQuestion(row, i18n.Say("{1} may be {2} or {3}; set Decimal mark to point or comma in Settings", shown, point, comma), sheet.Question{
			Setting: "Decimal mark", Ask: i18n.Say("Which number is {1}?", shown), Choices: []sheet.Choice{
				{Value: "point", Label: i18n.Say("{1} (decimal point)", point)}, {Value: "comma", Label: i18n.Say("{1} (decimal comma)", comma)},
			},
		})
	}
	return asPoint, true
}

// parseDate reports whether the text is a date. One that can be read in two ways is a fault.
func (c *column) parseDate(row int, text string) (sheet.Moment, bool) {
	if c.stated.order != 0 {
		return ParseDate(text, c.stated.order)
	}
	asDay, isDay := ParseDate(text, sheet.DayMonth)
	asMonth, isMonth := ParseDate(text, sheet.MonthDay)
	if !isDay {
		return asMonth, isMonth
	} else if !isMonth || asDay == asMonth {
		return asDay, true
	}
	switch c.inferNotation().order {
	case sheet.MonthDay:
		return asMonth, true
	case 0:
		shown := quoted(c.at(row))
		day := i18n.Name(sheet.DayCell(asDay.Date).Text)
		month := i18n.Name(sheet.DayCell(asMonth.Date).Text)
		c.failWithQuestion(row, i18n.Say("{1} may be {2} or {3}; write it in one of those forms, or set Date order to day-month or month-day in Settings", shown, day, month),
			sheet.Question{Setting: "Date order", Ask: i18n.Say("Which date is {1}?", shown), Choices: []sheet.Choice{
				{Value: "day-month", Label: i18n.Say("{1} (day first)", day)}, {Value: "month-day", Label: i18n.Say("{1} (month first)", month)},
			}})
	}
	return asDay, true
}
