package spelling

import (
	"cmp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// CodeKey is like LooseKey, but is also the same for numbers that differ only in leading zeros, which a spreadsheet drops.
func CodeKey(name string) string {
	if IsDigits(name) {
		return cmp.Or(strings.TrimLeft(name, "0"), "0")
	}
	return LooseKey(name)
}

// Fold removes the case, accents, spacing and punctuation of a name, so that the ways in which people write it compare
// equal.
func Fold(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKD.String(name))
}

// LooseKey returns a key that is the same for names that differ only in letter case or spacing. Such names count as one.
func LooseKey(name string) string {
	return strings.ToLower(norm.NFC.String(strings.Join(strings.Fields(name), " ")))
}

// AlikeKey returns a key that is the same for names that a person may take for one: 007 and 7, M-1 and M1. It is empty for a
// name that has only zeros and punctuation.
func AlikeKey(name string) string { return strings.TrimLeft(Fold(name), "0") }

// IsDigits reports whether a text is one or more digits and nothing else.
func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
