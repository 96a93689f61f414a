package export

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/reporttest"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

func exportWorkbook(t *testing.T, p *shop.Problem, r solve.Result) *excelize.File {
	path := filepath.Join(t.TempDir(), "plan.XLSX")
	reporttest.Must(t, File(path, p, r))
	return openWorkbook(t, path)
}

func openWorkbook(t *testing.T, path string) *excelize.File {
	f, err := excelize.OpenFile(path)
	reporttest.Must(t, err)
	t.Cleanup(func() { reporttest.Must(t, f.Close()) })
	return f
}

func TestRefusalsLeaveTheOldFile(t *testing.T) {
	p, r := reporttest.TwoOrders(t)
	dir := t.TempDir()
	old := filepath.Join(dir, "old.xlsx")
	reporttest.Must(t, os.WriteFile(old, []byte("old"), 0o600))
	reporttest.Must(t, Options{}.CanWrite(old))
	for want, err := range map[string]error{
		"must end in .xlsx, .json": Options{}.CanWrite(filepath.Join(dir, "plan.ods")),
		"plan.txt":                 File(filepath.Join(dir, "plan.txt"), p, r),
		"does not exist":           Options{}.CanWrite(filepath.Join(dir, "missing", "plan.json")),
		"no plan":                  File(old, p, solve.Result{Status: solve.None}),
		"template's name":          Template(filepath.Join(dir, "blank.json")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	entries, _ := os.ReadDir(dir)
	if kept, _ := os.ReadFile(old); string(kept) != "old" || len(entries) != 1 {
		t.Errorf("left %v", entries)
	}
}

func BenchmarkExcelOf100000Lots(b *testing.B) {
	p, r := reporttest.FlowLine(b, 2000, 50)
	path := filepath.Join(b.TempDir(), "plan.xlsx")
	b.ReportAllocs()
	for b.Loop() {
		reporttest.Must(b, File(path, p, r))
	}
}
