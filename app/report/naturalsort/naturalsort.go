// Package naturalsort sorts and compares names as people do: numbers by their values, and letters regardless of case.
package naturalsort

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Key returns a string whose byte order is the natural order of the text, in which "O9" comes before "O10".
// It puts each number's length, as one byte, before the number, so that shorter numbers sort first.
// Leading zeros count towards the length, so "007" comes after "10".
func Key(text string) string {
	var key strings.Builder
	remaining := strings.ToLower(text)
	for remaining != "" {
		digits := len(remaining) - len(strings.TrimLeft(remaining, "0123456789"))
		if digits > 0 {
			key.WriteByte('0') // among other characters, a number still sorts as a digit does
			key.WriteByte(byte(min(255, digits)))
		}
		next := max(1, digits) // a whole number, or one other byte
		key.WriteString(remaining[:next])
		remaining = remaining[next:]
	}
	return key.String()
}

// Compare orders two texts naturally. It makes their keys at each call, so a long list is better sorted by keys that are made once.
func Compare(a, b string) int { return strings.Compare(Key(a), Key(b)) }

// Normalise removes case, accents and surrounding space from a text, because people do not type those when they search.
func Normalise(text string) string {
	text = strings.TrimSpace(text)
	if isASCII := !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }); isASCII {
		return strings.ToLower(text)
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) { // an accent, which NFD has split from its letter
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
}
