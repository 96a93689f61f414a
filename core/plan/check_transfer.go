package plan

import (
	"math/bits"
	"sort"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A runTimeline converts the working time of one run to wall-clock time. It lists the stretches in which the run works.
type runTimeline []stretch

// A stretch is a time for which a run works without a pause. It lasts until the work reaches the next stretch's `before`.
type stretch struct {
	from   shop.Time
	before shop.Time // the work done by then
}

// recordTimeline gives each lot of an activity the timeline of its run. The timelines are slices of c.stretches, which spares
// an allocation for each. A run with no work gets one stretch, so that no timeline is empty.
func (c *checker) recordTimeline(act activity, ph phases) {
	first, worked := len(c.stretches), shop.Time(0)
	ph.run.hours.eachOpenPart(ph.run.Span, func(part shop.Span) bool {
		c.stretches, worked = append(c.stretches, stretch{part.From, worked}), worked+part.Length()
		return worked < act.run
	})
	if worked == 0 {
		c.stretches = append(c.stretches, stretch{from: ph.run.From})
	}
	for _, i := range act.lots {
		c.timelines[i] = c.stretches[first:]
	}
}

// resumesAt is the wall-clock time at which the run goes on from so much work, after any pause there.
func (t runTimeline) resumesAt(work shop.Time) shop.Time {
	s := t[sort.Search(len(t)-1, func(k int) bool { return t[k+1].before > work })]
	return s.from + work - s.before
}

// reachedAt is the wall-clock time at which the run has done so much work, before any pause there. That is one microsecond
// after it began its last microsecond of work.
func (t runTimeline) reachedAt(work shop.Time) shop.Time { return t.resumesAt(work-1) + 1 }

// A transferLot is the predecessor or the successor of a precedence with transfers.
type transferLot struct {
	*Lot
	run      shop.Time
	timeline runTimeline
	cycle    shop.Quantity // the pieces that it begins and finishes at once; zero if they flow
}

func (c *checker) transferLot(i int) transferLot {
	l, o := &c.Lots[i], c.options[i]
	lot := transferLot{Lot: l, run: c.p.RunTime(o, l.Quantity), timeline: c.timelines[i], cycle: o.Cycle}
	if !c.p.PieceByPiece(o) {
		lot.cycle = l.Quantity
	}
	return lot
}

// workToFinish is the working time in which the lot finishes so many pieces. It is rounded down, in the plan's favour.
func (l *transferLot) workToFinish(pieces shop.Quantity) shop.Time {
	if l.cycle > 0 {
		return mulDiv(l.run, shop.Quantity(pieces.CeilDiv(l.cycle)), shop.Quantity(l.Quantity.CeilDiv(l.cycle)))
	}
	return mulDiv(l.run, pieces, l.Quantity)
}

// workBeforePiece is the working time after which the lot begins the piece that follows so many. It is rounded up, in the plan's favour.
func (l *transferLot) workBeforePiece(pieces shop.Quantity) shop.Time {
	if l.cycle > 0 {
		return l.workToFinish(pieces / l.cycle * l.cycle)
	}
	return l.run - mulDiv(l.run, l.Quantity-pieces, l.Quantity)
}

// mulDiv is t × part ÷ whole, rounded down, or Never if that is out of range.
func mulDiv(t shop.Time, part, whole shop.Quantity) shop.Time {
	high, low := bits.Mul64(uint64(t), uint64(part))
	if high >= uint64(whole) {
		return shop.Never
	}
	quotient, _ := bits.Div64(high, low, uint64(whole))
	return shop.Time(min(uint64(shop.Never), quotient))
}

// A transfer is a precedence whose pieces are handed from one lot to the other in parts, which are numbered from 1.
type transfer struct {
	shop.Precedence
	from, to  transferLot
	tolerance shop.Time
	period    int64 // after so many parts, both lots are at the same point of a cycle again; zero if there is no such number
}

// A runPoint is a point of a run, in its working time and on the wall clock.
type runPoint struct{ work, clock shop.Time }

// arrival is when part k arrives. The tolerance is taken off the working time, so that rounding cannot move the arrival past a night.
func (t *transfer) arrival(k int64) runPoint {
	good := min(t.Good, shop.Quantity(k)*t.TransferSize)
	// With scrap, the predecessor must finish more pieces than the good ones that it hands on.
	work := t.from.workToFinish(shop.Quantity(mulDiv(shop.Time(t.from.Quantity), good, t.Good)))
	if work == t.from.run {
		return runPoint{work, t.from.End + t.Lag}
	}
	return runPoint{work, t.from.timeline.reachedAt(work-t.tolerance) + t.Lag}
}

// neededAt is when the successor needs part k. The tolerance is added to the working time, for the same reason as in arrival.
func (t *transfer) neededAt(k int64) runPoint {
	work := t.to.workBeforePiece(t.InHand + shop.Quantity(k-1)*t.TransferSize)
	return runPoint{work, t.to.timeline.resumesAt(work + t.tolerance)}
}

// findLate returns the number of a part, from first to last, that arrives after it is needed, or zero if there is none. The
// parts in that range must be of equal size.
//
// Arrival and need both grow with the part's number. So a range is safe if its last part is there when its first is needed,
// and any other range is halved and searched again.
//
// There is a short cut where neither lot pauses within the range. The slack of part k + t.period then differs from the slack
// of part k by a constant, so the least slack lies among the first or the last t.period parts, and only those are searched.
func (t *transfer) findLate(first, last int64) int64 {
	if first > last {
		return 0
	}
	arrival, need := t.arrival(last), t.neededAt(first)
	if arrival.clock <= need.clock+t.tolerance {
		return 0
	}
	if first == last {
		return first
	}
	half := (last - first + 1) / 2
	firstRangeEnd, secondRangeStart := first+half-1, first+half
	if 0 < t.period && t.period < half && noPauseBetween(t.arrival(first), arrival) && noPauseBetween(need, t.neededAt(last)) {
		firstRangeEnd, secondRangeStart = first+t.period-1, last-t.period+1
	}
	if k := t.findLate(first, firstRangeEnd); k > 0 {
		return k
	}
	return t.findLate(secondRangeStart, last)
}

// noPauseBetween reports whether a run works all the time from one of its points to a later one.
func noPauseBetween(a, b runPoint) bool { return b.clock-a.clock == b.work-a.work }

// findPeriod sets t.period to the least common multiple of the two lots' own periods. It leaves zero, for no period, if that
// overflows or the predecessor works in cycles and has scrap.
func (t *transfer) findPeriod() {
	if t.from.cycle > 0 && t.from.Quantity != t.Good {
		return // with scrap, transfers hardly ever fall alike in cycles
	}
	a, b := t.periodOf(t.from.cycle), t.periodOf(t.to.cycle)
	if period := mulDiv(shop.Time(a), b, gcd(a, b)); period < shop.Never {
		t.period = int64(period)
	}
}

// periodOf is the least number of parts that makes a whole number of cycles of a size. It is 1 for a cycle of zero, where the
// pieces flow.
func (t *transfer) periodOf(cycle shop.Quantity) shop.Quantity {
	return max(1, cycle/gcd(cycle, t.TransferSize))
}

func gcd(a, b shop.Quantity) shop.Quantity {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// checkTransfers checks that lot i, which overlaps its predecessor, the lot from, never needs a part of the predecessor's
// pieces before that part has arrived. start is when lot i needs its material. It needs the first part then, unless it is
// under way and has pieces in hand. The last part may be smaller than the others, and so is checked by itself.
func (c *checker) checkTransfers(i, from int, start shop.Time, precedence shop.Precedence) {
	t := transfer{Precedence: precedence, from: c.transferLot(from), to: c.transferLot(i), tolerance: c.tolerance}
	s := &c.p.Settings
	if arrival := t.arrival(1).clock; precedence.InHand == 0 && c.clearlyBefore(start, arrival) {
		c.report(Material, i, i18n.Say("{1} starts at {2}, but the first batch from {3} arrives at {4}",
			t.to.Say(c.p), s.SayPoint(start), t.from.Say(c.p), s.SayPoint(arrival)))
		return
	}
	t.findPeriod()
	first := int64(2) // the first part was checked above, unless pieces are in hand
	// The parts that matter are those that the predecessor hands on and lot i still needs. There is always at least one.
	last := max(1, min(precedence.Good, t.to.Quantity-precedence.InHand).CeilDiv(precedence.TransferSize))
	if precedence.InHand > 0 {
		first = 1
	}
	k := t.findLate(first, last-1)
	if k == 0 {
		k = t.findLate(last, last)
	}
	if k > 0 {
		c.report(NeverRunsOut, i, i18n.Say("{1} runs out at {2}: batch {3} from {4} arrives at {5}",
			t.to.Say(c.p), s.SayPoint(t.neededAt(k).clock), i18n.Count(k), t.from.Say(c.p), s.SayPoint(t.arrival(k).clock)))
	}
}
