package export

import (
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/assets/examples"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/shoptest"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/plansheet"
	"prazo/internal/importers/tablewriter"
)

func exportAndReopen(t *testing.T, p *shop.Problem, r solve.Result) *importers.Source {
	t.Helper()
	path := filepath.Join(t.TempDir(), "plan.xlsx")
	reporttest.Must(t, File(path, p, r))
	back, err := importers.Open(path, importers.Options{})
	reporttest.Must(t, err)
	if back.Plan == nil || !reflect.DeepEqual(back.Plan.Lots, r.Plan.Lots) || back.Method != r.Method {
		t.Errorf("the plan came back as %v, by %q", back.Plan, back.Method)
	}
	if got := plan.Measure(back.Problem, r.Plan); !reflect.DeepEqual(got, r.Measures) {
		t.Errorf("the figures came back as %+v, not %+v", got, r.Measures)
	}
	return back
}

func quickPlan(t *testing.T, p *shop.Problem) solve.Result {
	edd, _ := catalogue.Named("edd")
	var options solve.Options
	if p.SizesLots() {
		edd, options = catalogue.All()[0], solve.Options{Iterations: 200, Threads: 1}
	}
	r, err := solve.Do(t.Context(), edd, p, options, nil)
	reporttest.Must(t, err)
	return r
}

func TestExamplesReopenTheSame(t *testing.T) {
	for _, e := range examples.All() {
		source, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
		reporttest.Must(t, err)
		p := source.Problem
		back := exportAndReopen(t, p, quickPlan(t, p))
		if !reflect.DeepEqual(back.Problem, p) || len(back.Warnings) > 0 {
			t.Errorf("%s came back as another problem, or with warnings: %v", e.Name, back.Warnings)
		}
	}
}

func TestAwkwardNamesReopenTheSame(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	got := tablewriter.Tables(exportAndReopen(t, p, r).Problem)
	want := tablewriter.Tables(p)
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPlanWithNoLotsReopens(t *testing.T) {
	p, _ := reporttest.TwoOrders(t)
	p.Products[0].Steps[0].Stock, p.Products[1].Steps[0].Stock = 8*shop.Piece, 5*shop.Piece
	exportAndReopen(t, p, quickPlan(t, p))
}

func TestRandomProblemsReopenTheSame(t *testing.T) {
	for seed := range uint64(25) {
		// The first reading drops the changeovers of families that nothing has.
		made := shoptest.PlainShop(8, seed)
		r := quickPlan(t, made)
		p := exportAndReopen(t, made, r).Problem
		again := exportAndReopen(t, p, r).Problem
		if !reflect.DeepEqual(tablewriter.Tables(again), tablewriter.Tables(p)) {
			t.Errorf("seed %d came back as another problem", seed)
		}
	}
}

func TestRandomFactoriesPlansComeBackFromBothFiles(t *testing.T) {
	edd, _ := catalogue.Named("edd")
	for seed := range uint64(150) {
		p := shoptest.Factory(2+int(seed%5), seed)
		r, err := solve.Do(t.Context(), edd, p, solve.Options{}, nil)
		reporttest.Must(t, err)
		stored, faults := plansheet.Read(plansheet.Table(p, r.Method, r.Plan), p)
		if faults != nil || !reflect.DeepEqual(stored.Plan, r.Plan) {
			t.Fatalf("seed %d: the sheet gives %+v for %+v, and %v", seed, stored.Plan, r.Plan, faults)
		}
		path := filepath.Join(t.TempDir(), "plan.json")
		reporttest.Must(t, File(path, p, r))
		back, err := importers.OpenPlan(path, p)
		reporttest.Must(t, err)
		if broken := plan.CheckWithin(p, back, byname.CheckTolerance(p)); broken != nil || !slices.EqualFunc(back.Lots, r.Plan.Lots, sameWork) {
			t.Errorf("seed %d: JSON gives %+v for %+v, and %v", seed, back, r.Plan, broken)
		}
		if seed%10 == 0 {
			back, err = importers.OpenPlan(exportWorkbook(t, p, r).Path, p)
			if err != nil || !reflect.DeepEqual(back, r.Plan) {
				t.Errorf("seed %d: the workbook gives %+v for %+v, and %v", seed, back, r.Plan, err)
			}
			exportPDFPages(t, Options{}, p, r)
			exportPDFPages(t, Options{Dispatch: true}, p, r)
		}
	}
}

func sameWork(a, b plan.Lot) bool {
	return a.OperationID() == b.OperationID() && a.Machine == b.Machine && a.Quantity == b.Quantity && slices.Equal(a.CrewUnits, b.CrewUnits)
}
