package general

import "slices"

// A window is the part of the list in which tasks move and are timed. What comes before it is held. What comes after
// it is not timed again: each task there that waits for the window charges its fare instead.
type window struct {
	lo, hi int32
	busy   int32   // the tasks to move are picked from before this place, so that most of what follows from a move is timed
	wall   int32   // no task moves past it
	orders []int32 // those with a line that ends in it
}

// setWindow makes the window a part of the list, once all of it has been timed and given fares.
func (s *state) setWindow(lo, busy, hi int32) {
	s.window = window{lo: lo, hi: hi, busy: busy, wall: hi, orders: s.orders[:0]}
	for _, x := range s.list[lo:hi] {
		if n := &s.ops[x]; n.last {
			s.orders = append(s.orders, n.order)
		}
	}
	slices.Sort(s.orders)
	s.orders = slices.Compact(s.orders)
	if s.delays != nil {
		s.chargeEarliness()
	}
	s.keep()
}

func (s *state) inside(x int32) bool { return s.lo <= s.pos[x] && s.pos[x] < s.wall }

// nextCut is the first place from pos on at which the list may be cut.
func (s *state) nextCut(pos int32) int32 {
	pos = max(0, min(pos, s.none))
	for s.Settings.SameSequence && pos > 0 && pos < s.none && s.ops[s.list[pos]].order == s.ops[s.list[pos-1]].order {
		pos++
	}
	return pos
}
