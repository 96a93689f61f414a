package values

import (
	"cmp"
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

// otherMonths translates the German, Spanish and French months that are not the beginning of an English or Portuguese name.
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

// plainClock rewrites a time of day without the words around it: 17 Uhr as 17:00, 8h30min as 8h30, and 5 p.m. as 5 pm. It also
// puts the whole text in lower case, with single spaces.
func plainClock(text string) string {
	text = meridiems.Replace(strings.ToLower(strings.Join(strings.Fields(text), " ")))
	return wordAfterClock.ReplaceAllString(fullHour.ReplaceAllString(text, "$1$2:00"), "$1")
}

// ParseClock is like sheet.ParseClock, but also reads a time of day with words around it.
func ParseClock(text string) (time.Duration, bool) {
	if clock, ok := sheet.ParseClock(text); ok {
		return clock, true
	}
	return sheet.ParseClock(plainClock(text))
}

// ParseDate is like sheet.ParseDate, but also reads dates in words: "Wednesday, March 4th, 2026 at 5 p.m." or "Mi, 4. März
// 2026". A day of the week must agree with the date.
func ParseDate(text string, order sheet.DateOrder) (sheet.Moment, bool) {
	const shortest = len("1/1/26")
	if moment, ok := sheet.ParseDate(text, order); ok || len(text) < shortest {
		return moment, ok
	}
	text = ordinalSuffix.ReplaceAllString(plainClock(text), "$1$2")
	text = wordBeforeClock.ReplaceAllString(text, " $1")
	weekday, text := cutWeekday(text)
	moment, ok := sheet.ParseDate(wordPattern.ReplaceAllStringFunc(text, englishMonth), order)
	return moment, ok && (weekday < 0 || moment.Date.Weekday() == time.Weekday(weekday))
}

// cutWeekday removes a day of the week from the start of a date, which must be in lower case. weekday is a time.Weekday, or -1
// if there is none, and rest is then the whole date.
func cutWeekday(date string) (weekday int, rest string) {
	// For "wed, 4 march", parts[1] is "wed" and parts[2] is "4 march".
	parts := leadingWord.FindStringSubmatch(date)
	if parts == nil {
		return -1, date
	}
	if day, ok := germanDays[parts[1]]; ok {
		return int(day), parts[2]
	}
	if day := weekdayNumber(parts[1]); day >= 0 {
		return day, parts[2]
	}
	return -1, date
}

// englishMonth translates a word that is one of otherMonths, and returns any other word as it is.
func englishMonth(word string) string { return cmp.Or(otherMonths[word], word) }

// compoundDuration captures days, hours, minutes, the minutes' unit, and seconds.
var compoundDuration = regexp.MustCompile(`^(?:(\d{1,5}) ?(?:d|days?|dias?),? ?(?:e |and )?)?` +
	`(?:(\d{1,6}) ?(?:h|hrs?|hours?|horas?|std),? ?(?:e |and )?)?` +
	`(?:(\d{1,6}) ?(m|mins?|minutes?|minutos?|) ?)??` +
	`(?:(\d{1,6}) ?(?:s|secs?|seg|seconds?|segundos?))?$`)

// ParseDuration reads 1:30, 1h30, or several units together: 1 h 30 min, 2d 4h.
func ParseDuration(text string) (time.Duration, bool) {
	if clock, ok := sheet.ParseClock(text); ok {
		return clock, true
	}
	parts := compoundDuration.FindStringSubmatch(strings.ToLower(text))
	if parts == nil || parts[0] == "" { // every part is optional, so the pattern also matches empty text
		return 0, false
	}
	days, hours := parts[1], parts[2]
	minutes, minuteUnit := parts[3], parts[4]
	seconds := parts[5]
	// A number without a unit counts as minutes only if it has two digits, follows the hours and ends the text, as in "1 h
	// 30". A lone "3m" is refused, because it may mean months.
	isBareNumber := minutes != "" && minuteUnit == ""
	followsHours := hours != "" && len(minutes) == 2 && seconds == ""
	mayBeMonths := minuteUnit == "m" && days+hours+seconds == ""
	if isBareNumber && !followsHours || mayBeMonths {
		return 0, false
	}
	const maxDays = 50_000 // more could overflow a time.Duration
	// Parsing cannot fail: the parts are a few digits each, and the 0 in front stands for a part that is absent.
	daysAsHours, _ := time.ParseDuration("0" + days + "h") // package time has no unit for days
	clockPart, _ := time.ParseDuration("0" + hours + "h0" + minutes + "m0" + seconds + "s")
	// daysAsHours has one hour for each day.
	return 24*daysAsHours + clockPart, daysAsHours < maxDays*time.Hour
}

// IsMidnight reports whether a date has no time of day. The date must be in UTC, since Truncate counts days in that zone.
func IsMidnight(date time.Time) bool { return date.Equal(date.Truncate(24 * time.Hour)) }
