package sheet

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

var (
	figure       = regexp.MustCompile(`^\d[\d.,:/-]*$`)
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

// fixedHeadings finds the line that names most columns and has no figures, above a rule for choice. It is -1 if there is none.
func fixedHeadings(lines []string) int {
	const depth = 60
	head, best := -1, 0
	for row, line := range lines[:min(len(lines), depth)] {
		fields, words := spacedFields(line), strings.Fields(line)
		figures := len(words) - len(slices.DeleteFunc(slices.Clone(words), figure.MatchString))
		if len(words) < 2 || isRule(line) || 4*figures > len(words) || slices.ContainsFunc(fields, figure.MatchString) || footer.MatchString(line) {
			continue
		}
		columns := max(len(fields), len(strings.Fields(underlining(lines, row))))
		score := 100*columns + min(len(words), 49)
		if slices.ContainsFunc(lines[row+1:min(row+3, len(lines))], isRule) { // a line of units may come between
			score += 150
		} else if columns < 3 {
			continue
		}
		if score > best {
			head, best = row, score
		}
	}
	return head
}

// underlining is the rule below a line, if it has a stretch for each column.
func underlining(lines []string, row int) string {
	if row+1 < len(lines) && isRule(lines[row+1]) && strings.Contains(strings.TrimSpace(lines[row+1]), " ") && !strings.Contains(lines[row+1], " - ") {
		return lines[row+1]
	}
	return ""
}

// isSpacedOut reports whether most lines owe their columns to spaces, and not to the separator.
func isSpacedOut(lines []string, separator byte) bool {
	lead := 0
	for _, line := range lines {
		count := strings.Count(line, string(rune(separator)))
		switch {
		case isEmptyLine(line):
		case count > 0 && (separator != ',' || count-len(decimalComma.FindAllString(line, -1)) >= len(spacedFields(paddedComma.ReplaceAllString(line, ",")))-1):
			lead--
		default:
			lead++
		}
	}
	return lead > 0
}

// A printed line has a character for each place. A wide one is followed by a filler.
type printed []rune

const filler = "\x00"

func byLetters(line string) printed { return printed(line) }

// byWidth is for programs that give an East Asian character two places.
func byWidth(line string) (p printed) {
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

// cut reports false if a value runs over one of the places, which are in order.
func (p printed) cut(places []int) (values []string, fits bool) {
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

// readFixed reads a list whose columns have fixed widths.
func (l *list) readFixed(head int) error {
	if row := slices.IndexFunc(l.lines, func(line string) bool { return len(line) > maxCellLength }); row >= 0 {
		return l.misfit(row)
	}
	for row, line := range l.lines[:head] {
		if !isEmptyLine(line) {
			if err := l.putTitle(row, line); err != nil {
				return err
			}
		}
	}
	cuts := l.gutters(head, byLetters)
	if slices.ContainsFunc(l.lines, func(line string) bool { return strings.ContainsFunc(line, isWide) }) {
		if wide := l.gutters(head, byWidth); wide.filled > cuts.filled {
			cuts = wide
		}
	}
	if cuts.misfit >= 0 {
		return l.misfit(cuts.misfit)
	}
	for row := head; row < len(l.lines); row++ {
		line := l.lines[row]
		if isEmptyLine(line) || row > head && l.titles[titleOf(line)] {
			continue
		}
		values, fits := cuts.spell(line).cut(cuts.places)
		if !fits || 2*len(spacedFields(line)) <= len(values) && footer.MatchString(line) {
			l.leaveOut(row)
		} else if err := l.putRow(row, values); err != nil {
			return err
		}
	}
	return nil
}

// gutters are the places between the columns, for one way to count the places of a line.
type gutters struct {
	spell  func(string) printed
	places []int
	misfit int // the first line that looks like a row and runs over one, or -1
	filled int // cells, of which a wrong count of places leaves fewer
}

func (l *list) gutters(head int, spell func(string) printed) gutters {
	headings, rule := l.lines[head], underlining(l.lines, head)
	columns := max(len(spacedFields(headings)), len(strings.Fields(rule)))
	var rows, busy []int // busy counts, by place, the rows that have something there
	for row := head + 1; row < len(l.lines); row++ {
		line := l.lines[row]
		fields := len(spacedFields(line))
		if isEmptyLine(line) || l.titles[titleOf(line)] || line == headings || 2*len(strings.Fields(line)) <= columns ||
			fields < 2 && !strings.ContainsFunc(line, unicode.IsDigit) || fields < columns && footer.MatchString(line) {
			continue
		}
		p := spell(line)
		rows = append(rows, row)
		busy = append(busy, make([]int, max(0, len(p)-len(busy)))...)
		for at, r := range p {
			if r != ' ' {
				busy[at]++
			}
		}
	}
	g := gutters{spell: spell, places: placesOf(gapsOf(printed(rule), busy)), misfit: -1}
	if rule == "" {
		g.places = placesOf(betweenHeadings(spell(headings), busy))
	}
	for _, row := range slices.Concat([]int{head}, rows) {
		values, fits := spell(l.lines[row]).cut(g.places)
		if !fits && g.misfit < 0 {
			g.misfit = row
		}
		g.filled += len(slices.DeleteFunc(values, isEmptyLine))
	}
	return g
}
