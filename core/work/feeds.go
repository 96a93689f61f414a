package work

import "prazo/internal/core/shop"

// material is when a task has its stock, its purchases, and the first batch of each feed of which it has none in hand.
func (f *Floor) material(task *Task, timings []Timing) shop.Time {
	at := task.Ready
	for i := range task.Feeds {
		if task.Feeds[i].Ahead == 0 {
			at = max(at, f.Arrives(&task.Feeds[i], 1, timings))
		}
	}
	return at
}

// Arrives is when a feed's kth batch does, from 1.
func (f *Floor) Arrives(feed *shop.Feed, k int64, timings []Timing) shop.Time {
	from, handed := &timings[feed.From], feed.Batch*shop.Quantity(k)
	if feed.Batch == 0 || handed >= feed.Good || from.Stuck || !f.PieceByPiece(from.Way.Option) {
		return from.End + feed.Wait
	}
	run := f.Run(from.Way.Option, f.Tasks[feed.From].Quantity.Share(handed, feed.Good))
	return from.Clock.Finish(from.Start, 0, 0, run) + feed.Wait
}

// neverDry is the earliest start of a run, on a clock, for which no piece is begun before its batch has arrived.
func (f *Floor) neverDry(task *Task, way *Way, clock *Clock, timings []Timing) (start shop.Time) {
	for i := range task.Feeds {
		feed := &task.Feeds[i]
		if feed.Batch == 0 {
			continue
		}
		last := min(task.Quantity-feed.Ahead, feed.Good).In(feed.Batch)
		if !f.PieceByPiece(way.Option) || way.Run == 0 {
			start = max(start, f.Arrives(feed, last, timings))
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
	*Floor
	feed    *shop.Feed
	option  *shop.Option
	clock   *Clock
	timings []Timing
	start   shop.Time
	tries   int
}

func (s *supply) arrives(k int64) shop.Time { return s.clock.Worked(s.Arrives(s.feed, k, s.timings)) }

// needed is how far into the run.
func (s *supply) needed(k int64) shop.Time {
	pieces := s.feed.Ahead + s.feed.Batch*shop.Quantity(k-1)
	if cycle := s.option.Cycle; cycle > 0 {
		pieces -= pieces % cycle
	}
	return s.Run(s.option, pieces)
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
