package values

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var stepSeparator = regexp.MustCompile(`(?i)(\s+(and|e)\s+|[\s,;+&])+`)

// ParseSteps reads a list of step numbers such as "10+20". The result is sorted, and has each number once.
func ParseSteps(text string) (numbers []int, ok bool) {
	for _, part := range stepSeparator.Split(text, -1) {
		n, err := strconv.Atoi(part)
		if err != nil || n < 0 {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	slices.Sort(numbers)
	return slices.Compact(numbers), len(numbers) > 0
}

// ListSeparators are the comma between alternatives, and the plus between things that are needed together.
const ListSeparators = ",+"

// SplitList splits "A + B, C" into alternatives, each a list of names: A and B, or else C. A name that contains separators is
// kept whole if isKnown accepts it, and text with a stray plus, such as "C++", is one name. There is always at least one
// alternative, and each has at least one name, which is empty for empty text.
func SplitList(text string, isKnown func(string) bool) (choices [][]string) {
	if !strings.ContainsAny(text, ListSeparators) || isKnown(text) {
		return [][]string{{text}}
	}
	var together []string // the names of the current alternative
	for unread := text; ; {
		end := nameEnd(unread, isKnown)
		name := strings.TrimSpace(unread[:end])
		plusFollows := strings.HasPrefix(unread[end:], "+")
		if name != "" {
			together = append(together, name)
		} else if plusFollows || together != nil {
			return [][]string{{text}} // a plus lacks a name on one side
		}
		if !plusFollows && together != nil {
			choices = append(choices, together)
			together = nil
		}
		if end == len(unread) {
			break
		}
		unread = unread[end+1:]
	}
	// Text that has only commas and spaces is one name too.
	if choices == nil {
		return [][]string{{text}}
	}
	return choices
}

// nameEnd returns where the first name of a list ends: after the longest known name at its start, or else at its first
// separator. The result is the index of a separator, or the length of the list.
func nameEnd(list string, isKnown func(string) bool) (end int) {
	const maxSeparators = 8 // in one name; the limit keeps a long list from taking quadratic time
	cut := -1               // the end of the name that is being tried
	for separatorsInName := 0; separatorsInName <= maxSeparators && cut < len(list); separatorsInName++ {
		if next := strings.IndexAny(list[cut+1:], ListSeparators); next < 0 {
			cut = len(list)
		} else {
			cut += 1 + next
		}
		if separatorsInName == 0 || isKnown(strings.TrimSpace(list[:cut])) {
			end = cut
		}
	}
	return end
}
