package mapping

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// findYields takes quantities that fall from step to step for pieces that are lost on the way. Any other difference is a fault.
func (s sheetConverter) findYields(j *orderLine, mark sheet.DecimalMark) {
	first := j.header.values[quantity]
	odd := slices.IndexFunc(j.rows, func(r record) bool {
		return r.text(quantity) != "" && exactText(r.values[quantity].Cell) != exactText(first.Cell)
	})
	if odd < 0 {
		return
	}
	number := func(r record, f Field) float64 {
		n, _ := numberIn(r.values[f].Cell, mark)
		return n
	}
	rows := slices.SortedStableFunc(slices.Values(j.rows), func(a, b record) int { return cmp.Compare(number(b, step), number(a, step)) })
	falls := !s.layout.has(yield) && !s.layout.has("After") && number(rows[0], quantity) > 0
	next := 0.0
	for i := 1; i < len(rows) && falls; i++ {
		own, later := number(rows[i], quantity), number(rows[i-1], quantity)
		if number(rows[i], step) == number(rows[i-1], step) {
			falls = own == later
		} else {
			falls, next = own >= later, later
		}
		if falls && 0 < next && next < own {
			// Rounded down, it would start one piece more.
			rows[i].values[yield] = value{sheet.NumberCell(math.Ceil(1e6*next/own) / 1e6), rows[i].values[quantity].origin}
		}
	}
	if !falls {
		s.failContradiction(j.rows[odd], quantity, first)
		return
	}
	j.header.values[quantity] = rows[0].values[quantity]
	s.warnOnce("yields", j.rows[odd].values[quantity].fault(i18n.Say("where an order's quantity falls from one step to the next, as here, the difference is taken to be lost in the earlier step")))
}
