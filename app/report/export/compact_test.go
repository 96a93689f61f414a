package export

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/excel"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/report/reporttest"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/importers"
	"prazo/internal/importers/schema"
)

func exportWorkbookWith(t *testing.T, o Options, p *shop.Problem, r solve.Result) *excelize.File {
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	reporttest.Must(t, o.File(path, p, r))
	return openWorkbook(t, path)
}

func reportSheets(f *excelize.File) []string {
	return slices.DeleteFunc(f.GetSheetList(), func(name string) bool { return schema.IsTable(name) || schema.IsPlan(name) })
}

func TestTheCompactWorkbookShowsValuesWorkedByHand(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	f := exportWorkbookWith(t, Options{Compact: true, Name: "Week 1"}, p, r)
	if got, want := reportSheets(f), []string{"Summary", "Deliveries", "Gantt", "Schedule", "Dispatch lists", "Capacity"}; !slices.Equal(got, want) {
		t.Errorf("the sheets are %q", got)
	}
	wantRows(t, f, "Summary", "Production plan: Week 1", "50 %", "Bottleneck: Orders", "=1+1 · 007|||||||Shaft||||Tue 5 Jan 08:00||||2 h|",
		"4 Jan||||8.50||||1.00||||13.50||||23.00||||41%") // 6 + 2.5 h of runs, in 7 + 16 open hours
	wantRows(t, f, "Deliveries", "=1+1|007|Shaft|8|Mon 4 Jan 08:00|Tue 5 Jan 10:00|Tue 5 Jan 08:00|0.08|2 h late|", "B||Pin|5|Mon 4 Jan 08:00|Mon 4 Jan 10:30|Mon 4 Jan|-0.56|On time")
	wantRows(t, f, "Dispatch lists", "Orders|1 lot", "Orders|Mon 4 Jan 08:00|Tue 5 Jan 10:00|1 h|=1+1|Shaft|10|8|", "Máquinas|2 lots")
	if layout, _ := f.GetPageLayout("Summary"); *layout.FitToHeight != 1 {
		t.Error("the summary is not held to one page")
	}
}

func TestOneSheetPrintsAListForEachMachineAndPerson(t *testing.T) {
	p, r := reporttest.BikeFactory(t)
	f := exportWorkbookWith(t, Options{Compact: true}, p, r)
	wantRows(t, f, "Dispatch lists", "Saw|0.00|3.00|1 h||=A1|Frame, work order 1|10|2|Jig|=Setters 1 (setup)|",
		"=Setters 2|5.00|8.00||1|=A1|Frame, work order 1, Frame, work order 2|20|4||Oven: Run, 50 % of the time|")
	wantRows(t, f, "Gantt", "=Setters 1|", "=Setters 2|", "Jig|")
	// Two head rows, and then lists of 1, 2, 2, 2, 1 and 1 rows below their own.
	part, _ := f.Pkg.Load("xl/worksheets/sheet5.xml")
	for _, want := range []string{`<brk id="4"`, `<brk id="7"`, `<brk id="10"`, `<brk id="13"`, `<brk id="15"`, `<autoFilter ref="$A$2:`} {
		if !bytes.Contains(part.([]byte), []byte(want)) {
			t.Errorf("the sheet lacks %s", want)
		}
	}
}

// randomFilter may well leave nothing.
func randomFilter(random *rand.Rand, p *shop.Problem, end shop.Time) filter.Filter {
	f := filter.Filter{Late: random.IntN(4) == 0}
	if terms := filter.NamesOf(p).Suggest("", 1000); random.IntN(3) > 0 {
		f = f.With(terms[random.IntN(len(terms))])
	}
	if from := shop.Time(random.Int64N(int64(end+end/4) + 1)); f.IsZero() || random.IntN(2) == 0 {
		f.Dates = filter.Between(p.Settings, shop.Span{From: from, To: from + 1 + end/5})
	}
	return f
}

func TestAFilteredWorkbookSaysSoAndReopensWhole(t *testing.T) {
	defer i18n.Use(i18n.Current())
	var problems []*shop.Problem
	for _, name := range []string{"gearbox-shop", "fastener-works"} {
		source, err := importers.OpenFS(examples.Files, name, importers.Options{})
		reporttest.Must(t, err)
		problems = append(problems, source.Problem, source.Problem)
	}
	for seed := range uint64(8) {
		factory, _ := reporttest.BikeFactory(t)
		problems = append(problems, shoptest.PlainShop(8, seed), factory)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for i, p := range problems {
		i18n.Use(i18n.Languages()[random.IntN(2)])
		r := quickPlan(t, p)
		o := Options{Compact: random.IntN(2) == 0, Filter: randomFilter(random, p, r.Measures.Makespan), Revision: plan.Revise(p, plan.Plan{}, r.Plan, r.Measures)}
		want, f := exportAndReopen(t, p, r), exportWorkbookWith(t, o, p, r)
		got, err := importers.Open(f.Path, importers.Options{})
		reporttest.Must(t, err)
		if !reflect.DeepEqual(got.Problem, want.Problem) || !reflect.DeepEqual(got.Plan, want.Plan) || len(got.Warnings) != len(want.Warnings) {
			t.Errorf("problem %d came back otherwise; warnings: %v", i, got.Warnings)
		}
		isReport, filterText := excel.ReportSheets(p)(f.GetSheetList()), o.Filter.SayInFull(p).String()
		for _, sheet := range reportSheets(f) {
			first, _ := f.GetCellValue(sheet, "A1")
			second, _ := f.GetCellValue(sheet, "A2")
			if !strings.Contains(first+second, filterText) || !isReport(sheet) {
				t.Errorf("problem %d: %s begins with %q, not with %q, or would pass for the planner's own", i, sheet, first, filterText)
			}
		}
	}
}

func TestAFilterLeavesOtherWorkOffEveryReportSheet(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	for _, compact := range []bool{false, true} {
		f := exportWorkbookWith(t, Options{Compact: compact, Filter: filter.Filter{Late: true}}, p, r)
		for _, sheet := range reportSheets(f) {
			rows, _ := f.GetRows(sheet)
			if cells := slices.Concat(rows...); slices.Contains(cells, "B") || slices.Contains(cells, "Pin") || slices.Contains(cells, "Máquinas") {
				t.Errorf("%s shows the order that is on time: %q", sheet, rows)
			}
		}
		wantRows(t, f, "Schedule", "Orders|=1+1|Shaft|")
	}
	tuesday := filter.Filter{Dates: filter.Dates{Relative: filter.Tomorrow}}
	wantRows(t, exportWorkbookWith(t, Options{Filter: tuesday}, p, r), "Capacity", "Orders|2.00|2.00|0.00|0.00|100%|100%", "Máquinas|10.00|0.00|")
}

func TestJSONStaysWholeAndMarksWhatTheFilterKeeps(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	var out bytes.Buffer
	reporttest.Must(t, Options{Filter: filter.Filter{Late: true}}.JSON(&out, p, r))
	type mark struct{ Selected bool }
	var got struct {
		Filter       string
		Lots, Orders []mark
	}
	reporttest.Must(t, json.Unmarshal(out.Bytes(), &got))
	if got.Filter != "Late only" || !slices.Equal(got.Lots, []mark{{true}, {}, {}}) || !slices.Equal(got.Orders, []mark{{true}, {}}) {
		t.Errorf("got %+v", got)
	}
}

func BenchmarkCompactWorkbookOf5000Orders(b *testing.B) {
	p, r := reporttest.OverdueLine(b, 5000, 4)
	path := filepath.Join(b.TempDir(), "plan.xlsx")
	for b.Loop() {
		reporttest.Must(b, Options{Compact: true}.File(path, p, r))
	}
}

func TestALargeShopsGanttStopsAndSaysWhere(t *testing.T) {
	p, r := reporttest.FlowLine(t, 1, 130)
	wantRows(t, exportWorkbookWith(t, Options{Compact: true}, p, r), "Gantt", "The chart leaves out the work from 96 h on.")
}
