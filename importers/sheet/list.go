package sheet

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"prazo/internal/core/i18n"
)

// A printedList is text as a report prints it: with rules, and with titles on each page. Each line is a row of the table,
// blank if it is none of the printedList's, so that a fault names the file's own line.
type printedList struct {
	*tableBuilder
	lines  []string
	titles map[string]bool // above the headings, without their figures
}

// detectPrintedList is nil for plain separated values.
func detectPrintedList(text []byte, separator byte) func(*printedList) error {
	const depth = 200
	lines := strings.SplitN(lineEnds.Replace(string(text[:min(len(text), sampleSize)])), "\n", depth+1)
	lines = lines[:min(len(lines), depth)]
	if headingRow := findFixedHeadingRow(lines); headingRow >= 0 && isSpaceAligned(lines[headingRow+1:], separator) {
		return func(l *printedList) error { return l.readFixedWidth(headingRow) }
	} else if separator == '|' && slices.ContainsFunc(lines, isRuleLine) {
		return func(l *printedList) error { return l.readBarSeparated(findBarHeadingRow(lines)) }
	}
	return nil
}

func readPrintedList(name string, text []byte, read func(*printedList) error) (Table, error) {
	if max(bytes.Count(text, []byte("\n")), bytes.Count(text, []byte("\r"))) > MaxRows {
		return Table{}, tooManyRows()
	}
	lines := strings.Split(strings.ReplaceAll(lineEnds.Replace(string(text)), "\f", ""), "\n")
	return countThenRead(func(b *cellBudget) (Table, error) {
		l := &printedList{tableBuilder: b.newTable(name), lines: lines, titles: map[string]bool{}}
		err := read(l)
		return l.finish(), err
	})
}

const minRuleLength = 5

// isRuleLine spots a line that is only drawn.
func isRuleLine(line string) bool {
	if strings.Trim(line, "-=_*+|: \t\f") != "" {
		return false
	}
	return len(line)-len(strings.Map(dropCharacters("-=_*"), line)) >= minRuleLength
}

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

// boxDrawingToASCII redraws the boxes of DOS reports in dashes and bars.
func boxDrawingToASCII(text []byte) []byte {
	sample := text[:min(len(text), sampleSize)]
	if !bytes.ContainsAny(sample, "─═") || !boxDrawingRule.Match(sample) {
		return text
	}
	return bytes.Map(func(r rune) rune {
		switch {
		case r == '│', r == '║':
			return '|'
		case '\u2500' <= r && r <= '\u257f':
			return '-'
		}
		return r
	}, text)
}

// titleKey is the same on each page, whatever its number and time.
func titleKey(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) || unicode.IsSpace(r) {
			return -1
		}
		return r
	}, line)
}

func (l *printedList) addTitle(row int, values ...string) error {
	title := titleKey(l.lines[row])
	l.titles[title] = strings.ContainsFunc(title, unicode.IsLetter) // else any row of figures would pass for it
	return l.addRow(row, values)
}

func (l *printedList) addRow(row int, values []string) error {
	for column, value := range values {
		if err := l.setCell(row, column, cellFromText(value)); err != nil {
			return err
		}
	}
	return nil
}

func (l *printedList) noteSkippedLine(row int) {
	l.table.Reading.LeftOut.add(row, -1, strings.Join(strings.Fields(l.lines[row]), " "))
}

func (l *printedList) misalignedLineFault(row int) error {
	return Fault{Table: l.table.Name, Row: row, Column: -1,
		Problem: i18n.Say("this line does not keep to the columns of the list; mend or delete it, or export the data as .xlsx or CSV")}
}

// findBarHeadingRow is the first line with the number of bars that parts most values.
func findBarHeadingRow(lines []string) int {
	firsts := map[int]int{}
	weights := map[int]int{}
	best := 0
	for row, line := range lines {
		if bars := strings.Count(line, "|"); bars > 0 && !isRuleLine(line) {
			if weights[bars] == 0 {
				firsts[bars] = row
			}
			weights[bars] += bars
			if weights[bars] > weights[best] {
				best = bars
			}
		}
	}
	return firsts[best]
}

// readBarSeparated reads a list with bars between its columns. Quotation marks mean nothing there.
func (l *printedList) readBarSeparated(headingRow int) error {
	headings := l.lines[headingRow]
	bars := strings.Count(headings, "|")
	framed := strings.HasPrefix(strings.TrimSpace(headings), "|")
	unframed := func(values []string) []string {
		if framed && strings.TrimSpace(values[0]) == "" {
			return values[1:]
		}
		return values
	}
	for row, line := range l.lines {
		var err error
		switch values := strings.SplitN(line, "|", MaxColumns+2); {
		case isBlankOrRule(line):
		case row < headingRow:
			err = l.addTitle(row, unframed(values)...)
		case len(values) == bars+1:
			err = l.addRow(row, unframed(values))
		case l.titles[titleKey(line)]:
		case !strings.Contains(strings.Trim(line, "| "), "|") && (framed || len(values) == 1):
			l.noteSkippedLine(row)
		default:
			values = splitAtHeadingBars(line, headings)
			if values == nil {
				return l.misalignedLineFault(row)
			}
			err = l.addRow(row, unframed(values))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// splitAtHeadingBars is for a line with a bar inside a value, or with a value across columns. It is nil unless the bars line up.
func splitAtHeadingBars(line, headings string) (values []string) {
	letters := []rune(line)
	from := 0
	column := 0
	matched := 0
	values = make([]string, 1)
	for at, r := range []rune(headings) {
		if r != '|' {
			continue
		}
		values = append(values, "")
		if at < len(letters) && letters[at] == '|' {
			values[column], from, column = string(letters[from:at]), at+1, len(values)-1
			matched++
		}
	}
	values[column] = string(letters[from:])
	if matched != len(values)-1 && matched != strings.Count(line, "|") {
		return nil
	}
	return values
}
