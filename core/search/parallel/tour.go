package parallel

import (
	"math"
	"math/bits"
	"slices"
)

// ticks are a length of time, in a unit small enough for the shop.
type ticks = int32

const (
	endless  ticks = math.MaxInt32 / 4
	mostJobs       = 63 // on one machine, so that a set of them fits in a word
)

// A matching gives each of a machine's jobs a successor at the least cost, but may close loops that miss the
// start. So it is a bound on the machine's load. Its duals let one job join or leave in one augmentation.
// Slot 0 is the machine's start and end.
type matching struct {
	arcs       []ticks // the machine's: setup and run, from × to
	width      int
	size       int
	cost       ticks
	jobs       [mostJobs + 1]int32
	out, in    [mostJobs + 1]ticks // the duals
	next, prev [mostJobs + 1]int8  // or unmatched
	banned     [mostJobs + 1]uint64
}

const unmatched = -1

func (m *matching) row(slot int) []ticks { return m.arcs[int(m.jobs[slot])*m.width:][:m.width] }

func (m *matching) clear() {
	m.size = 1
	m.cost = 0
	m.out[0] = 0
	m.in[0] = 0
	m.next[0] = unmatched
	m.prev[0] = unmatched
	m.banned[0] = 1
}

func (m *matching) unlink(from int) {
	if to := m.next[from]; to != unmatched {
		m.next[from], m.prev[to] = unmatched, unmatched
	}
}

// add and remove leave slots unmatched, and cost a bound, until complete.
func (m *matching) add(job int32) {
	slot := m.size
	m.jobs[slot] = job
	m.next[slot] = unmatched
	m.prev[slot] = unmatched
	m.banned[slot] = 1 << slot
	in := endless
	out := endless
	row := m.row(slot)
	for k := range slot {
		in, out = min(in, m.row(k)[job]-m.out[k]), min(out, row[m.jobs[k]]-m.in[k])
	}
	m.in[slot], m.out[slot], m.cost, m.size = in, out, m.cost+in+out, slot+1
}

func (m *matching) remove(job int32) {
	slot, last := slices.Index(m.jobs[:m.size], job), m.size-1
	if last == 1 {
		m.clear()
		return
	}
	m.unlink(slot)
	if m.prev[slot] != unmatched {
		m.unlink(int(m.prev[slot]))
	}
	m.cost, m.size = m.cost-m.in[slot]-m.out[slot], last
	m.jobs[slot] = m.jobs[last]
	m.in[slot] = m.in[last]
	m.out[slot] = m.out[last]
	m.next[slot] = m.next[last]
	m.prev[slot] = m.prev[last]
	if slot != last && m.next[slot] != unmatched {
		m.prev[m.next[slot]] = int8(slot)
	}
	if slot != last && m.prev[slot] != unmatched {
		m.next[m.prev[slot]] = int8(slot)
	}
}

// complete matches every slot, unless the cost would pass limit; it is then still a bound.
func (m *matching) complete(limit ticks) bool {
	for slot := 0; slot < m.size && m.size > 1; slot++ {
		if m.next[slot] == unmatched && !m.augment(slot, limit) {
			return false
		}
	}
	return m.cost <= limit
}

// augment finds a successor for a slot by the shortest alternating path.
func (m *matching) augment(start int, limit ticks) bool {
	var distance [mostJobs + 1]ticks
	var via [mostJobs + 1]int8
	for k := range m.size {
		distance[k] = endless
	}
	all := ^uint64(0) >> (64 - m.size)
	open := all
	from := start
	reached := ticks(0)
	to := 0
	for {
		row := m.row(from)
		base := reached - m.out[from]
		nearest := endless
		for rest := open; rest != 0; rest &= rest - 1 {
			k := bits.TrailingZeros64(rest) & mostJobs
			if d := base + row[m.jobs[k]] - m.in[k]; d < distance[k] && m.banned[from]>>k&1 == 0 {
				distance[k], via[k] = d, int8(from)
			}
			if distance[k] < nearest {
				nearest, to = distance[k], k
			}
		}
		reached = nearest
		if m.cost+reached > limit {
			m.cost += reached
			return false
		}
		open &^= 1 << to
		if m.prev[to] == unmatched {
			break
		}
		from = int(m.prev[to])
	}
	for rest := all &^ open &^ (1 << to); rest != 0; rest &= rest - 1 {
		k := bits.TrailingZeros64(rest) & mostJobs
		m.in[k] -= reached - distance[k]
		m.out[m.prev[k]] += reached - distance[k]
	}
	m.out[start] += reached
	m.cost += reached
	for to != unmatched {
		from, k := via[to], to
		to = int(m.next[from])
		m.next[from] = int8(k)
		m.prev[k] = from
	}
	return true
}

// shortestLoop is a slot on the loop with fewest slots, and their number.
func (m *matching) shortestLoop() (slot, length int) {
	length = m.size + 1
	for unseen := ^uint64(0) >> (64 - m.size); unseen != 0; {
		first, count := bits.TrailingZeros64(unseen), 0
		for k := first; unseen>>k&1 != 0; k = int(m.next[k]) {
			unseen &^= 1 << k
			count++
		}
		if count < length {
			slot, length = first, count
		}
	}
	return slot, length
}

// A sequencer finds a machine's best sequence by branch and bound on loops (Carpaneto & Toth 1980).
type sequencer struct {
	stack  []matching
	effort int   // nodes that are left
	limit  ticks // only sequences up to it are of use
	found  bool
	next   [mostJobs + 1]int8
}

func newSequencer() *sequencer { return &sequencer{stack: make([]matching, 2*mostJobs)} }

// solve is the least load of a complete matching's jobs, if that is within limit and is found within effort.
func (s *sequencer) solve(m *matching, limit ticks, effort int) (load ticks, found bool) {
	if m.size == 1 {
		return 0, limit >= 0
	}
	s.limit = limit
	s.effort = effort
	s.found = false
	s.branch(m, 0)
	return s.limit + 1, s.found
}

func (s *sequencer) branch(m *matching, depth int) {
	slot, length := m.shortestLoop()
	if length == m.size {
		s.limit = m.cost - 1
		s.found = true
		s.next = m.next
		return
	}
	if depth == len(s.stack) {
		s.effort = 0
		return
	}
	// Each branch bans one of the loop's arcs, and keeps those before it.
	child, first := &s.stack[depth], slot
	for k := 0; k < length && s.effort > 0 && m.cost <= s.limit; k, slot = k+1, int(m.next[slot]) {
		s.effort--
		*child = *m
		for kept := first; kept != slot; kept = int(m.next[kept]) {
			child.banned[kept] = ^(uint64(1) << m.next[kept])
		}
		child.banned[slot] |= 1 << m.next[slot]
		child.unlink(slot)
		if child.augment(slot, s.limit) {
			s.branch(child, depth+1)
		}
	}
}
