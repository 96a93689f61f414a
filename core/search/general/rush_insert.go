package general

import (
	"context"
	"iter"
	"slices"

	"prazo/internal/core/search/anneal"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A placement is a position in the list and a mode for an operation.
type placement struct{ pos, modeIndex int32 }

// insertEarliest gives each of the new order's operations in turn the placement where it ends first, of those that make
// no firm order later. Random moves would take a long time to find the few gaps of a full shop.
// With the setting Same sequence it does nothing, because an operation cannot then move without the rest of its order.
func (s *rushSearcher) insertEarliest(ctx context.Context) {
	if s.Settings.SameSequence {
		return
	}
	for _, op := range s.ByOrder[s.Order].Operations {
		earliestEnd := s.ops[op].end
		// earliestEnd is passed by pointer, so each gain also rules out the placements that could not end sooner.
		s.moveToBestPlacement(ctx, int32(op), &earliestEnd, func() bool {
			if s.ops[op].end >= earliestEnd {
				return false
			}
			earliestEnd = s.ops[op].end
			return true
		})
	}
	s.recomputeCosts()
	s.saveIfBest()
}

// earliestSolution is the best solution with the new order's operations as early as they can be.
// If moving them would change the objective value, it is the best solution as it stands.
func (s *rushSearcher) earliestSolution(ctx context.Context) *solution {
	s.restartFrom(&s.best)
	s.insertEarliest(ctx)
	var earliest solution
	s.save(&earliest)
	if !s.best.score.hasSameValue(earliest.score) {
		earliest.copyFrom(&s.best)
	}
	return &earliest
}

// insertLeastDisturbing starts from the best solution, and gives each of the new order's operations, the last first, the
// placement with the best score. Among placements of equal value, that is the one that changes the earlier plan least.
// With the setting Same sequence it moves nothing, because an operation cannot then move without the rest of its order.
func (s *rushSearcher) insertLeastDisturbing(ctx context.Context) {
	s.restartFrom(&s.best)
	if s.Settings.SameSequence {
		return
	}
	for _, op := range slices.Backward(s.ByOrder[s.Order].Operations) {
		best := s.score()
		noEndLimit := shop.Never
		s.moveToBestPlacement(ctx, int32(op), &noEndLimit, func() bool {
			current := s.score()
			if !current.beats(best) {
				return false
			}
			best = current
			return true
		})
		s.recomputeCosts()
		s.saveIfBest()
	}
}

// moveToBestPlacement tries an operation at each placement where it could end before *endLimit. After timing each, it
// calls recordIfBest, which must report whether the state is the best so far and may lower *endLimit. The operation is
// left at the last placement that was the best, or where it was if there is none.
func (s *rushSearcher) moveToBestPlacement(ctx context.Context, op int32, endLimit *shop.Time, recordIfBest func() bool) {
	var best *placement
	// put chooses slots at random, so repeating a placement exactly takes the random source as it was then.
	var randomAtBest anneal.Random
	for candidate := range s.placements(op, endLimit) {
		if ctx.Err() != nil {
			break
		}
		randomBefore := s.Random
		isHarmless := s.tryPlacement(op, candidate)
		isBest := isHarmless && recordIfBest()
		if isBest {
			best, randomAtBest = &candidate, randomBefore
		}
		s.undo()
	}
	if best == nil {
		return
	}
	s.Random = randomAtBest
	isHarmless := s.tryPlacement(op, *best)
	if isHarmless {
		s.commit()
	} else {
		s.undo()
	}
}

// tryPlacement puts an operation and times the move, which the caller must then commit or undo. It stops timing, and
// reports false, as soon as pins are missed by more or firm orders are later than before.
// The state may then be only partly timed, so the move must be undone.
func (s *rushSearcher) tryPlacement(op int32, candidate placement) (isHarmless bool) {
	const positionsPerCheck = 64 // Raising it checks less often, and so gives up later.
	overrunBefore, latenessBefore := s.pinOverrun, s.firmLateness
	noWorse := func() bool { return s.pinOverrun <= overrunBefore && s.firmLateness <= latenessBefore }
	s.put(op, candidate.pos, candidate.modeIndex)
	s.updateSetups()
	s.retimeMovedRange()
	for s.dirty.first <= s.dirty.last && s.dirty.first < s.hi && noWorse() {
		limit := min(s.hi, s.dirty.first+positionsPerCheck)
		s.retimeBefore(limit)
		s.dirty.first = limit // No earlier position is dirty now, and this ends the loop once none is left.
	}
	s.dirty.clear()
	return noWorse()
}

// placements yields the placements that are worth trying for an operation, in each workable mode.
// It skips the positions at the front of the list where all work ends before the operation's release.
// *endLimit is the time before which op must be able to end. It is a pointer so that the caller can lower it between
// placements.
func (s *rushSearcher) placements(op int32, endLimit *shop.Time) iter.Seq[placement] {
	return func(yield func(placement) bool) {
		first, last := s.positionRange(op)
		for first < s.pos[op] && s.ops[s.list[first]].end <= s.ops[op].release {
			first++
		}
		for i := range s.Operations[op].Modes {
			mode := &s.Operations[op].Modes[i]
			if mode.Unworkable {
				continue
			}
			for pos := range s.distinctPositions(op, mode, first, last, endLimit) {
				if !yield(placement{pos: pos, modeIndex: int32(i)}) {
					return
				}
			}
		}
	}
}

// distinctPositions yields the positions from first to last that give op different times in a mode. They are first itself,
// and the position after each other operation on the mode's machine. It stops at an operation there that ends at *endLimit
// or later, which the caller may lower meanwhile.
//
// A position after an operation that only shares a pool with the mode counts too. Such operations may be many, so it yields
// a sample of them, with a stride that grows.
func (s *state) distinctPositions(op int32, mode *work.Mode, first, last int32, endLimit *shop.Time) iter.Seq[int32] {
	const thinning = 8 // The stride grows by one for each this many operations that share a pool.
	return func(yield func(int32) bool) {
		if first > last || !yield(first) {
			return
		}
		sharers, nextSharer := 0, 1 // how many operations that share a pool have been passed, and the number of the next to yield
		for pos := first + 1; pos <= last; pos++ {
			previous := &s.ops[s.list[pos-1]] // the operation that op would follow in the list
			if pos > s.pos[op] {              // Taking op out shifts the later operations forward by one.
				previous = &s.ops[s.list[pos]]
			}
			switch {
			case previous.mode.Machine == mode.Machine && !s.Machines[mode.Machine].Unlimited:
				if previous.end >= *endLimit {
					return
				}
			case haveCommonPool(mode, previous.mode):
				sharers++
				if sharers < nextSharer {
					continue
				}
				nextSharer += 1 + nextSharer/thinning
			default: // Passing an operation that shares no resource changes no time.
				continue
			}
			if !yield(pos) {
				return
			}
		}
	}
}

// haveCommonPool reports whether two modes request a slot of the same pool.
func haveCommonPool(a, b *work.Mode) bool {
	return slices.ContainsFunc(a.Requests, func(request work.Request) bool {
		return slices.ContainsFunc(b.Requests, func(other work.Request) bool { return other.Pool == request.Pool })
	})
}
