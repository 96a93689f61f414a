package workbook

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
)

// A DateColumn may have its dates as other systems write them: 260316, 2026-W12, or 00.00.0000 for none.
type DateColumn struct {
	Heading  string
	Settings shop.Settings
	IsEnd    bool // a week stands for its last day, and not its first
	Optional bool // the ends of a downtime are not, and a week or a month is too vague for them
	IsDates  bool // its figures are no lengths of time, whatever the heading says
}

// A dateCode reads a figure as a date, or as text that the usual rules for dates will read.
type dateCode func(DateColumn, string) (sheet.Cell, bool)

// Decode gives, by their text, what such cells stand for. A figure is a date only if all the column's figures are, in one code.
// Unclear is set if they may be weeks or months.
func (d DateColumn) Decode(cells iter.Seq[sheet.Cell]) (decoded map[string]sheet.Cell, unclear bool) {
	decoded, figures, codes := map[string]sheet.Cell{}, map[string]bool{}, d.candidateCodes()
	for c := range cells {
		switch {
		case d.Optional && d.isNoDate(c):
			decoded[c.Text] = sheet.Cell{}
		case c.Kind != sheet.Number && c.Kind != sheet.Text:
		case !isCode(c.Text):
			if day, ok := d.namedWeek(c.Text); ok {
				decoded[c.Text] = day
			}
		case len(codes) > 0 && !figures[c.Text]:
			figures[c.Text] = true
			if !isFiller(c.Text) {
				codes = slices.DeleteFunc(codes, func(code dateCode) bool {
					_, ok := code(d, c.Text)
					return !ok
				})
			}
		}
	}
	written := slices.DeleteFunc(slices.Collect(maps.Keys(figures)), isFiller)
	if len(codes) == 0 || len(written) == 0 {
		return decoded, false
	}
	if !d.headingHasWord(weekWords) && !d.headingHasWord(monthWords) && !slices.ContainsFunc(written, func(text string) bool {
		_, isMonth := d.monthOfYear(text)
		return !isMonth
	}) {
		return decoded, true
	}
	for text := range figures {
		if date, ok := codes[0](d, text); ok || d.Optional && (text[0] == '0' || d.IsEnd) {
			decoded[text] = date
		}
	}
	return decoded, false
}

// SayDecoded tells what a cell, and others like it, are taken for.
func SayDecoded(written, decoded sheet.Cell) i18n.Phrase {
	if !filled(decoded) {
		return i18n.Say("here and below, {1} stands for no date", quoted(written))
	}
	return i18n.Say("{1} is read as the date {2}, and the others in the same way", quoted(written), i18n.Name(decoded.Text))
}

// isCode is true for digits with at most one separator.
func isCode(text string) bool {
	at := strings.IndexAny(text, "./-")
	return isDigits(text) || at > 0 && isDigits(text[:at]) && isDigits(text[at+1:])
}

// isFiller is true for what a field of digits holds when it holds no date.
func isFiller(figure string) bool {
	return strings.Trim(figure, "0") == "" || len(figure) > 3 && strings.Trim(figure, "9") == ""
}

var (
	weekWords  = strings.Fields("week wk kw cw woche kalenderwoche lieferwoche terminwoche semana semaine sem")
	monthWords = strings.Fields("month mes mois monat liefermonat")
	dateWords  = strings.Fields("date data datum fecha dt")

	zeroDate = regexp.MustCompile(`^(0{6,8}|19000101|(0+[-/.]0+[-/.]0+|(1900|1899|1753|0001)[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\w+[-/.](1900|1899|1753|0001))([ T].*)?)$`)
	farDate  = regexp.MustCompile(`^(99991231|(9999[-/.]\d\d[-/.]\d\d|\d\d[-/.]\w+[-/.]9999)([ T].*)?)$`)
	weekName = regexp.MustCompile(`(?i)^(?:(\d{4})[-/ ]?)?(?:w|wk|week|kw|cw|s|sem|semana|semaine)\.? ?(\d\d?)(?:[-/., ]+(\d{4}|\d\d))?$`)
)

func (d DateColumn) headingHasWord(among []string) bool {
	return slices.ContainsFunc(Words(d.Heading), func(word string) bool { return slices.Contains(among, word) })
}

func (d DateColumn) isNoDate(c sheet.Cell) bool {
	if c.Kind == sheet.Date {
		return c.Date.Year() <= 1900 || d.IsEnd && c.Date.Year() == 9999
	}
	// Few dates have these digits, which spares most cells the patterns.
	has := func(digits string) bool { return strings.Contains(c.Text, digits) }
	return len(c.Text) >= 6 && !strings.HasPrefix(c.Text, "20") &&
		((has("00") || has("1899") || has("1753")) && zeroDate.MatchString(c.Text) || d.IsEnd && has("9999") && farDate.MatchString(c.Text))
}

// candidateCodes lists those that the column may be in, the likeliest first. A short figure may well be so many minutes after Start.
func (d DateColumn) candidateCodes() []dateCode {
	if m, _ := ParseMeasure(NoteOf(d.Heading)); m.Unit != 0 {
		return nil
	}
	codes := []dateCode{codeWithLayout("20060102"), codeWithLayout("200601021504"), codeWithLayout("20060102150405"), codeWithYearLast(4)}
	isDates := d.IsDates || d.headingHasWord(dateWords)
	switch {
	case d.headingHasWord(weekWords):
		return append(codes, DateColumn.weekOfYear, DateColumn.bareWeek)
	case d.headingHasWord(monthWords):
		return append(codes, DateColumn.monthOfYear)
	case isDates || d.Settings.TimeUnit >= shop.Hour:
		codes = append(codes, codeWithLayout("060102"), codeWithYearLast(2), codeWithLayout("~060102"), DateColumn.weekOfYear)
	}
	if isDates && d.Settings.TimeUnit >= shop.Hour {
		codes = append(codes, codeWithLayout("~06002"), DateColumn.dayNumber)
	}
	return codes
}

// isPlausibleYear keeps numbers from passing for dates by chance.
func (d DateColumn) isPlausibleYear(year int) bool {
	if d.Settings.Dated() {
		return max(year-d.Settings.Start.Year(), d.Settings.Start.Year()-year) <= 5
	}
	return 2020 <= year && year <= 2045
}

// codeWithLayout takes a layout of package time. A leading ~ is the 1 that IBM systems write for this century.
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
		} else if isMidnight(date) {
			return sheet.DayCell(date), true
		}
		return sheet.DateCell(date), true
	}
}

// codeWithYearLast reads 16032026, which may have lost a leading zero. Whether the day or the month comes first is settled as for any date.
func codeWithYearLast(digits int) dateCode {
	return func(d DateColumn, text string) (sheet.Cell, bool) {
		if len(text) == 3+digits && digits == 4 {
			text = "0" + text
		}
		if len(text) != 4+digits {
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

// dayNumber reads a spreadsheet's date that has lost its format.
func (d DateColumn) dayNumber(text string) (sheet.Cell, bool) {
	n, err := strconv.ParseUint(text, 10, 16)
	date := time.Date(1899, 12, 30+int(n), 0, 0, 0, 0, time.UTC)
	if err != nil || !d.isPlausibleYear(date.Year()) {
		return sheet.Cell{}, false
	}
	return sheet.DayCell(date), true
}

// decodeDates has the column read in its code, if it has one.
func (c *column) decodeDates() {
	if c.kind != Point || c.index < 0 {
		return
	}
	d := DateColumn{Heading: c.at(c.header).Text, Settings: c.p.Settings, IsEnd: c.name == "Due", Optional: !c.required}
	decoded, unclear := d.Decode(func(yield func(sheet.Cell) bool) {
		for row := range c.rows() {
			if !yield(c.at(row)) {
				return
			}
		}
	})
	if len(decoded) == 0 && !unclear {
		return
	}
	for row := range c.rows() {
		if date, ok := decoded[c.at(row).Text]; ok {
			c.warnOnce("code "+strconv.FormatBool(filled(date)), row, SayDecoded(c.at(row), date))
		} else if unclear && isCode(c.at(row).Text) && c.isFirst("unclear") {
			c.fail(row, i18n.Say("{1} may be a week or a month; add (week) or (month) to the heading", quoted(c.at(row))))
		}
	}
	c.decoded = decoded
}
