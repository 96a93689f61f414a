package project_test

import (
	"flag"
	"strconv"
	"testing"
	"time"

	"prazo/internal/app/apptest"
)

var shopFile = flag.String("shop", "", "a workbook or folder for BenchmarkRepair, instead of the generated shops")

// BenchmarkRepair times an edit of a quantity, up to the repaired board.
func BenchmarkRepair(b *testing.B) {
	if *shopFile != "" {
		bench := apptest.Empty(b)
		bench.Load(*shopFile)
		timeEdits(b, bench)
		return
	}
	for _, size := range [][2]int{{500, 40}, {5000, 120}} {
		b.Run(strconv.Itoa(size[0]), func(b *testing.B) { timeEdits(b, apptest.FromProblem(b, apptest.Workshop(size[0], size[1]))) })
	}
}

func timeEdits(b *testing.B, bench *apptest.Harness) {
	bench.Runner.TimeLimit, bench.Runner.Iterations = 2*time.Second, 0
	bench.Plan()
	var slowest time.Duration
	for i := 0; b.Loop(); i++ {
		began, more := time.Now(), bench.Doc.Board().Problem.Lines[i%100].Quantity.Pieces()+1
		bench.Type("Orders", 1+i%100, "Quantity", strconv.Itoa(int(more)))
		bench.Settle()
		if bench.Doc.Board() == nil {
			b.Fatal(bench.Doc.Project().WhyOutOfDate())
		}
		slowest = max(slowest, time.Since(began))
	}
	b.ReportMetric(float64(slowest.Milliseconds()), "worst-ms")
	b.ReportMetric(float64(len(bench.Doc.Board().Plan.Lots)), "lots")
}
