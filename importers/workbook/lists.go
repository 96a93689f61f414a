package workbook

import (
	"strings"
)

const separators = ",+"

// splitList takes "A + B, C" apart: A and B, or else C. Separators within a name that is known stay there,
// and text with a stray plus, such as "C++", is one name.
func splitList(text string, known func(string) bool) (choices [][]string) {
	if !strings.ContainsAny(text, separators) || known(text) {
		return [][]string{{text}}
	}
	var both []string
	for rest, more := text, true; more; {
		end := nameEnd(rest, known)
		name, plus := strings.TrimSpace(rest[:end]), strings.HasPrefix(rest[end:], "+")
		if name == "" && (plus || both != nil) {
			return [][]string{{text}}
		} else if name != "" {
			both = append(both, name)
		}
		if !plus && both != nil {
			choices, both = append(choices, both), nil
		}
		rest, more = rest[min(end+1, len(rest)):], end < len(rest)
	}
	if choices == nil {
		return [][]string{{text}}
	}
	return choices
}

// nameEnd is where the longest known name at the start of a list ends, or else its first item.
func nameEnd(list string, known func(string) bool) (end int) {
	const maxSeparators = 8 // separators in one name
	for n, at := 0, -1; n <= maxSeparators && at < len(list); n++ {
		if next := strings.IndexAny(list[at+1:], separators); next < 0 {
			at = len(list)
		} else {
			at += 1 + next
		}
		if n == 0 || known(strings.TrimSpace(list[:at])) {
			end = at
		}
	}
	return end
}
