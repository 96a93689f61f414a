package poolshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A side is tasks placed as near to one end of the plan as they can be. Its times count from that end.
type side struct {
	ends []shop.Time    // by task, then 0 for none
	free []shop.Time    // by place
	idle [][2]shop.Time // by task: since when its machine and its tool had been free
}

func (m *model) newSide() side {
	return side{
		ends: make([]shop.Time, len(m.Operations)+1),
		free: make([]shop.Time, m.SlotCount),
		idle: make([][2]shop.Time, len(m.Operations)),
	}
}

func (s *side) place(o *mode, d direction) {
	start := o.start(d, s.free, s.ends)
	s.ends[o.task], s.idle[o.task][0] = start+o.length, taken(o.machines.of(s.free), start)
	take(o.machines.of(s.free), start, start+o.length)
	if o.needsTool() {
		s.idle[o.task][1] = taken(o.tools.of(s.free), start)
		take(o.tools.of(s.free), start, start+o.length)
	}
}

// lift takes away the task that ends last.
func (s *side) lift(o *mode) {
	s.ends[o.task] = 0
	giveBack(o.machines.of(s.free), s.idle[o.task][0])
	if o.needsTool() {
		giveBack(o.tools.of(s.free), s.idle[o.task][1])
	}
}

// A sweep passes a window along the list. The tasks behind the window are placed as early as they can be. Those ahead
// stay where the sweep before, in the other direction, put them: as late as they can be. So a change in the window is
// judged by timing the window alone, and joining the two sides.
type sweep struct {
	*model
	direction     direction
	list          []int32
	front, back   int // the window
	width         int
	behind, ahead side
	trial         []shop.Time // by place: when it falls free after the window
	facing        []int32     // by place: the one of the side ahead that it is joined to
}

func newSweep(m *model, width int) *sweep {
	s := &sweep{model: m, width: width, behind: m.newSide(), ahead: m.newSide(), trial: make([]shop.Time, m.SlotCount), facing: make([]int32, m.SlotCount)}
	for place := range s.facing {
		s.facing[place] = int32(place)
	}
	for _, p := range m.pools {
		slices.Reverse(s.facing[p.from:p.to]) // the first to fall free serves the first to be needed
	}
	return s
}

// load places a whole list, as if a forward sweep had just ended.
func (s *sweep) load(list []int32) {
	s.list, s.direction = append(s.list[:0], list...), forward
	clear(s.behind.free)
	for s.front, s.back = 0, len(list); !s.isDone(); {
		s.advance()
	}
}

func (s *sweep) isDone() bool { return s.front == len(s.list) }

// makespan is that of a sweep that is done.
func (s *sweep) makespan() shop.Time { return slices.Max(s.behind.free) }

// forwardList is the list of a sweep that is done, in the order of its starts in real time.
func (s *sweep) forwardList(to []int32) []int32 {
	to = append(to[:0], s.list...)
	if s.direction == forward {
		s.sortByStart(to, s.behind.ends)
	} else {
		s.mirror(to)
	}
	return to
}

// mirror puts a list in the order of its starts in the other direction.
func (s *sweep) mirror(list []int32) {
	ends := s.behind.ends
	slices.Reverse(list)
	slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(ends[s.modes[b].task], ends[s.modes[a].task]) })
}

// reverse begins the sweep back.
func (s *sweep) reverse() {
	s.mirror(s.list)
	s.direction, s.behind, s.ahead = s.direction.opposite(), s.ahead, s.behind
	clear(s.behind.free)
	for s.front, s.back = 0, 0; s.back < min(s.width, len(s.list)); s.back++ {
		s.ahead.lift(&s.modes[s.list[s.back]])
	}
}

// advance places the window's first task for good, and takes in the next.
func (s *sweep) advance() {
	s.behind.place(&s.modes[s.list[s.front]], s.direction)
	s.front++
	if s.back < len(s.list) {
		s.ahead.lift(&s.modes[s.list[s.back]])
		s.back++
	}
}

func (s *sweep) window() []int32 { return s.list[s.front:s.back] }

// excess is how far the paths that leave a window, by a line or a place, pass the target: all together, and the longest
// once more. The makespan alone would let the others use up their slack for nothing. It gives up once above the limit.
func (s *sweep) excess(window []int32, target, limit shop.Time) shop.Time {
	free, ends, tails, d := s.trial, s.behind.ends, s.ahead.ends, s.direction
	copy(free, s.behind.free)
	var sum, most shop.Time
	for _, i := range window {
		o := &s.modes[i]
		start := o.start(d, free, ends)
		end := start + o.length
		ends[o.task] = end
		take(o.machines.of(free), start, end)
		if o.needsTool() {
			take(o.tools.of(free), start, end)
		}
		excess := max(0, end+tails[o.input[d.opposite()]]-target)
		sum, most = sum+excess, max(most, excess)
		if sum+most > limit {
			return shop.Never
		}
	}
	for place, other := range s.facing {
		excess := max(0, free[place]+s.ahead.free[other]-target)
		sum, most = sum+excess, max(most, excess)
	}
	return sum + most
}
