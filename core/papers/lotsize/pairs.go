package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// sequenceMachine keeps a machine's lots of one period apart. A relaxed lot has no rows for it,
// since a fractional y meets them at almost any times.
func (m *fjs) sequenceMachine(all []*candidate, load mip.Expr) {
	candidates := slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return c.role == roleExcluded || c.role == roleRelaxed })
	if len(candidates) == 0 {
		return
	}
	unordered := m.isUnsequenced(candidates[0].period)
	if !unordered && !m.mayReorder {
		m.keepOrder(slices.DeleteFunc(slices.Clone(candidates), (*candidate).needsSequencing))
	}
	for i, one := range candidates {
		for _, other := range candidates[i+1:] {
			switch {
			case unordered && m.waitsFor(other.Operation, one.Operation):
				m.orderCarryOvers(one, other)
			case !unordered && (m.mayReorder || one.needsSequencing() || other.needsSequencing()):
				m.forbidOverlap(one, other)
			}
		}
	}
	if unordered {
		m.boundLoadByCarryOvers(candidates, load)
	}
}

func (m *fjs) isUnsequenced(period int) bool {
	return m.omitsSequencing && slices.ContainsFunc(m.byMachine[period], func(candidates []*candidate) bool {
		return slices.ContainsFunc(candidates, (*candidate).needsSequencing)
	})
}

// forbidOverlap is (3.57) to (3.60), and puts a carried lot first (3.64) and the last one last (3.67).
func (m *fjs) forbidOverlap(first, second *candidate) {
	y := m.Binary("y", first.Operation, second.Operation, first.Machine, first.period)
	bigM := m.capacity(first.period)
	m.pairs = append(m.pairs, pair{first: first, second: second, y: y})
	m.AtMost(m.overlap(first, second).Plus(bigM, y, first.x, second.x), 3*bigM)
	m.AtMost(m.overlap(second, first).Plus(-bigM, y).Plus(bigM, first.x, second.x), 2*bigM)
	m.limitIfPresent(m.carriedOver[first], mip.Sum(second.x).Plus(-1, y), 1)
	m.limitIfPresent(m.last[second], mip.Sum(first.x).Plus(-1, y), 1)
	m.limitIfPresent(m.carriedOver[second], mip.Sum(first.x, y), 2)
	m.limitIfPresent(m.last[first], mip.Sum(second.x, y), 2)
}

// keepOrder is noOverlap with y fixed.
func (m *fjs) keepOrder(candidates []*candidate) {
	slices.SortFunc(candidates, func(a, b *candidate) int { return m.rank[a.lotKey] - m.rank[b.lotKey] })
	for i, c := range candidates {
		if i > 0 {
			m.AtMost(m.overlap(candidates[i-1], c), 0)
		}
		for _, earlier := range candidates[:i] {
			m.orderCarryOvers(earlier, c)
		}
	}
}

// overlap is by how much one lot ends after the other starts.
func (m *fjs) overlap(first, second *candidate) mip.Expr {
	return plus(mip.Sum(first.end), -1, m.starts[second])
}

// orderCarryOvers says that if both lots are made, the one is not last and the other is not first.
func (m *fjs) orderCarryOvers(first, second *candidate) {
	m.limitIfPresent(m.carriedOver[second], mip.Sum(first.x), 1)
	m.limitIfPresent(m.last[first], mip.Sum(second.x), 1)
}

// limitIfPresent requires v + e ≤ limit, which e alone always meets.
func (m *fjs) limitIfPresent(v mip.Var, e mip.Expr, limit float64) {
	if v != mip.Absent {
		m.AtMost(e.Plus(1, v), limit)
	}
}

// boundLoadByCarryOvers is not in the paper, and follows from the pairs: all of a machine's work
// comes after the start of a carried lot, and before the end of a lot that it is set up for last.
func (m *fjs) boundLoadByCarryOvers(candidates []*candidate, load mip.Expr) {
	bigM := m.capacity(candidates[0].period)
	for _, c := range candidates {
		if co := m.carriedOver[c]; co != mip.Absent {
			m.AtMost(plus(m.starts[c], 1, load).Plus(bigM, co), 2*bigM)
		}
		if last := m.last[c]; last != mip.Absent {
			m.AtMost(plus(load, -1, mip.Sum(c.end)).Plus(bigM, last), bigM)
		}
	}
}
