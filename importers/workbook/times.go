package workbook

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// microseconds ends a time that a spreadsheet's number cannot hold exactly.
const microseconds = " µs"

// splitUnit takes "90 min" apart. The unit is zero when the text names none.
func splitUnit(text string) (number string, unit shop.Time) {
	undotted := strings.TrimSuffix(text, ".")
	number = strings.TrimRightFunc(undotted, unicode.IsLetter)
	unit = unitsByName[strings.ToLower(undotted[len(number):])]
	if unit == 0 {
		return text, 0
	}
	return strings.TrimSpace(number), unit
}

// length reads a number of units, 1:30 or 90 min, of either sign. It reports whether the cell has such a form.
func (c *column) length(row int, cell sheet.Cell) (shop.Time, bool) {
	switch cell.Kind {
	case sheet.Number:
		return c.scaled(row, cell.Number, c.unit()), true
	case sheet.Duration:
		const millisecond = shop.Second / 1000 // the finest that Excel shows
		return c.scaled(row, math.Round(cell.Number*float64(shop.Day/millisecond)), millisecond), true
	case sheet.Text:
		if _, isDate := sheet.ParseISO(cell.Text); isDate { // which spares it all the patterns below
			return 0, false
		}
		if digits, ok := strings.CutSuffix(cell.Text, microseconds); ok {
			n, err := strconv.ParseInt(digits, 10, 64)
			return shop.Time(n), err == nil && -shop.Horizon <= shop.Time(n) && shop.Time(n) <= shop.Horizon
		}
		if strings.Contains(cell.Text, "%") {
			return 0, false
		}
		number, unit := splitUnit(cell.Text)
		if n, ok := c.parseNumber(row, number); ok {
			if unit == 0 {
				unit = c.unit()
			}
			return c.scaled(row, n, unit), true
		}
		clock, ok := parseLength(cell.Text)
		return shop.Time(clock.Microseconds()), ok
	}
	return 0, false
}

func (c *column) scaled(row int, count float64, unit shop.Time) shop.Time {
	if !(math.Abs(count)*float64(unit) <= float64(shop.Horizon)) {
		c.fail(row, i18n.Say("{1} is more than {2} years; check the number and its unit", quoted(c.at(row)), horizonYears))
		return 0
	}
	t := shop.TimeOf(count, unit)
	if t == 0 && count > 1e-12 { // anything less is what a formula leaves of zero
		c.fail(row, i18n.Say("{1} is less than a microsecond; check the number and its unit", quoted(c.at(row))))
	}
	return t
}

func (c *column) duration(row int) (shop.Time, bool) {
	cell, ok := c.cell(row)
	if !ok {
		return 0, false
	}
	t, ok := c.length(row, cell)
	if !ok {
		c.fail(row, i18n.Say("{1} is not a length of time; write a number, 1:30 or 90 min", quoted(cell)))
	} else if t < 0 {
		c.failNegative(row)
		return 0, false
	} else if c.note != "" && strings.Count(cell.Text, ":") == 1 && cell.Kind == sheet.Text && c.unit() < shop.Hour {
		c.warnOnce(":", row, i18n.Say("{1} is read as hours and minutes; for minutes and seconds, write 0:01:30", quoted(cell)))
	}
	return t, ok
}

// date reports whether the cell holds a date.
func (c *column) date(row int, cell sheet.Cell) (sheet.Moment, bool) {
	if cell.Kind == sheet.Text {
		return c.parseDate(row, cell.Text)
	}
	// A spreadsheet stores a date that was typed without a time as its midnight.
	return sheet.Moment{Date: cell.Date, HasTime: !isMidnight(cell.Date)}, cell.Kind == sheet.Date && cell.Date.Year() > 1900
}

func isMidnight(date time.Time) bool { return date.Equal(date.Truncate(24 * time.Hour)) }

// A point is a point in time as a cell gives it.
type point struct {
	shop.Time
	isDate, wholeDay bool
}

var clockLike = regexp.MustCompile(`(?i):|\dh\d|[ap]m$`)

// anyPoint may lie before Start.
func (c *column) anyPoint(row int) (point, bool) {
	cell, ok := c.cell(row)
	if !ok {
		return point{}, false
	}
	s := c.p.Settings
	if t, ok := c.length(row, cell); ok {
		if s.Dated() && (cell.Kind == sheet.Duration || clockLike.MatchString(cell.Text)) {
			c.fail(row, i18n.Say("{1} is a time without a date; add the date", quoted(cell)))
			return point{}, false
		}
		if c.looksLikeDate(cell, t) {
			c.fail(row, i18n.Say("{1} looks like a date that has lost its format; format it as a date, or write its unit after it, as in 48 h", quoted(cell)))
		}
		return point{Time: t}, true
	}
	moment, ok := c.date(row, cell)
	switch {
	case !ok:
		c.fail(row, i18n.Say("{1} is neither a real date nor a number; write it as 2026-03-31 or 2026-03-31 17:00", quoted(cell)))
	case !s.Dated():
		c.needStart(c, row)
	case cell.Kind == sheet.Text && twoDigitYear.MatchString(cell.Text) && max(moment.Date.Year()-s.Start.Year(), s.Start.Year()-moment.Date.Year()) > 2:
		// 27-01-06 may have its year first.
		c.fail(row, i18n.Say("{1} would be in {2}, far from Start; write the year with four digits", quoted(cell), i18n.Name(strconv.Itoa(moment.Date.Year()))))
	default:
		return point{Time: s.At(moment.Date), isDate: true, wholeDay: !moment.HasTime}, true
	}
	return point{}, false
}

// looksLikeDate spots a date that has lost its format: a day number near Start's, or 20260331.
func (c *column) looksLikeDate(cell sheet.Cell, t shop.Time) bool {
	s := c.p.Settings
	if !s.Dated() || t <= 0 || strings.ContainsFunc(cell.Text, unicode.IsLetter) || c.unit() < shop.Hour {
		return false
	}
	const unixEpoch = 25569 // as a spreadsheet's day number
	n := t.In(c.unit())
	return math.Abs(n-unixEpoch-float64(s.Start.Unix()/86400)) < 2000 || math.Abs(n/10000-float64(s.Start.Year())) < 6
}

// point lies before Start only if it is a date.
func (c *column) point(row int) (point, bool) {
	p, ok := c.anyPoint(row)
	if p.Time < 0 && !p.isDate {
		c.failNegative(row)
		return point{}, false
	}
	return p, ok
}

// notBefore reads when something may begin. What is past may begin at once.
func (c *column) notBefore(row int) shop.Time {
	p, _ := c.point(row)
	return max(0, p.Time)
}

// due is Never for a blank. It is negative for an order that is late already.
func (c *column) due(row int) shop.Time {
	p, ok := c.anyPoint(row)
	switch {
	case !ok:
		return shop.Never
	case p.wholeDay:
		return p.Time + shop.Day
	case p.isDate && isMidnight(c.p.Settings.Date(p.Time)) && !strings.Contains(c.at(row).Text, "24:00"):
		c.warn(row, i18n.Say("{1} is due as that day begins; leave the time out to mean its end", quoted(c.at(row))))
	}
	return p.Time
}

// timeOfDay reads 08:00, or 8 for it. It may run into the next day.
func (c *column) timeOfDay(row int) shop.Time {
	cell, ok := c.cell(row)
	if !ok {
		return 0
	}
	var t shop.Time
	if hour, err := strconv.ParseUint(cell.Text, 10, 8); err == nil && len(cell.Text) <= 2 && cell.Number == math.Trunc(cell.Number) {
		t = shop.Time(hour) * shop.Hour
	} else if clock, isClock := parseClock(cell.Text); isClock && cell.Kind == sheet.Text {
		t = shop.Time(clock.Microseconds())
	} else if ok = cell.Kind == sheet.Duration || strings.HasSuffix(cell.Text, microseconds); ok {
		t, ok = c.length(row, cell)
	}
	if !ok || t < 0 || t > 2*shop.Day {
		c.fail(row, i18n.Say("{1} is not a time of day; write it as 08:00", quoted(cell)))
		return 0
	}
	return t
}
