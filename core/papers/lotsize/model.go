package lotsize

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/work/periodic"
)

// A model is what the three models share. Its time is cut into slots: periods, or GLSP's subperiods.
type model struct {
	*mip.Model
	*instance
	perPeriod int
	cells     [][][]*cell // by slot and machine, in the order of instance.on
	ofOp      [][][]*cell // by slot and operation
	initial   [][]mip.Var // by machine: the operation that it starts set up for, if machines do

	// start is the solution for lots that are in the order of their starts.
	start func([]lot) mip.Values
}

// A cell is a lot that may be made: an operation on a machine in a slot.
type cell struct {
	*periodic.Way
	period, slot, place int // place is the index in instance.on
	q, x                mip.Var
	setups, setupTime   mip.Expr // filled in by each model
	end                 mip.Var  // a, from the period's start
}

func newModel(in *instance, perPeriod int) *model {
	m := &model{Model: new(mip.Model), instance: in, perPeriod: perPeriod}
	for slot := range len(in.spans) * perPeriod {
		cells, ofOp, period := make([][]*cell, len(in.on)), make([][]*cell, len(in.Ops)), slot/perPeriod
		for k, ways := range in.on {
			for place, way := range ways {
				c := &cell{Way: way, period: period, slot: slot, place: place,
					q: m.Integer(0, in.largest(way, period), "q", way.Op, k, slot), x: m.Binary("x", way.Op, k, slot)}
				cells[k], ofOp[way.Op] = append(cells[k], c), append(ofOp[way.Op], c)
			}
		}
		m.cells, m.ofOp = append(m.cells, cells), append(m.ofOp, ofOp)
	}
	for k, ways := range in.on {
		initial := make([]mip.Var, len(ways))
		if in.Settings.StartSetUp && ways != nil {
			for place, way := range ways {
				initial[place] = m.Binary("initial", way.Op, k)
			}
			m.AtMost(mip.Sum(initial...), 1)
		}
		m.initial = append(m.initial, initial)
	}
	return m
}

// all lists the cells, slot by slot.
func (m *model) all() []*cell { return slices.Concat(slices.Concat(m.cells...)...) }

// plus is e + times × other, in new storage.
func plus(e mip.Expr, times float64, other mip.Expr) mip.Expr {
	e = slices.Clone(e)
	for _, term := range other {
		e = e.Plus(times*term.Times, term.Var)
	}
	return e
}

func total(cells []*cell, of func(*cell) mip.Expr) (sum mip.Expr) {
	for _, c := range cells {
		sum = append(sum, of(c)...)
	}
	return sum
}

func made(c *cell) mip.Expr   { return mip.Sum(c.q) }
func chosen(c *cell) mip.Expr { return mip.Sum(c.x) }
func setups(c *cell) mip.Expr { return c.setups }

// busy is the time of a cell's setup and run.
func (m *model) busy(c *cell) mip.Expr { return slices.Clone(c.setupTime).Plus(m.units(c.Time), c.q) }

// withoutMaterial is the part of a cell's time that may pass before its material is there.
func (m *model) withoutMaterial(c *cell) mip.Expr {
	if m.Settings.SetupBeforeArrival {
		return c.setupTime
	}
	return nil
}

// during lists one machine's or one operation's cells in a period.
func (m *model) during(period int, table [][][]*cell, index int) (cells []*cell) {
	for _, slot := range table[period*m.perPeriod : (period+1)*m.perPeriod] {
		cells = append(cells, slot[index]...)
	}
	return cells
}

// sizeLots adds all that the models share, once the cells have their setups.
func (m *model) sizeLots() {
	m.Minimise(total(m.all(), m.busy), 0) // (3.1), (3.22), (3.46)
	for op := range m.Ops {
		if m.isLast(op) {
			m.finishedStock(op)
		} else {
			m.stockInProgress(op)
		}
		m.oneSetupAPeriod(op)
	}
	m.withinCapacity()
	m.madeOnlyWhenSetUp()
	m.coveredByASetup()
}

// finishedStock is (3.2), (3.23) and (3.47).
func (m *model) finishedStock(op int) {
	before := mip.Absent
	for t := range m.spans {
		stock := m.Real(0, mip.Unlimited, "I", op, t)
		m.Equal(total(m.during(t, m.ofOp, op), made).Plus(1, before).Plus(-1, stock), float64(m.needBy(op, t)-m.needBy(op, t-1)))
		before = stock
	}
}

// stockInProgress is (3.3), (3.24) and (3.48), without their sum over periods. With subperiods,
// a lot takes only what was there before its own (3.4).
func (m *model) stockInProgress(op int) {
	opening := float64(m.Ops[op].Stock)
	before := m.Real(opening, opening, "Ip", op, -1)
	for slot, cells := range m.ofOp {
		stock, left := m.Real(0, mip.Unlimited, "Ip", op, slot), plus(mip.Sum(before), -1, total(cells[op+1], made))
		if m.Equal(plus(left, 1, total(cells[op], made)).Plus(-1, stock), 0); m.perPeriod > 1 {
			m.AtLeast(left, 0)
		}
		before = stock
	}
}

// oneSetupAPeriod is (3.11) and (3.28).
func (m *model) oneSetupAPeriod(op int) {
	for t := range m.spans {
		m.AtMost(total(m.during(t, m.ofOp, op), setups), 1)
	}
}

// withinCapacity is (3.5) and (3.25). In FJS-LS it follows from the times, but tightens the relaxation.
func (m *model) withinCapacity() {
	for t := range m.spans {
		for k := range m.on {
			m.AtMost(total(m.during(t, m.cells, k), m.busy), m.capacity(t))
		}
	}
}

// madeOnlyWhenSetUp is (3.6), (3.26) and (3.49), with the least lot of (3.10) and (3.30).
func (m *model) madeOnlyWhenSetUp() {
	for _, c := range m.all() {
		m.AtMost(made(c).Plus(-m.largest(c.Way, c.period), c.x), 0)
		m.AtLeast(plus(made(c), -float64(c.MinLot), c.setups), 0)
	}
}

// coveredByASetup is not in the paper, and only tightens the relaxation: what a machine has made
// by any period had a paid or initial setup, and so had an operation that is needed by then.
func (m *model) coveredByASetup() {
	for op := range m.Ops {
		output, ready := make([]mip.Expr, len(m.on)), make([]mip.Expr, len(m.on))
		for _, c := range m.ofOp[0][op] {
			ready[c.Machine] = mip.Sum(m.initial[c.Machine][c.place])
		}
		for t := range m.spans {
			for _, c := range m.during(t, m.ofOp, op) {
				output[c.Machine], ready[c.Machine] = output[c.Machine].Plus(1, c.q), append(ready[c.Machine], c.setups...)
			}
			for _, c := range m.ofOp[0][op] {
				m.AtMost(plus(output[c.Machine], -float64(m.most[op]), ready[c.Machine]), 0)
			}
			if m.needBy(op, t) > 0 {
				m.AtLeast(slices.Concat(ready...), 1)
			}
		}
	}
}

// lots reads a solution's decisions, each after those that it waits for.
func (m *model) lots(x mip.Values) (lots []lot) {
	cells := slices.DeleteFunc(m.all(), func(c *cell) bool { return !x.On(c.q) })
	end := func(c *cell) float64 { return math.Round(1e6 * x.Of(c.end)) } // noise must not break a tie
	slices.SortStableFunc(cells, func(a, b *cell) int {
		return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(end(a), end(b)), cmp.Compare(a.Op, b.Op))
	})
	for _, c := range cells {
		lots = append(lots, lot{c.Way, c.period, periodic.Pieces(math.Round(x.Of(c.q)))})
	}
	return lots
}

// none is the place of a machine that is set up for nothing.
const none = -1

// A turn is what one machine does in one slot of a start.
type turn struct {
	slot, machine int
	before, after int // the places that it is set up for
	cells         []*cell
}

// turns sets q, x and the initial setups for lots in the given slots, and says what each machine does in each.
func (m *model) turns(lots []lot, slotOf func(int) int) (mip.Values, []turn) {
	x, turns := m.Zeros(), []turn(nil)
	for k, ways := range m.on {
		state := none
		if first := slices.IndexFunc(lots, func(l lot) bool { return l.Machine == k }); first >= 0 && m.Settings.StartSetUp {
			state = slices.Index(ways, lots[first].Way)
			x.Set(m.initial[k][state], 1)
		}
		for slot := range m.cells {
			t := turn{slot: slot, machine: k, before: state}
			for i, l := range lots {
				if l.Machine == k && slotOf(i) == slot {
					state = slices.Index(ways, l.Way)
					c := m.cells[slot][k][state]
					x.Set(c.q, float64(l.pieces))
					x.Set(c.x, 1)
					t.cells = append(t.cells, c)
				}
			}
			t.after = state
			turns = append(turns, t)
		}
	}
	return x, turns
}
