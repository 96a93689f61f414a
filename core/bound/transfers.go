package bound

import (
	"math/bits"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// InputArrival is the earliest that an operation can have the first transfer from every one of its predecessors,
// except any predecessor from which it already has pieces in hand. It also returns the predecessor whose transfer comes last.
// If the operation waits for none, it returns zero and work.None.
func (r *Relaxation) InputArrival(op int) (latestArrival shop.Time, predecessor int) {
	predecessor = work.None
	for _, precedence := range r.Operations[op].Precedences {
		if precedence.InHand > 0 {
			continue
		}
		if arrival := r.transferArrival(precedence, 1); arrival >= latestArrival { // With >=, an arrival at zero names its predecessor too.
			latestArrival, predecessor = arrival, precedence.From
		}
	}
	return latestArrival, predecessor
}

// transferArrival is the earliest that the nth transfer of a precedence can arrive, counting from 1. The last transfer, and a
// lot that is handed on whole, arrive a lag after the predecessor's end.
//
// TransferSize is zero for a lot that is handed on whole, and Good is all the good pieces that the predecessor makes.
func (r *Relaxation) transferArrival(precedence shop.Precedence, n int64) shop.Time {
	predecessor := &r.Operations[precedence.From]
	earliest := r.Ends[precedence.From]
	handedOn := shop.Quantity(n) * precedence.TransferSize
	if 0 < handedOn && handedOn < precedence.Good { // The lot goes in several transfers, and this one is not the last.
		// With scrap, the predecessor must start more pieces than it hands on.
		piecesStarted := mulDiv(predecessor.Quantity, handedOn, precedence.Good)
		for mode := range predecessor.Modes {
			start, clock := r.earliestRunStart(work.Assignment{Operation: precedence.From, Mode: mode})
			earliest = min(earliest, runEnd(clock, start, r.runTimeFor(predecessor, &predecessor.Modes[mode], piecesStarted)))
		}
	}
	return earliest + precedence.Lag
}

// earliestRunStart is the earliest that an assignment's run can begin, with the clock that the run goes by.
// It is only for an instance with factory rules.
func (r *Relaxation) earliestRunStart(assignment work.Assignment) (shop.Time, *work.Clock) {
	mode := r.Mode(assignment)
	needs := r.needs.forMode(&r.Operations[assignment.Operation], mode)
	start := r.arrivals[assignment.Operation]
	if setup := r.UnavoidableSetup(assignment); setup > 0 {
		start = max(start, needs.setupClock.Finish(r.Heads[assignment.Operation], 0, setup, 0))
	}
	// A run that goes on outside the shifts must still begin within one, or at its very end if a setup ends there.
	if r.Machines[mode.Machine].WhenClosed == shop.RunOn && mode.Run > 0 {
		shifts := r.Clocks[mode.Machine]
		worked := shifts.Worked(start)
		// Earliest(worked) is before start only if the shifts' clock stood still just before start. With nothing worked yet, no shift
		// can have just ended. In both cases, Latest(worked) is the first open moment from start on.
		if mayBeClosed := worked == 0 || shifts.Earliest(worked) < start; mayBeClosed {
			start = shifts.Latest(worked)
		}
	}
	return start, needs.runClock
}

// earliestEnd is the earliest that an assignment can end. It must have time for its whole run, and for the pieces of each
// predecessor's last transfer after that has arrived.
func (r *Relaxation) earliestEnd(assignment work.Assignment) shop.Time {
	i := assignment.Operation
	op, mode := &r.Operations[i], r.Mode(assignment)
	if !r.HasFactoryRules {
		return r.Clocks[mode.Machine].Finish(r.Heads[i], r.arrivals[i], r.UnavoidableSetup(assignment), mode.Run)
	}
	start, clock := r.earliestRunStart(assignment)
	end := runEnd(clock, start, mode.Run)
	for _, precedence := range op.Precedences {
		if precedence.TransferSize > 0 {
			last, pieces := lastTransfer(op, precedence)
			end = max(end, runEnd(clock, r.transferArrival(precedence, last), r.runTimeFor(op, mode, pieces)))
		}
	}
	return end
}

// RunAfterPredecessor is the least part of an operation's run that must come after a predecessor has ended. It reports false if
// the operation needs only the earlier transfers, and so need not wait for that end at all.
func (r *Relaxation) RunAfterPredecessor(op *work.Operation, precedence shop.Precedence) (run shop.Time, waitsForEnd bool) {
	if precedence.TransferSize == 0 {
		return op.ShortestRun(), true
	}
	last, pieces := lastTransfer(op, precedence)
	run = shop.Never
	for mode := range op.Modes {
		run = min(run, r.runTimeFor(op, &op.Modes[mode], pieces))
	}
	return run, last == precedence.Good.CeilDiv(precedence.TransferSize)
}

// lastTransfer returns the number of the last transfer that an operation needs from a predecessor, counting from 1, and how
// many of the operation's pieces must wait for it. The pieces that it has in hand need no transfer.
// The precedence must have a TransferSize.
func lastTransfer(op *work.Operation, precedence shop.Precedence) (n int64, pieces shop.Quantity) {
	awaited := op.Quantity - precedence.InHand
	n = min(awaited, precedence.Good).CeilDiv(precedence.TransferSize)
	return n, awaited - shop.Quantity(n-1)*precedence.TransferSize
}

// runTimeFor is the least part of a mode's run that some of its operation's pieces take.
func (r *Relaxation) runTimeFor(op *work.Operation, mode *work.Mode, pieces shop.Quantity) shop.Time {
	switch cycle := mode.Option.Cycle; {
	case !r.PieceByPiece(mode.Option): // No piece is done before the whole run is.
		return mode.Run
	case cycle > 0: // The machine makes this many pieces at a time, so whole cycles are counted.
		return mulDiv(mode.Run, shop.Quantity(pieces.CeilDiv(cycle)), shop.Quantity(op.Quantity.CeilDiv(cycle)))
	}
	return mulDiv(mode.Run, pieces, op.Quantity)
}

// runEnd is the earliest end of some working time that begins at start and goes by a clock.
func runEnd(clock *work.Clock, start, run shop.Time) shop.Time {
	const arrival, setup = 0, 0 // There is nothing more to wait for.
	return clock.Finish(start, arrival, setup, run)
}

// mulDiv is x × part ÷ whole, rounded down and without overflow. The part must be at most the whole.
func mulDiv[T shop.Time | shop.Quantity](x T, part, whole shop.Quantity) T {
	high, low := bits.Mul64(uint64(x), uint64(part))
	quotient, _ := bits.Div64(high, low, uint64(whole))
	return T(quotient)
}
