package general

import (
	"sort"

	"prazo/internal/core/shop"
)

// shiftInTime is a move for a Rush. If op's order is late, it brings op forward by a random part of the lateness. Otherwise
// it postpones op by a random part of the order's slack, which is its negative lateness. Predecessors or successors move as
// far as they must, and op sometimes gets another mode too.
func (s *searcher) shiftInTime(op int32) {
	const parts = 64     // The shift is a random number of this many equal parts.
	const maxDivisor = 8 // Half of the shifts are then divided by up to this, to favour short ones.
	const otherModeOneIn = 3
	o := &s.ops[op]
	// There is no point in postponing op past the end of the plan, for which the list's last operation stands. One mean
	// duration is always allowed, so that an operation near that end can still move.
	maxPostponement := max(shop.Time(s.meanDuration), s.ops[s.list[s.none-1]].end-o.end)
	lateness := max(s.lateness[o.order], -maxPostponement)
	advance := shop.Time(float64(lateness) * float64(1+s.IntN(parts)) / parts) // negative to postpone
	if s.OneIn(2) {
		advance /= shop.Time(1 + s.IntN(maxDivisor))
	}
	mode := o.modeIndex
	if len(s.Operations[op].Modes) > 1 && s.OneIn(otherModeOneIn) {
		mode = s.pickOtherMode(op)
	}
	if lateness > 0 {
		s.advanceToEndBy(op, o.end-advance, mode)
	} else {
		s.postponeToStartAt(op, s.setupStart(op)-advance, mode)
	}
}

// positionAtTime is about where an operation that starts at a given time belongs in the list.
// It bisects the list, which is only roughly in the order of time. The result is at most the last position.
func (s *state) positionAtTime(start shop.Time) int32 {
	return int32(sort.Search(int(s.none-1), func(pos int) bool { return s.setupStart(s.list[pos]) >= start }))
}

// postponeToStartAt moves an operation later in the list, to the position of a start time, and gives it a mode.
// It does the same for each successor that would then start before the operation ends, until the move has
// maxOpsPerMove puts. After that, successors are only dragged along as far as the precedences require.
func (s *searcher) postponeToStartAt(op int32, start shop.Time, modeIndex int32) {
	o := &s.ops[op]
	end := o.clock.Finish(start, 0, o.setup, o.run)
	s.put(op, max(s.pos[op], s.positionAtTime(start)), modeIndex)
	for _, successor := range o.successors {
		if len(s.puts) < maxOpsPerMove && s.setupStart(successor) < end {
			s.postponeToStartAt(successor, end, s.ops[successor].modeIndex)
		}
		if s.pos[successor] < s.pos[op] {
			s.drag(successor, s.pos[op], s.ops[successor].modeIndex)
		}
	}
}

// advanceToEndBy moves an operation earlier in the list, to a position where it could end by a given time, and gives it a
// mode. It does the same for each predecessor that would then end after the operation starts, until the move has
// maxOpsPerMove puts. After that, predecessors are only dragged along as far as the precedences require.
func (s *searcher) advanceToEndBy(op int32, end shop.Time, modeIndex int32) {
	o := &s.ops[op]
	// Count back from the end in working time. The wanted end or start may lie before time zero, where the clock begins.
	workedAtStart := max(0, o.clock.Worked(max(0, end))-o.setup-o.run)
	start := max(o.release, o.clock.Latest(workedAtStart))
	s.put(op, min(s.pos[op], s.positionAtTime(start)), modeIndex)
	for _, predecessor := range o.predecessors {
		if len(s.puts) < maxOpsPerMove && s.ops[predecessor].end > start {
			s.advanceToEndBy(predecessor, start, s.ops[predecessor].modeIndex)
		}
		if s.pos[predecessor] > s.pos[op] {
			s.drag(predecessor, s.pos[op], s.ops[predecessor].modeIndex)
		}
	}
}
