package workbook

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
)

var (
	bracketedNote = regexp.MustCompile(`^(?s)(.*?)\s*[(\[（](.*)[)\]）]$`)
	trailingUnit  = regexp.MustCompile(`^(?is)(.+?)(?:\s+(?:in|em)\s+|\s*[,_/]\s*|\s+)(\pL+)\.?$`)
	rateHeading   = regexp.MustCompile(`(?i)^(?:rate|taxa|pcs|pieces|parts|units|peças|pçs|unidades|stück|stk|(cost|custo))\s*(?:/|\sper\s|\spor\s)\s*(\pL+)\.?$`)
	scaleWord     = regexp.MustCompile(`(?i)\d|\b(k|mil|milhares|milheiros?|milhões|thousands?|hundreds?|millions?|dozens?|dúzias?|tsd)\b`)
)

// splitHeading takes "Time (min)" or "Time in minutes" apart.
func splitHeading(text string) (name, note string) {
	if isOwn(text) {
		return text, ""
	}
	if parts := bracketedNote.FindStringSubmatch(text); parts != nil {
		if m, _ := ParseMeasure(parts[2]); m.IsRate && ratio.MatchString(parts[2]) && means(parts[1], "Time") { // the unit says more than the name
			return "Rate", parts[2]
		}
		return parts[1], parts[2]
	}
	if parts := rateHeading.FindStringSubmatch(text); parts != nil && unitsByName[fold(parts[2])] != 0 {
		return cmp.Or(parts[1], "Rate"), "/" + parts[2]
	}
	if name, ok := strings.CutSuffix(text, "%"); ok && (means(name, "Yield") || means(name, "Efficiency")) {
		return name, "%"
	}
	if parts := trailingUnit.FindStringSubmatch(text); parts != nil && unitsByName[fold(parts[2])] != 0 && meanings[fold(text)] == nil {
		if _, isLength := which(parts[1], "Time", "Setup", "Length", "Wait", "Lead time"); isLength {
			return parts[1], parts[2]
		}
	}
	return text, ""
}

// NoteOf is the unit or remark in a heading: "min" in "Time (min)", "/h" in "Pcs/h".
func NoteOf(heading string) string {
	_, note := splitHeading(heading)
	return note
}

// match finds the columns, and reports whether the rows can be read.
func (t *table) match(specs []ColumnSpec) bool {
	before := t.faults.count
	headings := t.sheet.Rows[t.header]
	var absent []string
	for _, spec := range specs {
		c := &column{table: t, name: spec.Name, index: -1, required: spec.Required, kind: spec.Kind}
		t.columns[spec.Name] = c
		if !c.findHeading() {
			absent = append(absent, spec.Name)
		}
	}
	for _, spec := range specs {
		if other := t.columns[spec.Or]; other != nil && other.index >= 0 {
			t.columns[spec.Name].required = false
		}
	}
	unused := map[int]bool{}
	var unusedNames []string
	for i, heading := range headings {
		unused[i] = !slices.ContainsFunc(specs, func(s ColumnSpec) bool { return t.columns[s.Name].index == i })
		if unused[i] {
			name, _ := splitHeading(heading.Text)
			unusedNames = append(unusedNames, name)
		}
	}
	for _, name := range absent {
		if !t.columns[name].required {
			continue
		}
		if near := nearest(name, unusedNames); near != "" {
			t.fail(t.header, len(headings), i18n.Say("the column {1} is missing; if it is “{2}”, correct that heading", Term(name), i18n.Name(near)))
		} else {
			t.fail(t.header, len(headings), i18n.Say("the column {1} is missing; add it to the headings", Term(name)))
		}
	}
	if t.faults.count > before {
		return false
	}
	t.skipTotals()
	for _, spec := range specs {
		t.columns[spec.Name].checkSwappedDates()
	}
	t.warnOfUnusedColumns(unused, absent)
	return true
}

// findHeading prefers the column's own name to a synonym, which beside it may well mean something else.
func (c *column) findHeading() bool {
	var own, synonyms []int
	for i, heading := range c.sheet.Rows[c.header] {
		switch name, note := splitHeading(heading.Text); {
		case !means(name, c.name) || c.kind == Number && note != "": // Weight (kg) is another weight
		case c.name == "Cycle" && unitsByName[fold(note)] != 0: // and Cycle (s) is a time
		case isOwnName(name, c.name):
			own = append(own, i)
		default:
			synonyms = append(synonyms, i)
		}
	}
	if own == nil {
		own = synonyms
	}
	if own == nil {
		return false
	}
	for _, i := range own[1:] {
		c.table.fail(c.header, i, i18n.Say("there are two {1} columns; remove or rename one", Term(c.name)))
	}
	c.index = own[0]
	_, c.note = splitHeading(c.at(c.header).Text)
	if c.kind == Amount && scaleWord.MatchString(c.note) {
		c.fail(c.header, i18n.Say("({1}) seems to scale the quantities; write them in full, and take it out of the heading", i18n.Name(c.note)))
	}
	c.measure, _ = ParseMeasure(c.note)
	return true
}

// warnOfUnusedColumns tells of the data that no column reads, once for each column.
func (t *table) warnOfUnusedColumns(unused map[int]bool, absent []string) {
	width := len(t.sheet.Rows[t.header])
	warned := map[int]bool{}
	for row := range t.rows() {
		for i, cell := range t.sheet.Rows[row] {
			if !filled(cell) || i < width && !unused[i] || warned[i] {
				continue
			}
			heading := t.sheet.At(t.header, i)
			name, _ := splitHeading(heading.Text)
			warned[i] = i < width || !t.sheet.DecimalPoint
			switch {
			case !warned[i]:
				t.fail(row, i, i18n.Say("{1} has no heading; if a value in this row holds a comma, put that value in quotation marks", quoted(cell)))
			case filled(heading):
				meant := nearestOfSchema(name, absent...)
				if fold(meant) == fold(name) || isOwn(name) {
					meant = ""
				}
				t.warn(t.header, i, suggesting(i18n.Say("the column {1} is not used", quoted(heading)), meant))
			default:
				t.warn(row, i, i18n.Say("{1} has no heading, and is not used", quoted(cell)))
			}
		}
	}
}
