package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// addExtraRow adds to a problem one row of a kind that real workbooks have and benchmarks lack: a release for the first line,
// a pin for that line's first step, or downtime on the first machine. That shows what one such row costs the search. The
// times are arbitrary percentages of a quick plan's makespan, in whole time units and at least one.
func (b bench) addExtraRow(p *shop.Problem) error {
	quickRun, err := solve.Do(context.Background(), b.method, p, solve.Options{Iterations: 1, Threads: 1}, nil)
	if err != nil {
		return err
	}
	unit := p.Settings.TimeUnit
	percentOfMakespan := func(percent shop.Time) shop.Time { return max(unit, quickRun.Measures.Makespan*percent/100/unit*unit) } // /unit*unit rounds down
	switch b.extraRow {
	case "release":
		p.Lines[0].Release = percentOfMakespan(20)
	case "pin":
		options := p.Products[p.Lines[0].Product].Steps[0].Options
		quickest := slices.MinFunc(options, func(a, b shop.Option) int { return cmp.Compare(a.Time, b.Time) })
		// The zero OperationID is the first step of the first line, if that line is for the first product.
		p.Pins = []shop.Pin{{Machine: quickest.Machine, Start: percentOfMakespan(20)}}
	case "downtime":
		p.Downtime = []shop.Downtime{{Span: shop.Span{From: percentOfMakespan(30), To: percentOfMakespan(30) + percentOfMakespan(2)}}} // on machine 0
	default:
		return fmt.Errorf("there is no kind of row %q", b.extraRow)
	}
	return nil
}
