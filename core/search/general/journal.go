package general

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A journal records a move, to time what it touches and to undo it.
type journal struct {
	places      []place
	oldLinks    []oldLink
	touched     []int32 // tasks whose setup or start may have changed
	dirty       []uint64
	first, last int32 // the places between which dirty has any
	oldTimes    []old[shop.Time]
	oldTolls    []old[float64]
	oldTimings  []old[work.Timing]
	oldLeaders  []old[int32]
	stirred     []int32 // scratch for regroup
	kept        totals
	keys        []sortKey
}

type place struct {
	task, pos, way, links int32
	run                   shop.Time
}

type oldLink struct {
	index int32
	link
}

type old[T shop.Time | float64 | int32 | work.Timing] struct {
	field *T
	was   T
}

func restore[T shop.Time | float64 | int32 | work.Timing](olds []old[T]) {
	for i := len(olds) - 1; i >= 0; i-- {
		*olds[i].field = olds[i].was
	}
}

func newJournal(inst *work.Instance) journal {
	return journal{dirty: make([]uint64, len(inst.Operations)/64+1)}
}

func (s *state) set(field *shop.Time, to shop.Time) {
	s.oldTimes = append(s.oldTimes, old[shop.Time]{field, *field})
	*field = to
}

// keep ends a move that is accepted.
func (s *state) keep() {
	s.places = s.places[:0]
	s.oldLinks = s.oldLinks[:0]
	s.touched = s.touched[:0]
	s.oldTimes = s.oldTimes[:0]
	s.oldTolls = s.oldTolls[:0]
	s.oldTimings = s.oldTimings[:0]
	s.oldLeaders = s.oldLeaders[:0]
	s.kept = s.totals
}

// undo ends a move that is refused.
func (s *state) undo() {
	restore(s.oldTimes)
	restore(s.oldTolls)
	restore(s.oldTimings)
	restore(s.oldLeaders)
	for _, was := range slices.Backward(s.places) {
		s.unlink(was.task)
		for n, h := &s.ops[was.task], s.ops[was.task].firstHold; h < n.lastHold(); h++ {
			s.unlink(h)
		}
		s.slide(was.task, was.pos)
		s.choose(was.task, was.way)
		s.ops[was.task].run = was.run
		for _, l := range s.oldLinks[was.links:] {
			s.link(l.index, l.lane, l.prev, l.next)
		}
		s.oldLinks = s.oldLinks[:was.links]
	}
	s.totals = s.kept
	s.keep()
}
