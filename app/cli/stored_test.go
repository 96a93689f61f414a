package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

// The figures are those that the release which wrote the files printed.
func TestFilesOfFormat1StillOpen(t *testing.T) {
	t.Chdir(filepath.Join("..", "testdata", "format-1"))
	for _, c := range []struct{ command, want string }{
		{"check plan.xlsx plan.xlsx", "tardiness = 22.48"},
		{"check plan.xlsx plan.json", "tardiness = 22.48"},
		{"check periods.xlsx periods.xlsx", "machine-time = 1,242.98"},
		{"check periods.xlsx periods.json", "machine-time = 1,242.98"},
		{"solve export.csv --mapping mapping.json --iterations 100", "Tue 24 Mar 2026 01:07"},
	} {
		if status, out := run(t.Context(), strings.Fields(c.command)...); status != Done || !strings.Contains(out, c.want) {
			t.Errorf("%s: status %d, want %q in: %s", c.command, status, c.want, out)
		}
	}
}
