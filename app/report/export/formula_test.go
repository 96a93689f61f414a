package export

import (
	"archive/zip"
	"encoding/csv"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"prazo/internal/app/compare"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers"
	"prazo/internal/importers/sheet"
)

func TestNamesLikeFormulasStayTextInEveryOutput(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	orders, _ := sheet.ReadCSV("Orders", []byte("Order,Product,Due,Customer\n=1+1,+A1,1,-2+3\n"))
	routings, _ := sheet.ReadCSV("Routings", []byte("Product,Step,Machine,Time\n+A1,1,@SUM(1),2\n"))
	source, err := importers.OpenTables([]sheet.Table{orders, routings}, importers.Options{})
	check(err)
	edd, _ := catalogue.Named("edd")
	p, folder := source.Problem, t.TempDir()
	trial := compare.RunTrial(t.Context(), edd, p, solve.Options{}, nil)
	in := func(name string) string { return filepath.Join(folder, name) }
	check(File(in("plan.xlsx"), p, trial.Result))
	check(File(in("plan.json"), p, trial.Result))
	check(Problem(in("problem.xlsx"), p))
	check(Problem(in("csv"), p))
	check(Tables(in("saved.xlsx"), source.Tables))
	check(Comparison(in("comparison.xlsx"), []compare.Round{{Instance: "=1+1", Trials: []compare.Trial{trial}}}))

	for _, name := range []string{"plan.xlsx", "problem.xlsx", "saved.xlsx", "csv"} {
		back, err := importers.Open(in(name), importers.Options{})
		check(err)
		if !reflect.DeepEqual(back.Problem, p) {
			t.Errorf("%s reads back as %+v", name, back.Problem)
		}
	}
	back, err := importers.OpenPlan(in("plan.json"), p)
	if err != nil || !reflect.DeepEqual(back, trial.Plan) {
		t.Errorf("the JSON reads back as %v, %v", back, err)
	}
	for _, name := range []string{"plan.xlsx", "problem.xlsx", "saved.xlsx", "comparison.xlsx"} {
		if xml := worksheetXML(t, in(name)); strings.Contains(xml, "<f>") || strings.Contains(xml, "<f ") || !strings.Contains(xml, ">=1+1<") {
			t.Errorf("%s has a formula, or lacks the name", name)
		}
	}
	for _, name := range []string{"csv/Orders.csv", "csv/Routings.csv"} {
		text, err := os.ReadFile(in(name))
		check(err)
		records, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
		check(err)
		for _, field := range records[1] {
			if strings.IndexAny(field, "=+-@") == 0 {
				t.Errorf("%s: a spreadsheet would calculate %q", name, field)
			}
		}
	}
}

// worksheetXML is the XML of a workbook's sheets and their texts.
func worksheetXML(t *testing.T, path string) string {
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	var all strings.Builder
	for _, part := range archive.File {
		content, err := part.Open()
		if err == nil && (strings.Contains(part.Name, "worksheets/") || strings.Contains(part.Name, "sharedStrings")) {
			text, _ := io.ReadAll(content)
			all.Write(text)
		}
	}
	return all.String()
}

func TestSavedCellsKeepTheirPlaceAndLook(t *testing.T) {
	shown := func(text string, n float64) sheet.Cell { return sheet.Cell{Kind: sheet.Number, Text: text, Number: n} }
	table := sheet.Table{Name: "Orders", Rows: [][]sheet.Cell{{sheet.TextCell("Title")}, nil,
		{shown("00042", 42), shown("1.10", 1.1), shown("0.33", 0.333), shown("-7", -7), {}, sheet.DurationCell(1.5), sheet.TextCell("007")},
		{shown("OP0042", 42), {Kind: sheet.Failed, Text: "#REF!"}},
	}}
	path := filepath.Join(t.TempDir(), "saved.xlsx")
	if err := Tables(path, []sheet.Table{table, {Name: "Stock"}}); err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(path)
	back, err := sheet.ReadXLSX(data, func(string) bool { return true })
	if err != nil || !reflect.DeepEqual(back[0].Rows[:3], table.Rows[:3]) {
		t.Fatalf("%+v, %v", back, err)
	}
	if code, failed := back[0].At(3, 0), back[0].At(3, 1); code.Text != "OP0042" || failed.Kind != sheet.Uncalculated && failed.Kind != sheet.Failed {
		t.Errorf("%+v, %+v", code, failed)
	}
}
