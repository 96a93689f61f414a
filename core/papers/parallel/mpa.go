package parallel

import (
	"context"
	"fmt"
	"slices"
	"time"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// mpa is algorithm 1, the branch and check of Fanjul-Peyro et al. (2019). A master assigns the jobs, with its
// arcs relaxed; a second model sequences them; cuts teach the master each machine's true load.
func mpa(ctx context.Context, run *solve.Run, in *instance, best sequences, warm bool) (sequences, bool, error) {
	m := newMaster(in, best)
	f := solve.Formulation{Model: &m.Model, Options: in.solverOptions(run)}
	var assignments []mip.Values
	f.Improved = func(values mip.Values) { assignments = append(assignments, values) }
	if deadline, limited := ctx.Deadline(); limited {
		f.Time = time.Until(deadline) * 9 / 10
	}
	if warm {
		f.Start, f.Complete = m.encode(best), true
	}
	if in.isWholeShop() {
		// The master only looks below the best makespan, so that is as far as its bound holds.
		f.Gap, f.Bound = 0.02, func(b float64) shop.Cost { return in.gauge.Bound(min(b, m.cost(best))) }
	}
	ceiling := mip.Unlimited // on the master's makespan
	for planned := warm; ctx.Err() == nil; f.Start, f.Time, assignments = nil, 0, nil {
		assigned, err := run.Optimise(ctx, f)
		if assigned.Infeasible && f.Bound != nil {
			run.RaiseFinalBound(f.Bound(ceiling))
		}
		if err != nil || assigned.Values == nil || run.Proven() {
			return best, assigned.Infeasible || run.Proven(), err
		}
		for _, values := range slices.Backward(assignments) {
			s, settled, err := m.check(ctx, run, values)
			if m.cost(s) <= m.cost(best) && in.makespan(s) <= in.makespan(best) {
				best, planned = s, true
			}
			if in.isWholeShop() {
				run.Offer(in.plan(s))
			}
			if err != nil || !settled {
				return best, false, err
			}
		}
		if upper := in.gauge.Length(in.makespan(best)); in.isWholeShop() {
			f.Gap, f.Solutions = 0, 1
			if planned {
				ceiling = in.gauge.JustBelow(upper)
				m.SetBounds(m.makespan, 0, ceiling)
			}
		} else if f.Cutoff = new(m.cost(best) * (1 - subproblemGap)); assigned.Optimal && assigned.Cost < *f.Cutoff {
			m.SetBounds(m.makespan, 0, upper)
		} else {
			return best, assigned.Optimal, nil
		}
	}
	return best, false, nil
}

// A master is (3.33)–(3.41), with the cuts so far.
type master struct {
	*model
	checked map[string][]int // the best order of each machine's set of jobs that has its cut
}

func newMaster(inst *instance, known sequences) master {
	upper := inst.makespan(known)
	m := newModel(inst, upper, inst.allowedArcs(upper))
	m.limitFirstJobs()
	m.addAssignments()
	m.limitLoads()
	for i := range m.x {
		for _, x := range slices.Concat(m.x[i]...) {
			m.SetInteger(x, false)
		}
	}
	return master{m, map[string][]int{}}
}

// decodeAssignment is the master's choice of machines. Each has the order of its arcs as far as they lead, and the other jobs inserted.
func (m master) decodeAssignment(values mip.Values) sequences {
	s := m.decode(values)
	for i := range s {
		for j := range m.realJobs {
			if values.On(m.y[i][j]) && !slices.Contains(s[i], j) {
				m.insert(s, i, j)
			}
		}
	}
	return s
}

// check puts each machine's jobs in their best order, and cuts the sets that are new.
// It spares itself a long sequence whose load the master already has right.
func (m master) check(ctx context.Context, run *solve.Run, values mip.Values) (s sequences, settled bool, err error) {
	s, settled = m.decodeAssignment(values), true
	for i := range s {
		key := fmt.Sprint(i, slices.Sorted(slices.Values(s[i])))
		if order, seen := m.checked[key]; seen {
			s[i] = order
		} else if len(s[i]) <= maxHeldKarpJobs || m.gauge.Length(m.load(i, s[i])) > values.Of(m.loadVars[i])*(1+1e-9) {
			var optimal bool
			s[i], optimal, err = m.sequenceMachine(ctx, run, i, s[i])
			if err != nil {
				return s, false, err
			}
			settled = settled && optimal
			if optimal {
				m.checked[key] = s[i]
				m.addCut(i, s[i])
			}
		}
	}
	return s, settled, nil
}

// addCut is (3.42), for a machine whose jobs are in their best order.
func (m master) addCut(i int, sequence []int) {
	left, right := mip.Sum(m.loadVars[i]), m.gauge.Length(m.load(i, sequence))
	for j, relief := range m.maxLoadReductions(i, sequence) {
		if theta := m.gauge.Length(relief); slices.Contains(sequence, j) {
			left, right = left.Plus(-theta, m.y[i][j]), right-theta
		} else {
			left = left.Plus(theta, m.y[i][j])
		}
	}
	m.AtLeast(left, right)
}

// maxLoadReductions are, by job, the most that a machine's load can fall when one of its jobs leaves, which is (3.43)
// with the setup into the job, or when another joins, as it may where setups break the triangle inequality.
func (inst *instance) maxLoadReductions(i int, sequence []int) []shop.Time {
	reliefs := make([]shop.Time, len(inst.jobs))
	longestInto := make([]shop.Time, len(inst.jobs))
	for _, j := range sequence {
		longestInto[j] = inst.setup(i, dummy, j)
		for _, before := range sequence {
			if before != j {
				longestInto[j] = max(longestInto[j], inst.setup(i, before, j))
			}
		}
		reliefs[j] = inst.runTime(i, j) + longestInto[j]
	}
	for k := range inst.realJobs {
		if inst.canRun(i, k) && !slices.Contains(sequence, k) {
			for _, next := range sequence {
				reliefs[k] = max(reliefs[k], longestInto[next]-inst.setup(i, k, next)-inst.runTime(i, k))
			}
		}
	}
	return reliefs
}
