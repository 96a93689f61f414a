package sheet

import (
	"bytes"

	"prazo/internal/importers/sheet/xmlscan"
)

// A rawCell is a cell as an .xlsx file stores it, before its type and number format are applied.
type rawCell struct {
	richText           // the value
	row, column int    // counted from 0
	valueType   []byte // the attribute t, such as "s" for a shared string
	formula     []byte
	style       int // an index into the workbook's cell styles
	hasValue    bool
	hasFormula  bool
	isInline    bool // the value comes from an inline string, and not from the element <v>
	rowHidden   bool
}

// lacksResult reports whether the cell has a formula and no stored result. An empty value counts as a result only if the
// cell's type is "str", a formula's text.
func (c *rawCell) lacksResult() bool {
	return c.hasFormula && (!c.hasValue || len(c.text) == 0 && string(c.valueType) != "str")
}

// isNumber reports whether the cell stores a number, which is the default type.
func (c *rawCell) isNumber() bool {
	return len(c.text) > 0 && (len(c.valueType) == 0 || string(c.valueType) == "n")
}

// isZero reports whether the cell stores the number zero, written as 0 or 0.0.
func (c *rawCell) isZero() bool { return c.isNumber() && len(bytes.Trim(c.text, "0. ")) == 0 }

// A sheetVisitor parses the XML of a sheet. It calls onCell for each cell that is not empty, with a rawCell that it
// reuses, and onMerge for each merged range.
type sheetVisitor struct {
	rawCell
	onCell  func(*rawCell) error
	onMerge func(cellRange) error
}

// walk parses the sheet that is stored in the given part. After an error, v.row and v.column tell how far it got.
func (v *sheetVisitor) walk(parts archive, part string) error {
	v.row = -1 // A first row without a number is then row 0.
	return parts.walk(part, v)
}

// StartElement handles the start of a row, a cell (c), a phonetic guide (rPh) or a merged range.
func (v *sheetVisitor) StartElement(name []byte, attrs xmlscan.Attributes) error {
	switch string(name) {
	case "row":
		return v.startRow(attrs)
	case "c":
		return v.startCell(attrs)
	case "rPh":
		v.inPhonetic = true
	case "mergeCell":
		if merge, ok := parseRange(attrs.Get("ref")); ok {
			return v.onMerge(merge)
		}
		return errDamaged
	}
	return nil
}

// startRow moves to the row that the attributes name, or else to the next one. Rows may come in any order, and more than
// once.
func (v *sheetVisitor) startRow(attrs xmlscan.Attributes) error {
	row := v.row + 1
	v.rowHidden = false
	for name, value, rest := attrs.Next(); name != nil; name, value, rest = rest.Next() {
		switch {
		case string(name) == "r" && len(value) > 0:
			// The attribute r is the row's number, from 1. A malformed one gives a negative row.
			row = parseDigits(value) - 1
		case string(name) == "hidden":
			v.rowHidden = string(value) == "1" || string(value) == "true"
		}
	}
	if row >= MaxRows {
		return tooManyRows()
	}
	if row < 0 {
		return errDamaged
	}
	v.row = row
	v.column = -1 // A first cell without a position is then in column 0.
	return nil
}

// startCell resets the current cell, and reads its position (r), type (t) and style (s). A cell without a position follows
// the one before.
func (v *sheetVisitor) startCell(attrs xmlscan.Attributes) error {
	v.column++
	v.valueType = v.valueType[:0]
	v.text = v.text[:0]
	v.style = 0
	v.hasValue = false
	v.hasFormula = false
	v.isInline = false
	for name, value, rest := attrs.Next(); name != nil; name, value, rest = rest.Next() {
		if len(value) == 0 {
			continue
		}
		switch string(name) {
		case "r":
			row, column := parseCellName(value)
			v.column = column
			if row >= MaxRows {
				return tooManyRows()
			}
			if row >= 0 { // The cell's own row number overrides that of the enclosing row.
				v.row = row
			}
		case "t":
			v.valueType = append(v.valueType[:0], value...)
		case "s":
			v.style = parseDigits(value) // EndElement refuses a style or a column that is negative.
		}
	}
	if v.column >= MaxColumns {
		return tooManyColumns()
	}
	return nil
}

// EndElement collects a cell's value (v), inline text (t) and formula (f), and passes the cell on when it ends (c).
func (v *sheetVisitor) EndElement(name, text []byte) error {
	switch string(name) {
	case "rPh":
		v.inPhonetic = false
	case "v":
		inlineTextCounts := v.isInline && string(v.valueType) == "inlineStr" // See addInline.
		if !inlineTextCounts {
			v.text = v.text[:0]
			v.hasValue = true
			v.isInline = false
			return v.add(text)
		}
	case "t":
		return v.addInline(text)
	case "f":
		v.formula = append(v.formula[:0], text...)
		v.hasFormula = true
	case "c":
		if v.row < 0 || v.column < 0 || v.style < 0 { // The cell is in no row, or an attribute was malformed.
			return errDamaged
		}
		if len(v.text) > 0 || v.lacksResult() {
			return v.onCell(&v.rawCell)
		}
	}
	return nil
}

// addInline adds a piece of the cell's inline string. Some writers give a value in <v> too, and then the cell's type says
// which one counts.
func (v *sheetVisitor) addInline(text []byte) error {
	switch {
	// A phonetic guide, which tells how to pronounce Japanese text, or an empty piece adds no text. It still shows that the
	// cell stores a value.
	case v.inPhonetic || len(text) == 0:
		v.hasValue = true
		return nil
	case v.isInline: // a further piece of the string
	case len(v.text) > 0 && string(v.valueType) != "inlineStr": // the value in <v> counts
		return nil
	default: // the first piece
		v.text = v.text[:0]
		v.hasValue = true
		v.isInline = true
	}
	return v.add(text)
}
