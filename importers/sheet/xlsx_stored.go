package sheet

import (
	"bytes"
	"strings"
)

// A rawCell is a cell as the file has it.
type rawCell struct {
	richText                 // the value
	row, column          int // from 0
	valueType, formula   []byte
	style                int
	hasValue, hasFormula bool
	isInline             bool // the value is from its own text, and not from <v>
	rowHidden            bool // its row
}

// lacksResult is false for a formula whose result is the empty text.
func (c *rawCell) lacksResult() bool {
	return c.hasFormula && (!c.hasValue || len(c.text) == 0 && string(c.valueType) != "str")
}

func (c *rawCell) isNumber() bool {
	return len(c.text) > 0 && (len(c.valueType) == 0 || string(c.valueType) == "n")
}

func (c *rawCell) isZero() bool { return c.isNumber() && len(bytes.Trim(c.text, "0. ")) == 0 }

// A sheetVisitor visits the XML of a sheet, and hands on each cell that holds anything.
type sheetVisitor struct {
	rawCell
	onCell  func(*rawCell) error
	onMerge func(cellRange) error
}

func (w *sheetVisitor) walk(parts archive, part string) error {
	w.row = -1
	return parts.walk(part, w)
}

func (w *sheetVisitor) open(name []byte, attrs attributes) error {
	switch string(name) {
	case "row":
		return w.startRow(attrs)
	case "c":
		return w.startCell(attrs)
	case "rPh":
		w.inPhonetic = true
	case "mergeCell":
		if a, ok := parseRange(attrs.get("ref")); ok {
			return w.onMerge(a)
		}
		return errDamaged
	}
	return nil
}

// startRow takes rows in any order, and in several parts.
func (w *sheetVisitor) startRow(attrs attributes) error {
	row := w.row + 1
	w.rowHidden = false
	for name, value, rest := attrs.next(); name != nil; name, value, rest = rest.next() {
		switch {
		case string(name) == "r" && len(value) > 0:
			row = parseDigits(value) - 1
		case string(name) == "hidden":
			w.rowHidden = string(value) == "1" || string(value) == "true"
		}
	}
	if row >= MaxRows {
		return tooManyRows()
	} else if row < 0 {
		return errDamaged
	}
	w.row, w.column = row, -1
	return nil
}

func (w *sheetVisitor) startCell(attrs attributes) error {
	w.column++
	w.valueType = w.valueType[:0]
	w.text = w.text[:0]
	w.style = 0
	w.hasValue = false
	w.hasFormula = false
	w.isInline = false
	for name, value, rest := attrs.next(); name != nil; name, value, rest = rest.next() {
		if len(value) == 0 {
			continue
		}
		switch string(name) {
		case "r":
			row, column := parseCellName(value)
			w.column = column
			if row >= MaxRows {
				return tooManyRows()
			} else if row >= 0 { // it holds, whatever its row says
				w.row = row
			}
		case "t":
			w.valueType = append(w.valueType[:0], value...)
		case "s":
			w.style = parseDigits(value)
		}
	}
	if w.column >= MaxColumns {
		return tooManyColumns()
	}
	return nil
}

func (w *sheetVisitor) done(name, text []byte) error {
	switch string(name) {
	case "rPh":
		w.inPhonetic = false
	case "v":
		if !w.isInline || string(w.valueType) != "inlineStr" {
			w.text = w.text[:0]
			w.hasValue = true
			w.isInline = false
			return w.add(text)
		}
	case "t":
		return w.addInline(text)
	case "f":
		w.formula, w.hasFormula = append(w.formula[:0], text...), true
	case "c":
		if w.row < 0 || w.column < 0 || w.style < 0 {
			return errDamaged
		} else if len(w.text) > 0 || w.lacksResult() {
			return w.onCell(&w.rawCell)
		}
	}
	return nil
}

// addInline takes a run of the cell's own text. Some writers give the value in <v> too; the cell's type says which one counts.
func (w *sheetVisitor) addInline(text []byte) error {
	switch {
	case w.inPhonetic || len(text) == 0:
		w.hasValue = true
		return nil
	case w.isInline:
	case len(w.text) > 0 && string(w.valueType) != "inlineStr":
		return nil
	default:
		w.text = w.text[:0]
		w.hasValue = true
		w.isInline = true
	}
	return w.add(text)
}

// overAllLimits stands for any number that is past all the limits.
const overAllLimits = 1 << 26

// parseDigits is -1 unless the text is digits.
func parseDigits(text []byte) int {
	if len(text) == 0 {
		return -1
	}
	n := 0
	for _, b := range text {
		if b < '0' || b > '9' {
			return -1
		}
		n = min(10*n+int(b-'0'), overAllLimits)
	}
	return n
}

// parseCellName reads C2 as row 1 and column 2. A part that is missing is negative.
func parseCellName(name []byte) (row, column int) {
	for ; len(name) > 0 && 'a' <= name[0]|' ' && name[0]|' ' <= 'z'; name = name[1:] {
		column = min(26*column+int(name[0]|' '-'a')+1, overAllLimits)
	}
	return parseDigits(name) - 1, column - 1
}

// An cellRange is a range of cells, with both its ends.
type cellRange struct{ top, left, bottom, right int }

func parseRange(name string) (a cellRange, ok bool) {
	first, last, isRange := strings.Cut(strings.ReplaceAll(name, "$", ""), ":")
	if !isRange {
		last = first
	}
	a.top, a.left = parseCellName([]byte(first))
	a.bottom, a.right = parseCellName([]byte(last))
	return a, 0 <= a.top && a.top <= a.bottom && 0 <= a.left && a.left <= a.right
}

func (a cellRange) cellCount() int {
	return int(min(int64(a.bottom-a.top+1)*int64(a.right-a.left+1), overAllLimits))
}
