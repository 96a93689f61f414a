package dispatcher

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// findCongestion builds a rough schedule backwards from the due dates, with finite capacity. It sets each operation's
// congestion, which is how much earlier the operation starts there than with infinite capacity, and fills byLatestStart.
// An operation is scheduled only after all its successors, so byLatestStart, once reversed, has predecessors first.
func (d *shopData) findCongestion() {
	busyFrom := slices.Repeat([]shop.Time{shop.Horizon}, d.SlotCount) // by slot: the start of its earliest work so far
	successorsLeft := make([]int, len(d.Operations))
	latestEnds := make([]shop.Time, len(d.Operations))
	latestEndsAlone := make([]shop.Time, len(d.Operations)) // the same with infinite capacity
	stepGap := shop.Time(d.meanDuration / 2)                // the wait allowed between two steps
	var ready minHeap                                       // operations whose successors are all scheduled, the latest end first
	// Every operation starts with its line's due date as its latest end. Its successors lower that as they are scheduled.
	for op := range d.Operations {
		latestEnds[op] = d.lines[d.ops[op].line].due - d.Operations[op].Tail
		latestEndsAlone[op] = latestEnds[op]
		successorsLeft[op] = len(d.Operations[op].Successors)
		if successorsLeft[op] == 0 {
			ready.push(-float64(latestEnds[op]), op) // The key is negated because the heap has the least first.
		}
	}
	for len(ready) > 0 {
		op := ready.pop()
		operation, data := &d.Operations[op], &d.ops[op]
		start := d.scheduleBackwards(op, latestEnds[op], busyFrom)
		startAlone := subtractWork(data.clock, latestEndsAlone[op], float64(data.minDuration))
		data.congestion = max(0, startAlone-start)
		d.byLatestStart = append(d.byLatestStart, int32(op))
		for i, predecessor := range operation.Predecessors {
			gap := stepGap + d.estimateLag(op, &operation.Precedences[i])
			latestEnds[predecessor] = min(latestEnds[predecessor], start-gap)
			latestEndsAlone[predecessor] = min(latestEndsAlone[predecessor], startAlone-gap)
			successorsLeft[predecessor]--
			if successorsLeft[predecessor] == 0 { // The key leaves out the allowed wait, as a final operation's key has none.
				ready.push(-float64(latestEnds[predecessor]+stepGap), int(predecessor))
			}
		}
	}
	slices.Reverse(d.byLatestStart)
}

// scheduleBackwards puts an operation before the work that its machine and tools already have, updates busyFrom, and
// returns the start. The operation must end by latestEnd, and busyFrom has, by slot, the start of its earliest work.
// It chooses a mode that both starts late and runs quickly. It ignores crews, which are needed for
// only parts of operations and have shifts of their own.
func (d *shopData) scheduleBackwards(op int, latestEnd shop.Time, busyFrom []shop.Time) (start shop.Time) {
	const runTimeWeight = 2 // an hour less of run time is worth this many hours of a later start
	var chosen *work.Mode
	var chosenEnd shop.Time
	for i := range d.Operations[op].Modes {
		mode := &d.Operations[op].Modes[i]
		end := min(latestEnd, busyFrom[mode.Machine])
		for _, request := range mode.Requests {
			if request.Tool {
				end = min(end, busyFrom[d.slotFreeLongest(request.Pool, busyFrom)])
			}
		}
		modeStart := subtractWork(d.RunClocks[mode.Machine], end, float64(mode.Setup+mode.Run))
		if i == 0 || modeStart-runTimeWeight*mode.Run > start-runTimeWeight*chosen.Run { // There is no chosen mode to compare with at first.
			start = modeStart
			chosen = mode
			chosenEnd = end
		}
	}
	// In a batch the operation takes only its share of the machine's time, and on an unlimited machine it takes none.
	if share := d.machineShare(op, chosen); share > 0 {
		busyFrom[chosen.Machine] = subtractWork(d.RunClocks[chosen.Machine], chosenEnd, share*float64(chosen.Setup+chosen.Run))
	}
	for _, request := range chosen.Requests {
		if request.Tool {
			busyFrom[d.slotFreeLongest(request.Pool, busyFrom)] = start
		}
	}
	return start
}

// slotFreeLongest is the slot of a tool's pool that stays free until the latest time, in the backward schedule.
func (d *shopData) slotFreeLongest(pool int32, busyFrom []shop.Time) work.Slot {
	first, last := d.Pools[pool].First, d.Pools[pool].Last
	times := busyFrom[first : last+1]
	return first + work.Slot(slices.Index(times, slices.Max(times)))
}

// subtractWork is the time that lies an amount of working time before t. The result may be before time zero,
// where the clock is taken to run at its mean rate. The result is kept within shop.Horizon of zero.
func subtractWork(clock *work.Clock, t shop.Time, amount float64) shop.Time {
	worked := workingTime(clock, t) - amount
	if rough := worked * clock.ElapsedPerWorked(); rough < 0 || rough > float64(shop.Horizon) {
		return shop.Time(max(-float64(shop.Horizon), min(rough, float64(shop.Horizon))))
	}
	return clock.Latest(shop.Time(worked))
}

// workingTime converts t to a clock's working time. Before time zero the clock is taken to run at its mean rate.
func workingTime(clock *work.Clock, t shop.Time) float64 {
	if t < 0 {
		return float64(t) / clock.ElapsedPerWorked()
	}
	return float64(clock.Worked(t))
}
