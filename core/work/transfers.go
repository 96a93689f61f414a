package work

import "prazo/internal/core/shop"

// materialTime is when an operation has what it needs to begin: its stock, its purchases, and the first transfer from
// each predecessor of whose pieces it has none in hand.
func (inst *Instance) materialTime(op *Operation, timings []Timing) shop.Time {
	ready := op.MaterialReady
	for i := range op.Precedences {
		if op.Precedences[i].InHand == 0 {
			ready = max(ready, inst.TransferArrival(&op.Precedences[i], 1, timings))
		}
	}
	return ready
}

// TransferArrival is when transfer k of a precedence, counted from 1, reaches the successor.
// A precedence without a TransferSize has one transfer: the whole lot.
func (inst *Instance) TransferArrival(precedence *shop.Precedence, k int64, timings []Timing) shop.Time {
	from := &timings[precedence.From]
	handedOn := precedence.TransferSize * shop.Quantity(k)
	if precedence.TransferSize == 0 || handedOn >= precedence.Good || from.Unschedulable || !inst.PieceByPiece(from.Mode.Option) {
		return from.End + precedence.Lag
	}
	// With a yield, the predecessor must work on more pieces than it hands on.
	processed := inst.Operations[precedence.From].Quantity.Share(handedOn, precedence.Good)
	return from.Clock.Finish(from.Start, 0, 0, inst.RunTime(from.Mode.Option, processed)) + precedence.Lag
}

// startWithoutStarving is the earliest start of a run on a clock from which it never has to wait for a transfer. It is zero if no
// transfer limits the start.
func (inst *Instance) startWithoutStarving(op *Operation, mode *Mode, clock *Clock, timings []Timing) (start shop.Time) {
	for i := range op.Precedences {
		precedence := &op.Precedences[i]
		if precedence.TransferSize == 0 {
			continue
		}
		// last is the number, from 1, of the last transfer that the run needs: that for the pieces which it does not have in hand,
		// as far as the predecessor makes them.
		last := min(op.Quantity-precedence.InHand, precedence.Good).CeilDiv(precedence.TransferSize)
		if !inst.PieceByPiece(mode.Option) || mode.Run == 0 { // the run needs all its pieces at once
			start = max(start, inst.TransferArrival(precedence, last, timings))
			continue
		}
		s := transferSearch{Instance: inst, precedence: precedence, option: mode.Option, clock: clock, timings: timings, triesLeft: maxTransferTries}
		s.search(1, last, s.neededAfter(1), s.arrival(last))
		if s.start > 0 { // it is in working time, and zero if no transfer delays the run
			start = max(start, clock.Latest(s.start))
		}
	}
	return start
}

// maxTransferTries bounds the work for a lot of very many transfers. After so many tries, a range of transfers is taken
// as one, which can only make the start a little later. The number is a rule of thumb.
const maxTransferTries = 200

// A transferSearch finds, by branch and bound, the transfer that delays a run's start most. Its times are the run's working time.
type transferSearch struct {
	*Instance
	precedence *shop.Precedence
	option     *shop.Option
	clock      *Clock
	timings    []Timing
	start      shop.Time // the latest that any transfer so far asks for
	triesLeft  int
}

// arrival is when transfer k arrives.
func (s *transferSearch) arrival(k int64) shop.Time {
	return s.clock.Worked(s.TransferArrival(s.precedence, k, s.timings))
}

// neededAfter is how long the run has worked when it needs transfer k.
func (s *transferSearch) neededAfter(k int64) shop.Time {
	pieces := s.precedence.InHand + s.precedence.TransferSize*shop.Quantity(k-1)
	if cycle := s.option.Cycle; cycle > 0 {
		pieces -= pieces % cycle // a cycle needs all its pieces when it begins
	}
	return s.RunTime(s.option, pieces)
}

// search raises start to what the transfers from first to last ask for. The caller passes neededAfter(first) as needed,
// and arrival(last) as arrives.
// Both times only grow with k, so their difference bounds what any transfer in the range can ask for.
func (s *transferSearch) search(first, last int64, needed, arrives shop.Time) {
	s.triesLeft--
	switch {
	case arrives-needed <= s.start: // nothing in the range can raise it
	case first == last || s.triesLeft < 0:
		s.start = arrives - needed
	default:
		middle := (first + last) / 2
		firstHalfArrives, secondHalfNeeded := s.arrival(middle), s.neededAfter(middle+1)
		if firstHalfArrives-needed > arrives-secondHalfNeeded { // the half with the higher bound goes first, and may prune the other
			s.search(first, middle, needed, firstHalfArrives)
			s.search(middle+1, last, secondHalfNeeded, arrives)
		} else {
			s.search(middle+1, last, secondHalfNeeded, arrives)
			s.search(first, middle, needed, firstHalfArrives)
		}
	}
}
