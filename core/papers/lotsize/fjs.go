package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// fjs is FJS-LS: an operation is made at most once a period, and each pair on a machine has an order.
// So w and a need no index for the machine.
type fjs struct {
	*model
	starts         map[*candidate]mip.Expr
	carriedOver    map[*candidate]mip.Var // co: the lot is its machine's first in the period, and needs no setup
	last           map[*candidate]mip.Var // 1 - nu: the machine ends the period set up for it
	takesFromStock map[*candidate]mip.Var // the step takes only what was in stock as the period began; see bufferLongItems
	rank           map[lotKey]int         // of the scope's lots
	pairs          []pair
	crowdingCost   mip.Expr // see roomyTime
}

// A pair's y is 1 when one comes before other, and means nothing unless both are made.
type pair struct {
	first, second *candidate
	y             mip.Var
}

func newFJS(inst *instance, sub subproblem) *fjs {
	m := &fjs{model: newModel(inst, 1, sub), starts: map[*candidate]mip.Expr{}, carriedOver: map[*candidate]mip.Var{}, last: map[*candidate]mip.Var{},
		takesFromStock: map[*candidate]mip.Var{}, rank: ranks(sub.lots)}
	for machine := range m.modesOn {
		state := m.initial[machine]
		for period := range m.periods {
			state = m.addSetupCarryOver(m.byMachine[period][machine], state)
		}
	}
	m.addLotSizing()
	for period := range m.periods {
		m.addLotTimes(period)
		m.requireStepPrecedence(period)
		for _, candidates := range m.byMachine[period] {
			m.sequenceMachine(candidates, m.addLoad(candidates))
		}
		if m.printed {
			m.forbidIdleMachines(period)
			m.forceNextStepIntoPeriod(period, isMade)
		}
	}
	if m.penalisesCrowding {
		m.penaliseLateProduction()
	}
	m.Minimise(append(m.cost(), m.crowdingCost...), 0)
	m.encode = m.encodeStart
	return m
}

// ranks numbers lots from 1.
func ranks(lots []lot) map[lotKey]int {
	rank := map[lotKey]int{}
	for i, l := range lots {
		rank[l.lotKey] = i + 1
	}
	return rank
}

// addSetupCarryOver is (3.62) to (3.71), for a machine that may stand idle: it ends a period set up for
// an operation that had a setup in it, or for the one that it kept because none had.
func (m *fjs) addSetupCarryOver(candidates []*candidate, before []mip.Var) []mip.Var {
	if candidates == nil {
		return nil
	}
	machine, period := candidates[0].Machine, candidates[0].period
	unchanged := m.Real(0, 1, "unchanged", machine, period)
	after := make([]mip.Var, len(candidates))
	var estimated mip.Expr // the share of the period that relaxed lots without an x take
	for _, c := range candidates {
		was := before[c.modeIndex]
		c.setups = isMade(c)
		if c.hasX() && was != mip.Absent {
			co := m.addBinary(c, "co")
			m.carriedOver[c], c.setups = co, c.setups.Plus(-1, co)
			m.AtLeast(c.setups, 0)
			m.AtMost(mip.Sum(co).Plus(-1, was), 0)
		}
		c.setupTime = plus(nil, m.inTimeUnits(c.Setup), c.setups)
		if period+1 == len(m.periods) {
			continue
		}
		if c.hasX() {
			m.AtMost(plus(mip.Sum(unchanged), 1, c.setups), 1)
		} else {
			estimated = estimated.Plus(m.inTimeUnits(c.Time)/max(tolerance, m.capacity(period)), c.q)
		}
		if m.isUsedLater(c) && (c.hasX() || was != mip.Absent) {
			m.last[c] = m.addBinary(c, "last")
			after[c.modeIndex] = m.last[c]
			unpaid := mip.Sum(m.last[c], m.carriedOver[c]).Plus(-1, c.x)
			m.AtMost(plus(unpaid, -1, mip.Sum(was)), 0)
			m.AtMost(unpaid.Plus(-1, unchanged), 0)
		}
	}
	m.AtMost(estimated.Plus(1, unchanged), 1)
	m.AtMost(mip.Sum(after...), 1)
	return after
}

func (m *fjs) isUsedLater(c *candidate) bool {
	return slices.ContainsFunc(m.byMachine[c.period+1:], func(candidates [][]*candidate) bool { return candidates[c.Machine][c.modeIndex].hasX() })
}

// addLotTimes is (3.50) to (3.56).
func (m *fjs) addLotTimes(period int) {
	for op, candidates := range m.byOperation[period] {
		a := m.Real(0, m.capacity(period), "a", op, period)
		w := plus(mip.Sum(a), -1, sumOver(candidates, m.reservedTime))
		if m.isFirst(op) || m.byOperation[period][op-1] == nil || m.startsSection[op] || m.Settings.SetupBeforeArrival {
			m.AtLeast(w, 0) // which otherwise follows from (3.61)
		}
		if slices.ContainsFunc(candidates, (*candidate).hasX) {
			m.AtMost(sumOver(candidates, isMade), 1)
		}
		for _, c := range candidates {
			m.starts[c], c.end = w, a
			if c.hasX() {
				m.AtLeast(quantityOf(c).Plus(-float64(c.MinLot), c.x), 0)
			}
		}
	}
}

// requireStepPrecedence is (3.61). A step that is not made takes no time, so it forces nothing into the period.
func (m *fjs) requireStepPrecedence(period int) {
	for op, candidates := range m.byOperation[period] {
		if candidates == nil {
			continue
		}
		if m.isLast(op) {
			if m.penalisesCrowding {
				m.AtMost(plus(mip.Sum(candidates[0].end), -1, m.addPenalisedTime(period, "chain", op)), 0)
			}
			continue
		}
		next, ahead := m.byOperation[period][op+1], mip.Absent
		if m.startsSection[op+1] && period > 0 {
			ahead = m.addTakesFromStock(op, period)
		}
		m.AtLeast(plus(m.starts[next[0]], 1, sumOver(next, m.timeBeforeMaterial)).Plus(-1, candidates[0].end).Plus(m.capacity(period), ahead), 0)
	}
}

// addTakesFromStock lets the step after an operation go without waiting for it, if it leaves in stock all that the operation makes.
func (m *fjs) addTakesFromStock(op, period int) mip.Var {
	next, most := m.byOperation[period][op+1], 0.0
	ahead := m.Binary("ahead", op+1, period)
	for _, c := range next {
		m.takesFromStock[c], most = ahead, max(most, m.maxLotSize(c.Mode, period))
	}
	taken := sumOver(next, quantityOf)
	for _, candidates := range m.byOperation[:period] {
		taken = plus(plus(taken, 1, sumOver(candidates[op+1], quantityOf)), -1, sumOver(candidates[op], quantityOf))
	}
	m.AtMost(taken.Plus(most, ahead), most+float64(m.Operations[op].Stock))
	return ahead
}

// forbidIdleMachines is (3.62) with (3.65), as printed.
func (m *fjs) forbidIdleMachines(period int) {
	for _, candidates := range m.byMachine[period] {
		if candidates != nil {
			m.AtLeast(sumOver(candidates, isMade), 1)
		}
	}
}

// addLoad is a machine's work in a period. That it fits follows from the times, but tightens the relaxation.
func (m *fjs) addLoad(candidates []*candidate) mip.Expr {
	if candidates == nil {
		return nil
	}
	load := m.addPenalisedTime(candidates[0].period, "load", candidates[0].Machine)
	m.Equal(plus(sumOver(candidates, m.reservedTime), -1, load), 0)
	return load
}

func (m *fjs) encodeStart(lots []lot) mip.Values {
	x, machineBuckets := m.encodeLots(lots, func(i int) int { return lots[i].period })
	for _, period := range machineBuckets {
		if period.candidates != nil && period.candidates[0].modeIndex == period.before {
			x.Set(m.carriedOver[period.candidates[0]], 1)
		}
		if period.after != noMode {
			x.Set(m.last[m.byMachine[period.bucket][period.machine][period.after]], 1)
		}
	}
	rank := ranks(lots)
	for _, p := range m.pairs {
		if rank[p.first.lotKey] < rank[p.second.lotKey] {
			x.Set(p.y, 1)
		}
	}
	return x
}
