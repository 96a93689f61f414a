package importers

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A folder holds CSV text by table name; | ends a line.
type folder map[string]string

const monday = "Setting,Value|Start,2026-03-02 08:00"

// open fills in one order and one routing where the folder has none.
func (f folder) open(set ...string) (*Source, error) {
	files := fstest.MapFS{}
	for name, text := range f {
		files[name+".csv"] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(text, "|", "\n"))}
	}
	if _, ok := f["Orders"]; !ok && f["Pedidos"] == "" {
		files["Orders.csv"] = &fstest.MapFile{Data: []byte("Order,Product\nO1,A")}
	}
	if _, ok := f["Routings"]; !ok && f["Roteiros"] == "" {
		files["Routings.csv"] = &fstest.MapFile{Data: []byte("Product,Step,Machine,Time\nA,1,M1,2")}
	}
	return OpenFS(files, ".", Options{Set: set})
}

func (f folder) problem(t testing.TB, set ...string) *shop.Problem {
	t.Helper()
	source, err := f.open(set...)
	must(t, err)
	return source.Problem
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func faultCells(err error) string {
	faults, _ := errors.AsType[sheet.Faults](err)
	var all []string
	for _, f := range faults {
		all = append(all, f.Location())
	}
	return strings.Join(all, " ")
}

// wantWarning wants a warning at the cell that has the words.
func wantWarning(t testing.TB, source *Source, cell, says string) {
	t.Helper()
	if !slices.ContainsFunc(source.Warnings, func(w sheet.Fault) bool { return w.Location() == cell && strings.Contains(w.Error(), says) }) {
		t.Errorf("no note at %s says %q: %v", cell, says, source.Warnings)
	}
}

func writeFile(t testing.TB, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// writeXLSX saves tables through excelize, which shares no reading code with ours.
func writeXLSX(t testing.TB, tables ...sheet.Table) string {
	f := excelize.NewFile()
	defer f.Close()
	clock, err := f.NewStyle(&excelize.Style{NumFmt: 46})
	must(t, err)
	for _, table := range tables {
		_, err := f.NewSheet(table.Name)
		must(t, err)
		for r, row := range table.Rows {
			for c, cell := range row {
				at, _ := excelize.CoordinatesToCellName(c+1, r+1)
				switch cell.Kind {
				case sheet.Text:
					err = f.SetCellStr(table.Name, at, cell.Text)
				case sheet.Number:
					err = f.SetCellValue(table.Name, at, cell.Number)
				case sheet.Date:
					err = f.SetCellValue(table.Name, at, cell.Date)
				case sheet.Duration:
					err = errors.Join(f.SetCellValue(table.Name, at, cell.Number), f.SetCellStyle(table.Name, at, at, clock))
				}
				must(t, err)
			}
		}
	}
	path := filepath.Join(t.TempDir(), "book.xlsx")
	must(t, f.SaveAs(path))
	return path
}
