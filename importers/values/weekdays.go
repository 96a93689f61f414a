package values

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"prazo/internal/importers/spelling"
)

var (
	dayNames = [][2]string{
		{"sunday", "domingo"}, {"monday", "segunda"}, {"tuesday", "terca"}, {"wednesday", "quarta"},
		{"thursday", "quinta"}, {"friday", "sexta"}, {"saturday", "sabado"},
	} // the English and Portuguese names, folded, by time.Weekday
	dayPhrases = map[string]string{
		"daily": "mon-sun", "everyday": "mon-sun", "all": "mon-sun", "todos": "mon-sun", "todososdias": "mon-sun",
		"weekdays": "mon-fri", "diasuteis": "mon-fri", "weekend": "sat-sun", "weekends": "sat-sun", "fimdesemana": "sat-sun",
	}
	feiraSuffix       = regexp.MustCompile(`[- ]feira`)
	dayRangeSeparator = regexp.MustCompile(`\s*[-–—]\s*|\s+(to|through|a|à|até)\s+`)
	dayListSeparator  = regexp.MustCompile(`(\s+(and|e)\s+|[\s,;/+&])+`)
)

// ParseDays reads a list of days and ranges of days, such as "Mon-Wed, Sat". A range may run over the weekend: Fri-Mon. Each
// day comes once, in the order written. The result is false if any part is not a day.
func ParseDays(text string) ([]time.Weekday, bool) {
	if plain, ok := dayPhrases[spelling.Fold(text)]; ok {
		text = plain
	}
	// Drop the "-feira" of Portuguese days, whose hyphen would pass for a range, and write every range with a bare hyphen.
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
		dayCount := (to-from+7)%7 + 1
		for n := range dayCount {
			if day := time.Weekday((from + n) % 7); !slices.Contains(days, day) {
				days = append(days, day)
			}
		}
	}
	return days, true
}

// weekdayNumber returns the time.Weekday that a name, or at least its first three letters, stands for. It is -1 for any
// other text.
func weekdayNumber(text string) int {
	text = spelling.Fold(text)
	return slices.IndexFunc(dayNames, func(names [2]string) bool {
		return len(text) >= 3 && (strings.HasPrefix(names[0], text) || strings.HasPrefix(names[1], text))
	})
}
