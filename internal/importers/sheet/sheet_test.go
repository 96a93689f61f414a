package sheet

import (
	"archive/zip"
	"bytes"
	"math"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"
)

func all(string) bool { return true }

// book wraps the XML of one sheet. Its styles are General, 00000, date, h:mm, "OP"000 and 0.0 "hours".
func book(properties, sheetXML string) []byte {
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string]string{
		"_rels/.rels":     `<R><Relationship Type="x/officeDocument" Target="xl/workbook.xml"/></R>`,
		"xl/workbook.xml": `<workbook><workbookPr ` + properties + `/><sheets><sheet name="S" id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<R><Relationship Id="1" Target="/xl/s.xml"/><Relationship Type="x/styles" Target="styles.xml"/>
			<Relationship Type="x/sharedStrings" Target="strings.xml"/></R>`,
		"xl/strings.xml": `<sst><si><r><t>Big </t></r><r><t>saw_x000D_</t></r><rPh><t>no</t></rPh></si></sst>`,
		"xl/styles.xml": `<s><numFmts><numFmt numFmtId="164" formatCode="00000"/><numFmt numFmtId="165" formatCode='"OP"000'/>
			<numFmt numFmtId="166" formatCode='[Red]0.0 "hours"'/></numFmts><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/>
			<xf numFmtId="20"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></s>`,
		"xl/s.xml": sheetXML,
	} {
		part, _ := archive.Create(name)
		_, _ = part.Write([]byte(content))
	}
	archive.Close()
	return file.Bytes()
}

func sheetOf(cells string) string {
	return `<w><sheetData><row r="2">` + cells + `</row></sheetData></w>`
}

func TestXLSXCells(t *testing.T) {
	eight := time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC)
	for cell, want := range map[string]Cell{
		`<c t="s"><v>0</v></c>`:                    TextCell("Big saw"),
		`<c t="inlineStr"><is><t>007</t></is></c>`: TextCell("007"),
		`<c s="1"><v>42</v></c>`:                   {Kind: Number, Text: "00042", Number: 42},
		`<c s="4"><v>42</v></c>`:                   {Kind: Number, Text: "OP042", Number: 42},
		`<c s="5"><v>1.25</v></c>`:                 {Kind: Number, Text: "1.25", Number: 1.25},
		`<c s="2"><v>46083.333333333</v></c>`:      DateCell(eight),
		`<c s="3"><v>1.5</v></c>`:                  {Kind: Duration, Text: "36:00", Number: 1.5},
		`<c><f>1+1</f><v>2</v></c>`:                NumberCell(2),
		`<c><f>1+1</f><v/></c>`:                    {Kind: Uncalculated, Text: "=1+1"},
		`<c t="str"><f>1+1</f></c>`:                {Kind: Uncalculated, Text: "=1+1"},
		`<c t="str"><f>""</f><v></v></c>`:          {},
		`<c t="e"><f>NA()</f><v>#N/A</v></c>`:      {Kind: Failed, Text: "#N/A"},
	} {
		if tables, err := ReadXLSX(book("", sheetOf(cell)), all); err != nil || tables[0].At(1, 0) != want {
			t.Errorf("%s: got %+v, %v; want %+v", cell, tables, err, want)
		}
	}
	tables, err := ReadXLSX(book(`date1904="1"`, sheetOf(`<c r="C2" s="2"><v>44621.333333333</v></c>`)), all)
	if err != nil || tables[0].At(1, 2).Date != eight {
		t.Errorf("1904: got %+v, %v", tables, err)
	}
	merged := `<w><row><c><v>7</v></c></row><row><c r="B2"><v>1</v></c></row><mergeCell ref="A1:A2"/></w>`
	if tables, err = ReadXLSX(book("", merged), all); err != nil || tables[0].At(1, 0).Number != 7 {
		t.Errorf("merged: got %+v, %v", tables, err)
	}
}

func TestDamagedXLSXIsRefused(t *testing.T) {
	whole := sheetOf(`<c><v>1</v></c>`)
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	_, _ = archive.CreateRaw(&zip.FileHeader{Name: "part", UncompressedSize64: 2 * maxUnzipped})
	archive.Close()
	for i, c := range []struct {
		data []byte
		says string
	}{
		{book("", whole)[:300], "damaged"}, {book("", whole[:len(whole)-16]), "damaged"},
		{book("", sheetOf(`<c><v>1</c>`)), "damaged"}, {book("", sheetOf(`<c t="s"><v>9</v></c>`)), "damaged"},
		{[]byte("\xd0\xcf\x11\xe0..."), "password"}, {huge.Bytes(), "unzipped"},
	} {
		if _, err := ReadXLSX(c.data, all); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("case %d: got %v, want %q", i, err, c.says)
		}
	}
}

func TestCSVForms(t *testing.T) {
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("a\tb\r\nç,1\t3\" pipe\r\n")
	for _, text := range []string{utf16, "a;\xff\nç,1;3\"\u00a0pipe", "a;b\r\xe7,1;3\" pipe", "\ufeffa,b\n\"ç,1\", \"3\"\" pipe\"", "sep=;\na;b\nç,1;3\" pipe"} {
		table, err := ReadCSV("T", []byte(text))
		if err != nil || len(table.Rows) != 2 || table.At(0, 0).Text != "a" || table.At(1, 0).Text != "ç,1" || table.At(1, 1).Text != `3" pipe` {
			t.Errorf("%q: got %+v, %v", text, table, err)
		}
	}
}

func TestParseNumber(t *testing.T) {
	for text, want := range map[string]float64{
		"1,234.5": 1234.5, "1 234.5": 1234.5, "-2e3": -2000, ".5": 0.5, "0,500": 0, "1,23": 0, "NaN": 0, "0x10": 0, "1e999": 0, "1_0": 0,
	} {
		if got, ok := ParseNumber(text, Point); got != want || ok != (want != 0) {
			t.Errorf("%s: got %v, %v; want %v", text, got, ok, want)
		}
	}
}

func TestParseDate(t *testing.T) {
	for _, text := range []string{"2026-03-02T17:30:00", "2.3.2026 17:30", "02/03/26 5:30 PM", "Mar 2, 2026 17h30", "2-mar-2026 17:30"} {
		if got, ok := ParseDate(text, DayMonth); !ok || got.Date.Format(time.DateTime) != "2026-03-02 17:30:00" {
			t.Errorf("%s: got %v, %v", text, got, ok)
		}
	}
	for _, text := range []string{"31/02/2026", "2026-13-01", "2026-03-02 25:00", "2026-03-02T17:30:00+01:00", "1/2/3", "2 xyz 2026"} {
		if got, ok := ParseDate(text, DayMonth); ok {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func FuzzSheetXML(f *testing.F) {
	f.Add(`<w><row r="1"><c r="B1" s="4"><f>x</f><v>1.5</v></c><c t="s"><v>0</v></c></row><mergeCell ref="B1:B9"/></w>`)
	f.Fuzz(func(t *testing.T, sheetXML string) {
		if tables, err := ReadXLSX(book("", sheetXML), all); err == nil && len(tables[0].Rows) > MaxRows {
			t.Fatal("more rows than a sheet has")
		}
	})
}

func FuzzText(f *testing.F) {
	f.Add("1.234,5")
	f.Add("2 Mar 2026 8:30 pm")
	f.Add("a;b\n\"1\n\";2\"")
	f.Fuzz(func(t *testing.T, text string) {
		_, _ = ReadCSV("T", []byte(text))
		if n, ok := ParseNumber(text, Comma); ok && (math.IsNaN(n) || math.IsInf(n, 0)) {
			t.Fatal("not finite")
		}
		if m, ok := ParseDate(text, MonthDay); ok && m.Date.Year() < 1900 {
			t.Fatal("before 1900")
		}
	})
}
