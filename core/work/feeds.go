package work

import "prazo/internal/core/shop"

// materialTime is when a task has its stock, its purchases, and the first batch of each feed of which it has none in hand.
func (inst *Instance) materialTime(op *Operation, timings []Timing) shop.Time {
	at := op.MaterialReady
	for i := range op.Precedences {
		if op.Precedences[i].InHand == 0 {
			at = max(at, inst.TransferArrival(&op.Precedences[i], 1, timings))
		}
	}
	return at
}

// TransferArrival is when a feed's kth batch does, from 1.
func (inst *Instance) TransferArrival(precedence *shop.Precedence, k int64, timings []Timing) shop.Time {
	from := &timings[precedence.From]
	handed := precedence.TransferSize * shop.Quantity(k)
	if precedence.TransferSize == 0 || handed >= precedence.Good || from.Unschedulable || !inst.PieceByPiece(from.Mode.Option) {
		return from.End + precedence.Lag
	}
	run := inst.RunTime(from.Mode.Option, inst.Operations[precedence.From].Quantity.Share(handed, precedence.Good))
	return from.Clock.Finish(from.Start, 0, 0, run) + precedence.Lag
}

// neverDry is the earliest start of a run, on a clock, for which no piece is begun before its batch has arrived.
func (inst *Instance) neverDry(op *Operation, mode *Mode, clock *Clock, timings []Timing) (start shop.Time) {
	for i := range op.Precedences {
		precedence := &op.Precedences[i]
		if precedence.TransferSize == 0 {
			continue
		}
		last := min(op.Quantity-precedence.InHand, precedence.Good).CeilDiv(precedence.TransferSize)
		if !inst.PieceByPiece(mode.Option) || mode.Run == 0 {
			start = max(start, inst.TransferArrival(precedence, last, timings))
			continue
		}
		s := supply{
			Instance: inst,
			feed:     precedence,
			option:   mode.Option,
			clock:    clock,
			timings:  timings,
			start:    0,
			tries:    mostBatchesTried,
		}
		s.search(1, last, s.needed(1), s.arrives(last))
		if s.start > 0 {
			start = max(start, clock.Latest(s.start))
		}
	}
	return start
}

// Past mostBatchesTried, the rest are taken in lumps, which can only make the start a little later.
const mostBatchesTried = 200

// A supply looks for the batch that holds a run back most. Its times are in the run's working time.
type supply struct {
	*Instance
	feed    *shop.Precedence
	option  *shop.Option
	clock   *Clock
	timings []Timing
	start   shop.Time
	tries   int
}

func (s *supply) arrives(k int64) shop.Time {
	return s.clock.Worked(s.TransferArrival(s.feed, k, s.timings))
}

// needed is how far into the run.
func (s *supply) needed(k int64) shop.Time {
	pieces := s.feed.InHand + s.feed.TransferSize*shop.Quantity(k-1)
	if cycle := s.option.Cycle; cycle > 0 {
		pieces -= pieces % cycle
	}
	return s.RunTime(s.option, pieces)
}

// search halves a range of batches, given when its first is needed and its last arrives. None of them asks for more than those two would.
func (s *supply) search(first, last int64, needed, arrives shop.Time) {
	s.tries--
	switch {
	case arrives-needed <= s.start:
	case first == last || s.tries < 0:
		s.start = arrives - needed
	default:
		middle := (first + last) / 2
		firstArrives, secondNeeded := s.arrives(middle), s.needed(middle+1)
		if firstArrives-needed > arrives-secondNeeded {
			s.search(first, middle, needed, firstArrives)
			s.search(middle+1, last, secondNeeded, arrives)
		} else {
			s.search(middle+1, last, secondNeeded, arrives)
			s.search(first, middle, needed, firstArrives)
		}
	}
}
