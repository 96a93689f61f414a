package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// fjs is the model FJS-LS of Souza (2022), (3.46)–(3.77). An operation has at most one lot in a period, so its start w and its
// end a need no index for the machine. A binary variable orders each pair of lots on a machine.
type fjs struct {
	*model
	starts         map[*candidate]mip.Expr // w, from the period's start
	carriedOver    map[*candidate]mip.Var  // co: the lot is its machine's first in the period, and needs no setup
	lastSetup      map[*candidate]mip.Var  // the paper's 1 − nu: the machine ends the period set up for the lot's operation
	takesFromStock map[*candidate]mip.Var  // the lot uses only what was in stock as the period began; see splitLongItems
	rank           map[lotKey]int          // the position of each of the subproblem's given lots, from 1
	pairs          []pair
	crowdingCost   mip.Expr // small penalties that the objective has if penalisesCrowding is set
}

// A pair is two candidates on one machine in one period. Its y is 1 if first comes before second, and means nothing unless both
// are made.
type pair struct {
	first, second *candidate
	y             mip.Var
}

// newFJS builds FJS-LS for a subproblem. The zero subproblem gives the whole model.
func newFJS(inst *instance, sub subproblem) *fjs {
	m := &fjs{
		model:          newModel(inst, wholePeriods, sub),
		starts:         map[*candidate]mip.Expr{},
		carriedOver:    map[*candidate]mip.Var{},
		lastSetup:      map[*candidate]mip.Var{},
		takesFromStock: map[*candidate]mip.Var{},
		rank:           ranks(sub.lots),
	}
	for machine := range m.modesOn {
		setUpFor := m.initial[machine]
		for period := range m.periods {
			setUpFor = m.addSetupCarryOver(m.byMachine[period][machine], setUpFor)
		}
	}
	m.addLotSizing()
	for period := range m.periods {
		m.addLotTimes(period)
		m.requireStepPrecedence(period)
		for _, candidates := range m.byMachine[period] {
			machineTime := m.addMachineTime(candidates)
			m.constrainMachineLots(candidates, machineTime)
		}
		if m.asPrinted {
			m.forbidIdleMachines(period)
			m.forceNextStepIntoPeriod(period, isMade)
		}
	}
	if m.penalisesCrowding {
		m.penaliseLateProduction()
	}
	// This replaces the objective of addLotSizing, now that the crowding penalties are known.
	m.Minimise(append(m.cost(), m.crowdingCost...), 0)
	m.encode = m.encodeStart
	return m
}

// ranks returns each lot's position in the list, counted from 1.
func ranks(lots []lot) map[lotKey]int {
	rank := map[lotKey]int{}
	for i, l := range lots {
		rank[l.lotKey] = i + 1
	}
	return rank
}

// addSetupCarryOver adds (3.62)–(3.71) for the candidates of one machine in one period. The variables in before say, by mode,
// what the machine is set up for as the period begins, and the result says the same for its end. An entry is mip.Absent if that
// setup is impossible or of no later use. The result is nil for a machine with no candidates.
//
// Unlike in the paper, a machine may stand idle. It ends a period set up for an operation that had a setup in the period, or for
// the one that it began with, if it had no setup at all:
//
//	unchanged + setups(c) ≤ 1, for each candidate c
//	Σ last ≤ 1
func (m *fjs) addSetupCarryOver(candidates []*candidate, before []mip.Var) []mip.Var {
	if candidates == nil {
		return nil
	}
	// The candidates are in the order of the machine's modes, so before and after are indexed like them.
	machine, period := candidates[0].Machine, candidates[0].period
	unchanged := m.Real(0, 1, "unchanged", machine, period) // 1 only if the machine has no setup in the period
	after := make([]mip.Var, len(candidates))
	var relaxedShare mip.Expr // the share of the period that is taken by relaxed lots without an x
	for _, c := range candidates {
		wasSetUp := before[c.modeIndex]
		m.defineSetups(c, wasSetUp)
		if period+1 == len(m.periods) {
			continue // nothing is carried over out of the last period
		}
		if c.hasX() {
			m.AtMost(plusExpr(mip.Sum(unchanged), 1, c.setups), 1)
		} else {
			// The max avoids a division by zero in a period with no open time.
			relaxedShare = relaxedShare.Plus(m.inTimeUnits(c.Time)/max(tolerance, m.capacity(period)), c.q)
		}
		// The machine can end the period set up for the operation only by making it, or by keeping an earlier setup.
		if m.isUsedLater(c) && (c.hasX() || wasSetUp != mip.Absent) {
			after[c.modeIndex] = m.addLastSetup(c, wasSetUp, unchanged)
		}
	}
	// A relaxed lot without an x has no setup to count, so its share of the period limits unchanged instead.
	m.AtMost(relaxedShare.Plus(1, unchanged), 1)
	m.AtMost(mip.Sum(after...), 1)
	return after
}

// defineSetups gives a candidate its number of setups, x − co, and their time. A setup can be carried over only into a lot that is made,
// on a machine that was set up for it: co ≤ x and co ≤ wasSetUp.
func (m *fjs) defineSetups(c *candidate, wasSetUp mip.Var) {
	c.setups = isMade(c)
	if c.hasX() && wasSetUp != mip.Absent {
		carriedOver := m.addBinary(c, "co")
		m.carriedOver[c] = carriedOver
		c.setups = c.setups.Plus(-1, carriedOver)
		m.AtLeast(c.setups, 0)
		m.AtMost(mip.Sum(carriedOver).Plus(-1, wasSetUp), 0)
	}
	c.setupTime = plusExpr(nil, m.inTimeUnits(c.Setup), c.setups)
}

// addLastSetup adds the variable which says that a machine ends the period set up for a candidate's operation. Unless that setup is
// paid in the period, the machine must have begun with it and kept it:
//
//	last − (x − co) ≤ wasSetUp
//	last − (x − co) ≤ unchanged
func (m *fjs) addLastSetup(c *candidate, wasSetUp, unchanged mip.Var) mip.Var {
	m.lastSetup[c] = m.addBinary(c, "last")
	unpaid := mip.Sum(m.lastSetup[c], m.carriedOver[c]).Plus(-1, c.x)
	m.AtMost(plusExpr(unpaid, -1, mip.Sum(wasSetUp)), 0)
	m.AtMost(unpaid.Plus(-1, unchanged), 0)
	return m.lastSetup[c]
}

// isUsedLater reports whether a later period has an x for the same operation on the same machine, so that a setup could be
// carried over to it.
func (m *fjs) isUsedLater(c *candidate) bool {
	return slices.ContainsFunc(m.byMachine[c.period+1:], func(candidates [][]*candidate) bool { return candidates[c.Machine][c.modeIndex].hasX() })
}

// addLotTimes adds (3.50)–(3.56) for one period. Each operation has at most one lot, on one machine, which lies within the
// period:
//
//	Σ x ≤ 1 over the machines
//	q ≥ minimum lot × x
//	w = a − setup time − run time, with w ≥ 0 and a ≤ the period's length
func (m *fjs) addLotTimes(period int) {
	for op, candidates := range m.byOperation[period] {
		end := m.Real(0, m.capacity(period), "a", op, period)
		start := plusExpr(mip.Sum(end), -1, sumOver(candidates, m.reservedTime))
		// The previous step has no candidates if stock covers it.
		followsPreviousStep := !m.isFirst(op) && m.byOperation[period][op-1] != nil && !m.startsSection[op]
		if !followsPreviousStep || m.Settings.SetupBeforeArrival {
			m.AtLeast(start, 0) // in the other cases, (3.61) implies this
		}
		if slices.ContainsFunc(candidates, (*candidate).hasX) {
			m.AtMost(sumOver(candidates, isMade), 1)
		}
		for _, c := range candidates {
			m.starts[c] = start
			c.end = end
			if c.hasX() {
				m.AtLeast(quantityOf(c).Plus(-float64(c.MinLot), c.x), 0)
			}
		}
	}
}

// requireStepPrecedence adds (3.61) for one period: w(next step) ≥ a(step), except for a setup that may precede the material, and
// for a next step that takes only from stock. Unlike in the paper, a step that is not made takes no time, and so a lot does not
// force the next step into its period.
//
// An operation that stock covers has no candidates, and is skipped.
func (m *fjs) requireStepPrecedence(period int) {
	for op, candidates := range m.byOperation[period] {
		if candidates == nil {
			continue
		}
		end := candidates[0].end // all of an operation's candidates share their times
		if m.isLast(op) {
			if m.penalisesCrowding { // charge an item whose last step ends near the end of the period
				m.AtMost(plusExpr(mip.Sum(end), -1, m.addPenalisedTime(period, "chain", op)), 0)
			}
			continue
		}
		takesFromStock := mip.Absent
		if m.startsSection[op+1] && period > 0 { // the stock is built up by earlier periods
			takesFromStock = m.addTakesFromStock(op, period)
		}
		// A step is worth making only if the next one is, so the next step has candidates too.
		next := m.byOperation[period][op+1]
		needsMaterialAt := plusExpr(m.starts[next[0]], 1, sumOver(next, m.timeBeforeMaterial))
		// The period's length is a big M, which switches the row off if the next step takes from stock.
		m.AtLeast(needsMaterialAt.Plus(-1, end).Plus(m.capacity(period), takesFromStock), 0)
	}
}

// addTakesFromStock is our own addition. It adds a binary variable that lets the step after op start without waiting for op's lot
// of this period. That step must then use no more than was in stock as the period began:
//
//	q(op+1) up to this period − q(op) before this period ≤ opening stock + M (1 − variable)
func (m *fjs) addTakesFromStock(op, period int) mip.Var {
	next := m.byOperation[period][op+1]
	// M is the largest lot that the next step can have in the period. "ahead" only names the variable in a written model.
	takesFromStock := m.Binary("ahead", op+1, period)
	bigM := 0.0
	for _, c := range next {
		m.takesFromStock[c] = takesFromStock
		bigM = max(bigM, m.maxLotSize(c.Mode, period))
	}
	netUse := sumOver(next, quantityOf)
	for _, earlier := range m.byOperation[:period] {
		netUse = plusExpr(netUse, 1, sumOver(earlier[op+1], quantityOf))
		netUse = plusExpr(netUse, -1, sumOver(earlier[op], quantityOf))
	}
	m.AtMost(netUse.Plus(bigM, takesFromStock), bigM+float64(m.Operations[op].Stock))
	return takesFromStock
}

// forbidIdleMachines adds what (3.62) and (3.65) imply as printed: Σ x ≥ 1 on each machine in the period. The shop has no such
// rule.
func (m *fjs) forbidIdleMachines(period int) {
	for _, candidates := range m.byMachine[period] {
		if candidates != nil {
			m.AtLeast(sumOver(candidates, isMade), 1)
		}
	}
}

// addMachineTime returns the total setup and run time of one machine's candidates in one period, and limits it to the period's
// length. The lots' times imply that limit, but stating it tightens the linear relaxation. The total includes any time that is
// reserved for rounding a lot's size up. It is nil for a machine with no candidates.
func (m *fjs) addMachineTime(candidates []*candidate) mip.Expr {
	if candidates == nil {
		return nil
	}
	machineTime := m.addPenalisedTime(candidates[0].period, "load", candidates[0].Machine)
	m.Equal(plusExpr(sumOver(candidates, m.reservedTime), -1, machineTime), 0)
	return machineTime
}

// encodeStart returns the integer variables' values for lots that are in the order of their starts.
// The values are a starting solution for the solver.
func (m *fjs) encodeStart(lots []lot) mip.Values {
	x, machineBuckets := m.encodeLots(lots, func(i int) int { return lots[i].period })
	for _, bucket := range machineBuckets {
		// The setup is carried over if the machine's first lot has the mode that the machine began the period with.
		if bucket.candidates != nil && bucket.candidates[0].modeIndex == bucket.before {
			x.Set(m.carriedOver[bucket.candidates[0]], 1)
		}
		if bucket.after != noMode {
			x.Set(m.lastSetup[m.byMachine[bucket.index][bucket.machine][bucket.after]], 1)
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
