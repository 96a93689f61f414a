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
	subproblem
	bucketsPerPeriod int
	byMachine        [][][]*candidate // by slot and machine, in the order of instance.on
	byOperation      [][][]*candidate // by slot and operation
	initial          [][]mip.Var      // by machine: the operation that it starts set up for, if machines do
	shortfalls       [][]mip.Var      // by item and period: the pieces that are overdue at its end, in a soft scope

	// encode is the solution for lots that are in the order of their starts.
	encode func([]lot) mip.Values
}

// A candidate is a lot that may be made: an operation on a machine in a slot.
type candidate struct {
	lotKey
	role
	roundedUpLater    bool // q may be a fraction, and is rounded up afterwards
	bucket, modeIndex int  // place is the index in instance.on
	q, x              mip.Var
	setups, setupTime mip.Expr // filled in by each model
	end               mip.Var  // a, from the period's start
}

func newModel(inst *instance, bucketsPerPeriod int, sub subproblem) *model {
	m := &model{Model: new(mip.Model), instance: inst, subproblem: sub, bucketsPerPeriod: bucketsPerPeriod}
	for bucket := range len(inst.periods) * bucketsPerPeriod {
		candidates := make([][]*candidate, len(inst.modesOn))
		byOperation := make([][]*candidate, len(inst.Operations))
		period := bucket / bucketsPerPeriod
		for machine, modes := range inst.modesOn {
			for modeIndex, mode := range modes {
				c := m.newCandidate(lotKey{mode, period}, bucket, modeIndex)
				candidates[machine] = append(candidates[machine], c)
				byOperation[mode.Operation] = append(byOperation[mode.Operation], c)
			}
		}
		m.byMachine, m.byOperation = append(m.byMachine, candidates), append(m.byOperation, byOperation)
	}
	for _, l := range sub.lots {
		if sub.roleOf(l.lotKey) == roleFixed {
			m.Fix(m.byMachine[l.period][l.Machine][slices.Index(inst.modesOn[l.Machine], l.Mode)].q, l.pieces)
		}
	}
	for machine, modes := range inst.modesOn {
		initial := make([]mip.Var, len(modes))
		if inst.Settings.StartSetUp && modes != nil {
			for modeIndex, mode := range modes {
				initial[modeIndex] = m.Binary("initial", mode.Operation, machine)
				m.SetInteger(initial[modeIndex], sub.roles == nil) // a whole carry-over makes it whole
			}
			m.AtMost(mip.Sum(initial...), 1)
		}
		m.initial = append(m.initial, initial)
	}
	return m
}

func (m *model) newCandidate(key lotKey, bucket, modeIndex int) *candidate {
	c := &candidate{lotKey: key, role: m.roleOf(key), bucket: bucket, modeIndex: modeIndex}
	if c.role == roleExcluded {
		return c
	}
	largest := m.maxLotSize(c.Mode, c.period)
	c.q = m.Real(0, largest, "q", c.Operation, c.Machine, bucket)
	if m.approximate && c.role == roleRelaxed {
		c.setups = c.setups.Plus(1/max(1, largest), c.q) // the least x that (3.49) allows
		return c
	}
	c.roundedUpLater, c.x = m.approximate && m.allowsFractionalSize(c.Operation), m.addBinary(c, "x")
	m.SetInteger(c.q, c.hasIntegerSize())
	if c.role == roleFixed || c.role == roleResizable {
		m.Fix(c.x, 1)
	}
	return c
}

// hasIntegerSize reports whether the solver must find a hasIntegerSize q.
func (c *candidate) hasIntegerSize() bool {
	return !c.roundedUpLater && c.role > roleFixed && c.role < roleFractional
}

// addBinary adds a variable that is binary unless its cell is relaxed.
func (m *model) addBinary(c *candidate, letter string) mip.Var {
	v := m.Binary(letter, c.Operation, c.Machine, c.bucket)
	m.SetInteger(v, c.role != roleRelaxed)
	return v
}

// allCandidates lists the cells, slot by slot.
func (m *model) allCandidates() []*candidate { return slices.Concat(slices.Concat(m.byMachine...)...) }

// plus is e + times × other, in new storage.
func plus(e mip.Expr, coefficient float64, other mip.Expr) mip.Expr {
	e = slices.Clone(e)
	for _, term := range other {
		e = e.Plus(coefficient*term.Times, term.Var)
	}
	return e
}

func sumOver(candidates []*candidate, of func(*candidate) mip.Expr) (sum mip.Expr) {
	for _, c := range candidates {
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

func quantityOf(c *candidate) mip.Expr { return mip.Sum(c.q) }
func setupsOf(c *candidate) mip.Expr   { return c.setups }

func isMade(c *candidate) mip.Expr {
	if !c.hasX() {
		return slices.Clone(c.setups)
	}
	return mip.Sum(c.x)
}

func (c *candidate) hasX() bool { return c.x != mip.Absent }

// busyTime is the time of a cell's setup and run.
func (m *model) busyTime(c *candidate) mip.Expr {
	return slices.Clone(c.setupTime).Plus(m.inTimeUnits(c.Time), c.q)
}

// reservedTime is busy, with the time for rounding.
func (m *model) reservedTime(c *candidate) mip.Expr {
	if c.roundedUpLater {
		return m.busyTime(c).Plus(m.inTimeUnits(c.Time), c.x)
	}
	return m.busyTime(c)
}

// timeBeforeMaterial is the part of a cell's time that may pass before its material is there.
func (m *model) timeBeforeMaterial(c *candidate) mip.Expr {
	if m.Settings.SetupBeforeArrival {
		return c.setupTime
	}
	return nil
}

// candidatesInPeriod lists one machine's or one operation's cells in a period.
func (m *model) candidatesInPeriod(period int, table [][][]*candidate, index int) (candidates []*candidate) {
	for _, bucket := range table[period*m.bucketsPerPeriod : (period+1)*m.bucketsPerPeriod] {
		candidates = append(candidates, bucket[index]...)
	}
	return candidates
}

// decodeLots reads a solution's decisions, each after those that it waits for.
func (m *model) decodeLots(x mip.Values) (lots []lot) {
	candidates := slices.DeleteFunc(m.allCandidates(), func(c *candidate) bool { return c.role == roleRelaxed || !x.On(c.q) })
	end := func(c *candidate) float64 { return math.Round(1e6 * x.Of(c.end)) } // noise must not break a tie
	slices.SortStableFunc(candidates, func(a, b *candidate) int {
		return cmp.Or(cmp.Compare(a.bucket, b.bucket), cmp.Compare(end(a), end(b)), cmp.Compare(a.Operation, b.Operation))
	})
	for _, c := range candidates {
		pieces := x.Of(c.q)
		if c.hasIntegerSize() {
			pieces = math.Round(pieces)
		}
		lots = append(lots, lot{c.lotKey, pieces})
	}
	return lots
}

// noMode is the place of a machine that is set up for nothing.
const noMode = -1

// A machineBucket is what one machine does in one slot of a start.
type machineBucket struct {
	bucket, machine int
	before, after   int // the places that it is set up for
	candidates      []*candidate
}

// encodeLots sets q, x and the initial setups for lots in the given slots, and says what each machine does in each.
func (m *model) encodeLots(lots []lot, bucketOf func(int) int) (mip.Values, []machineBucket) {
	x, machineBuckets := m.Zeros(), []machineBucket(nil)
	for machine, modes := range m.modesOn {
		state := noMode
		if first := slices.IndexFunc(lots, func(l lot) bool { return l.Machine == machine }); first >= 0 && m.Settings.StartSetUp {
			state = slices.Index(modes, lots[first].Mode)
			x.Set(m.initial[machine][state], 1)
		}
		for bucket := range m.byMachine {
			t := machineBucket{bucket: bucket, machine: machine, before: state}
			for i, l := range lots {
				if l.Machine == machine && bucketOf(i) == bucket {
					state = slices.Index(modes, l.Mode)
					c := m.byMachine[bucket][machine][state]
					x.Set(c.q, l.pieces)
					x.Set(c.x, 1)
					t.candidates = append(t.candidates, c)
				}
			}
			t.after = state
			machineBuckets = append(machineBuckets, t)
		}
	}
	return x, machineBuckets
}
