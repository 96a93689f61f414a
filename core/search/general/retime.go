package general

import (
	"iter"
	"math/bits"

	"prazo/internal/core/shop"
)

// A move is evaluated in three stages: updateSetups, retimeMovedRange and retimeRest. The last is by far the slowest,
// so estimateRest first tries to reject the move without it.

// A dirtySet is a bit set of the positions whose operations must be timed again. It is empty between moves.
// Timing an operation only makes later positions dirty, so one pass in list order times each operation at most once.
type dirtySet struct {
	words       []uint64
	first, last int32 // every dirty position is in this range, both ends included
}

func newDirtySet(positions int) dirtySet { return dirtySet{words: make([]uint64, positions/64+1)} }

// all yields the dirty positions in ascending order. The set must not change meanwhile.
func (d *dirtySet) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for word := d.first / 64; word <= d.last/64; word++ {
			for unvisited := d.words[word]; unvisited != 0; unvisited &= unvisited - 1 { // This clears the lowest bit.
				if !yield(word*64 + int32(bits.TrailingZeros64(unvisited))) {
					return
				}
			}
		}
	}
}

func (d *dirtySet) clear() {
	for word := d.first / 64; word <= d.last/64; word++ {
		d.words[word] = 0
	}
}

// markDirty notes that an operation must be timed again. It ignores the sentinel.
//
// The operation's position must not be before dirty.first. Every scan of the set starts there, so an earlier position
// might be neither timed nor cleared. The rule holds by itself while retimeBefore runs: dirty.first is then the position
// being timed, and all that waits for that operation comes later in the list. Any other caller must lower dirty.first
// itself, as retimeMovedRange does.
func (s *state) markDirty(op int32) {
	if op != s.none {
		pos := s.pos[op]
		s.dirty.words[uint32(pos)/64] |= 1 << (uint32(pos) % 64)
		s.dirty.last = max(s.dirty.last, pos)
	}
}

// updateSetups updates what depends only on the sequences around the touched operations: batches, change penalties and setups.
func (s *state) updateSetups() {
	if s.HasBatches {
		s.updateBatches()
	}
	if s.earlier != nil {
		s.updateChangePenalties()
	}
	for _, op := range s.touched {
		if op == s.none || s.isOnBatchMachine(op) { // updateBatches has set the setups on batch machines.
			continue
		}
		o := &s.ops[op]
		if setup := s.setupOf(op); setup != o.setup {
			s.addUsage(o, setup-o.setup, 0)
			s.setTime(&o.setup, setup)
		}
	}
}

// retimeMovedRange marks the touched operations as dirty. It then times dirty operations up to the last position that
// the move put an operation at or took one from.
// After that position the list is as it was, so estimateRest can judge the remaining dirty operations by their time
// prices.
func (s *state) retimeMovedRange() {
	// The dirty set is empty between moves, so its range starts empty too.
	s.dirty.first, s.dirty.last = s.none, 0
	for _, op := range s.touched {
		if op != s.none {
			s.dirty.first = min(s.dirty.first, s.pos[op])
			s.markDirty(op)
		}
	}
	var lastMoved int32
	for _, put := range s.puts {
		lastMoved = max(lastMoved, put.pos, s.pos[put.op])
	}
	s.retimeBefore(min(lastMoved+1, s.hi))
}

// retimeRest times the remaining dirty operations of the window, and empties the dirty set.
// A dirty operation after the window keeps its old times, and is charged its time price instead.
func (s *state) retimeRest() {
	s.retimeBefore(s.hi)
	for pos := range s.dirty.all() {
		op := s.list[pos]
		price := &s.prices[op]
		charge := price.costOfEnd(&s.ops[op], s.computeEnd(op))
		s.oldCharges = append(s.oldCharges, savedValue[float64]{field: &price.charged, value: price.charged})
		// The charge is measured from the operation's unchanged end, so it replaces the charge of earlier moves.
		s.afterWindow = s.afterWindow + charge - price.charged
		price.charged = charge
	}
	s.dirty.clear()
	if s.targetEnds != nil { // Earliness counts.
		s.updateEarlinessCost()
	}
}

// estimateRest uses the time prices of the dirty operations to estimate what retimeRest would add to the energy.
// An operation after the window may have been charged for earlier moves already, so only the difference counts.
func (s *state) estimateRest() (rise float64) {
	for pos := range s.dirty.all() {
		op := s.list[pos]
		rise += s.prices[op].costOfEnd(&s.ops[op], s.computeEnd(op)) - s.prices[op].charged
	}
	return rise
}

// retimeBefore times the dirty operations before the position limit, in list order, and takes them out of the dirty set.
// Timing an operation only marks later positions, so one forward scan also meets those that become dirty on the way. If
// a position from limit on is still dirty, dirty.first is left at the first such position.
func (s *state) retimeBefore(limit int32) {
	dirty := &s.dirty
	for word := dirty.first / 64; word <= dirty.last/64; word++ {
		for dirty.words[word] != 0 {
			dirty.first = word*64 + int32(bits.TrailingZeros64(dirty.words[word]))
			if dirty.first >= limit {
				return
			}
			dirty.words[word] &= dirty.words[word] - 1 // This clears the lowest bit.
			s.retime(s.list[dirty.first])
		}
	}
}

// retime updates one operation's times and the costs that depend on them. If the times change, it marks the operations
// that wait for this one as dirty.
func (s *state) retime(op int32) {
	o := &s.ops[op]
	oldEnd := o.end
	var end shop.Time
	if s.timings != nil {
		// With detailed timing, retimeDetailed itself marks the operations that wait.
		end = s.retimeDetailed(op)
	} else {
		end = s.computeEnd(op)
		if end != oldEnd {
			s.markDirty(s.nextOnMachine(op))
			for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
				s.markDirty(s.nextOpOnSlot(link))
			}
			for _, successor := range o.successors {
				s.markDirty(successor)
			}
		}
	}
	if o.mayDeviate {
		s.updateDeviation(op, end)
	}
	if end == oldEnd {
		return
	}
	s.setTime(&o.end, end)
	if o.finishesLine {
		s.sumOfEnds += float64(end - oldEnd)
		s.updateOrderCost(o.order)
	}
}
