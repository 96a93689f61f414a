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
	f := solve.Formulation{Model: &m.Model, Options: in.options(run)}
	var assignments []mip.Values
	f.Improved = func(values mip.Values) { assignments = append(assignments, values) }
	if deadline, limited := ctx.Deadline(); limited {
		f.Time = time.Until(deadline) * 9 / 10
	}
	if warm {
		f.Start, f.Complete = m.values(best), true
	}
	if in.whole() {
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
			if in.whole() {
				run.Offer(in.plan(s))
			}
			if err != nil || !settled {
				return best, false, err
			}
		}
		if upper := in.gauge.Length(in.makespan(best)); in.whole() {
			f.Gap, f.Solutions = 0, 1
			if planned {
				ceiling = in.gauge.JustBelow(upper)
				m.SetBounds(m.makespan, 0, ceiling)
			}
		} else if f.Cutoff = new(m.cost(best) * (1 - partGap)); assigned.Optimal && assigned.Cost < *f.Cutoff {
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

func newMaster(in *instance, known sequences) master {
	upper := in.makespan(known)
	m := newModel(in, upper, in.links(upper))
	m.atMostOneFirst()
	m.assignments()
	m.loads()
	for i := range m.x {
		for _, x := range slices.Concat(m.x[i]...) {
			m.SetInteger(x, false)
		}
	}
	return master{m, map[string][]int{}}
}

// assignment is the master's choice of machines. Each has the order of its arcs as far as they lead, and the other jobs inserted.
func (m master) assignment(values mip.Values) sequences {
	s := m.sequences(values)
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
	s, settled = m.assignment(values), true
	for i := range s {
		key := fmt.Sprint(i, slices.Sorted(slices.Values(s[i])))
		if order, seen := m.checked[key]; seen {
			s[i] = order
		} else if len(s[i]) <= fewJobs || m.gauge.Length(m.load(i, s[i])) > values.Of(m.busy[i])*(1+1e-9) {
			var optimal bool
			s[i], optimal, err = m.sequence(ctx, run, i, s[i])
			if err != nil {
				return s, false, err
			}
			settled = settled && optimal
			if optimal {
				m.checked[key] = s[i]
				m.cut(i, s[i])
			}
		}
	}
	return s, settled, nil
}

// cut is (3.42), for a machine whose jobs are in their best order.
func (m master) cut(i int, sequence []int) {
	left, right := mip.Sum(m.busy[i]), m.gauge.Length(m.load(i, sequence))
	for j, relief := range m.reliefs(i, sequence) {
		if theta := m.gauge.Length(relief); slices.Contains(sequence, j) {
			left, right = left.Plus(-theta, m.y[i][j]), right-theta
		} else {
			left = left.Plus(theta, m.y[i][j])
		}
	}
	m.AtLeast(left, right)
}

// reliefs are, by job, the most that a machine's load can fall when one of its jobs leaves, which is (3.43)
// with the setup into the job, or when another joins, as it may where setups break the triangle inequality.
func (in *instance) reliefs(i int, sequence []int) []shop.Time {
	reliefs := make([]shop.Time, len(in.jobs))
	longestInto := make([]shop.Time, len(in.jobs))
	for _, j := range sequence {
		longestInto[j] = in.setup(i, dummy, j)
		for _, before := range sequence {
			if before != j {
				longestInto[j] = max(longestInto[j], in.setup(i, before, j))
			}
		}
		reliefs[j] = in.run(i, j) + longestInto[j]
	}
	for k := range in.realJobs {
		if in.can(i, k) && !slices.Contains(sequence, k) {
			for _, next := range sequence {
				reliefs[k] = max(reliefs[k], longestInto[next]-in.setup(i, k, next)-in.run(i, k))
			}
		}
	}
	return reliefs
}
