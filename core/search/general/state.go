// Package general is the general engine: simulated annealing on any problem without periods.
//
// A solution is one list of all the tasks, in which each comes after the task before it in its
// line, and a way for each. A machine does its tasks in list order, each as early as it can, so
// every solution is a plan that keeps the rules. A move slides a few tasks along the list; only
// the tasks whose end changes are then timed again, and a journal undoes a move that is refused.
package general

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A node is a task's place in the solution. It fills one cache line.
type node struct {
	end, setup, run, release shop.Time

	prev, next    int32 // on its machine
	before, after int32 // in its line
	pos           int32 // in the list
	machine, way  int32
	order         int32
}

// A state is a solution with its times and costs.
type state struct {
	*work.Floor
	nodes []node // by task, then none
	none  int32  // a node that stands for no task, and ends at zero
	list  []int32
	last  []int32     // by machine
	holds []shop.Time // by task: a later end that it aims at; nil unless earliness counts

	*ties // nil unless there are tools, fixed tasks or a plan to stay close to

	costs
	journal
}

// A solution is what it takes to rebuild a state.
type solution struct {
	sequence []work.Choice
	holds    []shop.Time
	score    score
}

func newState(f *work.Floor, earlier []work.Wish) *state {
	n := len(f.Tasks)
	s := &state{Floor: f, nodes: make([]node, n+1), none: int32(n), list: make([]int32, n+1), last: make([]int32, len(f.Machines))}
	link := func(task int) int32 {
		if task == work.None {
			return s.none
		}
		return int32(task)
	}
	for i, task := range f.Tasks {
		s.nodes[i] = node{release: task.Release, before: link(task.Before), after: link(task.After), order: int32(task.Order)}
	}
	s.nodes[n] = node{prev: s.none, next: s.none, before: s.none, after: s.none, pos: s.none, machine: work.None}
	s.list[n] = s.none
	if f.Settings.Objective == shop.EarlinessTardiness {
		s.holds = make([]shop.Time, n)
	}
	s.ties = newTies(f, earlier)
	s.costs, s.journal = newCosts(f), newJournal(f)
	return s
}

// load makes the state that of a solution, timing and costing it from scratch.
func (s *state) load(from *solution) {
	for m := range s.last {
		s.last[m] = s.none
	}
	copy(s.holds, from.holds)
	s.totals = totals{}
	for pos, c := range from.sequence {
		x := int32(c.Task)
		n := &s.nodes[x]
		s.list[pos], n.pos = x, int32(pos)
		s.choose(x, int32(c.Way))
		s.link(x, s.last[n.machine], s.none)
		n.setup = s.setupOf(x)
		n.end = s.endOf(x, 0)
		s.setup += n.setup
		s.run += n.run
	}
	if s.ties != nil {
		s.retimeAll()
	}
	s.recost()
	s.keep()
}

func (s *state) save(to *solution) {
	to.sequence = to.sequence[:0]
	for _, x := range s.list[:s.none] {
		to.sequence = append(to.sequence, s.choice(x))
	}
	to.holds = append(to.holds[:0], s.holds...)
	to.score = s.score()
}

func (s *state) choice(x int32) work.Choice {
	if x == s.none {
		return work.Start
	}
	return work.Choice{Task: int(x), Way: int(s.nodes[x].way)}
}

func (s *state) choose(x, way int32) {
	w, n := &s.Tasks[x].Ways[way], &s.nodes[x]
	n.way, n.machine, n.run = way, int32(w.Machine), w.Run
}

func (s *state) link(x, prev, next int32) {
	s.join(s.nodes[x].machine, prev, x)
	s.join(s.nodes[x].machine, x, next)
}

func (s *state) join(machine, a, b int32) {
	if a != s.none {
		s.nodes[a].next = b
	}
	if b != s.none {
		s.nodes[b].prev = a
	} else {
		s.last[machine] = a
	}
}

// neighbours are the tasks of a machine on either side of a place in the list, whose own task is left out.
func (s *state) neighbours(machine, pos int32) (prev, next int32) {
	if last := s.last[machine]; last == s.none || s.nodes[last].pos < pos {
		return last, s.none
	}
	for d := int32(1); ; d++ {
		if x := s.list[min(pos+d, s.none)]; s.nodes[x].machine == machine {
			return s.nodes[x].prev, x
		}
		if d <= pos {
			if x := s.list[pos-d]; s.nodes[x].machine == machine {
				return x, s.nodes[x].next
			}
		}
	}
}

func (s *state) slide(x, to int32) {
	pos := s.nodes[x].pos
	for ; pos < to; pos++ {
		s.list[pos] = s.list[pos+1]
		s.nodes[s.list[pos]].pos = pos
	}
	for ; pos > to; pos-- {
		s.list[pos] = s.list[pos-1]
		s.nodes[s.list[pos]].pos = pos
	}
	s.list[to], s.nodes[x].pos = x, to
}

func (s *state) setupOf(x int32) shop.Time { return s.Setup(s.choice(s.nodes[x].prev), s.choice(x)) }

// endOf is for a task whose tool, if it has one, is free from toolFree.
func (s *state) endOf(x int32, toolFree shop.Time) shop.Time {
	n := &s.nodes[x]
	free, arrival := max(s.nodes[n.prev].end, n.release, toolFree), s.nodes[n.before].end
	if !s.Settings.SetupBeforeArrival {
		free = max(free, arrival)
	}
	clock := s.Clocks[n.machine]
	end := max(free+n.setup, arrival) + n.run
	if clock != nil {
		end = clock.Finish(free, arrival, n.setup, n.run)
	}
	if s.holds != nil && s.holds[x] > end && !s.Tasks[x].Fixed {
		return clock.EndBy(s.holds[x], n.run)
	}
	return end
}

// sortByTime leaves the plan as it is, but makes neighbours in the list neighbours in time.
func (s *state) sortByTime() {
	middle := func(x int32) shop.Time { return s.nodes[x].end - s.nodes[x].run/2 }
	slices.SortFunc(s.list[:s.none], func(a, b int32) int {
		return cmp.Or(cmp.Compare(middle(a), middle(b)), int(s.nodes[a].pos-s.nodes[b].pos))
	})
	for pos, x := range s.list {
		s.nodes[x].pos = int32(pos)
	}
}
