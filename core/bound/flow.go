package bound

import (
	"math/bits"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// InputArrival is the earliest that a task has the first batch of each feed, and the task that hands on last, or work.None.
func (r *Relaxation) InputArrival(op int) (at shop.Time, from int) {
	from = work.None
	for _, precedence := range r.Operations[op].Precedences {
		if arrival := r.transferArrival(precedence, 1); arrival >= at {
			at, from = arrival, precedence.From
		}
	}
	return at, from
}

// transferArrival is the earliest that a feed's kth batch can, from 1.
func (r *Relaxation) transferArrival(precedence shop.Precedence, k int64) shop.Time {
	op := &r.Operations[precedence.From]
	handedOn := shop.Quantity(k) * precedence.TransferSize
	soonest := r.Ends[precedence.From]
	for w := 0; w < len(op.Modes) && 0 < handedOn && handedOn < precedence.Good; w++ {
		start, clock := r.earliestRunStart(work.Assignment{Operation: precedence.From, Mode: w})
		soonest = min(soonest, clock.Finish(start, 0, 0, r.runTimeFor(op, &op.Modes[w], mulDiv(op.Quantity, handedOn, precedence.Good))))
	}
	return soonest + precedence.Lag
}

// earliestRunStart is the earliest that a choice's run can begin, and the clock on which it goes on.
func (r *Relaxation) earliestRunStart(assignment work.Assignment) (shop.Time, *work.Clock) {
	mode := r.Mode(assignment)
	needs := r.needs.forMode(&r.Operations[assignment.Operation], mode)
	start := r.arrivals[assignment.Operation]
	if setup := r.UnavoidableSetup(assignment); setup > 0 {
		start = max(start, needs.setupClock.Finish(r.Heads[assignment.Operation], 0, setup, 0))
	}
	// A run that goes on outside the shifts begins within one, or at its very end if a setup ends there.
	if own := r.Clocks[mode.Machine]; r.Machines[mode.Machine].WhenClosed == shop.RunOn && mode.Run > 0 {
		if worked := own.Worked(start); worked == 0 || own.Earliest(worked) < start {
			start = own.Latest(worked)
		}
	}
	return start, needs.runClock
}

// earliestEnd is the earliest that a choice can be through, also with the last batch of each feed.
func (r *Relaxation) earliestEnd(assignment work.Assignment) shop.Time {
	op, mode := &r.Operations[assignment.Operation], r.Mode(assignment)
	if !r.HasFactoryRules {
		return r.Clocks[mode.Machine].Finish(r.Heads[assignment.Operation], r.arrivals[assignment.Operation], r.UnavoidableSetup(assignment), mode.Run)
	}
	start, clock := r.earliestRunStart(assignment)
	end := clock.Finish(start, 0, 0, mode.Run)
	for _, precedence := range op.Precedences {
		if precedence.TransferSize > 0 {
			last, pieces := lastTransfer(op, precedence)
			end = max(end, clock.Finish(r.transferArrival(precedence, last), 0, 0, r.runTimeFor(op, mode, pieces)))
		}
	}
	return end
}

// RunAfterPredecessor is the least of a task's run that comes after a feed has ended. It reports false if the task needs only some of the batches.
func (r *Relaxation) RunAfterPredecessor(op *work.Operation, precedence shop.Precedence) (shop.Time, bool) {
	if precedence.TransferSize == 0 {
		return op.ShortestRun(), true
	}
	last, pieces := lastTransfer(op, precedence)
	least := shop.Never
	for w := range op.Modes {
		least = min(least, r.runTimeFor(op, &op.Modes[w], pieces))
	}
	return least, last == precedence.Good.CeilDiv(precedence.TransferSize)
}

// lastTransfer is the last of a feed that a task needs, and the pieces that the task cannot begin without it.
func lastTransfer(op *work.Operation, precedence shop.Precedence) (k int64, pieces shop.Quantity) {
	k = min(op.Quantity, precedence.Good).CeilDiv(precedence.TransferSize)
	return k, op.Quantity - shop.Quantity(k-1)*precedence.TransferSize
}

// runTimeFor is the least of a way's run that so many of its task's pieces take.
func (r *Relaxation) runTimeFor(op *work.Operation, mode *work.Mode, pieces shop.Quantity) shop.Time {
	switch cycle := mode.Option.Cycle; {
	case !r.PieceByPiece(mode.Option):
		return mode.Run
	case cycle > 0:
		return mulDiv(mode.Run, shop.Quantity(pieces.CeilDiv(cycle)), shop.Quantity(op.Quantity.CeilDiv(cycle)))
	}
	return mulDiv(mode.Run, pieces, op.Quantity)
}

// mulDiv is x × part ÷ whole, rounded down. The part is at most the whole.
func mulDiv[T shop.Time | shop.Quantity](x T, part, whole shop.Quantity) T {
	high, low := bits.Mul64(uint64(x), uint64(part))
	quotient, _ := bits.Div64(high, low, uint64(whole))
	return T(quotient)
}
