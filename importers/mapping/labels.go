package mapping

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// A label is all that a sheet says above a column: its heading, a band over several, a row of units.
type label struct {
	isUsed                bool
	above, heading, below string
	name                  string         // the words that tell what the column is
	fields                []Field        // that the name may stand for, beside those of the workbook's names
	statedMeasure         values.Measure // in brackets, or in a cell of its own
}

func (p *Page) label(heading string) label {
	if i := p.Column(heading); i >= 0 {
		return p.labels[i]
	}
	return label{}
}

func (l label) isKnownAs(f Field) bool { return slices.Contains(l.fields, f) || meansField(l.name, f) }

// measure is for a column that is known to hold times: in another, an H may be a mere letter.
func (l label) measure() values.Measure {
	own, _ := values.MeasureIn(l.heading)
	below, _ := values.MeasureIn(l.below)
	return own.Or(below).Or(l.statedMeasure)
}

// standardFormats are Epicor's codes for what a production standard counts.
var standardFormats = map[string]string{"HP": "h/pc", "MP": "min/pc", "PH": "pcs/h", "PM": "pcs/min", "HR": "h/lot"}

// parseUnitCell reads a cell of a column of units.
func (l label) parseUnitCell(text string) (values.Measure, bool) {
	if spelt, ok := standardFormats[text]; ok && strings.HasSuffix(spelling.Fold(l.heading), "format") {
		text = spelt
	}
	return values.ParseMeasure(text)
}

func isHeading(text string) bool {
	return text != "" && len(text) < 100 && (schema.IsHeading(text) || len(candidateFields(text)) > 0)
}

// minKnownHeadings headings tell a row of headings from a title.
const minKnownHeadings = 3

func countHeadings(row []sheet.Cell) (n int) {
	const widest = 100
	for _, c := range row[:min(len(row), widest)] {
		if c.Kind == sheet.Text && c.Text >= "A" && isHeading(c.Text) {
			n++
		}
	}
	return n
}

// headerRow is the workbook's, unless few of its headings are known and another row near the top has more.
func headerRow(t *sheet.Table) int {
	const depth = 30
	header := tabular.HeaderRow(*t)
	if header < 0 || countHeadings(t.Rows[header]) >= minKnownHeadings {
		return header
	}
	for row, cells := range t.Rows[:min(len(t.Rows), depth)] {
		if countHeadings(cells) >= minKnownHeadings && !slices.ContainsFunc(cells, isData) {
			return row
		}
	}
	return header
}

func isData(c sheet.Cell) bool { return isFilled(c) && (isFigure(c) || isDate(c)) }

// readLabels also takes the row below the headings out of the data, if it goes on with them.
func (p *Page) readLabels(used []bool) []label {
	var band, below []sheet.Cell
	p.headingWidth = len(p.Rows[p.Header])
	if p.hasSubheading() {
		p.subheadingRow = p.Header + 1
		below, p.headingWidth = p.Rows[p.subheadingRow], max(p.headingWidth, len(p.Rows[p.subheadingRow]))
		p.dataRows = slices.DeleteFunc(p.dataRows, func(row int) bool { return tabular.RepeatsHeader(*p.Table, p.subheadingRow, row) })
	}
	if p.Header > 0 && slices.ContainsFunc(p.Rows[p.Header-1][min(1, len(p.Rows[p.Header-1])):], isFilled) { // a title has only its first cell
		band = p.Rows[p.Header-1]
	}
	text := func(row []sheet.Cell, column int) string {
		if column >= len(row) {
			return ""
		}
		return strings.Join(strings.Fields(row[column].Text), " ")
	}
	labels, spread := make([]label, len(used)), ""
	for i := range labels {
		l := label{isUsed: used[i], heading: text(p.Rows[p.Header], i), below: text(below, i)}
		l.above = cmp.Or(text(band, i), spread)
		if l.heading == "" && l.below != "" && i > 0 { // the heading to the left is over both
			l.above = cmp.Or(text(p.Rows[p.Header], i-1), labels[i-1].above)
		}
		if l.heading == "" && band != nil && text(band, p.firstDataColumn()) != "" {
			l.heading = text(band, i)
		}
		spread, l.heading = cmp.Or(text(band, i), spread), cmp.Or(l.heading, l.below)
		labels[i] = l.interpreted(p.Name)
	}
	return labels
}

func (p *Page) firstDataColumn() int {
	if len(p.dataRows) == 0 {
		return 0
	}
	return slices.IndexFunc(p.Rows[p.dataRows[0]], isFilled)
}

// hasSubheading wants words over figures, and a first cell that names no order, lest a row with a fault be taken for one.
func (p *Page) hasSubheading() bool {
	if len(p.dataRows) < 2 || p.dataRows[0] != p.Header+1 || slices.ContainsFunc(p.Rows[p.dataRows[0]], isData) {
		return false
	}
	row, first := p.dataRows[0], slices.IndexFunc(p.Rows[p.Header], isFilled)
	lead := p.At(row, first)
	if holdsValue(lead) && lead != p.At(p.Header, first) && !strings.ContainsAny(lead.Text[:1], "([") && countHeadings(p.Rows[row]) < minKnownHeadings {
		return false
	}
	for i, c := range p.Rows[row] {
		hasFigure := func(below int) bool { return isFigure(p.At(below, i)) }
		if _, isUnit := values.ParseMeasure(c.Text); (isUnit || isHeading(c.Text)) && slices.ContainsFunc(p.sampleRows(), hasFigure) {
			return true
		}
	}
	return false
}

// interpreted finds the name and the measure. A bare ID or Name is that of the thing that the sheet is named after.
func (l label) interpreted(sheetName string) label {
	if !l.isUsed {
		return l
	}
	l.name = l.heading
	if said := values.Words(l.heading); len(said) == 1 && isIDWord(said[0]) {
		l.name = subjectOf(sheetName) + " " + l.heading
	}
	if l.above != "" || l.below != "" {
		_, isUnit := values.ParseMeasure(l.heading)
		readings := []string{l.above + " " + l.heading, l.heading + " " + l.below, l.name, l.below}
		if isUnit || l.isTimeUnderSetupBand() {
			readings = slices.Insert(readings, 2, l.above)
		}
		if at := slices.IndexFunc(readings, func(text string) bool { return strings.TrimSpace(text) == text && isHeading(text) }); at >= 0 {
			l.name = readings[at]
		}
	}
	_, note := splitNote(l.heading)
	_, bandNote := splitNote(l.above)
	for _, text := range []string{note, l.below, bandNote, l.above} {
		if m, ok := values.ParseMeasure(text); ok {
			l.statedMeasure = l.statedMeasure.Or(m)
		}
	}
	l.fields = candidateFields(l.name)
	return l
}

// isTimeUnderSetupBand is true for a Time under a band that says it is the setup's.
func (l label) isTimeUnderSetupBand() bool {
	return mentions(l.heading, headingStems[runTime]...) && mentions(l.above, headingStems[setup]...) && !mentions(l.heading, "run", "cycle", "piece", "unit", "stück")
}

// subjectOf is "item" for a sheet called "Open items 2026".
func subjectOf(sheetName string) string {
	said := slices.DeleteFunc(values.Words(sheetName), func(word string) bool { return word < "a" })
	if len(said) == 0 {
		return ""
	}
	return strings.TrimSuffix(said[len(said)-1], "s")
}

// setLabels gives each column that holds something a heading of its own.
func (p *Page) setLabels(labels []label) {
	p.labels, p.Headings = labels, make([]string, len(labels))
	seen := map[string]int{}
	for i, l := range labels {
		if !l.isUsed {
			continue
		}
		heading := l.heading
		seen[nameKey(heading)]++
		if seen[nameKey(heading)] > 1 || heading == "" {
			heading = strings.TrimSpace(heading + " #" + strconv.Itoa(seen[nameKey(heading)]))
		}
		p.Headings[i], p.columnByKey[nameKey(heading)] = heading, i
	}
	// A mapping of the first format knows a column with a blank heading only by its number.
	blanks := 0
	for i, l := range labels {
		if l.isUsed && p.At(p.Header, i).Text == "" {
			blanks++
			if numbered := "#" + strconv.Itoa(blanks); seen[""] < blanks {
				p.columnByKey[numbered] = i
			}
		}
	}
}
