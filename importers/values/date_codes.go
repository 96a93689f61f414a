package values

import (
	"iter"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
)

// A DateColumn decodes a column whose dates are written as other systems write them: 260316, 2026-W12, or 00.00.0000 for no
// date.
type DateColumn struct {
	Heading  string
	Note     string // the unit or remark in the heading, as schema.NoteOf gives it
	Settings shop.Settings
	IsEnd    bool // the dates are ends, such as due dates, so a week or a month stands for its last day
	Optional bool // the date may be blank; a required one, such as the end of a downtime, cannot be as vague as a week
	IsDates  bool // the figures are known to be dates and not durations, whatever the heading says
}

// A dateCode reads one way of writing a date in digits. It returns a date cell, or text that ParseDate reads. If the figure is
// not in its code, it returns a blank and false.
type dateCode func(DateColumn, string) (sheet.Cell, bool)

// Decode returns the dates that the column's cells stand for, keyed by the cells' text. A blank cell in the result means no
// date, and a text that is not in the result is to be read in the ordinary way.
//
// Placeholders and named weeks are decoded cell by cell. Figures such as 260316 are decoded only if one code reads all of them.
// If they could be either weeks or months, they are not decoded and unclear is set.
func (d DateColumn) Decode(cells iter.Seq[sheet.Cell]) (decoded map[string]sheet.Cell, unclear bool) {
	decoded = map[string]sheet.Cell{}
	figures := map[string]bool{} // the texts that look like codes
	codes := d.candidateCodes()  // narrowed to those that read every figure so far
	for c := range cells {
		switch {
		case d.Optional && d.isNoDate(c):
			decoded[c.Text] = sheet.Cell{}
		case c.Kind != sheet.Number && c.Kind != sheet.Text: // a date cell or a blank needs no decoding
		case !LooksLikeDateCode(c.Text):
			if day, ok := d.parseNamedWeek(c.Text); ok {
				decoded[c.Text] = day
			}
		// Each distinct figure is tried once. A filler, which is all zeros or all nines, is no date and rules out no code.
		case len(codes) > 0 && !figures[c.Text]:
			figures[c.Text] = true
			if !isFiller(c.Text) {
				codes = d.codesThatRead(c.Text, codes)
			}
		}
	}
	realFigures := slices.DeleteFunc(slices.Collect(maps.Keys(figures)), isFiller)
	if len(codes) == 0 || len(realFigures) == 0 {
		return decoded, false
	}
	// A figure such as 2026-03 reads as a week too, so only the heading can tell the two apart.
	if !d.headingHasWord(weekWords) && !d.headingHasWord(monthWords) && d.mayAllBeMonths(realFigures) {
		return decoded, true
	}
	likeliest := codes[0]
	for text := range figures {
		date, ok := likeliest(d, text)
		// Only a filler can fail here, and date is then blank. In an optional column, a filler of zeros means no date, and so
		// does a filler of nines if the dates are ends. Any other filler is left to be read in the ordinary way.
		meansNoDate := d.Optional && (text[0] == '0' || d.IsEnd)
		if ok || meansNoDate {
			decoded[text] = date
		}
	}
	return decoded, false
}

// codesThatRead returns the codes that can read a figure. It reuses the memory of codes.
func (d DateColumn) codesThatRead(figure string, codes []dateCode) []dateCode {
	return slices.DeleteFunc(codes, func(code dateCode) bool {
		_, ok := code(d, figure)
		return !ok
	})
}

func (d DateColumn) mayAllBeMonths(figures []string) bool {
	for _, figure := range figures {
		if _, isMonth := d.parseMonthOfYear(figure); !isMonth {
			return false
		}
	}
	return true
}

// SayDecoded words the warning that a cell, and others like it, are read as coded dates.
func SayDecoded(written, decoded sheet.Cell) i18n.Phrase {
	if !IsFilled(decoded) {
		return i18n.Say("here and below, {1} stands for no date", spelling.QuoteCell(written))
	}
	return i18n.Say("{1} is read as the date {2}, and the others in the same way", spelling.QuoteCell(written), i18n.Name(decoded.Text))
}

// LooksLikeDateCode reports whether a text is digits with at most one separator.
func LooksLikeDateCode(text string) bool {
	separator := strings.IndexAny(text, "./-")
	return spelling.IsDigits(text) || separator > 0 && spelling.IsDigits(text[:separator]) && spelling.IsDigits(text[separator+1:])
}

// isFiller reports whether a figure is all zeros or four or more nines, which systems write for no date.
func isFiller(figure string) bool {
	return strings.Trim(figure, "0") == "" || len(figure) > 3 && strings.Trim(figure, "9") == ""
}

var (
	weekWords  = strings.Fields("week wk kw cw woche kalenderwoche lieferwoche terminwoche semana semaine sem")
	monthWords = strings.Fields("month mes mois monat liefermonat")
	dateWords  = strings.Fields("date data datum fecha dt")

	zeroDate = regexp.MustCompile(`^(0{6,8}|19000101|(0+[-/.]0+[-/.]0+|(1900|1899|1753|0001)[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\w+[-/.](1900|1899|1753|0001))([ T].*)?)$`)
	farDate  = regexp.MustCompile(`^(99991231|(9999[-/.]\d\d[-/.]\d\d|\d\d[-/.]\w+[-/.]9999)([ T].*)?)$`)
	// weekName captures a year before the word for week, the week's number, and a year after it.
	weekName = regexp.MustCompile(`(?i)^(?:(\d{4})[-/ ]?)?(?:w|wk|week|kw|cw|s|sem|semana|semaine)\.? ?(\d\d?)(?:[-/., ]+(\d{4}|\d\d))?$`)
)

func (d DateColumn) headingHasWord(among []string) bool {
	return slices.ContainsFunc(Words(d.Heading), func(word string) bool { return slices.Contains(among, word) })
}

// isNoDate recognises placeholders for no date: zeros, the first day of a database's calendar or, for an end, the year 9999.
func (d DateColumn) isNoDate(c sheet.Cell) bool {
	// Spreadsheets and SQL Server begin their calendars in 1899, 1900 or 1753, and other systems in the year 1.
	if c.Kind == sheet.Date {
		return c.Date.Year() <= 1900 || d.IsEnd && c.Date.Year() == 9999
	}
	if len(c.Text) < len("000000") || strings.HasPrefix(c.Text, "20") { // too short for a placeholder, or a real date
		return false
	}
	// Few dates have these digits, so testing for them spares most cells the slow patterns.
	has := func(digits string) bool { return strings.Contains(c.Text, digits) }
	if (has("00") || has("1899") || has("1753")) && zeroDate.MatchString(c.Text) {
		return true
	}
	return d.IsEnd && has("9999") && farDate.MatchString(c.Text)
}

// candidateCodes lists the codes that the column may use, the likeliest first. There are none if the heading gives a time
// unit, since the figures are then durations. Short codes need a hint from the heading or the time unit: a figure of five or six
// digits may be a number of minutes after Start, but hardly one of hours or days.
func (d DateColumn) candidateCodes() []dateCode {
	if m, _ := ParseMeasure(d.Note); m.Unit != 0 {
		return nil
	}
	// Codes of eight or more digits need no hint. The layouts are those of package time: 20060102 is YYYYMMDD.
	codes := []dateCode{codeWithLayout("20060102"), codeWithLayout("200601021504"), codeWithLayout("20060102150405"), codeWithYearLast(4)}
	isDates := d.IsDates || d.headingHasWord(dateWords)
	switch {
	case d.headingHasWord(weekWords):
		return append(codes, DateColumn.parseWeekOfYear, DateColumn.parseBareWeek)
	case d.headingHasWord(monthWords):
		return append(codes, DateColumn.parseMonthOfYear)
	case isDates || d.Settings.TimeUnit >= shop.Hour:
		codes = append(codes, codeWithLayout("060102"), codeWithYearLast(2), codeWithLayout("~060102"), DateColumn.parseWeekOfYear)
	}
	// Codes of five digits, and IBM's 1YYDDD, are the easiest to mistake for durations, so they need both hints.
	if isDates && d.Settings.TimeUnit >= shop.Hour {
		codes = append(codes, codeWithLayout("~06002"), DateColumn.parseDayNumber) // 002 is the day of the year
	}
	return codes
}

// isPlausibleYear keeps ordinary numbers from being read as dates by chance: the year must be near Start, or in a fixed range
// if there is no Start. The limits are rules of thumb.
func (d DateColumn) isPlausibleYear(year int) bool {
	const maxYearsFromStart = 5
	if d.Settings.Dated() {
		start := d.Settings.Start.Year()
		return max(year-start, start-year) <= maxYearsFromStart
	}
	return 2020 <= year && year <= 2045
}

// codeWithLayout returns the code for a layout of package time. A tilde before the layout stands for the 1 that IBM systems
// write for the years from 2000, so "~060102" reads 1260316 as 16 March 2026. A date at midnight becomes a day with no time.
func codeWithLayout(layout string) dateCode {
	layout, hasCentury := strings.CutPrefix(layout, "~")
	return func(d DateColumn, text string) (sheet.Cell, bool) {
		ok := true
		if hasCentury {
			text, ok = strings.CutPrefix(text, "1")
		}
		if !ok || len(text) != len(layout) {
			return sheet.Cell{}, false
		}
		date, err := time.Parse(layout, text)
		if err != nil || !d.isPlausibleYear(date.Year()) {
			return sheet.Cell{}, false
		} else if IsMidnight(date) {
			return sheet.DayCell(date), true
		}
		return sheet.DateCell(date), true
	}
}

// codeWithYearLast returns the code for dates such as 16032026, whose year has 2 or 4 digits. With 4, the figure may have lost
// a leading zero. The result is text such as 16/03/2026, so that the order of day and month is settled as for any other date.
func codeWithYearLast(yearDigits int) dateCode {
	length := len("DDMM") + yearDigits
	return func(d DateColumn, text string) (sheet.Cell, bool) {
		if yearDigits == 4 && len(text) == length-1 {
			text = "0" + text
		}
		if len(text) != length {
			return sheet.Cell{}, false
		}
		text = text[:2] + "/" + text[2:4] + "/" + text[4:]
		for _, order := range []sheet.DateOrder{sheet.DayMonth, sheet.MonthDay} {
			if moment, ok := sheet.ParseDate(text, order); ok && d.isPlausibleYear(moment.Date.Year()) {
				return sheet.TextCell(text), true
			}
		}
		return sheet.Cell{}, false
	}
}

// parseDayNumber reads a spreadsheet's date that has lost its format, and shows as a count of days from 30 December 1899.
func (d DateColumn) parseDayNumber(text string) (sheet.Cell, bool) {
	n, err := strconv.ParseUint(text, 10, 16)
	date := time.Date(1899, 12, 30+int(n), 0, 0, 0, 0, time.UTC)
	if err != nil || !d.isPlausibleYear(date.Year()) {
		return sheet.Cell{}, false
	}
	return sheet.DayCell(date), true
}
