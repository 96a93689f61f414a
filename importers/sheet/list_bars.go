package sheet

import "strings"

// findBarHeadingRow returns the row of the headings in a list with bars between its columns. It groups the lines by their
// number of bars, and takes the first line of the group that has the most bars in all. It returns 0 if no line has a bar.
func findBarHeadingRow(lines []string) int {
	firstRow := map[int]int{}  // by the number of bars in a line
	totalBars := map[int]int{} // by the number of bars in a line
	best := 0
	for row, line := range lines {
		bars := strings.Count(line, "|")
		if bars == 0 || isRuleLine(line) {
			continue
		}
		if totalBars[bars] == 0 {
			firstRow[bars] = row
		}
		totalBars[bars] += bars
		if totalBars[bars] > totalBars[best] {
			best = bars
		}
	}
	return firstRow[best]
}

// readBarSeparated reads a list with bars between its columns. Quotation marks have no special meaning in such a list.
func (l *printedList) readBarSeparated(headingRow int) error {
	headings := l.lines[headingRow]
	bars := strings.Count(headings, "|")
	framed := strings.HasPrefix(strings.TrimSpace(headings), "|") // a bar also stands before the first column
	unframed := func(values []string) []string {
		if framed && strings.TrimSpace(values[0]) == "" {
			return values[1:]
		}
		return values
	}
	for row, line := range l.lines {
		var err error
		values := strings.SplitN(line, "|", MaxColumns+2) // enough for the frame, and one value too many for setCell to refuse
		hasInnerBar := strings.Contains(strings.Trim(line, "| "), "|")
		switch {
		case isBlankOrRule(line):
		case row < headingRow:
			err = l.addTitle(row, unframed(values)...)
		// The line has as many bars as the headings, so it is the headings or a plain row of data.
		case len(values) == bars+1:
			err = l.addRow(row, unframed(values))
		case l.titles[titleKey(line)]: // a title, repeated on a later page
		case !hasInnerBar && (framed || len(values) == 1): // a caption or a footer
			l.noteSkippedLine(row)
		// The line has too many or too few bars, so only their positions can tell its columns.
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

// splitAtHeadingBars splits a line only at the bars that stand directly below the bars of the headings. That reads a line
// with a bar inside a value, or with a value that spans columns. Such a value goes to its first column, and the others stay
// empty, so there are as many values as headings. It returns nil unless all the bars of the line, or all the bars of the
// headings, line up. headings is the whole line of headings.
func splitAtHeadingBars(line, headings string) []string {
	characters := []rune(line)
	values := make([]string, strings.Count(headings, "|")+1)
	start := 0    // the position in characters at which the current value starts
	column := 0   // the column in which the current value starts
	barsSeen := 0 // the bars of the headings so far, which is also the column after the latest
	aligned := 0  // the bars of the headings that have one below them
	for position, r := range []rune(headings) {
		if r != '|' {
			continue
		}
		barsSeen++
		if position < len(characters) && characters[position] == '|' {
			values[column] = string(characters[start:position])
			start = position + 1
			column = barsSeen
			aligned++
		}
	}
	values[column] = string(characters[start:])
	if aligned != barsSeen && aligned != strings.Count(line, "|") {
		return nil
	}
	return values
}
