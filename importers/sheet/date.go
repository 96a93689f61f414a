package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A DateOrder tells whether 01/02/2026 has the day or the month first. The zero value means that this is not known.
type DateOrder int

// The orders.
const (
	DayMonth DateOrder = iota + 1
	MonthDay
)

var (
	// clockPattern captures hours, minutes, seconds, and am or pm.
	clockPattern = regexp.MustCompile(`^(\d{1,9})(?:[:h](?:([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?)?)? ?([ap]m)?$`)
	// datePattern captures the three parts of a date in their written order, and then any time of day.
	datePattern = regexp.MustCompile(`^(\d{1,4}|\pL{3,9})(?:\.? de |\.? |[-/.])(\d{1,2}|\pL{3,9})(?:\.? de |[.,]? |[-/.])(\d{1,4})(?:(?:t|,? +)(\d.*))?$`)
)

// monthNames has each month in English and Portuguese.
var monthNames = [][]string{
	{"january", "janeiro"}, {"february", "fevereiro"}, {"march", "março"}, {"april", "abril"}, {"may", "maio"},
	{"june", "junho"}, {"july", "julho"}, {"august", "agosto"}, {"september", "setembro"}, {"october", "outubro"},
	{"november", "novembro"}, {"december", "dezembro"},
}

// ParseClock reads 1:30, 36:00:15, 8h30 or 5 pm as a length of time. It does not accept a bare number.
func ParseClock(text string) (time.Duration, bool) {
	// For "5:30:15 pm", parts[1:] are "5", "30", "15" and "pm". The pattern also matches "5" and "5:", which are refused.
	parts := clockPattern.FindStringSubmatch(strings.ToLower(normalizeSigns.Replace(text)))
	if parts == nil || isDigits(text) || strings.HasSuffix(text, ":") {
		return 0, false
	}
	hours, _ := strconv.Atoi(parts[1]) // The pattern allows only digits.
	if amOrPM := parts[4]; amOrPM != "" {
		if hours < 1 || hours > 12 {
			return 0, false
		}
		// 12 am is midnight, and 12 pm is noon.
		hours %= 12
		if amOrPM == "pm" {
			hours += 12
		}
	}
	minutes := "0" + parts[2] // the zero stands in for a part that is missing
	seconds := "0" + strings.Replace(parts[3], ",", ".", 1)
	length, err := time.ParseDuration(strconv.Itoa(hours) + "h" + minutes + "m" + seconds + "s")
	return length, err == nil
}

// A Moment is a parsed date, which remembers whether a time of day was written with it.
type Moment struct {
	Date    time.Time
	HasTime bool
}

// ParseDate reads 2026-02-01, 1 Feb 2026, Feb 1, 2026 or 01/02/2026, each with or without a time. The order matters only for
// the last form, and zero counts as DayMonth. A year of two digits is in this century. The Moment is meaningless unless the
// second result is true.
func ParseDate(text string, order DateOrder) (Moment, bool) {
	if moment, ok := ParseISO(text); ok {
		return moment, true
	}
	// For "1 feb 2026 17:00", parts[1:] are "1", "feb", "2026" and "17:00".
	parts := datePattern.FindStringSubmatch(strings.ToLower(normalizeSigns.Replace(text)))
	if parts == nil {
		return Moment{}, false
	}
	day := parts[1] // The parts are first taken as day, month and year, and then swapped if they are in another order.
	month := parts[2]
	year := parts[3]
	switch {
	case len(day) == 4 && isDigits(day): // the year is first
		year, day = day, year
	case !isDigits(day), isDigits(month) && order == MonthDay: // the month is first
		day, month = month, day
	}
	if len(year) == 2 {
		year = "20" + year
	}
	// A part that is no number comes out as zero, which the tests below refuse.
	yearNumber, _ := strconv.Atoi(year)
	dayNumber, _ := strconv.Atoi(day)
	monthNumber := parseMonth(month)
	date := time.Date(yearNumber, monthNumber, dayNumber, 0, 0, 0, 0, time.UTC)
	exists := date.Month() == monthNumber && date.Day() == dayNumber // time.Date turns 31 February into March
	if yearNumber < firstYear || !exists {
		return Moment{}, false
	}
	if parts[4] == "" {
		return Moment{Date: date}, true
	}
	clock, ok := ParseClock(parts[4])
	return Moment{Date: date.Add(clock), HasTime: true}, ok && clock <= 24*time.Hour
}

// ParseISO reads 2026-02-01, 2026-02-01 17:00 or 2026-02-01 17:00:30. Large exports are full of such dates, and this is
// many times faster than a regular expression.
func ParseISO(text string) (Moment, bool) {
	const dayLength, minuteLength, secondLength = len(time.DateOnly), len("2006-01-02 15:04"), len(time.DateTime)
	hasISOLength := len(text) == dayLength || len(text) == minuteLength || len(text) == secondLength
	if !hasISOLength || text[4] != '-' {
		return Moment{}, false
	}
	date, err := time.Parse(time.DateTime[:len(text)], text) // Each of the layouts is a prefix of DateTime.
	return Moment{Date: date, HasTime: len(text) > dayLength}, err == nil && date.Year() >= firstYear
}

// firstYear is the first year of Excel's calendar. Earlier dates are refused.
const firstYear = 1900

// parseMonth reads a month's number, or the start of its name in lower case. It returns zero for an unknown name.
func parseMonth(text string) time.Month {
	if n, err := strconv.Atoi(text); err == nil {
		return time.Month(n)
	}
	return time.Month(1 + slices.IndexFunc(monthNames, func(names []string) bool {
		return strings.HasPrefix(names[0], text) || strings.HasPrefix(names[1], text)
	}))
}
