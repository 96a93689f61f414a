package jobshop

import (
	"slices"

	"prazo/internal/core/shop"
)

// A move either gives an operation another mode, or shifts it along its own machine's queue.
type move struct {
	op, mode int32
	index    int       // with another mode, its index in the new queue; otherwise the shift, which is negative for earlier
	estimate shop.Time // the longest path through the moved operations afterwards
}

// A moveSelector picks the move for one step: the allowed move with the least estimate or, if all are tabu, a random one.
// Both choices among equals are made by reservoir sampling.
type moveSelector struct {
	best, randomTabu move
	bestCount        int // how many allowed moves have the best estimate
	tabuCount        int
}

// hasBetter reports whether an allowed move with a lower estimate is already known.
func (sel *moveSelector) hasBetter(estimate shop.Time) bool {
	return sel.bestCount > 0 && estimate > sel.best.estimate
}

// offerMove shows the selector a move, for which hasBetter must be false. A tabu move is allowed after all if its estimate
// beats the best makespan since the last restart (the aspiration criterion).
func (s *searcher) offerMove(sel *moveSelector, m move, isTabu bool) {
	switch {
	case isTabu && m.estimate >= s.localBest.makespan:
		sel.tabuCount++
		if sel.bestCount == 0 && s.OneIn(sel.tabuCount) {
			sel.randomTabu = m
		}
	case sel.bestCount == 0 || m.estimate < sel.best.estimate:
		sel.best = m
		sel.bestCount = 1
	default:
		sel.bestCount++
		if s.OneIn(sel.bestCount) {
			sel.best = m
		}
	}
}

// selectMove picks a critical path and returns the best move on it. It reports false if there is no move at all.
//
// A block is a run of the path's operations on one machine. Reordering a block can only shorten the path if the block gets
// another first operation and is not the first block, or gets another last operation and is not the last block.
func (s *searcher) selectMove() (m move, found bool) {
	var sel moveSelector
	s.traceCriticalPath()
	path := s.criticalPath
	for first := 0; first < len(path); {
		end := first + 1
		for end < len(path) && s.ops[path[end-1]].machineNext == path[end] {
			end++
		}
		if end < len(path) {
			s.offerNewLast(&sel, path[first:end])
		}
		if first > 0 {
			s.offerNewFirst(&sel, path[first:end])
		}
		first = end
	}
	for _, op := range path {
		if len(s.lengths[op]) > 1 { // The operation has other modes.
			s.offerOtherModes(&sel, op)
		}
	}
	if sel.bestCount > 0 {
		return sel.best, true
	}
	return sel.randomTabu, sel.tabuCount > 0
}

// traceCriticalPath sets s.criticalPath to one longest path, from its start. It breaks ties at random.
func (s *searcher) traceCriticalPath() {
	op := s.none
	starts := 0 // how many machines begin a longest path; reservoir sampling gives each the same chance
	for _, queue := range s.queues {
		if len(queue) > 0 && s.ops[queue[0]].tailFromStart == s.makespan {
			starts++
			if s.OneIn(starts) {
				op = queue[0]
			}
		}
	}
	s.criticalPath = s.criticalPath[:0]
	for op != s.none {
		s.criticalPath = append(s.criticalPath, op)
		o := &s.ops[op]
		jobTail, machineTail := s.ops[o.jobNext].tailFromStart, s.ops[o.machineNext].tailFromStart
		if jobTail > machineTail || jobTail == machineTail && s.OneIn(2) {
			op = o.jobNext
		} else {
			op = o.machineNext
		}
	}
}

// offerOtherModes offers, for each of an operation's other modes, the best index in that queue that cannot close a cycle.
// Each offer is tabu if the operation has left that mode recently.
func (s *searcher) offerOtherModes(sel *moveSelector, op int32) {
	// Among moves that are about as good, one that leaves less work in the shop does more for the other paths.
	// So the change in the operation's length, over this divisor, is added to the estimate.
	const lengthDivisor = 10
	// These are the longest paths to and from op along its job alone. They hold on any machine.
	head, tail := s.ops[s.ops[op].jobPrev].end, s.ops[s.ops[op].jobNext].tailFromStart
	for mode, length := range s.lengths[op] {
		if int32(mode) == s.modes[op] || sel.hasBetter(head+length+tail) {
			continue
		}
		queue := *s.queueOf(op, int32(mode))
		best := move{op: op, mode: int32(mode), estimate: shop.Never}
		// The loop always finds an index, because the sentinel at the end of the queue never leads to op.
		prev := &s.ops[s.none]
		for index := 0; index <= len(queue); index++ {
			// To rule out a cycle, op must go after all that may lead to it, and before all that may follow from it.
			next := &s.ops[s.opAt(queue, index)]
			mayLeadToOp := next.end <= head && next.tailFromStart > tail
			if !mayLeadToOp {
				if estimate := max(head, prev.end) + length + max(tail, next.tailFromStart); estimate < best.estimate {
					best.index, best.estimate = index, estimate
				}
				if mayFollowOp := next.end > head && next.tailFromStart <= tail; mayFollowOp {
					break
				}
			}
			prev = next
		}
		best.estimate += (length - s.ops[op].length) / lengthDivisor
		if !sel.hasBetter(best.estimate) {
			s.offerMove(sel, best, s.isTabu(op, modeKey(int32(mode))))
		}
	}
}

// A segment summarises consecutive operations on a machine by four longest paths, so that two segments can be joined in
// constant time. A path enters and leaves either along the machine, at the segment's ends, or along an operation's job.
// The part along a job includes that job's head or tail.
type segment struct {
	machineToMachine shop.Time
	jobToMachine     shop.Time
	machineToJob     shop.Time
	jobToJob         shop.Time
}

// segmentOf is the segment of a single operation.
func (g *graph) segmentOf(op int32) segment {
	o := &g.ops[op]
	end, tail := g.ops[o.jobPrev].end+o.length, g.ops[o.jobNext].tailFromStart
	return segment{machineToMachine: o.length, jobToMachine: end, machineToJob: o.length + tail, jobToJob: end + tail}
}

// followedBy is the segment of a's operations and then b's.
func (a segment) followedBy(b segment) segment {
	return segment{
		machineToMachine: a.machineToMachine + b.machineToMachine,
		jobToMachine:     max(a.jobToMachine+b.machineToMachine, b.jobToMachine),
		machineToJob:     max(a.machineToJob, a.machineToMachine+b.machineToJob),
		jobToJob:         max(a.jobToJob, b.jobToJob, a.jobToMachine+b.machineToJob),
	}
}

// longestPathBetween is the longest path through the segment if it stands between two operations on its machine.
func (a segment) longestPathBetween(prev, next *operationState) shop.Time {
	return max(a.jobToJob, prev.end+a.machineToJob, max(a.jobToMachine, prev.end+a.machineToMachine)+next.tailFromStart)
}

// offerFirstToBack offers the move of the first of some consecutive operations to behind the others, whose segment is given.
func (s *searcher) offerFirstToBack(sel *moveSelector, ops []int32, others segment) {
	op, last := ops[0], ops[len(ops)-1]
	o := &s.ops[op]
	estimate := others.followedBy(s.segmentOf(op)).longestPathBetween(&s.ops[o.machinePrev], &s.ops[s.ops[last].machineNext])
	if sel.hasBetter(estimate) || s.mayLeadTo(o.jobNext, last) { // The second case could close a cycle.
		return
	}
	// The move is tabu if putting any of the others before op is.
	isTabu := slices.ContainsFunc(ops[1:], func(other int32) bool { return s.isTabu(other, op) })
	s.offerMove(sel, move{op: op, mode: s.modes[op], index: len(ops) - 1, estimate: estimate}, isTabu)
}

// offerLastToFront offers the move of the last of some consecutive operations to before the others, whose segment is given.
func (s *searcher) offerLastToFront(sel *moveSelector, ops []int32, others segment) {
	first, op := ops[0], ops[len(ops)-1]
	o := &s.ops[op]
	estimate := s.segmentOf(op).followedBy(others).longestPathBetween(&s.ops[s.ops[first].machinePrev], &s.ops[o.machineNext])
	if sel.hasBetter(estimate) || s.mayLeadTo(first, o.jobPrev) { // The second case could close a cycle.
		return
	}
	// The move is tabu if putting op before any of the others is.
	isTabu := slices.ContainsFunc(ops[:len(ops)-1], func(other int32) bool { return s.isTabu(op, other) })
	s.offerMove(sel, move{op: op, mode: s.modes[op], index: 1 - len(ops), estimate: estimate}, isTabu)
}

// mayLeadTo reports whether the heads and tails allow a path from one operation to another, or the two are the same.
// False proves that there is no path. It is false if just one of the two is the sentinel, because every real operation takes time.
func (g *graph) mayLeadTo(from, to int32) bool {
	a, b := &g.ops[from], &g.ops[to]
	return from == to || a.end <= b.end-b.length && b.tailFromStart <= a.tailFromStart-a.length
}

// offerNewLast offers the moves that give a block another last operation.
// Either an earlier operation of the block goes to its back, or the last operation goes in front of an earlier one.
func (s *searcher) offerNewLast(sel *moveSelector, block []int32) {
	last := len(block) - 1
	var inner segment // the operations after block[i], without the last
	for i := last - 1; i >= 0; i-- {
		s.offerFirstToBack(sel, block[i:], inner.followedBy(s.segmentOf(block[last])))
		inner = s.segmentOf(block[i]).followedBy(inner)
		if i+1 < last { // For two operations, both moves are the same swap.
			s.offerLastToFront(sel, block[i:], inner)
		}
	}
}

// offerNewFirst offers the moves that give a block another first operation.
// Either a later operation of the block goes to its front, or the first operation goes behind a later one.
func (s *searcher) offerNewFirst(sel *moveSelector, block []int32) {
	var inner segment // the operations before block[i], without the first
	for i := 1; i < len(block); i++ {
		s.offerLastToFront(sel, block[:i+1], s.segmentOf(block[0]).followedBy(inner))
		inner = inner.followedBy(s.segmentOf(block[i]))
		if i > 1 { // For two operations, both moves are the same swap.
			s.offerFirstToBack(sel, block[:i+1], inner)
		}
	}
}
