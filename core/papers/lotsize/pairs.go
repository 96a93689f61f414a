package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// oneAtATime keeps a machine's lots of one period apart. A relaxed lot has no rows for it,
// since a fractional y meets them at almost any times.
func (m *fjs) oneAtATime(all []*cell, load mip.Expr) {
	cells := slices.DeleteFunc(slices.Clone(all), func(c *cell) bool { return c.role == closed || c.role == relaxed })
	if len(cells) == 0 {
		return
	}
	unordered := m.leavesUnordered(cells[0].period)
	if !unordered && !m.reorders {
		m.keepOrder(slices.DeleteFunc(slices.Clone(cells), (*cell).opens))
	}
	for i, one := range cells {
		for _, other := range cells[i+1:] {
			switch {
			case unordered && m.waitsFor(other.Operation, one.Operation):
				m.precedes(one, other)
			case !unordered && (m.reorders || one.opens() || other.opens()):
				m.noOverlap(one, other)
			}
		}
	}
	if unordered {
		m.betweenFirstAndLast(cells, load)
	}
}

func (m *fjs) leavesUnordered(t int) bool {
	return m.unordered && slices.ContainsFunc(m.cells[t], func(cells []*cell) bool { return slices.ContainsFunc(cells, (*cell).opens) })
}

// noOverlap is (3.57) to (3.60), and puts a carried lot first (3.64) and the last one last (3.67).
func (m *fjs) noOverlap(one, other *cell) {
	y := m.Binary("y", one.Operation, other.Operation, one.Machine, one.period)
	g := m.capacity(one.period)
	m.pairs = append(m.pairs, pair{one: one, other: other, y: y})
	m.AtMost(m.overlap(one, other).Plus(g, y, one.x, other.x), 3*g)
	m.AtMost(m.overlap(other, one).Plus(-g, y).Plus(g, one.x, other.x), 2*g)
	m.unless(m.carried[one], mip.Sum(other.x).Plus(-1, y), 1)
	m.unless(m.last[other], mip.Sum(one.x).Plus(-1, y), 1)
	m.unless(m.carried[other], mip.Sum(one.x, y), 2)
	m.unless(m.last[one], mip.Sum(other.x, y), 2)
}

// keepOrder is noOverlap with y fixed.
func (m *fjs) keepOrder(cells []*cell) {
	slices.SortFunc(cells, func(a, b *cell) int { return m.rank[a.spot] - m.rank[b.spot] })
	for i, c := range cells {
		if i > 0 {
			m.AtMost(m.overlap(cells[i-1], c), 0)
		}
		for _, earlier := range cells[:i] {
			m.precedes(earlier, c)
		}
	}
}

// overlap is by how much one lot ends after the other starts.
func (m *fjs) overlap(one, other *cell) mip.Expr { return plus(mip.Sum(one.end), -1, m.w[other]) }

// precedes says that if both lots are made, the one is not last and the other is not first.
func (m *fjs) precedes(one, other *cell) {
	m.unless(m.carried[other], mip.Sum(one.x), 1)
	m.unless(m.last[one], mip.Sum(other.x), 1)
}

// unless requires v + e ≤ limit, which e alone always meets.
func (m *fjs) unless(v mip.Var, e mip.Expr, limit float64) {
	if v != mip.Absent {
		m.AtMost(e.Plus(1, v), limit)
	}
}

// betweenFirstAndLast is not in the paper, and follows from the pairs: all of a machine's work
// comes after the start of a carried lot, and before the end of a lot that it is set up for last.
func (m *fjs) betweenFirstAndLast(cells []*cell, load mip.Expr) {
	g := m.capacity(cells[0].period)
	for _, c := range cells {
		if co := m.carried[c]; co != mip.Absent {
			m.AtMost(plus(m.w[c], 1, load).Plus(g, co), 2*g)
		}
		if last := m.last[c]; last != mip.Absent {
			m.AtMost(plus(load, -1, mip.Sum(c.end)).Plus(g, last), g)
		}
	}
}
