package printing

import (
	"prazo/internal/app/report/chart"
	"prazo/internal/core/i18n"
)

// A Cell is the text of one row in one column. It wraps, and is shortened if it is very long.
type Cell struct {
	Text     string
	Strong   bool // bold
	Alarming bool // bold, and in the alarm colour
}

// font is the font in which the cell is printed.
func (c Cell) font() chart.Font { return chart.Font{Size: cellFontSize, Bold: c.Strong || c.Alarming} }

// A Kind is what a column holds, which decides how it is laid out.
type Kind int

// The kinds of column.
const (
	Words   Kind = iota // short text, aligned left
	Numbers             // aligned right
	Prose               // text that may have many lines; the column takes the spare width
	Tick                // an empty box in each row
)

// A Column is a table's heading, and a function that returns the cell below it in each row.
type Column struct {
	Heading i18n.Value
	Kind    Kind
	Cell    func(row int) Cell // nil for a Tick
}

// The sizes within a table, in points.
const (
	cellFontSize       = 8.5
	cellLineHeight     = 11
	cellPadX, cellPadY = 5, 3.5
	tickBoxSize        = 9
)

// RowHeight is the height of a table's row, or of its headings, with one line of text.
const RowHeight = cellLineHeight + 2*cellPadY

// RowsLeft is how many rows of one line a table could have below its headings, in the rest of this page or block.
func (d *Document) RowsLeft() int { return max(0, d.linesLeft(RowHeight)-1) }

// Table adds a table, and repeats its headings on each page. It leaves out columns that are empty, and with no rows adds only a
// gap. A row whose first cell is empty continues the row above: no rule parts them, and they stay on one page if they are few.
// Within a block, each row has one line, and rows that do not fit are left out. rows is the number of rows, and each column's
// Cell is asked for the rows from 0 to rows-1.
func (d *Document) Table(rows int, columns ...Column) {
	if d.inBlock {
		rows = min(rows, d.RowsLeft())
	}
	t := newTable(rows, columns, d.area.Width(), d.inBlock)
	headings := t.wrapRow(headingRow)
	// The table numbers its rows from 1, after the headings. A group is a row with the rows that continue it.
	for first := 1; first <= rows; {
		group, height := t.wrapGroup(first)
		isFirstGroup := first == 1
		if isFirstGroup {
			height += headings.height // so that the headings do not stand alone at the foot of a page
		}
		startedPage := d.breakPageIfNeeded(height)
		if isFirstGroup || startedPage {
			d.addRow(t, headings)
		}
		for _, row := range group {
			d.addRow(t, row)
		}
		first += len(group)
		if !t.continuesRowAbove(first) {
			d.drawRule(d.y)
		}
	}
	d.y += gap
}

// addRow draws one row of a table, or its headings, and moves down past it.
func (d *Document) addRow(t *table, row wrappedRow) {
	if row.index == headingRow {
		// The headings stand on paper that is tinted with 12 % of the accent colour.
		d.fill(d.area.WithY(d.y, d.y+row.height), chart.Mix(palette.Paper, palette.Accent, 0.12))
	}
	left := d.area.Left
	for k, column := range t.columns {
		cell := column.cells[row.index]
		ink := palette.Ink
		if cell.Alarming {
			ink = palette.Alarm
		}
		// Text that is aligned right leaves half of the column's spare width before the next column.
		textRight := left + column.width - cellPadX - t.extraWidth/2
		for i, line := range row.lines[k] {
			x := left + cellPadX
			if column.kind == Numbers || column.kind == Tick {
				x = textRight - measure(line, cell.font())
			}
			d.drawText(x, d.y+cellPadY+(float32(i)+0.5)*cellLineHeight, line, cell.font(), ink)
		}
		if column.kind == Tick && row.index != headingRow {
			const insetX, insetY = 6, 1 // points from the right and from the top of the cell's text
			d.drawTickBox(textRight-tickBoxSize-insetX, d.y+cellPadY+insetY)
		}
		left += column.width
	}
	d.y += row.height
}
