package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"prazo/internal/core/say"
)

// Decode reads text in UTF-8, UTF-16 or Windows-1252, and ends its lines with \n.
func Decode(data []byte) (string, error) {
	var code encoding.Encoding
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")), len(data) > 1 && data[0] != 0 && data[1] == 0:
		code = unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(data, []byte("\xfe\xff")), len(data) > 1 && data[0] == 0 && data[1] != 0:
		code = unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case !utf8.Valid(data):
		data = fromWindows1252(data)
	}
	var err error
	if code != nil {
		data, err = code.NewDecoder().Bytes(data)
	}
	if err != nil || bytes.IndexByte(data, 0) >= 0 {
		return "", say.That("is not a text file; save it as CSV UTF-8, or as .xlsx")
	}
	text := strings.TrimSuffix(string(data), "\x1a") // the end-of-file mark of old systems
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n"), nil
}

// fromWindows1252 keeps what is UTF-8 in a file that is mostly so, as when rows were pasted together.
func fromWindows1252(data []byte) []byte {
	lead := 0 // of UTF-8 characters over stray bytes
	for _, r := range string(data) {
		if r == utf8.RuneError {
			lead--
		} else if r >= utf8.RuneSelf {
			lead++
		}
	}
	text := make([]byte, 0, len(data))
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || lead < 0 {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text
}

// ReadCSV reads values separated by commas, semicolons or tabs. Its error is a Fault.
func ReadCSV(name string, data []byte) (Table, error) {
	table := Table{Name: name}
	text, err := Decode(data)
	if err != nil {
		return table, Failure(name, err)
	}
	separator, text := separatorOf(text)
	if strings.Count(text, string(separator))+strings.Count(text, "\n") > maxCells {
		return table, Whole(name, tooManyCells())
	}
	table.DecimalPoint = separator == ','
	records := csv.NewReader(strings.NewReader(text))
	records.Comma, records.FieldsPerRecord, records.ReuseRecord = separator, -1, true
	records.TrimLeadingSpace = separator != '\t'
	for from := 0; ; {
		record, err := records.Read()
		if errors.Is(err, io.EOF) {
			return table, nil
		}
		to := int(records.InputOffset())
		written := strings.TrimLeft(text[from:to], "\n")
		table.Rows = append(table.Rows, make([][]Cell, to-from-len(written))...) // empty lines are rows too
		from = to
		if errors.Is(err, csv.ErrBareQuote) {
			// A quote inside a field, as in 3" pipe, is harmless. One that opens a field and never closes is not.
			lenient := csv.NewReader(strings.NewReader(written))
			lenient.Comma, lenient.LazyQuotes = separator, true
			record, err = lenient.Read()
		}
		if err != nil {
			return table, Fault{Table: name, Row: len(table.Rows), Column: -1,
				Problem: say.That("a quotation mark is not closed, or has text after it; mend it, or save the file again from a spreadsheet")}
		}
		row := make([]Cell, len(record))
		for i, field := range record {
			row[i] = TextCell(field)
		}
		table.Rows = append(table.Rows, row)
	}
}

// separatorOf goes by Excel's "sep=" line, which it takes off, or else by the first line that has a separator.
func separatorOf(text string) (separator rune, rest string) {
	if first, rest, _ := strings.Cut(text, "\n"); len(first) == 5 && strings.EqualFold(first[:4], "sep=") && strings.Contains(",;\t|", first[4:]) {
		return rune(first[4]), rest
	}
	counts := map[rune]int{}
	separator = ','
	quoted := false
	for _, r := range text {
		switch {
		case r == '"':
			quoted = !quoted
		case quoted:
		case r == ',' || r == ';' || r == '\t':
			if counts[r]++; counts[r] > counts[separator] {
				separator = r
			}
		case r == '\n' && len(counts) > 0:
			return separator, text
		}
	}
	return separator, text
}
