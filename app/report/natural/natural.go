// Package natural sorts names as people do.
package natural

import "strings"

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
