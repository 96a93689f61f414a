package workbook

import (
	"strings"

	"prazo/internal/core/i18n"
)

// suggesting adds a likely name, if there is one, to a message.
func suggesting(problem i18n.Phrase, name string) i18n.Phrase {
	if name == "" {
		return problem
	}
	return i18n.Say("{1} (did you mean “{2}”?)", problem, i18n.Name(name))
}

// Misspelt adds to a message the name that a text was likely meant to be: one that is a slip away, or else one that has the text in it.
func Misspelt(problem i18n.Phrase, text string, names []string) i18n.Phrase {
	meant, part := nearest(text, names), alikeKey(text)
	for _, name := range names {
		if meant == "" && part != "" && strings.Contains(alikeKey(name), part) {
			meant = name
		}
	}
	return suggesting(problem, meant)
}

// nearest is the first of the names that the fewest slips would turn into the text. It is empty if none is close.
func nearest(text string, names []string) (best string) {
	const longest = 100
	typed := []rune(alikeKey(text))
	if len(typed) == 0 || len(typed) > longest {
		return ""
	}
	fewest := 1 + min(2, len(typed)/3)
	for _, name := range names {
		if meant := []rune(alikeKey(name)); max(len(meant)-len(typed), len(typed)-len(meant)) < fewest {
			if n := editDistance(typed, meant); n < fewest {
				best, fewest = name, n
			}
		}
	}
	return best
}

// nearestOfSchema also goes by each name's synonyms, and gives the one that is close.
func nearestOfSchema(text string, names ...string) string {
	var all []string
	for _, name := range names {
		all = append(append(all, name), synonyms[name]...)
	}
	return nearest(text, all)
}

// editDistance counts the letters added, dropped, changed or swapped with a neighbour (optimal string alignment).
func editDistance(a, b []rune) int {
	twoRowsBack := make([]int, len(b)+1)
	previous := make([]int, len(b)+1)
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		twoRowsBack, previous, row = previous, row, twoRowsBack
		row[0] = i + 1
		for j := range b {
			row[j+1] = 1 + min(previous[j], previous[j+1], row[j])
			if a[i] == b[j] {
				row[j+1] = previous[j]
			} else if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], twoRowsBack[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
