package values_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// FuzzLists checks that splitting a list loses nothing but separators and spaces.
func FuzzLists(f *testing.F) {
	f.Add("Mill, small + Jig, C++", "Mill, small")
	f.Add("A,,B+", "+")
	f.Fuzz(func(t *testing.T, text, name string) {
		choices := values.SplitList(text, func(other string) bool { return other == name })
		words := func(text string) []string {
			return strings.Fields(strings.NewReplacer(",", " ", "+", " ").Replace(text))
		}
		if !slices.Equal(words(strings.Join(slices.Concat(choices...), ",")), words(text)) || len(choices) == 0 || text == name && len(slices.Concat(choices...)) != 1 {
			t.Errorf("%q became %q", text, choices)
		}
	})
}

// FuzzSteps checks that the steps of After read the same once they are written plainly.
func FuzzSteps(f *testing.F) {
	f.Add("20 + 10, 10 and 5")
	f.Fuzz(func(t *testing.T, text string) {
		numbers, ok := values.ParseSteps(text)
		var plain []string
		for _, n := range numbers {
			plain = append(plain, strconv.Itoa(n))
		}
		if again, _ := values.ParseSteps(strings.Join(plain, "+")); ok && (!slices.Equal(again, numbers) || !slices.IsSorted(numbers) || numbers[0] < 0) {
			t.Errorf("%v came back as %v", numbers, again)
		}
	})
}

// FuzzRates checks that splitting a rate keeps all its text, and finds only units that exist.
func FuzzRates(f *testing.F) {
	for _, text := range []string{"40 pcs/h", "1.250,5 peças por dia", "3 min/pc", "Rate (1000/h)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		number, written := values.SplitRate(text)
		if number+written != text && number+" "+written != text {
			t.Errorf("%q became %q and %q", text, number, written)
		}
		for _, note := range []string{written, schema.NoteOf(text)} {
			if unit, ok := values.RateUnit(note); ok && unit != 0 && values.UnitNames[unit] == "" {
				t.Errorf("the unit of %q is %v", note, unit)
			}
		}
	})
}

// FuzzSpellings checks that a date reads the same once it is written plainly, and that durations and days are in range.
func FuzzSpellings(f *testing.F) {
	for _, text := range []string{"Mi, 25. März 2026 um 17:30 Uhr", "March 4th, 2026 at 5 p.m.", "3/4/26", "2 days, 4 hours", "1h30m", "Fri-Mon, Wed"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if moment, ok := values.ParseDate(text, sheet.MonthDay); ok && moment.Date.Year() <= 9999 {
			if again, _ := values.ParseDate(moment.Date.Format("2006-01-02 15:04:05.999999999"), sheet.DayMonth); !again.Date.Equal(moment.Date) {
				t.Errorf("%v came back as %v", moment, again)
			}
		}
		if length, ok := values.ParseDuration(text); ok && (length < 0 || length == 0 && strings.ContainsAny(text[:1], "3456789")) {
			t.Errorf("the length is %v", length)
		}
		if days, ok := values.ParseDays(text); ok && (len(days) == 0 || len(days) > int(time.Saturday)+1) {
			t.Errorf("the days are %v", days)
		}
	})
}
