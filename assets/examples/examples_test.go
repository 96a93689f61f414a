package examples_test

import (
	"testing"

	"prazo/internal/assets/examples"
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
		if shapes[e.Shape] = true; source.Problem.SizesLots() {
			continue // the rules do not size lots
		}
		edd, _ := catalogue.Named("edd")
		if r, err := solve.Do(t.Context(), edd, source.Problem, solve.Options{}, nil); err != nil || r.Measures.Late < 2 {
			t.Errorf("%s leaves a search nothing to show: a simple rule has %d late orders (%v)", e.Name, r.Measures.Late, err)
		}
	}
	if folders, _ := examples.Files.ReadDir("."); len(shapes) != len(examples.All()) || len(folders) != len(shapes) {
		t.Errorf("%d folders cover %d shapes", len(folders), len(shapes))
	}
}
