// Package natural sorts and compares names as people do.
package natural

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Key sorts O9 before O10, by putting each number's length before it.
func Key(text string) string {
	var key strings.Builder
	for text = strings.ToLower(text); text != ""; {
		digits := len(text) - len(strings.TrimLeft(text, "0123456789"))
		if digits > 0 {
			key.Write([]byte{'0', byte(min(255, digits))})
		}
		key.WriteString(text[:max(1, digits)])
		text = text[max(1, digits):]
	}
	return key.String()
}

// Compare is for short lists; a long one is quicker to sort by keys that are made once.
func Compare(a, b string) int { return strings.Compare(Key(a), Key(b)) }

// Fold drops case and accents, which people do not type when they search.
func Fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(strings.TrimSpace(text))
	}
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(strings.TrimSpace(text)))
}
