package lotsize

import "prazo/internal/core/mip"

// glsp is GLSP-FJS: a machine does one operation in each subperiod. Here x is the machine's
// state, and w and a need no index for the operation.
type glsp struct {
	*model
	y map[*cell]mip.Var
}

func newGLSP(in *instance, subperiods int) *model {
	m := glsp{newModel(in, subperiods, scope{}), map[*cell]mip.Var{}}
	m.oneStateAtATime()
	m.sizeLots()
	m.withinCapacity()
	m.oneSetupAPeriod()
	m.leastLotAfterASetup()
	for t := range m.spans {
		m.stepsInOrder(t, m.subperiodsInOrder(t))
	}
	m.start = m.solution
	return m.model
}

// oneStateAtATime is (3.7) to (3.9). A machine is in no state only until its first setup.
func (m glsp) oneStateAtATime() {
	for k, initial := range m.initial {
		before := initial
		for slot, cells := range m.cells {
			var now []mip.Var
			for _, c := range cells[k] {
				y := m.Binary("y", c.Operation, k, slot)
				m.AtLeast(mip.Sum(y, before[c.place]).Plus(-1, c.x), 0)
				m.y[c], c.setups, c.setupTime, now = y, mip.Sum(y), mip.Expr{}.Plus(m.units(c.Setup), y), append(now, c.x)
			}
			m.AtMost(mip.Sum(now...), 1)
			if m.printed && now != nil {
				m.AtLeast(mip.Sum(now...), 1)
			}
			m.AtLeast(mip.Sum(now...).Plus(-1, before...), 0)
			before = now
		}
	}
}

// subperiodsInOrder is (3.12) to (3.15). It gives each cell's w.
func (m glsp) subperiodsInOrder(period int) map[*cell]mip.Var {
	starts := map[*cell]mip.Var{}
	for k := range m.on {
		before := mip.Absent
		for slot := period * m.perPeriod; slot < (period+1)*m.perPeriod; slot++ {
			w := m.Real(0, m.capacity(period), "w", k, slot)
			a := m.Real(0, m.capacity(period), "a", k, slot)
			m.AtLeast(mip.Sum(w).Plus(-1, before), 0)
			m.Equal(total(m.cells[slot][k], m.busy).Plus(1, w).Plus(-1, a), 0)
			for _, c := range m.cells[slot][k] {
				starts[c], c.end = w, a
			}
			before = a
		}
	}
	return starts
}

// stepsInOrder is (3.16): a lot starts after the step before has ended in all earlier subperiods.
func (m glsp) stepsInOrder(period int, starts map[*cell]mip.Var) {
	g := m.capacity(period)
	for op := range m.Operations {
		if m.isLast(op) {
			continue
		}
		before := mip.Absent
		for slot := period * m.perPeriod; slot+1 < (period+1)*m.perPeriod; slot++ {
			done := m.Real(0, g, "done", op, slot)
			m.AtLeast(mip.Sum(done).Plus(-1, before), 0)
			m.endBy(m.ofOp[slot][op], done)
			m.startAfter(m.ofOp[slot+1][op+1], starts, done)
			before = done
		}
	}
}

// endBy has the cells that are chosen end by a time.
func (m *model) endBy(cells []*cell, time mip.Var) {
	for _, c := range cells {
		g := m.capacity(c.period)
		m.AtMost(mip.Sum(c.end).Plus(-1, time).Plus(g, c.x), g)
	}
}

// startAfter has the cells that are chosen take their material no earlier than a time.
func (m *model) startAfter(cells []*cell, starts map[*cell]mip.Var, time mip.Var) {
	for _, c := range cells {
		g := m.capacity(c.period)
		m.AtMost(plus(mip.Sum(time).Plus(-1, starts[c]).Plus(g, c.x), -1, m.withoutMaterial(c)), g)
	}
}

// solution puts each lot in the first subperiod after its machine's and its item's lot before. It is nil if they run out.
func (m glsp) solution(lots []lot) mip.Values {
	slots := make([]int, len(lots))
	machineFree := make([]int, len(m.on))
	itemFree := make([]int, len(m.Items))
	for i, l := range lots {
		item := m.Operations[l.Operation].Item
		slots[i] = max(l.period*m.perPeriod, machineFree[l.Machine], itemFree[item])
		if slots[i]/m.perPeriod != l.period {
			return nil
		}
		machineFree[l.Machine], itemFree[item] = slots[i]+1, slots[i]+1
	}
	x, turns := m.turns(lots, func(i int) int { return slots[i] })
	for _, t := range turns {
		if t.after == none {
			continue
		}
		c := m.cells[t.slot][t.machine][t.after]
		x.Set(c.x, 1)
		if t.after != t.before {
			x.Set(m.y[c], 1)
		}
	}
	return x
}
