package workbook

import (
	"slices"
	"strconv"
	"strings"
	"testing"
)

// FuzzLists holds a list to losing nothing but separators and spaces.
func FuzzLists(f *testing.F) {
	f.Add("Mill, small + Jig, C++", "Mill, small")
	f.Add("A,,B+", "+")
	f.Fuzz(func(t *testing.T, text, name string) {
		choices := splitList(text, func(other string) bool { return other == name })
		words := func(text string) []string {
			return strings.Fields(strings.NewReplacer(",", " ", "+", " ").Replace(text))
		}
		if !slices.Equal(words(strings.Join(slices.Concat(choices...), ",")), words(text)) || len(choices) == 0 || text == name && len(slices.Concat(choices...)) != 1 {
			t.Errorf("%q became %q", text, choices)
		}
	})
}

// FuzzSteps holds the steps of After to reading the same once they are written plainly.
func FuzzSteps(f *testing.F) {
	f.Add("20 + 10, 10 and 5")
	f.Fuzz(func(t *testing.T, text string) {
		numbers, ok := parseSteps(text)
		var plain []string
		for _, n := range numbers {
			plain = append(plain, strconv.Itoa(n))
		}
		if again, _ := parseSteps(strings.Join(plain, "+")); ok && (!slices.Equal(again, numbers) || !slices.IsSorted(numbers) || numbers[0] < 0) {
			t.Errorf("%v came back as %v", numbers, again)
		}
	})
}

// FuzzRates holds a rate to keeping all its text, and to a unit that exists.
func FuzzRates(f *testing.F) {
	for _, text := range []string{"40 pcs/h", "1.250,5 peças por dia", "3 min/pc", "Rate (1000/h)"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		number, written := splitRate(text)
		if number+written != text && number+" "+written != text {
			t.Errorf("%q became %q and %q", text, number, written)
		}
		for _, note := range []string{written, NoteOf(text)} {
			if unit, ok := rateUnit(note); ok && unit != 0 && unitNames[unit] == "" {
				t.Errorf("the unit of %q is %v", note, unit)
			}
		}
	})
}
