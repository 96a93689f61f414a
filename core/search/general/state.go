package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A operationState is a task as the solution has it.
type operationState struct {
	end, setup, run, release shop.Time
	way                      *work.Mode
	clock                    *work.Clock
	inputs, outputs          []int32

	wayIndex, order, firstHold int32
	leader                     int32 // of its load, or itself
	last, transfers            bool  // it finishes a line; it hands on batches
	watched                    bool  // it is fixed or may get stuck, or there is a plan to stay close to
}

// A state is a solution with its times and costs.
type state struct {
	*work.Instance
	ops  []operationState // by task, then none
	none int32            // a task that stands for no task, and ends at zero
	list []int32          // then none
	pos  []int32          // by task: its place in the list
	chains

	delays  []shop.Time  // by task: a later end that it aims at; nil unless earliness counts
	earlier *earlierPlan // or nil

	detail
	window
	fares []fare // by task
	costs
	journal
}

func newState(inst *work.Instance, earlier *earlierPlan) *state {
	n := len(inst.Operations)
	s := &state{Instance: inst, ops: make([]operationState, n+1), none: int32(n), list: make([]int32, n+1), pos: make([]int32, n+1),
		chains: newChains(inst), detail: newDetail(inst), earlier: earlier, fares: make([]fare, n), costs: newCosts(inst, inst.HasFixedStarts || inst.DetailedTiming || earlier != nil), journal: newJournal(inst)}
	for i := range inst.Operations {
		op := &inst.Operations[i]
		s.ops[i] = operationState{release: op.Release, inputs: op.Predecessors, outputs: op.Successors, order: int32(op.Order),
			firstHold: int32(n + 1 + op.FirstRequest), watched: op.FixedStart || inst.DetailedTiming || earlier != nil,
			leader: int32(i), last: op.FinishesLine, transfers: inst.DetailedTiming && inst.StepOf(op.Operation).Transfer > 0}
	}
	s.list[n] = s.none
	s.pos[n] = s.none
	s.ops[n].leader = s.none
	if inst.Settings.Objective == shop.EarlinessTardiness {
		s.delays = make([]shop.Time, n)
	}
	return s
}

// rebuild derives all from the list and the ways. The tasks keep their lanes, or take those that suit them best.
func (s *state) rebuild(repick bool) {
	s.lo = 0
	s.busy = s.none
	s.wall = s.none
	s.hi = s.none
	s.totals = totals{}
	s.clearLanes()
	for pos, x := range s.list[:s.none] {
		n := &s.ops[x]
		s.pos[x] = int32(pos)
		s.append(x, work.Slot(n.way.Machine))
		n.setup = s.setupOf(x)
		n.run = n.way.Run
		n.leader = x
		if s.runsLoads(x) {
			n.leader = s.none
		}
		s.use(n, n.setup, n.run)
		for i, request := range n.way.Requests {
			h := n.firstHold + int32(i)
			if repick {
				s.links[h].lane = s.Pools[request.Pool].Pick(s.free, s.readyBefore(x, i))
			}
			s.append(h, s.links[h].lane)
		}
		if s.timings == nil {
			n.end = s.endOf(x)
			for i := range n.way.Requests {
				s.free[s.links[n.firstHold+int32(i)].lane] = n.end
			}
		}
	}
	if s.timings != nil {
		s.timeInDetail()
	}
	s.recost()
}

// lastHold is just past the links that the node has beside its machine's.
func (n *operationState) lastHold() int32 { return n.firstHold + int32(len(n.way.Requests)) }

func (s *state) choose(x, mode int32) {
	w, n := &s.Operations[x].Modes[mode], &s.ops[x]
	n.way = w
	n.wayIndex = mode
	n.run = w.Run
	n.clock = s.Clocks[w.Machine]
}

func (s *state) slide(x, to int32) {
	from := s.pos[x]
	list := s.list
	pos := s.pos
	if from < to {
		copy(list[from:to], list[from+1:])
		for _, y := range list[from:to] {
			pos[y]--
		}
	} else {
		copy(list[to+1:from+1], list[to:])
		for _, y := range list[to+1 : from+1] {
			pos[y]++
		}
	}
	list[to], pos[x] = x, to
}

func (s *state) setupOf(x int32) shop.Time {
	return s.SetupAfter(s.ops[s.links[x].prev].way, s.ops[x].way)
}

// arrival is when a task has its material.
func (s *state) arrival(n *operationState) (at shop.Time) {
	for _, input := range n.inputs {
		at = max(at, s.ops[input].end)
	}
	return at
}

// readyBefore is when a task's setup could start, but for its claims from one on.
func (s *state) readyBefore(x int32, request int) shop.Time {
	n := &s.ops[x]
	free := max(s.ops[s.links[x].prev].end, n.release)
	for h := n.firstHold; h < n.firstHold+int32(request); h++ {
		free = max(free, s.freeFor(h))
	}
	if s.Settings.SetupBeforeArrival {
		return free
	}
	return max(free, s.arrival(n))
}

// freeFor is when a link's lane is through with the task before.
func (s *state) freeFor(h int32) shop.Time { return s.ops[s.links[s.links[h].prev].task].end }

func (s *state) endOf(x int32) shop.Time {
	if s.timings != nil {
		return s.timingOf(x).End
	}
	n := &s.ops[x]
	free, arrival := max(s.ops[s.links[x].prev].end, n.release), s.arrival(n)
	for h := n.firstHold; h < n.lastHold(); h++ {
		free = max(free, s.freeFor(h))
	}
	if !s.Settings.SetupBeforeArrival {
		free = max(free, arrival)
	}
	end := n.clock.Finish(free, arrival, n.setup, n.run)
	if s.delays != nil && s.delays[x] > end && !s.Operations[x].FixedStart {
		return n.clock.EndBy(s.delays[x], n.run)
	}
	return end
}
