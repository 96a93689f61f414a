package mapping

import (
	"iter"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

const oneDay = 24 * time.Hour

// excelFirstYear is where a spreadsheet's calendar begins. A date in or before that year stands for no date, or for a
// bare time of day.
const excelFirstYear = 1900

// dateColumn returns the decoder for a column whose dates may be written as codes, such as 260316 or 2026-W12. The decoder
// is set up for dates that may be blank and are not ends; decodeDates changes that for a known field.
func (p *Page) dateColumn(heading string, settings shop.Settings) values.DateColumn {
	l := p.label(heading)
	isDates := slices.ContainsFunc(l.fields, func(f Field) bool { return f == due || f == release || f == plannedStart })
	fullHeading := strings.TrimSpace(l.below + " " + l.heading)
	return values.DateColumn{Heading: fullHeading, Note: schema.NoteOf(fullHeading), Settings: settings, Optional: true, IsDates: isDates}
}

// decodedDates yields a column's values with dates in place of codes, and skips the codes that mean no date. It serves
// the guesses, which are made before the settings are known, so it assumes the default time unit.
func (p *Page) decodedDates(heading string) iter.Seq[sheet.Cell] {
	// The discarded result says that the codes could be weeks or months. Such codes are yielded as they are written.
	decoded, _ := p.dateColumn(heading, shop.Settings{TimeUnit: shop.Hour}).Decode(p.valuesUnder(heading))
	return func(yield func(sheet.Cell) bool) {
		for cell := range p.valuesUnder(heading) {
			if date, ok := decoded[cell.Text]; ok {
				cell = date
			}
			if isFilled(cell) && !yield(cell) {
				return
			}
		}
	}
}

// holdsDates reports whether most of a column's values are dates, or codes for dates.
func (p *Page) holdsDates(heading string) bool {
	return p.mostly(heading, isDate) || isTrueOfMost(p.decodedDates(heading), isDate)
}

// timeOfDayFields maps each date field to the field that may give its time of day.
var timeOfDayFields = map[Field]Field{due: dueTimeOfDay, release: releaseTimeOfDay}

// suggestTimesOfDay looks for a time of day in the column just after each date. It drops a time of day that has no date.
func (p *Page) suggestTimesOfDay(s *Sheet) {
	isTimeOfDay := func(c sheet.Cell) bool { return strings.Contains(c.Text, ":") && parseTimeOfDay(c) >= 0 }
	for date, timeOfDay := range timeOfDayFields {
		if !s.has(date) {
			delete(s.Columns, timeOfDay)
			continue
		}
		p.assignFirstSpare(s, timeOfDay, func(h string) bool {
			followsDate := p.Column(h) == p.Column(s.Columns[date])+1
			return followsDate && mentions(h, "time", "hora", "heure", "uhr", "zeit") && p.mostly(h, isTimeOfDay)
		})
	}
}

// parseTimeOfDay returns the time since midnight, from 0 to a whole day, or -1 if the cell is no time of day. It reads
// 08:00, the digits 0800 or 80000, and a spreadsheet's fraction of a day. One or two bare digits, other than zero, are
// refused.
func parseTimeOfDay(c sheet.Cell) time.Duration {
	const digitBits = 20 // enough for the six digits of hhmmss
	text := c.Text
	number, err := strconv.ParseUint(text, 10, digitBits)
	isDigits := err == nil
	// A spreadsheet stores a time as a fraction of a day. A number that shows as bare digits is read as hhmm or hhmmss
	// instead.
	countsDays := c.Kind == sheet.Duration || c.Kind == sheet.Number && !isDigits
	switch n := len(text); {
	// A spreadsheet may also store a bare time as a date at the very start of its calendar.
	case c.Kind == sheet.Date && c.Date.Year() <= excelFirstYear:
		return c.Date.Sub(c.Date.Truncate(oneDay))
	case countsDays && 0 <= c.Number && c.Number <= 1:
		return time.Duration(c.Number * float64(oneDay)).Round(time.Second)
	case isDigits && number == 0:
		return 0
	case isDigits && n > len("hhmm"):
		text = text[:n-4] + ":" + text[n-4:n-2] + ":" + text[n-2:]
	case isDigits && n > len("mm"):
		text = text[:n-2] + ":" + text[n-2:]
	}
	if clock, ok := sheet.ParseClock(text); ok && clock <= oneDay {
		return clock
	}
	return -1
}

// readDates rewrites each date field of the records in a form that the workbook reads, with any separate time of day.
func (s sheetConverter) readDates(records []record) {
	for _, f := range s.layout.Role.Fields() {
		// The three fields are named because spec does not know them in a Flat sheet or a grid.
		isDateField := f == due || f == release || f == doneAt || s.layout.Role.spec(f).Kind == schema.Point
		if !isDateField || !s.layout.has(f) {
			continue
		}
		s.decodeDates(records, f)
		if f == due {
			s.dropMidnights(records)
		}
		// For a date that can have no time of day, the map gives the field "", which never has a column.
		if s.layout.has(timeOfDayFields[f]) {
			s.addTimesOfDay(records, f)
		}
	}
}

// decodeDates replaces the date codes in a field with dates, or with blanks where they mean no date. One note tells of the
// first date that is decoded, and another of the first blank.
func (s sheetConverter) decodeDates(records []record, f Field) {
	column := s.page.dateColumn(s.layout.Columns[f], s.settings)
	column.IsEnd = f == due
	column.Optional = !s.layout.Needs(f)
	// Codes that could be either weeks or months are not decoded, and are left for the workbook to refuse.
	decoded, _ := column.Decode(func(yield func(sheet.Cell) bool) {
		for _, r := range records {
			if !yield(r.values[f].Cell) {
				return
			}
		}
	})
	if column.Optional && s.page.mostly(s.layout.Columns[f], isDate) {
		decoded["0"] = sheet.Cell{} // Among dates, 0 means no date, and not the start of the plan.
	}
	for _, r := range records {
		date, isCode := decoded[r.text(f)]
		if !isCode {
			continue
		}
		v := r.values[f]
		// Each field of a page has two topics: one for codes that are dates, and one for codes that mean no date.
		topic := string(f) + strconv.FormatBool(isFilled(date)) + s.page.Name
		// warnOnce tests the topic too, but testing it here saves parsing each date and wording a note for it.
		if !s.warnedTopics[topic] && (!isFilled(date) || isDate(date)) {
			s.warnOnce(topic, v.fault(values.SayDecoded(v.Cell, date)))
		}
		r.values[f] = value{date, v.origin}
	}
}

// midnight matches a time of 00:00 at the end of a date.
var midnight = regexp.MustCompile(`(?i)[ T](0?0:00(:00([.,]0+)?)?|12:00(:00)? ?AM)$`)

// dropMidnights removes the time from the due dates if they are all text that ends in 00:00. They are then whole days, as
// in a spreadsheet's date cells, and an order is due as its day ends.
func (s sheetConverter) dropMidnights(records []record) {
	for _, r := range records {
		v := r.values[due]
		isAtMidnight := v.Kind == sheet.Text && midnight.MatchString(v.Text)
		if v.Text != "" && !isAtMidnight {
			return
		}
	}
	for _, r := range records {
		if v := r.values[due]; isFilled(v.Cell) {
			s.warnOnce("midnight "+s.page.Name, v.fault(i18n.Say("all the due dates are at midnight, so they are read as days, and an order is due as its day ends")))
			r.values[due] = v.withText(midnight.ReplaceAllString(v.Text, ""))
		}
	}
}

// addTimesOfDay adds to each date in field f the time of day from the column of timeOfDayFields[f]. In a date cell, that
// replaces any time which the cell has. A date that is text gets the time appended, in place of any 00:00.
func (s sheetConverter) addTimesOfDay(records []record, f Field) {
	for _, r := range records {
		date, timeOfDay := r.values[f], r.values[timeOfDayFields[f]]
		if !isFilled(date.Cell) || !holdsValue(timeOfDay.Cell) {
			continue
		}
		sinceMidnight := parseTimeOfDay(timeOfDay.Cell)
		switch {
		case sinceMidnight < 0:
			s.fail(timeOfDay.fault(i18n.Say("{1} is not a time of day; write it as 08:00", i18n.Say("“{1}”", i18n.Name(timeOfDay.Text)))))
		case sinceMidnight == 0: // Systems write zero for no time of day.
		case sinceMidnight == oneDay && f == due: // A bare due day already means its end.
		case date.Kind == sheet.Date:
			r.values[f] = value{sheet.DateCell(date.Date.Truncate(oneDay).Add(sinceMidnight)), date.origin}
		default:
			timeText := sheet.DurationCell(sinceMidnight.Hours() / oneDay.Hours()).Text
			r.values[f] = date.withText(midnight.ReplaceAllString(date.Text, "") + " " + timeText)
		}
	}
}
