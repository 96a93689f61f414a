package sheet

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

const (
	sheetPart = "xl/worksheets/sheet1.xml"
	relsPart  = "xl/_rels/workbook.xml.rels"
)

// excelizeParts is a workbook as excelize writes it, with a random mix of texts, numbers and blanks from row 1 to 20.
func excelizeParts(t *testing.T, seed uint64) parts {
	random, file := rand.New(rand.NewPCG(seed, 0)), excelize.NewFile()
	defer file.Close()
	for row := range 20 {
		values := []any{fmt.Sprint("O", row)}
		for range 5 {
			values = append(values, []any{nil, "R&D <1>", "Peça 车床", "007", random.IntN(1000), random.NormFloat64()}[random.IntN(6)])
		}
		if err := file.SetSheetRow("Sheet1", fmt.Sprint("A", row+1), &values); err != nil {
			t.Fatal(err)
		}
	}
	data, err := file.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	archive, _ := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	p := parts{}
	for _, part := range archive.File {
		content, _ := part.Open()
		text, _ := io.ReadAll(content)
		p[part.Name] = string(text)
	}
	return p
}

// A quirk changes a workbook in the way in which some program's workbooks differ from Excel's.
type quirk func(*testing.T, parts)

func replacing(part, old, replacement string) quirk {
	return func(t *testing.T, p parts) {
		if !strings.Contains(p[part], old) {
			t.Fatalf("no %s in %s", old, p[part])
		}
		p[part] = strings.Replace(p[part], old, replacement, 1)
	}
}

func addingRows(rows string) quirk { return replacing(sheetPart, "</sheetData>", rows+"</sheetData>") }

func withSheetTarget(target string) quirk {
	return replacing(relsPart, `Target="worksheets/sheet1.xml"`, `Target="`+target+`"`)
}

var quirks = map[string]quirk{
	"none":                      func(*testing.T, parts) {},
	"inline strings held twice": addingRows(`<row r="21"><c r="A21" t="inlineStr"><v>5</v><is><t>5</t></is></c><c r="B21" t="inlineStr"><is><r><t>a</t></r><r><t>b</t></r></is><v>ab</v></c></row>`),
	"a number and its text":     addingRows(`<row r="21"><c r="A21"><v>1.25</v><is><t>1.3</t></is></c></row>`),
	"formulas":                  addingRows(`<row r="21"><c r="A21"><f>1+1</f><v>2</v></c><c r="B21" t="str"><f>"M"</f><v>M</v></c></row>`),
	"no cell names":             addingRows(`<row><c><v>1</v></c><c/><c><v>3</v></c></row>`),
	"a row in two parts":        addingRows(`<row r="21"><c r="A21"><v>1</v></c></row><row r="21"><c r="B21"><v>2</v></c></row>`),
	"hidden rows":               addingRows(`<row r="25" hidden="1"><c r="C25"><v>1</v></c></row>`),
	"a sheet with no part":      replacing("xl/workbook.xml", "</sheets>", `<sheet name="Module1" sheetId="9" state="veryHidden" r:id=""/><sheet name="Module2" sheetId="10" state="veryHidden" r:id=""/></sheets>`),
	"backslashes":               withSheetTarget(`worksheets\sheet1.xml`),
	"up and down again":         withSheetTarget(`../xl/worksheets/sheet1.xml`),
	"from the root":             withSheetTarget(`/xl/../xl/worksheets/sheet1.xml`),
	"no styles":                 func(_ *testing.T, p parts) { delete(p, "xl/styles.xml") },
	"strings unrelated":         replacing(relsPart, "relationships/sharedStrings", "relationships/other"),
}

func excelizeRows(data []byte) ([][]string, error) {
	file, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return file.GetRows("Sheet1", excelize.Options{RawCellValue: true})
}

func TestAgreesWithExcelize(t *testing.T) {
	for seed, name := range slices.Sorted(maps.Keys(quirks)) {
		t.Run(name, func(t *testing.T) {
			p := excelizeParts(t, uint64(seed))
			quirks[name](t, p)
			want, err := excelizeRows(p.zipped())
			if err != nil || len(want) < 20 {
				t.Fatalf("excelize has %d rows: %v", len(want), err)
			}
			if got := p.readFirstTable(t).Rows; !slices.EqualFunc(got, want, func(ours []Cell, theirs []string) bool { return slices.EqualFunc(ours, theirs, cellEqualsRaw) }) {
				t.Errorf("got %v, want %q", got, want)
			}
		})
	}
}

func cellEqualsRaw(c Cell, raw string) bool {
	if n, err := strconv.ParseFloat(raw, 64); err == nil && c.Kind == Number {
		return c.Number == n
	}
	return c.Text == raw
}

// Excelize has no answer to compare with here: it fails, or gives what is stored.
func TestQuirksThatExcelizeCannotRead(t *testing.T) {
	for rows, want := range map[string]string{
		`<row r="21"><c r="A21" s=""><v>7</v></c></row>`:                                       "7",
		`<row r="21"><c r="A21" t="d"><v>01:29:59.99999999999999700</v></c></row>`:             "01:30",
		`<row r="22"><c r="A22"><v>8</v></c></row><row r="21"><c r="A21"><v>7</v></c></row>`:   "7",
		`<row r="20"><c r="A21" t="inlineStr"><v>7</v><is/></c></row>`:                         "7",
		`<row r="21"><c r="A21" t="inlineStr"><is><t>7</t><rPh><t>no</t></rPh></is></c></row>`: "7",
	} {
		p := excelizeParts(t, 1)
		addingRows(rows)(t, p)
		if got := p.readFirstTable(t).At(20, 0).Text; got != want {
			t.Errorf("%s: got %s, want %s", rows, got, want)
		}
	}
}

// This is the first reason for a reader of our own. If it fails, excelize has mended that.
func TestExcelizeReturnsHalfASheet(t *testing.T) {
	for name, damage := range map[string]quirk{
		"cut short": func(_ *testing.T, p parts) { p[sheetPart], _, _ = strings.Cut(p[sheetPart], `<row r="11"`) },
		"a bare &":  replacing(sheetPart, `<row r="11"`, `& <row r="11"`),
	} {
		p := excelizeParts(t, 1)
		damage(t, p)
		if rows, err := excelizeRows(p.zipped()); err != nil || len(rows) != 10 {
			t.Errorf("%s: excelize gives %d of 20 rows, and the error %v", name, len(rows), err)
		}
		_, err := ReadXLSX(p.zipped(), allSheets)
		wantError(t, name, err, "damaged")
	}
}
