package sheet

import (
	"bytes"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
)

// readCSVTable reads CSV. Its error is a Fault.
func readCSVTable(name string, text []byte, separator byte) (Table, error) {
	table := Table{Name: name, DecimalPoint: separator == ','}
	first := csvReader{name: name, rest: text, separator: separator}
	if err := first.forEachRecord(func([]field) {}); err != nil {
		return table, err
	}
	table.Rows = make([][]Cell, 0, first.row)
	second := csvReader{name: name, rest: text, separator: separator}
	err := second.forEachRecord(func(fields []field) {
		var row []Cell
		if (len(fields) > 1 || len(fields[0].text) > 0) && !isUnderlineRow(fields) {
			row = make([]Cell, len(fields))
		}
		for i := range row {
			row[i] = fields[i].toCell()
		}
		table.Rows = append(table.Rows, row)
	})
	return table, err
}

// isUnderlineRow spots the dashes that a database's console puts below the headings.
func isUnderlineRow(fields []field) bool {
	dashes := 0
	for _, f := range fields {
		if len(f.text) == 1 || len(bytes.Trim(f.text, "-= ")) > 0 {
			return false
		}
		dashes += bytes.Count(f.text, []byte("-")) + bytes.Count(f.text, []byte("="))
	}
	return dashes >= minRuleLength
}

// A field is a value as it is written, less the quotation marks round it.
type field struct {
	text   []byte
	quoted bool
}

var errorValues = []string{
	"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!", "#SPILL!", "#CALC!",
	"#N/D", "#VALOR!", "#NOME?", "#NÚM!", "#NULO!", "#NV", "#BEZUG!", "#WERT!", "#ZAHL!",
}

func (f field) toCell() Cell {
	text := string(f.text)
	if f.quoted {
		text = strings.ReplaceAll(text, `""`, `"`)
		if strings.Contains(text, "\r") {
			text = lineEnds.Replace(text)
		}
	}
	return cellFromText(text)
}

// cellFromText is a value of a file that has only text.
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

// A csvReader splits text into records. Unlike encoding/csv it keeps empty lines, which count as rows,
// and tells a harmless quotation mark, as in 3" pipe, from one that would swallow other values.
type csvReader struct {
	name       string
	rest       []byte
	separator  byte
	row, cells int
	fields     []field
}

func (r *csvReader) forEachRecord(take func([]field)) error {
	for ; len(r.rest) > 0; r.row++ {
		if r.row == MaxRows {
			return Whole(r.name, tooManyRows())
		} else if err := r.readRecord(); err != nil {
			return err
		} else if r.cells += len(r.fields); r.cells > maxCells {
			return Whole(r.name, tooManyCells())
		}
		take(r.fields)
	}
	return nil
}

func (r *csvReader) readRecord() error {
	r.fields = r.fields[:0]
	doubtful := false // a value began with a quoted word, which the rest of the line may belie
	for {
		f, ok := r.readField()
		switch {
		case !ok, doubtful && !f.quoted && bytes.HasSuffix(f.text, []byte(`"`)):
			return Fault{Table: r.name, Row: r.row, Column: -1,
				Problem: i18n.Say("a quotation mark is not closed, or has text after it; mend it, or save the file again from a spreadsheet")}
		case isTooLongForCell(f.text):
			return Fault{Table: r.name, Row: r.row, Column: len(r.fields), Problem: cellTooLong()}
		case len(r.fields) == MaxColumns:
			return Whole(r.name, tooManyColumns())
		}
		doubtful = doubtful || !f.quoted && len(f.text) > 0 && f.text[0] == '"'
		r.fields = append(r.fields, f)
		if len(r.rest) == 0 {
			return nil
		}
		end := r.rest[0]
		r.rest = r.rest[1:]
		if end == '\r' {
			r.rest = bytes.TrimPrefix(r.rest, []byte("\n"))
		}
		if end != r.separator {
			return nil
		}
	}
}

// readField reads up to the end of a value, and reports whether its quotation marks make sense.
func (r *csvReader) readField() (field, bool) {
	text := r.skipPadding(r.rest)
	bare := text[:r.unquotedLength(text)]
	r.rest = text[len(bare):]
	if bytes.HasPrefix(text, []byte(`="`)) {
		if f, ok := r.readQuoted(text[2:]); ok {
			return f, true
		}
	}
	if len(text) == 0 || text[0] != '"' {
		return field{text: bare}, true
	}
	if f, ok := r.readQuoted(text[1:]); ok {
		return f, true
	}
	// Left are "3" pipe", where the inner mark was not doubled, and "Big" saw.
	closing := closingQuote(bare[1:])
	if closing >= 0 && bytes.Count(bare, []byte(`"`))%2 == 1 && bare[len(bare)-1] == '"' {
		return field{bare[1 : len(bare)-1], true}, true
	}
	return field{text: bare}, closing >= 0
}

// readQuoted reads on from an opening quotation mark, if the closing one ends the value.
func (r *csvReader) readQuoted(text []byte) (field, bool) {
	n := closingQuote(text)
	if n < 0 {
		return field{}, false
	}
	value, rest := text[:n], r.skipPadding(text[n+1:])
	// Ditto marks on two lines look like one value that holds all between them.
	dittos := n > 0 && r.endsField(value[0]) && value[n-1] == r.separator && bytes.ContainsAny(value, "\r\n")
	if dittos || len(rest) > 0 && !r.endsField(rest[0]) {
		return field{}, false
	}
	r.rest = rest
	return field{value, true}, true
}

// closingQuote is the first quotation mark that is not doubled, or -1.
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

func (r *csvReader) unquotedLength(text []byte) int {
	for i, b := range text {
		if r.endsField(b) {
			return i
		}
	}
	return len(text)
}

func (r *csvReader) skipPadding(text []byte) []byte {
	for len(text) > 0 && (text[0] == ' ' || text[0] == '\t' && r.separator != '\t') {
		text = text[1:]
	}
	return text
}
