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
	// A footer counts pages or rows.
	footer = regexp.MustCompile(`(?i)\b(page|p[aá]g(ina)?|seite|folha|hoja|blatt)[.:]* *\d|^\W*\d+ \pL+( \pL+)?\W*$`)
)

// spacedFields are the parts of a line that two or more spaces set apart.
func spacedFields(line string) (fields []string) {
	for field := range strings.SplitSeq(line, "  ") {
		field = strings.TrimSpace(field)
		if field != "" {
			fields = append(fields, field)
		}
	}
	return fields
}

// findFixedHeadingRow finds the line that names most columns and has no figures, above a rule for choice. It is -1 if there is none.
func findFixedHeadingRow(lines []string) int {
	const depth = 60
	headingRow, best := -1, 0
	for row, line := range lines[:min(len(lines), depth)] {
		fields, words := spacedFields(line), strings.Fields(line)
		figures := len(words) - len(slices.DeleteFunc(slices.Clone(words), numericWord.MatchString))
		if len(words) < 2 || isRuleLine(line) || 4*figures > len(words) || slices.ContainsFunc(fields, numericWord.MatchString) || footer.MatchString(line) {
			continue
		}
		columns := max(len(fields), len(strings.Fields(columnUnderline(lines, row))))
		score := 100*columns + min(len(words), 49)
		if slices.ContainsFunc(lines[row+1:min(row+3, len(lines))], isRuleLine) { // a line of units may come between
			score += 150
		} else if columns < 3 {
			continue
		}
		if score > best {
			headingRow, best = row, score
		}
	}
	return headingRow
}

// columnUnderline is the rule below a line, if it has a stretch for each column.
func columnUnderline(lines []string, row int) string {
	if row+1 < len(lines) && isRuleLine(lines[row+1]) && strings.Contains(strings.TrimSpace(lines[row+1]), " ") && !strings.Contains(lines[row+1], " - ") {
		return lines[row+1]
	}
	return ""
}

// isSpaceAligned reports whether most lines owe their columns to spaces, and not to the separator.
func isSpaceAligned(lines []string, separator byte) bool {
	lead := 0
	for _, line := range lines {
		count := strings.Count(line, string(rune(separator)))
		switch {
		case isBlankOrRule(line):
		case count > 0 && (separator != ',' || count-len(decimalComma.FindAllString(line, -1)) >= len(spacedFields(paddedComma.ReplaceAllString(line, ",")))-1):
			lead--
		default:
			lead++
		}
	}
	return lead > 0
}

// A printedLine line has a character for each place. A wide one is followed by a filler.
type printedLine []rune

const filler = "\x00"

func layOutByCharacter(line string) printedLine { return printedLine(line) }

// layOutByDisplayWidth is for programs that give an East Asian character two places.
func layOutByDisplayWidth(line string) (p printedLine) {
	for _, r := range line {
		p = append(p, r)
		if isWide(r) {
			p = append(p, rune(filler[0]))
		}
	}
	return p
}

func isWide(r rune) bool {
	kind := width.LookupRune(r).Kind()
	return kind == width.EastAsianWide || kind == width.EastAsianFullwidth
}

// splitAt reports false if a value runs over one of the places, which are in order.
func (p printedLine) splitAt(places []int) (values []string, fits bool) {
	from := 0
	for _, at := range append(slices.Clip(places), len(p)) {
		at = min(at, len(p))
		if at < len(p) && p[at] != ' ' {
			return nil, false
		}
		values = append(values, strings.ReplaceAll(string(p[from:at]), filler, ""))
		from = at
	}
	return values, true
}

// readFixedWidth reads a list whose columns have fixed widths.
func (l *printedList) readFixedWidth(headingRow int) error {
	if row := slices.IndexFunc(l.lines, func(line string) bool { return len(line) > maxCellLength }); row >= 0 {
		return l.misalignedLineFault(row)
	}
	for row, line := range l.lines[:headingRow] {
		if !isBlankOrRule(line) {
			if err := l.addTitle(row, line); err != nil {
				return err
			}
		}
	}
	cuts := l.findColumns(headingRow, layOutByCharacter)
	if slices.ContainsFunc(l.lines, func(line string) bool { return strings.ContainsFunc(line, isWide) }) {
		if wide := l.findColumns(headingRow, layOutByDisplayWidth); wide.filledCells > cuts.filledCells {
			cuts = wide
		}
	}
	if cuts.misalignedRow >= 0 {
		return l.misalignedLineFault(cuts.misalignedRow)
	}
	for row := headingRow; row < len(l.lines); row++ {
		line := l.lines[row]
		if isBlankOrRule(line) || row > headingRow && l.titles[titleKey(line)] {
			continue
		}
		values, fits := cuts.layOut(line).splitAt(cuts.cuts)
		if !fits || 2*len(spacedFields(line)) <= len(values) && footer.MatchString(line) {
			l.noteSkippedLine(row)
		} else if err := l.addRow(row, values); err != nil {
			return err
		}
	}
	return nil
}

// columnLayout are the places between the columns, for one way to count the places of a line.
type columnLayout struct {
	layOut        func(string) printedLine
	cuts          []int
	misalignedRow int // the first line that looks like a row and runs over one, or -1
	filledCells   int // cells, of which a wrong count of places leaves fewer
}

func (l *printedList) findColumns(headingRow int, spell func(string) printedLine) columnLayout {
	headings, rule := l.lines[headingRow], columnUnderline(l.lines, headingRow)
	columns := max(len(spacedFields(headings)), len(strings.Fields(rule)))
	var rows, occupancy []int // busy counts, by place, the rows that have something there
	for row := headingRow + 1; row < len(l.lines); row++ {
		line := l.lines[row]
		fields := len(spacedFields(line))
		if isBlankOrRule(line) || l.titles[titleKey(line)] || line == headings || 2*len(strings.Fields(line)) <= columns ||
			fields < 2 && !strings.ContainsFunc(line, unicode.IsDigit) || fields < columns && footer.MatchString(line) {
			continue
		}
		p := spell(line)
		rows = append(rows, row)
		occupancy = append(occupancy, make([]int, max(0, len(p)-len(occupancy)))...)
		for at, r := range p {
			if r != ' ' {
				occupancy[at]++
			}
		}
	}
	g := columnLayout{layOut: spell, cuts: cutPositions(findGaps(printedLine(rule), occupancy)), misalignedRow: -1}
	if rule == "" {
		g.cuts = cutPositions(gapsBetweenHeadings(spell(headings), occupancy))
	}
	for _, row := range slices.Concat([]int{headingRow}, rows) {
		values, fits := spell(l.lines[row]).splitAt(g.cuts)
		if !fits && g.misalignedRow < 0 {
			g.misalignedRow = row
		}
		g.filledCells += len(slices.DeleteFunc(values, isBlankOrRule))
	}
	return g
}
