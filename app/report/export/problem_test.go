package export

import (
	"path/filepath"
	"reflect"
	"testing"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/assets/examples"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/shop"
	"prazo/internal/importers"
)

func TestToolsPinsAndNowReopenTheSame(t *testing.T) {
	source, err := importers.OpenFS(examples.Files, "gearbox-shop", importers.Options{})
	reporttest.Must(t, err)
	p := source.Problem
	p.Tools = []shop.Tool{{Name: "Gauge", Count: 2}, {Name: "Spare", Count: 1}}
	p.Products[0].Steps[1].Options[0].Tool = 1
	update, err := replan.Replan(p, quickPlan(t, p).Plan, replan.News{Now: 20 * shop.Hour, Freeze: 8 * shop.Hour})
	reporttest.Must(t, err)
	p = update.Problem
	if len(p.Pins) == 0 {
		t.Fatal("nothing is pinned")
	}
	for _, name := range []string{"plant.xlsx", "folder"} {
		path := filepath.Join(t.TempDir(), name)
		reporttest.Must(t, Problem(path, p))
		back, err := importers.Open(path, importers.Options{})
		reporttest.Must(t, err)
		if !reflect.DeepEqual(back.Problem, p) {
			t.Errorf("%s came back as another problem", name)
		}
	}
	reopened := exportAndReopen(t, p, quickPlan(t, p))
	if !reflect.DeepEqual(reopened.Problem, p) {
		t.Error("beside its plan, it came back as another problem")
	}
}
