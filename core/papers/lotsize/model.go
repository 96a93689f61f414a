package lotsize

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/mip"
)

// A model is what the three models share. Its time is cut into slots: periods, or GLSP's subperiods.
type model struct {
	*mip.Model
	*instance
	scope
	perPeriod int
	cells     [][][]*cell // by slot and machine, in the order of instance.on
	ofOp      [][][]*cell // by slot and operation
	initial   [][]mip.Var // by machine: the operation that it starts set up for, if machines do
	short     [][]mip.Var // by item and period: the pieces that are overdue at its end, in a soft scope

	// start is the solution for lots that are in the order of their starts.
	start func([]lot) mip.Values
}

// A cell is a lot that may be made: an operation on a machine in a slot.
type cell struct {
	spot
	role
	rounded           bool // q may be a fraction, and is rounded up afterwards
	slot, place       int  // place is the index in instance.on
	q, x              mip.Var
	setups, setupTime mip.Expr // filled in by each model
	end               mip.Var  // a, from the period's start
}

func newModel(in *instance, perPeriod int, s scope) *model {
	m := &model{Model: new(mip.Model), instance: in, scope: s, perPeriod: perPeriod}
	for slot := range len(in.spans) * perPeriod {
		cells := make([][]*cell, len(in.on))
		ofOp := make([][]*cell, len(in.Operations))
		period := slot / perPeriod
		for k, modes := range in.on {
			for place, mode := range modes {
				c := m.newCell(spot{mode, period}, slot, place)
				cells[k] = append(cells[k], c)
				ofOp[mode.Operation] = append(ofOp[mode.Operation], c)
			}
		}
		m.cells, m.ofOp = append(m.cells, cells), append(m.ofOp, ofOp)
	}
	for _, l := range s.lots {
		if s.role(l.spot) == fixed {
			m.Fix(m.cells[l.period][l.Machine][slices.Index(in.on[l.Machine], l.Mode)].q, l.pieces)
		}
	}
	for k, modes := range in.on {
		initial := make([]mip.Var, len(modes))
		if in.Settings.StartSetUp && modes != nil {
			for place, mode := range modes {
				initial[place] = m.Binary("initial", mode.Operation, k)
				m.SetInteger(initial[place], s.roles == nil) // a whole carry-over makes it whole
			}
			m.AtMost(mip.Sum(initial...), 1)
		}
		m.initial = append(m.initial, initial)
	}
	return m
}

func (m *model) newCell(at spot, slot, place int) *cell {
	c := &cell{spot: at, role: m.role(at), slot: slot, place: place}
	if c.role == closed {
		return c
	}
	largest := m.largest(c.Mode, c.period)
	c.q = m.Real(0, largest, "q", c.Operation, c.Machine, slot)
	if m.rough && c.role == relaxed {
		c.setups = c.setups.Plus(1/max(1, largest), c.q) // the least x that (3.49) allows
		return c
	}
	c.rounded, c.x = m.rough && m.fine(c.Operation), m.decision(c, "x")
	m.SetInteger(c.q, c.whole())
	if c.role == fixed || c.role == resized {
		m.Fix(c.x, 1)
	}
	return c
}

// whole reports whether the solver must find a whole q.
func (c *cell) whole() bool { return !c.rounded && c.role > fixed && c.role < unsized }

// decision adds a variable that is binary unless its cell is relaxed.
func (m *model) decision(c *cell, letter string) mip.Var {
	v := m.Binary(letter, c.Operation, c.Machine, c.slot)
	m.SetInteger(v, c.role != relaxed)
	return v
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

func valueOf(e mip.Expr, x mip.Values) (value float64) {
	for _, term := range e {
		value += term.Times * x.Of(term.Var)
	}
	return value
}

func made(c *cell) mip.Expr   { return mip.Sum(c.q) }
func setups(c *cell) mip.Expr { return c.setups }

func chosen(c *cell) mip.Expr {
	if !c.hasX() {
		return slices.Clone(c.setups)
	}
	return mip.Sum(c.x)
}

func (c *cell) hasX() bool { return c.x != mip.Absent }

// busy is the time of a cell's setup and run.
func (m *model) busy(c *cell) mip.Expr { return slices.Clone(c.setupTime).Plus(m.units(c.Time), c.q) }

// held is busy, with the time for rounding.
func (m *model) held(c *cell) mip.Expr {
	if c.rounded {
		return m.busy(c).Plus(m.units(c.Time), c.x)
	}
	return m.busy(c)
}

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

// lots reads a solution's decisions, each after those that it waits for.
func (m *model) lots(x mip.Values) (lots []lot) {
	cells := slices.DeleteFunc(m.all(), func(c *cell) bool { return c.role == relaxed || !x.On(c.q) })
	end := func(c *cell) float64 { return math.Round(1e6 * x.Of(c.end)) } // noise must not break a tie
	slices.SortStableFunc(cells, func(a, b *cell) int {
		return cmp.Or(cmp.Compare(a.slot, b.slot), cmp.Compare(end(a), end(b)), cmp.Compare(a.Operation, b.Operation))
	})
	for _, c := range cells {
		pieces := x.Of(c.q)
		if c.whole() {
			pieces = math.Round(pieces)
		}
		lots = append(lots, lot{c.spot, pieces})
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
	for k, modes := range m.on {
		state := none
		if first := slices.IndexFunc(lots, func(l lot) bool { return l.Machine == k }); first >= 0 && m.Settings.StartSetUp {
			state = slices.Index(modes, lots[first].Mode)
			x.Set(m.initial[k][state], 1)
		}
		for slot := range m.cells {
			t := turn{slot: slot, machine: k, before: state}
			for i, l := range lots {
				if l.Machine == k && slotOf(i) == slot {
					state = slices.Index(modes, l.Mode)
					c := m.cells[slot][k][state]
					x.Set(c.q, l.pieces)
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
