package printing

import (
	"slices"
	"strings"
)

// A table has all its cells and the widths of its columns, and so is ready to be drawn. Its rows are numbered from 1.
type table struct {
	columns    []tableColumn
	rows       int
	singleLine bool    // cells are shortened and not wrapped
	extraWidth float32 // the part of each column's width that its text does not need
}

// A tableColumn is a Column with all its cells and its width.
type tableColumn struct {
	kind  Kind
	cells []Cell // the heading, and then the cell of each row
	width float32
}

// headingRow is the number of the row that has a table's headings.
const headingRow = 0

// newTable fetches the cells of some columns, for so many rows. It drops the columns whose cells are all empty, and fits the others to a
// width in points. A column of boxes to tick has no text, and always stays. With singleLine, cells are shortened and not wrapped.
func newTable(rows int, columns []Column, width float32, singleLine bool) *table {
	t := &table{rows: rows, singleLine: singleLine}
	for _, column := range columns {
		cells := make([]Cell, 1+rows)
		if column.Kind != Tick {
			for row := range rows {
				cells[1+row] = column.Cell(row)
			}
			if !slices.ContainsFunc(cells, func(c Cell) bool { return c.Text != "" }) {
				continue
			}
		}
		cells[headingRow] = Cell{Text: column.Heading.String(), Strong: true}
		t.columns = append(t.columns, tableColumn{kind: column.Kind, cells: cells})
	}
	t.fitColumns(width)
	return t
}

// fitColumns gives the columns widths that add up to the table's. If their texts need more, it narrows the widest columns,
// by lowering a common limit one point at a time. Spare width is shared equally, except that the first Prose column takes most of it.
func (t *table) fitColumns(tableWidth float32) {
	// In a table with a Prose column, these limit the width that another column's text gets, and any column's share of the
	// spare width. Both are in points.
	const maxWidthBesideProse, maxExtraBesideProse = 150, 16
	prose := slices.IndexFunc(t.columns, func(c tableColumn) bool { return c.kind == Prose }) // -1 if there is no Prose column
	widths := make([]float32, len(t.columns))
	for k, column := range t.columns {
		widths[k] = min(tableWidth, column.unwrappedWidth())
		if prose >= 0 && k != prose {
			widths[k] = min(widths[k], maxWidthBesideProse)
		}
	}
	for limit := tableWidth; sum(widths) > tableWidth; limit-- {
		for k := range widths {
			widths[k] = min(widths[k], limit)
		}
	}
	spare := tableWidth - sum(widths)
	t.extraWidth = spare / float32(len(widths))
	if prose >= 0 {
		t.extraWidth = min(maxExtraBesideProse, t.extraWidth)
		widths[prose] += spare - t.extraWidth*float32(len(widths))
	}
	for k := range t.columns {
		t.columns[k].width = widths[k] + t.extraWidth
	}
}

// unwrappedWidth is the width, in points, at which none of the column's lines needs to be wrapped. It includes the padding on both sides,
// and one point to spare.
func (c tableColumn) unwrappedWidth() (width float32) {
	for _, cell := range c.cells {
		for line := range strings.SplitSeq(cell.Text, "\n") {
			width = max(width, measure(line, cell.font())+2*cellPadX+1)
		}
	}
	return width
}

// A wrappedRow is a row whose cells have been broken into lines.
type wrappedRow struct {
	index  int
	lines  [][]string // by column
	height float32
}

// wrapRow breaks the cells of a row into lines that fit their columns. index is headingRow, or a row's number from 1. Text that
// needs more lines than its column allows ends with an ellipsis. In a table of single lines, it is shortened in the middle
// instead.
func (t *table) wrapRow(index int) wrappedRow {
	const maxCellLines, maxProseLines = 3, 12
	row := wrappedRow{index: index}
	lineCount := 1
	for _, column := range t.columns {
		cell := column.cells[index]
		textWidth := column.width - 2*cellPadX
		maxLines := maxCellLines
		if t.singleLine {
			cell.Text = shortenMiddle(oneLine(cell.Text), cell.font(), textWidth)
			maxLines = 1
		} else if column.kind == Prose {
			maxLines = maxProseLines
		}
		lines := wrap(cell.Text, cell.font(), textWidth, maxLines)
		row.lines = append(row.lines, lines)
		lineCount = max(lineCount, len(lines))
	}
	row.height = float32(lineCount)*cellLineHeight + 2*cellPadY
	return row
}

// wrapGroup wraps a row and the first few rows that continue it, which must all go on one page. It also returns their total height.
func (t *table) wrapGroup(first int) (group []wrappedRow, height float32) {
	const maxRows = 3
	group = []wrappedRow{t.wrapRow(first)}
	for next := first + 1; len(group) < maxRows && t.continuesRowAbove(next); next++ {
		group = append(group, t.wrapRow(next))
	}
	for _, row := range group {
		height += row.height
	}
	return group, height
}

// continuesRowAbove reports whether a row exists and has an empty first cell. Rows count from 1, and the table must have a column.
func (t *table) continuesRowAbove(row int) bool {
	return row <= t.rows && t.columns[0].cells[row].Text == ""
}
