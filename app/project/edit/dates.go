package edit

import (
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// ReadDate reads a typed date, with or without a time. It refuses 01/02/2026 unless the language settles which is the day.
func ReadDate(text string) (_ sheet.Moment, ok bool) {
	text = strings.TrimSpace(text)
	moment, dayFirst := values.ParseDate(text, sheet.DayMonth)
	other, monthFirst := values.ParseDate(text, sheet.MonthDay)
	if !dayFirst {
		return other, monthFirst
	}
	return moment, !monthFirst || moment == other || i18n.Current().DayFirst()
}

// TypedDate is a date as the current language types it, and as ReadDate reads it.
func TypedDate(m sheet.Moment) string {
	switch {
	case !m.HasTime:
		return i18n.Date{At: m.Date, Layout: dateLayouts[0].local}.String()
	case m.Date.Second() == 0:
		return i18n.Date{At: m.Date, Layout: dateLayouts[1].local}.String()
	}
	return i18n.Date{At: m.Date, Layout: dateLayouts[2].local}.String()
}
