package general

import (
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An insertion is a gap on a machine into which an operation could go.
type insertion struct {
	pos, modeIndex int32
	end            shop.Time // an estimate of when the operation would end there
	cost           float64
}

// noiseLevels is the number of equally spaced values, from 0 to 1, that the random term of a gap's cost is drawn from.
const noiseLevels = 256

const (
	// These cap the modes, and the gaps on each mode's machine, that bestInsertion compares.
	// Raising them finds better gaps, but slows the move.
	maxInsertionModes, maxInsertionGaps = 6, 8

	// These weigh the terms in the cost of a gap: the machine time added, the delay to the next operation, the
	// operation's own time in the shop, and a random term in mean durations that varies the choice.
	addedTimeWeight  = 0.9
	nextDelayWeight  = 0.1
	maxOwnTimeWeight = 0.4
	noiseWeight      = 0.3
)

// reinsertOrder starts op's order at about the time of a nearby operation, and greedily gives each of the order's
// operations in turn a gap that suits it. Where setups are long, moving an order without such care almost never pays.
// A put may take an operation past its successors. That is safe, because the order lists predecessors first, and so each
// successor is afterwards put behind the operation again.
func (s *searcher) reinsertOrder(op int32) {
	orderOps := s.ByOrder[s.ops[op].order].Operations
	if len(orderOps) > maxOpsPerMove {
		return
	}
	// The order has a movable operation, since op is one.
	firstMovable := slices.IndexFunc(orderOps, func(other int) bool { return s.isMovable(int32(other)) })
	// The anchor is the nearby operation at whose position and time the order will start.
	anchor := s.pickNeighbour(int32(orderOps[firstMovable]))
	anchorPos, anchorStart := s.pos[anchor], s.ops[anchor].roughStart()
	ownTimeWeight := maxOwnTimeWeight / float64(int(1)<<s.IntN(3)) // the whole, a half or a quarter
	for _, index := range orderOps {
		member := int32(index)
		if !s.isMovable(member) {
			continue
		}
		// An operation with no movable predecessor goes after the anchor. Any other only has to follow its predecessors,
		// which this loop has already placed.
		o := &s.ops[member]
		fromPos, ready := anchorPos, anchorStart
		if slices.ContainsFunc(o.predecessors, s.isMovable) {
			fromPos, ready = s.lo, 0
		}
		for _, predecessor := range o.predecessors {
			fromPos = max(fromPos, s.pos[predecessor]+1)
		}
		best := s.bestInsertion(member, fromPos, max(ready, s.predecessorsEnd(o), o.release), ownTimeWeight)
		if s.pos[member] < best.pos { // Taking the operation out shifts the gap by one.
			best.pos--
		}
		s.put(member, best.pos, best.modeIndex)
		s.setProvisionalEnd(member, best.end)
	}
	s.restoreProvisionalEnds()
}

// setProvisionalEnd gives an operation an estimated end, by which the rest of its order can choose their gaps.
func (s *searcher) setProvisionalEnd(op int32, end shop.Time) {
	field := &s.ops[op].end
	s.realEnds = append(s.realEnds, savedValue[shop.Time]{field: field, value: *field})
	*field = end
}

// restoreProvisionalEnds puts back the ends that setProvisionalEnd replaced, so that the move can be timed as usual.
func (s *searcher) restoreProvisionalEnds() {
	restore(s.realEnds)
	s.realEnds = s.realEnds[:0]
}

// bestInsertion compares the first few gaps from the position fromPos on, on a few of op's machines, and returns the
// cheapest. op cannot start before ready, and each unit of time from then until its end costs ownTimeWeight.
//
// op has not been taken out of the list yet. So the loop along a machine skips op, and the position returned is one too high
// if op now comes before it. There is always a result, because the first gap is never ruled out.
func (s *searcher) bestInsertion(op, fromPos int32, ready shop.Time, ownTimeWeight float64) insertion {
	best := insertion{cost: math.Inf(1)}
	modes := s.Operations[op].Modes
	offset := s.IntN(len(modes)) // The modes are tried from a random one on, since not all may be tried.
	for i := range min(len(modes), maxInsertionModes) {
		modeIndex := (offset + i) % len(modes)
		mode := &modes[modeIndex]
		prev, next := s.linksAround(work.Slot(mode.Machine), fromPos)
		if prev == op {
			prev = s.prevOnMachine(op)
		}
		for range maxInsertionGaps {
			if next == op {
				next = s.nextOnMachine(op)
			}
			prevState := &s.ops[prev] // The sentinel's nil mode and zero end stand for the machine's start.
			addedTime := s.SetupAfter(prevState.mode, mode) + mode.Run
			// The zeros are Finish's arrival and setup: ready covers the arrival, and addedTime includes the setup.
			end := s.Clocks[mode.Machine].Finish(max(prevState.end, ready), 0, 0, addedTime)
			ownTimeCost := ownTimeWeight * float64(end-ready)
			if ownTimeCost > best.cost { // Later gaps would only end later.
				break
			}
			var nextDelay shop.Time
			if next != s.none {
				nextState := &s.ops[next]
				nextSetup := s.SetupAfter(mode, nextState.mode)
				addedTime += nextSetup - s.SetupAfter(prevState.mode, nextState.mode)
				newEndOfNext := nextState.clock.Worked(end) + nextSetup + nextState.run // in working time
				nextDelay = max(0, newEndOfNext-nextState.clock.Worked(nextState.end))
			}
			noise := noiseWeight * s.meanDuration * float64(s.IntN(noiseLevels)) / noiseLevels
			cost := ownTimeCost + nextDelayWeight*float64(nextDelay) + addedTimeWeight*float64(addedTime) + noise
			if cost < best.cost {
				best = insertion{pos: fromPos, modeIndex: int32(modeIndex), end: end, cost: cost}
				if prev != s.none { // The gap's first position leaves the most room for the rest of the line.
					best.pos = max(fromPos, s.pos[prev]+1)
				}
			}
			if !s.isMovable(next) {
				break
			}
			prev, next = next, s.nextOnMachine(next)
		}
	}
	return best
}
