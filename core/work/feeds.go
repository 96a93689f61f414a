package work

import "prazo/internal/core/shop"

// material is when a task has its stock, its purchases, and the first batch of each feed of which it has none in hand.
func (f *Instance) material(task *Operation, timings []Timing) shop.Time {
	at := task.MaterialReady
	for i := range task.Precedences {
		if task.Precedences[i].InHand == 0 {
			at = max(at, f.TransferArrival(&task.Precedences[i], 1, timings))
		}
	}
	return at
}

// TransferArrival is when a feed's kth batch does, from 1.
func (f *Instance) TransferArrival(feed *shop.Precedence, k int64, timings []Timing) shop.Time {
	from, handed := &timings[feed.From], feed.TransferSize*shop.Quantity(k)
	if feed.TransferSize == 0 || handed >= feed.Good || from.Unschedulable || !f.PieceByPiece(from.Mode.Option) {
		return from.End + feed.Lag
	}
	run := f.RunTime(from.Mode.Option, f.Operations[feed.From].Quantity.Share(handed, feed.Good))
	return from.Clock.Finish(from.Start, 0, 0, run) + feed.Lag
}

// neverDry is the earliest start of a run, on a clock, for which no piece is begun before its batch has arrived.
func (f *Instance) neverDry(task *Operation, way *Mode, clock *Clock, timings []Timing) (start shop.Time) {
	for i := range task.Precedences {
		feed := &task.Precedences[i]
		if feed.TransferSize == 0 {
			continue
		}
		last := min(task.Quantity-feed.InHand, feed.Good).CeilDiv(feed.TransferSize)
		if !f.PieceByPiece(way.Option) || way.Run == 0 {
			start = max(start, f.TransferArrival(feed, last, timings))
			continue
		}
		s := supply{f, feed, way.Option, clock, timings, 0, mostBatchesTried}
		if s.search(1, last, s.needed(1), s.arrives(last)); s.start > 0 {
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
	switch s.tries--; {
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
