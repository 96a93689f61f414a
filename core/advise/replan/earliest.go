package replan

import (
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Earliest is the first start that a lot's own order allows it, for a drag to stop at: it is released, and has its stock,
// its purchases and the first batch of each lot that it follows.
func Earliest(p *shop.Problem, pl plan.Plan, lot int) shop.Time {
	if p.SizesLots() { // a lot has no order
		return p.Settings.Now
	}
	l := pl.Lots[lot]
	earliest := max(p.Settings.Now, p.Lines[l.Line].Release)
	if p.Settings.SetupBeforeArrival {
		return earliest
	}
	ofLine := map[shop.OperationID]*plan.Lot{}
	for i := range pl.Lots {
		if pl.Lots[i].Line == l.Line {
			ofLine[pl.Lots[i].OperationID()] = &pl.Lots[i]
		}
	}
	if !p.HasFactoryRules() { // the line is one chain, which spares netting all the others
		for at, other := range ofLine {
			if at.Step < l.Step {
				earliest = max(earliest, other.End)
			}
		}
		return earliest
	}
	needs := p.Operations()
	need := needs[slices.IndexFunc(needs, func(n shop.Operation) bool { return n.OperationID == l.OperationID() })]
	for _, precedence := range need.Precedences {
		earliest = max(earliest, firstTransferEnd(p, ofLine[needs[precedence.From].OperationID], precedence)+precedence.Lag)
	}
	return max(earliest, need.MaterialReady)
}

// firstTransferEnd is when a lot has finished that of a feed.
func firstTransferEnd(p *shop.Problem, l *plan.Lot, precedence shop.Precedence) shop.Time {
	if option := l.Option(p); precedence.TransferSize > 0 && p.PieceByPiece(option) {
		left := p.RunTime(option, l.Quantity.Share(precedence.TransferSize, precedence.Good))
		for open := range l.Hours(p, p.Hours()[l.Machine], shop.DuringRun).Open(shop.Span{From: l.Start, To: l.End}) {
			if left <= open.Length() {
				return open.From + left
			}
			left -= open.Length()
		}
	}
	return l.End
}
