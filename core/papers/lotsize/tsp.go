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
	w map[*candidate]mip.Var
}

// An arc is a setup for a cell, right after the operation in a place, or after none.
type arc struct {
	from int
	to   *candidate
}

func newTSP(inst *instance) *model {
	m := tsp{
		model: newModel(inst, 1, subproblem{}),
		z:     make([][][]mip.Var, len(inst.modesOn)),
		y:     map[arc]mip.Var{},
		w:     map[*candidate]mip.Var{},
	}
	for machine := range m.modesOn {
		m.z[machine] = [][]mip.Var{m.initial[machine]}
		for period := range m.periods {
			m.addArcs(m.byMachine[period][machine])
			m.conserveFlow(machine, period)
			m.forbidOverlap(m.byMachine[period][machine])
		}
	}
	m.addLotSizing()
	m.limitCapacity()
	m.limitSetupsPerPeriod()
	m.requireMinLot()
	m.requireStepPrecedence()
	for period := range m.periods {
		if inst.printed {
			m.forceNextStepIntoPeriod(period, isMade)
		}
	}
	m.encode = m.encodeStart
	return m.model
}

// addArcs gives each setup its time, with the changeover. There is no arc from an operation to itself (3.29).
func (m tsp) addArcs(candidates []*candidate) {
	add := func(from int, previous *periodic.Mode, c *candidate) {
		y := m.Binary("y", from, c.modeIndex, c.Machine, c.period)
		m.y[arc{from, c}], c.setups, c.setupTime = y, c.setups.Plus(1, y), c.setupTime.Plus(m.inTimeUnits(m.Setup(previous, c.Mode)), y)
	}
	for _, c := range candidates {
		if !m.Settings.StartSetUp {
			add(noMode, nil, c)
		}
		for _, before := range candidates {
			if before != c {
				add(before.modeIndex, before.Mode, c)
			}
		}
	}
}

func (m tsp) arcsLeaving(from int, candidates []*candidate) (out mip.Expr) {
	for _, c := range candidates {
		out = out.Plus(1, m.y[arc{from, c}])
	}
	return out
}

// conserveFlow is (3.26), (3.27) and (3.31) to (3.34). These balance exactly, or a machine that makes no
// change in a period could begin the next in any state for nothing.
func (m tsp) conserveFlow(machine, period int) {
	candidates, z := m.byMachine[period][machine], m.z[machine][period]
	var next []mip.Var
	for _, c := range candidates {
		next = append(next, m.Binary("z", c.Operation, machine, period+1))
		reached := plus(mip.Sum(z[c.modeIndex]), 1, c.setups)
		m.Equal(plus(reached, -1, m.arcsLeaving(c.modeIndex, candidates)).Plus(-1, next[c.modeIndex]), 0)
		m.AtMost(reached, 1)
		m.AtMost(plus(isMade(c), -1, reached), 0)
		if m.printed && period > 0 { // (3.38) gives it a start, even if it makes nothing
			m.AtLeast(plus(isMade(c), -1, reached), 0)
		}
	}
	m.AtMost(mip.Sum(next...), 1)
	m.z[machine] = append(m.z[machine], next)
}

// forbidOverlap is (3.35) to (3.38) and (3.40), which also rule out subtours.
func (m tsp) forbidOverlap(candidates []*candidate) {
	for _, c := range candidates {
		bigM := m.capacity(c.period)
		m.w[c], c.end = m.Real(0, bigM, "w", c.Operation, c.Machine, c.period), m.Real(0, bigM, "a", c.Operation, c.Machine, c.period)
		m.Equal(m.busyTime(c).Plus(1, m.w[c]).Plus(-1, c.end), 0)
	}
	for _, c := range candidates {
		for _, before := range candidates {
			if bigM := m.capacity(c.period); before != c {
				m.AtMost(mip.Sum(before.end).Plus(-1, m.w[c]).Plus(bigM, m.y[arc{before.modeIndex, c}]), bigM)
			}
		}
	}
}

// requireStepPrecedence is (3.39), between the lots that are made.
func (m tsp) requireStepPrecedence() {
	for period, candidates := range m.byOperation {
		for op := range m.Operations {
			if !m.isLast(op) {
				done := m.Real(0, m.capacity(period), "done", op, period)
				m.requireEndBy(candidates[op], done)
				m.requireStartAfter(candidates[op+1], m.w, done)
			}
		}
	}
}

func (m tsp) encodeStart(lots []lot) mip.Values {
	x, machineBuckets := m.encodeLots(lots, func(i int) int { return lots[i].period })
	for _, period := range machineBuckets {
		from := period.before
		for _, c := range period.candidates {
			x.Set(m.y[arc{from, c}], 1)
			from = c.modeIndex
		}
		if period.after != noMode {
			x.Set(m.z[period.machine][period.bucket+1][period.after], 1)
		}
	}
	return x
}
