package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// put moves an operation to a position in the list and gives it a mode. It chooses slots for the mode's requests, and
// records the change in the journal. It does not time anything.
//
// Every move is a series of puts. A put may leave an operation before its predecessor, and the move's later puts must then
// restore that precedence.
func (s *searcher) put(op, pos, modeIndex int32) {
	o := &s.ops[op]
	oldLinks := s.recordAndUnlink(op)
	s.moveInList(op, pos)
	modeChanged := modeIndex != o.modeIndex
	if modeChanged {
		s.addUsage(o, -o.setup, -o.run)
		s.setMode(op, modeIndex)
		s.addUsage(o, o.setup, o.run)
	}

	machine := work.Slot(o.mode.Machine)
	prev, next := s.linksAround(machine, pos)
	s.insertLink(op, machine, prev, next)
	if s.timings == nil { // Simple timing chooses each slot by itself, and detailed timing chooses them together.
		for i := range o.mode.Requests {
			s.linkRequest(op, i)
		}
	} else if len(o.mode.Requests) > 0 {
		s.linkRequestsDetailed(op)
	}

	if s.HasBatches {
		s.touchBatchNeighbours(op)
	}
	// Wherever a link has changed, the operation and its old and new followers on that slot must be timed again.
	// Times depend only on the modes and the chains, so a new position that changes neither needs no timing.
	for _, old := range oldLinks {
		if current := &s.links[old.index]; modeChanged || *current != old.slotLink {
			s.touched = append(s.touched, op, s.links[old.next].op, s.links[current.next].op)
			if old.index == op && s.isOnBatchMachine(old.prev) { // This is the link on the machine, whose earlier batch may have lost op.
				s.touched = append(s.touched, old.prev)
			}
		}
	}
	// The new mode may have more requests than the old one. The loop above missed the followers of those extra links.
	oldRequestCount := int32(len(oldLinks)) - 1 // One of the links is on the machine.
	for link := o.firstRequestLink + oldRequestCount; link < o.endRequestLink(); link++ {
		s.touched = append(s.touched, s.nextOpOnSlot(link))
	}
}

// recordAndUnlink records an operation's position, mode and links in the journal, and takes it out of all its chains.
// It returns the recorded links, of which the first is on the machine.
func (s *state) recordAndUnlink(op int32) []savedLink {
	o := &s.ops[op]
	first := len(s.oldLinks)
	s.puts = append(s.puts, putRecord{op: op, pos: s.pos[op], modeIndex: o.modeIndex, firstOldLink: int32(first), run: o.run})
	s.oldLinks = append(s.oldLinks, savedLink{index: op, slotLink: s.links[op]})
	for link := o.firstRequestLink; link < o.endRequestLink(); link++ {
		s.oldLinks = append(s.oldLinks, savedLink{index: link, slotLink: s.links[link]})
	}
	saved := s.oldLinks[first:]
	for _, old := range saved {
		s.removeLink(old.index)
	}
	return saved
}

// drag is a put that keeps the precedences. Any predecessor or successor that the operation passes is moved along with
// it, to just before or just after the operation. If the precedences held before, a move to an earlier position can pass
// only predecessors, and a move to a later one only successors.
func (s *searcher) drag(op, pos, modeIndex int32) {
	movesEarlier := pos < s.pos[op]
	s.put(op, pos, modeIndex)
	if movesEarlier {
		for _, predecessor := range s.ops[op].predecessors {
			if s.pos[predecessor] > s.pos[op] {
				s.drag(predecessor, s.pos[op], s.ops[predecessor].modeIndex)
			}
		}
		return
	}
	for _, successor := range s.ops[op].successors {
		if s.pos[successor] < s.pos[op] {
			s.drag(successor, s.pos[op], s.ops[successor].modeIndex)
		}
	}
}

// maxRandomFreeDays is the range of the made-up free times by which linkRequestsDetailed chooses slots at random.
const maxRandomFreeDays = 1000

const (
	// maxSlotsTried caps the slots of a pool that one put compares. Raising it chooses better in large pools, but more slowly.
	maxSlotsTried = 8

	// One put in randomSlotsOneIn takes random slots, so that the search can reach every choice of slots.
	randomSlotsOneIn = 16
)

// linkRequest chooses a slot for one of an operation's requests, and links the operation there. It is for simple timing.
func (s *searcher) linkRequest(op int32, request int) {
	o := &s.ops[op]
	pool := &s.Pools[o.mode.Requests[request].Pool]
	slot := pool.First
	if pool.Size() > 1 {
		slot = s.pickSlot(op, request, pool)
	}
	prev, next := s.linksAround(slot, s.pos[op])
	s.insertLink(o.firstRequestLink+int32(request), slot, prev, next)
}

// pickSlot compares a few slots of a request's pool, from a random one on. It returns the one with the least sum of the
// operation's own wait and the delay to the slot's next operation. The request is an index into the mode's requests,
// and those before it must be linked already.
func (s *searcher) pickSlot(op int32, request int, pool *work.Pool) work.Slot {
	o := &s.ops[op]
	offset := s.IntN(pool.Size())
	best := pool.First + work.Slot(offset)
	if s.OneIn(randomSlotsOneIn) {
		return best
	}
	// ready is when op could start, given only the requests before this one.
	ready := s.readyTime(op, request)
	leastDelay := shop.Never
	for i := 0; i < min(pool.Size(), maxSlotsTried) && leastDelay > 0; i++ {
		slot := pool.First + work.Slot((offset+i)%pool.Size())
		prev, next := s.linksAround(slot, s.pos[op])
		// The first part of the delay is op's wait for the slot, and the second is how far op would push the slot's next
		// user.
		delay := max(0, s.ops[s.links[prev].op].end-ready)
		if next != s.none {
			end := ready + delay + o.setup + o.run
			delay += max(0, end-s.ops[s.links[next].op].roughStart())
		}
		if delay < leastDelay {
			best, leastDelay = slot, delay
		}
	}
	return best
}

// linkRequestsDetailed chooses slots for all of an operation's requests, and links the operation there. It is for
// detailed timing, and usually takes the slots on which the operation would end first and delay the next one least.
func (s *searcher) linkRequestsDetailed(op int32) {
	o, pos := &s.ops[op], s.pos[op]
	activity := s.resetActivity(o.mode, s.setupOf(op), o.mode.Run)
	for _, request := range o.mode.Requests {
		activity.Requests = append(activity.Requests, request)
		activity.Slots = append(activity.Slots, work.NoSlot)
	}
	// ready is when op could start if it needed no tools or people. Only the first transfer from each predecessor must be
	// there.
	ready := max(s.machineFree(op), o.release)
	for i := range s.Operations[op].Precedences {
		const firstTransfer = 1
		ready = max(ready, s.TransferArrival(&s.Operations[op].Precedences[i], firstTransfer, s.timings))
	}
	atRandom := s.OneIn(randomSlotsOneIn)
	// AssignSlots fills activity.Slots. The function tells it the span for which each slot is free.
	s.AssignSlots(activity, ready, func(slot work.Slot) shop.Span {
		if atRandom { // Made-up free times, days apart, outweigh any real difference between the slots.
			return shop.Span{From: ready + shop.Time(s.IntN(maxRandomFreeDays))*shop.Day, To: shop.Never}
		}
		return s.freeSpanAt(slot, pos)
	})
	for i, slot := range activity.Slots {
		prev, next := s.linksAround(slot, pos)
		for s.links[next].op == op { // An operation's links on one slot stay in the order of its requests.
			prev, next = next, s.links[next].next
		}
		s.insertLink(o.firstRequestLink+int32(i), slot, prev, next)
	}
}
