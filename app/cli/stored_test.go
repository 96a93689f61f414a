package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

// The figures are those that the release which wrote the files printed.
func TestFilesOfEachFormatStillOpen(t *testing.T) {
	t.Chdir(filepath.Join("..", "testdata"))
	for _, c := range []struct{ command, want string }{
		{"check format-1/plan.xlsx format-1/plan.xlsx", "tardiness = 22.48"},
		{"check format-1/plan.xlsx format-1/plan.json", "tardiness = 22.48"},
		{"check format-1/periods.xlsx format-1/periods.xlsx", "machine-time = 1,242.98"},
		{"check format-1/periods.xlsx format-1/periods.json", "machine-time = 1,242.98"},
		{"solve format-1/export.csv --mapping format-1/mapping.json --iterations 100", "Tue 24 Mar 2026 01:07"},
		{"check format-2/plan.xlsx format-2/plan.xlsx", "tardiness = 1,337.58"},
		{"check format-2/plan.xlsx format-2/plan.json", "tardiness = 1,337.58"},
		{"check format-2/third-day.xlsx format-2/third-day.xlsx", "tardiness = 80.25"},
		{"check format-2/third-day.xlsx format-2/third-day.json", "tardiness = 80.25"},
		{"solve format-2/third-day.xlsx --from format-2/third-day.json --iterations 100", "tardiness = 80.25"},
		{"solve format-2/third-day.xlsx --from format-2/third-day.xlsx --iterations 100", "tardiness = 80.25"},
	} {
		if status, out := run(t.Context(), strings.Fields(c.command)...); status != Done || !strings.Contains(out, c.want) {
			t.Errorf("%s: status %d, want %q in: %s", c.command, status, c.want, out)
		}
	}
}
