package app_test

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"prazo/internal/app/apptest"
	"prazo/internal/app/leaktest"
	"prazo/internal/app/report/export"
	"prazo/internal/app/store"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// Each cycle has a search, a model that HiGHS solves to the end, and one that the time limit cuts short.
func TestOpenPlanAndExportLeakNothing(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "Produção de março")
	if err := os.CopyFS(folder, examples.Files); err != nil {
		t.Fatal(err)
	}
	small := t.TempDir()
	for name, text := range map[string]string{
		"Orders.csv":      "Order,Product\nO1,A\nO2,B\nO3,C\n",
		"Routings.csv":    "Product,Step,Machine,Time\nA,1,M1,3\nA,1,M2,4\nB,1,M1,3\nB,1,M2,4\nC,1,M1,3\nC,1,M2,4\n",
		"Changeovers.csv": "From,To,Time\nA,B,1\nB,A,2\n",
	} {
		if err := os.WriteFile(filepath.Join(small, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	b := apptest.New(t, apptest.TwoOrders)
	b.Autosaver.Start(t.TempDir(), func(store.LostWork) {})
	t.Cleanup(b.Autosaver.Close)
	run := func(path, name string, limit time.Duration) solve.Status {
		b.Load(path)
		method, _ := catalogue.Named(name)
		b.Runner.Choose(method, nil)
		b.Runner.TimeLimit, b.Runner.Iterations = limit, 0
		b.Plan()
		if b.Doc.Board() == nil {
			t.Fatalf("%s gave no plan: %v %v", name, b.Worker.Status, b.Failures)
		}
		b.Exporter.WritePlan(filepath.Join(folder, "plano nº 1.xlsx"), export.Options{}, func([]i18n.Phrase) {})
		b.Files.Save(filepath.Join(folder, "fábrica.xlsx"), func() {})
		b.Settle()
		if b.Files.Unsaved() || b.Failures != nil {
			t.Fatalf("%s: %v %v", name, b.Worker.Status, b.Failures)
		}
		return b.Doc.Board().Status
	}
	leaktest.Repeat(t, 0, func() {
		run(filepath.Join(folder, "gearbox-shop"), "auto", 100*time.Millisecond)
		run(filepath.Join(folder, "moulding-plant"), "rabadi", 200*time.Millisecond)
		if status := run(small, "rabadi", time.Minute); status != solve.Optimal {
			t.Fatalf("HiGHS left the small shop %s", status)
		}
	})
}
