package i18n

import (
	"strings"
	"time"
)

// fullMayMarker marks the month's full name, which in English is also its short one.
const fullMayMarker = "\x00"

// A Date is shown by a layout of package time. The layout is a Phrase, so that each language has its own order.
type Date struct {
	At     time.Time
	Layout Phrase
}

func (d Date) String() string {
	layout := d.Layout.String()
	if d.At.Month() == time.May {
		layout = strings.ReplaceAll(layout, "January", "January"+fullMayMarker)
	}
	return strings.ReplaceAll(currentLocale().dateNames.Replace(d.At.Format(layout)), fullMayMarker, "")
}

// A Moment is a date with its time of day.
type Moment time.Time

func (m Moment) String() string { return Date{time.Time(m), Say("Mon 2 Jan 2006 15:04")}.String() }

// dateNameReplacer takes names from Sunday and from January on. Their first three letters are their short forms.
func dateNameReplacer(days, months string) *strings.Replacer {
	var long, short []string
	add := func(english, name string) {
		short = append(short, english[:3], string([]rune(name)[:3]))
		if len(english) == 3 {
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
