package lotsize

import (
	"prazo/internal/core/mip"
	"prazo/internal/core/work/periodic"
)

// tsp is the model TSP-FJS of Souza (2022), (3.22)–(3.45). In each period, each machine follows a path through its operations.
type tsp struct {
	*model
	z [][][]mip.Var          // by machine, period and mode index: 1 if the machine begins the period set up for the mode
	y map[arc]mip.Var        // 1 if the path uses the arc
	w map[*candidate]mip.Var // the lot's start, from the period's start
}

// An arc is a changeover on a machine, from one mode to a candidate's.
type arc struct {
	from int // a mode index, or noMode for the machine's first setup
	to   *candidate
}

// newTSP builds TSP-FJS.
func newTSP(inst *instance) *model {
	m := tsp{
		model: newModel(inst, wholePeriods, subproblem{}),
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
		if inst.asPrinted {
			m.forceNextStepIntoPeriod(period, isMade)
		}
	}
	m.encode = m.encodeStart
	return m.model
}

// addArcs adds the arcs between the candidates of one machine in one period. A candidate's setups are Σ y over the arcs into it,
// and its setup time includes each arc's changeover. Leaving out the arc from an operation to itself is (3.29).
func (m tsp) addArcs(candidates []*candidate) {
	add := func(from int, previous *periodic.Mode, c *candidate) {
		// The arc leads from the mode previous, whose index is from, into the candidate c.
		y := m.Binary("y", from, c.modeIndex, c.Machine, c.period)
		m.y[arc{from, c}] = y
		c.setups = c.setups.Plus(1, y)
		c.setupTime = c.setupTime.Plus(m.inTimeUnits(m.Setup(previous, c.Mode)), y)
	}
	for _, c := range candidates {
		if !m.Settings.StartSetUp {
			// The machine starts with no setup, so its path needs an arc to begin with.
			add(noMode, nil, c)
		}
		for _, before := range candidates {
			if before != c {
				add(before.modeIndex, before.Mode, c)
			}
		}
	}
}

// arcsLeaving returns Σ y over the arcs from a mode to the given candidates.
func (m tsp) arcsLeaving(from int, candidates []*candidate) (out mip.Expr) {
	for _, c := range candidates {
		out = out.Plus(1, m.y[arc{from, c}])
	}
	return out
}

// conserveFlow adds (3.26), (3.27) and (3.31)–(3.34) for one machine and period t. For each operation:
//
//	z(t) + Σ y into it = Σ y out of it + z(t+1)
//	x ≤ z(t) + Σ y into it ≤ 1
//
// Σ z(t+1) ≤ 1 over the operations. Our balance is an equality. As printed, a machine that makes no changeover could begin the
// next period set up for anything, at no cost.
//
// It appends z(t+1) to m.z, so a machine's periods must be added in turn, each after its addArcs.
func (m tsp) conserveFlow(machine, period int) {
	candidates := m.byMachine[period][machine]
	z := m.z[machine][period]
	var nextZ []mip.Var
	for _, c := range candidates {
		nextZ = append(nextZ, m.Binary("z", c.Operation, machine, period+1))
		reached := plusExpr(mip.Sum(z[c.modeIndex]), 1, c.setups)
		m.Equal(plusExpr(reached, -1, m.arcsLeaving(c.modeIndex, candidates)).Plus(-1, nextZ[c.modeIndex]), 0)
		m.AtMost(reached, 1)
		m.AtMost(plusExpr(isMade(c), -1, reached), 0)
		if m.asPrinted && period > 0 { // as printed, (3.38) gives every operation on the path a start, even if it makes nothing
			m.AtLeast(plusExpr(isMade(c), -1, reached), 0)
		}
	}
	m.AtMost(mip.Sum(nextZ...), 1)
	m.z[machine] = append(m.z[machine], nextZ)
}

// forbidOverlap adds (3.35)–(3.38) and (3.40) for the candidates of one machine in one period. They also rule out subtours.
//
//	a = w + setup time + run time
//	w(to) ≥ a(from) − M (1 − y), for each arc
func (m tsp) forbidOverlap(candidates []*candidate) {
	for _, c := range candidates {
		length := m.capacity(c.period)
		m.w[c] = m.Real(0, length, "w", c.Operation, c.Machine, c.period)
		c.end = m.Real(0, length, "a", c.Operation, c.Machine, c.period)
		m.Equal(m.busyTime(c).Plus(1, m.w[c]).Plus(-1, c.end), 0)
	}
	for _, to := range candidates {
		bigM := m.capacity(to.period)
		for _, from := range candidates {
			if from != to {
				m.AtMost(mip.Sum(from.end).Plus(-1, m.w[to]).Plus(bigM, m.y[arc{from.modeIndex, to}]), bigM)
			}
		}
	}
}

// requireStepPrecedence adds (3.39): in each period, a(step) ≤ done ≤ w(next step). Unlike in the paper, it binds only lots that
// are made.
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

// encodeStart returns the integer variables' values for lots that are in the order of their starts.
func (m tsp) encodeStart(lots []lot) mip.Values {
	x, machineBuckets := m.encodeLots(lots, func(i int) int { return lots[i].period })
	for _, bucket := range machineBuckets {
		from := bucket.before
		for _, c := range bucket.candidates {
			// A lot that keeps the setup from before has no arc, and setting an absent variable does nothing.
			x.Set(m.y[arc{from, c}], 1)
			from = c.modeIndex
		}
		if bucket.after != noMode {
			x.Set(m.z[bucket.machine][bucket.index+1][bucket.after], 1)
		}
	}
	return x
}
