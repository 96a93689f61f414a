package periods

import (
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
)

// The model has a bucket of time up to each deadline, within these limits. Beyond them, deadlines are put off to the next one kept.
const (
	maxBuckets = 12
	maxCells   = 6000 // ways times buckets
)

// A model is capacitated lot sizing with setup carry-over. It makes nothing beyond the demand, and so has no minimum lots.
type model struct {
	mip.Model
	*periodic.Instance
	modelUnit shop.Time // the model's 1
	ends      []shop.Time
	setups    map[*periodic.Mode]shop.Time
	cells     map[*periodic.Mode][]cell // by bucket
	workloads []mip.Expr                // by machine
	short     []mip.Var
}

// A cell is a way in a bucket.
type cell struct {
	made        mip.Var // pieces, or parts of them
	setUp       mip.Var // a setup for it ends in the bucket
	carriedOver mip.Var // the machine is set up for it at the bucket's start
}

// newModel is nil when the model would be too large to help.
func newModel(inst *periodic.Instance) *model {
	modes := 0
	for _, op := range inst.Operations {
		modes += len(op.Modes)
	}
	if modes > maxCells || !slices.ContainsFunc(inst.Items, func(item periodic.Item) bool { return item.Demands != nil }) {
		return nil
	}
	m := &model{Instance: inst, setups: leastSetups(inst), cells: map[*periodic.Mode][]cell{}, ends: bucketEnds(inst, min(maxBuckets, maxCells/modes))}
	m.modelUnit = max(1, inst.PeriodsEnd()/1000)
	for machine, modes := range inst.ByMachine() {
		for k, mode := range modes {
			m.addCells(mode, machine, k)
		}
		m.addCarryOver(modes)
		m.addCapacity(machine, modes)
	}
	for _, item := range inst.Items {
		m.addInventoryBalance(item)
	}
	return m
}

func bucketEnds(inst *periodic.Instance, limit int) (ends []shop.Time) {
	var all []shop.Time
	for _, item := range inst.Items {
		for _, d := range item.Demands {
			all = append(all, d.Deadline)
		}
	}
	slices.Sort(all)
	all = slices.Compact(all)
	for k := 1; k <= limit; k++ {
		ends = append(ends, all[(k*len(all)-1)/limit])
	}
	return slices.Compact(ends)
}

func (m *model) bucket(b int) shop.Span {
	if b == 0 {
		return shop.Span{To: m.ends[0]}
	}
	return shop.Span{From: m.ends[b-1], To: m.ends[b]}
}

func (m *model) length(t shop.Time) float64 { return t.In(m.modelUnit) }

// addCells lets a way make pieces only when it is set up, in each bucket and over all so far.
func (m *model) addCells(mode *periodic.Mode, machine, k int) {
	need := float64(m.Operations[mode.Operation].NetRequirement)
	var soFar mip.Expr
	for b := range m.ends {
		c := cell{made: m.Real(0, need, "x", machine, k, b), setUp: m.Binary("y", machine, k, b)}
		if b > 0 || !m.NeedsSetup(nil, mode) {
			c.carriedOver = m.Binary("w", machine, k, b)
		}
		most := need
		if mode.Time > 0 {
			most = min(need, m.Open(machine, m.bucket(b)).In(mode.Time))
		}
		m.AtMost(mip.Sum(c.made).Plus(-most, c.setUp, c.carriedOver), 0)
		soFar = soFar.Plus(1, c.made).Plus(-need, c.setUp)
		if b == 0 {
			soFar = soFar.Plus(-need, c.carriedOver)
		} else {
			m.AtMost(soFar, 0)
			before := m.cells[mode][b-1]
			m.AtMost(mip.Sum(c.carriedOver).Plus(-1, before.setUp, before.carriedOver), 0)
		}
		m.cells[mode] = append(m.cells[mode], c)
	}
}

// addCarryOver has a machine ready for one way at a time, and stay so through a bucket only if it is set up for no other.
func (m *model) addCarryOver(modes []*periodic.Mode) {
	for b := range m.ends {
		var ready mip.Expr
		changes := m.Real(0, 1, "q", len(m.workloads), b)
		for _, mode := range modes {
			c := m.cells[mode][b]
			ready = ready.Plus(1, c.carriedOver)
			if b+1 < len(m.ends) {
				m.AtMost(mip.Sum(c.setUp).Plus(-1, changes), 0)
				m.AtMost(mip.Sum(m.cells[mode][b+1].carriedOver, changes).Plus(-1, c.setUp), 1)
			}
		}
		m.AtMost(ready, 1)
	}
}

// addCapacity counts from the last end of a period, since a setup may straddle any other end of a bucket.
func (m *model) addCapacity(machine int, modes []*periodic.Mode) {
	var all, since mip.Expr
	var from shop.Time
	for b, end := range m.ends {
		for _, mode := range modes {
			c := m.cells[mode][b]
			work := mip.Expr{}.Plus(m.length(mode.Time), c.made).Plus(m.length(m.setups[mode]), c.setUp)
			all, since = append(all, work...), append(since, work...)
		}
		m.AtMost(since, m.length(m.Open(machine, shop.Span{From: from, To: end})))
		if m.Periods[m.PeriodEnding(end)].To == end {
			since, from = nil, end
		}
	}
	m.workloads = append(m.workloads, all)
}

// addInventoryBalance has each operation make what the next takes, and the last the demand, by the end of each bucket.
func (m *model) addInventoryBalance(item periodic.Item) {
	made := make([]mip.Expr, item.Last-item.First+1)
	prepared := make([]mip.Expr, len(made))
	short := m.Integer(0, 0, "s", item.Product)
	m.short = append(m.short, short)
	for b, end := range m.ends {
		for op := item.Last; op >= item.First; op-- {
			k := op - item.First
			for w := range m.Operations[op].Modes {
				c := m.cells[&m.Operations[op].Modes[w]][b]
				made[k], prepared[k] = made[k].Plus(1, c.made), prepared[k].Plus(1, c.setUp)
				if b == 0 {
					prepared[k] = prepared[k].Plus(1, c.carriedOver)
				}
			}
			if need := float64(m.NetRequirementBy(op, end)); need > 0 {
				m.AtLeast(slices.Concat(made[k], mip.Sum(short)), need)
				m.AtLeast(slices.Concat(prepared[k], mip.Expr{}.Plus(1/need, short)), 1)
			}
			if op < item.Last {
				surplus := slices.Clone(made[k])
				for _, term := range made[k+1] {
					surplus = surplus.Plus(-1, term.Var)
				}
				m.AtLeast(surplus, -float64(m.Operations[op].Stock))
			}
		}
	}
}

// minimiseObjective reports false for the objectives on which the model has no bearing.
func (m *model) minimiseObjective() bool {
	switch m.Settings.Objective {
	case shop.MachineTime:
		m.Minimise(slices.Concat(m.workloads...), 0)
	case shop.Makespan:
		makespan := m.Real(0, mip.Unlimited, "Cmax")
		for _, load := range m.workloads {
			m.AtMost(slices.Concat(load, mip.Expr{}.Plus(-1, makespan)), 0)
		}
		m.Minimise(mip.Sum(makespan), 0)
	default:
		return false
	}
	return true
}

// minimiseShortfall counts each item's worst arrears, which is no more than the pieces that are late.
func (m *model) minimiseShortfall() {
	for _, short := range m.short {
		m.SetBounds(short, 0, mip.Unlimited)
	}
	m.Minimise(mip.Sum(m.short...), 0)
}
