package mapping

import (
	"iter"
	"slices"
	"strings"
	"sync/atomic"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// A Page is one of the user's sheets with its headings found, or several such sheets joined.
type Page struct {
	*sheet.Table
	Header   int      // the row of the headings; -1 for an empty sheet
	Headings []string // by column, all different; "" for a column that holds nothing

	dataRows      []int          // the rows below the headings that are not empty and do not repeat the headings
	columnByKey   map[string]int // by the nameKey of the heading
	labels        []label        // by column
	headingWidth  int            // the number of cells in the rows of headings
	subheadingRow int            // the row below Header that belongs to the headings, or zero if there is none

	join       *joinInfo            // nil unless the page is made of several
	cachedJoin atomic.Pointer[Page] // the last joined page that has this one as its root
}

// Pages finds the headings of each table. The pages point into the slice of tables.
func Pages(tables []sheet.Table) []*Page {
	pages := make([]*Page, len(tables))
	for i := range tables {
		pages[i] = newPage(&tables[i])
	}
	return pages
}

// newPage finds a table's headings, its rows of data and the labels of its columns.
func newPage(t *sheet.Table) *Page {
	p := &Page{Table: t, Header: headerRow(t), columnByKey: map[string]int{}}
	if p.Header < 0 {
		return p
	}
	var isUsed []bool // by column; it grows to the widest row
	for row := p.Header; row < len(t.Rows); row++ {
		isUsed = append(isUsed, make([]bool, max(0, len(t.Rows[row])-len(isUsed)))...)
		for i, cell := range t.Rows[row] {
			isUsed[i] = isUsed[i] || cell.Kind != sheet.Blank
		}
		// RepeatsHeader is true for the row of the headings itself, too.
		if slices.ContainsFunc(t.Rows[row], isFilled) && !tabular.RepeatsHeader(*t, p.Header, row) {
			p.dataRows = append(p.dataRows, row)
		}
	}
	p.headingWidth = len(t.Rows[p.Header])
	if p.hasSubheading() {
		p.takeSubheading()
	}
	p.setLabels(p.readLabels(isUsed))
	return p
}

// Column returns the index of the column with a heading, ignoring case and spacing, or -1 if there is none.
func (p *Page) Column(heading string) int {
	if i, ok := p.columnByKey[nameKey(heading)]; ok {
		return i
	}
	return -1
}

// headingOrigin is the cell that holds a heading. Its column is -1 if the page has no such heading.
func (p *Page) headingOrigin(heading string) origin {
	return origin{page: p, row: p.Header, column: p.Column(heading)}
}

// UsedHeadings lists the headings of the columns that hold something, in a new slice.
func (p *Page) UsedHeadings() []string {
	return slices.DeleteFunc(slices.Clone(p.Headings), func(h string) bool { return h == "" })
}

// SpareHeadings lists, in a new slice, the headings that no field of s has for any step. It also leaves out the keys of linked
// sheets, which only repeat the columns that they match.
func (p *Page) SpareHeadings(s Sheet) []string {
	isTaken := map[int]bool{}
	for _, heading := range s.Columns {
		isTaken[p.Column(heading)] = true
	}
	for _, stepColumns := range p.columnsByStep(s) {
		for _, column := range stepColumns {
			isTaken[column] = true
		}
	}
	linkedKeys, _ := p.linkColumns()
	for _, column := range linkedKeys {
		isTaken[column] = true
	}
	return slices.DeleteFunc(p.UsedHeadings(), func(h string) bool { return isTaken[p.Column(h)] })
}

// UnreadHeadings lists the headings of the columns that s does not read as a field, as a grid's body or as a key.
func (p *Page) UnreadHeadings(s Sheet) []string {
	if s.Role.IsGrid() {
		return slices.DeleteFunc(p.SpareHeadings(s), func(h string) bool { return !s.Ignores(h) })
	}
	return slices.DeleteFunc(p.SpareHeadings(s), p.isKey)
}

// Ignores reports whether a heading is in s.Ignore.
func (s Sheet) Ignores(heading string) bool {
	return slices.ContainsFunc(s.Ignore, func(h string) bool { return nameKey(h) == nameKey(heading) })
}

// gridHeadings lists the headings of a grid's body, which are its machines, periods or families.
func (p *Page) gridHeadings(s Sheet) []string {
	return slices.DeleteFunc(p.SpareHeadings(s), s.Ignores)
}

// sampleRows returns the first rows of data, for guesses that would be slow on a whole export. The limit is a rule of thumb.
func (p *Page) sampleRows() []int {
	const maxRows = 2000
	return p.dataRows[:min(len(p.dataRows), maxRows)]
}

// valuesUnder yields the cells of a column that hold a value.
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

// mostly reports whether most of a column's first values pass the test. It is false for an empty or missing column.
func (p *Page) mostly(heading string, test func(sheet.Cell) bool) bool {
	return isTrueOfMost(p.valuesUnder(heading), test)
}

// mostlyNot reports whether most of a column's first values fail the test. It too is false for an empty or missing column.
func (p *Page) mostlyNot(heading string, test func(sheet.Cell) bool) bool {
	return p.mostly(heading, func(c sheet.Cell) bool { return !test(c) })
}

// isTrueOfMost reports whether more than half of the first cells pass the test. The sample's size is a rule of thumb.
func isTrueOfMost(cells iter.Seq[sheet.Cell], test func(sheet.Cell) bool) bool {
	const sampleSize = 200
	tested, passed := 0, 0
	for cell := range cells {
		if test(cell) {
			passed++
		}
		tested++
		if tested == sampleSize {
			break
		}
	}
	return 2*passed > tested
}

// decimalMarkOf returns the decimal mark of a column's text. setting is the value of the setting Decimal mark, in lower
// case, and decides unless it is "". Otherwise the numbers that can be read with only one mark decide. If there are none, a
// comma-separated file gives Point, as long as no value has a comma. The result is unknownMark if nothing decides, or if the
// numbers disagree.
func (p *Page) decimalMarkOf(heading, setting string) sheet.DecimalMark {
	needsPoint, needsComma := setting == "point", setting == "comma"
	hasComma := false
	for c := range p.valuesUnder(heading) {
		if c.Kind != sheet.Text || setting != "" {
			continue
		}
		_, readsWithPoint := sheet.ParseNumber(c.Text, sheet.Point)
		_, readsWithComma := sheet.ParseNumber(c.Text, sheet.Comma)
		needsPoint = needsPoint || readsWithPoint && !readsWithComma
		needsComma = needsComma || readsWithComma && !readsWithPoint
		hasComma = hasComma || strings.Contains(c.Text, ",")
	}
	switch {
	case needsComma && needsPoint:
		return unknownMark
	case needsComma:
		return sheet.Comma
	// DecimalPoint marks a comma-separated file.
	case needsPoint, p.DecimalPoint && !hasComma:
		return sheet.Point
	}
	return unknownMark
}
