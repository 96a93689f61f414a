package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A solution is what it takes to rebuild a state.
type solution struct {
	sequence []work.Assignment
	slots    []work.Slot
	delays   []shop.Time
	score    score
}

// load makes the state that of a solution, timing and costing it from scratch.
func (s *state) load(from *solution) {
	copy(s.delays, from.delays)
	for pos, c := range from.sequence {
		s.list[pos] = int32(c.Operation)
		s.choose(int32(c.Operation), int32(c.Mode))
	}
	for i, slot := range from.slots {
		s.links[int(s.none)+1+i].lane = slot
	}
	s.rebuild(false)
}

func (s *state) save(to *solution) {
	to.sequence = slices.Grow(to.sequence[:0], len(s.Operations))[:len(s.Operations)]
	to.slots = slices.Grow(to.slots[:0], s.RequestCount())[:s.RequestCount()]
	to.delays = slices.Grow(to.delays[:0], len(s.delays))[:len(s.delays)]
	s.saveRange(to, 0, s.none)
	to.score = s.score()
}

// saveRange writes only what concerns the tasks from one place in the list up to another.
func (s *state) saveRange(to *solution, lo, hi int32) {
	for pos := lo; pos < hi; pos++ {
		x := s.list[pos]
		n := &s.ops[x]
		to.sequence[pos] = work.Assignment{Operation: int(x), Mode: int(n.wayIndex)}
		for h := n.firstHold; h < n.lastHold(); h++ {
			to.slots[h-s.none-1] = s.links[h].lane
		}
		if s.delays != nil {
			to.delays[x] = s.delays[x]
		}
	}
}

// schedule is the solution as the methods' common timing has it.
func (from *solution) schedule(inst *work.Instance) *work.Schedule {
	s, sequence := inst.NewSchedule(), from.sequence
	if inst.HasBatches {
		loads := newState(inst, nil)
		loads.load(from)
		sequence = loads.inLoadOrder()
	}
	for _, c := range sequence {
		var until shop.Time
		if len(from.delays) > 0 {
			until = from.delays[c.Operation]
		}
		s.AddOn(c, from.slots[inst.Operations[c.Operation].FirstRequest:], until)
	}
	return s
}

func (to *solution) copyFrom(from *solution) {
	*to = solution{
		sequence: append(to.sequence[:0], from.sequence...),
		slots:    append(to.slots[:0], from.slots...),
		delays:   append(to.delays[:0], from.delays...),
		score:    from.score,
	}
}
