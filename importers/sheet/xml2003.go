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
	tables, err := withinLimits(func(b *budget) ([]Table, error) {
		x := xml2003{budget: b, formats: map[string]format{}}
		err := x.walk(xml.NewDecoder(bytes.NewReader(text)))
		return x.tables, err
	})
	if err == nil && tables == nil || err != nil && !errors.As(err, new(i18n.Phrase)) && !errors.As(err, new(Fault)) {
		return nil, cutShort()
	}
	return tables, err
}

// An xml2003 is a workbook that is being read.
type xml2003 struct {
	*budget
	tables  []Table
	formats map[string]format // by style
	style   string            // that is being defined

	sheet        *grid // nil between sheets
	columnStyles []string
	row, cell    element
	at           area // of the cell
	nextRow      int
	nextColumn   int
	kind         string // of the cell's data; empty if it has none
	text         []byte
}

type element xml.StartElement

func (e element) get(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (e element) count(name string) int { return max(0, wholeNumber([]byte(e.get(name)))) }

// index is from 0. Without one, an element follows the one before.
func (e element) index(next int) int { return max(next, e.count("Index")-1) }

func (x *xml2003) walk(d *xml.Decoder) error {
	d.Strict = false // reports write & as it is
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var within []string
	inData := 0 // the depth of a cell's Data, while that is open. A comment has its own.
	for {
		token, err := d.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if token.Name.Local == "Data" && len(within) > 0 && within[len(within)-1] == "Cell" {
				inData, x.kind = len(within)+1, element(token).get("Type")
			}
			within = append(within, token.Name.Local)
			if len(within) > maxDepth {
				return errDamaged
			}
			err = x.open(element(token))
		case xml.CharData:
			if inData > 0 || len(within) > 0 && within[len(within)-1] == "Visible" {
				x.text = append(x.text, token...)
			}
		case xml.EndElement:
			within = within[:len(within)-1]
			if len(within) < inData {
				inData = 0
			}
			err = x.close(token.Name.Local)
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

func (x *xml2003) open(e element) error {
	switch name := e.Name.Local; {
	case len(x.formats) > maxItems || len(x.tables) > maxItems:
		return tooManyItems()
	case name == "Style":
		x.style = e.get("ID")
		x.formats[x.style] = x.formats[e.get("Parent")]
	case name == "NumberFormat":
		x.formats[x.style] = formatOf(cmp.Or(namedFormats[e.get("Format")], e.get("Format")))
	case name == "Worksheet":
		if x.sheet != nil {
			return errDamaged
		}
		x.sheet = x.grid(cmp.Or(e.get("Name"), "Sheet"+strconv.Itoa(len(x.tables)+1)))
		x.columnStyles = nil
		x.nextRow = 0
	case name == "Column":
		first := e.index(len(x.columnStyles))
		if first+e.count("Span") >= MaxColumns {
			return tooManyColumns()
		}
		x.columnStyles = append(x.columnStyles, make([]string, first-len(x.columnStyles))...)
		for range 1 + e.count("Span") {
			x.columnStyles = append(x.columnStyles, e.get("StyleID"))
		}
	case name == "Row":
		x.row, x.at.top, x.nextColumn = e, e.index(x.nextRow), 0
		x.nextRow = min(x.at.top+1+e.count("Span"), beyond)
	case name == "Cell":
		x.cell, x.kind, x.text, x.at.left = e, "", x.text[:0], e.index(x.nextColumn)
		x.at.bottom, x.at.right = x.at.top+e.count("MergeDown"), x.at.left+e.count("MergeAcross")
		x.nextColumn = min(x.at.right+1, beyond)
	case name == "Visible":
		x.text = x.text[:0]
	}
	return nil
}

func (x *xml2003) close(name string) error {
	switch {
	case x.sheet == nil:
	case name == "Cell":
		return cmp.Or(x.sheet.put(x.at.top, x.at.left, x.typed()), x.sheet.merge(x.at))
	case name == "Row" && x.row.get("Hidden") == "1" && x.sheet.holds(x.at.top):
		x.sheet.table.Reading.HiddenRows.add(x.at.top, -1, "")
	case name == "Visible":
		x.sheet.table.Hidden = bytes.Contains(x.text, []byte("Hidden"))
	case name == "Worksheet":
		x.tables, x.sheet = append(x.tables, x.sheet.done()), nil
	}
	return nil
}

func (x *xml2003) typed() Cell {
	style := cmp.Or(x.cell.get("StyleID"), x.row.get("StyleID"))
	if style == "" && x.at.left < len(x.columnStyles) {
		style = x.columnStyles[x.at.left]
	}
	f, value := x.formats[style], strings.TrimSpace(string(x.text))
	switch formula := x.cell.get("Formula"); {
	case value == "" && formula != "" && x.kind != "String":
		return Cell{Kind: Uncalculated, Text: formula}
	case value == "":
		return Cell{}
	case x.kind == "Error":
		return Cell{Kind: Failed, Text: value}
	case x.kind == "Boolean":
		return TextCell(strings.ToUpper(strconv.FormatBool(value != "0" && !strings.EqualFold(value, "false"))))
	case x.kind == "DateTime":
		return dateTime2003(value, f)
	case x.kind == "Number":
		if n, err := strconv.ParseFloat(value, 64); err == nil && !math.IsNaN(n) && !math.IsInf(n, 0) {
			return f.cell(n, false)
		}
	}
	return TextCell(value)
}

// dateTime2003 knows that a length of time is written as a date, counted from the end of 1899.
func dateTime2003(value string, f format) Cell {
	date, err := time.Parse("2006-01-02T15:04:05", value)
	if err != nil || f.kind != Duration || date.Year() != 1900 {
		return isoCell(value, format{showsTime: f.showsTime})
	}
	days := date.Sub(time.Date(1899, 12, 31, 0, 0, 0, 0, time.UTC)).Hours() / 24
	if date.Month() > time.February {
		days++ // Excel counts a 29 February 1900
	}
	return DurationCell(days)
}
