package general

import (
	"math/bits"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A journal records a move, to time what it touches and to undo it.
type journal struct {
	places   []place
	touched  []int32 // tasks whose setup or start may have changed
	dirty    []uint64
	oldTimes []oldTime
	oldLate  []oldLateness
	kept     totals
}

type place struct{ task, pos, way, prev, next int32 }

type oldTime struct {
	field *shop.Time
	was   shop.Time
}

type oldLateness struct {
	order int32
	was   shop.Time
}

func newJournal(f *work.Floor) journal {
	n := len(f.Tasks)
	return journal{dirty: make([]uint64, n/64+1), oldTimes: make([]oldTime, 0, n+64), oldLate: make([]oldLateness, 0, n)}
}

func (s *state) set(field *shop.Time, to shop.Time) {
	s.oldTimes = append(s.oldTimes, oldTime{field, *field})
	*field = to
}

// put moves a task to a place in the list and to one of its ways. Between the puts of one move
// a line's tasks may be out of order.
func (s *state) put(x, pos, way int32) {
	n := &s.nodes[x]
	was := place{x, n.pos, n.way, n.prev, n.next}
	s.places = append(s.places, was)
	s.join(n.machine, n.prev, n.next)
	s.slide(x, pos)
	s.run -= n.run
	s.choose(x, way)
	s.run += n.run
	prev, next := s.neighbours(n.machine, pos)
	s.link(x, prev, next)
	if way != was.way || prev != was.prev || s.Copies != nil {
		s.touched = append(s.touched, x, was.next, next)
	}
}

func (s *state) hold(x int32, until shop.Time) {
	s.set(&s.holds[x], until)
	s.touched = append(s.touched, x)
}

// settle brings setups, ends and costs up to date after a move.
func (s *state) settle() {
	first := s.none
	for _, x := range s.touched {
		if x == s.none {
			continue
		}
		n := &s.nodes[x]
		if setup := s.setupOf(x); setup != n.setup {
			s.setup += setup - n.setup
			s.set(&n.setup, setup)
		}
		if s.ties == nil {
			s.mark(x)
			first = min(first, n.pos)
		}
	}
	if s.ties != nil {
		s.retimeAll()
	}
	for word := int(first) / 64; word < len(s.dirty); word++ {
		for s.dirty[word] != 0 {
			x := s.list[word*64+bits.TrailingZeros64(s.dirty[word])]
			s.dirty[word] &= s.dirty[word] - 1
			if x != s.none {
				s.retime(x)
			}
		}
	}
	if s.holds != nil || s.ties != nil {
		s.recost()
	}
}

func (s *state) mark(x int32) {
	pos := uint32(s.nodes[x].pos)
	s.dirty[pos/64] |= 1 << (pos % 64)
}

func (s *state) retime(x int32) {
	n := &s.nodes[x]
	end, was := s.endOf(x, 0), n.end
	if end == was {
		return
	}
	s.set(&n.end, end)
	s.mark(n.next)
	if n.after != s.none {
		s.mark(n.after)
	} else if s.holds == nil {
		s.finishes += float64(end - was)
		s.recostOrder(n.order)
	}
}

// keep ends a move that is accepted.
func (s *state) keep() {
	s.places, s.touched, s.oldTimes, s.oldLate = s.places[:0], s.touched[:0], s.oldTimes[:0], s.oldLate[:0]
	s.kept = s.totals
}

// undo ends a move that is refused.
func (s *state) undo() {
	for _, old := range slices.Backward(s.oldTimes) {
		*old.field = old.was
	}
	for _, old := range slices.Backward(s.oldLate) {
		s.lateness[old.order] = old.was
	}
	for _, was := range slices.Backward(s.places) {
		n := &s.nodes[was.task]
		s.join(n.machine, n.prev, n.next)
		s.slide(was.task, was.pos)
		s.choose(was.task, was.way)
		s.link(was.task, was.prev, was.next)
	}
	s.totals = s.kept
	s.keep()
}
