package sheet

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
)

// separators has first those that are seldom anything else.
const separators = "\t;|,"

// sampleSize is how much of a text its form is told from.
const sampleSize = 64 << 10

var separatorLine = regexp.MustCompile(`^(?i)"?sep=([,;\t|])"?[,;\t ]*(\r\n|\r|\n|$)`)

// detectSeparator goes by Excel's "sep=" line, which it takes off, or else by the first lines.
// Commas prove little, as titles, descriptions and decimals have them too. So another separator wins if
// most lines have it from the first that does, unless those lines go on with a table that began above them.
func detectSeparator(text []byte) (separator byte, rest []byte) {
	sample := text[:min(len(text), sampleSize)]
	if line := separatorLine.FindSubmatch(sample); line != nil {
		return line[1][0], text[len(line[0]):]
	}
	lines := countSeparators(sample)
	best, most := byte(','), 0
	for s := range len(separators) {
		first := slices.IndexFunc(lines, func(t separatorCounts) bool { return t[s] > 0 })
		if separators[s] == '|' && first >= 0 && lines[first][s] < lines[first][s+1] {
			continue // the bars are inside a value, as in M1|M2, and the commas part the values
		}
		with := 0
		for _, line := range lines {
			with += min(1, line[s])
		}
		if with > min(first, 1) && first >= 0 && 2*with > len(lines)-first && !continuesTable(lines, first) {
			return separators[s], text
		} else if with > 0 && with >= most {
			best, most = separators[s], with
		}
	}
	return best, text
}

// A separatorCounts counts each of the separators in a line, outside quotation marks.
type separatorCounts [len(separators)]int

// countSeparators leaves out the empty lines and the rules.
func countSeparators(text []byte) (lines []separatorCounts) {
	var line separatorCounts
	isEmpty, atStart := true, true // of a line; of a value
	from := 0
	tabbed := false // once a tab has stood between two values, the others do too
	for i := 0; i < len(text); i++ {
		b := text[i]
		s := strings.IndexByte(separators, b)
		switch {
		case b == '\n' || b == '\r':
			if !isEmpty && !isRuleLine(string(text[from:i])) {
				lines = append(lines, line)
			}
			line = separatorCounts{}
			from = i + 1
			isEmpty = true
			atStart = true
			continue
		case b == '"' && atStart:
			i += 1 + closingQuote(text[i+1:])
		case s >= 0 && (tabbed || !isPaddingTab(text, i)):
			line[s]++
			tabbed = tabbed || b == '\t'
		}
		isEmpty = isEmpty && b <= ' '
		atStart = s >= 0 || atStart && (b == ' ' || b == '=')
	}
	if !isEmpty {
		lines = append(lines, line)
	}
	return lines
}

// isPaddingTab spots a tab that follows another separator or ends a line.
func isPaddingTab(text []byte, i int) bool {
	return text[i] == '\t' && (i > 0 && bytes.ContainsAny(text[i-1:i], ",;") || i+1 == len(text) || text[i+1] == '\r' || text[i+1] == '\n')
}

// continuesTable reports whether some separator splits the line above first just as it does all from there on.
func continuesTable(lines []separatorCounts, first int) bool {
	if first == 0 {
		return false
	}
	for s, count := range lines[first-1] {
		if count > 0 && !slices.ContainsFunc(lines[first:], func(t separatorCounts) bool { return t[s] != count }) {
			return true
		}
	}
	return false
}
