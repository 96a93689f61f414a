package general

import (
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// chains put the tasks of each lane in list order.
type chains struct {
	links  []link      // by task for its machine, then none, then by hold
	within []int32     // by lane: any one of its links, or none
	free   []shop.Time // by lane: scratch for rebuild
}

// A link is a task's turn on a lane.
type link struct {
	prev, next int32 // links
	lane       work.Slot
	task       int32
}

func newChains(inst *work.Instance) chains {
	n := len(inst.Operations)
	c := chains{
		links:  make([]link, n+1+inst.RequestCount()),
		within: make([]int32, inst.SlotCount),
		free:   make([]shop.Time, inst.SlotCount),
	}
	for x := range n + 1 {
		c.links[x].task = int32(x)
	}
	for x, end := n-1, inst.RequestCount(); x >= 0; x, end = x-1, inst.Operations[x].FirstRequest {
		for h := inst.Operations[x].FirstRequest; h < end; h++ {
			c.links[n+1+h].task = int32(x)
		}
	}
	return c
}

func (s *state) clearLanes() {
	for slot := range s.within {
		s.within[slot], s.free[slot] = s.none, 0
	}
}

// append is for building the chains from the front, when within has each lane's last link.
func (s *state) append(h int32, slot work.Slot) { s.link(h, slot, s.within[slot], s.none) }

// link and unlink also write to the link of none, which means nothing.
func (s *state) link(h int32, slot work.Slot, prev, next int32) {
	l := &s.links[h]
	l.lane = slot
	l.prev = prev
	l.next = next
	s.links[prev].next, s.links[next].prev, s.within[slot] = h, h, h
}

func (s *state) unlink(h int32) {
	l := &s.links[h]
	s.links[l.prev].next, s.links[l.next].prev = l.next, l.prev
	s.within[l.lane] = l.prev
	if l.prev == s.none {
		s.within[l.lane] = l.next
	}
}

// gap is a lane's last link before a place in the list, and its first from there on.
func (s *state) gap(slot work.Slot, pos int32) (prev, next int32) {
	h := s.within[slot]
	if h == s.none {
		return h, h
	}
	if s.pos[s.links[h].task] < pos {
		for prev, next = h, s.links[h].next; s.pos[s.links[next].task] < pos; {
			prev, next = next, s.links[next].next
		}
		s.within[slot] = prev
		return prev, next
	}
	for prev, next = s.links[h].prev, h; prev != s.none && s.pos[s.links[prev].task] >= pos; {
		prev, next = s.links[prev].prev, prev
	}
	s.within[slot] = next
	return prev, next
}

// prev and next are a task's neighbours on its machine.
func (s *state) prev(x int32) int32 { return s.links[x].prev }
func (s *state) next(x int32) int32 { return s.links[x].next }

func (s *state) machine(x int32) work.Slot { return s.links[x].lane }
