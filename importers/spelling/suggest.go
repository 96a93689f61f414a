package spelling

import (
	"strings"

	"prazo/internal/core/i18n"
)

// WithSuggestion adds "did you mean" to a message, unless the name is empty.
func WithSuggestion(problem i18n.Phrase, name string) i18n.Phrase {
	if name == "" {
		return problem
	}
	return i18n.Say("{1} (did you mean “{2}”?)", problem, i18n.Name(name))
}

// SuggestFrom adds to a message the name that a text was probably meant to be: the nearest, or else the first that contains
// the text.
func SuggestFrom(problem i18n.Phrase, text string, names []string) i18n.Phrase {
	meant := Nearest(text, names)
	part := AlikeKey(text)
	for _, name := range names {
		if meant == "" && part != "" && strings.Contains(AlikeKey(name), part) {
			meant = name
		}
	}
	return WithSuggestion(problem, meant)
}

// Nearest returns the first of the names with the least edit distance from a text. It allows one edit for every three
// letters, and two at most. It is empty if no name is so close. Names are compared by their AlikeKey. A text of more than
// maxLetters gets no suggestion, because comparing it would be slow.
func Nearest(text string, names []string) (best string) {
	const maxLetters = 100
	typed := []rune(AlikeKey(text))
	if len(typed) == 0 || len(typed) > maxLetters {
		return ""
	}
	toBeat := 1 + min(2, len(typed)/3) // a name must be nearer than this distance
	for _, name := range names {
		candidate := []rune(AlikeKey(name))
		lengthGap := max(len(candidate)-len(typed), len(typed)-len(candidate))
		if lengthGap >= toBeat { // the distance is never less than the gap
			continue
		}
		if distance := editDistance(typed, candidate); distance < toBeat {
			best, toBeat = name, distance
		}
	}
	return best
}

// editDistance counts the letters added, dropped, changed or swapped with a neighbour. This is the optimal string
// alignment distance, computed row by row. After step i, row[j] is the distance between a[:i+1] and b[:j]; previous and twoBack
// are the two rows before it, and the three slices are reused in turn.
func editDistance(a, b []rune) int {
	twoBack := make([]int, len(b)+1)
	previous := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		spare := twoBack
		twoBack, previous = previous, row
		row = spare
		row[0] = i + 1
		for j := range b {
			// The three terms change a letter, drop a[i], and add b[j].
			row[j+1] = 1 + min(previous[j], previous[j+1], row[j])
			if a[i] == b[j] {
				row[j+1] = previous[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoBack[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
