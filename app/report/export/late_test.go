package export

import (
	"path/filepath"
	"testing"

	"prazo/internal/app/report/reporttest"
)

func TestSheetsShowToolsPinsAndWhyLate(t *testing.T) {
	p, r := reporttest.SharedMould(t)
	f := exportWorkbook(t, p, r)
	wantRows(t, f, "Schedule", "P1|A|Cup|1|Mould|1|0.00|0.00|1.00|0.00|1.00|1.00|Machine")
	wantRows(t, f, "Dispatch P2", "B|Cup|1|Mould|1|2.00|2.00|3.00|0.00|1.00|1.00|Start")
	wantRows(t, f, "Why late", "B|Cup|1.00|3.00|2.00|No|1.00||1.00|1.00|1.00")
	wantRows(t, f, "Why late, step by step", "B|1|P2|Tool in use: Mould|1.00|0.00|1.00|1|A", "B|1|P2|Pinned later|1.00|1.00|2.00", "B|1|P2|Run|1.00|2.00|3.00")
}

func BenchmarkPrinting10000Lots(b *testing.B) {
	p, r := reporttest.OverdueLine(b, 2000, 5)
	for name, o := range map[string]Options{"report.pdf": {}, "dispatch.pdf": {Dispatch: true}, "gantt.png": {}, "gantt.svg": {}} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				reporttest.Must(b, o.File(filepath.Join(b.TempDir(), name), p, r))
			}
		})
	}
}
