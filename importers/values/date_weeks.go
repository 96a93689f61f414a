package values

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"prazo/internal/importers/sheet"
)

// parseNamedWeek reads 2026-W12, KW 12/26 or Week 12.
func (d DateColumn) parseNamedWeek(text string) (sheet.Cell, bool) {
	if !strings.ContainsAny(text, "wWsS") {
		return sheet.Cell{}, false
	}
	parts := weekName.FindStringSubmatch(text)
	if parts == nil {
		return sheet.Cell{}, false
	}
	if year := cmp.Or(parts[1], parts[3]); year != "" {
		return d.dayOfISOWeek(2000+smallNumber(year)%100, smallNumber(parts[2]))
	}
	return d.parseBareWeek(parts[2])
}

// parseBareWeek reads a week as 2612, 12/26 or 12. A week without a year is the first of that number from about four months
// before Start. While Start is not known, such a week is returned as the text W12.
func (d DateColumn) parseBareWeek(text string) (sheet.Cell, bool) {
	const weeksBack = 17
	switch separator := strings.IndexAny(text, "./-"); {
	case separator > 0 && len(text) == separator+3:
		return d.dayOfISOWeek(2000+smallNumber(text[separator+1:]), smallNumber(text[:separator]))
	case len(text) == 4:
		return d.dayOfISOWeek(2000+smallNumber(text[:2]), smallNumber(text[2:]))
	case smallNumber(text) < 1 || smallNumber(text) > 53 || !d.Optional:
		return sheet.Cell{}, false
	case !d.Settings.Dated():
		return sheet.TextCell("W" + text), true
	}
	year, firstWeek := d.Settings.Start.AddDate(0, 0, -7*weeksBack).ISOWeek()
	if smallNumber(text) < firstWeek {
		year++
	}
	return d.dayOfISOWeek(year, smallNumber(text))
}

func (d DateColumn) parseWeekOfYear(text string) (sheet.Cell, bool) {
	return d.dayOfISOWeek(splitYear(text))
}

// parseMonthOfYear reads 03.2026, 2026-03 or 202603 as the first day of that month, or its last if the dates are ends.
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
	switch separator := strings.IndexAny(text, "./-"); {
	case separator < 0 && len(text) == 6:
		return smallNumber(text[:4]), smallNumber(text[4:])
	case separator == 4 && len(text) == 7:
		return smallNumber(text[:4]), smallNumber(text[5:])
	case separator > 0 && len(text) == separator+5:
		return smallNumber(text[separator+1:]), smallNumber(text[:separator])
	}
	return 0, 0
}

// dayOfISOWeek returns the Monday of an ISO 8601 week, or its Sunday if the dates are ends. Week 1 is the one that contains 4
// January.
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
