package excel

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/i18n"
)

// A table is a sheet with one table. Its rows are made when they are asked for, so that none is kept in memory.
type table struct {
	name       string
	title      string      // above the table, if any
	caption    i18n.Phrase // if not zero, an extra first row that says what the sheet leaves out
	headings   []cell
	rowCount   int
	row        func(i int) []cell // may give the same slice each time
	startsPage func(i int) bool   // whether row i starts a printed page; never asked of row 0, and may be nil
	noFilter   bool               // the headings have no filter buttons
	compact    bool               // the table is for a compact workbook: headings and long text wrap, so that the print stays large
	tab        colour
}

// headings makes a cell of each title.
func headings(titles ...i18n.Phrase) []cell {
	cells := make([]cell, len(titles))
	for i, title := range titles {
		cells[i] = label(title)
	}
	return cells
}

// writeTable starts a sheet with a table, and leaves the sheet open for what goes below. The caller must close the sheet.
// After an error it returns a worksheet that ignores its rows. It asks for each row twice: to fit the columns, and to write it.
func (b *book) writeTable(t table) *worksheet {
	sheetLayout := layout{name: t.name, caption: t.caption, headingRows: 1, headingColumns: 1, tab: t.tab}
	if t.title != "" {
		sheetLayout.headingRows++
	}
	const captionRows = 1 // allowed for whether or not there is a caption
	if sheetLayout.headingRows+t.rowCount+captionRows > excelize.TotalRows {
		b.keepError(i18n.Say("sheet {1} would have {2} rows, more than Excel allows; export to .json instead", i18n.Name(t.name), i18n.Count(t.rowCount)))
	}
	if b.err != nil {
		return &worksheet{book: b}
	}
	if !t.noFilter {
		// Even for an empty table, the filter's range has one row below the headings.
		sheetLayout.filterToRow = sheetLayout.headingRows + max(1, t.rowCount)
	}
	sheetLayout.widths = t.fitColumns()
	// The tables that have no filter are the ones with charts below them, and a chart is as wide as a landscape page.
	sheetLayout.portrait = sum(sheetLayout.widths) <= portraitWidth && !t.noFilter
	ws := b.startSheet(sheetLayout)
	ws.wrapWidth = t.wrapWidth()
	if t.title != "" {
		ws.titleRow(text(t.title))
	}
	for column := range t.headings {
		t.headings[column].wrap = t.compact
		t.headings[column].alignTop = t.compact // above the filter's button
	}
	ws.headingRow(t.headings...)
	for i := range t.rowCount {
		if i > 0 && t.startsPage != nil && t.startsPage(i) {
			ws.breakPage()
		}
		ws.dataRow(t.row(i)...)
	}
	return ws
}

// Widths, in characters.
const (
	portraitWidth       = 100 // a wider table is printed in landscape
	widestColumn        = 50  // longer text wraps
	widestCompactColumn = 26  // the same for a compact table
)

// wrapWidth is the number of characters beyond which text wraps.
func (t table) wrapWidth() int {
	if t.compact {
		return widestCompactColumn
	}
	return widestColumn
}

// headingWidth is a heading's width in characters. In a compact table a heading may take two lines, and is broken at the space
// that makes it narrowest.
func (t table) headingWidth(heading cell) int {
	width := heading.width()
	for index, letter := range []rune(heading.text) {
		if t.compact && letter == ' ' {
			width = min(width, max(index, heading.width()-index-1))
		}
	}
	return width
}

// fitColumns returns the width, in characters, that each column needs for its heading and its cells, merged cells aside.
// It also changes t.headings: a heading above numbers is aligned like them, or centred if a filter's button would cover it at the right.
func (t table) fitColumns() []float64 {
	const padding, filterButton = 3, 2 // characters
	const letterWidth = 0.85           // as a share of a digit's width
	widthFor := func(c cell, characters int) float64 {
		if t.compact && !c.isNumber { // letters are narrower than the digit by which Excel measures. A number that does not fit would be ###.
			return letterWidth*float64(characters) + padding
		}
		return float64(characters + padding)
	}
	widths := make([]float64, len(t.headings))
	for column, heading := range t.headings {
		widths[column] = widthFor(heading, t.headingWidth(heading))
		if !t.noFilter && !t.compact {
			widths[column] += filterButton
		}
	}
	for i := range t.rowCount {
		for column, c := range t.row(i) {
			if c.span <= 1 {
				widths[column] = max(widths[column], widthFor(c, min(c.width(), t.wrapWidth())))
			}
			if c.isNumber {
				t.headings[column].align = "center"
				if t.noFilter {
					t.headings[column].align = c.align
				}
			}
		}
	}
	return widths
}

func sum(widths []float64) (total float64) {
	for _, w := range widths {
		total += w
	}
	return total
}

// headingRow writes a table's headings, in white on navy. A heading that has a fill of its own keeps it.
func (ws *worksheet) headingRow(cells ...cell) {
	const oneLine, twoLines = 24.0, 32.0 // points
	height := oneLine
	for i := range cells {
		c := &cells[i]
		c.fill = cmp.Or(c.fill, navy)
		c.fontColour = white
		c.bold = true
		if c.wrap {
			height = twoLines
		}
	}
	ws.rowOfHeight(height, cells...)
}

// dataRow writes a ruled row that is tall enough for its longest text. Text that is longer than the sheet's wrapWidth wraps.
// It changes the cells' styles.
func (ws *worksheet) dataRow(cells ...cell) {
	lines := 1
	for i := range cells {
		c := &cells[i]
		c.bottomBorder = rowBorder
		maxWidth := ws.wrapWidth
		if c.span > 1 { // a merged cell has roughly its share of the sheet's width
			// len(cells) + c.span estimates the number of the row's columns, as if no other cell were merged.
			maxWidth = int(ws.width) * c.span / (len(cells) + c.span)
		}
		c.wrap = c.width() > maxWidth
		if c.wrap {
			lines = max(lines, 1+c.width()/maxWidth)
		}
	}
	ws.rowOfHeight(heightOfLines(lines), cells...)
}

// heightOfLines is the height in points of a row with so many lines of text.
func heightOfLines(lines int) float64 {
	const lineHeight = 13
	return min(rowHeight+lineHeight*float64(lines-1), excelize.MaxRowHeight)
}
