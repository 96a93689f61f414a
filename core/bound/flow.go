package bound

import (
	"math/bits"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Fed is the earliest that a task has the first batch of each feed, and the task that hands on last, or work.None.
func (r *Relaxation) Fed(task int) (at shop.Time, from int) {
	from = work.None
	for _, feed := range r.Operations[task].Precedences {
		if arrival := r.arrives(feed, 1); arrival >= at {
			at, from = arrival, feed.From
		}
	}
	return at, from
}

// arrives is the earliest that a feed's kth batch can, from 1.
func (r *Relaxation) arrives(feed shop.Precedence, k int64) shop.Time {
	task, handed := &r.Operations[feed.From], shop.Quantity(k)*feed.TransferSize
	soonest := r.Ends[feed.From]
	for w := 0; w < len(task.Modes) && 0 < handed && handed < feed.Good; w++ {
		start, clock := r.start(work.Assignment{Operation: feed.From, Mode: w})
		soonest = min(soonest, clock.Finish(start, 0, 0, r.part(task, &task.Modes[w], scaled(task.Quantity, handed, feed.Good))))
	}
	return soonest + feed.Lag
}

// start is the earliest that a choice's run can begin, and the clock on which it goes on.
func (r *Relaxation) start(c work.Assignment) (shop.Time, *work.Clock) {
	way := r.Mode(c)
	crewed := r.crewing.of(&r.Operations[c.Operation], way)
	start := r.arrivals[c.Operation]
	if setup := r.SureSetup(c); setup > 0 {
		start = max(start, crewed.setting.Finish(r.Heads[c.Operation], 0, setup, 0))
	}
	// A run that goes on outside the shifts begins within one, or at its very end if a setup ends there.
	if own := r.Clocks[way.Machine]; r.Machines[way.Machine].WhenClosed == shop.RunOn && way.Run > 0 {
		if worked := own.Worked(start); worked == 0 || own.Earliest(worked) < start {
			start = own.Latest(worked)
		}
	}
	return start, crewed.running
}

// end is the earliest that a choice can be through, also with the last batch of each feed.
func (r *Relaxation) end(c work.Assignment) shop.Time {
	task, way := &r.Operations[c.Operation], r.Mode(c)
	if !r.HasFactoryRules {
		return r.Clocks[way.Machine].Finish(r.Heads[c.Operation], r.arrivals[c.Operation], r.SureSetup(c), way.Run)
	}
	start, clock := r.start(c)
	end := clock.Finish(start, 0, 0, way.Run)
	for _, feed := range task.Precedences {
		if feed.TransferSize > 0 {
			last, pieces := lastBatch(task, feed)
			end = max(end, clock.Finish(r.arrives(feed, last), 0, 0, r.part(task, way, pieces)))
		}
	}
	return end
}

// AfterFeed is the least of a task's run that comes after a feed has ended. It reports false if the task needs only some of the batches.
func (r *Relaxation) AfterFeed(task *work.Operation, feed shop.Precedence) (shop.Time, bool) {
	if feed.TransferSize == 0 {
		return task.ShortestRun(), true
	}
	last, pieces := lastBatch(task, feed)
	least := shop.Never
	for w := range task.Modes {
		least = min(least, r.part(task, &task.Modes[w], pieces))
	}
	return least, last == feed.Good.CeilDiv(feed.TransferSize)
}

// lastBatch is the last of a feed that a task needs, and the pieces that the task cannot begin without it.
func lastBatch(task *work.Operation, feed shop.Precedence) (k int64, pieces shop.Quantity) {
	k = min(task.Quantity, feed.Good).CeilDiv(feed.TransferSize)
	return k, task.Quantity - shop.Quantity(k-1)*feed.TransferSize
}

// part is the least of a way's run that so many of its task's pieces take.
func (r *Relaxation) part(task *work.Operation, way *work.Mode, pieces shop.Quantity) shop.Time {
	switch cycle := way.Option.Cycle; {
	case !r.PieceByPiece(way.Option):
		return way.Run
	case cycle > 0:
		return scaled(way.Run, shop.Quantity(pieces.CeilDiv(cycle)), shop.Quantity(task.Quantity.CeilDiv(cycle)))
	}
	return scaled(way.Run, pieces, task.Quantity)
}

// scaled is x × part ÷ whole, rounded down. The part is at most the whole.
func scaled[T shop.Time | shop.Quantity](x T, part, whole shop.Quantity) T {
	high, low := bits.Mul64(uint64(x), uint64(part))
	quotient, _ := bits.Div64(high, low, uint64(whole))
	return T(quotient)
}
