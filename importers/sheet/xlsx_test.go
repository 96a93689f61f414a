package sheet

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

var (
	monday        = time.Date(2026, 3, 2, 0, 0, 0, 0, time.UTC)
	mondayAtEight = monday.Add(8 * time.Hour)
)

func numberShownAs(text string, n float64) Cell { return Cell{Kind: Number, Text: text, Number: n} }

func TestXLSXCells(t *testing.T) {
	for cell, want := range map[string]Cell{
		`<c t="s"><v>0</v></c>`:                    TextCell("Big saw"),
		`<c t="s"><v>1</v></c>`:                    {},
		`<c t="inlineStr"><is><t>007</t></is></c>`: TextCell("007"),
		`<c t="inlineStr"><is><r><t>R&amp;</t></r><r><t>D</t></r><rPh><t>no</t></rPh></is></c>`: TextCell("R&D"),
		`<c t="str"><v>a_x000D_&#10;b_x005F_x000D__xD83D__xDE00_</v></c>`:                       TextCell("a\nb_x000D_😀"),

		`<x:c x:s='1'><x:v>42</x:v></x:c>`:    numberShownAs("00042", 42),
		`<c><v>0.30000000000000004</v></c>`:   numberShownAs("0.3", 0.30000000000000004),
		`<c s="2"><v>46083.333333333</v></c>`: DateCell(mondayAtEight),
		`<c s="2"><v>-1</v></c>`:              {Kind: Failed, Text: "########"},
		`<c s="3"><v>1.5</v></c>`:             {Kind: Duration, Text: "36:00", Number: 1.5},
		`<c t="b"><v>1</v></c>`:               TextCell("TRUE"),
		`<c t="b"><v>false</v></c>`:           TextCell("FALSE"),
		`<c><v>NaN</v></c>`:                   {Kind: Failed, Text: "NaN"},

		`<c t="d" s="2"><v>2026-03-02T00:00:00.000Z</v></c>`:        DayCell(monday),
		`<c t="d"><v>2026-03-02T07:59:59.9999</v></c>`:              DateCell(mondayAtEight),
		`<c t="d"><v>01:29:59.99999999999999700</v></c>`:            DurationCell(0.0625),
		`<c t="d"><v>2026-03-02T07:59:59.99999999999999700</v></c>`: DateCell(mondayAtEight),
		`<c t="d"><v>P1DT12H</v></c>`:                               DurationCell(1.5),
		`<c t="d"><v>06:00:00.000</v></c>`:                          DurationCell(0.25),
		`<c t="d"><v>1899-12-31T06:00:00</v></c>`:                   DurationCell(0.25),
		`<c t="d" s="3"><v>PT36H0M0S</v></c>`:                       DurationCell(1.5),
		`<c t="d"><v>2026-03-02T08:00:00+01:00</v></c>`:             TextCell("2026-03-02T08:00:00+01:00"),

		`<c><f>1+1</f><v>2</v></c>`:           NumberCell(2),
		`<c><f>1-1</f><v>0</v></c>`:           NumberCell(0),
		`<c><f>1+1</f><v/></c>`:               {Kind: Uncalculated, Text: "=1+1"},
		`<c t="str"><f>1+1</f></c>`:           {Kind: Uncalculated, Text: "=1+1"},
		`<c><f t="shared" si="0"/></c>`:       {Kind: Uncalculated, Text: "="},
		`<c t="str"><f>""</f><v></v></c>`:     {},
		`<c t="e"><f>NA()</f><v>#N/A</v></c>`: {Kind: Failed, Text: "#N/A"},
	} {
		if got := workbookWithCells(cell).readFirstTable(t).At(1, 0); got != want {
			t.Errorf("%s: got %+v, want %+v", cell, got, want)
		}
	}
}

func TestNumberFormats(t *testing.T) {
	for code, want := range map[string]Cell{
		`"OP"000`: numberShownAs("OP042", 42), `000\-00;@`: numberShownAs("12345-67", 1234567), `[$-416]00000`: numberShownAs("00042", 42),
		`0.00`: numberShownAs("1.10", 1.1), `#,##0.00_);[Red]\(#,##0.00\)`: NumberCell(1234.5), `"R$"\ #,##0.00`: NumberCell(3),
		`0.0%`: numberShownAs("7%", 0.07), `0.00E+00`: NumberCell(1200), `0 "pcs"`: NumberCell(12), `@`: NumberCell(5),
		`Standard`: NumberCell(2), `Geral`: NumberCell(2), `[Magenta]General`: NumberCell(2),
		`[h]:mm`: DurationCell(1.5), `[mm]`: DurationCell(0.5), `mm:ss.0`: DurationCell(0.001), `d"d" hh:mm`: DurationCell(2.5),
		`[$-409]h:mm\ AM/PM;@`: DurationCell(0.75), `[$-x-systime]h:mm:ss`: DurationCell(0.75),
	} {
		cell := `<c s="1"><v>` + strconv.FormatFloat(want.Number, 'g', -1, 64) + `</v></c>`
		if got := workbookWithCells(cell).withNumberFormat(code).readFirstTable(t).At(1, 0); got != want {
			t.Errorf("%s: got %+v, want %+v", code, got, want)
		}
	}
	for code, want := range map[string]Cell{
		`[$-416]d\ "de"\ mmmm\ "de"\ yyyy;@`: DayCell(monday), `[$-F800]dddd\,\ mmmm\ dd`: DayCell(monday), `mmm`: DayCell(monday),
		`dd/mm/aaaa`: DayCell(monday), `TT.MM.JJJJ hh:mm`: DateCell(monday), `d/m h:mm`: DateCell(monday), `yyyy"年"m"月"d"日"`: DayCell(monday),
		`[Red]0.0 "Hours"`: TextCell("46083 h"), `General\ \m\i\n`: TextCell("46083 min"),
	} {
		if got := workbookWithCells(`<c s="1"><v>46083</v></c>`).withNumberFormat(code).readFirstTable(t).At(1, 0); got != want {
			t.Errorf("%s: got %+v, want %+v", code, got, want)
		}
	}
	for code, want := range map[string]string{
		`0 "min/pc"`: "90 min", `0.0\ "Std./Stk"`: "90 h", `0" s per piece"`: "90 s", `0 [$min-407]`: "90 min", `0 "d"`: "90 days", `0 "(min)"`: "90 min",
		`0 "min/100 pcs"`: "90 min/100 pcs", `0 "h/lot"`: "90 h/lot", `0 "pcs/h"`: "90 pcs/h", `0 "weeks"`: "90 weeks", `0 "min"/"100"`: "90 min/100",
		`0 "pcs/box"`: "90", `0 "m"`: "90", `0 [$€-407]`: "90",
	} {
		if got := workbookWithCells(`<c s="1"><v>90</v></c>`).withNumberFormat(code).readFirstTable(t).At(1, 0); got.Text != want || (got.Kind == Number) != (want == "90") {
			t.Errorf("%s: got %+v, want %s", code, got, want)
		}
	}
	if got := cellWithUnit(1.125, "h").Text; got != "1.1250 h" {
		t.Errorf("%s may be read as thousands", got)
	}
}

func TestDatesFrom1904(t *testing.T) {
	table := workbookWithCells(`<c r="C2" s="2"><v>44621.333333333</v></c><c s="3"><v>0.5</v></c>`).
		withWorkbookElements(`<workbookPr date1904="true"/><x15:workbookPr chartTrackingRefBase="1"/>`).readFirstTable(t)
	if got := formatTable(table); got != "/||2026-03-02 08:00|12:00" {
		t.Error(got)
	}
}

func TestPlaceholderZerosAreNotResults(t *testing.T) {
	const zero, recalculate = `<c><f>B1</f><v>0</v></c><c><v>0</v></c>`, `<calcPr fullCalcOnLoad="1"/>`
	for _, c := range []struct {
		cells, declared, want string
		notes                 int
	}{
		{zero, recalculate, "/=B1|0", 0},
		{zero + `<c t="str"><f>"M"</f><v>M</v></c>`, recalculate, "/=B1|0|M", 0},
		{`<c><f>B1</f><v>0.0</v></c>`, recalculate, "/=B1", 0},
		{zero + `<c><f>B3</f><v>2</v></c>`, recalculate, "/0|0|2", 1},
		{zero, "", "/0|0", 1},
		{zero, `<calcPr calcId="191029"/>`, "/0|0", 0},
	} {
		if table := workbookWithCells(c.cells).withWorkbookElements(c.declared).readFirstTable(t); formatTable(table) != c.want || len(table.ReadingWarnings()) != c.notes {
			t.Errorf("%+v: got %s, with the notes %v", c, formatTable(table), table.ReadingWarnings())
		}
	}
}

func TestTwoValuesForOneCellAreRefused(t *testing.T) {
	_, err := ReadXLSX(workbookWithSheet(`<w><row r="2"><c><v>1</v></c></row><row r="2"><c><v>2</v></c></row></w>`).zipped(), allSheets)
	wantError(t, "a row twice", err, "S!A2: the file holds two values")
}

func TestUnusualXML(t *testing.T) {
	const strict = `<?xml version="1.0"?><x:worksheet xmlns:x="http://purl.oclc.org/ooxml/spreadsheetml/main"><x:sheetData>
		<x:row><x:c/><x:c> <x:v>1</x:v> </x:c></x:row><!-- a > b --><x:row/><x:row><x:c r="A5"><x:v>2</x:v></x:c></x:row></x:sheetData></x:worksheet>`
	for _, sheetXML := range []string{strict, "\ufeff" + strict, utf16Of("\ufeff"+strict, false)} {
		if got := formatTable(workbookWithSheet(sheetXML).readFirstTable(t)); got != "|1////2" {
			t.Error(got)
		}
	}
}

// writeAndReadBack has excelize write rows in the notation of formatTable, applies a change, and reads the workbook.
func writeAndReadBack(t *testing.T, rows string, change func(*excelize.File) error) []Table {
	t.Helper()
	file := excelize.NewFile()
	defer file.Close()
	for i, row := range strings.Split(rows, "/") {
		values := strings.Split(row, "|")
		if err := file.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &values); err != nil {
			t.Fatal(err)
		}
	}
	if err := change(file); err != nil {
		t.Fatal(err)
	}
	data, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	tables, err := ReadXLSX(data.Bytes(), allSheets)
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

func TestMergedCells(t *testing.T) {
	for name, c := range map[string]struct{ rows, merge, want string }{
		"down":             {"Order|Step/O1|1/|2//|3/O2|1", "A2:A5", "Order|Step/O1|1/O1|2//O1|3/O2|1"},
		"title":            {"2026 plan//Order|Step/O1|1", "A1:B2", "2026 plan//Order|Step/O1|1"},
		"wide heading":     {"Order|Product||Step/O1|A||1", "B1:C1", "Order|Product||Step/O1|A||1"},
		"across a grid":    {"|M1|M2|M3/A|5||7", "B2:C2", "|M1|M2|M3/A|5|5|7"},
		"under no heading": {"Order|Qty||Due/O1|5||9", "B2:C2", "Order|Qty||Due/O1|5||9"},
		"total":            {"Order|Product|Qty/O1|A|5/Total||5", "A3:B3", "Order|Product|Qty/O1|A|5/Total||5"},
		"banner":           {"Order|Qty/2026/O1|5", "A2:B2", "Order|Qty/2026/O1|5"},
	} {
		first, last, _ := strings.Cut(c.merge, ":")
		tables := writeAndReadBack(t, c.rows, func(f *excelize.File) error { return f.MergeCell("Sheet1", first, last) })
		if got := formatTable(&tables[0]); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
	const covered = `<w><row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c></row><mergeCell ref="A1:B1"/></w>`
	if got := formatTable(workbookWithSheet(covered).readFirstTable(t)); got != "1||3" {
		t.Errorf("a value under a merge is read: %s", got)
	}
}

func TestHiddenSheetsAreFlaggedAndHiddenRowsRead(t *testing.T) {
	tables := writeAndReadBack(t, "a|b/c|d", func(f *excelize.File) error {
		_, _ = f.NewSheet("Old")
		_, _ = f.NewSheet("Macro")
		return errors.Join(f.SetSheetVisible("Old", false), f.SetSheetVisible("Macro", false, true),
			f.SetRowVisible("Sheet1", 2, false), f.SetColVisible("Sheet1", "A", false), f.AutoFilter("Sheet1", "A1:B2", nil))
	})
	if formatTable(&tables[0]) != "a|b/c|d" || tables[0].Hidden || !tables[1].Hidden || !tables[2].Hidden || tables[0].Reading.HiddenRows != (Occurrences{Count: 1, Row: 1, Column: -1}) {
		t.Errorf("%+v", tables)
	}
}

func TestSavedByLibreOffice(t *testing.T) {
	data, _ := os.ReadFile("testdata/libreoffice.xlsx")
	tables, err := ReadXLSX(data, allSheets)
	if err != nil {
		t.Fatal(err)
	}
	const want = "Março/00042|2026-03-02|36:30|85%/00042|1.5|#N/A|A1"
	if got := formatTable(&tables[0]); got != want || tables[0].At(2, 2).Kind != Failed || !tables[1].Hidden {
		t.Errorf("got %s, want %s, in %+v", got, want, tables)
	}
}
