package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var (
	numericWord  = regexp.MustCompile(`^\d[\d.,:/-]*$`)
	decimalComma = regexp.MustCompile(`\d,\d`)
	paddedComma  = regexp.MustCompile(` *, *`)
	// footerLine matches a line with a page number or a count of rows, such as "Page 2" or "(2 rows affected)".
	footerLine = regexp.MustCompile(`(?i)\b(page|p[aá]g(ina)?|seite|folha|hoja|blatt)[.:]* *\d|^\W*\d+ \pL+( \pL+)?\W*$`)
)

// spacedFields splits a line wherever it has two or more spaces.
func spacedFields(line string) (fields []string) {
	for field := range strings.SplitSeq(line, "  ") {
		field = strings.TrimSpace(field)
		if field != "" {
			fields = append(fields, field)
		}
	}
	return fields
}

// findFixedHeadingRow returns the row of the headings in a list with fixed-width columns, or -1. It takes the line of
// words that has the most columns, and prefers one that has a ruled line below it.
func findFixedHeadingRow(lines []string) int {
	// These numbers are rules of thumb. A ruled line outweighs one more column but not two, and words only break ties.
	const (
		searchedLines         = 60
		columnScore           = 100
		ruleScore             = 150
		maxWordScore          = 49
		minColumnsWithoutRule = 3
	)
	headingRow, bestScore := -1, 0
	for row, line := range lines[:min(len(lines), searchedLines)] {
		if !couldBeHeadings(line) {
			continue
		}
		// Headings may be only one space apart, so an underline of each column may show more columns than the wide gaps do.
		columns := max(len(spacedFields(line)), len(strings.Fields(columnUnderline(lines, row))))
		score := columnScore*columns + min(len(strings.Fields(line)), maxWordScore)
		nextTwo := lines[row+1 : min(row+3, len(lines))] // a line of units may stand above the ruled line
		if slices.ContainsFunc(nextTwo, isRuleLine) {
			score += ruleScore
		} else if columns < minColumnsWithoutRule {
			continue
		}
		if score > bestScore {
			headingRow, bestScore = row, score
		}
	}
	return headingRow
}

// couldBeHeadings reports whether a line has several words, of which at most a quarter are numbers, and no column
// that is only a number. A ruled line or a footer does not qualify.
func couldBeHeadings(line string) bool {
	words := strings.Fields(line)
	if len(words) < 2 || isRuleLine(line) || footerLine.MatchString(line) {
		return false
	}
	numbers := 0
	for _, word := range words {
		if numericWord.MatchString(word) {
			numbers++
		}
	}
	return 4*numbers <= len(words) && !slices.ContainsFunc(spacedFields(line), numericWord.MatchString)
}

// columnUnderline returns the line below a row if it underlines each column separately, as in "----- --- ----". Otherwise
// it returns "".
func columnUnderline(lines []string, row int) string {
	if row+1 >= len(lines) {
		return ""
	}
	below := lines[row+1]
	hasGaps := strings.Contains(strings.TrimSpace(below), " ")
	isDashedLine := strings.Contains(below, " - ")
	if isRuleLine(below) && hasGaps && !isDashedLine {
		return below
	}
	return ""
}

// isSpaceAligned reports whether most lines are divided into columns by spaces, and not by the separator.
func isSpaceAligned(lines []string, separator byte) bool {
	bySpaces, bySeparator := 0, 0
	for _, line := range lines {
		switch {
		case isBlankOrRule(line):
		case isSplitBy(line, separator):
			bySeparator++
		default:
			bySpaces++
		}
	}
	return bySpaces > bySeparator
}

// isSplitBy reports whether the separator divides a line into columns. Commas do so only if, decimal commas aside,
// there are at least as many of them as wide gaps.
func isSplitBy(line string, separator byte) bool {
	count := strings.Count(line, string(rune(separator)))
	if count == 0 || separator != ',' {
		return count > 0
	}
	commas := count - len(decimalComma.FindAllString(line, -1))
	wideGaps := len(spacedFields(paddedComma.ReplaceAllString(line, ","))) - 1
	return commas >= wideGaps
}

// A printedLine has one element for each position on the printed page. A double-width character may be followed by a
// filler.
type printedLine []rune

// filler takes the second position of a double-width character.
const filler = "\x00"

// layOutByCharacter gives every character one position.
func layOutByCharacter(line string) printedLine { return printedLine(line) }

// layOutByDisplayWidth gives a wide East Asian character two positions, as some programs do when they align columns.
func layOutByDisplayWidth(line string) (p printedLine) {
	for _, r := range line {
		p = append(p, r)
		if isWide(r) {
			p = append(p, rune(filler[0]))
		}
	}
	return p
}

// isWide reports whether a character takes two positions in a fixed-width font.
func isWide(r rune) bool {
	kind := width.LookupRune(r).Kind()
	return kind == width.EastAsianWide || kind == width.EastAsianFullwidth
}

// splitAt splits the line at the cuts, which are positions in rising order. It returns false if a value runs across a cut,
// that is, if the line has anything but a space there. There is always one more value than there are cuts; the values beyond
// the end of the line are empty.
func (p printedLine) splitAt(cuts []int) (values []string, fits bool) {
	from := 0
	for _, cut := range append(slices.Clip(cuts), len(p)) {
		cut = min(cut, len(p))
		if cut < len(p) && p[cut] != ' ' {
			return nil, false
		}
		values = append(values, strings.ReplaceAll(string(p[from:cut]), filler, ""))
		from = cut
	}
	return values, true
}

// readFixedWidth reads a list whose columns have fixed widths. It skips repeated titles, and notes the lines that are not
// data.
func (l *printedList) readFixedWidth(headingRow int) error {
	// No printed line is this long, and laying one out would take a lot of memory.
	if row := slices.IndexFunc(l.lines, func(line string) bool { return len(line) > maxCellLength }); row >= 0 {
		return l.misalignedLineFault(row)
	}
	for row, line := range l.lines[:headingRow] {
		if isBlankOrRule(line) {
			continue
		}
		if err := l.addTitle(row, line); err != nil {
			return err
		}
	}
	layout := l.chooseLayout(headingRow)
	if layout.misalignedRow >= 0 {
		return l.misalignedLineFault(layout.misalignedRow)
	}
	for row := headingRow; row < len(l.lines); row++ {
		line := l.lines[row]
		isRepeatedTitle := row > headingRow && l.titles[titleKey(line)]
		if isRepeatedTitle || isBlankOrRule(line) {
			continue
		}
		values, fits := layout.layOut(line).splitAt(layout.cuts)
		// A row of data may mention a page too, so a footer must also fill no more than half of the columns.
		isFooter := 2*len(spacedFields(line)) <= len(values) && footerLine.MatchString(line)
		if !fits || isFooter { // chooseLayout found that all the data fits, so this line is a caption.
			l.noteSkippedLine(row)
			continue
		}
		if err := l.addRow(row, values); err != nil {
			return err
		}
	}
	return nil
}

// chooseLayout finds the columns of the list. Programs differ on whether a wide character takes one position or two,
// so it tries both, and keeps the layout that fills more cells.
func (l *printedList) chooseLayout(headingRow int) columnLayout {
	byCharacter := l.findColumns(headingRow, layOutByCharacter)
	hasWide := slices.ContainsFunc(l.lines, func(line string) bool { return strings.ContainsFunc(line, isWide) })
	if !hasWide {
		return byCharacter
	}
	byWidth := l.findColumns(headingRow, layOutByDisplayWidth)
	if byWidth.filledCells > byCharacter.filledCells {
		return byWidth
	}
	return byCharacter
}

// A columnLayout tells where to split the lines of a fixed-width list.
type columnLayout struct {
	layOut        func(string) printedLine // gives the characters of a line their positions
	cuts          []int                    // the positions between the columns
	misalignedRow int                      // the first line of data that runs across a cut, or -1
	filledCells   int                      // the cells that are not blank; a wrong layOut gives fewer
}

// findColumns finds the columns of the list. It places a cut in each gap between the headings, or in their underline, where
// the lines of data are emptiest. It then tries the cuts on the headings and on every line of data, to fill in misalignedRow
// and filledCells. layOut gives the characters of a line their positions.
func (l *printedList) findColumns(headingRow int, layOut func(string) printedLine) columnLayout {
	headings := l.lines[headingRow]
	underline := columnUnderline(l.lines, headingRow)
	columns := max(len(spacedFields(headings)), len(strings.Fields(underline)))
	rows := []int{headingRow} // followed by the rows of data
	var occupancy []int       // by position: how many rows of data have a character there
	for row := headingRow + 1; row < len(l.lines); row++ {
		line := l.lines[row]
		// The headings are repeated on each printed page.
		if line == headings || !l.looksLikeData(line, columns) {
			continue
		}
		rows = append(rows, row)
		printed := layOut(line)
		occupancy = append(occupancy, make([]int, max(0, len(printed)-len(occupancy)))...)
		for position, r := range printed {
			if r != ' ' {
				occupancy[position]++
			}
		}
	}

	layout := columnLayout{layOut: layOut, misalignedRow: -1}
	if underline != "" {
		layout.cuts = cutPositions(findGaps(printedLine(underline), occupancy))
	} else {
		layout.cuts = cutPositions(gapsBetweenHeadings(layOut(headings), occupancy))
	}
	for _, row := range rows {
		values, fits := layOut(l.lines[row]).splitAt(layout.cuts)
		if !fits && layout.misalignedRow < 0 {
			layout.misalignedRow = row
		}
		layout.filledCells += len(slices.DeleteFunc(values, isBlankOrRule)) // A line that does not fit has no values.
	}
	return layout
}

// looksLikeData reports whether a line is a row of a list with so many columns, and not a title, caption or footer.
func (l *printedList) looksLikeData(line string, columns int) bool {
	if isBlankOrRule(line) || l.titles[titleKey(line)] {
		return false
	}
	fields := len(spacedFields(line))
	hasTooFewWords := 2*len(strings.Fields(line)) <= columns
	isSentence := fields < 2 && !strings.ContainsFunc(line, unicode.IsDigit)
	isFooter := fields < columns && footerLine.MatchString(line)
	return !hasTooFewWords && !isSentence && !isFooter
}
