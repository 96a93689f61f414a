package sheet

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func checkTable(t *testing.T, table Table) {
	t.Helper()
	for _, row := range table.Rows {
		for _, c := range row {
			if !utf8.ValidString(c.Text) || (c.Kind == Blank) != (c.Text == "") || math.IsNaN(c.Number) || math.IsInf(c.Number, 0) {
				t.Fatalf("malformed cell %+v", c)
			}
		}
	}
}

// FuzzXLSX mutates the parts of a workbook before they are zipped, because their checksums would reject any later change.
// It also mutates a whole archive.
func FuzzXLSX(f *testing.F) {
	const cells = `<w><dimension ref="A1:C9"/><row r="1"><c r="B1" s="1"><f>x</f><v>1.5</v></c><c t="s"><v>0</v></c></row>
		<row><c t="d"><v>2026-03-02T08:00:00Z</v></c><c s="1"><v>42</v></c><c t="b"><v>1</v></c></row><mergeCell ref="B1:C9"/></w>`
	seed := workbookWithSheet(cells)
	for _, code := range []string{`"OP"00\-0;@`, `[$-416]dd/mm/yy h:mm`, `0.0 "min"`, `[h]:mm`, `0%`} {
		f.Add(cells, seed["xl/strings.xml"], seed["xl/workbook.xml"], code, seed.zipped())
	}
	f.Fuzz(func(t *testing.T, cells, texts, main, code string, archive []byte) {
		for _, data := range [][]byte{workbookWithSheet(cells).with("xl/strings.xml", texts).with("xl/workbook.xml", main).withNumberFormat(code).zipped(), archive} {
			tables, _ := ReadXLSX(data, allSheets)
			for _, table := range tables {
				checkTable(t, table)
			}
		}
	})
}

// FuzzCSV reads any bytes, and checks that the fields agree with encoding/csv on text that encoding/csv accepts.
func FuzzCSV(f *testing.F) {
	for _, text := range []string{"a;b\n\"1\n\"\"\";2\n", "sep=;\r\n=\"007\";3\" pipe", "\xff\xfea\x00\t\x00b\x00", "Title, x\n\xe7\t\"a\" b\t1,5"} {
		f.Add([]byte(text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		table, _ := ReadCSV("T", data)
		checkTable(t, table)
		if bytes.ContainsAny(data, "\r \t") {
			return // encoding/csv takes neither a lone \r as the end of a line, nor spaces as padding
		}
		standard := csv.NewReader(bytes.NewReader(data))
		standard.Comma, standard.FieldsPerRecord = ';', -1
		r := csvReader{unread: data, separator: ';'}
		_ = r.forEachRecord(func(fields []csvField) {
			if len(fields) == 1 && len(fields[0].text) == 0 && !fields[0].quoted || standard == nil {
				return
			}
			want, err := standard.Read()
			if err != nil && !errors.Is(err, io.EOF) {
				standard = nil
			} else if !slices.EqualFunc(fields, want, func(f csvField, w string) bool { return strings.ReplaceAll(string(f.text), `""`, `"`) == w }) {
				t.Fatalf("row %d: got %v, want %q", r.row, fields, want)
			}
		})
	})
}

// fuzzRead checks that Read gives well-formed cells or an error, in any encoding.
func fuzzRead(f *testing.F, seeds ...string) {
	for i, seed := range seeds {
		f.Add([]byte(seed), uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		encoding := ""
		if int(choice) < len(Encodings()) && choice%2 == 1 {
			encoding = Encodings()[choice].Name
		}
		tables, err := Read("T", data, encoding, allSheets)
		if err == nil && len(tables) == 0 {
			t.Fatal("no table and no error")
		}
		for _, table := range tables {
			checkTable(t, table)
		}
	})
}

func FuzzList(f *testing.F) {
	var seeds []string
	for _, c := range printedLists {
		seeds = append(seeds, c.text)
	}
	fuzzRead(f, seeds...)
}

func FuzzHTML(f *testing.F) {
	var seeds []string
	for page := range webPages {
		seeds = append(seeds, page)
	}
	fuzzRead(f, seeds...)
}

func FuzzXML2003(f *testing.F) { fuzzRead(f, workbook2003(rows2003), workbook2003("")) }

func FuzzEncodings(f *testing.F) {
	var seeds []string
	for _, c := range foreignNames {
		seeds = append(seeds, string(encodedCSV(f, c[0], c[1])))
	}
	fuzzRead(f, seeds...)
}

func FuzzNotation(f *testing.F) {
	for _, text := range []string{"1.234,5", "12,5 %", "2 Mar 2026 8:30 pm", "36:00:15"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, mark := range []DecimalMark{Point, Comma} {
			if n, ok := ParseNumber(text, mark); ok && (math.IsNaN(n) || math.IsInf(n, 0)) {
				t.Fatal("not finite")
			}
		}
		for _, order := range []DateOrder{DayMonth, MonthDay} {
			if m, ok := ParseDate(text, order); ok && m.Date.Year() < 1900 {
				t.Fatal("before 1900")
			}
		}
		if length, ok := ParseClock(text); ok && length < 0 {
			t.Fatal("negative")
		}
	})
}
