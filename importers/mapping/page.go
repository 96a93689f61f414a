package mapping

import (
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"unicode"

	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// A Page is a user's sheet with its headings found.
type Page struct {
	*sheet.Table
	Header   int      // the row of the headings; -1 for an empty sheet
	Headings []string // by column, all different; empty for a column that holds nothing

	dataRows      []int // those with data
	columnByKey   map[string]int
	labels        []label // by column
	headingWidth  int     // of the headings
	subheadingRow int     // the row below Header that belongs to the headings, or zero

	join       *joinInfo            // nil unless the page is made of several
	cachedJoin atomic.Pointer[Page] // the last that was made with this as the first
}

// Pages finds the headings of each table.
func Pages(tables []sheet.Table) []*Page {
	pages := make([]*Page, len(tables))
	for i := range tables {
		pages[i] = newPage(&tables[i])
	}
	return pages
}

func newPage(t *sheet.Table) *Page {
	p := &Page{Table: t, Header: headerRow(t), columnByKey: map[string]int{}}
	if p.Header < 0 {
		return p
	}
	var used []bool
	for row := p.Header; row < len(t.Rows); row++ {
		used = append(used, make([]bool, max(0, len(t.Rows[row])-len(used)))...)
		for i, cell := range t.Rows[row] {
			used[i] = used[i] || cell.Kind != sheet.Blank
		}
		if slices.ContainsFunc(t.Rows[row], isFilled) && !tabular.RepeatsHeader(*t, p.Header, row) {
			p.dataRows = append(p.dataRows, row)
		}
	}
	p.setLabels(p.readLabels(used))
	return p
}

// Column is -1 when the sheet has no such heading.
func (p *Page) Column(heading string) int {
	if i, ok := p.columnByKey[nameKey(heading)]; ok {
		return i
	}
	return -1
}

// Named lists the headings, without the empty columns.
func (p *Page) Named() []string {
	return slices.DeleteFunc(slices.Clone(p.Headings), func(h string) bool { return h == "" })
}

// Spare lists the headings that no field of s takes.
func (p *Page) Spare(s Sheet) []string {
	taken := map[int]bool{}
	for _, heading := range s.Columns {
		taken[p.Column(heading)] = true
	}
	for _, group := range p.columnsByStep(s) {
		for _, column := range group {
			taken[column] = true
		}
	}
	linked, _ := p.linkColumns()
	for _, column := range linked {
		taken[column] = true
	}
	return slices.DeleteFunc(p.Named(), func(h string) bool { return taken[p.Column(h)] })
}

// Unused lists the headings whose columns s does not read.
func (p *Page) Unused(s Sheet) []string {
	if s.Role.IsGrid() {
		return slices.DeleteFunc(p.Spare(s), func(h string) bool { return !s.Ignores(h) })
	}
	return slices.DeleteFunc(p.Spare(s), p.isKey)
}

// Ignores reports whether a grid leaves a column out.
func (s Sheet) Ignores(heading string) bool {
	return slices.ContainsFunc(s.Ignore, func(h string) bool { return nameKey(h) == nameKey(heading) })
}

// gridHeadings lists the headings under which a grid has its data.
func (p *Page) gridHeadings(s Sheet) []string {
	return slices.DeleteFunc(p.Spare(s), s.Ignores)
}

// valuesUnder yields what is filled in under a heading.
func (p *Page) valuesUnder(heading string) iter.Seq[sheet.Cell] {
	column := p.Column(heading)
	return func(yield func(sheet.Cell) bool) {
		for _, row := range p.dataRows {
			if cell := p.At(row, column); holdsValue(cell) && !yield(cell) {
				return
			}
		}
	}
}

// mostly reports whether a column has cells, and more than half pass the test.
func (p *Page) mostly(heading string, test func(sheet.Cell) bool) bool {
	return isTrueOfMost(p.valuesUnder(heading), test)
}

func isTrueOfMost(cells iter.Seq[sheet.Cell], test func(sheet.Cell) bool) bool {
	const sample = 200
	all, passed := 0, 0
	for cell := range cells {
		if test(cell) {
			passed++
		}
		all++
		if all == sample {
			break
		}
	}
	return 2*passed > all
}

func isFilled(c sheet.Cell) bool { return c.Kind != sheet.Blank && !values.IsNull(c) }

// holdsValue is false for the dash that grids have in place of a blank.
func holdsValue(c sheet.Cell) bool { return isFilled(c) && strings.Trim(c.Text, "-–—") != "" }

func nameKey(heading string) string {
	if strings.ContainsFunc(heading, unicode.IsSpace) {
		heading = strings.Join(strings.Fields(heading), " ")
	}
	return strings.ToLower(heading)
}

func sortedKeys(headings []string) []string {
	keys := make([]string, len(headings))
	for i, h := range headings {
		keys[i] = nameKey(h)
	}
	slices.Sort(keys)
	return keys
}

func words(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// mentions reports whether a word of the text begins with one of the stems.
func mentions(text string, stems ...string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool {
		return slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

var bracketed = regexp.MustCompile(`^(.*?)\s*[(\[](.*)[)\]]$`)

// splitNote takes "Time (min)" apart.
func splitNote(heading string) (name, note string) {
	if parts := bracketed.FindStringSubmatch(heading); parts != nil {
		return parts[1], parts[2]
	}
	return heading, ""
}

var unitLengths = map[string]shop.Time{"seconds": shop.Second, "minutes": shop.Minute, "hours": shop.Hour, "days": shop.Day}

// unitNamedBy is the unit that the whole text names, or empty.
func unitNamedBy(text string) string {
	for _, name := range Units() {
		if schema.HeadingMeans(text, name) {
			return name
		}
	}
	return ""
}

func hasUnitInBrackets(heading string) bool {
	_, note := splitNote(heading)
	m, _ := values.ParseMeasure(note)
	return m.Unit != 0
}

// unitName is empty for zero.
func unitName(unit shop.Time) string {
	for name, length := range unitLengths {
		if length == unit {
			return name
		}
	}
	return ""
}

// firstUnitIn is the first unit that a word of the text names, or empty.
func firstUnitIn(text string) string {
	for _, word := range words(text) {
		if name := unitNamedBy(word); name != "" {
			return name
		}
	}
	return ""
}

func isFigure(c sheet.Cell) bool {
	number := strings.TrimSpace(strings.TrimRightFunc(c.Text, unicode.IsLetter))
	if figure, _, ok := splitMeasure(c); ok {
		number = figure
	}
	_, point := sheet.ParseNumber(number, sheet.Point)
	_, comma := sheet.ParseNumber(number, sheet.Comma)
	_, clock := sheet.ParseClock(c.Text)
	return c.Kind == sheet.Number || c.Kind == sheet.Duration || c.Kind == sheet.Text && (point || comma || clock)
}

func isDate(c sheet.Cell) bool {
	reads := func(order sheet.DateOrder) bool {
		_, ok := values.ParseDate(c.Text, order)
		return ok
	}
	return c.Kind == sheet.Date || reads(sheet.DayMonth) || reads(sheet.MonthDay)
}

// decimalMarkOf is the decimal mark that a column's text shows, or zero.
func (p *Page) decimalMarkOf(heading, stated string) sheet.DecimalMark {
	point := stated == "point"
	comma := stated == "comma"
	grouped := false
	for c := range p.valuesUnder(heading) {
		if c.Kind == sheet.Text && stated == "" {
			_, asPoint := sheet.ParseNumber(c.Text, sheet.Point)
			_, asComma := sheet.ParseNumber(c.Text, sheet.Comma)
			point, comma, grouped = point || asPoint && !asComma, comma || asComma && !asPoint, grouped || strings.Contains(c.Text, ",")
		}
	}
	switch {
	case comma && !point:
		return sheet.Comma
	case !comma && (point || p.DecimalPoint && !grouped):
		return sheet.Point
	}
	return 0
}

// numberIn reports false for a cell that is no number, or may be two.
func numberIn(c sheet.Cell, mark sheet.DecimalMark) (float64, bool) {
	if c.Kind != sheet.Text {
		return c.Number, c.Kind == sheet.Number
	}
	asPoint, isPoint := sheet.ParseNumber(c.Text, sheet.Point)
	asComma, isComma := sheet.ParseNumber(c.Text, sheet.Comma)
	if isComma && (!isPoint || mark == sheet.Comma) {
		return asComma, true
	}
	return asPoint, isPoint && (!isComma || asPoint == asComma || mark == sheet.Point)
}
