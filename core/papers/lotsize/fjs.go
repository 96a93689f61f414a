package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// fjs is FJS-LS: an operation is made at most once a period, and each pair on a machine has an order.
// So w and a need no index for the machine.
type fjs struct {
	*model
	w        map[*cell]mip.Expr
	carried  map[*cell]mip.Var // co: the lot is its machine's first in the period, and needs no setup
	last     map[*cell]mip.Var // 1 - nu: the machine ends the period set up for it
	ahead    map[*cell]mip.Var // the step takes only what was in stock as the period began; see bufferLongItems
	rank     map[spot]int      // of the scope's lots
	pairs    []pair
	crowding mip.Expr // see roomyTime
}

// A pair's y is 1 when one comes before other, and means nothing unless both are made.
type pair struct {
	one, other *cell
	y          mip.Var
}

func newFJS(in *instance, s scope) *fjs {
	m := &fjs{model: newModel(in, 1, s), w: map[*cell]mip.Expr{}, carried: map[*cell]mip.Var{}, last: map[*cell]mip.Var{},
		ahead: map[*cell]mip.Var{}, rank: ranks(s.lots)}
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
			m.oneAtATime(cells, m.load(cells))
		}
		if m.printed {
			m.neverIdle(t)
			m.nextStepFollows(t, chosen)
		}
	}
	if m.roomy {
		m.preferEarly()
	}
	m.Minimise(append(m.cost(), m.crowding...), 0)
	m.start = m.solution
	return m
}

// ranks numbers lots from 1.
func ranks(lots []lot) map[spot]int {
	rank := map[spot]int{}
	for i, l := range lots {
		rank[l.spot] = i + 1
	}
	return rank
}

// carryOver is (3.62) to (3.71), for a machine that may stand idle: it ends a period set up for
// an operation that had a setup in it, or for the one that it kept because none had.
func (m *fjs) carryOver(cells []*cell, before []mip.Var) []mip.Var {
	if cells == nil {
		return nil
	}
	k, t := cells[0].Machine, cells[0].period
	unchanged := m.Real(0, 1, "unchanged", k, t)
	after := make([]mip.Var, len(cells))
	var estimated mip.Expr // the share of the period that relaxed lots without an x take
	for _, c := range cells {
		was := before[c.place]
		c.setups = chosen(c)
		if c.hasX() && was != mip.Absent {
			co := m.decision(c, "co")
			m.carried[c], c.setups = co, c.setups.Plus(-1, co)
			m.AtLeast(c.setups, 0)
			m.AtMost(mip.Sum(co).Plus(-1, was), 0)
		}
		c.setupTime = plus(nil, m.units(c.Setup), c.setups)
		if t+1 == len(m.spans) {
			continue
		}
		if c.hasX() {
			m.AtMost(plus(mip.Sum(unchanged), 1, c.setups), 1)
		} else {
			estimated = estimated.Plus(m.units(c.Time)/max(noise, m.capacity(t)), c.q)
		}
		if m.usedAfter(c) && (c.hasX() || was != mip.Absent) {
			m.last[c] = m.decision(c, "last")
			after[c.place] = m.last[c]
			unpaid := mip.Sum(m.last[c], m.carried[c]).Plus(-1, c.x)
			m.AtMost(plus(unpaid, -1, mip.Sum(was)), 0)
			m.AtMost(unpaid.Plus(-1, unchanged), 0)
		}
	}
	m.AtMost(estimated.Plus(1, unchanged), 1)
	m.AtMost(mip.Sum(after...), 1)
	return after
}

func (m *fjs) usedAfter(c *cell) bool {
	return slices.ContainsFunc(m.cells[c.period+1:], func(cells [][]*cell) bool { return cells[c.Machine][c.place].hasX() })
}

// oneLotAPeriod is (3.50) to (3.56).
func (m *fjs) oneLotAPeriod(t int) {
	for op, cells := range m.ofOp[t] {
		a := m.Real(0, m.capacity(t), "a", op, t)
		w := plus(mip.Sum(a), -1, total(cells, m.held))
		if m.isFirst(op) || m.ofOp[t][op-1] == nil || m.buffered[op] || m.Settings.SetupBeforeArrival {
			m.AtLeast(w, 0) // which otherwise follows from (3.61)
		}
		if slices.ContainsFunc(cells, (*cell).hasX) {
			m.AtMost(total(cells, chosen), 1)
		}
		for _, c := range cells {
			m.w[c], c.end = w, a
			if c.hasX() {
				m.AtLeast(made(c).Plus(-float64(c.MinLot), c.x), 0)
			}
		}
	}
}

// stepsInOrder is (3.61). A step that is not made takes no time, so it forces nothing into the period.
func (m *fjs) stepsInOrder(t int) {
	for op, cells := range m.ofOp[t] {
		if cells == nil {
			continue
		}
		if m.isLast(op) {
			if m.roomy {
				m.AtMost(plus(mip.Sum(cells[0].end), -1, m.roomyTime(t, "chain", op)), 0)
			}
			continue
		}
		next, ahead := m.ofOp[t][op+1], mip.Absent
		if m.buffered[op+1] && t > 0 {
			ahead = m.aheadOf(op, t)
		}
		m.AtLeast(plus(m.w[next[0]], 1, total(next, m.withoutMaterial)).Plus(-1, cells[0].end).Plus(m.capacity(t), ahead), 0)
	}
}

// aheadOf lets the step after an operation go without waiting for it, if it leaves in stock all that the operation makes.
func (m *fjs) aheadOf(op, t int) mip.Var {
	next, most := m.ofOp[t][op+1], 0.0
	ahead := m.Binary("ahead", op+1, t)
	for _, c := range next {
		m.ahead[c], most = ahead, max(most, m.largest(c.Mode, t))
	}
	taken := total(next, made)
	for _, cells := range m.ofOp[:t] {
		taken = plus(plus(taken, 1, total(cells[op+1], made)), -1, total(cells[op], made))
	}
	m.AtMost(taken.Plus(most, ahead), most+float64(m.Operations[op].Stock))
	return ahead
}

// neverIdle is (3.62) with (3.65), as printed.
func (m *fjs) neverIdle(t int) {
	for _, cells := range m.cells[t] {
		if cells != nil {
			m.AtLeast(total(cells, chosen), 1)
		}
	}
}

// load is a machine's work in a period. That it fits follows from the times, but tightens the relaxation.
func (m *fjs) load(cells []*cell) mip.Expr {
	if cells == nil {
		return nil
	}
	load := m.roomyTime(cells[0].period, "load", cells[0].Machine)
	m.Equal(plus(total(cells, m.held), -1, load), 0)
	return load
}

func (m *fjs) solution(lots []lot) mip.Values {
	x, turns := m.turns(lots, func(i int) int { return lots[i].period })
	for _, t := range turns {
		if t.cells != nil && t.cells[0].place == t.before {
			x.Set(m.carried[t.cells[0]], 1)
		}
		if t.after != none {
			x.Set(m.last[m.cells[t.slot][t.machine][t.after]], 1)
		}
	}
	rank := ranks(lots)
	for _, p := range m.pairs {
		if rank[p.one.spot] < rank[p.other.spot] {
			x.Set(p.y, 1)
		}
	}
	return x
}
