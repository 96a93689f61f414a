package jobshop

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

type operationState struct {
	end, tail, length shop.Time // the tail includes the length
	before, after     int32     // in its line
	prev, next        int32     // on its machine
}

// A solution is an order of the tasks in which each follows its input, and their ways.
type solution struct {
	order, ways []int32
	makespan    shop.Time
}

func (s *solution) set(to *solution) {
	s.order = append(s.order[:0], to.order...)
	s.ways = append(s.ways[:0], to.ways...)
	s.makespan = to.makespan
}

func (s *solution) sequence() []work.Assignment {
	sequence := make([]work.Assignment, len(s.order))
	for i, t := range s.order {
		sequence[i] = work.Assignment{Operation: int(t), Mode: int(s.ways[t])}
	}
	return sequence
}

func solutionOf(sequence []work.Assignment) *solution {
	s := &solution{order: make([]int32, len(sequence)), ways: make([]int32, len(sequence))}
	for i, c := range sequence {
		s.order[i], s.ways[c.Operation] = int32(c.Operation), int32(c.Mode)
	}
	return s
}

// A graph is a solution as each machine's queue, with the longest paths to and from each task.
type graph struct {
	*work.Instance
	solution
	lengths [][]shop.Time    // by task and way
	nodes   []operationState // then none
	none    int32
	queues  [][]int32
	rank    []int32 // by task: its place in the order
	moving  []bool  // by task
	moved   []int32
}

func newGraph(inst *work.Instance, lengths [][]shop.Time) *graph {
	n := len(inst.Operations)
	g := &graph{Instance: inst, lengths: lengths, nodes: make([]operationState, n+1), none: int32(n),
		queues: make([][]int32, len(inst.Machines)), rank: make([]int32, n), moving: make([]bool, n+1)}
	for t := range inst.Operations {
		g.nodes[t] = operationState{before: g.at(inst.Operations[t].Predecessors, 0), after: g.at(inst.Operations[t].Successors, 0)}
	}
	return g
}

// at is the task at a place in a list, or none.
func (g *graph) at(ops []int32, i int) int32 {
	if i < 0 || i >= len(ops) {
		return g.none
	}
	return ops[i]
}

func (g *graph) queue(t, mode int32) *[]int32 { return &g.queues[g.Operations[t].Modes[mode].Machine] }

func (g *graph) head(t int32) shop.Time { return g.nodes[t].end - g.nodes[t].length }

func (g *graph) load(s *solution) {
	for m := range g.queues {
		g.queues[m] = g.queues[m][:0]
	}
	g.set(s)
	for i, t := range g.order {
		g.rank[t] = int32(i)
		g.insert(t, g.ways[t], len(*g.queue(t, g.ways[t])))
	}
	g.time(0, g.none-1)
}

func (g *graph) insert(t, mode int32, at int) {
	n, queue := &g.nodes[t], g.queue(t, mode)
	*queue = slices.Insert(*queue, at, t)
	g.ways[t], n.length, n.prev, n.next = mode, g.lengths[t][mode], g.at(*queue, at-1), g.at(*queue, at+1)
	g.nodes[n.prev].next, g.nodes[n.next].prev = t, t
}

// move puts a task at a place in the queue of one of its ways, counted without the task. It must not close a cycle.
func (g *graph) move(t, mode int32, at int) { g.time(g.relink(t, mode, at)) }

// relink is move without the timing. It returns the places of the order between which something has changed.
func (g *graph) relink(t, mode int32, at int) (first, last int32) {
	n, queue := &g.nodes[t], g.queue(t, g.ways[t])
	from := slices.Index(*queue, t)
	*queue = slices.Delete(*queue, from, from+1)
	g.nodes[n.prev].next, g.nodes[n.next].prev = n.next, n.prev
	g.insert(t, mode, at)

	first, last = g.rank[t], g.rank[t]
	if n.prev != g.none && g.rank[n.prev] > last {
		last = g.rank[n.prev]
		g.reorder(first, last, 1)
	} else if n.next != g.none && g.rank[n.next] < first {
		first = g.rank[n.next]
		g.reorder(last, first, -1)
	}
	return first, last
}

// reorder carries the task at one place of the order just beyond another, with the tasks that it pushes ahead of it.
func (g *graph) reorder(from, to, step int32) {
	moved, free := g.moved[:0], from
	for i := from; i != to+step; i += step {
		t := g.order[i]
		inLine, onMachine := g.nodes[t].before, g.nodes[t].prev
		if step < 0 {
			inLine, onMachine = g.nodes[t].after, g.nodes[t].next
		}
		if i == from || g.moving[inLine] || g.moving[onMachine] {
			moved, g.moving[t] = append(moved, t), true
		} else {
			g.order[free], g.rank[t] = t, free
			free += step
		}
	}
	for _, t := range moved {
		g.order[free] = t
		g.rank[t] = free
		g.moving[t] = false
		free += step
	}
	g.moved = moved
}

// time finds the ends, tails and makespan after a change between two places of the order.
func (g *graph) time(first, last int32) {
	g.findEnds(g.order[first:])
	g.findTails(g.order[:last+1])
	g.makespan = 0
	for _, queue := range g.queues {
		g.makespan = max(g.makespan, g.nodes[g.at(queue, 0)].tail)
	}
}

func (g *graph) findEnds(ops []int32) {
	nodes := g.nodes
	for _, t := range ops {
		n := &nodes[t]
		n.end = n.length + max(nodes[n.before].end, nodes[n.prev].end)
	}
}

func (g *graph) findTails(ops []int32) {
	nodes := g.nodes
	for i := len(ops) - 1; i >= 0; i-- {
		n := &nodes[ops[i]]
		n.tail = n.length + max(nodes[n.after].tail, nodes[n.next].tail)
	}
}
