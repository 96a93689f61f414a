package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// detailedTimes are the extra times of an instance with DetailedTiming, where work.Instance.TimeActivity does the timing.
// The slices are nil for any other instance, so the code tests timings to choose between simple and detailed timing.
type detailedTimes struct {
	timings   []work.Timing // by operation, and one for the sentinel
	freeAfter []shop.Time   // by request link: when its slot is free again
	activity  work.Activity // scratch space
}

func newDetailedTimes(inst *work.Instance) detailedTimes {
	if !inst.DetailedTiming {
		return detailedTimes{}
	}
	return detailedTimes{
		timings:   make([]work.Timing, len(inst.Operations)+1),
		freeAfter: make([]shop.Time, len(inst.Operations)+1+inst.RequestCount()),
	}
}

// machineFree is when an operation's machine has finished the previous operation, or zero for an unlimited machine.
func (s *state) machineFree(op int32) shop.Time {
	if s.Machines[s.ops[op].mode.Machine].Unlimited {
		return 0
	}
	return s.ops[s.prevOnMachine(op)].end
}

// resetActivity returns the scratch activity, with no operations or requests but with the memory of its slices.
func (s *state) resetActivity(mode *work.Mode, setup, run shop.Time) *work.Activity {
	a := &s.activity
	*a = work.Activity{
		Operations: a.Operations[:0],
		Mode:       mode,
		Setup:      setup,
		Run:        run,
		Requests:   a.Requests[:0],
		Slots:      a.Slots[:0],
		SlotsFree:  a.SlotsFree[:0],
	}
	return a
}

// computeTiming works out an operation's timing from the current times of all that it waits for. It stores nothing.
// A batch's leader is timed for the whole batch, and the other members copy its timing.
func (s *state) computeTiming(op int32) work.Timing {
	o := &s.ops[op]
	if o.batchLeader != op {
		timing := s.timings[o.batchLeader]
		timing.Mode = o.mode
		return timing
	}
	a := s.resetActivity(o.mode, o.setup, o.run)
	a.MachineFree = s.machineFree(op)
	// The loop visits op and then the other members of its batch, which follow op on the machine.
	// The test of HasBatches only saves time: without batches, no other operation has op as its leader.
	for member := op; member == op || s.HasBatches && s.ops[member].batchLeader == op; member = s.nextOnMachine(member) {
		a.Operations = append(a.Operations, member)
		for i, request := range s.ops[member].mode.Requests {
			// Each member brings its own tools, but the batch needs its people only once.
			if member == op || request.Tool {
				link := s.ops[member].firstRequestLink + int32(i)
				a.Requests = append(a.Requests, request)
				a.Slots = append(a.Slots, s.links[link].slot)
				a.SlotsFree = append(a.SlotsFree, s.freeAfter[s.prevLinkOfOtherOp(link)])
			}
		}
	}
	if s.targetEnds != nil {
		a.TargetEnd = s.targetEnds[op]
	}
	return s.TimeActivity(a, s.timings)
}

// occupiesSlot reports whether a request link really takes up its slot. It does not if it is for a person whom the
// batch's leader already has, or for a setup that takes no time.
func (s *state) occupiesSlot(link int32) bool {
	op := s.links[link].op
	o := &s.ops[op]
	request := o.requestOf(link)
	return (o.batchLeader == op || request.Tool) && !request.Unused(s.ops[o.batchLeader].setup)
}

// computeFreeAfter works out when a request link's slot is free again, given the timing of the link's operation.
// A link that does not occupy its slot passes on the time of the link before it.
func (s *state) computeFreeAfter(link int32, timing *work.Timing) shop.Time {
	if !s.occupiesSlot(link) {
		return s.freeAfter[s.links[link].prev]
	}
	return timing.ReleasesAt(s.ops[s.links[link].op].requestOf(link))
}

// timeAllDetailed forms the batches and times every operation. rebuild calls it once all the chains are built.
func (s *state) timeAllDetailed() {
	for _, op := range s.list[:s.none] {
		o := &s.ops[op]
		if s.isOnBatchMachine(op) && o.batchLeader == s.none {
			s.formBatch(op)
		}
		s.timings[op] = s.computeTiming(op)
		o.end = s.timings[op].End
		for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
			s.freeAfter[link] = s.computeFreeAfter(link, &s.timings[op])
		}
	}
}

// retimeDetailed updates an operation's timing and the times at which it frees its slots, and returns its end.
// It marks as dirty the operations that wait for anything that has changed.
// Where a member of a batch waits, the batch's leader is marked, because the leader is timed for the whole batch. That
// leader comes after op in the list, as markDirty requires: see batchLedBy.
func (s *state) retimeDetailed(op int32) shop.Time {
	o := &s.ops[op]
	timing := s.computeTiming(op)
	for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
		free := s.computeFreeAfter(link, &timing)
		if free == s.freeAfter[link] {
			continue
		}
		s.setTime(&s.freeAfter[link], free)
		if next := s.nextOpOnSlot(link); next != op { // This loop itself reaches op's next link on the slot.
			s.markDirty(next)
			if o.requestOf(link).Tool { // A whole batch waits for the tool of any member.
				s.markDirty(s.ops[next].batchLeader)
			}
		}
	}
	stored := &s.timings[op]
	if timing == *stored {
		return timing.End
	}
	endChanged := timing.End != stored.End
	next := s.nextOnMachine(op)
	nextCopiesTiming := s.HasBatches && s.ops[next].batchLeader == o.batchLeader // It is in the same batch.
	if endChanged || nextCopiesTiming {
		s.markDirty(next)
	}
	if endChanged || o.hasTransfers { // Transfers can arrive at other times even if the end is the same.
		for _, successor := range o.successors {
			s.markDirty(s.ops[successor].batchLeader)
		}
	}
	s.oldTimings = append(s.oldTimings, savedValue[work.Timing]{field: stored, value: *stored})
	*stored = timing
	return timing.End
}

// freeSpanAt is the time for which a unit's slot is free at a position in the list: from its last use before that
// position until its next use, or for ever if there is none.
func (s *state) freeSpanAt(slot work.Slot, pos int32) shop.Span {
	prev, next := s.linksAround(slot, pos)
	for next != s.none && !s.occupiesSlot(next) {
		next = s.links[next].next
	}
	if next == s.none {
		return shop.Span{From: s.freeAfter[prev], To: shop.Never}
	}
	nextOp := s.links[next].op
	return shop.Span{From: s.freeAfter[prev], To: s.timings[nextOp].AcquiresAt(s.ops[nextOp].requestOf(next))}
}
