package export

import (
	"archive/zip"
	"io/fs"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/solve"
	"prazo/internal/importers/schema"
)

// wantRows looks for rows that start as given, with | between their cells as they are shown.
func wantRows(t *testing.T, f *excelize.File, sheet string, wanted ...string) {
	t.Helper()
	rows, err := f.GetRows(sheet)
	reporttest.Must(t, err)
	var shown string
	for _, row := range rows {
		shown += "\n" + strings.Join(row, "|")
	}
	for _, want := range wanted {
		if !strings.Contains(shown, "\n"+want) {
			t.Errorf("%s lacks %q:%s", sheet, want, shown)
		}
	}
}

func TestSheetsShowValuesWorkedByHand(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	r.Bound, r.HasBound = 1.5, true
	f := exportWorkbook(t, p, r)
	const shaft = "=1+1|Shaft|10|8|Mon 4 Jan 2027 08:00|Mon 4 Jan 2027 09:00|Tue 5 Jan 2027 10:00|1.00|8.00|Tue 5 Jan 2027 08:00"
	wantRows(t, f, "Summary", "Orders late||1", "Total lateness (h)||2.00", "Run time (h)||10.50",
		"This plan keeps every rule, and is within 25 %", "=1+1|007|Tue 5 Jan 2027 08:00|Tue 5 Jan 2027 10:00|2.00")
	wantRows(t, f, "Schedule", "Orders|"+shaft)
	wantRows(t, f, "Dispatch Orders", shaft)
	wantRows(t, f, "Deliveries", "B||Pin|5|1|Mon 4 Jan 2027 08:00|Mon 4 Jan 2027 10:30|Mon 4 Jan 2027 23:59|-13.50|On time")
	wantRows(t, f, "Stock levels", "Work in progress|8|0", "Ready so far|5|13")
	wantRows(t, f, "Stock by product", "Shaft|Work in progress|8|0", "Pin|Work in progress|0|0")
	wantRows(t, f, "Capacity", "Orders|9.00|8.00|1.00|0.00|100%|100%|100%", "Máquinas|26.00|2.50|0.00|23.50|10%|16%|0%")
	if formula, _ := f.GetCellFormula("Schedule", "B2"); formula != "" {
		t.Errorf("a name became the formula %s", formula)
	}
	if serial, _ := f.GetCellValue("Schedule", "G2", excelize.Options{RawCellValue: true}); serial != "46391.375" {
		t.Errorf("Monday 09:00 is stored as %s", serial)
	}
}

func TestSheetsAreReadyToReadAndPrint(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	f := exportWorkbook(t, p, r)
	for _, sheet := range f.GetSheetList()[1:] {
		panes, _ := f.GetPanes(sheet)
		props, _ := f.GetSheetProps(sheet)
		footer, _ := f.GetHeaderFooter(sheet)
		repeats := slices.ContainsFunc(f.GetDefinedName(), func(n excelize.DefinedName) bool { return n.Scope == sheet && n.Name == "_xlnm.Print_Titles" })
		if !panes.Freeze || !*props.FitToPage || footer == nil || !repeats {
			t.Errorf("%s: frozen %v, fitted %v, footer %v, repeats %v", sheet, panes.Freeze, *props.FitToPage, footer, repeats)
		}
	}
	archive, err := zip.OpenReader(f.Path)
	reporttest.Must(t, err)
	defer archive.Close()
	if charts, _ := fs.Glob(archive, "xl/charts/chart*.xml"); len(charts) != 3 {
		t.Errorf("charts: %v", charts)
	}
	if schedule, _ := fs.ReadFile(archive, "xl/worksheets/sheet3.xml"); !strings.Contains(string(schedule), `<autoFilter ref="$A$1:$K$4"`) {
		t.Error("Schedule has no filter")
	}
}

func TestAwkwardMachineNamesGetTheirOwnSheets(t *testing.T) {
	p, r := reporttest.FlowLine(t, 1, 8)
	long := strings.Repeat("Very long ", 4)
	for m, name := range []string{"ORDERS", "Plan", "a/b", "A?B", "Bob's", long + "1", long + "2", strings.Repeat("🔧", 20)} {
		p.Machines[m].Name = name
	}
	f := exportWorkbook(t, p, r)
	sheets := slices.DeleteFunc(f.GetSheetList(), func(name string) bool { return !strings.HasPrefix(name, "Dispatch") })
	if len(sheets) != len(p.Machines) {
		t.Fatalf("got %q", sheets)
	}
	for m, sheet := range sheets {
		wantRows(t, f, sheet, "Dispatch list: "+p.Machines[m].Name)
	}
	all := f.GetSheetList()
	for _, sheet := range all[:slices.Index(all, sheets[len(sheets)-1])+1] {
		if schema.IsTable(sheet) || schema.IsPlan(sheet) {
			t.Errorf("%s would be read as input", sheet)
		}
	}
}

func TestManyMachinesShareOneListInPlainNumbers(t *testing.T) {
	p, r := reporttest.FlowLine(t, 2, 41)
	r.Status, r.HasBound = solve.Optimal, true
	f := exportWorkbook(t, p, r)
	wantRows(t, f, "Dispatch lists", "M41|O2|P|41|1|41.00|41.00|42.00|0.00|1.00")
	wantRows(t, f, "Summary", "Last lot ends (h)||42.00", "This plan keeps every rule, and is proven")
}
