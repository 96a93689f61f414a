package importers

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/core/shop"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
)

const flatExport = "Order;Product;Quantity;Machine;Time per piece (min)\nW1;A;60;M1;10\nW2;B;120;M1;10\n"

func flatTable(t *testing.T) sheet.Table {
	table, err := sheet.ReadCSV("Export", []byte(flatExport))
	must(t, err)
	return table
}

func TestFilesAreKnownByTheirContent(t *testing.T) {
	want, err := Open(writeFile(t, "export.csv", flatExport), Options{})
	must(t, err)
	zipped, err := os.ReadFile(writeXLSX(t, flatTable(t)))
	must(t, err)
	marked := func(start, between, nextRow, end string) string {
		return start + strings.NewReplacer(";", between, "\n", nextRow).Replace(strings.TrimSpace(flatExport)) + end
	}
	const cell, cellEnd = `<Cell><Data Type="String">`, `</Data></Cell>`
	for kind, content := range map[string]string{
		"tabs":     marked("", "\t", "\r\n", ""),
		"ruled":    marked("Orders\n----------\n|", "|", "|\n----------\n|", "|"),
		"web page": marked("<html><table><td>Plant 1</table><table><tr><td>", "<td>", "<tr><td>", "</table>"),
		"XML":      marked("<Workbook><Worksheet><Table><Row>"+cell, cellEnd+cell, cellEnd+"</Row><Row>"+cell, cellEnd+"</Row></Table></Worksheet></Workbook>"),
		"zipped":   string(zipped),
	} {
		for _, extension := range Extensions() {
			got, err := Open(writeFile(t, "export"+strings.ToUpper(extension), content), Options{})
			if err != nil {
				t.Fatalf("%s as %s: %v", kind, extension, err)
			}
			wantEqual(t, kind+" as "+extension, got.Problem, want.Problem)
		}
	}
}

func TestABenchmarkFileStillNeedsItsFormat(t *testing.T) {
	for _, text := range []string{valladaFile(3, 2), "number of jobs, number of machines\n2 1\nprocessing times :\n5 6\n", "2 2\n0 1"} {
		if _, err := Open(writeFile(t, "instance.txt", text), Options{}); err == nil || !strings.Contains(err.Error(), "give its format") {
			t.Errorf("%q: %v", text, err)
		}
	}
}

func TestAFaultInAListNamesItsLine(t *testing.T) {
	const page = "Order list   Page 1\n\nOrder  Product  Quantity  Machine  Time per piece (min)\n------------------\n"
	_, err := Open(writeFile(t, "list.txt", page+"W1     A              60  M1       10\n"+page+"W2     B              60  M1       ten\n"), Options{})
	wantEqual(t, "fault", faultCells(err), "list!E10")
}

func TestHiddenRowsAreReportedWhereverTheyAreRead(t *testing.T) {
	hiding := func(path, name string, row int) string {
		f, err := excelize.OpenFile(path)
		must(t, err)
		must(t, errors.Join(f.SetRowVisible(name, row, false), f.Save(), f.Close()))
		return path
	}
	path := hiding(hiding(writeXLSX(t, flatTable(t)), "Export", 2), "Export", 3)
	const place, says = "Export, line 2", "2 rows are hidden or filtered out, and planned"
	source, err := Open(path, Options{})
	must(t, err)
	wantWarning(t, source, place, says)
	wantEqual(t, "orders", len(source.Problem.Orders), 2)
	pages, err := Pages([]string{path}, "")
	must(t, err)
	through, err := OpenThroughMapping(source.Mapping, pages, nil)
	must(t, err)
	wantWarning(t, through, place, says)

	lasting, err := folder{}.open()
	must(t, err)
	plain, err := Open(hiding(writeXLSX(t, lasting.Tables...), "Orders", 2), Options{})
	must(t, err)
	wantWarning(t, plain, "Orders, line 2", "1 row is hidden")
}

func TestAUnitInTheFormatIsReadOrRefused(t *testing.T) {
	for _, c := range []struct {
		heading, format string
		want            shop.Time // for 180 pieces; zero if an error will do
	}{{"Time", `0 "min/pc"`, 270 * h}, {"Rate", `0 "pcs/min"`, 2 * shop.Minute}, {"Time", `0 "min/100 pcs"`, 0}, {"Time", `0 "pcs/h"`, 0}} {
		source, err := folder{"Orders": "Order,Product,Quantity|O1,A,180", "Routings": "Product,Step,Machine," + c.heading + "|A,1,M1,1"}.open()
		must(t, err)
		f, err := excelize.OpenFile(writeXLSX(t, source.Tables...))
		must(t, err)
		style, err := f.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
		must(t, errors.Join(err, f.SetCellInt("Routings", "D2", 90), f.SetCellStyle("Routings", "D2", "D2", style), f.Save(), f.Close()))
		source, err = Open(f.Path, Options{})
		if c.want == 0 {
			wantEqual(t, c.format, faultCells(err), "Routings!D2")
			continue
		}
		must(t, err)
		o := source.Problem.Products[0].Steps[0].Options[0]
		wantEqual(t, c.format, o.Time*180/shop.Time(max(1, o.Per.Pieces())), c.want)
	}
}

const lathe1251, lathe = "\xd2\xee\xea\xe0\xf0\xed\xfb\xe9", "Токарный"

func TestAnEncodingIsAskedForOnce(t *testing.T) {
	for layout, write := range map[string]func(machine string) string{
		"flat": func(machine string) string {
			return writeFile(t, "export.csv", strings.ReplaceAll(flatExport, "M1", machine))
		},
		"workbook": func(machine string) string {
			return filepath.Dir(csvFiles(t, "Orders", "Order,Product|O1,A", "Routings", "Product,Step,Machine,Time|A,1,"+machine+",2")[0])
		},
	} {
		t.Run(layout, func(t *testing.T) {
			path := write(lathe1251)
			source, err := Open(path, Options{})
			faults, _ := errors.AsType[sheet.Faults](err)
			if !source.NeedsAnswer(err) || source.Problem != nil || len(faults) != 1 {
				t.Fatalf("not asked: %v", err)
			}
			first := faults[0].Question.Choices[0]
			wantEqual(t, "first choice", first.Value+" "+first.Label.String(), "windows-1251 "+lathe)

			pages, err := Pages([]string{path}, first.Value)
			must(t, err)
			var file bytes.Buffer
			must(t, source.Mapping.InEncoding(first.Value).ForSaving(pages).Write(&file))
			m, err := mapping.Parse(file.Bytes())
			must(t, err)
			wantEqual(t, "format", m.Version, 2)
			saved := []*mapping.Mapping{m}
			for _, o := range []Options{{Encoding: first.Value}, {Mapping: m}, {Saved: saved}} {
				source, err := Open(write(lathe1251+" 2"), o)
				must(t, err)
				wantEqual(t, "next week", source.Problem.Machines[0].Name, lathe+" 2")
			}

			source, err = Open(write("Fundi\xe7\xe3o"), Options{Saved: saved})
			must(t, err)
			wantEqual(t, "another plant's file", source.Problem.Machines[0].Name, "Fundição")
			source, err = Open(write("\xb3\xb5\xb4\xb2"), Options{Saved: saved})
			if !source.NeedsAnswer(err) {
				t.Error("Chinese is read as Cyrillic")
			}
		})
	}
}
