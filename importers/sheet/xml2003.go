package sheet

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"prazo/internal/core/i18n"
)

// readXML2003 reads SpreadsheetML, which Excel calls XML Spreadsheet 2003.
func readXML2003(_ string, text []byte) ([]Table, error) {
	tables, err := countThenRead(func(b *cellBudget) ([]Table, error) {
		x := xml2003Reader{cellBudget: b, formats: map[string]numberFormat{}}
		err := x.walk(xml.NewDecoder(bytes.NewReader(text)))
		return x.tables, err
	})
	if err == nil && tables == nil || err != nil && !errors.As(err, new(i18n.Phrase)) && !errors.As(err, new(Fault)) {
		return nil, cutShort()
	}
	return tables, err
}

// An xml2003Reader is a workbook that is being read.
type xml2003Reader struct {
	*cellBudget
	tables  []Table
	formats map[string]numberFormat // by style
	styleID string                  // that is being defined

	sheet        *tableBuilder // nil between sheets
	columnStyles []string
	row, cell    element
	cellRange    cellRange // of the cell
	nextRow      int
	nextColumn   int
	dataType     string // of the cell's data; empty if it has none
	text         []byte
}

type element xml.StartElement

func (e element) attribute(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) intAttribute(name string) int { return max(0, parseDigits([]byte(e.attribute(name)))) }

// index is from 0. Without one, an element follows the one before.
func (e element) index(next int) int { return max(next, e.intAttribute("Index")-1) }

func (x *xml2003Reader) walk(d *xml.Decoder) error {
	d.Strict = false // reports write & as it is
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var within []string
	inData := 0 // the depth of a cell's Data, while that is open. A comment has its own.
	for {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "Data" && len(within) > 0 && within[len(within)-1] == "Cell" {
				inData, x.dataType = len(within)+1, element(token).attribute("Type")
			}
			within = append(within, token.Name.Local)
			if len(within) > maxDepth {
				return errDamaged
			}
			err = x.startElement(element(token))
		case xml.CharData:
			if inData > 0 || len(within) > 0 && within[len(within)-1] == "Visible" {
				x.text = append(x.text, token...)
			}
		case xml.EndElement:
			within = within[:len(within)-1]
			if len(within) < inData {
				inData = 0
			}
			err = x.endElement(token.Name.Local)
		}
		if errors.Is(err, io.EOF) { // the decoder gives that only once every element is closed
			return nil
		} else if err != nil {
			return err
		}
	}
}

// namedFormats are those that the file gives in words.
var namedFormats = map[string]string{
	"General Date": "y h", "Long Date": "y", "Medium Date": "y", "Short Date": "y", "Long Time": "h", "Medium Time": "h", "Short Time": "h",
	"Percent": "0%", "Fixed": "0.00", "General Number": "General", "Currency": "General", "Euro Currency": "General", "Scientific": "General",
	"Yes/No": "General", "True/False": "General", "On/Off": "General",
}

func (x *xml2003Reader) startElement(e element) error {
	switch name := e.Name.Local; {
	case len(x.formats) > maxItems || len(x.tables) > maxItems:
		return tooManyItems()
	case name == "Style":
		x.styleID = e.attribute("ID")
		x.formats[x.styleID] = x.formats[e.attribute("Parent")]
	case name == "NumberFormat":
		x.formats[x.styleID] = parseNumberFormat(cmp.Or(namedFormats[e.attribute("Format")], e.attribute("Format")))
	case name == "Worksheet":
		if x.sheet != nil {
			return errDamaged
		}
		x.sheet = x.newTable(cmp.Or(e.attribute("Name"), "Sheet"+strconv.Itoa(len(x.tables)+1)))
		x.columnStyles = nil
		x.nextRow = 0
	case name == "Column":
		first := e.index(len(x.columnStyles))
		if first+e.intAttribute("Span") >= MaxColumns {
			return tooManyColumns()
		}
		x.columnStyles = append(x.columnStyles, make([]string, first-len(x.columnStyles))...)
		for range 1 + e.intAttribute("Span") {
			x.columnStyles = append(x.columnStyles, e.attribute("StyleID"))
		}
	case name == "Row":
		x.row, x.cellRange.top, x.nextColumn = e, e.index(x.nextRow), 0
		x.nextRow = min(x.cellRange.top+1+e.intAttribute("Span"), overAllLimits)
	case name == "Cell":
		x.cell, x.dataType, x.text, x.cellRange.left = e, "", x.text[:0], e.index(x.nextColumn)
		x.cellRange.bottom, x.cellRange.right = x.cellRange.top+e.intAttribute("MergeDown"), x.cellRange.left+e.intAttribute("MergeAcross")
		x.nextColumn = min(x.cellRange.right+1, overAllLimits)
	case name == "Visible":
		x.text = x.text[:0]
	}
	return nil
}

func (x *xml2003Reader) endElement(name string) error {
	switch {
	case x.sheet == nil:
	case name == "Cell":
		return cmp.Or(x.sheet.setCell(x.cellRange.top, x.cellRange.left, x.currentCell()), x.sheet.addMerge(x.cellRange))
	case name == "Row" && x.row.attribute("Hidden") == "1" && x.sheet.rowHasCells(x.cellRange.top):
		x.sheet.table.Reading.HiddenRows.add(x.cellRange.top, -1, "")
	case name == "Visible":
		x.sheet.table.Hidden = bytes.Contains(x.text, []byte("Hidden"))
	case name == "Worksheet":
		x.tables, x.sheet = append(x.tables, x.sheet.finish()), nil
	}
	return nil
}

func (x *xml2003Reader) currentCell() Cell {
	style := cmp.Or(x.cell.attribute("StyleID"), x.row.attribute("StyleID"))
	if style == "" && x.cellRange.left < len(x.columnStyles) {
		style = x.columnStyles[x.cellRange.left]
	}
	f, value := x.formats[style], strings.TrimSpace(string(x.text))
	switch formula := x.cell.attribute("Formula"); {
	case value == "" && formula != "" && x.dataType != "String":
		return Cell{Kind: Uncalculated, Text: formula}
	case value == "":
		return Cell{}
	case x.dataType == "Error":
		return Cell{Kind: Failed, Text: value}
	case x.dataType == "Boolean":
		return TextCell(strings.ToUpper(strconv.FormatBool(value != "0" && !strings.EqualFold(value, "false"))))
	case x.dataType == "DateTime":
		return parseDateTime2003(value, f)
	case x.dataType == "Number":
		if n, err := strconv.ParseFloat(value, 64); err == nil && !math.IsNaN(n) && !math.IsInf(n, 0) {
			return f.numberToCell(n, false)
		}
	}
	return TextCell(value)
}

// parseDateTime2003 knows that a length of time is written as a date, counted from the end of 1899.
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
