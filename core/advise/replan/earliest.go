package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// EarliestStart is the first start that its own order allows the lot at an index of a plan, and so where a drag to the left stops.
// By then the lot is released, and has its stock, its purchases and the first transfer from each of its predecessors.
func EarliestStart(p *shop.Problem, pl plan.Plan, lot int) shop.Time {
	return replannerFor(p).earliestStart(p, pl, lot)
}

// earliestStart looks only at the lots of the same line, at their times in the plan. If a setup may come before the pieces
// arrive, only Now and the release count.
func (workOrderReplanner) earliestStart(p *shop.Problem, pl plan.Plan, lotIndex int) shop.Time {
	lot := pl.Lots[lotIndex]
	earliest := max(p.Settings.Now, p.Lines[lot.Line].Release)
	if p.Settings.SetupBeforeArrival {
		return earliest
	}
	lotsOfLine := map[shop.OperationID]*plan.Lot{}
	for i := range pl.Lots {
		if pl.Lots[i].Line == lot.Line {
			lotsOfLine[pl.Lots[i].OperationID()] = &pl.Lots[i]
		}
	}
	if !p.HasFactoryRules() { // The line is a simple chain, so there is no need to net the whole problem.
		for id, other := range lotsOfLine {
			if id.Step < lot.Step {
				earliest = max(earliest, other.End)
			}
		}
		return earliest
	}
	ops := p.Operations()
	// The plan is valid, so the lot has an operation, and each of that operation's predecessors has a lot.
	op := ops[slices.IndexFunc(ops, func(op shop.Operation) bool { return op.OperationID == lot.OperationID() })]
	for _, precedence := range op.Precedences {
		predecessor := lotsOfLine[ops[precedence.From].OperationID]
		earliest = max(earliest, firstTransferEnd(p, predecessor, precedence)+precedence.Lag)
	}
	return max(earliest, op.MaterialReady)
}

// firstTransferEnd is when a lot has made the first transfer of a precedence. Without transfers, that is the lot's end.
func firstTransferEnd(p *shop.Problem, lot *plan.Lot, precedence shop.Precedence) shop.Time {
	option := lot.Option(p)
	if precedence.TransferSize == 0 || !p.PieceByPiece(option) {
		return lot.End
	}
	runLeft := p.RunTime(option, lot.Quantity.Share(precedence.TransferSize, precedence.Good))
	hours := lot.Hours(p, p.Hours()[lot.Machine], shop.DuringRun)
	for open := range hours.Open(shop.Span{From: lot.Start, To: lot.End}) {
		if runLeft <= open.Length() {
			return open.From + runLeft
		}
		runLeft -= open.Length()
	}
	return lot.End
}
