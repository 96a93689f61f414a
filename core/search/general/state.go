package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// An operationState is an operation with its current mode and times. It copies the fields of work.Operation that
// timing reads, so that they are close together in memory.
type operationState struct {
	end                      shop.Time
	setup, run               shop.Time // in working time; a batch's leader carries them, and its other members have zero
	release                  shop.Time
	mode                     *work.Mode
	clock                    *work.Clock // of its machine
	predecessors, successors []int32

	modeIndex        int32
	order            int32
	firstRequestLink int32 // the link of its mode's first request; the others follow
	batchLeader      int32 // the first operation of its batch, or the operation itself
	finishesLine     bool
	hasTransfers     bool // it hands on pieces before it ends
	mayDeviate       bool // it may miss a pin, fit in no open time, or differ from an earlier plan
}

// endRequestLink is the index just past the links of the operation's requests.
func (o *operationState) endRequestLink() int32 {
	return o.firstRequestLink + int32(len(o.mode.Requests))
}

// requestOf is the request that one of the operation's request links serves.
func (o *operationState) requestOf(link int32) work.Request {
	return o.mode.Requests[link-o.firstRequestLink]
}

// A state is a solution with its times and costs, which moves change in place. The package comment has its invariants.
type state struct {
	*work.Instance
	ops  []operationState // by operation, and one for the sentinel
	none int32            // the sentinel, which equals the number of operations
	list []int32          // the operations in order, and then the sentinel
	pos  []int32          // by operation: its position in the list
	slotChains

	// targetEnds has, by operation, an end until which it is held back on purpose, or zero. It is nil unless earliness counts.
	targetEnds []shop.Time

	earlier *earlierPlan // the plan to stay close to, or nil

	detailedTimes
	window
	prices []timePrice // by operation
	costs
	journal
	dirty dirtySet

	// These are scratch space, kept here so that moves do not allocate.
	touchedInBatches []int32
	sortKeys         []sortKey
}

// newState allocates a state, which is not usable until a solution has been loaded. earlier is the plan to stay close to, or
// nil.
func newState(inst *work.Instance, earlier *earlierPlan) *state {
	count := len(inst.Operations)
	allMayDeviate := inst.DetailedTiming || earlier != nil // With detailed timing, any operation may fit in no open time.
	s := &state{
		Instance:      inst,
		ops:           make([]operationState, count+1),
		none:          int32(count),
		list:          make([]int32, count+1),
		pos:           make([]int32, count+1),
		slotChains:    newSlotChains(inst),
		earlier:       earlier,
		detailedTimes: newDetailedTimes(inst),
		prices:        make([]timePrice, count),
		costs:         newCosts(inst, inst.HasFixedStarts || allMayDeviate),
		dirty:         newDirtySet(count),
	}
	for i := range inst.Operations {
		op := &inst.Operations[i]
		s.ops[i] = operationState{
			release:          op.Release,
			predecessors:     op.Predecessors,
			successors:       op.Successors,
			order:            int32(op.Order),
			firstRequestLink: s.requestLink(op.FirstRequest),
			batchLeader:      int32(i),
			finishesLine:     op.FinishesLine,
			hasTransfers:     inst.DetailedTiming && inst.StepOf(op.Operation).Transfer > 0,
			mayDeviate:       op.FixedStart || allMayDeviate,
		}
	}
	s.list[s.none] = s.none
	s.pos[s.none] = s.none
	s.ops[s.none].batchLeader = s.none
	if inst.Settings.Objective == shop.EarlinessTardiness {
		s.targetEnds = make([]shop.Time, count)
	}
	return s
}

// A slotPolicy says whether rebuild may give requests other slots.
type slotPolicy int

const (
	keepSlots   slotPolicy = iota // Each request keeps the slot that its link has.
	repickSlots                   // Each request takes the slot that suits it best. This is for simple timing only.
)

// rebuild derives the chains, times and costs from the list and the modes, and makes the whole list the window.
// policy says whether the requests keep their slots.
func (s *state) rebuild(policy slotPolicy) {
	s.lo = 0
	s.pickEnd = s.none
	s.moveEnd = s.none
	s.hi = s.none
	s.totals = totals{}
	s.clearChains()
	for pos, op := range s.list[:s.none] {
		o := &s.ops[op]
		s.pos[op] = int32(pos)
		s.appendLink(op, work.Slot(o.mode.Machine))
		o.setup = s.setupOf(op)
		o.run = o.mode.Run
		o.batchLeader = op
		if s.isOnBatchMachine(op) {
			o.batchLeader = s.none // timeAllDetailed forms the batches.
		}
		s.addUsage(o, o.setup, o.run)
		for i, request := range o.mode.Requests {
			link := o.firstRequestLink + int32(i)
			if policy == repickSlots {
				// The ready time counts only the i requests before this one, which are linked already.
				s.links[link].slot = s.Pools[request.Pool].Pick(s.slotFree, s.readyTime(op, i))
			}
			s.appendLink(link, s.links[link].slot)
		}
		if s.timings == nil { // Simple timing is done here, and detailed timing after the loop.
			o.end = s.computeEnd(op)
			for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
				s.slotFree[s.links[link].slot] = o.end
			}
		}
	}
	if s.timings != nil {
		s.timeAllDetailed()
	}
	s.recomputeCosts()
}

// setMode gives an operation one of its modes. It updates neither the links nor the totals.
func (s *state) setMode(op, modeIndex int32) {
	mode, o := &s.Operations[op].Modes[modeIndex], &s.ops[op]
	o.mode = mode
	o.modeIndex = modeIndex
	o.run = mode.Run
	o.clock = s.Clocks[mode.Machine]
}

// assignmentOf is an operation with its current mode.
func (s *state) assignmentOf(op int32) work.Assignment {
	return work.Assignment{Operation: int(op), Mode: int(s.ops[op].modeIndex)}
}

// moveInList gives an operation a new position, and shifts the operations in between by one. It does not update the links.
// copy stops at the end of its destination, so each branch shifts exactly the operations between from and to.
func (s *state) moveInList(op, to int32) {
	from := s.pos[op]
	list, pos := s.list, s.pos
	if from < to {
		copy(list[from:to], list[from+1:])
		for _, other := range list[from:to] {
			pos[other]--
		}
	} else {
		copy(list[to+1:from+1], list[to:])
		for _, other := range list[to+1 : from+1] {
			pos[other]++
		}
	}
	list[to] = op
	pos[op] = to
}
