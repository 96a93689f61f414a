package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// constrainMachineLots adds the rows that relate the lots of one machine in one period to each other. Normally those rows keep
// the lots from overlapping. In an unsequenced period the lots may overlap: they get only weaker rows, and sequenceLots orders
// them after the solve.
//
// Relaxed lots get no rows, because a fractional y would satisfy them at almost any times. machineTime, from addMachineTime, is
// the sum of the setup and run times of all the candidates, the relaxed ones included. Only the weaker rows use it.
func (m *fjs) constrainMachineLots(all []*candidate, machineTime mip.Expr) {
	candidates := slices.DeleteFunc(slices.Clone(all), func(c *candidate) bool { return c.role == roleExcluded || c.role == roleRelaxed })
	if len(candidates) == 0 {
		return
	}
	if m.isUnsequenced(candidates[0].period) {
		m.constrainWithoutSequencing(candidates, machineTime)
	} else {
		m.requireSequence(candidates)
	}
}

// requireSequence keeps the candidates of one machine in one period from overlapping. A pair gets a sequencing variable only if
// their sequence is open. The subproblem's given lots keep their sequence among themselves, unless mayReorder is set.
func (m *fjs) requireSequence(candidates []*candidate) {
	if !m.mayReorder {
		m.keepGivenSequence(slices.DeleteFunc(slices.Clone(candidates), (*candidate).needsSequencing))
	}
	for i, first := range candidates {
		for _, second := range candidates[i+1:] {
			if m.mayReorder || first.needsSequencing() || second.needsSequencing() {
				m.forbidOverlap(first, second)
			}
		}
	}
}

// constrainWithoutSequencing adds rows that one machine's lots in one period satisfy in any sequence. The rows stand in for the
// sequencing variables, and do not prevent overlaps. machineTime is the machine's total setup and run time in the period.
//
// The candidates are in the order of their operations, so only the second of a pair can be a later step that waits for the first.
func (m *fjs) constrainWithoutSequencing(candidates []*candidate, machineTime mip.Expr) {
	for i, first := range candidates {
		for _, second := range candidates[i+1:] {
			if m.waitsFor(second.Operation, first.Operation) {
				m.restrictCarryOvers(first, second)
			}
		}
	}
	m.boundMachineTimeByCarryOvers(candidates, machineTime)
}

// isUnsequenced reports whether the model leaves a period's lots without a sequence, so that they may overlap. A period that has
// only given lots is always sequenced, since keeping their sequence needs no sequencing variables.
func (m *fjs) isUnsequenced(period int) bool {
	anyNeedsSequencing := func(candidates []*candidate) bool {
		return slices.ContainsFunc(candidates, (*candidate).needsSequencing)
	}
	return m.omitsSequencing && slices.ContainsFunc(m.byMachine[period], anyNeedsSequencing)
}

// forbidOverlap adds the sequencing variable y of two lots on a machine, with (3.57)–(3.60):
//
//	a(first) ≤ w(second) + M (3 − y − x(first) − x(second))
//	a(second) ≤ w(first) + M (2 + y − x(first) − x(second))
//
// It also puts a lot with a carried-over setup before the other (3.64), and the lot whose setup is carried on after it (3.67).
func (m *fjs) forbidOverlap(first, second *candidate) {
	y := m.Binary("y", first.Operation, second.Operation, first.Machine, first.period)
	bigM := m.capacity(first.period)
	m.pairs = append(m.pairs, pair{first: first, second: second, y: y})
	// M is the period's length. y is 1 if first comes first, and neither row binds unless both lots are made.
	m.AtMost(m.overlap(first, second).Plus(bigM, y, first.x, second.x), 3*bigM)
	m.AtMost(m.overlap(second, first).Plus(-bigM, y).Plus(bigM, first.x, second.x), 2*bigM)
	// If both lots are made, co(first) or last(second) forces y = 1, and co(second) or last(first) forces y = 0.
	m.limitIfPresent(m.carriedOver[first], mip.Sum(second.x).Plus(-1, y), 1)
	m.limitIfPresent(m.lastSetup[second], mip.Sum(first.x).Plus(-1, y), 1)
	m.limitIfPresent(m.carriedOver[second], mip.Sum(first.x, y), 2)
	m.limitIfPresent(m.lastSetup[first], mip.Sum(second.x, y), 2)
}

// keepGivenSequence makes the given lots of one machine in one period run in the sequence that the subproblem lists them in. It
// sorts candidates in place. Each lot must end before the next starts, which keeps all the later lots behind it too.
//
// Unlike in forbidOverlap, the rows for the times hold even for a lot that is dropped. A dropped lot takes no time, and must stay
// in the chain, or the lots before and after it could overlap. The drawback is that an operation has one start and end in a
// period: if it moves to another machine, it must still fit between its old neighbours.
func (m *fjs) keepGivenSequence(candidates []*candidate) {
	slices.SortFunc(candidates, func(a, b *candidate) int { return m.rank[a.lotKey] - m.rank[b.lotKey] })
	for i, c := range candidates {
		if i > 0 {
			m.AtMost(m.overlap(candidates[i-1], c), 0)
		}
		// These rows are needed for every pair, because the lots between the two may all be dropped.
		for _, earlier := range candidates[:i] {
			m.restrictCarryOvers(earlier, c)
		}
	}
}

// overlap returns a(first) − w(second), which is at most zero if first ends before second starts.
func (m *fjs) overlap(first, second *candidate) mip.Expr {
	return plusExpr(mip.Sum(first.end), -1, m.starts[second])
}

// restrictCarryOvers is for two lots whose sequence is known. If both are made, second cannot use a carried-over setup, and first
// cannot be the machine's last setup: co(second) + x(first) ≤ 1 and last(first) + x(second) ≤ 1.
func (m *fjs) restrictCarryOvers(first, second *candidate) {
	m.limitIfPresent(m.carriedOver[second], mip.Sum(first.x), 1)
	m.limitIfPresent(m.lastSetup[first], mip.Sum(second.x), 1)
}

// limitIfPresent adds v + e ≤ limit. The callers' e never exceeds the limit by itself, so no row is needed if v is absent.
func (m *fjs) limitIfPresent(v mip.Var, e mip.Expr, limit float64) {
	if v != mip.Absent {
		m.AtMost(e.Plus(1, v), limit)
	}
}

// boundMachineTimeByCarryOvers adds valid inequalities of our own, which the sequencing variables would imply. machineTime is the
// total setup and run time of the candidates' machine in their period. All of that time follows the start of a lot with a
// carried-over setup, and precedes the end of the lot with the machine's last setup:
//
//	w + machineTime ≤ C + M (1 − co)
//	machineTime ≤ a + M (1 − last)
//
// Both C and M are the period's length.
func (m *fjs) boundMachineTimeByCarryOvers(candidates []*candidate, machineTime mip.Expr) {
	bigM := m.capacity(candidates[0].period)
	for _, c := range candidates {
		if co := m.carriedOver[c]; co != mip.Absent {
			m.AtMost(plusExpr(m.starts[c], 1, machineTime).Plus(bigM, co), 2*bigM)
		}
		if last := m.lastSetup[c]; last != mip.Absent {
			m.AtMost(plusExpr(machineTime, -1, mip.Sum(c.end)).Plus(bigM, last), bigM)
		}
	}
}
