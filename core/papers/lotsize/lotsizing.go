package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// addLotSizing adds the stock balances, the links between production and setups, and the objective, which all three models share.
// The candidates' setups must be defined first.
func (m *model) addLotSizing() {
	m.shortfalls = make([][]mip.Var, len(m.Items))
	for op := range m.Operations {
		if m.isLast(op) {
			m.balanceFinishedStock(op)
		} else {
			m.balanceIntermediateStock(op)
		}
	}
	m.requireSetupForProduction()
	m.addSetupCovers()
	m.Minimise(m.cost(), 0)
}

// cost returns the objective (3.1), (3.22) and (3.46): Σ setup time + run time over all lots. We add the price of any shortfall.
func (m *model) cost() mip.Expr {
	return sumOver(m.allCandidates(), m.busyTime).Plus(m.shortfallPrice(), slices.Concat(m.shortfalls...)...)
}

// shortfallPrice returns the cost of one piece that is overdue for one period. It is well above the time for a setup and a minimum lot
// at each step of any item, so that making a piece is always cheaper than leaving it out.
func (m *model) shortfallPrice() float64 {
	const safetyFactor = 10
	price := 1.0 // so that a shortfall has a price even if all times are zero
	for _, item := range m.Items {
		var longestMinLot float64
		for _, op := range m.Operations[item.First : item.Last+1] {
			for _, mode := range op.Modes {
				longestMinLot = max(longestMinLot, m.inTimeUnits(mode.Setup+mode.Run(mode.MinLot)))
			}
		}
		steps := item.Last - item.First + 1
		price = max(price, safetyFactor*longestMinLot*float64(steps))
	}
	return price
}

// shortfall returns a solution's overdue pieces, summed over all items and periods.
func (m *model) shortfall(x mip.Values) float64 {
	return valueOf(mip.Sum(slices.Concat(m.shortfalls...)...), x)
}

// balanceFinishedStock adds (3.2), (3.23) and (3.47) for an item's last step: I(t−1) + Σ q(t) − I(t) = demand(t). If the
// subproblem allows a shortfall, that counts as negative stock.
func (m *model) balanceFinishedStock(op int) {
	var previousStock mip.Expr
	shortfalls := make([]mip.Var, len(m.periods))
	for period := range m.periods {
		required := m.requiredBy(op, period)
		if m.allowsShortfall && required > 0 {
			shortfalls[period] = m.Real(0, float64(required), "short", op, period)
		}
		stock := mip.Sum(m.Real(0, mip.Unlimited, "I", op, period)).Plus(-1, shortfalls[period])
		produced := sumOver(m.candidatesInPeriod(period, m.byOperation, op), quantityOf)
		demand := required - m.requiredBy(op, period-1)
		m.Equal(plusExpr(slices.Concat(produced, previousStock), -1, stock), float64(demand))
		previousStock = stock
	}
	m.shortfalls[m.Operations[op].Item] = shortfalls
}

// balanceIntermediateStock adds (3.3), (3.24) and (3.48) for the stock Ip between op and the next step, in each bucket s:
//
//	Ip(s) = Ip(s−1) + Σ q(op, s) − Σ q(op+1, s)
//
// The paper's sum over periods is a misprint. With subperiods, it also adds (3.4): Σ q(op+1, s) ≤ Ip(s−1).
func (m *model) balanceIntermediateStock(op int) {
	opening := float64(m.Operations[op].Stock)
	previousStock := m.Real(opening, opening, "Ip", op, -1) // a fixed variable, named as bucket −1
	for bucket, candidates := range m.byOperation {
		stock := m.Real(0, mip.Unlimited, "Ip", op, bucket)
		unused := plusExpr(mip.Sum(previousStock), -1, sumOver(candidates[op+1], quantityOf))
		m.Equal(plusExpr(unused, 1, sumOver(candidates[op], quantityOf)).Plus(-1, stock), 0)
		if m.bucketsPerPeriod > 1 {
			m.AtLeast(unused, 0)
		}
		previousStock = stock
	}
}

// limitSetupsPerPeriod adds (3.11) and (3.28): Σ setups ≤ 1 for each operation and period, over all machines.
func (m *model) limitSetupsPerPeriod() {
	for op := range m.Operations {
		for period := range m.periods {
			m.AtMost(sumOver(m.candidatesInPeriod(period, m.byOperation, op), setupsOf), 1)
		}
	}
}

// limitCapacity adds (3.5) and (3.25): Σ setup time + run time ≤ C for each machine and period.
func (m *model) limitCapacity() {
	for period := range m.periods {
		for machine := range m.modesOn {
			m.AtMost(sumOver(m.candidatesInPeriod(period, m.byMachine, machine), m.reservedTime), m.capacity(period))
		}
	}
}

// requireSetupForProduction adds (3.6), (3.26) and (3.49): q ≤ maximum lot size × x.
func (m *model) requireSetupForProduction() {
	for _, c := range m.allCandidates() {
		if c.hasX() {
			m.AtMost(quantityOf(c).Plus(-m.maxLotSize(c.Mode, c.period), c.x), 0)
		}
	}
}

// requireMinLot adds (3.10) and (3.30): q ≥ minimum lot × setups.
func (m *model) requireMinLot() {
	for _, c := range m.allCandidates() {
		m.AtLeast(plusExpr(quantityOf(c), -float64(c.MinLot), c.setups), 0)
	}
}

// forceNextStepIntoPeriod adds what (3.39) and (3.61) imply as printed: if a step is made in a period, so is the next step. The
// shop has no such rule. The function isPresent says whether a candidate is made.
func (m *model) forceNextStepIntoPeriod(period int, isPresent func(*candidate) mip.Expr) {
	for op, candidates := range m.byOperation[period] {
		if !m.isLast(op) {
			m.AtMost(plusExpr(sumOver(candidates, isPresent), -1, sumOver(m.byOperation[period][op+1], isPresent)), 0)
		}
	}
}

// addSetupCovers adds valid inequalities of our own, which tighten the linear relaxation. With the sums taken up to each period:
//
//	Σ q ≤ maximum useful quantity × (initial setup + Σ setups), for each operation and machine
//	Σ (initial setups + setups) ≥ 1 over all machines, for each operation that is required by then
//
// A shortfall eases the second row in proportion.
func (m *model) addSetupCovers() {
	for op := range m.Operations {
		output := make([]mip.Expr, len(m.modesOn)) // by machine: Σ q so far
		setups := make([]mip.Expr, len(m.modesOn)) // by machine: the initial setup + Σ setups so far
		estimated := false                         // some setups so far are only estimates, for which the second row is not valid
		for _, c := range m.byOperation[0][op] {
			setups[c.Machine] = mip.Sum(m.initial[c.Machine][c.modeIndex])
		}
		for period := range m.periods {
			for _, c := range m.candidatesInPeriod(period, m.byOperation, op) {
				// A relaxed lot without an x counts only the fraction q / maximum size as its setup.
				estimated = estimated || c.role == roleRelaxed && !c.hasX()
				output[c.Machine] = output[c.Machine].Plus(1, c.q)
				setups[c.Machine] = append(setups[c.Machine], c.setups...)
			}
			// The period's first bucket serves to list each of the operation's machines once.
			for _, c := range m.byOperation[period*m.bucketsPerPeriod][op] {
				// A fixed or resizable lot is sure to be made, so the first row has no setup left to force.
				if c.hasX() && c.role != roleFixed && c.role != roleResizable {
					m.AtMost(plusExpr(output[c.Machine], -float64(m.maxUseful[op]), setups[c.Machine]), 0)
				}
			}
			if required := float64(m.requiredBy(op, period)); required > 0 && !estimated {
				m.AtLeast(slices.Concat(setups...).Plus(1/required, m.shortfalls[m.Operations[op].Item][period]), 1)
			}
		}
	}
}
