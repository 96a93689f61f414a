package sheet

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"strconv"
	"strings"
	"time"

	"prazo/internal/importers/sheet/charset"
	"prazo/internal/importers/sheet/xmlscan"
)

// readXML2003 reads SpreadsheetML, which Excel calls XML Spreadsheet 2003. The file names its own sheets, so the name that
// Read passes to every reader is not used.
func readXML2003(_ string, text []byte) ([]Table, error) {
	tables, err := countThenRead(func(b *cellBudget) ([]Table, error) {
		x := xml2003Reader{cellBudget: b, formats: map[string]numberFormat{}}
		err := x.walk(xml.NewDecoder(bytes.NewReader(text)))
		return x.tables, err
	})
	isEmpty := err == nil && tables == nil
	isMalformed := err != nil && !isForUser(err)
	if isEmpty || isMalformed {
		return nil, charset.ErrCutShort
	}
	return tables, err
}

// An xml2003Reader holds the state of one pass over an Excel 2003 XML workbook.
type xml2003Reader struct {
	*cellBudget
	tables  []Table
	formats map[string]numberFormat // by style id
	styleID string                  // of the style that is being defined

	sheet               *tableBuilder // nil between sheets
	columnStyles        []string      // the style id of each column
	row, cell           element       // the start tags of the current row and cell
	cellRange           cellRange     // what the current cell spans
	nextRow, nextColumn int           // where a row or cell without an Index goes
	dataType            string        // of the current cell; "" if it has no data
	text                []byte        // of the current cell, or of the sheet's element Visible
}

// An element is a start tag with its attributes.
type element xml.StartElement

// attribute returns the value of an attribute in any namespace, or "".
func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// intAttribute returns an attribute as a whole number, or 0 if it is missing or is not one.
func (e element) intAttribute(name string) int { return max(0, parseDigits([]byte(e.attribute(name)))) }

// index returns the position of a row, column or cell, counted from 0. next is the position after the previous such element.
// That is the result, unless the attribute Index, which counts from 1, skips further ahead.
func (e element) index(next int) int { return max(next, e.intAttribute("Index")-1) }

// walk reads the document to its end. It collects the text of cells, and passes the tags to startElement and endElement.
func (x *xml2003Reader) walk(d *xml.Decoder) error {
	d.Strict = false // Report generators do not escape &.
	// The text is already UTF-8, whatever its declaration says.
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var openNames []string // the names of the open elements
	isInside := func(name string) bool { return len(openNames) > 0 && openNames[len(openNames)-1] == name }
	dataDepth := 0 // the depth of a cell's open Data element, or 0; the Data of a comment does not count
	for {
		// With an error the token is nil, so no case runs, and the error is handled after the switch.
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "Data" && isInside("Cell") {
				dataDepth = len(openNames) + 1
				x.dataType = element(token).attribute("Type")
			}
			openNames = append(openNames, token.Name.Local)
			if len(openNames) > xmlscan.MaxDepth {
				return errDamaged
			}
			err = x.startElement(element(token))
		case xml.CharData:
			if dataDepth > 0 || isInside("Visible") {
				x.text = append(x.text, token...)
			}
		case xml.EndElement:
			openNames = openNames[:len(openNames)-1] // The decoder returns an end tag only for an open element.
			if len(openNames) < dataDepth {
				dataDepth = 0
			}
			err = x.endElement(token.Name.Local)
		}
		if errors.Is(err, io.EOF) { // The decoder returns EOF only if every element was closed.
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// namedFormats maps the number formats that the file gives by name to equivalent format codes.
var namedFormats = map[string]string{
	"General Date": "y h", "Long Date": "y", "Medium Date": "y", "Short Date": "y", "Long Time": "h", "Medium Time": "h", "Short Time": "h",
	"Percent": "0%", "Fixed": "0.00", "General Number": "General", "Currency": "General", "Euro Currency": "General", "Scientific": "General",
	"Yes/No": "General", "True/False": "General", "On/Off": "General",
}

// startElement handles a start tag: it records a style, or begins a sheet, column, row or cell.
func (x *xml2003Reader) startElement(e element) error {
	if len(x.formats) > maxItems || len(x.tables) > maxItems {
		return tooManyItems()
	}
	switch e.Name.Local {
	case "Style":
		x.styleID = e.attribute("ID")
		x.formats[x.styleID] = x.formats[e.attribute("Parent")] // A style inherits its format, unless a NumberFormat follows.
	case "NumberFormat":
		format := e.attribute("Format")
		x.formats[x.styleID] = parseNumberFormat(cmp.Or(namedFormats[format], format))
	case "Worksheet":
		if x.sheet != nil {
			return errDamaged
		}
		x.sheet = x.newTable(cmp.Or(e.attribute("Name"), "Sheet"+strconv.Itoa(len(x.tables)+1)))
		x.columnStyles = nil
		x.nextRow = 0
	case "Column":
		return x.addColumnStyles(e)
	case "Row":
		x.startRow(e)
	case "Cell":
		x.startCell(e)
	case "Visible":
		x.text = x.text[:0]
	}
	return nil
}

// addColumnStyles records the style of a Column element. Its Span is the number of further columns that share the style.
func (x *xml2003Reader) addColumnStyles(e element) error {
	first := e.index(len(x.columnStyles))
	span := e.intAttribute("Span")
	if first+span >= MaxColumns {
		return tooManyColumns()
	}
	x.columnStyles = append(x.columnStyles, make([]string, first-len(x.columnStyles))...)
	for range 1 + span {
		x.columnStyles = append(x.columnStyles, e.attribute("StyleID"))
	}
	return nil
}

// startRow begins a row. Its Span is the number of further rows that share its format, which are empty.
func (x *xml2003Reader) startRow(e element) {
	x.row = e
	x.cellRange.top = e.index(x.nextRow)
	x.nextRow = min(x.cellRange.top+1+e.intAttribute("Span"), overAllLimits)
	x.nextColumn = 0
}

// startCell begins a cell of the current row, and works out the range that it spans.
func (x *xml2003Reader) startCell(e element) {
	x.cell = e
	x.dataType = ""
	x.text = x.text[:0]
	x.cellRange.left = e.index(x.nextColumn)
	x.cellRange.right = x.cellRange.left + e.intAttribute("MergeAcross")
	x.cellRange.bottom = x.cellRange.top + e.intAttribute("MergeDown")
	x.nextColumn = min(x.cellRange.right+1, overAllLimits)
}

// endElement handles an end tag: it stores a cell, notes a hidden row or sheet, or finishes a sheet.
func (x *xml2003Reader) endElement(name string) error {
	switch {
	case x.sheet == nil: // Nothing outside a sheet needs its end tag.
	case name == "Cell":
		return cmp.Or(x.sheet.setCell(x.cellRange.top, x.cellRange.left, x.currentCell()), x.sheet.addMerge(x.cellRange))
	// x.cellRange is that of the last cell that was read, so its top is this row if the row has any cell.
	case name == "Row" && x.row.attribute("Hidden") == "1" && x.sheet.rowHasCells(x.cellRange.top):
		x.sheet.table.Reading.HiddenRows.add(x.cellRange.top, -1, "")
	// The text is SheetHidden or SheetVeryHidden for a sheet that is not shown.
	case name == "Visible":
		x.sheet.table.Hidden = bytes.Contains(x.text, []byte("Hidden"))
	case name == "Worksheet":
		x.tables = append(x.tables, x.sheet.finish())
		x.sheet = nil
	}
	return nil
}

// currentCell converts the cell that has just ended, by its data type and by the style of the cell, its row or its column.
func (x *xml2003Reader) currentCell() Cell {
	style := cmp.Or(x.cell.attribute("StyleID"), x.row.attribute("StyleID"))
	if style == "" && x.cellRange.left < len(x.columnStyles) {
		style = x.columnStyles[x.cellRange.left]
	}
	const date1904 = false // The format writes its dates as text, so it needs no second date system.
	f := x.formats[style]  // An unknown style gives the zero format, which shows a plain number.
	value := strings.TrimSpace(string(x.text))
	switch formula := x.cell.attribute("Formula"); {
	case value == "" && formula != "" && x.dataType != "String": // Empty text is a valid result of a formula.
		return Cell{Kind: Uncalculated, Text: formula}
	case value == "":
		return Cell{}
	case x.dataType == "Error":
		return Cell{Kind: Failed, Text: value}
	case x.dataType == "Boolean":
		isTrue := value != "0" && !strings.EqualFold(value, "false")
		return TextCell(strings.ToUpper(strconv.FormatBool(isTrue)))
	case x.dataType == "DateTime":
		return parseDateTime2003(value, f)
	case x.dataType == "Number":
		if n, ok := parseFloat(value); ok {
			return f.numberToCell(n, date1904)
		}
	}
	return TextCell(value)
}

// parseDateTime2003 converts a DateTime value. The format stores a length of time of a day or more as a date in 1900,
// counted from the end of 1899.
func parseDateTime2003(value string, f numberFormat) Cell {
	date, err := time.Parse("2006-01-02T15:04:05", value)
	if err != nil || f.kind != Duration || date.Year() != 1900 {
		return parseISOCell(value, numberFormat{showsTime: f.showsTime})
	}
	days := date.Sub(time.Date(1899, 12, 31, 0, 0, 0, 0, time.UTC)).Hours() / 24
	if date.Month() > time.February {
		days++ // Excel counts a 29 February 1900
	}
	return DurationCell(days)
}
