package i18n

import (
	"strings"
	"time"
)

// fullMayMarker is appended to "May" where it is the month's full name. In English the short name is the same, but their
// translations differ.
const fullMayMarker = "\x00"

// A Date is a Value that shows a time in a layout of package time. The layout is a Phrase, so that each language can order
// its parts.
type Date struct {
	At     time.Time
	Layout Phrase
}

// String formats the date, with the names of days and months in the current language.
func (d Date) String() string {
	layout := d.Layout.String()
	if d.At.Month() == time.May {
		layout = strings.ReplaceAll(layout, "January", "January"+fullMayMarker)
	}
	translated := currentLocale().dateNames.Replace(d.At.Format(layout))
	return strings.ReplaceAll(translated, fullMayMarker, "")
}

// A Moment is a date with its time of day.
type Moment time.Time

func (m Moment) String() string {
	return Date{At: time.Time(m), Layout: Say("Mon 2 Jan 2006 15:04")}.String()
}

// dateNameReplacer translates the English names of days and months. days lists a language's names from Sunday, and months
// from January, separated by spaces. The short form of a name is its first three letters.
func dateNameReplacer(days, months string) *strings.Replacer {
	var long, short []string // pairs of old and new; the long names must be tried first
	add := func(english, name string) {
		short = append(short, english[:3], string([]rune(name)[:3]))
		if len(english) == 3 { // May, whose full name is also its short one
			english += fullMayMarker
		}
		long = append(long, english, name)
	}
	for i, name := range strings.Fields(days) {
		add(time.Weekday(i).String(), name)
	}
	for i, name := range strings.Fields(months) {
		add(time.Month(i+1).String(), name)
	}
	return strings.NewReplacer(append(long, short...)...)
}
