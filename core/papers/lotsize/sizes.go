package lotsize

import (
	"slices"

	"prazo/internal/core/mip"
)

// sizeLots adds all that the models share, once the cells have their setups.
func (m *model) sizeLots() {
	m.short = make([][]mip.Var, len(m.Items))
	for op := range m.Operations {
		if m.isLast(op) {
			m.finishedStock(op)
		} else {
			m.stockInProgress(op)
		}
	}
	m.madeOnlyWhenSetUp()
	m.coveredByASetup()
	m.Minimise(m.cost(), 0)
}

// cost is (3.1), (3.22) and (3.46). A piece that is short costs far more than the setups and least lots of any item.
func (m *model) cost() mip.Expr {
	price := 1.0
	for _, item := range m.Items {
		var dearest float64
		for _, op := range m.Operations[item.First : item.Last+1] {
			for _, mode := range op.Modes {
				dearest = max(dearest, m.units(mode.Setup+mode.Run(mode.MinLot)))
			}
		}
		price = max(price, 10*dearest*float64(item.Last-item.First+1))
	}
	return total(m.all(), m.busy).Plus(price, slices.Concat(m.short...)...)
}

func (m *model) shortfall(x mip.Values) float64 {
	return valueOf(mip.Sum(slices.Concat(m.short...)...), x)
}

// finishedStock is (3.2), (3.23) and (3.47).
func (m *model) finishedStock(op int) {
	var before mip.Expr
	short := make([]mip.Var, len(m.spans))
	for t := range m.spans {
		if m.soft && m.needBy(op, t) > 0 {
			short[t] = m.Real(0, float64(m.needBy(op, t)), "short", op, t)
		}
		stock := mip.Sum(m.Real(0, mip.Unlimited, "I", op, t)).Plus(-1, short[t])
		m.Equal(plus(append(total(m.during(t, m.ofOp, op), made), before...), -1, stock), float64(m.needBy(op, t)-m.needBy(op, t-1)))
		before = stock
	}
	m.short[m.Operations[op].Item] = short
}

// stockInProgress is (3.3), (3.24) and (3.48), without their sum over periods. With subperiods,
// a lot takes only what was there before its own (3.4).
func (m *model) stockInProgress(op int) {
	opening := float64(m.Operations[op].Stock)
	before := m.Real(opening, opening, "Ip", op, -1)
	for slot, cells := range m.ofOp {
		stock := m.Real(0, mip.Unlimited, "Ip", op, slot)
		left := plus(mip.Sum(before), -1, total(cells[op+1], made))
		m.Equal(plus(left, 1, total(cells[op], made)).Plus(-1, stock), 0)
		if m.perPeriod > 1 {
			m.AtLeast(left, 0)
		}
		before = stock
	}
}

// oneSetupAPeriod is (3.11) and (3.28).
func (m *model) oneSetupAPeriod() {
	for op := range m.Operations {
		for t := range m.spans {
			m.AtMost(total(m.during(t, m.ofOp, op), setups), 1)
		}
	}
}

// withinCapacity is (3.5) and (3.25).
func (m *model) withinCapacity() {
	for t := range m.spans {
		for k := range m.on {
			m.AtMost(total(m.during(t, m.cells, k), m.held), m.capacity(t))
		}
	}
}

// madeOnlyWhenSetUp is (3.6), (3.26) and (3.49).
func (m *model) madeOnlyWhenSetUp() {
	for _, c := range m.all() {
		if c.hasX() {
			m.AtMost(made(c).Plus(-m.largest(c.Mode, c.period), c.x), 0)
		}
	}
}

// leastLotAfterASetup is (3.10) and (3.30).
func (m *model) leastLotAfterASetup() {
	for _, c := range m.all() {
		m.AtLeast(plus(made(c), -float64(c.MinLot), c.setups), 0)
	}
}

// nextStepFollows is what (3.39) and (3.61) say as printed, where a step that is not in a period starts at zero.
func (m *model) nextStepFollows(t int, present func(*cell) mip.Expr) {
	for op, cells := range m.ofOp[t] {
		if !m.isLast(op) {
			m.AtMost(plus(total(cells, present), -1, total(m.ofOp[t][op+1], present)), 0)
		}
	}
}

// coveredByASetup is not in the paper, and only tightens the relaxation: what a machine has made
// by any period had a paid or initial setup, and so had an operation that is needed by then.
func (m *model) coveredByASetup() {
	for op := range m.Operations {
		output, ready := make([]mip.Expr, len(m.on)), make([]mip.Expr, len(m.on))
		estimated := false
		for _, c := range m.ofOp[0][op] {
			ready[c.Machine] = mip.Sum(m.initial[c.Machine][c.place])
		}
		for t := range m.spans {
			for _, c := range m.during(t, m.ofOp, op) {
				estimated = estimated || c.role == relaxed && !c.hasX()
				output[c.Machine] = output[c.Machine].Plus(1, c.q)
				ready[c.Machine] = append(ready[c.Machine], c.setups...)
			}
			for _, c := range m.ofOp[t*m.perPeriod][op] {
				if c.hasX() && c.role > resized {
					m.AtMost(plus(output[c.Machine], -float64(m.most[op]), ready[c.Machine]), 0)
				}
			}
			if need := float64(m.needBy(op, t)); need > 0 && !estimated {
				m.AtLeast(slices.Concat(ready...).Plus(1/need, m.short[m.Operations[op].Item][t]), 1)
			}
		}
	}
}
