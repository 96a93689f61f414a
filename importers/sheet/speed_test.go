package sheet_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// routing has ten steps to a product, on fifty machines.
func routing(i int) (product, step, machine, hours int) { return i / 10, i%10 + 1, i % 50, i % 97 }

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
	texts, cells := []byte("<sst>"), []byte(`<worksheet><sheetData><row r="1">`)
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
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for name, content := range map[string][]byte{
		"_rels/.rels":         []byte(`<R><Relationship Type="x/officeDocument" Target="book.xml"/></R>`),
		"book.xml":            []byte(`<workbook><sheet name="Routings" id="1"/></workbook>`),
		"_rels/book.xml.rels": []byte(`<R><Relationship Id="1" Target="cells.xml"/><Relationship Type="x/sharedStrings" Target="texts.xml"/></R>`),
		"texts.xml":           append(texts, "</sst>"...),
		"cells.xml":           append(cells, "</row></sheetData></worksheet>"...),
	} {
		part, _ := archive.Create(name)
		_, _ = part.Write(content)
	}
	archive.Close()
	return file.Bytes()
}

// benchmarkLoad times the whole way from a file's bytes to a problem.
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
	benchmarkLoad(b, routingsXLSX, func(data []byte) ([]sheet.Table, error) { return sheet.ReadXLSX(data, workbook.IsTable) })
}

func BenchmarkRoutingsCSV(b *testing.B) {
	benchmarkLoad(b, routingsCSV, func(data []byte) ([]sheet.Table, error) {
		table, err := sheet.ReadCSV("Routings", data)
		return []sheet.Table{table}, err
	})
}
