package general

import (
	"iter"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// slotChains keep the operations of each slot in a doubly linked chain, in list order.
type slotChains struct {
	// links has one link for each operation on its machine, at the operation's own index. Then comes the sentinel, and
	// then one link for each request, in the order of work.Operation.FirstRequest.
	links []slotLink

	// cursor has, by slot, any one link of its chain, or the sentinel if the chain is empty. Searches start from it.
	cursor []int32

	slotFree []shop.Time // by slot: when it is free; scratch space for rebuild
}

// A slotLink is one operation's use of one slot.
type slotLink struct {
	prev, next int32 // the neighbouring links in the chain, or the sentinel
	slot       work.Slot
	op         int32 // never changes
}

// newSlotChains allocates the links and gives each its operation. The chains themselves are built by state.rebuild.
func newSlotChains(inst *work.Instance) slotChains {
	count := len(inst.Operations)
	c := slotChains{
		links:    make([]slotLink, count+1+inst.RequestCount()),
		cursor:   make([]int32, inst.SlotCount),
		slotFree: make([]shop.Time, inst.SlotCount),
	}
	// The links on the machines and the sentinel have their own indexes as their operations. The requests' links follow
	// them.
	for op := range count + 1 {
		c.links[op].op = int32(op)
	}
	// An operation's requests end where those of the next operation begin, so the loop goes backwards.
	end := inst.RequestCount()
	for op := count - 1; op >= 0; op-- {
		first := inst.Operations[op].FirstRequest
		for request := first; request < end; request++ {
			c.links[count+1+request].op = int32(op)
		}
		end = first
	}
	return c
}

// requestLink is the link of a request, given by its number in the instance.
func (s *state) requestLink(request int) int32 { return s.none + 1 + int32(request) }

// clearChains empties every slot's chain, and makes the slot free from time zero.
func (s *state) clearChains() {
	for slot := range s.cursor {
		s.cursor[slot] = s.none
		s.slotFree[slot] = 0
	}
}

// appendLink adds a link at the end of a slot's chain. It is only for rebuild, during which the cursor is the last link.
func (s *state) appendLink(link int32, slot work.Slot) {
	s.insertLink(link, slot, s.cursor[slot], s.none)
}

// insertLink puts a link between two neighbours in a slot's chain. To save a test, it also writes to a neighbour that is
// the sentinel, so the sentinel's prev and next mean nothing.
func (s *state) insertLink(link int32, slot work.Slot, prev, next int32) {
	l := &s.links[link]
	l.slot = slot
	l.prev = prev
	l.next = next
	s.links[prev].next = link
	s.links[next].prev = link
	s.cursor[slot] = link
}

// removeLink takes a link out of its chain, and moves the slot's cursor to a neighbour.
func (s *state) removeLink(link int32) {
	l := &s.links[link]
	s.links[l.prev].next, s.links[l.next].prev = l.next, l.prev
	s.cursor[l.slot] = l.prev
	if l.prev == s.none {
		s.cursor[l.slot] = l.next
	}
}

// linksAround finds a slot's last link before a position in the list, and its first link at or after that position.
// Either may be the sentinel. It leaves the slot's cursor there, because the next search is likely to be close by.
func (s *state) linksAround(slot work.Slot, pos int32) (prev, next int32) {
	cursor := s.cursor[slot]
	if cursor == s.none {
		return cursor, cursor
	}
	if s.pos[s.links[cursor].op] < pos {
		prev, next = cursor, s.links[cursor].next
		for s.pos[s.links[next].op] < pos { // The sentinel's position is after all others, so it ends the loop.
			prev, next = next, s.links[next].next
		}
		s.cursor[slot] = prev
		return prev, next
	}
	prev, next = s.links[cursor].prev, cursor
	for prev != s.none && s.pos[s.links[prev].op] >= pos {
		prev, next = s.links[prev].prev, prev
	}
	s.cursor[slot] = next
	return prev, next
}

// prevLinkOfOtherOp is the nearest earlier link in a chain that belongs to another operation.
// One operation can have two links in a row, if it uses a slot for its setup and again for its run.
func (s *state) prevLinkOfOtherOp(link int32) int32 {
	prev := s.links[link].prev
	for s.links[prev].op == s.links[link].op {
		prev = s.links[prev].prev
	}
	return prev
}

// linksOf yields an operation's link on its machine, and then the links of its requests.
func (s *state) linksOf(op int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		o := &s.ops[op]
		more := yield(op)
		for link := o.firstRequestLink; more && link < o.endRequestLink(); link++ {
			more = yield(link)
		}
	}
}

// nextOpOnSlot is the operation of the link that follows a link in its chain, or the sentinel.
func (s *state) nextOpOnSlot(link int32) int32 { return s.links[s.links[link].next].op }

// prevOnMachine is the operation before op on its machine, or the sentinel.
func (s *state) prevOnMachine(op int32) int32 { return s.links[op].prev }

// nextOnMachine is the operation after op on its machine, or the sentinel.
func (s *state) nextOnMachine(op int32) int32 { return s.links[op].next }

func (s *state) machineOf(op int32) work.Slot { return s.links[op].slot }
