package values

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"prazo/internal/importers/sheet"
)

// parseNamedWeek reads 2026-W12, KW 12/26 or Week 12, as dayOfISOWeek does.
func (d DateColumn) parseNamedWeek(text string) (sheet.Cell, bool) {
	if !strings.ContainsAny(text, "wWsS") { // every word for week has one, so most cells are spared the slow pattern
		return sheet.Cell{}, false
	}
	parts := weekName.FindStringSubmatch(text)
	if parts == nil {
		return sheet.Cell{}, false
	}
	yearBefore, yearAfter := parts[1], parts[3]
	week := parts[2]
	if year := cmp.Or(yearBefore, yearAfter); year != "" {
		return d.dayOfISOWeek(2000+smallNumber(year)%100, smallNumber(week)) // 26 and 2026 are the same year
	}
	return d.parseBareWeek(week)
}

// parseBareWeek reads a week that has no word before it: 12/26 (week, year), 2612 (year, week) or 12. It returns the day that
// dayOfISOWeek gives. A week without a year is the next week of that number, counting from about four months before Start so
// that late orders stay in the past. While Start is not known, such a week is returned as the text W12. It returns false in a
// required column, whose dates cannot be so vague.
func (d DateColumn) parseBareWeek(text string) (sheet.Cell, bool) {
	const weeksBack, maxWeek = 17, 53
	separator := strings.IndexAny(text, "./-")
	week := smallNumber(text)
	switch {
	case separator > 0 && len(text) == separator+len("/26"):
		return d.dayOfISOWeek(2000+smallNumber(text[separator+1:]), smallNumber(text[:separator]))
	case len(text) == len("2612"):
		return d.dayOfISOWeek(2000+smallNumber(text[:2]), smallNumber(text[2:]))
	case week < 1 || week > maxWeek || !d.Optional:
		return sheet.Cell{}, false
	case !d.Settings.Dated():
		return sheet.TextCell("W" + text), true
	}
	year, firstWeek := d.Settings.Start.AddDate(0, 0, -7*weeksBack).ISOWeek()
	if week < firstWeek {
		year++
	}
	return d.dayOfISOWeek(year, week)
}

// parseWeekOfYear reads 12.2026, 2026-12 or 202612 as a week.
func (d DateColumn) parseWeekOfYear(text string) (sheet.Cell, bool) {
	return d.dayOfISOWeek(splitYear(text))
}

// parseMonthOfYear reads 03.2026, 2026-03 or 202603 as the first day of that month, or its last if the dates are ends. It
// returns false in a required column, whose dates cannot be so vague.
func (d DateColumn) parseMonthOfYear(text string) (sheet.Cell, bool) {
	year, month := splitYear(text)
	if month < 1 || month > 12 || !d.isPlausibleYear(year) || !d.Optional {
		return sheet.Cell{}, false
	}
	day := time.Date(year, time.Month(month), 1, 0, 0, 0, 0, time.UTC)
	if d.IsEnd {
		day = day.AddDate(0, 1, -1)
	}
	return sheet.DayCell(day), true
}

// splitYear splits 12.2026, 2026-12 or 202612 into the year and the number of a week or month. Both are zero for other text.
func splitYear(text string) (year, number int) {
	separator := strings.IndexAny(text, "./-")
	switch {
	case separator < 0 && len(text) == len("202612"):
		return smallNumber(text[:4]), smallNumber(text[4:])
	case separator == len("2026") && len(text) == len("2026-12"):
		return smallNumber(text[:4]), smallNumber(text[5:])
	case separator > 0 && len(text) == separator+len(".2026"):
		return smallNumber(text[separator+1:]), smallNumber(text[:separator])
	}
	return 0, 0
}

// dayOfISOWeek returns the Monday of an ISO 8601 week, or its Sunday if the dates are ends. Week 1 is the one that contains 4
// January. It returns false if the year has no such week or is implausible, and in a required column, whose dates cannot be so
// vague.
func (d DateColumn) dayOfISOWeek(year, number int) (sheet.Cell, bool) {
	fourth := time.Date(year, time.January, 4, 0, 0, 0, 0, time.UTC)
	daysSinceMonday := (int(fourth.Weekday()) + 6) % 7
	day := fourth.AddDate(0, 0, 7*(number-1)-daysSinceMonday)
	actualYear, actualNumber := day.ISOWeek()
	exists := actualYear == year && actualNumber == number
	if !exists || !d.isPlausibleYear(year) || !d.Optional {
		return sheet.Cell{}, false
	}
	if d.IsEnd {
		day = day.AddDate(0, 0, 6)
	}
	return sheet.DayCell(day), true
}

// smallNumber parses a whole number below 65536, and returns zero for any other text.
func smallNumber(digits string) int {
	n, err := strconv.ParseUint(digits, 10, 16)
	if err != nil {
		return 0
	}
	return int(n)
}
