package general

import (
	"iter"
	"slices"

	"prazo/internal/core/work"
)

// A task joins the load before it on its machine if its way says so, the load admits it, and all that it awaits comes before
// the load's leader in the list. The leader is then timed for them all, and carries their setup and run.

func (s *state) runsLoads(x int32) bool {
	return s.HasBatches && x != s.none && s.Machines[s.ops[x].way.Machine].Capacity > 0 && !s.Machines[s.ops[x].way.Machine].Unlimited
}

// loadFrom is the load that a task would lead, and the first task after it.
func (s *state) loadFrom(leader int32) (load work.Batch, after int32) {
	load = s.NewBatch(int(leader), s.ops[leader].way)
	for after = s.next(leader); after != s.none && s.ops[after].way.JoinsBatch; after = s.next(after) {
		for y := range s.awaited(after) {
			if s.pos[y] >= s.pos[leader] {
				return load, after
			}
		}
		if !s.AddToBatch(&load, int(after), s.ops[after].way) {
			break
		}
	}
	return load, after
}

// awaited yields the tasks that a task would have its load wait for: its inputs, and those that have its tools before it.
func (s *state) awaited(x int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		n := &s.ops[x]
		for _, input := range n.inputs {
			if !yield(input) {
				return
			}
		}
		for i, request := range n.way.Requests {
			if y := s.links[s.before(n.firstHold+int32(i))].task; request.Tool && y != s.none && !yield(y) {
				return
			}
		}
	}
}

// gather makes a task the leader of all that can join it, and returns the first that cannot. The loads before it must be right.
func (s *state) gather(leader int32) (after int32) {
	load, after := s.loadFrom(leader)
	setup, run := s.SetupAfter(nil, &load.Mode), load.Run
	if prev := s.prev(leader); prev != s.none {
		before, _ := s.loadFrom(s.ops[prev].leader)
		setup = s.SetupAfter(&before.Mode, &load.Mode)
	}
	for x := leader; x != after; x, setup, run = s.next(x), 0, 0 {
		n := &s.ops[x]
		s.use(n, setup-n.setup, run-n.run)
		s.set(&n.setup, setup)
		s.set(&n.run, run)
		s.oldLeaders = append(s.oldLeaders, old[int32]{&n.leader, n.leader})
		n.leader = leader
		s.touched = append(s.touched, x)
	}
	return after
}

// regroup gathers afresh, in list order, the loads around each task that a move has touched.
func (s *state) regroup() {
	s.stirred = s.stirred[:0]
	for _, x := range s.touched {
		if s.runsLoads(x) {
			s.stirred = append(s.stirred, x)
		}
	}
	slices.SortFunc(s.stirred, func(x, y int32) int { return int(s.pos[x] - s.pos[y]) })
	for _, x := range slices.Compact(s.stirred) {
		leader := x
		if prev := s.prev(x); prev != s.none {
			leader = s.ops[prev].leader
		}
		// The first load past x that keeps its leader is the last to change, and that only in its setup.
		for settled := false; leader != s.none && !settled; {
			settled = s.pos[leader] > s.pos[x] && s.ops[leader].leader == leader
			leader = s.gather(leader)
		}
	}
}

// inLoadOrder is the list with each load's tasks together, and ways that join only where a task does.
func (s *state) inLoadOrder() (sequence []work.Assignment) {
	for _, x := range s.list[:s.none] {
		if s.ops[x].leader != x {
			continue
		}
		sequence = append(sequence, s.StartingBatch(work.Assignment{Operation: int(x), Mode: int(s.ops[x].wayIndex)}))
		for y := s.next(x); s.ops[y].leader == x; y = s.next(y) {
			sequence = append(sequence, work.Assignment{Operation: int(y), Mode: int(s.ops[y].wayIndex)})
		}
	}
	return sequence
}

// joinLoad puts x into a load of its family near it, on one of its machines. The load waits for it if it must.
func (w *searcher) joinLoad(x int32) {
	c := w.JoiningBatch(w.StartingBatch(work.Assignment{Operation: int(x), Mode: w.IntN(len(w.Operations[x].Modes))}))
	mode := w.Mode(c)
	y, next := w.gap(work.Slot(mode.Machine), w.near(x))
	if w.OneIn(2) {
		y = next
	}
	for later := y == next; w.inside(y) && (y == x || w.ops[y].way.Family != mode.Family); {
		if later {
			y = w.next(y)
		} else {
			y = w.prev(y)
		}
	}
	if !w.inside(y) || !w.inside(w.ops[y].leader) {
		return
	}
	leader := w.ops[y].leader
	if first, _ := w.leeway(x); first <= w.pos[leader] {
		w.drag(x, w.behind(x, leader), int32(c.Mode))
		return
	}
	// Its inputs come too late in the list, so it leads, and the load comes to it.
	followers := w.followers[:0]
	for y := leader; w.inside(y) && w.ops[y].leader == leader && len(followers) < cap(followers); y = w.next(y) {
		followers = append(followers, y)
	}
	first, _ := w.leeway(x)
	w.put(x, first, int32(w.StartingBatch(c).Mode))
	for _, y := range slices.Backward(followers) {
		if y != x {
			w.drag(y, w.behind(y, x), int32(w.JoiningBatch(work.Assignment{Operation: int(y), Mode: int(w.ops[y].wayIndex)}).Mode))
		}
	}
}

// moveLoad moves a whole load along its machine, or to another.
func (w *searcher) moveLoad(x int32) {
	x = w.ops[x].leader
	if !w.inside(x) {
		return
	}
	followers := w.followers[:0]
	for y := w.next(x); w.inside(y) && w.ops[y].leader == x && len(followers) < cap(followers); y = w.next(y) {
		followers = append(followers, y)
	}
	mode := w.StartingBatch(work.Assignment{Operation: int(x), Mode: w.IntN(len(w.Operations[x].Modes))}).Mode
	if other := w.ops[w.along(x)].leader; w.inside(other) && w.OneIn(2) {
		w.drag(x, w.pos[other], int32(mode))
	} else {
		w.put(x, w.near(x), int32(mode))
	}
	for _, y := range slices.Backward(followers) {
		if mode := w.Operations[y].ModeOn(int(w.machine(x))); mode != work.None {
			for _, input := range w.ops[y].inputs {
				if w.pos[input] > w.pos[x] && input != x {
					w.drag(input, w.pos[x], w.ops[input].wayIndex)
				}
			}
			w.drag(y, w.behind(y, x), int32(w.JoiningBatch(work.Assignment{Operation: int(y), Mode: mode}).Mode))
		}
	}
}
