package tabular

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// MaxNumber is the largest number that a cell may hold.
const MaxNumber = 1_000_000_000

// Number reads a number from zero to MaxNumber.
func (c *Column) Number(row int) (float64, bool) {
	cell, ok := c.Cell(row)
	if !ok {
		return 0, false
	}
	return c.NumberIn(row, cell)
}

// NumberIn is like Number, for a cell that the caller has taken from the row and perhaps stripped of a sign or a unit.
func (c *Column) NumberIn(row int, cell sheet.Cell) (float64, bool) {
	// A date or a time cell is no number.
	n, ok := cell.Number, cell.Kind == sheet.Number
	if cell.Kind == sheet.Text {
		n, ok = c.ParseNumber(row, cell.Text)
	}
	switch {
	case !ok || math.IsNaN(n):
		c.Fail(row, i18n.Say("{1} is not a number; write {2} as a plain number", spelling.QuoteCell(cell), schema.Term(c.Name)))
	case n < 0:
		c.failNegative(row)
	case n > MaxNumber:
		c.Fail(row, i18n.Say("{1} is too large; {2} can be at most {3}", spelling.QuoteCell(cell), schema.Term(c.Name), i18n.Count(MaxNumber)))
	default:
		return n, true
	}
	return 0, false
}

func (c *Column) failNegative(row int) {
	c.Fail(row, i18n.Say("{1} is negative; {2} must be zero or more", c.Quote(row), schema.Term(c.Name)))
}

// Int reads a whole number.
func (c *Column) Int(row int) (int, bool) {
	n, ok := c.Number(row)
	if n != math.Trunc(n) {
		c.Fail(row, i18n.Say("{1} has a fraction; {2} must be a whole number", c.Quote(row), schema.Term(c.Name)))
		return 0, false
	}
	return int(n), ok
}

// Quantity reads a number of pieces. A number above zero that would round to zero is an error.
func (c *Column) Quantity(row int) (shop.Quantity, bool) {
	n, ok := c.Number(row)
	if n > 0 && shop.QuantityOf(n) == 0 {
		c.Fail(row, i18n.Say("{1} is too small; count it in a smaller unit", c.Quote(row)))
		return 0, false
	}
	return shop.QuantityOf(n), ok
}

// RoundDown takes a quantity that was read from the row, and takes one smallest unit off it if reading has rounded it up. It is
// for parts that must fit in a whole, as six sixths of a person do. It never makes a quantity zero.
func (c *Column) RoundDown(row int, q shop.Quantity) shop.Quantity {
	const tolerance = 1e-12 // the relative error of a float, which is no rounding up
	written, _ := c.peekNumber(row)
	if q > 1 && q.Pieces() > written*(1+tolerance) {
		return q - 1
	}
	return q
}

// PeekQuantity is like Quantity, but reports no error.
func (c *Column) PeekQuantity(row int) (shop.Quantity, bool) {
	n, ok := c.peekNumber(row)
	return shop.QuantityOf(n), ok
}

// peekNumber is like Number, but leaves no error or warning behind if the cell is not a valid number. It restores copies of
// the logs, which works because a Log is only appended to while cells are read.
func (c *Column) peekNumber(row int) (float64, bool) {
	errorsBefore, warningsBefore := c.Reader.Errors, c.Reader.Warnings
	n, ok := c.Number(row)
	ok = ok && c.Reader.Errors.Count == errorsBefore.Count
	if !ok {
		c.Reader.Errors = errorsBefore
		c.Reader.Warnings = warningsBefore
		n = 0
	}
	return n, ok
}

// PositiveQuantity reads a quantity that must be above zero. It returns zero if the cell is blank or at fault.
func (c *Column) PositiveQuantity(row int) shop.Quantity {
	q, ok := c.Quantity(row)
	if ok && q == 0 {
		c.Fail(row, i18n.Say("{1} is zero; write more, or leave it blank", schema.Term(c.Name)))
	}
	return q
}

// The range of a yield or an efficiency.
const (
	minShare      = 0.0001
	MaxEfficiency = 10
)

// Share reads a ratio from minShare to maxRatio, written as 95% or 0.95. Where the heading has a percent sign, 95 is read too,
// but 1.1 is still an efficiency of 110%. A fraction whose digits were cut short, such as 0.3333333, is made exact.
func (c *Column) Share(row int, maxRatio float64) (float64, bool) {
	const largestRatio = 2 // under a heading with %, a larger number is a percentage
	n, ok := c.Number(row)
	onlyHeadingHasPercent := strings.Contains(c.Note, "%") && !strings.Contains(c.At(row).Text, "%")
	// A cell with its own percent sign has been divided by 100 already.
	if onlyHeadingHasPercent && n > min(maxRatio, largestRatio) {
		n /= 100
	}
	if ok && (n < minShare || n > maxRatio) {
		c.Fail(row, i18n.Say("{1} is out of range; write {2} as 95% or 0.95, from {3}% to {4}%",
			c.Quote(row), schema.Term(c.Name), i18n.Number(100*minShare), i18n.Number(100*maxRatio)))
		return 0, false
	}
	if numerator, denominator, isFraction := values.SimplestFraction(n); isFraction {
		return float64(numerator) / float64(denominator), ok
	}
	return n, ok
}

// WorkOrder reads the column Work order, which counts from 1. The table must have the columns Work order and Order in its schema.
// The heading Work order is also a synonym of Order, and the result is false if the heading serves as that column.
func (t *Table) WorkOrder(row int) (int, bool) {
	if c := t.Columns["Work order"]; c.Index != t.Columns["Order"].Index {
		return c.Int(row)
	}
	return 0, false
}

var currencySymbol = regexp.MustCompile(`^[A-Z]{0,2}\p{Sc} ?| ?\p{Sc}$`)

// Rate reads an amount per unit of time: "40 pcs/h" gives n = 40 and unit = one hour. The unit is taken from the cell, or else
// from the heading, or else from the settings. A fault in the unit is reported where the unit is written.
func (c *Column) Rate(row int) (n float64, unit shop.Time, ok bool) {
	cell, ok := c.Cell(row)
	if !ok {
		return 0, 0, false
	}
	if c.Name == "Cost" && cell.Kind == sheet.Text {
		cell.Text = currencySymbol.ReplaceAllString(cell.Text, "")
	}
	unitRow, unitText := c.Header, c.Note
	if number, cellUnit := values.SplitRate(cell.Text); cell.Kind == sheet.Text && cellUnit != "" {
		cell.Text = number
		unitRow, unitText = row, cellUnit
	}
	unit, ok = values.RateUnit(unitText)
	// For a Rate, a note such as "pph" or "rpm" may hide a unit. For a Cost, it is just a currency.
	mayHideUnit := c.Name == "Rate" && unit == 0 && unitText != ""
	if !ok || mayHideUnit {
		problem := i18n.Say("{1} is not so much for one time unit; end it in /s, /min, /h or /day", spelling.Quote(unitText))
		if unitRow == row {
			c.Fail(row, problem)
		} else {
			c.FailOnce("unit", c.Header, problem)
		}
		return 0, 0, false
	}
	n, ok = c.NumberIn(row, cell)
	return n, cmp.Or(unit, c.Reader.Settings.TimeUnit), ok
}
