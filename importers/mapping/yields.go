package mapping

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/sheet"
)

// findYields handles a line whose rows differ in quantity. If the quantity never rises from step to step, the differences
// become yields, and the last step's quantity becomes the line's. Any other difference is a fault, and so is any
// difference in a sheet that states its own yields or order of steps. A yield is the share of a step's pieces that are good.
// mark is the decimal mark of the quantities.
func (s sheetConverter) findYields(line *orderLine, mark sheet.DecimalMark) {
	first := line.orderRecord.values[quantity]
	differing := slices.IndexFunc(line.rows, func(r record) bool {
		return r.text(quantity) != "" && exactText(r.values[quantity].Cell) != exactText(first.Cell)
	})
	if differing < 0 {
		return
	}
	lastStepFirst := slices.SortedStableFunc(slices.Values(line.rows), func(a, b record) int {
		return cmp.Compare(b.number(step, mark), a.number(step, mark))
	})
	lastStep := lastStepFirst[0]
	isExplained := false
	// A last step of no pieces would need a yield of zero, so it cannot be explained either.
	if !s.layout.has(yield) && !s.layout.has("After") && lastStep.number(quantity, mark) > 0 {
		isExplained = setYields(lastStepFirst, mark)
	}
	if !isExplained {
		s.failContradiction(line.rows[differing], quantity, first)
		return
	}
	line.orderRecord.values[quantity] = lastStep.values[quantity]
	s.warnOnce("yields", line.rows[differing].values[quantity].fault(i18n.Say(
		"where an order's quantity falls from one step to the next, as here, the difference is taken to be lost in the earlier step")))
}

// setYields sets the Yield of each row whose quantity is above the next step's. The rows are sorted with the last step
// first. It stops and returns false where a quantity rises to the next step, or the rows of one step disagree. A yield is
// the next step's quantity as a share of the row's, rounded up to six decimals.
func setYields(rows []record, mark sheet.DecimalMark) bool {
	const precision = 1e6
	nextStepPieces := 0.0 // zero while the rows are of the last step
	for i := 1; i < len(rows); i++ {
		pieces, previousRowPieces := rows[i].number(quantity, mark), rows[i-1].number(quantity, mark)
		isSameStep := rows[i].number(step, mark) == rows[i-1].number(step, mark)
		if pieces < previousRowPieces || isSameStep && pieces != previousRowPieces {
			return false
		}
		if !isSameStep {
			nextStepPieces = previousRowPieces
		}
		if 0 < nextStepPieces && nextStepPieces < pieces {
			share := math.Ceil(precision*nextStepPieces/pieces) / precision // If rounded down, the plan would start a piece more.
			rows[i].values[yield] = value{sheet.NumberCell(share), rows[i].values[quantity].origin}
		}
	}
	return true
}

// number returns a field as a number, or zero if it is blank or a word.
func (r record) number(f Field, mark sheet.DecimalMark) float64 {
	n, _ := numberIn(r.values[f].Cell, mark)
	return n
}
