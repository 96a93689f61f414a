package lotsize

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/mip"
)

// A model has the variables that the three models share. Its time is divided into buckets, which are the periods or, in GLSP-FJS,
// the subperiods.
type model struct {
	*mip.Model
	*instance
	subproblem
	bucketsPerPeriod int
	byMachine        [][][]*candidate // by bucket, machine and index in instance.modesOn
	byOperation      [][][]*candidate // by bucket and operation: a candidate for each of the operation's machines
	initial          [][]mip.Var      // by machine and mode: 1 if it starts set up for the mode; absent unless machines start set up
	shortfalls       [][]mip.Var      // by item and period: the pieces that are overdue at its end; absent unless allowsShortfall

	// encode returns a start for the solver, from lots that are in the order of their starts. Each of the three models sets it.
	encode func([]lot) mip.Values
}

// A candidate is a lot that a model may decide to make, with its variables: one operation on one machine in one bucket.
type candidate struct {
	lotKey
	role
	bucket         int
	modeIndex      int  // in instance.modesOn of its machine
	roundedUpLater bool // q may be a fraction, and is rounded up when the plan is built

	q         mip.Var  // the lot's size
	x         mip.Var  // 1 if the lot is made; in GLSP-FJS, if the machine is set up for it
	setups    mip.Expr // 1 if the lot needs a setup; each model defines it
	setupTime mip.Expr // each model defines it
	end       mip.Var  // a, from the period's start
}

// wholePeriods is the number of buckets in a period for the models that have no subperiods.
const wholePeriods = 1

// newModel adds the candidates and the machines' initial setups, but none of a particular model's constraints.
func newModel(inst *instance, bucketsPerPeriod int, sub subproblem) *model {
	m := &model{Model: new(mip.Model), instance: inst, subproblem: sub, bucketsPerPeriod: bucketsPerPeriod}
	for bucket := range len(inst.periods) * bucketsPerPeriod {
		m.addCandidates(bucket)
	}
	m.fixLotSizes()
	m.addInitialSetups()
	return m
}

// addCandidates adds the next bucket, with a candidate for each mode of each machine.
func (m *model) addCandidates(bucket int) {
	byMachine := make([][]*candidate, len(m.modesOn))
	byOperation := make([][]*candidate, len(m.Operations))
	period := bucket / m.bucketsPerPeriod
	for machine, modes := range m.modesOn {
		for modeIndex, mode := range modes {
			c := m.newCandidate(lotKey{Mode: mode, period: period}, bucket, modeIndex)
			byMachine[machine] = append(byMachine[machine], c)
			byOperation[mode.Operation] = append(byOperation[mode.Operation], c)
		}
	}
	m.byMachine = append(m.byMachine, byMachine)
	m.byOperation = append(m.byOperation, byOperation)
}

// fixLotSizes fixes q for the subproblem's fixed lots. Only FJS-LS has subproblems, and its buckets are the periods.
func (m *model) fixLotSizes() {
	for _, l := range m.lots {
		if m.roleOf(l.lotKey) == roleFixed {
			modeIndex := slices.Index(m.modesOn[l.Machine], l.Mode)
			m.Fix(m.byMachine[l.period][l.Machine][modeIndex].q, l.pieces)
		}
	}
}

// addInitialSetups lets the model choose one free first setup for each machine, if machines start set up: Σ initial ≤ 1.
func (m *model) addInitialSetups() {
	isWholeModel := m.roles == nil
	for machine, modes := range m.modesOn {
		initial := make([]mip.Var, len(modes))
		if m.Settings.StartSetUp && modes != nil {
			for modeIndex, mode := range modes {
				initial[modeIndex] = m.Binary("initial", mode.Operation, machine)
				// A subproblem need not branch on it, since a carry-over of 1 forces it to 1.
				m.SetInteger(initial[modeIndex], isWholeModel)
			}
			m.AtMost(mip.Sum(initial...), 1)
		}
		m.initial = append(m.initial, initial)
	}
}

// newCandidate adds those of the variables q and x that the lot's role in the subproblem calls for.
func (m *model) newCandidate(key lotKey, bucket, modeIndex int) *candidate {
	c := &candidate{lotKey: key, role: m.roleOf(key), bucket: bucket, modeIndex: modeIndex}
	if c.role == roleExcluded {
		return c
	}
	maxSize := m.maxLotSize(c.Mode, c.period)
	c.q = m.Real(0, maxSize, "q", c.Operation, c.Machine, bucket)
	if m.approximate && c.role == roleRelaxed {
		c.setups = c.setups.Plus(1/max(1, maxSize), c.q) // q / maxSize is the least x that (3.49) allows
		return c
	}
	c.roundedUpLater = m.approximate && m.allowsFractionalSize(c.Operation)
	c.x = m.addBinary(c, "x")
	m.SetInteger(c.q, c.hasIntegerSize())
	if c.role == roleFixed || c.role == roleResizable {
		m.Fix(c.x, 1)
	}
	return c
}

// hasIntegerSize reports whether the solver must find an integer q. A fixed lot's q is given, and may be a fraction.
func (c *candidate) hasIntegerSize() bool {
	return !c.roundedUpLater && (c.role == roleResizable || c.role == roleOptional || c.role == roleFree)
}

// addBinary adds a variable from 0 to 1 for a candidate. It is an integer unless the candidate is relaxed.
func (m *model) addBinary(c *candidate, letter string) mip.Var {
	v := m.Binary(letter, c.Operation, c.Machine, c.bucket)
	m.SetInteger(v, c.role != roleRelaxed)
	return v
}

// allCandidates lists the candidates, bucket by bucket.
func (m *model) allCandidates() []*candidate { return slices.Concat(slices.Concat(m.byMachine...)...) }

// plusExpr returns e + coefficient × other, in new storage.
func plusExpr(e mip.Expr, coefficient float64, other mip.Expr) mip.Expr {
	e = slices.Clone(e)
	for _, term := range other {
		e = e.Plus(coefficient*term.Coefficient, term.Var)
	}
	return e
}

// sumOver returns the sum of an expression over candidates.
func sumOver(candidates []*candidate, expression func(*candidate) mip.Expr) (sum mip.Expr) {
	for _, c := range candidates {
		sum = append(sum, expression(c)...)
	}
	return sum
}

// valueOf returns an expression's value in a solution.
func valueOf(e mip.Expr, x mip.Values) (value float64) {
	for _, term := range e {
		value += term.Coefficient * x.Of(term.Var)
	}
	return value
}

// quantityOf and setupsOf return a candidate's q and its setups as expressions, for sumOver.
func quantityOf(c *candidate) mip.Expr { return mip.Sum(c.q) }
func setupsOf(c *candidate) mip.Expr   { return c.setups }

// isMade returns x, which is 1 if the candidate is made. For a relaxed candidate without an x, it returns the estimate q /
// maximum size.
func isMade(c *candidate) mip.Expr {
	if !c.hasX() {
		return slices.Clone(c.setups)
	}
	return mip.Sum(c.x)
}

// hasX reports whether the candidate has the variable x. An excluded one has none, and nor has a relaxed one in an approximate
// subproblem.
func (c *candidate) hasX() bool { return c.x != mip.Absent }

// busyTime returns a candidate's setup time plus its run time.
func (m *model) busyTime(c *candidate) mip.Expr {
	return slices.Clone(c.setupTime).Plus(m.inTimeUnits(c.Time), c.q)
}

// reservedTime returns a candidate's busy time, plus the time of one piece if its size will be rounded up.
func (m *model) reservedTime(c *candidate) mip.Expr {
	if c.roundedUpLater {
		return m.busyTime(c).Plus(m.inTimeUnits(c.Time), c.x)
	}
	return m.busyTime(c)
}

// timeBeforeMaterial returns the part of a candidate's time that may pass before its material arrives: the setup, if the settings
// allow.
func (m *model) timeBeforeMaterial(c *candidate) mip.Expr {
	if m.Settings.SetupBeforeArrival {
		return c.setupTime
	}
	return nil
}

// candidatesInPeriod lists the candidates of one machine or one operation in all buckets of a period. The table is byMachine or
// byOperation, and index is the machine or the operation.
func (m *model) candidatesInPeriod(period int, table [][][]*candidate, index int) (candidates []*candidate) {
	for _, bucket := range table[period*m.bucketsPerPeriod : (period+1)*m.bucketsPerPeriod] {
		candidates = append(candidates, bucket[index]...)
	}
	return candidates
}

// decodeLots returns the lots that a solution makes, without the relaxed ones. They are sorted by bucket and end, so that each
// comes after those that it waits for.
func (m *model) decodeLots(x mip.Values) (lots []lot) {
	const leastSize = 0.5 // a lot has at least one piece, so any less is the solver's numerical noise
	candidates := slices.DeleteFunc(m.allCandidates(), func(c *candidate) bool { return c.role == roleRelaxed || x.Of(c.q) <= leastSize })
	// The ends are rounded, so that the solver's numerical noise does not break a tie.
	end := func(c *candidate) float64 { return math.Round(1e6 * x.Of(c.end)) }
	slices.SortStableFunc(candidates, func(a, b *candidate) int {
		return cmp.Or(cmp.Compare(a.bucket, b.bucket), cmp.Compare(end(a), end(b)), cmp.Compare(a.Operation, b.Operation))
	})
	for _, c := range candidates {
		pieces := x.Of(c.q)
		if c.hasIntegerSize() {
			pieces = math.Round(pieces)
		}
		lots = append(lots, lot{lotKey: c.lotKey, pieces: pieces})
	}
	return lots
}

// noMode is the mode index of a machine that is set up for nothing.
const noMode = -1

// A machineBucket is what one machine does in one bucket of a starting solution.
type machineBucket struct {
	index, machine int
	before, after  int          // the indexes of the modes that it is set up for at the bucket's start and end, or noMode
	candidates     []*candidate // the lots that it makes, in sequence
}

// encodeLots returns the values of q, x and the initial setups for a list of lots, where lot i goes in bucketOf(i). It also
// returns what each machine does in each bucket, from which each model sets its own variables.
func (m *model) encodeLots(lots []lot, bucketOf func(int) int) (mip.Values, []machineBucket) {
	x := m.Zeros()
	var machineBuckets []machineBucket
	for machine, modes := range m.modesOn {
		setUpFor := noMode
		firstLot := slices.IndexFunc(lots, func(l lot) bool { return l.Machine == machine })
		// A machine that may start set up does so for its first lot.
		if firstLot >= 0 && m.Settings.StartSetUp {
			setUpFor = slices.Index(modes, lots[firstLot].Mode)
			x.Set(m.initial[machine][setUpFor], 1)
		}
		for bucket := range m.byMachine {
			current := machineBucket{index: bucket, machine: machine, before: setUpFor}
			for i, l := range lots {
				if l.Machine == machine && bucketOf(i) == bucket {
					setUpFor = slices.Index(modes, l.Mode)
					c := m.byMachine[bucket][machine][setUpFor]
					x.Set(c.q, l.pieces)
					x.Set(c.x, 1)
					current.candidates = append(current.candidates, c)
				}
			}
			current.after = setUpFor
			machineBuckets = append(machineBuckets, current)
		}
	}
	return x, machineBuckets
}

// requireEndBy adds a ≤ time + M (1 − x) for each candidate. M is the period's length.
func (m *model) requireEndBy(candidates []*candidate, time mip.Var) {
	for _, c := range candidates {
		bigM := m.capacity(c.period)
		m.AtMost(mip.Sum(c.end).Plus(-1, time).Plus(bigM, c.x), bigM)
	}
}

// requireStartAfter adds w + (setup that may precede the material) ≥ time − M (1 − x) for each candidate. M is the period's
// length.
func (m *model) requireStartAfter(candidates []*candidate, starts map[*candidate]mip.Var, time mip.Var) {
	for _, c := range candidates {
		bigM := m.capacity(c.period)
		row := mip.Sum(time).Plus(-1, starts[c]).Plus(bigM, c.x)
		m.AtMost(plusExpr(row, -1, m.timeBeforeMaterial(c)), bigM)
	}
}
