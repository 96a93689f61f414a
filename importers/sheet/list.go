package sheet

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/charset"
)

// A printedList is a text report that is being read: columns with ruled lines, and titles on each page. Every line becomes
// a row of the table, blank if it holds no data, so that a fault names the file's own line number.
type printedList struct {
	*tableBuilder
	lines  []string
	titles map[string]bool // the lines above the headings, by titleKey, so that they can be skipped on later pages
}

// detectPrintedList returns the function that reads the text if it is a printed list, and nil if it is plain separated
// values. It looks only at the start of the text, whose lines have the same numbers as in the whole. separator is the one that
// detectSeparator found.
func detectPrintedList(text []byte, separator byte) func(*printedList) error {
	const sampleLines = 200
	sample := charset.UnixLineEnds(string(text[:min(len(text), sampleSize)]))
	// The extra piece holds all the further lines, and is dropped.
	lines := strings.SplitN(sample, "\n", sampleLines+1)
	lines = lines[:min(len(lines), sampleLines)]
	headingRow := findFixedHeadingRow(lines)
	if headingRow >= 0 && isSpaceAligned(lines[headingRow+1:], separator) {
		return func(l *printedList) error { return l.readFixedWidth(headingRow) }
	}
	if separator == '|' && slices.ContainsFunc(lines, isRuleLine) {
		return func(l *printedList) error { return l.readBarSeparated(findBarHeadingRow(lines)) }
	}
	return nil
}

// readPrintedList splits text into lines, without form feeds, and builds a table of them with the function from
// detectPrintedList.
func readPrintedList(name string, text []byte, read func(*printedList) error) (Table, error) {
	// The lines are counted before they are split, which takes memory. They may end in \n, \r or both.
	if max(bytes.Count(text, []byte("\n")), bytes.Count(text, []byte("\r"))) > MaxRows {
		return Table{}, tooManyRows()
	}
	lines := strings.Split(strings.ReplaceAll(charset.UnixLineEnds(string(text)), "\f", ""), "\n")
	return countThenRead(func(b *cellBudget) (Table, error) {
		l := &printedList{tableBuilder: b.newTable(name), lines: lines, titles: map[string]bool{}}
		err := read(l)
		return l.finish(), err
	})
}

// minRuleLength is the least number of dashes, or similar characters, that make a ruled line.
const minRuleLength = 5

// isRuleLine reports whether a line is only a ruled line, such as ------+-----.
func isRuleLine(line string) bool {
	if strings.Trim(line, "-=_*+|: \t\f") != "" {
		return false
	}
	strokes := len(line) - len(strings.Map(dropCharacters("-=_*"), line))
	return strokes >= minRuleLength
}

// dropCharacters returns a mapping for strings.Map that removes the characters.
func dropCharacters(characters string) func(rune) rune {
	return func(r rune) rune {
		if strings.ContainsRune(characters, r) {
			return -1
		}
		return r
	}
}

func isBlankOrRule(line string) bool { return strings.TrimSpace(line) == "" || isRuleLine(line) }

var boxDrawingRule = regexp.MustCompile(`(?m)^[ \x{2500}-\x{257f}]{5,}\r?$`)

// boxDrawingToASCII replaces the box-drawing characters of a DOS report with dashes and bars. Text with no line that is
// ruled in them is left alone.
func boxDrawingToASCII(text []byte) []byte {
	sample := text[:min(len(text), sampleSize)]
	if !bytes.ContainsAny(sample, "─═") || !boxDrawingRule.Match(sample) {
		return text
	}
	return bytes.Map(func(r rune) rune {
		switch {
		case r == '│', r == '║':
			return '|'
		case '\u2500' <= r && r <= '\u257f': // Unicode's block of box-drawing characters
			return '-'
		}
		return r
	}, text)
}

// titleKey returns a line without its digits and spaces. A title then has the same key on each page, whatever its page
// number and time.
func titleKey(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) || unicode.IsSpace(r) {
			return -1
		}
		return r
	}, line)
}

// addTitle stores a line above the headings, and remembers it so that its repeats on later pages are skipped.
func (l *printedList) addTitle(row int, values ...string) error {
	title := titleKey(l.lines[row])
	l.titles[title] = strings.ContainsFunc(title, unicode.IsLetter) // without letters, it would match any row of numbers
	return l.addRow(row, values)
}

// addRow stores a line's values as the cells of its row.
func (l *printedList) addRow(row int, values []string) error {
	for column, value := range values {
		if err := l.setCell(row, column, cellFromText(value)); err != nil {
			return err
		}
	}
	return nil
}

// noteSkippedLine counts a line that is not data, for the warning of Table.ReadingWarnings.
func (l *printedList) noteSkippedLine(row int) {
	l.table.Reading.LeftOut.add(row, -1, strings.Join(strings.Fields(l.lines[row]), " "))
}

// misalignedLineFault returns the error for a line whose values do not line up with the columns.
func (l *printedList) misalignedLineFault(row int) error {
	return Fault{Table: l.table.Name, Row: row, Column: -1,
		Problem: i18n.Say("this line does not keep to the columns of the list; mend or delete it, or export the data as .xlsx or CSV")}
}
