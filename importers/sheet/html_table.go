package sheet

import (
	"bytes"
	"cmp"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// htmlAttributes holds the attributes of a row or cell that matter to the reader.
type htmlAttributes struct {
	colspan, rowspan int // less than 1 if the attribute is missing or malformed
	hidden           bool
	number           string // the cell's exact value, which Excel and LibreOffice add when they export
}

var notDisplayed = regexp.MustCompile(`(?i)display *: *none`)

// set records one attribute of a tag, and ignores those that do not matter.
func (a *htmlAttributes) set(key, value []byte) {
	switch string(key) {
	case "colspan":
		a.colspan = parseDigits(bytes.TrimSpace(value))
	case "rowspan":
		a.rowspan = parseDigits(bytes.TrimSpace(value))
	case "hidden":
		a.hidden = true
	case "style":
		// The test for "none" spares most styles the slow pattern.
		a.hidden = a.hidden || bytes.Contains(value, []byte("none")) && notDisplayed.Match(value)
	// Excel writes x:num, and LibreOffice writes sdval.
	case "x:num", "sdval":
		a.number = string(value)
	}
}

// An htmlTable is a table that is being read. A row or cell ends where the next begins, because end tags are optional in
// HTML.
type htmlTable struct {
	*tableBuilder
	row, column int // the current position; row is -1 before the first row
	inRow       bool
	rowHidden   bool
	cell        *htmlAttributes // of the open cell; nil between cells
	text        []byte          // of the open cell
	nextFreeRow []int           // by column: the first row that no rowspan from above covers
}

// appendText adds text to the open cell. A run of white space becomes one space, as in a browser.
func (t *htmlTable) appendText(text []byte) {
	if t.cell == nil {
		return
	}
	for _, b := range text {
		if b > ' ' {
			t.text = append(t.text, b)
		} else if n := len(t.text); n > 0 && t.text[n-1] > ' ' {
			t.text = append(t.text, ' ')
		}
	}
}

// handleTag starts and ends rows and cells. Both the start tag and the end tag of a row or cell end the one that is open. A
// tag that breaks the line becomes a space.
func (t *htmlTable) handleTag(name string, isStart bool, attrs htmlAttributes) (err error) {
	switch name {
	case "br", "p", "div", "li":
		t.appendText([]byte(" "))
	case "tr":
		err = t.endRow()
		if isStart {
			t.startRow(attrs.hidden)
		}
	case "td", "th":
		err = t.endCell()
		if isStart {
			if !t.inRow {
				t.startRow(false)
			}
			t.cell = &attrs
		}
	}
	return err
}

func (t *htmlTable) startRow(hidden bool) {
	t.row++
	t.column = 0
	t.inRow = true
	t.rowHidden = hidden
}

// endRow ends the open cell and row, and notes the row if it is hidden and has cells.
func (t *htmlTable) endRow() error {
	err := t.endCell()
	if t.inRow && t.rowHidden && t.rowHasCells(t.row) {
		t.table.Reading.HiddenRows.add(t.row, -1, "")
	}
	t.inRow = false
	return err
}

// endCell stores the open cell, if there is one, in the next column that no rowspan covers. It records the range that the
// cell spans.
func (t *htmlTable) endCell() error {
	if t.cell == nil {
		return nil
	}
	for t.column < len(t.nextFreeRow) && t.nextFreeRow[t.column] > t.row {
		t.column++
	}
	// A span that is missing or malformed is less than 1, and counts as 1.
	span := cellRange{
		top:    t.row,
		left:   t.column,
		bottom: t.row + max(1, t.cell.rowspan) - 1,
		right:  t.column + max(1, t.cell.colspan) - 1,
	}
	text := strings.ToValidUTF8(string(t.text), "")
	cell := withExactNumber(cellFromText(text), t.cell.number)
	t.cell = nil
	t.text = t.text[:0]
	t.column = span.right + 1
	err := cmp.Or(t.setCell(span.top, span.left, cell), t.addMerge(span))
	// Only a cell that spans several rows covers columns in the rows below.
	if err != nil || span.bottom == span.top {
		return err
	}
	t.nextFreeRow = append(t.nextFreeRow, make([]int, max(0, span.right+1-len(t.nextFreeRow)))...)
	for column := span.left; column <= span.right; column++ {
		t.nextFreeRow[column] = span.bottom + 1
	}
	return nil
}

// withExactNumber turns a cell into a Number if its text is a rounded form of number, the exact value from its attributes.
// The two must differ by less than 1, which is the most that rounding can change. Percentages, dates and times stay as text.
func withExactNumber(cell Cell, number string) Cell {
	if number == "" || strings.HasSuffix(cell.Text, "%") {
		return cell
	}
	n, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return cell
	}
	for _, mark := range []DecimalMark{Point, Comma} {
		if shown, ok := ParseNumber(cell.Text, mark); ok && math.Abs(shown-n) < 1 {
			return Cell{Kind: Number, Text: cell.Text, Number: n}
		}
	}
	return cell
}
