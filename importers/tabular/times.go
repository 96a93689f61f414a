package tabular

import (
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/values"
)

// WorkTime reads a duration that occupies a machine. It is rounded down, so that work that exactly fills a shift still fits.
func (c *Column) WorkTime(row int) (shop.Time, bool) {
	f, ok := c.Fraction(row)
	return f.RoundedDown(), ok
}

// Fraction reads a duration exactly: it takes 0.016666667 for the 1/60 that it was before a spreadsheet cut its digits short.
// Parts is 1 for a duration that is no such fraction, and also when the result is false, so RoundedDown never divides by zero.
func (c *Column) Fraction(row int) (values.Fraction, bool) {
	t, ok := c.Duration(row)
	cell := c.At(row)
	// Short text has too few digits to be a fraction that was cut short.
	isShortText := cell.Kind == sheet.Text && len(cell.Text) < values.MinFractionDigits
	mayRoundDownToZero := t <= 1 // at most one microsecond
	if !ok || mayRoundDownToZero || isShortText {
		return values.Exactly(t), ok
	}
	// Find the number as it was written, before Duration rounded it, and its unit.
	n, unit := cell.Number, shop.Time(0)
	switch cell.Kind {
	case sheet.Duration: // a spreadsheet's time cell counts days
		unit = shop.Day
	case sheet.Text:
		var number string
		number, unit = values.SplitUnit(cell.Text)
		n, ok = c.ParseNumber(row, number)
		if !ok { // a form such as 1:30, which is exact
			return values.Exactly(t), true
		}
	}
	if unit == 0 {
		unit = c.Unit()
	}
	// If t is a microsecond or more from the written number, Duration has rounded a time cell to the millisecond, as Excel
	// shows it. That rounded time is the one to keep.
	if math.Abs(n*float64(unit)-float64(t)) >= 1 {
		return values.Exactly(t), true
	}
	return values.FractionOf(n, unit), true
}

// HorizonYears is shop.Horizon in years, for messages.
const HorizonYears = i18n.Count(shop.Horizon / (365 * shop.Day))

// twoDigitYear matches a date whose first and last parts both have at most two digits, such as 27-01-06.
var twoDigitYear = regexp.MustCompile(`^\d\d?[-/.]\w+[-/.]\d\d(?:$|[ ,T])`)

// Unit is the time unit of the column's plain numbers: the unit in its heading, or else the unit of the settings. A note in the
// heading that is no time unit is reported once. Only the Time of Routings may be for several pieces, as in (min/100 pcs).
func (c *Column) Unit() shop.Time {
	if c.Note == "" {
		return c.Reader.Settings.TimeUnit
	}
	if c.noteUnit == 0 {
		m, ok := values.ParseMeasure(c.Note)
		isRunTime := c.Name == "Time" && c.Columns["Per"] != nil // of the tables with a Time, only Routings has Per
		c.noteUnit = cmp.Or(m.Unit, c.Reader.Settings.TimeUnit)
		if !ok || m.IsRate || m.Pieces > 1 && !isRunTime {
			c.Fail(c.Header, i18n.Say("({1}) is not a time unit; write (s), (min), (h) or (days)", i18n.Name(c.Note)))
		}
	}
	return c.noteUnit
}

// ParseDuration reads a cell as a number of units, 1:30 or 90 min, of either sign. It returns false, without an error, if
// the cell has none of these forms. A number that is out of range is reported, and returned as zero and true. row is where any
// error is reported.
func (c *Column) ParseDuration(row int, cell sheet.Cell) (shop.Time, bool) {
	switch cell.Kind {
	case sheet.Number:
		return c.ToTime(row, cell.Number, c.Unit()), true
	case sheet.Duration:
		const millisecond = shop.Second / 1000 // the finest that Excel shows
		return c.ToTime(row, math.Round(cell.Number*float64(shop.Day/millisecond)), millisecond), true
	case sheet.Text:
		if _, isDate := sheet.ParseISO(cell.Text); isDate { // this quick test spares a date the slow patterns below
			return 0, false
		}
		// Prazo itself writes "1500 µs" for a time that a number cannot hold exactly. It is read without a float, and gives
		// false if it is out of range.
		if digits, ok := strings.CutSuffix(cell.Text, values.MicrosecondSuffix); ok {
			n, err := strconv.ParseInt(digits, 10, 64)
			return shop.Time(n), err == nil && -shop.Horizon <= shop.Time(n) && shop.Time(n) <= shop.Horizon
		}
		// ParseNumber would take a percentage for a number.
		if strings.Contains(cell.Text, "%") {
			return 0, false
		}
		number, unit := values.SplitUnit(cell.Text)
		if n, ok := c.ParseNumber(row, number); ok {
			if unit == 0 {
				unit = c.Unit()
			}
			return c.ToTime(row, n, unit), true
		}
		clock, ok := values.ParseDuration(cell.Text)
		return shop.Time(clock.Microseconds()), ok
	}
	return 0, false
}

// ToTime converts a count of units to a time. It reports an error at the row, and returns zero, if the result is too large or
// too small.
func (c *Column) ToTime(row int, count float64, unit shop.Time) shop.Time {
	const formulaNoise = 1e-12                                                // a smaller count is what a formula leaves of zero
	isWithinHorizon := math.Abs(count)*float64(unit) <= float64(shop.Horizon) // false for NaN too
	if !isWithinHorizon {
		c.Fail(row, i18n.Say("{1} is more than {2} years; check the number and its unit", c.Quote(row), HorizonYears))
		return 0
	}
	t := shop.TimeOf(count, unit)
	if t == 0 && count > formulaNoise {
		c.Fail(row, i18n.Say("{1} is less than a microsecond; check the number and its unit", c.Quote(row)))
	}
	return t
}

// Duration reads a duration that is not negative.
func (c *Column) Duration(row int) (shop.Time, bool) {
	cell, ok := c.Cell(row)
	if !ok {
		return 0, false
	}
	t, ok := c.ParseDuration(row, cell)
	hasOneColon := cell.Kind == sheet.Text && strings.Count(cell.Text, ":") == 1
	switch {
	case !ok:
		c.Fail(row, i18n.Say("{1} is not a length of time; write a number, 1:30 or 90 min", spelling.QuoteCell(cell)))
	case t < 0:
		c.failNegative(row)
		return 0, false
	case hasOneColon && c.Note != "" && c.Unit() < shop.Hour: // under (min) or (s), 1:30 may be meant as 90 seconds
		c.WarnOnce(":", row, i18n.Say("{1} is read as hours and minutes; for minutes and seconds, write 0:01:30", spelling.QuoteCell(cell)))
	}
	return t, ok
}

// ParseMoment reads a cell as a date. It returns false, without an error, if the cell holds none. A date cell of 1900 or before
// holds none: that is how a spreadsheet shows a small number or a bare time.
func (c *Column) ParseMoment(row int, cell sheet.Cell) (sheet.Moment, bool) {
	if cell.Kind == sheet.Text {
		return c.parseDate(row, cell.Text)
	}
	// A spreadsheet stores a date that was typed without a time as its midnight.
	return sheet.Moment{Date: cell.Date, HasTime: !values.IsMidnight(cell.Date)}, cell.Kind == sheet.Date && cell.Date.Year() > 1900
}

// A Point is a time from Start, with the form in which its cell gave it.
type Point struct {
	shop.Time
	IsDate   bool // the cell had a date, and not a number
	WholeDay bool // the date had no time; Time is then the start of that day
}

// clockLike matches text that is written as a time of day: 17:00, 8h30, 5pm.
var clockLike = regexp.MustCompile(`(?i):|\dh\d|[ap]m$`)

// SignedPoint reads a date, or a number of time units from Start. The result may lie before Start.
func (c *Column) SignedPoint(row int) (Point, bool) {
	cell, ok := c.Cell(row)
	if !ok {
		return Point{}, false
	}
	t, isDuration := c.ParseDuration(row, cell)
	if !isDuration {
		return c.datePoint(row, cell)
	}
	// In a plan with dates, 17:00 is more likely a time of day than 17 hours from Start.
	if c.Reader.Settings.Dated() && (cell.Kind == sheet.Duration || clockLike.MatchString(cell.Text)) {
		c.Fail(row, i18n.Say("{1} is a time without a date; add the date", spelling.QuoteCell(cell)))
		return Point{}, false
	}
	// After this error the number is still returned, with true, so that the caller adds no second error.
	if c.looksLikeDate(cell, t) {
		c.Fail(row, i18n.Say("{1} looks like a date that has lost its format; format it as a date, or write its unit after it, as in 48 h", spelling.QuoteCell(cell)))
	}
	return Point{Time: t}, true
}

// datePoint reads a filled cell that is no duration, and so must be a date, as a time from Start.
func (c *Column) datePoint(row int, cell sheet.Cell) (Point, bool) {
	const maxYearsIfShort = 2 // a date such as 27-01-06 that is further from Start may have its year first
	s := c.Reader.Settings
	moment, ok := c.ParseMoment(row, cell)
	yearsFromStart := max(moment.Date.Year()-s.Start.Year(), s.Start.Year()-moment.Date.Year())
	switch {
	case !ok:
		c.Fail(row, i18n.Say("{1} is neither a real date nor a number; write it as 2026-03-31 or 2026-03-31 17:00", spelling.QuoteCell(cell)))
	case !s.Dated():
		c.Reader.RequireStart(c, row)
	case yearsFromStart > maxYearsIfShort && cell.Kind == sheet.Text && twoDigitYear.MatchString(cell.Text):
		c.Fail(row, i18n.Say("{1} would be in {2}, far from Start; write the year with four digits", spelling.QuoteCell(cell), i18n.Name(strconv.Itoa(moment.Date.Year()))))
	default:
		return Point{Time: s.At(moment.Date), IsDate: true, WholeDay: !moment.HasTime}, true
	}
	return Point{}, false
}

// looksLikeDate reports whether the number in a cell, read as t, is probably a date that has lost its format: a
// spreadsheet's day number near Start, or 20260331. A number with a unit after it is never one. Nor is a number of minutes or
// seconds, which may well be so large.
func (c *Column) looksLikeDate(cell sheet.Cell, t shop.Time) bool {
	s := c.Reader.Settings
	if !s.Dated() || t <= 0 || strings.ContainsFunc(cell.Text, unicode.IsLetter) || c.Unit() < shop.Hour {
		return false
	}
	const (
		unixEpochDay  = 25569 // 1970-01-01 as a spreadsheet's day number
		secondsPerDay = 86400
		maxDaysOff    = 2000
		maxYearsOff   = 6
	)
	n := t.In(c.Unit())
	isDayNumber := math.Abs(n-unixEpochDay-float64(s.Start.Unix()/secondsPerDay)) < maxDaysOff
	isYearMonthDay := math.Abs(n/10000-float64(s.Start.Year())) < maxYearsOff // dividing drops the month and the day
	return isDayNumber || isYearMonthDay
}

// Point is like SignedPoint, but a negative number is an error. Only a date may lie before Start.
func (c *Column) Point(row int) (Point, bool) {
	p, ok := c.SignedPoint(row)
	if p.Time < 0 && !p.IsDate {
		c.failNegative(row)
		return Point{}, false
	}
	return p, ok
}

// EarliestStart reads when something may begin. It is zero for a blank, and for a date before Start.
func (c *Column) EarliestStart(row int) shop.Time {
	p, _ := c.Point(row)
	return max(0, p.Time)
}

// Due reads a due date. A date without a time means the end of that day, and one with the time 00:00 gets a warning. It is
// shop.Never if the cell is blank or at fault, and negative for a date before Start. The time 24:00 also reads as a midnight, but
// is clearly meant as one, and gets no warning.
func (c *Column) Due(row int) shop.Time {
	p, ok := c.SignedPoint(row)
	switch {
	case !ok:
		return shop.Never
	case p.WholeDay:
		return p.Time + shop.Day
	case p.IsDate && values.IsMidnight(c.Reader.Settings.Date(p.Time)) && !strings.Contains(c.At(row).Text, "24:00"):
		c.Warn(row, i18n.Say("{1} is due as that day begins; leave the time out to mean its end", c.Quote(row)))
	}
	return p.Time
}

// TimeOfDay reads 08:00, or just 8, as the time since midnight. It may run into the next day, up to 48:00. It is zero if the
// cell is blank or at fault.
func (c *Column) TimeOfDay(row int) shop.Time {
	cell, ok := c.Cell(row)
	if !ok {
		return 0
	}
	t, ok := c.parseTimeOfDay(row, cell)
	if !ok || t < 0 || t > 2*shop.Day {
		c.Fail(row, i18n.Say("{1} is not a time of day; write it as 08:00", spelling.QuoteCell(cell)))
		return 0
	}
	return t
}

// parseTimeOfDay reads a whole hour, a clock time as text, a spreadsheet's time cell, or exact text in microseconds.
func (c *Column) parseTimeOfDay(row int, cell sheet.Cell) (shop.Time, bool) {
	// One or two bare digits are an hour. The caller checks the range.
	hour, err := strconv.ParseUint(cell.Text, 10, 8)
	hidesFraction := cell.Number != math.Trunc(cell.Number) // a cell's format may show 7.5 as 8
	if err == nil && len(cell.Text) <= 2 && !hidesFraction {
		return shop.Time(hour) * shop.Hour, true
	}
	if clock, ok := values.ParseClock(cell.Text); ok && cell.Kind == sheet.Text {
		return shop.Time(clock.Microseconds()), true
	}
	if cell.Kind == sheet.Duration || strings.HasSuffix(cell.Text, values.MicrosecondSuffix) {
		return c.ParseDuration(row, cell)
	}
	return 0, false
}

// WithPosition returns a column of the same table and time unit, with the given name, at another position in the sheet. The
// columns of a matrix are made in this way, so that an error in their shared unit is reported only once.
func (c *Column) WithPosition(name string, index int) *Column {
	return &Column{Table: c.Table, Name: name, Index: index, Note: c.Note, noteUnit: c.Unit()}
}
