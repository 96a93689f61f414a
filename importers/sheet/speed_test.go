package sheet_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// routing has ten steps to a product, on fifty machines.
func routing(i int) (product, step, machine, hours int) { return i / 10, i%10 + 1, i % 50, i % 97 }

const namespace = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`

var headings = []string{"Product", "Step", "Machine", "Time", "Setup"}

func routingsCSV(rows int) []byte {
	file := []byte(strings.Join(headings, ";") + "\r\n")
	for i := range rows {
		product, step, machine, hours := routing(i)
		file = fmt.Appendf(file, "P%d;%d;M%d;%d,25;0,5\r\n", product, step, machine, hours)
	}
	return file
}

// routingsXLSX is laid out as Excel does it, with the names in shared strings.
func routingsXLSX(rows int) []byte {
	texts, cells := []byte(`<sst `+namespace+`>`), []byte(`<worksheet `+namespace+`><sheetData><row r="1">`)
	for i := range 50 {
		texts = fmt.Appendf(texts, "<si><t>M%d</t></si>", i)
	}
	for i := range rows / 10 {
		texts = fmt.Appendf(texts, "<si><t>P%d</t></si>", i)
	}
	for _, heading := range headings {
		cells = fmt.Appendf(cells, `<c t="inlineStr"><is><t>%s</t></is></c>`, heading)
	}
	for i := range rows {
		product, step, machine, hours := routing(i)
		cells = fmt.Appendf(cells, `</row><row r="%d" spans="1:5" x14ac:dyDescent="0.25"><c r="A%[1]d" t="s"><v>%d</v></c><c r="B%[1]d"><v>%[3]d</v></c>`+
			`<c r="C%[1]d" t="s"><v>%[4]d</v></c><c r="D%[1]d"><v>%[5]d.25</v></c><c r="E%[1]d"><v>0.5</v></c>`, i+2, 50+product, step, machine, hours)
	}
	const kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	relations := func(list string) []byte {
		return []byte(`<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + list + `</Relationships>`)
	}
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string][]byte{
		"_rels/.rels":                relations(`<Relationship Type="` + kinds + `/officeDocument" Target="xl/workbook.xml"/>`),
		"xl/workbook.xml":            []byte(`<workbook ` + namespace + ` xmlns:r="` + kinds + `"><sheets><sheet name="Routings" sheetId="1" r:id="1"/></sheets></workbook>`),
		"xl/_rels/workbook.xml.rels": relations(`<Relationship Id="1" Target="worksheets/sheet1.xml"/><Relationship Type="` + kinds + `/sharedStrings" Target="sharedStrings.xml"/>`),
		"xl/sharedStrings.xml":       append(texts, "</sst>"...),
		"xl/worksheets/sheet1.xml":   append(cells, "</row></sheetData></worksheet>"...),
	} {
		part, _ := archive.Create(name)
		_, _ = part.Write(content)
	}
	archive.Close()
	return file.Bytes()
}

// benchmarkLoad times the whole of the reading, from a file's bytes to a problem.
func benchmarkLoad(b *testing.B, write func(rows int) []byte, read func([]byte) ([]sheet.Table, error)) {
	orders, _ := sheet.ReadCSV("Orders", []byte("Order,Product\nO1,P1"))
	for _, rows := range []int{100_000, 1_000_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			data := write(rows)
			b.ReportAllocs()
			for b.Loop() {
				tables, err := read(data)
				if p, _, faults := workbook.Read(append(tables, orders), nil); err != nil || faults != nil || len(p.Products) != rows/10 {
					b.Fatal(err, faults)
				}
			}
		})
	}
}

func BenchmarkRoutingsXLSX(b *testing.B) {
	benchmarkLoad(b, routingsXLSX, func(data []byte) ([]sheet.Table, error) { return sheet.ReadXLSX(data, schema.IsTable) })
}

func BenchmarkRoutingsCSV(b *testing.B) {
	benchmarkLoad(b, routingsCSV, func(data []byte) ([]sheet.Table, error) {
		table, err := sheet.ReadCSV("Routings", data)
		return []sheet.Table{table}, err
	})
}

// BenchmarkOursAndExcelize loads one file of 100,000 rows to cells. Excelize's rows alone are only text:
// the variant "typed" also fetches the styles, to learn as much as our reader does.
// MB-held is the heap that the result and its reader keep.
func BenchmarkOursAndExcelize(b *testing.B) {
	const rows = 100_000
	data := routingsXLSX(rows)
	measure := func(name string, load func() (count int, held any, err error)) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			var last any
			for b.Loop() {
				count, held, err := load()
				last = held
				if err != nil || count != rows+1 {
					b.Fatal(count, err)
				}
			}
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc>>20), "MB-held")
			runtime.KeepAlive(last)
		})
	}
	measure("ours", func() (int, any, error) {
		tables, err := sheet.ReadXLSX(data, schema.IsTable)
		if err != nil {
			return 0, nil, err
		}
		return len(tables[0].Rows), tables, nil
	})
	for _, variant := range []string{"text", "typed"} {
		measure("excelize-"+variant, func() (int, any, error) {
			file, err := excelize.OpenReader(bytes.NewReader(data))
			if err != nil {
				return 0, nil, err
			}
			defer file.Close()
			texts, err := file.GetRows("Routings", excelize.Options{RawCellValue: true})
			if err == nil && variant == "typed" {
				err = fetchCellStyles(file, texts)
			}
			return len(texts), []any{file, texts}, err
		})
	}
}

// fetchCellStyles fetches the style, which is the least that tells a date or a duration from a number.
func fetchCellStyles(file *excelize.File, texts [][]string) error {
	for row := range texts {
		for column := range texts[row] {
			name, unnamed := excelize.CoordinatesToCellName(column+1, row+1)
			if _, err := file.GetCellStyle("Routings", name); err != nil || unnamed != nil {
				return errors.Join(err, unnamed)
			}
		}
	}
	return nil
}
