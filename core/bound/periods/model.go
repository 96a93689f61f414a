package periods

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// The model has a bucket of time up to each deadline, within these limits. If there are more deadlines, some are put off to the
// next one that is kept. Raising the limits tightens the bound and slows the solver. They are rules of thumb.
const (
	maxBuckets = 12
	maxCells   = 6000 // modes times buckets
)

// horizonUnits is the length of all the periods in the model's units. It keeps the numbers in a range that suits a solver.
const horizonUnits = 1000

// A model is the capacitated lot sizing problem with setup carry-over (CLSPL). It relaxes the real problem: it ignores the
// sequence within a bucket, releases and minimum lots, and charges each setup its shortest changeover.
type model struct {
	mip.Model
	*periodic.Instance
	modelUnit shop.Time                    // the length of time that is 1 in the model
	ends      []shop.Time                  // by bucket
	setups    map[*periodic.Mode]shop.Time // the least setup time
	cells     map[*periodic.Mode][]cell    // by bucket
	workloads []mip.Expr                   // by machine: all its setup and run time
	short     []mip.Var                    // by item: the pieces that are short; fixed at zero unless that is minimised
}

// A cell holds the variables of one mode in one bucket.
type cell struct {
	made        mip.Var // x: the pieces made, which may be fractional
	setUp       mip.Var // y: a setup for the mode ends in the bucket
	carriedOver mip.Var // w: the machine is set up for the mode at the bucket's start
}

// newModel builds all the constraints, but no objective. It returns nil if there is no demand, or if the model would be too large.
// The buckets are as many as maxBuckets and maxCells allow.
func newModel(inst *periodic.Instance) *model {
	modes := 0
	for _, op := range inst.Operations {
		modes += len(op.Modes)
	}
	if modes > maxCells || !slices.ContainsFunc(inst.Items, func(item periodic.Item) bool { return item.Demands != nil }) {
		return nil
	}
	m := &model{
		Instance:  inst,
		modelUnit: max(1, inst.PeriodsEnd()/horizonUnits),
		ends:      bucketEnds(inst, min(maxBuckets, maxCells/modes)),
		setups:    leastSetups(inst),
		cells:     map[*periodic.Mode][]cell{},
	}
	for machine, modes := range inst.ByMachine() {
		for modeIndex, mode := range modes {
			m.addCells(mode, machine, modeIndex)
		}
		m.addCarryOver(machine, modes)
		m.addCapacity(machine, modes)
	}
	for _, item := range inst.Items {
		m.addInventoryBalance(item)
	}
	return m
}

// bucketEnds chooses up to limit of the demands' deadlines, evenly spread over their sorted list. The last is always among them.
// The instance must have some demand.
func bucketEnds(inst *periodic.Instance, limit int) (ends []shop.Time) {
	var deadlines []shop.Time
	for _, item := range inst.Items {
		for _, d := range item.Demands {
			deadlines = append(deadlines, d.Deadline)
		}
	}
	slices.Sort(deadlines)
	deadlines = slices.Compact(deadlines)
	for k := 1; k <= limit; k++ {
		// This is the last deadline of the kth of limit equal parts. With few deadlines some repeat, which Compact removes.
		ends = append(ends, deadlines[(k*len(deadlines)-1)/limit])
	}
	return slices.Compact(ends)
}

// bucket is the span of time of the bucket at an index.
func (m *model) bucket(b int) shop.Span {
	if b == 0 {
		return shop.Span{To: m.ends[0]}
	}
	return shop.Span{From: m.ends[b-1], To: m.ends[b]}
}

// length converts a duration to the model's units.
func (m *model) length(t shop.Time) float64 { return t.In(m.modelUnit) }

// addCells adds a mode's variables in every bucket. modeIndex counts among the modes of the machine, and serves only to
// name the variables. The mode makes pieces only when it is set up:
//
//	x[b] ≤ maxPieces × (y[b] + w[b]),   Σ x up to b ≤ requirement × (w[0] + Σ y up to b),   w[b] ≤ y[b−1] + w[b−1]
//
// Here maxPieces is the lesser of the operation's requirement and what the bucket has time for.
func (m *model) addCells(mode *periodic.Mode, machine, modeIndex int) {
	requirement := float64(m.Operations[mode.Operation].NetRequirement)
	var madeMinusAllowed mip.Expr // over the buckets so far
	for b := range m.ends {
		c := cell{made: m.Real(0, requirement, "x", machine, modeIndex, b), setUp: m.Binary("y", machine, modeIndex, b)}
		// nil stands for the machine's start. A setup can be carried into the first bucket only if the machine starts with it.
		if b > 0 || !m.NeedsSetup(nil, mode) { // Otherwise w stays mip.Absent, which counts as zero in every sum.
			c.carriedOver = m.Binary("w", machine, modeIndex, b)
		}
		maxPieces := requirement
		if mode.Time > 0 {
			maxPieces = min(requirement, m.Open(machine, m.bucket(b)).In(mode.Time))
		}
		m.AtMost(mip.Sum(c.made).Plus(-maxPieces, c.setUp, c.carriedOver), 0)
		madeMinusAllowed = madeMinusAllowed.Plus(1, c.made).Plus(-requirement, c.setUp)
		if b == 0 { // Here the first inequality implies the second, and there is no previous bucket for the third.
			madeMinusAllowed = madeMinusAllowed.Plus(-requirement, c.carriedOver)
		} else {
			m.AtMost(madeMinusAllowed, 0)
			previous := m.cells[mode][b-1]
			m.AtMost(mip.Sum(c.carriedOver).Plus(-1, previous.setUp, previous.carriedOver), 0)
		}
		m.cells[mode] = append(m.cells[mode], c)
	}
}

// addCarryOver lets a machine carry one setup into each bucket, and carry it right through only if it has no other setup there.
// With q[b] for "the machine has some setup in bucket b":
//
//	Σ over modes of w[b] ≤ 1,   y[b] ≤ q[b],   w[b+1] + q[b] − y[b] ≤ 1
func (m *model) addCarryOver(machine int, modes []*periodic.Mode) {
	for b := range m.ends {
		var carriedOver mip.Expr
		hasSetup := m.Real(0, 1, "q", machine, b)
		for _, mode := range modes {
			c := m.cells[mode][b]
			carriedOver = carriedOver.Plus(1, c.carriedOver)
			if b+1 < len(m.ends) { // Nothing is carried out of the last bucket.
				m.AtMost(mip.Sum(c.setUp).Plus(-1, hasSetup), 0)
				m.AtMost(mip.Sum(m.cells[mode][b+1].carriedOver, hasSetup).Plus(-1, c.setUp), 1)
			}
		}
		m.AtMost(carriedOver, 1)
	}
}

// addCapacity keeps a machine's work within its open time, and records its workload:
//
//	Σ (time per piece × x + setup time × y) ≤ open time
//
// Each sum runs from the last bucket that ended with a period, since a setup may straddle the end of any other bucket.
func (m *model) addCapacity(machine int, modes []*periodic.Mode) {
	var workload, workSincePeriodEnd mip.Expr
	var periodEnd shop.Time
	for b, end := range m.ends {
		for _, mode := range modes {
			c := m.cells[mode][b]
			workTime := mip.Expr{}.Plus(m.length(mode.Time), c.made).Plus(m.length(m.setups[mode]), c.setUp)
			workload = append(workload, workTime...)
			workSincePeriodEnd = append(workSincePeriodEnd, workTime...)
		}
		m.AtMost(workSincePeriodEnd, m.length(m.Open(machine, shop.Span{From: periodEnd, To: end})))
		if m.Periods[m.PeriodEnding(end)].To == end {
			workSincePeriodEnd = nil
			periodEnd = end
		}
	}
	m.workloads = append(m.workloads, workload)
}

// addInventoryBalance makes each operation of an item meet its requirement, and supply the next operation, by the end of each
// bucket. With X for the pieces made so far, and Y for the setups so far, including any at the start:
//
//	X + short ≥ requirement,   Y + short ÷ requirement ≥ 1,   X + stock ≥ X of the next operation
//
// The second inequality is implied, but tightens the linear relaxation.
func (m *model) addInventoryBalance(item periodic.Item) {
	made := make([]mip.Expr, item.Last-item.First+1) // X, by step
	setups := make([]mip.Expr, len(made))            // Y, by step
	short := m.Integer(0, 0, "s", item.Product)      // It is fixed at zero until minimiseShortfall frees it.
	m.short = append(m.short, short)
	for b, end := range m.ends {
		for op := item.Last; op >= item.First; op-- { // Going backwards, the next operation's X already includes this bucket.
			step := op - item.First
			for mode := range m.Operations[op].Modes {
				c := m.cells[&m.Operations[op].Modes[mode]][b]
				made[step] = made[step].Plus(1, c.made)
				setups[step] = setups[step].Plus(1, c.setUp)
				if b == 0 {
					setups[step] = setups[step].Plus(1, c.carriedOver)
				}
			}
			if requirement := float64(m.NetRequirementBy(op, end)); requirement > 0 {
				m.AtLeast(slices.Concat(made[step], mip.Sum(short)), requirement)
				m.AtLeast(slices.Concat(setups[step], mip.Expr{}.Plus(1/requirement, short)), 1)
			}
			if op < item.Last {
				surplus := slices.Clone(made[step])
				for _, term := range made[step+1] {
					surplus = surplus.Plus(-1, term.Var)
				}
				m.AtLeast(surplus, -float64(m.Operations[op].Stock))
			}
		}
	}
}

// minimiseObjective minimises the sum of the machines' workloads or, for the makespan, the largest one. For any other objective
// it sets nothing and reports false.
func (m *model) minimiseObjective() bool {
	switch m.Settings.Objective {
	case shop.MachineTime:
		m.Minimise(slices.Concat(m.workloads...), 0)
	case shop.Makespan:
		makespan := m.Real(0, mip.Unlimited, "Cmax")
		for _, workload := range m.workloads {
			m.AtMost(slices.Concat(workload, mip.Expr{}.Plus(-1, makespan)), 0)
		}
		m.Minimise(mip.Sum(makespan), 0)
	default:
		return false
	}
	return true
}

// minimiseShortfall allows shortages, and minimises their sum. Each item counts with its largest backlog at any one time,
// which is no more than its pieces that are late.
func (m *model) minimiseShortfall() {
	for _, short := range m.short {
		m.SetBounds(short, 0, mip.Unlimited)
	}
	m.Minimise(mip.Sum(m.short...), 0)
}
