package bound

import (
	"math/bits"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Fed is the earliest that a task has the first batch of each feed, and the task that hands on last, or work.None.
func (r *Relaxation) Fed(op int) (at shop.Time, from int) {
	from = work.None
	for _, precedence := range r.Operations[op].Precedences {
		if arrival := r.arrives(precedence, 1); arrival >= at {
			at, from = arrival, precedence.From
		}
	}
	return at, from
}

// arrives is the earliest that a feed's kth batch can, from 1.
func (r *Relaxation) arrives(precedence shop.Precedence, k int64) shop.Time {
	op := &r.Operations[precedence.From]
	handed := shop.Quantity(k) * precedence.TransferSize
	soonest := r.Ends[precedence.From]
	for w := 0; w < len(op.Modes) && 0 < handed && handed < precedence.Good; w++ {
		start, clock := r.start(work.Assignment{Operation: precedence.From, Mode: w})
		soonest = min(soonest, clock.Finish(start, 0, 0, r.part(op, &op.Modes[w], scaled(op.Quantity, handed, precedence.Good))))
	}
	return soonest + precedence.Lag
}

// start is the earliest that a choice's run can begin, and the clock on which it goes on.
func (r *Relaxation) start(c work.Assignment) (shop.Time, *work.Clock) {
	mode := r.Mode(c)
	crewed := r.crewing.of(&r.Operations[c.Operation], mode)
	start := r.arrivals[c.Operation]
	if setup := r.SureSetup(c); setup > 0 {
		start = max(start, crewed.setting.Finish(r.Heads[c.Operation], 0, setup, 0))
	}
	// A run that goes on outside the shifts begins within one, or at its very end if a setup ends there.
	if own := r.Clocks[mode.Machine]; r.Machines[mode.Machine].WhenClosed == shop.RunOn && mode.Run > 0 {
		if worked := own.Worked(start); worked == 0 || own.Earliest(worked) < start {
			start = own.Latest(worked)
		}
	}
	return start, crewed.running
}

// end is the earliest that a choice can be through, also with the last batch of each feed.
func (r *Relaxation) end(c work.Assignment) shop.Time {
	op, mode := &r.Operations[c.Operation], r.Mode(c)
	if !r.HasFactoryRules {
		return r.Clocks[mode.Machine].Finish(r.Heads[c.Operation], r.arrivals[c.Operation], r.SureSetup(c), mode.Run)
	}
	start, clock := r.start(c)
	end := clock.Finish(start, 0, 0, mode.Run)
	for _, precedence := range op.Precedences {
		if precedence.TransferSize > 0 {
			last, pieces := lastBatch(op, precedence)
			end = max(end, clock.Finish(r.arrives(precedence, last), 0, 0, r.part(op, mode, pieces)))
		}
	}
	return end
}

// AfterFeed is the least of a task's run that comes after a feed has ended. It reports false if the task needs only some of the batches.
func (r *Relaxation) AfterFeed(op *work.Operation, precedence shop.Precedence) (shop.Time, bool) {
	if precedence.TransferSize == 0 {
		return op.ShortestRun(), true
	}
	last, pieces := lastBatch(op, precedence)
	least := shop.Never
	for w := range op.Modes {
		least = min(least, r.part(op, &op.Modes[w], pieces))
	}
	return least, last == precedence.Good.CeilDiv(precedence.TransferSize)
}

// lastBatch is the last of a feed that a task needs, and the pieces that the task cannot begin without it.
func lastBatch(op *work.Operation, precedence shop.Precedence) (k int64, pieces shop.Quantity) {
	k = min(op.Quantity, precedence.Good).CeilDiv(precedence.TransferSize)
	return k, op.Quantity - shop.Quantity(k-1)*precedence.TransferSize
}

// part is the least of a way's run that so many of its task's pieces take.
func (r *Relaxation) part(op *work.Operation, mode *work.Mode, pieces shop.Quantity) shop.Time {
	switch cycle := mode.Option.Cycle; {
	case !r.PieceByPiece(mode.Option):
		return mode.Run
	case cycle > 0:
		return scaled(mode.Run, shop.Quantity(pieces.CeilDiv(cycle)), shop.Quantity(op.Quantity.CeilDiv(cycle)))
	}
	return scaled(mode.Run, pieces, op.Quantity)
}

// scaled is x × part ÷ whole, rounded down. The part is at most the whole.
func scaled[T shop.Time | shop.Quantity](x T, part, whole shop.Quantity) T {
	high, low := bits.Mul64(uint64(x), uint64(part))
	quotient, _ := bits.Div64(high, low, uint64(whole))
	return T(quotient)
}
