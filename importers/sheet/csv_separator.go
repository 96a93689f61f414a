package sheet

import (
	"regexp"
	"slices"
	"strings"
)

// separators are the possible separators, in the order in which they are tried. The comma is last, because it has the most
// other uses.
const separators = "\t;|,"

// sampleSize is the number of bytes at the start of a text from which its layout is detected.
const sampleSize = 64 << 10

// separatorLine matches the first line by which a file tells Excel its separator, such as sep=;
var separatorLine = regexp.MustCompile(`^(?i)"?sep=([,;\t|])"?[,;\t ]*(\r\n|\r|\n|$)`)

// detectSeparator returns the separator of CSV text, and the text without any "sep=" line. Commas prove little, because
// titles, descriptions and decimals have them too. So the separators are tried in their order, and the first wins that
// occurs in more than half of the lines from its first one on. Failing that, the separator that is on the most lines wins,
// and the later one in a tie. Text with no separator at all gets the comma.
func detectSeparator(text []byte) (separator byte, rest []byte) {
	sample := text[:min(len(text), sampleSize)]
	if match := separatorLine.FindSubmatch(sample); match != nil {
		// For "sep=;", match[1] is ";", and match[0] is the whole line with its end.
		return match[1][0], text[len(match[0]):]
	}
	// lines[i][s] is how often separators[s] occurs in the ith line that is neither empty nor ruled.
	lines := countSeparators(sample)
	comma := strings.IndexByte(separators, ',')
	best, mostLines := byte(','), 0
	for s := range len(separators) {
		first := slices.IndexFunc(lines, func(counts separatorCounts) bool { return counts[s] > 0 })
		if first < 0 {
			continue
		}
		if separators[s] == '|' && lines[first][s] < lines[first][comma] {
			continue // The bars are inside a value, as in M1|M2, and the commas separate the values.
		}
		linesWith := 0
		for _, counts := range lines {
			linesWith += min(1, counts[s])
		}
		// The lines before the first may be titles. Below titles, one line alone is not enough evidence.
		splitsMostLines := 2*linesWith > len(lines)-first && (first == 0 || linesWith > 1)
		if splitsMostLines && !continuesTable(lines, first) {
			return separators[s], text
		}
		if linesWith >= mostLines {
			best, mostLines = separators[s], linesWith
		}
	}
	return best, text
}

// separatorCounts holds how often each of the separators occurs in one line, outside quotation marks.
type separatorCounts [len(separators)]int

// countSeparators counts the separators in each line of the text. It leaves out empty lines and ruled lines.
func countSeparators(text []byte) (lines []separatorCounts) {
	var line separatorCounts
	lineIsEmpty := true
	atValueStart := true
	lineStart := 0
	tabsSeparate := false // once one tab has stood between two values, no tab is taken for padding
	for i := 0; i < len(text); i++ {
		b := text[i]
		// s is -1 unless b is a separator.
		s := strings.IndexByte(separators, b)
		switch {
		case b == '\n' || b == '\r':
			if !lineIsEmpty && !isRuleLine(string(text[lineStart:i])) {
				lines = append(lines, line)
			}
			line = separatorCounts{}
			lineStart = i + 1
			lineIsEmpty = true
			atValueStart = true
			continue
		case b == '"' && atValueStart:
			i += 1 + closingQuote(text[i+1:]) // Skip to the closing mark. If there is none, closingQuote is -1, and i stays.
		case s >= 0 && (tabsSeparate || !isPaddingTab(text, i)):
			line[s]++
			tabsSeparate = tabsSeparate || b == '\t'
		}
		lineIsEmpty = lineIsEmpty && b <= ' '
		atValueStart = s >= 0 || atValueStart && (b == ' ' || b == '=') // Padding or = may precede a quotation mark.
	}
	if !lineIsEmpty {
		lines = append(lines, line)
	}
	return lines
}

// isPaddingTab reports whether text[i] is a tab that only pads: one that follows another separator or ends a line.
func isPaddingTab(text []byte, i int) bool {
	if text[i] != '\t' {
		return false
	}
	followsSeparator := i > 0 && (text[i-1] == ',' || text[i-1] == ';')
	endsLine := i+1 == len(text) || text[i+1] == '\r' || text[i+1] == '\n'
	return followsSeparator || endsLine
}

// continuesTable reports whether the lines from first on belong to a table that began above them, so that the lines above
// are not titles. They do if some separator occurs as often in each of them as in the line above first.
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
