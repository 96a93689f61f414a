package lotsize

import (
	"prazo/internal/core/mip"
)

// fjs is FJS-LS: an operation is made at most once a period, and each pair on a machine has an order.
// So w and a need no index for the machine.
type fjs struct {
	*model
	w       map[*cell]mip.Var
	carried map[*cell]mip.Var // co: the lot is its machine's first in the period, and needs no setup
	last    map[*cell]mip.Var // 1 - nu: the machine ends the period set up for it
	pairs   []pair
}

// A pair's y is 1 when one comes before other, and means nothing unless both are made.
type pair struct {
	one, other *cell
	y          mip.Var
}

func newFJS(in *instance) *fjs {
	m := &fjs{model: newModel(in, 1), w: map[*cell]mip.Var{}, carried: map[*cell]mip.Var{}, last: map[*cell]mip.Var{}}
	for k := range m.on {
		state := m.initial[k]
		for t := range m.spans {
			state = m.carryOver(m.cells[t][k], state)
		}
	}
	m.sizeLots()
	for t := range m.spans {
		m.oneLotAPeriod(t)
		m.stepsInOrder(t)
		for _, cells := range m.cells[t] {
			for i, one := range cells {
				for _, other := range cells[i+1:] {
					m.noOverlap(one, other)
				}
			}
		}
	}
	m.start = m.solution
	return m
}

// carryOver is (3.62) to (3.71), for a machine that may stand idle: it ends a period set up for
// an operation that had a setup in it, or for the one that it kept because none had.
func (m *fjs) carryOver(cells []*cell, before []mip.Var) (after []mip.Var) {
	if cells == nil {
		return nil
	}
	k, t := cells[0].Machine, cells[0].period
	unchanged := m.Real(0, 1, "unchanged", k, t)
	var keeps mip.Expr
	for _, c := range cells {
		co, last, kept := m.Binary("co", c.Op, k, t), m.Binary("last", c.Op, k, t), m.Real(0, 1, "kept", c.Op, k, t)
		m.carried[c], m.last[c], after, keeps = co, last, append(after, last), keeps.Plus(1, kept)
		c.setups = chosen(c).Plus(-1, co)
		c.setupTime = plus(nil, m.units(c.Setup), c.setups)
		m.AtLeast(c.setups, 0)
		m.AtMost(mip.Sum(co).Plus(-1, before[c.place]), 0)
		m.AtMost(mip.Sum(kept).Plus(-1, before[c.place]), 0)
		m.AtMost(plus(mip.Sum(last).Plus(-1, kept), -1, c.setups), 0)
		m.AtMost(plus(mip.Sum(unchanged), 1, c.setups), 1)
	}
	m.Equal(keeps.Plus(-1, unchanged), 0)
	m.AtMost(mip.Sum(after...), 1)
	return after
}

// oneLotAPeriod is (3.50) to (3.56).
func (m *fjs) oneLotAPeriod(t int) {
	for op, cells := range m.ofOp[t] {
		w, a := m.Real(0, m.capacity(t), "w", op, t), m.Real(0, m.capacity(t), "a", op, t)
		m.Equal(total(cells, m.busy).Plus(1, w).Plus(-1, a), 0)
		m.AtMost(total(cells, chosen), 1)
		for _, c := range cells {
			m.w[c], c.end = w, a
			m.AtLeast(made(c).Plus(-float64(c.MinLot), c.x), 0)
		}
	}
}

// stepsInOrder is (3.61). A step that is not made takes no time, so it forces nothing into the period.
func (m *fjs) stepsInOrder(t int) {
	for op, cells := range m.ofOp[t] {
		if cells != nil && !m.isLast(op) {
			next := m.ofOp[t][op+1]
			m.AtLeast(total(next, m.withoutMaterial).Plus(1, m.w[next[0]]).Plus(-1, cells[0].end), 0)
		}
	}
}

// noOverlap is (3.57) to (3.60), and puts a carried lot first (3.64) and the last one last (3.67).
func (m *fjs) noOverlap(one, other *cell) {
	y, g := m.Binary("y", one.Op, other.Op, one.Machine, one.period), m.capacity(one.period)
	m.pairs = append(m.pairs, pair{one, other, y})
	m.AtMost(mip.Sum(one.end).Plus(-1, m.w[other]).Plus(g, y, one.x, other.x), 3*g)
	m.AtMost(mip.Sum(other.end).Plus(-1, m.w[one]).Plus(-g, y).Plus(g, one.x, other.x), 2*g)
	m.AtMost(mip.Sum(m.carried[one], other.x).Plus(-1, y), 1)
	m.AtMost(mip.Sum(m.last[other], one.x).Plus(-1, y), 1)
	m.AtMost(mip.Sum(m.carried[other], one.x, y), 2)
	m.AtMost(mip.Sum(m.last[one], other.x, y), 2)
}

func (m *fjs) solution(lots []lot) mip.Values {
	x, turns := m.turns(lots, func(i int) int { return lots[i].period })
	rank := map[*cell]int{} // from 1; 0 for a lot that is not made
	for _, t := range turns {
		if t.cells != nil && t.cells[0].place == t.before {
			x.Set(m.carried[t.cells[0]], 1)
		}
		if t.after != none {
			x.Set(m.last[m.cells[t.slot][t.machine][t.after]], 1)
		}
		for i, c := range t.cells {
			rank[c] = i + 1
		}
	}
	for _, p := range m.pairs {
		if rank[p.one] < rank[p.other] {
			x.Set(p.y, 1)
		}
	}
	return x
}
