package orders

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/work"
)

// A spamMachine adds one machine's constraints to SPAM, a position at a time.
type spamMachine struct {
	*spam
	i       int
	parts   []part   // by order
	skipped bool     // by some order
	work    mip.Expr // Σ D + Σ p x, over the positions so far

	// latest is 1 for the order that the machine has worked on last, and fresh while there is none.
	// If no order skips the machine, latest is the x of the position before, as in the paper.
	latest []mip.Var
	fresh  mip.Var
}

func (m *spam) newMachine(i int, parts []part) *spamMachine {
	skipped := slices.ContainsFunc(parts, func(p part) bool { return !p.exists() })
	return &spamMachine{spam: m, i: i, parts: parts, skipped: skipped, latest: make([]mip.Var, len(parts))}
}

// setupTime is (4.6), and the machine's first setup.
func (m *spamMachine) setupTime(j int) {
	if !m.setups {
		return
	}
	d := m.Real(0, mip.Unlimited, "D", m.i, j)
	m.work = m.work.Plus(1, d)
	var first mip.Expr
	for l, next := range m.parts {
		if !next.exists() || m.x[j][l] == mip.Absent {
			continue
		}
		fromStart := m.gauge.Length(m.setup(work.None, next.first))
		first = first.Plus(fromStart, m.x[j][l])
		chargeSetup(&m.Model, fromStart, m.fresh, m.x[j][l], d)
		for k, previous := range m.parts {
			if k != l && m.latest[k] != mip.Absent {
				chargeSetup(&m.Model, m.gauge.Length(m.setup(previous.last, next.first)), m.latest[k], m.x[j][l], d)
			}
		}
	}
	if j == 0 {
		m.AtMost(first.Plus(-1, d), 0)
	}
	if m.skipped {
		m.carrySetup(j)
	} else {
		m.latest = m.x[j]
	}
}

// carrySetup keeps the machine's setup through a position whose order skips it.
func (m *spamMachine) carrySetup(j int) {
	skip := m.Real(0, 1, "skip", m.i, j)
	visits := mip.Sum(skip)
	for k, p := range m.parts {
		if !p.exists() {
			continue
		}
		visits = visits.Plus(1, m.x[j][k])
		if m.latest[k] == mip.Absent {
			m.latest[k] = m.x[j][k]
			continue
		}
		m.latest[k] = m.both(m.latest[k], skip, m.Real(0, 1, "y", m.i, j, k))
		m.AtMost(mip.Sum(m.x[j][k]).Plus(-1, m.latest[k]), 0)
	}
	m.Equal(visits, 1)
	if j == 0 {
		m.fresh = skip
	} else {
		m.fresh = m.both(m.fresh, skip, m.Real(0, 1, "fresh", m.i, j))
	}
}

// both makes result 1 when a and b are, and returns it.
func (m *spamMachine) both(a, b, result mip.Var) mip.Var {
	m.AtMost(mip.Sum(a, b).Plus(-1, result), 1)
	return result
}

// completion is (4.7): Σ D + Σ p x ≤ C, over the positions up to j. A part that is
// due after the rest of its order, or does not exist, is let off by the difference.
func (m *spamMachine) completion(j int) {
	grace := mip.Sum().Plus(-1, m.c[j])
	for k, p := range m.parts {
		m.work = m.work.Plus(p.length, m.x[j][k])
		grace = grace.Plus(m.due[k]-p.due, m.x[j][k])
	}
	m.AtMost(slices.Concat(m.work, grace), 0)
}
