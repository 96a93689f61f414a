package workbook

import (
	"regexp"
	"strings"
	"time"

	"prazo/internal/importers/sheet"
)

var (
	leadingWord     = regexp.MustCompile(`^(\pL+)(?:-feira)?\.?,? (.+)$`)
	ordinalSuffix   = regexp.MustCompile(`(\d)(?:st|nd|rd|th|º|°)(?: of)?( |,)`)
	wordBeforeClock = regexp.MustCompile(`,? (?:at|às|as|um|-) (\d{1,2}(?:[:h]| ?[ap]m))`)
	fullHour        = regexp.MustCompile(`(^| )(\d{1,2}) ?uhr$`)
	wordAfterClock  = regexp.MustCompile(`(\d[:h]\d\d) ?(?:uhr|hs?|min|m)$`)
	wordPattern     = regexp.MustCompile(`\pL+`)
	meridiems       = strings.NewReplacer("a.m.", "am", "p.m.", "pm")
)

// otherMonths are the German, Spanish and French ones that do not begin an English or Portuguese name.
var otherMonths = map[string]string{
	"jänner": "jan", "jän": "jan", "märz": "mar", "mär": "mar", "mrz": "mar", "maerz": "mar", "marco": "mar",
	"juni": "jun", "juli": "jul", "okt": "oct", "oktober": "oct", "dezember": "dec",
	"ene": "jan", "enero": "jan", "febrero": "feb", "marzo": "mar", "mayo": "may", "junio": "jun", "julio": "jul",
	"septiembre": "sep", "setiembre": "sep", "octubre": "oct", "noviembre": "nov", "dic": "dec", "diciembre": "dec",
	"janv": "jan", "janvier": "jan", "fév": "feb", "févr": "feb", "février": "feb", "mars": "mar", "avr": "apr", "avril": "apr", "juin": "jun",
	"juil": "jul", "juillet": "jul", "août": "aug", "aout": "aug", "septembre": "sep", "octobre": "oct", "novembre": "nov", "déc": "dec", "décembre": "dec",
}

var germanDays = map[string]time.Weekday{
	"so": 0, "mo": 1, "di": 2, "mi": 3, "do": 4, "fr": 5, "sa": 6,
	"sonntag": 0, "montag": 1, "dienstag": 2, "mittwoch": 3, "donnerstag": 4, "freitag": 5, "samstag": 6,
}

// plainClock drops the words round a time of day: 17:00 Uhr, 8h30min, 5 p.m.
func plainClock(text string) string {
	text = meridiems.Replace(strings.ToLower(strings.Join(strings.Fields(text), " ")))
	return wordAfterClock.ReplaceAllString(fullHour.ReplaceAllString(text, "$1$2:00"), "$1")
}

func parseClock(text string) (time.Duration, bool) {
	if clock, ok := sheet.ParseClock(text); ok {
		return clock, true
	}
	return sheet.ParseClock(plainClock(text))
}

// ParseDate is sheet.ParseDate, and also takes dates in words: Wednesday, March 4th, 2026 at 5 p.m. or Mi, 4. März 2026.
// A day of the week must be that of the date.
func ParseDate(text string, order sheet.DateOrder) (sheet.Moment, bool) {
	const shortest = len("1/1/26")
	if moment, ok := sheet.ParseDate(text, order); ok || len(text) < shortest {
		return moment, ok
	}
	text = wordBeforeClock.ReplaceAllString(ordinalSuffix.ReplaceAllString(plainClock(text), "$1$2"), " $1")
	weekday := -1
	if parts := leadingWord.FindStringSubmatch(text); parts != nil {
		if day, ok := germanDays[parts[1]]; ok {
			weekday, text = int(day), parts[2]
		} else if weekday = weekdayNumber(parts[1]); weekday >= 0 {
			text = parts[2]
		}
	}
	moment, ok := sheet.ParseDate(wordPattern.ReplaceAllStringFunc(text, func(name string) string {
		if month, ok := otherMonths[name]; ok {
			return month
		}
		return name
	}), order)
	return moment, ok && (weekday < 0 || moment.Date.Weekday() == time.Weekday(weekday))
}

var compoundDuration = regexp.MustCompile(`^(?:(\d{1,5}) ?(?:d|days?|dias?),? ?(?:e |and )?)?` +
	`(?:(\d{1,6}) ?(?:h|hrs?|hours?|horas?|std),? ?(?:e |and )?)?` +
	`(?:(\d{1,6}) ?(m|mins?|minutes?|minutos?|) ?)??` +
	`(?:(\d{1,6}) ?(?:s|secs?|seg|seconds?|segundos?))?$`)

// parseLength reads 1:30, 1h30, or several units together: 1 h 30 min, 2d 4h.
func parseLength(text string) (time.Duration, bool) {
	if clock, ok := sheet.ParseClock(text); ok {
		return clock, true
	}
	parts := compoundDuration.FindStringSubmatch(strings.ToLower(text))
	if parts == nil || parts[0] == "" {
		return 0, false
	}
	days := parts[1]
	hours := parts[2]
	minutes := parts[3]
	minuteUnit := parts[4]
	seconds := parts[5]
	// Only after hours can a bare number be nothing but minutes. Alone, m may be months.
	if minutes != "" && minuteUnit == "" && (hours == "" || len(minutes) != 2 || seconds != "") || minuteUnit == "m" && days+hours+seconds == "" {
		return 0, false
	}
	wholeDays, _ := time.ParseDuration("0" + days + "h")
	rest, _ := time.ParseDuration("0" + hours + "h0" + minutes + "m0" + seconds + "s")
	return 24*wholeDays + rest, wholeDays < 50_000*time.Hour
}

var twoDigitYear = regexp.MustCompile(`^\d\d?[-/.]\w+[-/.]\d\d(?:$|[ ,T])`)
