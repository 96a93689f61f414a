package workbook

import (
	"math"
	"strings"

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
	return c.numberIn(row, cell)
}

// numberIn reads a cell of the row, or a part of one.
func (c *column) numberIn(row int, cell sheet.Cell) (float64, bool) {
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

// part is a quantity of which several must fit in a whole, as six sixths of a person do. So it is rounded down.
func (c *column) part(row int, q shop.Quantity) shop.Quantity {
	if n, _ := c.peekNumber(row); q > 1 && q.Pieces() > n*(1+1e-12) {
		return q - 1
	}
	return q
}

// peek is quantity, but keeps quiet about a fault.
func (c *column) peek(row int) (shop.Quantity, bool) {
	n, ok := c.peekNumber(row)
	return shop.QuantityOf(n), ok
}

func (c *column) peekNumber(row int) (float64, bool) {
	faults, warnings := c.faults, c.warnings
	n, ok := c.number(row)
	ok = ok && c.faults.count == faults.count
	if !ok {
		c.faults = faults
		c.warnings = warnings
		n = 0
	}
	return n, ok
}

// positive reads a quantity that is zero only when it is not given.
func (c *column) positive(row int) shop.Quantity {
	q, ok := c.quantity(row)
	if ok && q == 0 {
		c.fail(row, i18n.Say("{1} is zero; write more, or leave it blank", Term(c.name)))
	}
	return q
}

// The range of a yield or an efficiency.
const (
	minShare       = 0.0001
	mostEfficiency = 10
)

// share reads 95% or 0.95, and 95 where the heading has a percent sign. Even there, 1.1 is an efficiency of 110%.
func (c *column) share(row int, most float64) (float64, bool) {
	n, ok := c.number(row)
	if n > min(most, 2) && strings.Contains(c.note, "%") && !strings.Contains(c.at(row).Text, "%") {
		n /= 100
	}
	if ok && (n < minShare || n > most) {
		c.fail(row, i18n.Say("{1} is out of range; write {2} as 95% or 0.95, from {3}% to {4}%",
			quoted(c.at(row)), Term(c.name), i18n.Number(100*minShare), i18n.Number(100*most)))
		return 0, false
	}
	if numerator, denominator, isFraction := simplestFraction(n); isFraction {
		return float64(numerator) / float64(denominator), ok
	}
	return n, ok
}
