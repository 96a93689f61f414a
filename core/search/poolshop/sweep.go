package poolshop

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// A side is a partial schedule whose operations are as near to one end of the plan as they can be. Its times count from that end.
//
// An operation that is not on the side ahead has an end of zero there. On the side behind, such an operation's end is left over
// and means nothing. That is safe because a list has each operation after its predecessor, whose end is therefore written first.
type side struct {
	ends     []shop.Time     // by operation, with a last entry of zero that stands for no operation
	free     []shop.Time     // by unit, ascending within each pool
	replaced []replacedTimes // by operation
}

// replacedTimes are the free times that the units taken by an operation had before, which removing the operation restores.
type replacedTimes struct{ machine, tool shop.Time }

func (m *mergedInstance) newSide() side {
	return side{
		ends:     make([]shop.Time, len(m.Operations)+1),
		free:     make([]shop.Time, m.SlotCount),
		replaced: make([]replacedTimes, len(m.Operations)),
	}
}

// add schedules an operation as early as it can be, in the side's direction.
func (s *side) add(mode *pooledMode, d direction) {
	start := mode.earliestStart(d, s.free, s.ends)
	end := start + mode.length
	s.ends[mode.op] = end
	s.replaced[mode.op].machine = freeSince(mode.machines.freeTimesIn(s.free), start)
	occupy(mode.machines.freeTimesIn(s.free), start, end)
	if mode.needsTool() {
		s.replaced[mode.op].tool = freeSince(mode.tools.freeTimesIn(s.free), start)
		occupy(mode.tools.freeTimesIn(s.free), start, end)
	}
}

// removeLast takes out an operation, which must be the one that ends last on this side.
func (s *side) removeLast(mode *pooledMode) {
	s.ends[mode.op] = 0
	vacate(mode.machines.freeTimesIn(s.free), s.replaced[mode.op].machine)
	if mode.needsTool() {
		vacate(mode.tools.freeTimesIn(s.free), s.replaced[mode.op].tool)
	}
}

// A sweep passes a window along the list. The operations behind the window are as early as they can be. Those ahead of it
// stay where the previous sweep, in the other direction, put them, so their ends on that side are their tails.
// A change in the window is therefore judged by timing the window alone, and joining it to the side ahead.
type sweep struct {
	*mergedInstance
	direction     direction
	list          []int32 // in the sweep's direction
	from, to      int     // the window is list[from:to]
	width         int     // the window's greatest length
	behind, ahead side
	windowFree    []shop.Time // by unit: when it is free after the window; scratch space for excess

	// partner has, by unit, the unit on the side ahead that it is joined to. Within a pool, the first unit to become free
	// serves the one that is needed first, which is the one with the longest tail.
	partner []int32
}

// newSweep allocates a sweep with a window of a given width. It is not usable until a list has been loaded.
func newSweep(m *mergedInstance, width int) *sweep {
	s := &sweep{
		mergedInstance: m,
		width:          width,
		behind:         m.newSide(),
		ahead:          m.newSide(),
		windowFree:     make([]shop.Time, m.SlotCount),
		partner:        make([]int32, m.SlotCount),
	}
	for unit := range s.partner {
		s.partner[unit] = int32(unit)
	}
	for _, p := range m.pools {
		slices.Reverse(s.partner[p.from:p.to])
	}
	return s
}

// load schedules a whole list, as if a forward sweep had just ended.
// The window covers the whole list, so the side ahead is not used. The next reverse makes it the side behind, and resets it.
func (s *sweep) load(list []int32) {
	s.list = append(s.list[:0], list...)
	s.direction = forward
	clear(s.behind.free)
	s.from, s.to = 0, len(list)
	for !s.isDone() {
		s.advance()
	}
}

// isDone reports whether the window has passed the whole list.
func (s *sweep) isDone() bool { return s.from == len(s.list) }

// makespan is the makespan of the list. The sweep must be done.
func (s *sweep) makespan() shop.Time { return slices.Max(s.behind.free) }

// forwardList returns the list in the order of its starts in real time, in the memory of buffer. The sweep must be done.
func (s *sweep) forwardList(buffer []int32) []int32 {
	list := append(buffer[:0], s.list...)
	if s.direction == forward {
		s.sortByStart(list, s.behind.ends)
	} else {
		s.sortForReverse(list)
	}
	return list
}

// sortForReverse sorts a finished sweep's list by falling end, which is the order of starts in the other direction.
func (s *sweep) sortForReverse(list []int32) {
	ends := s.behind.ends
	slices.Reverse(list) // The sort is stable, so ties end up in the reverse of their present order.
	slices.SortStableFunc(list, func(a, b int32) int { return cmp.Compare(ends[s.modes[b].op], ends[s.modes[a].op]) })
}

// reverse begins a sweep in the other direction, once this one is done. What was behind the window is then ahead of it.
func (s *sweep) reverse() {
	s.sortForReverse(s.list)
	s.direction = s.direction.opposite()
	s.behind, s.ahead = s.ahead, s.behind
	clear(s.behind.free)
	s.from, s.to = 0, min(s.width, len(s.list))
	for _, mode := range s.window() {
		s.ahead.removeLast(&s.modes[mode])
	}
}

// advance moves the window on by one. Its first operation goes to the side behind, and it takes one from the side ahead.
// reverse has sorted the list by falling end on the side ahead, so the next operation is the one that removeLast requires.
func (s *sweep) advance() {
	s.behind.add(&s.modes[s.list[s.from]], s.direction)
	s.from++
	if s.to < len(s.list) {
		s.ahead.removeLast(&s.modes[s.list[s.to]])
		s.to++
	}
}

func (s *sweep) window() []int32 { return s.list[s.from:s.to] }

// excess is the energy of one version of the window. It sums the amounts by which the paths that leave the window, along a
// job or a unit, are longer than a target makespan, and counts the largest twice. The makespan alone would let the other
// paths use up their slack for nothing. It may return shop.Never as soon as the result is above a limit.
// It uses s.behind.ends as scratch space for the window's operations; advance writes their real ends when they leave the window.
func (s *sweep) excess(window []int32, target, limit shop.Time) shop.Time {
	free, d := s.windowFree, s.direction
	ends, tails := s.behind.ends, s.ahead.ends
	copy(free, s.behind.free)
	var sum, largest shop.Time
	for _, entry := range window {
		mode := &s.modes[entry]
		start := mode.earliestStart(d, free, ends)
		end := start + mode.length
		ends[mode.op] = end
		occupy(mode.machines.freeTimesIn(free), start, end)
		if mode.needsTool() {
			occupy(mode.tools.freeTimesIn(free), start, end)
		}
		successor := mode.predecessor[d.opposite()]
		over := max(0, end+tails[successor]-target) // The tail is zero if there is no successor, or if it is in the window.
		sum += over
		largest = max(largest, over)
		if sum+largest > limit {
			return shop.Never
		}
	}
	for unit, partner := range s.partner {
		over := max(0, free[unit]+s.ahead.free[partner]-target)
		sum += over
		largest = max(largest, over)
	}
	return sum + largest
}
