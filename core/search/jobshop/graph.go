// Package jobshop is the tuned search for the makespan of a flexible job shop whose setups do not depend on the
// sequence. It is a tabu search that moves a critical task to any place on any of its machines, judged by heads
// and tails, after Mastrolilli & Gambardella (2000) and Balas & Vazacopoulos (1998).
package jobshop

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

type node struct {
	head, tail, length shop.Time // the tail includes the length
	before, after      int32     // in its line
	prev, next         int32     // on its machine
	machine, way       int32
	waiting            int32 // predecessors that the walk has yet to reach
}

// A graph is each machine's queue, with the longest paths to and from each task.
type graph struct {
	*work.Floor
	lengths  [][]shop.Time // by task and way
	nodes    []node        // then none
	none     int32
	queues   [][]int32
	order    []int32 // topological
	makespan shop.Time
}

// lengths are nil if some setup depends on the sequence, or some task takes no time.
func lengths(f *work.Floor) [][]shop.Time {
	all, kinds := make([][]shop.Time, len(f.Tasks)), map[int]bool{}
	for t, task := range f.Tasks {
		for _, way := range task.Ways {
			varies := kinds[task.Kind] || f.Settings.StartSetUp || f.Settings.SetupBeforeArrival
			if f.Changeovers.Len() > 0 || way.Setup > 0 && varies || way.Run == 0 {
				return nil
			}
			all[t] = append(all[t], way.Setup+way.Run)
		}
		kinds[task.Kind] = true
	}
	return all
}

func newGraph(f *work.Floor, lengths [][]shop.Time) *graph {
	n := len(f.Tasks)
	g := &graph{Floor: f, lengths: lengths, nodes: make([]node, n+1), none: int32(n), queues: make([][]int32, len(f.Machines))}
	for t, task := range f.Tasks {
		g.nodes[t] = node{before: int32(task.Before+n+1) % int32(n+1), after: int32(task.After+n+1) % int32(n+1)}
	}
	return g
}

func (g *graph) load(sequence []work.Choice) {
	for m := range g.queues {
		g.queues[m] = g.queues[m][:0]
	}
	for _, c := range sequence {
		g.insert(int32(c.Task), int32(c.Way), len(g.queues[g.Way(c).Machine]))
	}
	g.time()
}

func (g *graph) save(to []work.Choice) []work.Choice {
	to = to[:0]
	for _, t := range g.order {
		to = append(to, work.Choice{Task: int(t), Way: int(g.nodes[t].way)})
	}
	return to
}

func (g *graph) insert(t, way int32, at int) {
	n := &g.nodes[t]
	n.way, n.machine, n.length = way, int32(g.Tasks[t].Ways[way].Machine), g.lengths[t][way]
	queue := slices.Insert(g.queues[n.machine], at, t)
	if g.queues[n.machine], n.prev, n.next = queue, g.none, g.none; at > 0 {
		n.prev = queue[at-1]
	}
	if at+1 < len(queue) {
		n.next = queue[at+1]
	}
	g.nodes[n.prev].next, g.nodes[n.next].prev = t, t
}

func (g *graph) remove(t int32) {
	n := &g.nodes[t]
	at := slices.Index(g.queues[n.machine], t)
	g.queues[n.machine] = slices.Delete(g.queues[n.machine], at, at+1)
	g.nodes[n.prev].next, g.nodes[n.next].prev = n.next, n.prev
}

func (g *graph) end(t int32) shop.Time { return g.nodes[t].head + g.nodes[t].length }

// time finds the heads, tails and makespan. The moves never close a cycle.
func (g *graph) time() {
	nodes, order := g.nodes, g.order[:0]
	for t := range g.none {
		n := &nodes[t]
		if n.waiting = min(1, g.none-n.before) + min(1, g.none-n.prev); n.waiting == 0 {
			order = append(order, t)
		}
	}
	nodes[g.none].waiting, g.makespan = -1, 0
	for i := 0; i < len(order); i++ {
		n := &nodes[order[i]]
		n.head = max(g.end(n.before), g.end(n.prev))
		g.makespan = max(g.makespan, n.head+n.length)
		for _, t := range [2]int32{n.after, n.next} {
			if nodes[t].waiting--; nodes[t].waiting == 0 {
				order = append(order, t)
			}
		}
	}
	for _, t := range slices.Backward(order) {
		n := &nodes[t]
		n.tail = n.length + max(nodes[n.after].tail, nodes[n.next].tail)
	}
	g.order = order
}
