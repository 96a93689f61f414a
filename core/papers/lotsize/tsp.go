package lotsize

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/work/periodic"
)

// tsp is TSP-FJS: each machine takes a path through its operations in each period.
type tsp struct {
	*model
	z [][][]mip.Var // by machine, period and place: set up for it as the period begins
	y map[arc]mip.Var
	w map[*cell]mip.Var
}

// An arc is a setup for a cell, right after the operation in a place, or after none.
type arc struct {
	from int
	to   *cell
}

func newTSP(in *instance) *model {
	m := tsp{
		model: newModel(in, 1, scope{}),
		z:     make([][][]mip.Var, len(in.on)),
		y:     map[arc]mip.Var{},
		w:     map[*cell]mip.Var{},
	}
	for k := range m.on {
		m.z[k] = [][]mip.Var{m.initial[k]}
		for t := range m.spans {
			m.addArcs(m.cells[t][k])
			m.onePath(k, t)
			m.noOverlap(m.cells[t][k])
		}
	}
	m.sizeLots()
	m.withinCapacity()
	m.oneSetupAPeriod()
	m.leastLotAfterASetup()
	m.stepsInOrder()
	for t := range m.spans {
		if in.printed {
			m.nextStepFollows(t, chosen)
		}
	}
	m.start = m.solution
	return m.model
}

// addArcs gives each setup its time, with the changeover. There is no arc from an operation to itself (3.29).
func (m tsp) addArcs(cells []*cell) {
	add := func(from int, previous *periodic.Mode, c *cell) {
		y := m.Binary("y", from, c.place, c.Machine, c.period)
		m.y[arc{from, c}], c.setups, c.setupTime = y, c.setups.Plus(1, y), c.setupTime.Plus(m.units(m.Setup(previous, c.Mode)), y)
	}
	for _, c := range cells {
		if !m.Settings.StartSetUp {
			add(none, nil, c)
		}
		for _, before := range cells {
			if before != c {
				add(before.place, before.Mode, c)
			}
		}
	}
}

func (m tsp) leaving(from int, cells []*cell) (out mip.Expr) {
	for _, c := range cells {
		out = out.Plus(1, m.y[arc{from, c}])
	}
	return out
}

// onePath is (3.26), (3.27) and (3.31) to (3.34). These balance exactly, or a machine that makes no
// change in a period could begin the next in any state for nothing.
func (m tsp) onePath(k, t int) {
	cells, z := m.cells[t][k], m.z[k][t]
	var next []mip.Var
	for _, c := range cells {
		next = append(next, m.Binary("z", c.Operation, k, t+1))
		reached := plus(mip.Sum(z[c.place]), 1, c.setups)
		m.Equal(plus(reached, -1, m.leaving(c.place, cells)).Plus(-1, next[c.place]), 0)
		m.AtMost(reached, 1)
		m.AtMost(plus(chosen(c), -1, reached), 0)
		if m.printed && t > 0 { // (3.38) gives it a start, even if it makes nothing
			m.AtLeast(plus(chosen(c), -1, reached), 0)
		}
	}
	m.AtMost(mip.Sum(next...), 1)
	m.z[k] = append(m.z[k], next)
}

// noOverlap is (3.35) to (3.38) and (3.40), which also rule out subtours.
func (m tsp) noOverlap(cells []*cell) {
	for _, c := range cells {
		g := m.capacity(c.period)
		m.w[c], c.end = m.Real(0, g, "w", c.Operation, c.Machine, c.period), m.Real(0, g, "a", c.Operation, c.Machine, c.period)
		m.Equal(m.busy(c).Plus(1, m.w[c]).Plus(-1, c.end), 0)
	}
	for _, c := range cells {
		for _, before := range cells {
			if g := m.capacity(c.period); before != c {
				m.AtMost(mip.Sum(before.end).Plus(-1, m.w[c]).Plus(g, m.y[arc{before.place, c}]), g)
			}
		}
	}
}

// stepsInOrder is (3.39), between the lots that are made.
func (m tsp) stepsInOrder() {
	for t, cells := range m.ofOp {
		for op := range m.Operations {
			if !m.isLast(op) {
				done := m.Real(0, m.capacity(t), "done", op, t)
				m.endBy(cells[op], done)
				m.startAfter(cells[op+1], m.w, done)
			}
		}
	}
}

func (m tsp) solution(lots []lot) mip.Values {
	x, turns := m.turns(lots, func(i int) int { return lots[i].period })
	for _, t := range turns {
		from := t.before
		for _, c := range t.cells {
			x.Set(m.y[arc{from, c}], 1)
			from = c.place
		}
		if t.after != none {
			x.Set(m.z[t.machine][t.slot+1][t.after], 1)
		}
	}
	return x
}
