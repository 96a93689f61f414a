package workbook

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readCalendars() {
	t := r.openTable(calendarsTable)
	if t == nil {
		return
	}
	names := t.columns["Calendar"]
	dayLists := t.columns["Days"]
	froms := t.columns["From"]
	tos := t.columns["To"]
	for row := range t.rows() {
		if !r.p.Settings.Dated() {
			r.needStart(names, row)
		}
		name := names.text(row)
		days, ok := parseDays(dayLists.at(row).Text)
		if cell, given := dayLists.cell(row); given && !ok {
			dayLists.fail(row, i18n.Say("{1} does not name days of the week; write Mon-Fri, or Mon, Wed, Sat", quoted(cell)))
		}
		from := froms.timeOfDay(row)
		to := tos.timeOfDay(row)
		if from >= shop.Day {
			froms.fail(row, i18n.Say("a shift must start before 24:00; start it at 00:00 of the next day"))
		}
		if to <= from {
			to += shop.Day
		}
		i, isNew := r.calendars.define(names, row)
		if isNew {
			r.p.Calendars = append(r.p.Calendars, shop.Calendar{Name: name})
			r.calendarRows = append(r.calendarRows, row)
		}
		var shifts []shop.Shift
		for _, day := range days {
			shifts = append(shifts, shop.Shift{Day: day, From: from, To: to})
		}
		r.p.Calendars[i].Shifts = append(r.p.Calendars[i].Shifts, shifts...)
		r.hoursRows.Shifts = append(r.hoursRows.Shifts, ShiftRow{Row: row, Calendar: i, Shifts: shifts})
	}
}

var (
	dayNames = [][2]string{
		{"sunday", "domingo"}, {"monday", "segunda"}, {"tuesday", "terca"}, {"wednesday", "quarta"},
		{"thursday", "quinta"}, {"friday", "sexta"}, {"saturday", "sabado"},
	}
	dayPhrases = map[string]string{
		"daily": "mon-sun", "everyday": "mon-sun", "all": "mon-sun", "todos": "mon-sun", "todososdias": "mon-sun",
		"weekdays": "mon-fri", "diasuteis": "mon-fri", "weekend": "sat-sun", "weekends": "sat-sun", "fimdesemana": "sat-sun",
	}
	feiraSuffix       = regexp.MustCompile(`[- ]feira`)
	dayRangeSeparator = regexp.MustCompile(`\s*[-–—]\s*|\s+(to|through|a|à|até)\s+`)
	dayListSeparator  = regexp.MustCompile(`(\s+(and|e)\s+|[\s,;/+&])+`)
)

// parseDays reads days and ranges of days. A range may run over the weekend: Fri-Mon.
func parseDays(text string) ([]time.Weekday, bool) {
	if plain, ok := dayPhrases[fold(text)]; ok {
		text = plain
	}
	text = dayRangeSeparator.ReplaceAllString(feiraSuffix.ReplaceAllString(strings.ToLower(text), ""), "-")
	var days []time.Weekday
	for _, part := range dayListSeparator.Split(text, -1) {
		first, last, isRange := strings.Cut(part, "-")
		if !isRange {
			last = first
		}
		from, to := weekdayNumber(first), weekdayNumber(last)
		if from < 0 || to < 0 {
			return nil, false
		}
		for n := range (to-from+7)%7 + 1 {
			if day := time.Weekday((from + n) % 7); !slices.Contains(days, day) {
				days = append(days, day)
			}
		}
	}
	return days, true
}

// weekdayNumber takes a name or its first three letters or more. It is -1 for anything else.
func weekdayNumber(text string) int {
	text = fold(text)
	return slices.IndexFunc(dayNames, func(names [2]string) bool {
		return len(text) >= 3 && (strings.HasPrefix(names[0], text) || strings.HasPrefix(names[1], text))
	})
}
