package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// addExtraRow puts into an instance one row of a kind that real workbooks have and benchmarks lack.
func (b bench) addExtraRow(p *shop.Problem) error {
	rough, err := solve.Do(context.Background(), b.method, p, solve.Options{Iterations: 1, Threads: 1}, nil)
	if err != nil {
		return err
	}
	unit := p.Settings.TimeUnit
	part := func(percent shop.Time) shop.Time { return max(unit, rough.Measures.Makespan*percent/100/unit*unit) }
	switch b.extraRow {
	case "release":
		p.Lines[0].Release = part(20)
	case "pin":
		options := p.Products[p.Lines[0].Product].Steps[0].Options
		quickest := slices.MinFunc(options, func(a, b shop.Option) int { return cmp.Compare(a.Time, b.Time) })
		p.Pins = []shop.Pin{{Machine: quickest.Machine, Start: part(20)}}
	case "downtime":
		p.Downtime = []shop.Downtime{{Span: shop.Span{From: part(30), To: part(30) + part(2)}}}
	default:
		return fmt.Errorf("there is no kind of row %q", b.extraRow)
	}
	return nil
}
