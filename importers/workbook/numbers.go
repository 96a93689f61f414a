package workbook

import (
	"math"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Each reader of a value returns false when the cell is blank or at fault, and has reported the fault.

const maxNumber = 1_000_000_000

func (c *column) number(row int) (float64, bool) {
	cell, ok := c.cell(row)
	if !ok {
		return 0, false
	}
	n, ok := cell.Number, cell.Kind == sheet.Number
	if cell.Kind == sheet.Text {
		n, ok = c.parseNumber(row, cell.Text)
	}
	switch {
	case !ok || math.IsNaN(n):
		c.fail(row, i18n.Say("{1} is not a number; write {2} as a plain number", quoted(cell), Term(c.name)))
	case n < 0:
		c.failNegative(row)
	case n > maxNumber:
		c.fail(row, i18n.Say("{1} is too large; {2} can be at most {3}", quoted(cell), Term(c.name), i18n.Count(maxNumber)))
	default:
		return n, true
	}
	return 0, false
}

func (c *column) failNegative(row int) {
	c.fail(row, i18n.Say("{1} is negative; {2} must be zero or more", quoted(c.at(row)), Term(c.name)))
}

func (c *column) whole(row int) (int, bool) {
	n, ok := c.number(row)
	if n != math.Trunc(n) {
		c.fail(row, i18n.Say("{1} has a fraction; {2} must be a whole number", quoted(c.at(row)), Term(c.name)))
		return 0, false
	}
	return int(n), ok
}

func (c *column) quantity(row int) (shop.Quantity, bool) {
	n, ok := c.number(row)
	if n > 0 && shop.QuantityOf(n) == 0 {
		c.fail(row, i18n.Say("{1} is too small; count it in a smaller unit", quoted(c.at(row))))
		return 0, false
	}
	return shop.QuantityOf(n), ok
}
