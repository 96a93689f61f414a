package examples_test

import (
	"testing"

	"prazo/internal/assets/examples"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers"
)

func TestEachExampleOpensCleanlyInItsShape(t *testing.T) {
	shapes := map[shop.Shape]bool{}
	for _, e := range examples.All() {
		source, err := importers.OpenFS(examples.Files, e.Name, importers.Options{})
		if err != nil {
			t.Fatalf("%s: %v", e.Name, err)
		}
		if shape := source.Problem.Shape(); shape != e.Shape || len(source.Warnings) > 0 {
			t.Errorf("%s has shape %v and warnings %v", e.Name, shape.Name(), source.Warnings)
		}
		shapes[e.Shape] = true
		if source.Problem.SizesLots() {
			continue // the rules do not size lots
		}
		edd, _ := catalogue.Named("edd")
		if r, err := solve.Do(t.Context(), edd, source.Problem, solve.Options{}, nil); err != nil || r.Measures.Late < 2 {
			t.Errorf("%s leaves a search nothing to show: a simple rule has %d late orders (%v)", e.Name, r.Measures.Late, err)
		}
	}
	const shapeCount = int(shop.LotSizing - shop.AnyShape) // AnyShape is not a kind of shop, and has no example
	folders, _ := examples.Files.ReadDir(".")
	if len(shapes) != shapeCount || len(folders) != len(examples.All()) {
		t.Errorf("%d folders cover %d shapes", len(folders), len(shapes))
	}
}

// Many lots are then under way or frozen, and only the plan tells which welder had which.
func TestTheFactoryCanBePlannedAfreshOnceItsWorkHasBegun(t *testing.T) {
	source, err := importers.OpenFS(examples.Files, "bicycle-works", importers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	auto, _ := catalogue.Named(catalogue.Automatic)
	first, err := solve.Do(t.Context(), auto, source.Problem, solve.Options{Iterations: 100, Threads: 1}, nil)
	if err != nil {
		t.Fatal(err)
	}
	u, err := replan.Replan(source.Problem, first.Plan, replan.News{Now: 8 * shop.Day, Freeze: 8 * shop.Hour, PurchasesOrdered: true, AsPlanned: true})
	if err != nil || u.Freed != nil || u.Overdue == nil || first.Measures.Value.Below(plan.Measure(u.Problem, u.Plan).Value) {
		t.Fatalf("time passing as planned frees %v, or makes orders later: %v", u.Freed, err)
	}
	if again, err := solve.Do(t.Context(), auto, u.Problem, solve.Options{Iterations: 100, Threads: 1, Known: &u.Plan}, nil); err != nil || !again.HasPlan() {
		t.Errorf("%v, %v", again.Notes, err)
	}
}
