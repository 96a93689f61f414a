package cli

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// caseWords are what must be said of a case: the cause of its error or note, or what expected.csv asks where it has no value.
var caseWords = map[string][]string{
	"component-loop":                {"Components!", "P", "Q", "loop"},
	"no-shift-is-long-enough":       {"step", "8 h"},
	"too-many-reported":             {"Progress!C2", "2 more than", "Progress!A3", "Gone"},
	"closed-and-delivered":          {"Orders!E3", "left out: 1"},
	"done-late-order-on-time":       {"Orders!D2", "finished after their Due: A"},
	"calendar-not-used":             {"Calendars!A2", "no machine or crew has the calendar “D”"},
	"same-step-two-operations":      {"Routings!C3", "“Paint” has the same Step as “Cut”"},
	"alone-ignores-now":             {`"earliest_alone":22,`},
	"periods-second-machine-idle":   {"only one setup a period"},
	"periods-min-lot-too-long":      {"Min lot of A, step 1, fits in no period"},
	"filtered-rows.xlsx":            {"hidden"},
	"order-number-exponent.csv":     {"order-number-exponent!A2", "cut short"},
	"machine-null.csv":              {"machine-null!D3", "“NULL” stands for a blank"},
	"encoding-cp1251.csv":           {"--encoding"},
	"encoding-gbk.csv":              {"--encoding"},
	"group-rows-limit":              {"groups"},
	"glyphs.csv":                    {"车床"},
	"formula-placeholder-zero.xlsx": {"formula"},
	"component-rows.csv":            {"planned only once: 3"},
}

// Each case has one rule, and an outcome that expected.csv works out.
func TestCases(t *testing.T) {
	for _, folder := range []string{"factory", "daily", "planning", "files"} {
		table, err := os.ReadFile(filepath.Join("testdata", folder, "expected.csv"))
		if err != nil {
			t.Fatal(err)
		}
		rows, err := csv.NewReader(strings.NewReader(string(table))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range rows[1:] {
			name, input, flags, expected, why := row[0], filepath.Join("testdata", folder, row[0]), strings.Fields(row[1]), row[2], row[3]
			t.Run(name, func(t *testing.T) {
				solve := slices.Concat([]string{"solve", input, "--iterations", "2000", "--threads", "2"}, flags)
				status, out := run(t.Context(), solve...)
				_, asJSON := run(t.Context(), append(solve, "--json")...)
				out += strings.ReplaceAll(asJSON, `": `, `":`)
				wantIn(t, out, caseWords[name]...)
				if expected == "" && strings.Contains(strings.ToLower(out), "more time") {
					t.Errorf("time is blamed: %s", out)
				}
				expected = strings.TrimSuffix(expected, " or error")                                                 // where a value or a note will do, it is wanted
				if value, err := strconv.ParseFloat(expected, 64); err == nil && name == "periods-weights-ignored" { // no plan meets its demand
					wantIn(t, out, `"value":`+expected+",", `"status":"shortfall"`)
				} else if err == nil {
					wantValue(t, input, flags, value, why)
				} else if want, ok := map[string]Status{"error": BadInput, "note": Done, "note or error or 7": BadInput}[expected]; caseWords[name] == nil || ok && status != want {
					t.Errorf("status %d, and no words to look for or not the status for %q: %s", status, expected, out)
				}
			})
		}
	}
}

// wantValue also wants the plan to come back from JSON and from a workbook.
func wantValue(t *testing.T, input string, flags []string, value float64, why string) {
	dir := t.TempDir()
	asJSON, asWorkbook := filepath.Join(dir, "plan.json"), filepath.Join(dir, "plan.xlsx")
	printed := solved(t, input, append(flags, "-o", asJSON, "-o", asWorkbook, "-o", filepath.Join(dir, "report.pdf"),
		"--dispatch", filepath.Join(dir, "lists.pdf"), "--purchases", filepath.Join(dir, "purchases.pdf"))...)
	if math.Abs(printed.Value-value) > 1e-3 {
		t.Fatalf("the value is %v, not %v: %s", printed.Value, value, why)
	}
	for _, files := range [][2]string{{input, asJSON}, {input, asWorkbook}, {asWorkbook, asWorkbook}} {
		_, out := run(t.Context(), slices.Concat([]string{"check"}, files[:], flags)...)
		wantIn(t, out, "The plan keeps every rule.", " = "+strconv.FormatFloat(value, 'f', -1, 64)+"\n")
	}
}

func TestDonePiecesAreInTheExportedStock(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	solved(t, filepath.Join("testdata", "planning", "done-missing-from-stock"), "-o", path)
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	rows, err := book.GetRows("Stock levels", excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	finished := rows[1]
	if finished[0] != "Finished goods" || finished[len(finished)-1] != "0" || strings.Contains(strings.Join(finished, " "), "-") {
		t.Errorf("got %q", finished)
	}
}
