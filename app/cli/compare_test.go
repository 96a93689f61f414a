package cli

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
	"prazo/internal/importers"
	"prazo/internal/importers/tablewriter"
)

func TestGeneratedInstancesReadBackAsTheyWereMade(t *testing.T) {
	for _, g := range catalogue.Generators() {
		set, book := filepath.Join(t.TempDir(), "set"), filepath.Join(t.TempDir(), "one.xlsx")
		for _, args := range [][]string{{"-o", set, "--seed", "4", "--count", "2"}, {"-o", book, "--seed", "5"}} {
			if status, out := run(t.Context(), append([]string{"generate", g.Name}, args...)...); status != Done {
				t.Fatalf("%s %v: %s", g.Name, args, out)
			}
		}
		want, _ := g.Generate(solve.Options{Seed: 5})
		for _, path := range []string{filepath.Join(set, g.Name+"-2"), book} {
			if got, err := importers.Open(path, importers.Options{}); err != nil || !reflect.DeepEqual(tablewriter.Tables(got.Problem), tablewriter.Tables(want)) {
				t.Errorf("%s differs from seed 5: %v", path, err)
			}
		}
		if status, out := run(t.Context(), "generate", g.Name, "-o", set); status != BadInput || !strings.Contains(out, "not empty") {
			t.Errorf("into a used folder: status %d: %s", status, out)
		}
	}
}

func TestCompare(t *testing.T) {
	// With B taking 6 h, due-date order is 4 + 5 late, and shortest first 0 + 9. With 7 h, it is 5 + 6 against 0 + 10.
	book := filepath.Join(t.TempDir(), "c.xlsx")
	status, out := run(t.Context(), "compare", shopFolder(t, "6"), shopFolder(t, "7"), "--methods", "edd,spt", "--json", "-o", book)
	type standing struct {
		RDI, RPD float64
		Success  float64 `json:"success_rate"`
	}
	var got struct{ Methods []standing }
	if err := json.Unmarshal([]byte(out), &got); status != Done || err != nil || !reflect.DeepEqual(got.Methods, []standing{{50, 5, 50}, {0, 0, 100}}) {
		t.Fatalf("status %d, %v: %s", status, err, out)
	}
	parts, err := zip.OpenReader(book)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = parts.Close() }()
	if _, err := parts.Open("xl/charts/chart1.xml"); err != nil {
		t.Error(err)
	}
}

func TestARunThatFailsLateStillDelivers(t *testing.T) {
	source, err := importers.Open(shopFolder(t, "2"), importers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	edd, _ := catalogue.Named("edd")
	failing := edd
	failing.Solve = func(ctx context.Context, r *solve.Run) error {
		m := &mip.Model{}
		m.Minimise(mip.Sum(m.Binary("x", 1)), 0)
		r.KeepModel(m)
		return errors.Join(edd.Solve(ctx, r), errors.New("the solver died"))
	}
	var out strings.Builder
	s := solveRun{filter: filterFlags(pflag.NewFlagSet("", 0)), outputs: []string{filepath.Join(t.TempDir(), "p.json")}, modelPath: filepath.Join(t.TempDir(), "m.mps")}
	err = s.solveAndWrite(t.Context(), console{&out, &out}, failing, source.Problem, solve.Options{})
	stored, _ := os.ReadFile(s.outputs[0])
	model, _ := os.ReadFile(s.modelPath)
	if err != nil || !strings.Contains(out.String(), "the solver died") || !strings.Contains(string(stored), "O2") || !strings.Contains(string(model), "ENDATA") {
		t.Errorf("%v: %s\n%s\n%s", err, &out, stored, model)
	}
	s.outputs[0] = filepath.Join(t.TempDir(), "nowhere", "p.json")
	if s.solveAndWrite(t.Context(), console{&out, &out}, failing, source.Problem, solve.Options{}) == nil {
		t.Error("a plan that could not be written counts as delivered")
	}
}
