package sheet

import (
	"bytes"
	"encoding/csv"
	"encoding/xml"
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

// FuzzXLSX changes the parts of a workbook, which their checksums would shield, and then the archive round them.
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

// trace lists what a visitor is told.
type trace []string

func (tr *trace) open(name []byte, attrs attributes) error {
	*tr = append(*tr, string(name), attrs.get("r"))
	return nil
}

func (tr *trace) done(_, text []byte) error {
	*tr = append(*tr, string(text))
	return nil
}

// standardTrace reports false for a document that is malformed, or has what no workbook does.
func standardTrace(document string) (tr trace, ok bool) {
	text, depth := "", 0
	for d := xml.NewDecoder(strings.NewReader(document)); depth < maxDepth; {
		token, err := d.Token()
		if err != nil {
			return nil, false
		}
		switch token := token.(type) {
		case xml.Directive:
			return nil, false
		case xml.CharData:
			text += string(token)
		case xml.StartElement:
			r := ""
			for _, a := range slices.Backward(token.Attr) {
				if a.Name.Local == "r" {
					r = a.Value
				} else if strings.Contains(a.Name.Local, ":") {
					return nil, false
				}
			}
			if tr, text, depth = append(tr, token.Name.Local, r), "", depth+1; strings.Contains(token.Name.Local, ":") {
				return nil, false
			}
		case xml.EndElement:
			if tr, text, depth = append(tr, text), "", depth-1; depth == 0 {
				return tr, true
			}
		}
	}
	return nil, false
}

// FuzzXML holds the walk to agreeing with encoding/xml on every document which that accepts.
func FuzzXML(f *testing.F) {
	f.Add("<?xml version=\"1.0\"?>\n<x:a b='>' x:r = \"1&amp;\"><!-- <b> --><t >a&#x41;&lt;\r\n<![CDATA[<&>\r\n]]></t ><c r='2'/></x:a>")
	f.Add(`<a><t r="` + strings.Repeat("long ", 8000) + `">text</t></a>`)
	f.Fuzz(func(t *testing.T, document string) {
		var got trace
		err := walkXML(strings.NewReader(document), &got)
		if want, ok := standardTrace(document); ok && len(document) < maxToken && (err != nil || !slices.Equal(got, want)) {
			t.Fatalf("got %q, %v; want %q", got, err, want)
		}
	})
}

// FuzzCSV reads any bytes, and holds the splitting to agreeing with encoding/csv on text which that accepts.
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
		r := csvReader{rest: data, separator: ';'}
		_ = r.forEachRecord(func(fields []field) {
			if len(fields) == 1 && len(fields[0].text) == 0 && !fields[0].quoted || standard == nil {
				return
			}
			want, err := standard.Read()
			if err != nil && !errors.Is(err, io.EOF) {
				standard = nil
			} else if !slices.EqualFunc(fields, want, func(f field, w string) bool { return strings.ReplaceAll(string(f.text), `""`, `"`) == w }) {
				t.Fatalf("row %d: got %v, want %q", r.row, fields, want)
			}
		})
	})
}

// fuzzRead holds Read to giving sound cells or an error, in any encoding.
func fuzzRead(f *testing.F, seeds ...string) {
	for i, seed := range seeds {
		f.Add([]byte(seed), uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, choice uint8) {
		encoding := ""
		if int(choice) < len(encodings) && choice%2 == 1 {
			encoding = encodings[choice].Name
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
		for _, mark := range []Mark{Point, Comma} {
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
