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

// A label is all that a sheet says above a column. Beside its heading, there may be a superheading above that spans
// several columns, and a subheading below, such as a row of units.
type label struct {
	isUsed                bool           // the column has some cell, in its heading or below
	above, heading, below string         // the superheading, the heading and the subheading
	name                  string         // the text that tells what the column is; see chooseName
	fields                []Field        // the candidateFields of the name
	statedMeasure         values.Measure // a unit that stands in brackets, or alone in the superheading or the subheading
}

// label returns the label of the column with a heading, or the zero label if there is no such column.
func (p *Page) label(heading string) label {
	if i := p.Column(heading); i >= 0 {
		return p.labels[i]
	}
	return label{}
}

// isKnownAs reports whether the label is a name of the field, in the workbook or in the lexicon.
func (l label) isKnownAs(f Field) bool { return slices.Contains(l.fields, f) || meansField(l.name, f) }

// measure returns a unit from anywhere in the label. Use it only for a column that is known to hold times, because in
// another heading an H may be a mere letter.
func (l label) measure() values.Measure {
	inHeading, _ := values.MeasureIn(l.heading)
	inSubheading, _ := values.MeasureIn(l.below)
	return inHeading.Or(inSubheading).Or(l.statedMeasure)
}

// standardFormats are the codes for units in the column StdFormat of the ERP system Epicor.
var standardFormats = map[string]string{"HP": "h/pc", "MP": "min/pc", "PH": "pcs/h", "PM": "pcs/min", "HR": "h/lot"}

// parseUnitCell reads a cell of the column of units that has this label.
func (l label) parseUnitCell(text string) (values.Measure, bool) {
	if spelt, ok := standardFormats[text]; ok && strings.HasSuffix(spelling.Fold(l.heading), "format") {
		text = spelt
	}
	return values.ParseMeasure(text)
}

// isHeading reports whether a text is a known heading, of the workbook or of the lexicon.
func isHeading(text string) bool {
	const maxLength = 100 // Longer text is not worth looking up.
	return text != "" && len(text) < maxLength && (schema.IsHeading(text) || len(candidateFields(text)) > 0)
}

// minKnownHeadings is how many known headings tell a row of headings from a title or from data. It is a rule of thumb.
const minKnownHeadings = 3

// countHeadings counts the known headings among the first cells of a row.
func countHeadings(row []sheet.Cell) (n int) {
	const searchedColumns = 100
	for _, c := range row[:min(len(row), searchedColumns)] {
		mayStartWithLetter := c.Text >= "A" // Digits and most signs sort before the letters.
		if c.Kind == sheet.Text && mayStartWithLetter && isHeading(c.Text) {
			n++
		}
	}
	return n
}

// headerRow returns the row of the headings, or -1 for an empty sheet. It is the row that the workbook's reader would take,
// unless that has few known headings, and another row near the top has enough and no data.
func headerRow(t *sheet.Table) int {
	const searchedRows = 30
	header := tabular.HeaderRow(*t)
	if header < 0 || countHeadings(t.Rows[header]) >= minKnownHeadings {
		return header
	}
	for row, cells := range t.Rows[:min(len(t.Rows), searchedRows)] {
		if countHeadings(cells) >= minKnownHeadings && !slices.ContainsFunc(cells, isData) {
			return row
		}
	}
	return header
}

// isData reports whether a cell is a figure or a date, which a row of headings seldom has.
func isData(c sheet.Cell) bool { return isFilled(c) && (isFigure(c) || isDate(c)) }

// takeSubheading makes the row below the headings a part of them, and removes it and its repeats from the rows of data.
func (p *Page) takeSubheading() {
	p.subheadingRow = p.Header + 1
	p.headingWidth = max(p.headingWidth, len(p.Rows[p.subheadingRow]))
	p.dataRows = slices.DeleteFunc(p.dataRows, func(row int) bool { return tabular.RepeatsHeader(*p.Table, p.subheadingRow, row) })
}

// superheadings returns the row above the headings, or nil if there is none or it is a title, which has only its first cell.
// The page must have headings.
func (p *Page) superheadings() []sheet.Cell {
	if p.Header == 0 {
		return nil
	}
	row := p.Rows[p.Header-1]
	if len(row) < 2 || !slices.ContainsFunc(row[1:], isFilled) {
		return nil
	}
	return row
}

// readLabels returns the label of each column. isUsed tells, by column, whether the column has any cell.
func (p *Page) readLabels(isUsed []bool) []label {
	superheadings, headings := p.superheadings(), p.Rows[p.Header]
	var subheadings []sheet.Cell
	if p.subheadingRow > 0 {
		subheadings = p.Rows[p.subheadingRow]
	}
	// If the superheadings have text over the first column of data, they are the upper row of two rows of headings, and
	// each stands in for a blank heading below it.
	isUpperHeadingRow := superheadings != nil && textAt(superheadings, p.firstDataColumn()) != ""
	labels := make([]label, len(isUsed))
	superheading := "" // A superheading spans the columns up to the next superheading.
	for i := range labels {
		superheading = cmp.Or(textAt(superheadings, i), superheading)
		l := label{isUsed: isUsed[i], above: superheading, heading: textAt(headings, i), below: textAt(subheadings, i)}
		// A heading that is merged over several columns is stored only in the first. It is the cell to the left or, if that is
		// blank too, what the column to the left has inherited.
		if l.heading == "" && l.below != "" && i > 0 { // The heading to the left spans this subheading too.
			l.above = cmp.Or(textAt(headings, i-1), labels[i-1].above)
		}
		if l.heading == "" && isUpperHeadingRow {
			l.heading = textAt(superheadings, i)
		}
		l.heading = cmp.Or(l.heading, l.below) // A subheading stands in for a heading that is still blank.
		labels[i] = l.interpreted(p.Name)
	}
	return labels
}

// textAt returns the text of a cell with single spaces between its words, or "" beyond the end of the row.
func textAt(row []sheet.Cell, column int) string {
	if column >= len(row) {
		return ""
	}
	return strings.Join(strings.Fields(row[column].Text), " ")
}

// firstDataColumn returns the first filled column of the first row of data, or 0 if there is no such row.
func (p *Page) firstDataColumn() int {
	if len(p.dataRows) == 0 {
		return 0
	}
	return slices.IndexFunc(p.Rows[p.dataRows[0]], isFilled)
}

// hasSubheading reports whether the row below the headings continues them. It must have no data, and have a unit or a known
// heading above a column of figures.
func (p *Page) hasSubheading() bool {
	row := p.Header + 1
	// The row must be directly below the headings, and some data must be left below it.
	if len(p.dataRows) < 2 || p.dataRows[0] != row || slices.ContainsFunc(p.Rows[row], isData) {
		return false
	}
	// A row that begins with a name is probably an order with words in place of figures. That must be reported, not hidden.
	firstColumn := slices.IndexFunc(p.Rows[p.Header], isFilled)
	first := p.At(row, firstColumn)
	// A cell that repeats the heading above it, or that opens a bracket as a unit does, is no name.
	beginsWithName := holdsValue(first) && first != p.At(p.Header, firstColumn) && !strings.ContainsAny(first.Text[:1], "([")
	if beginsWithName && countHeadings(p.Rows[row]) < minKnownHeadings {
		return false
	}
	for column, c := range p.Rows[row] {
		_, isUnit := values.ParseMeasure(c.Text)
		hasFigure := func(dataRow int) bool { return isFigure(p.At(dataRow, column)) }
		if (isUnit || isHeading(c.Text)) && slices.ContainsFunc(p.sampleRows(), hasFigure) {
			return true
		}
	}
	return false
}

// interpreted returns the label with its name, fields and stated measure worked out from its texts. sheetName qualifies a bare
// heading such as ID; see chooseName. If several texts state a measure, the first in the list below wins.
func (l label) interpreted(sheetName string) label {
	if !l.isUsed {
		return l
	}
	l.name = l.chooseName(sheetName)
	l.fields = candidateFields(l.name)
	_, note := splitNote(l.heading)
	_, superheadingNote := splitNote(l.above)
	for _, text := range []string{note, l.below, superheadingNote, l.above} {
		if m, ok := values.ParseMeasure(text); ok {
			l.statedMeasure = l.statedMeasure.Or(m)
		}
	}
	return l
}

// chooseName returns the first combination of the label's texts that is a known heading, or else the heading. A bare ID or
// Name is qualified by the sheet's subject, so that in "Items" it becomes "item ID".
func (l label) chooseName(sheetName string) string {
	name := l.heading
	if headingWords := values.Words(l.heading); len(headingWords) == 1 && isIDWord(headingWords[0]) {
		name = subjectOf(sheetName) + " " + l.heading
	}
	if l.above == "" && l.below == "" {
		return name
	}
	candidates := []string{l.above + " " + l.heading, l.heading + " " + l.below}
	// A heading that is only a unit, or is Time under Setup, leaves it to the superheading to name the column.
	if _, isUnit := values.ParseMeasure(l.heading); isUnit || l.isTimeUnderSetup() {
		candidates = append(candidates, l.above)
	}
	for _, candidate := range append(candidates, name, l.below) {
		lacksPart := strings.TrimSpace(candidate) != candidate // Joining a blank text leaves a space at one end.
		if !lacksPart && isHeading(candidate) {
			return candidate
		}
	}
	return name
}

// isTimeUnderSetup reports whether a heading such as Time stands under a superheading such as Setup, and does not itself say
// that it is a run time.
func (l label) isTimeUnderSetup() bool {
	saysRunTime := mentions(l.heading, "run", "cycle", "piece", "unit", "stück")
	return mentions(l.heading, headingStems[runTime]...) && mentions(l.above, headingStems[setup]...) && !saysRunTime
}

// subjectOf returns the last word of a sheet's name that is no number, in the singular: "item" for "Open items 2026".
func subjectOf(sheetName string) string {
	isNumber := func(word string) bool { return word < "a" } // The words are in lower case, and digits sort first.
	nameWords := slices.DeleteFunc(values.Words(sheetName), isNumber)
	if len(nameWords) == 0 {
		return ""
	}
	return strings.TrimSuffix(nameWords[len(nameWords)-1], "s")
}

// setLabels stores the labels, and gives each used column a unique heading. A repeated heading becomes "Time #2", and blank
// ones become "#1", "#2" and so on.
func (p *Page) setLabels(labels []label) {
	p.labels = labels
	p.Headings = make([]string, len(labels))
	counts := map[string]int{} // by the heading's nameKey
	for i, l := range labels {
		if !l.isUsed {
			continue
		}
		heading := l.heading
		counts[nameKey(heading)]++
		if count := counts[nameKey(heading)]; count > 1 || heading == "" {
			heading = strings.TrimSpace(heading + " #" + strconv.Itoa(count))
		}
		p.Headings[i] = heading
		p.columnByKey[nameKey(heading)] = i
	}
	// A mapping of the first format calls the nth blank cell in the row of headings "#n", even if a superheading or subheading
	// now gives that column a heading. Such a name is kept as an alias of the column, unless the loop above has used it: that
	// loop has given out "#1" to "#k", where k is counts[""].
	blanks := 0
	for i, l := range labels {
		if l.isUsed && p.At(p.Header, i).Text == "" {
			blanks++
			if blanks > counts[""] {
				p.columnByKey["#"+strconv.Itoa(blanks)] = i
			}
		}
	}
}
