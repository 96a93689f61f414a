package jobshop

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An operationState is an operation's place in the graph. Its neighbours are the sentinel where it has none.
type operationState struct {
	end                      shop.Time // its earliest end: its head plus its length
	tailFromStart            shop.Time // its length plus its tail; where this package's comments say tail, they mean this
	length                   shop.Time // its setup and run
	jobPrev, jobNext         int32
	machinePrev, machineNext int32
}

// A solution is an order of all the operations, in which each follows its predecessor, and a mode for each.
type solution struct {
	order    []int32
	modes    []int32 // by operation
	makespan shop.Time
}

// copyFrom makes the solution a deep copy of another, and reuses its own memory.
func (s *solution) copyFrom(other *solution) {
	s.order = append(s.order[:0], other.order...)
	s.modes = append(s.modes[:0], other.modes...)
	s.makespan = other.makespan
}

// sequence is the solution in the form that work.Instance.ScheduleSequence takes.
func (s *solution) sequence() []work.Assignment {
	sequence := make([]work.Assignment, len(s.order))
	for i, op := range s.order {
		sequence[i] = work.Assignment{Operation: int(op), Mode: int(s.modes[op])}
	}
	return sequence
}

// solutionOf is the inverse of solution.sequence. It does not set the makespan.
func solutionOf(sequence []work.Assignment) *solution {
	s := &solution{order: make([]int32, len(sequence)), modes: make([]int32, len(sequence))}
	for i, a := range sequence {
		s.order[i] = int32(a.Operation)
		s.modes[a.Operation] = int32(a.Mode)
	}
	return s
}

// A graph is the disjunctive graph of a solution, with each operation's end and tail. The solution's order is always a
// topological order of the graph.
type graph struct {
	*work.Instance
	solution
	lengths [][]shop.Time    // by operation and mode
	ops     []operationState // by operation, and one for the sentinel
	none    int32            // the sentinel: it stands for no operation, and its end and tail are zero
	queues  [][]int32        // by machine: its operations in sequence
	rank    []int32          // by operation: its index in the order

	// These are scratch space for reorder.
	isCarried []bool // by operation
	carried   []int32
}

// newGraph links the operations of each job. The graph is not usable until a solution has been loaded.
func newGraph(inst *work.Instance, lengths [][]shop.Time) *graph {
	count := len(inst.Operations)
	g := &graph{
		Instance:  inst,
		lengths:   lengths,
		ops:       make([]operationState, count+1),
		none:      int32(count),
		queues:    make([][]int32, len(inst.Machines)),
		rank:      make([]int32, count),
		isCarried: make([]bool, count+1),
	}
	for i := range inst.Operations {
		op := &inst.Operations[i]
		g.ops[i] = operationState{jobPrev: g.opAt(op.Predecessors, 0), jobNext: g.opAt(op.Successors, 0)}
	}
	return g
}

// opAt is the operation at an index of a list, or the sentinel if the index is out of range.
func (g *graph) opAt(list []int32, index int) int32 {
	if index < 0 || index >= len(list) {
		return g.none
	}
	return list[index]
}

// queueOf is the queue of the machine that one of an operation's modes uses.
func (g *graph) queueOf(op, mode int32) *[]int32 {
	return &g.queues[g.Operations[op].Modes[mode].Machine]
}

// load builds and times the graph of a solution.
func (g *graph) load(s *solution) {
	for machine := range g.queues {
		g.queues[machine] = g.queues[machine][:0]
	}
	g.copyFrom(s)
	for i, op := range g.order {
		g.rank[op] = int32(i)
		g.insert(op, g.modes[op], len(*g.queueOf(op, g.modes[op])))
	}
	g.retime(0, g.none-1) // That is all the ranks, since the sentinel's index is the number of operations.
}

// insert gives an operation a mode, and puts it at an index in the queue of that mode's machine.
// It also writes to a neighbour that is the sentinel, so the sentinel's own neighbours mean nothing.
func (g *graph) insert(op, mode int32, index int) {
	o, queue := &g.ops[op], g.queueOf(op, mode)
	*queue = slices.Insert(*queue, index, op)
	g.modes[op] = mode
	o.length = g.lengths[op][mode]
	o.machinePrev = g.opAt(*queue, index-1)
	o.machineNext = g.opAt(*queue, index+1)
	g.ops[o.machinePrev].machineNext = op
	g.ops[o.machineNext].machinePrev = op
}

// moveOperation gives an operation a mode and an index in that mode's queue, and updates the order and the times.
// The index is counted without the operation itself. The move must not close a cycle.
func (g *graph) moveOperation(op, mode int32, index int) {
	o, queue := &g.ops[op], g.queueOf(op, g.modes[op])
	from := slices.Index(*queue, op)
	*queue = slices.Delete(*queue, from, from+1)
	g.ops[o.machinePrev].machineNext, g.ops[o.machineNext].machinePrev = o.machineNext, o.machinePrev
	g.insert(op, mode, index)

	// The order must be repaired if a new neighbour on the machine is on the wrong side of the operation. The two neighbours are
	// in the right order between themselves, so at most one of them is.
	// first and last become the range of ranks that the move changes.
	first, last := g.rank[op], g.rank[op]
	if o.machinePrev != g.none && g.rank[o.machinePrev] > last {
		last = g.rank[o.machinePrev]
		g.reorder(first, last, towardsEnd)
	} else if o.machineNext != g.none && g.rank[o.machineNext] < first {
		first = g.rank[o.machineNext]
		g.reorder(last, first, towardsStart)
	}
	g.retime(first, last)
}

// These are the two steps by which reorder can go through the ranks.
const towardsEnd, towardsStart = 1, -1

// reorder changes the topological order, by carrying the operation at the rank from to just beyond the rank to. step is
// towardsEnd or towardsStart.
//
// Towards the end, any operation in between that follows a carried one, in its job or on its machine, is carried along so
// that it still follows. Towards the start, the same holds for one that precedes a carried operation. The others close up.
func (g *graph) reorder(from, to, step int32) {
	carried := g.carried[:0]
	nextRank := from
	for rank := from; rank != to+step; rank += step {
		op := g.order[rank]
		inJob, onMachine := g.ops[op].jobPrev, g.ops[op].machinePrev
		if step == towardsStart {
			inJob, onMachine = g.ops[op].jobNext, g.ops[op].machineNext
		}
		if rank == from || g.isCarried[inJob] || g.isCarried[onMachine] {
			carried = append(carried, op)
			g.isCarried[op] = true
		} else {
			g.order[nextRank] = op
			g.rank[op] = nextRank
			nextRank += step
		}
	}
	for _, op := range carried {
		g.order[nextRank] = op
		g.rank[op] = nextRank
		g.isCarried[op] = false
		nextRank += step
	}
	g.carried = carried
}

// retime updates the ends, the tails and the makespan after a change between two ranks, both included.
// An end depends only on lower ranks and a tail only on higher ones, so the ends before first and the tails after last still hold.
func (g *graph) retime(first, last int32) {
	g.updateEnds(g.order[first:])
	g.updateTails(g.order[:last+1])
	g.makespan = 0
	for _, queue := range g.queues { // A longest path begins with the first operation of some machine.
		g.makespan = max(g.makespan, g.ops[g.opAt(queue, 0)].tailFromStart)
	}
}

// updateEnds computes the ends of a part of the order, from its front.
func (g *graph) updateEnds(part []int32) {
	ops := g.ops
	for _, op := range part {
		o := &ops[op]
		o.end = o.length + max(ops[o.jobPrev].end, ops[o.machinePrev].end)
	}
}

// updateTails computes the tails of a part of the order, from its back.
func (g *graph) updateTails(part []int32) {
	ops := g.ops
	for i := len(part) - 1; i >= 0; i-- {
		o := &ops[part[i]]
		o.tailFromStart = o.length + max(ops[o.jobNext].tailFromStart, ops[o.machineNext].tailFromStart)
	}
}
