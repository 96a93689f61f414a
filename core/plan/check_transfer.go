package plan

import (
	"math/bits"
	"sort"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A runTimeline turns the working time of a run into the time on the clock. It lists the stretches in which the run works.
type runTimeline []stretch

type stretch struct {
	from   shop.Time
	before shop.Time // the work done by then
}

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

// resumesAt is when the run goes on from so much work: after any pause there.
func (t runTimeline) resumesAt(work shop.Time) shop.Time {
	s := t[sort.Search(len(t)-1, func(k int) bool { return t[k+1].before > work })]
	return s.from + work - s.before
}

// reachedAt is when so much work is reachedAt: before any pause there.
func (t runTimeline) reachedAt(work shop.Time) shop.Time { return t.resumesAt(work-1) + 1 }

// A transferLot is one of the two lots of a transfer.
type transferLot struct {
	*Lot
	run      shop.Time
	timeline runTimeline
	cycle    shop.Quantity // the pieces that it begins and finishes at once; zero if they flow
}

func (c *checker) transferLot(i int) transferLot {
	l, o := &c.Lots[i], c.options[i]
	s := transferLot{Lot: l, run: c.p.RunTime(o, l.Quantity), timeline: c.timelines[i], cycle: o.Cycle}
	if !c.p.PieceByPiece(o) {
		s.cycle = l.Quantity
	}
	return s
}

// workToFinish is the work that it takes to finish so many pieces. Here and in beginning, rounding is in the plan's favour.
func (l *transferLot) workToFinish(pieces shop.Quantity) shop.Time {
	if l.cycle > 0 {
		return mulDiv(l.run, shop.Quantity(pieces.CeilDiv(l.cycle)), shop.Quantity(l.Quantity.CeilDiv(l.cycle)))
	}
	return mulDiv(l.run, pieces, l.Quantity)
}

// workBeforePiece is the work that is done before the piece after so many is begun.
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

// A transfer hands batches, counted from 1, from one lot to another.
type transfer struct {
	shop.Precedence
	from, to  transferLot
	tolerance shop.Time
	period    int64 // after so many batches, the cycles of both lots stand as they stood; zero if that is too far to matter
}

// A runPoint is a point of a run.
type runPoint struct{ work, clock shop.Time }

// arrival is a slack early in work as well, lest rounding carry it over a night. need is as much late.
func (t *transfer) arrival(k int64) runPoint {
	good := min(t.Good, shop.Quantity(k)*t.TransferSize)
	work := t.from.workToFinish(shop.Quantity(mulDiv(shop.Time(t.from.Quantity), good, t.Good)))
	if work == t.from.run {
		return runPoint{work, t.from.End + t.Lag}
	}
	return runPoint{work, t.from.timeline.reachedAt(work-t.tolerance) + t.Lag}
}

func (t *transfer) neededAt(k int64) runPoint {
	work := t.to.workBeforePiece(t.InHand + shop.Quantity(k-1)*t.TransferSize)
	return runPoint{work, t.to.timeline.resumesAt(work + t.tolerance)}
}

// findLate finds a batch from first to last that arrives after it is needed, or else is zero. All of them are full.
//
// Both times only grow, so a range is safe if its last batch is there when its first is needed. Where neither lot pauses,
// the lead of a batch differs from that of a period before by a constant, so it is least in the first or the last period.
func (t *transfer) findLate(first, last int64) int64 {
	if first > last {
		return 0
	}
	arrival, op := t.arrival(last), t.neededAt(first)
	if arrival.clock <= op.clock+t.tolerance {
		return 0
	}
	if first == last {
		return first
	}
	half := (last - first + 1) / 2
	low, high := first+half-1, first+half
	if 0 < t.period && t.period < half && noPauseBetween(t.arrival(first), arrival) && noPauseBetween(op, t.neededAt(last)) {
		low, high = first+t.period-1, last-t.period+1
	}
	if k := t.findLate(first, low); k > 0 {
		return k
	}
	return t.findLate(high, last)
}

func noPauseBetween(a, b runPoint) bool { return b.clock-a.clock == b.work-a.work }

func (t *transfer) findPeriod() {
	if t.from.cycle > 0 && t.from.Quantity != t.Good {
		return // with scrap, batches hardly ever fall alike in cycles
	}
	a, b := t.periodOf(t.from.cycle), t.periodOf(t.to.cycle)
	if period := mulDiv(shop.Time(a), b, gcd(a, b)); period < shop.Never {
		t.period = int64(period)
	}
}

func (t *transfer) periodOf(cycle shop.Quantity) shop.Quantity {
	return max(1, cycle/gcd(cycle, t.TransferSize))
}

func gcd(a, b shop.Quantity) shop.Quantity {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func (c *checker) checkTransfers(i, from int, start shop.Time, precedence shop.Precedence) {
	t := transfer{Precedence: precedence, from: c.transferLot(from), to: c.transferLot(i), tolerance: c.tolerance}
	s := &c.p.Settings
	if arrival := t.arrival(1).clock; precedence.InHand == 0 && c.clearlyBefore(start, arrival) {
		c.report(Material, i, i18n.Say("{1} starts at {2}, but the first batch from {3} arrives at {4}",
			t.to.Say(c.p), s.SayPoint(start), t.from.Say(c.p), s.SayPoint(arrival)))
		return
	}
	t.findPeriod()
	first := int64(2)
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
