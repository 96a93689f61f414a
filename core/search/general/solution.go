package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A solution is the decisions from which a state can be rebuilt. It is much smaller than a state, and quick to copy.
type solution struct {
	sequence   []work.Assignment // the list, with each operation's mode
	slots      []work.Slot       // by request, like work.Schedule.AssignedSlots
	targetEnds []shop.Time       // by operation; empty unless earliness counts
	score      score             // set by state.save
}

// solutionOf is a schedule's solution, without a score. It shares the schedule's memory.
func solutionOf(s *work.Schedule) *solution {
	return &solution{sequence: s.Sequence, slots: s.AssignedSlots}
}

// load makes a solution the current one, and computes its times and costs from scratch.
// A solution from solutionOf has no target ends and leaves the state's as they are, so it is meant for a new state.
func (s *state) load(from *solution) {
	copy(s.targetEnds, from.targetEnds)
	for pos, a := range from.sequence {
		s.list[pos] = int32(a.Operation)
		s.setMode(int32(a.Operation), int32(a.Mode))
	}
	for request, slot := range from.slots {
		s.links[s.requestLink(request)].slot = slot
	}
	s.rebuild(keepSlots)
}

// save copies the current solution and its score into to, whose memory it reuses.
func (s *state) save(to *solution) {
	to.sequence = slices.Grow(to.sequence[:0], len(s.Operations))[:len(s.Operations)]
	to.slots = slices.Grow(to.slots[:0], s.RequestCount())[:s.RequestCount()]
	to.targetEnds = slices.Grow(to.targetEnds[:0], len(s.targetEnds))[:len(s.targetEnds)]
	s.saveRange(to, 0, s.none)
	to.score = s.score()
}

// saveRange copies the decisions for the positions from lo up to, but not including, hi into a solution of full size.
// Threads can therefore save separate ranges into one solution at the same time.
func (s *state) saveRange(to *solution, lo, hi int32) {
	for pos := lo; pos < hi; pos++ {
		op := s.list[pos]
		o := &s.ops[op]
		to.sequence[pos] = s.assignmentOf(op)
		for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
			to.slots[link-s.requestLink(0)] = s.links[link].slot
		}
		if s.targetEnds != nil {
			to.targetEnds[op] = s.targetEnds[op]
		}
	}
}

// schedule converts the solution to a work.Schedule, which times it again with the code that all methods share.
func (sol *solution) schedule(inst *work.Instance) *work.Schedule {
	sequence := sol.sequence
	if inst.HasBatches { // Only a state can tell which operations form a batch.
		s := newState(inst, nil)
		s.load(sol)
		sequence = s.sequenceByBatch()
	}
	schedule := inst.NewSchedule()
	for _, a := range sequence {
		var targetEnd shop.Time
		if len(sol.targetEnds) > 0 { // Otherwise earliness does not count, and zero means no target.
			targetEnd = sol.targetEnds[a.Operation]
		}
		// AddOn reads one slot for each of the mode's requests, and ignores the rest of the slice.
		schedule.AddOn(a, sol.slots[inst.Operations[a.Operation].FirstRequest:], targetEnd)
	}
	return schedule
}

// copyFrom makes the solution a deep copy of another, and reuses its own memory.
func (sol *solution) copyFrom(other *solution) {
	*sol = solution{
		sequence:   append(sol.sequence[:0], other.sequence...),
		slots:      append(sol.slots[:0], other.slots...),
		targetEnds: append(sol.targetEnds[:0], other.targetEnds...),
		score:      other.score,
	}
}
