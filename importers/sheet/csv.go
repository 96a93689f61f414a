package sheet

import (
	"bytes"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet/charset"
)

// readCSVTable reads separated values. The first pass only checks the limits and counts the rows. Any error is a Fault, and
// the table then has no rows. name becomes the table's name.
func readCSVTable(name string, text []byte, separator byte) (Table, error) {
	table := Table{Name: name, DecimalPoint: separator == ','}
	counter := csvReader{name: name, unread: text, separator: separator}
	if err := counter.forEachRecord(func([]csvField) {}); err != nil {
		return table, err
	}
	// After the first pass, counter.row is the number of records.
	table.Rows = make([][]Cell, 0, counter.row)
	reader := csvReader{name: name, unread: text, separator: separator}
	err := reader.forEachRecord(func(fields []csvField) {
		table.Rows = append(table.Rows, rowFromFields(fields))
	})
	return table, err
}

// rowFromFields converts a record to cells. An empty line, or one that only underlines the headings, becomes an empty row.
func rowFromFields(fields []csvField) []Cell {
	isEmpty := len(fields) == 1 && len(fields[0].text) == 0
	if isEmpty || isUnderlineRow(fields) {
		return nil
	}
	row := make([]Cell, len(fields))
	for i := range row {
		row[i] = fields[i].toCell()
	}
	return row
}

// isUnderlineRow reports whether a record is only the dashes that a database console prints below the headings. A single
// dash is a value.
func isUnderlineRow(fields []csvField) bool {
	dashes := 0
	for _, f := range fields {
		if len(f.text) == 1 || len(bytes.Trim(f.text, "-= ")) > 0 {
			return false
		}
		dashes += bytes.Count(f.text, []byte("-")) + bytes.Count(f.text, []byte("="))
	}
	return dashes >= minRuleLength
}

// A csvField is one value of a CSV record, without the quotation marks around it. Doubled marks inside it are still doubled.
type csvField struct {
	text   []byte
	quoted bool
}

// errorValues are Excel's error values in English, Portuguese and German.
var errorValues = []string{
	"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
	"#N/D", "#VALOR!", "#NOME?", "#NÚM!", "#NULO!", "#NV", "#BEZUG!", "#WERT!", "#ZAHL!",
}

// toCell undoes the field's quoting, and converts it to a cell.
func (f csvField) toCell() Cell {
	text := string(f.text)
	if f.quoted {
		text = strings.ReplaceAll(text, `""`, `"`)
		if strings.Contains(text, "\r") {
			text = charset.UnixLineEnds(text)
		}
	}
	return cellFromText(text)
}

// cellFromText makes a cell for a file format that has no types. The cell is Blank, Text, or Failed for an error value
// such as #N/A.
func cellFromText(text string) Cell {
	// Exports write ="007" to keep Excel from dropping the zeros.
	if strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`) && strings.Count(text, `"`) == 2 {
		text = text[2 : len(text)-1]
	}
	cell := TextCell(text)
	if strings.HasPrefix(cell.Text, "#") && slices.Contains(errorValues, cell.Text) {
		cell.Kind = Failed
	}
	return cell
}

// A csvReader splits text into records. Unlike encoding/csv it keeps empty lines, which count as rows, and tells a
// harmless quotation mark, as in 3" pipe, from one that would swallow other values.
type csvReader struct {
	name      string // of the table, for faults
	unread    []byte // the text that has not been read yet
	separator byte
	row       int        // the index of the current record
	cells     int        // the number of fields read so far
	fields    []csvField // the current record; the slice is reused
}

// forEachRecord calls visit with each record in turn. It stops at the first fault or exceeded limit.
func (r *csvReader) forEachRecord(visit func([]csvField)) error {
	for ; len(r.unread) > 0; r.row++ {
		if r.row == MaxRows {
			return TableFault(r.name, tooManyRows())
		}
		if err := r.readRecord(); err != nil {
			return err
		}
		r.cells += len(r.fields)
		if r.cells > maxCells {
			return TableFault(r.name, tooManyCells())
		}
		visit(r.fields)
	}
	return nil
}

// readRecord reads the next record into r.fields, and consumes its line end. The error is a Fault, for broken quoting or an
// exceeded limit.
func (r *csvReader) readRecord() error {
	r.fields = r.fields[:0]
	// A value such as "Big" saw is accepted as it stands. But if a later value then ends in a quotation mark,
	// the two were probably one badly quoted value with a separator inside it.
	sawLeadingQuote := false
	for {
		f, ok := r.readField()
		closesEarlierQuote := sawLeadingQuote && !f.quoted && bytes.HasSuffix(f.text, []byte(`"`))
		switch {
		case !ok, closesEarlierQuote:
			return Fault{Table: r.name, Row: r.row, Column: -1,
				Problem: i18n.Say("a quotation mark is not closed, or has text after it; mend it, or save the file again from a spreadsheet")}
		case isTooLongForCell(f.text):
			return Fault{Table: r.name, Row: r.row, Column: len(r.fields), Problem: cellTooLong()}
		case len(r.fields) == MaxColumns:
			return TableFault(r.name, tooManyColumns())
		}
		if !f.quoted && len(f.text) > 0 && f.text[0] == '"' {
			sawLeadingQuote = true
		}
		r.fields = append(r.fields, f)
		if len(r.unread) == 0 {
			return nil
		}
		end := r.unread[0] // readField has stopped at a separator or a line end.
		r.unread = r.unread[1:]
		if end == '\r' {
			r.unread = bytes.TrimPrefix(r.unread, []byte("\n"))
		}
		if end != r.separator {
			return nil
		}
	}
}

// readField reads one value, and leaves r.unread at the separator or line end after it. It returns false if the value opens
// a quotation and never closes it.
func (r *csvReader) readField() (csvField, bool) {
	text := r.skipPadding(r.unread)
	unquoted := text[:r.unquotedLength(text)]
	r.unread = text[len(unquoted):]          // If readQuoted succeeds below, it moves r.unread again.
	if bytes.HasPrefix(text, []byte(`="`)) { // a formula such as ="007", by which exports keep the zeros
		f, ok := r.readQuoted(text[2:])
		if ok {
			return f, true
		}
	}
	if len(text) == 0 || text[0] != '"' {
		return csvField{text: unquoted}, true
	}
	f, ok := r.readQuoted(text[1:])
	if ok {
		return f, true
	}
	// The quoting is irregular. Two forms are accepted: "3" pipe", where the inner mark was not doubled, and "Big" saw.
	// The second form is kept as it stands. Either form must close before the next separator or line end.
	isClosed := closingQuote(unquoted[1:]) >= 0
	last := len(unquoted) - 1
	// The value is of the first form if it ends in a mark, and has an odd number of them. The outer marks are then dropped.
	if isClosed && bytes.Count(unquoted, []byte(`"`))%2 == 1 && unquoted[last] == '"' {
		return csvField{text: unquoted[1:last], quoted: true}, true
	}
	return csvField{text: unquoted}, isClosed
}

// readQuoted reads a quoted value from text, which starts after the opening quotation mark. It returns false, and consumes
// nothing, unless the closing mark is at the end of the field.
func (r *csvReader) readQuoted(text []byte) (csvField, bool) {
	n := closingQuote(text)
	if n < 0 {
		return csvField{}, false
	}
	value, rest := text[:n], r.skipPadding(text[n+1:])
	// A ditto mark is a lone " that stands for the value above. Two of them, on different lines, look like one quoted value
	// that starts with the end of a field, holds a line end, and ends in a separator.
	isDittoMarks := n > 0 && r.endsField(value[0]) && value[n-1] == r.separator && bytes.ContainsAny(value, "\r\n")
	hasTextAfterQuote := len(rest) > 0 && !r.endsField(rest[0])
	if isDittoMarks || hasTextAfterQuote {
		return csvField{}, false
	}
	r.unread = rest
	return csvField{text: value, quoted: true}, true
}

// closingQuote returns the index of the first quotation mark that is not doubled, or -1.
func closingQuote(text []byte) int {
	for i := 0; i < len(text); i++ {
		if text[i] == '"' {
			if i+1 == len(text) || text[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}

func (r *csvReader) endsField(b byte) bool { return b == r.separator || b == '\n' || b == '\r' }

// unquotedLength returns the number of bytes before the next separator or line end, whatever quotation marks there are.
func (r *csvReader) unquotedLength(text []byte) int {
	for i, b := range text {
		if r.endsField(b) {
			return i
		}
	}
	return len(text)
}

// skipPadding removes leading spaces, and leading tabs unless tabs separate the values.
func (r *csvReader) skipPadding(text []byte) []byte {
	for len(text) > 0 && (text[0] == ' ' || text[0] == '\t' && r.separator != '\t') {
		text = text[1:]
	}
	return text
}
