package edit

import (
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// ReadDate reads a typed date, with or without a time. A date such as 01/02/2026, which can be read in two ways, is
// accepted only if the current language puts the day first.
func ReadDate(text string) (_ sheet.Moment, ok bool) {
	text = strings.TrimSpace(text)
	dayFirst, readsDayFirst := values.ParseDate(text, sheet.DayMonth)
	monthFirst, readsMonthFirst := values.ParseDate(text, sheet.MonthDay)
	if !readsDayFirst {
		return monthFirst, readsMonthFirst
	}
	isAmbiguous := readsMonthFirst && dayFirst != monthFirst
	return dayFirst, !isAmbiguous || i18n.Current().DayFirst()
}

// TypedDate writes a date as it is typed in the current language, so that ReadDate reads it back.
func TypedDate(m sheet.Moment) string {
	layout := secondsLayout
	if !m.HasTime {
		layout = dayLayout
	} else if m.Date.Second() == 0 {
		layout = minutesLayout
	}
	return i18n.Date{At: m.Date, Layout: layout.local}.String()
}
