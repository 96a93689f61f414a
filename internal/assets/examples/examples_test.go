package examples_test

import (
	"testing"

	"prazo/internal/assets/examples"
	"prazo/internal/core/shop"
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
	}
	if folders, _ := examples.Files.ReadDir("."); len(shapes) != int(shop.JobShop)+1 || len(folders) != len(shapes) {
		t.Errorf("%d folders cover %d shapes", len(folders), len(shapes))
	}
}
