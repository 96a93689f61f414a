package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// addLotSizing adds all that the models share, once the cells have their setups.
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

// cost is (3.1), (3.22) and (3.46). A piece that is short costs far more than the setups and least lots of any item.
func (m *model) cost() mip.Expr {
	price := 1.0
	for _, item := range m.Items {
		var dearest float64
		for _, op := range m.Operations[item.First : item.Last+1] {
			for _, mode := range op.Modes {
				dearest = max(dearest, m.inTimeUnits(mode.Setup+mode.Run(mode.MinLot)))
			}
		}
		price = max(price, 10*dearest*float64(item.Last-item.First+1))
	}
	return sumOver(m.allCandidates(), m.busyTime).Plus(price, slices.Concat(m.shortfalls...)...)
}

func (m *model) shortfall(x mip.Values) float64 {
	return valueOf(mip.Sum(slices.Concat(m.shortfalls...)...), x)
}

// balanceFinishedStock is (3.2), (3.23) and (3.47).
func (m *model) balanceFinishedStock(op int) {
	var before mip.Expr
	short := make([]mip.Var, len(m.periods))
	for period := range m.periods {
		if m.allowsShortfall && m.requiredBy(op, period) > 0 {
			short[period] = m.Real(0, float64(m.requiredBy(op, period)), "short", op, period)
		}
		stock := mip.Sum(m.Real(0, mip.Unlimited, "I", op, period)).Plus(-1, short[period])
		m.Equal(plus(append(sumOver(m.candidatesInPeriod(period, m.byOperation, op), quantityOf), before...), -1, stock), float64(m.requiredBy(op, period)-m.requiredBy(op, period-1)))
		before = stock
	}
	m.shortfalls[m.Operations[op].Item] = short
}

// balanceIntermediateStock is (3.3), (3.24) and (3.48), without their sum over periods. With subperiods,
// a lot takes only what was there before its own (3.4).
func (m *model) balanceIntermediateStock(op int) {
	opening := float64(m.Operations[op].Stock)
	before := m.Real(opening, opening, "Ip", op, -1)
	for bucket, candidates := range m.byOperation {
		stock := m.Real(0, mip.Unlimited, "Ip", op, bucket)
		left := plus(mip.Sum(before), -1, sumOver(candidates[op+1], quantityOf))
		m.Equal(plus(left, 1, sumOver(candidates[op], quantityOf)).Plus(-1, stock), 0)
		if m.bucketsPerPeriod > 1 {
			m.AtLeast(left, 0)
		}
		before = stock
	}
}

// limitSetupsPerPeriod is (3.11) and (3.28).
func (m *model) limitSetupsPerPeriod() {
	for op := range m.Operations {
		for period := range m.periods {
			m.AtMost(sumOver(m.candidatesInPeriod(period, m.byOperation, op), setupsOf), 1)
		}
	}
}

// limitCapacity is (3.5) and (3.25).
func (m *model) limitCapacity() {
	for period := range m.periods {
		for machine := range m.modesOn {
			m.AtMost(sumOver(m.candidatesInPeriod(period, m.byMachine, machine), m.reservedTime), m.capacity(period))
		}
	}
}

// requireSetupForProduction is (3.6), (3.26) and (3.49).
func (m *model) requireSetupForProduction() {
	for _, c := range m.allCandidates() {
		if c.hasX() {
			m.AtMost(quantityOf(c).Plus(-m.maxLotSize(c.Mode, c.period), c.x), 0)
		}
	}
}

// requireMinLot is (3.10) and (3.30).
func (m *model) requireMinLot() {
	for _, c := range m.allCandidates() {
		m.AtLeast(plus(quantityOf(c), -float64(c.MinLot), c.setups), 0)
	}
}

// forceNextStepIntoPeriod is what (3.39) and (3.61) say as printed, where a step that is not in a period starts at zero.
func (m *model) forceNextStepIntoPeriod(period int, present func(*candidate) mip.Expr) {
	for op, candidates := range m.byOperation[period] {
		if !m.isLast(op) {
			m.AtMost(plus(sumOver(candidates, present), -1, sumOver(m.byOperation[period][op+1], present)), 0)
		}
	}
}

// addSetupCovers is not in the paper, and only tightens the relaxation: what a machine has made
// by any period had a paid or initial setup, and so had an operation that is needed by then.
func (m *model) addSetupCovers() {
	for op := range m.Operations {
		output, ready := make([]mip.Expr, len(m.modesOn)), make([]mip.Expr, len(m.modesOn))
		estimated := false
		for _, c := range m.byOperation[0][op] {
			ready[c.Machine] = mip.Sum(m.initial[c.Machine][c.modeIndex])
		}
		for period := range m.periods {
			for _, c := range m.candidatesInPeriod(period, m.byOperation, op) {
				estimated = estimated || c.role == roleRelaxed && !c.hasX()
				output[c.Machine] = output[c.Machine].Plus(1, c.q)
				ready[c.Machine] = append(ready[c.Machine], c.setups...)
			}
			for _, c := range m.byOperation[period*m.bucketsPerPeriod][op] {
				if c.hasX() && c.role > roleResizable {
					m.AtMost(plus(output[c.Machine], -float64(m.maxUseful[op]), ready[c.Machine]), 0)
				}
			}
			if need := float64(m.requiredBy(op, period)); need > 0 && !estimated {
				m.AtLeast(slices.Concat(ready...).Plus(1/need, m.shortfalls[m.Operations[op].Item][period]), 1)
			}
		}
	}
}
