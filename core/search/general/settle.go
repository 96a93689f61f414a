package general

import (
	"iter"
	"math/bits"

	"prazo/internal/core/shop"
)

// A move is timed in three parts, so that most can be refused before the costly one.

func (s *state) settleSetups() {
	if s.HasBatches {
		s.regroup()
	}
	if s.earlier != nil {
		s.settleUpsets()
	}
	for _, x := range s.touched {
		if n := &s.ops[x]; x != s.none && !s.runsLoads(x) {
			if setup := s.setupOf(x); setup != n.setup {
				s.use(n, setup-n.setup, 0)
				s.set(&n.setup, setup)
			}
		}
	}
}

// settleNear times again, in list order, what has changed up to the last place that the move has stirred.
func (s *state) settleNear() {
	s.first, s.last = s.none, 0
	for _, x := range s.touched {
		if x != s.none {
			s.mark(x)
			s.first = min(s.first, s.pos[x])
		}
	}
	var until int32
	for _, was := range s.places {
		until = max(until, was.pos, s.pos[was.task])
	}
	s.settleBefore(min(until+1, s.hi))
}

// settleRest goes on to the end of the window, and charges the fares past it.
func (s *state) settleRest() {
	s.settleBefore(s.hi)
	for y := range s.unsettled() {
		f := &s.fares[y]
		toll := f.of(&s.ops[y], s.endOf(y))
		s.oldTolls = append(s.oldTolls, old[float64]{&f.toll, f.toll})
		s.tolls, f.toll = s.tolls+toll-f.toll, toll
	}
	s.forget()
	if s.delays != nil {
		s.chargeEarliness()
	}
}

// outlook estimates what settleRest would add to the energy.
func (s *state) outlook() (rise float64) {
	for y := range s.unsettled() {
		rise += s.fares[y].of(&s.ops[y], s.endOf(y)) - s.fares[y].toll
	}
	return rise
}

func (s *state) settleBefore(limit int32) {
	for word := s.first / 64; word <= s.last/64; word++ {
		for s.dirty[word] != 0 {
			s.first = word*64 + int32(bits.TrailingZeros64(s.dirty[word]))
			if s.first >= limit {
				return
			}
			s.dirty[word] &= s.dirty[word] - 1
			s.retime(s.list[s.first])
		}
	}
}

func (s *state) unsettled() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for word := s.first / 64; word <= s.last/64; word++ {
			for left := s.dirty[word]; left != 0; left &= left - 1 {
				if !yield(s.list[word*64+int32(bits.TrailingZeros64(left))]) {
					return
				}
			}
		}
	}
}

func (s *state) forget() {
	for word := s.first / 64; word <= s.last/64; word++ {
		s.dirty[word] = 0
	}
}

func (s *state) mark(x int32) {
	if x != s.none {
		pos := s.pos[x]
		s.dirty[uint32(pos)/64] |= 1 << (uint32(pos) % 64)
		s.last = max(s.last, pos)
	}
}

func (s *state) retime(x int32) {
	n := &s.ops[x]
	was := n.end
	var end shop.Time
	if s.timings != nil {
		end = s.retimeInDetail(x)
	} else if end = s.endOf(x); end != was {
		s.mark(s.links[x].next)
		for h := n.firstHold; h < n.lastHold(); h++ {
			s.mark(s.links[s.links[h].next].task)
		}
		for _, output := range n.outputs {
			s.mark(output)
		}
	}
	if n.watched {
		s.restrain(x, end)
	}
	if end == was {
		return
	}
	s.set(&n.end, end)
	if n.last {
		s.finishes += float64(end - was)
		s.recostOrder(n.order)
	}
}
