package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A DateOrder tells how to read 01/02/2026.
type DateOrder int

// The orders.
const (
	DayMonth DateOrder = iota + 1
	MonthDay
)

var (
	clockPattern = regexp.MustCompile(`^(\d{1,9})(?:[:h](?:([0-5]\d)(?::([0-5]\d(?:[.,]\d{1,9})?))?)?)? ?([ap]m)?$`)
	datePattern  = regexp.MustCompile(`^(\d{1,4}|\pL{3,9})(?:\.? de |\.? |[-/.])(\d{1,2}|\pL{3,9})(?:\.? de |[.,]? |[-/.])(\d{1,4})(?:(?:t|,? +)(\d.*))?$`)
)

var monthNames = [][]string{
	{"january", "janeiro"}, {"february", "fevereiro"}, {"march", "março"}, {"april", "abril"}, {"may", "maio"},
	{"june", "junho"}, {"july", "julho"}, {"august", "agosto"}, {"september", "setembro"}, {"october", "outubro"},
	{"november", "novembro"}, {"december", "dezembro"},
}

// ParseClock reads 1:30, 36:00:15, 8h30 or 5 pm as a length of time. A bare number is none.
func ParseClock(text string) (time.Duration, bool) {
	parts := clockPattern.FindStringSubmatch(strings.ToLower(normalizeSigns.Replace(text)))
	if parts == nil || isDigits(text) || strings.HasSuffix(text, ":") {
		return 0, false
	}
	hours, _ := strconv.Atoi(parts[1])
	if half := parts[4]; half != "" {
		if hours < 1 || hours > 12 {
			return 0, false
		}
		hours %= 12
		if half == "pm" {
			hours += 12
		}
	}
	length, err := time.ParseDuration(strconv.Itoa(hours) + "h0" + parts[2] + "m0" + strings.Replace(parts[3], ",", ".", 1) + "s")
	return length, err == nil
}

// A Moment is a date as it was written.
type Moment struct {
	Date    time.Time
	HasTime bool
}

// ParseDate reads 2026-02-01, 1 Feb 2026, Feb 1, 2026 or 01/02/2026, each with or without a time.
func ParseDate(text string, order DateOrder) (Moment, bool) {
	if moment, ok := ParseISO(text); ok {
		return moment, true
	}
	parts := datePattern.FindStringSubmatch(strings.ToLower(normalizeSigns.Replace(text)))
	if parts == nil {
		return Moment{}, false
	}
	day := parts[1]
	month := parts[2]
	year := parts[3]
	switch {
	case len(day) == 4 && isDigits(day):
		year, day = day, year
	case !isDigits(day), isDigits(month) && order == MonthDay:
		day, month = month, day
	}
	if len(year) == 2 {
		year = "20" + year
	}
	y, _ := strconv.Atoi(year)
	d, _ := strconv.Atoi(day)
	m := parseMonth(month)
	date := time.Date(y, m, d, 0, 0, 0, 0, time.UTC)
	if y < 1900 || date.Month() != m || date.Day() != d {
		return Moment{}, false
	}
	if parts[4] == "" {
		return Moment{Date: date}, true
	}
	clock, ok := ParseClock(parts[4])
	return Moment{date.Add(clock), true}, ok && clock <= 24*time.Hour
}

// ParseISO reads 2026-02-01, 2026-02-01 17:00 or 2026-02-01 17:00:30. Large exports are full of these, and it is many times faster than a pattern.
func ParseISO(text string) (Moment, bool) {
	const day, minute = len(time.DateOnly), len("2006-01-02 15:04")
	if n := len(text); n != day && n != minute && n != len(time.DateTime) || text[4] != '-' {
		return Moment{}, false
	}
	date, err := time.Parse(time.DateTime[:len(text)], text)
	return Moment{date, len(text) > day}, err == nil && date.Year() >= 1900
}

// parseMonth is zero when the text is no month.
func parseMonth(text string) time.Month {
	if n, err := strconv.Atoi(text); err == nil {
		return time.Month(n)
	}
	return time.Month(1 + slices.IndexFunc(monthNames, func(names []string) bool {
		return strings.HasPrefix(names[0], text) || strings.HasPrefix(names[1], text)
	}))
}
