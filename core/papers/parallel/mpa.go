package parallel

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// mpa is algorithm 1, the branch and check of Fanjul-Peyro et al. (2019). A master assigns the jobs, with its
// arcs relaxed; a second model sequences them; cuts teach the master each machine's true load.
func mpa(ctx context.Context, run *solve.Run, in *instance, best sequences, warm bool) (sequences, bool, error) {
	master := newMaster(in, in.makespan(best))
	f := solve.Formulation{Model: &master.Model, Options: mip.Options{Gap: 0.02}}
	if deadline, limited := ctx.Deadline(); limited {
		f.Time = time.Until(deadline) * 9 / 10
	}
	if warm {
		f.Start = master.values(best)
	}
	if in.whole() {
		// The master only looks below the best makespan, so that is as far as its bound holds.
		f.Bound = func(b float64) shop.Cost { return in.gauge.Bound(min(b, in.gauge.Length(in.makespan(best)))) }
	}
	for planned := warm; ctx.Err() == nil; f.Options = (mip.Options{Solutions: 1}) {
		assigned, err := run.Optimise(ctx, f)
		if assigned.Infeasible && f.Bound != nil {
			run.Prove(f.Bound(mip.Unlimited))
		}
		if err != nil || assigned.Values == nil || run.Proven() {
			return best, assigned.Infeasible || run.Proven(), err
		}
		s, optimal, err := sequence(ctx, run, in, master.assignment(assigned.Values))
		if in.makespan(s) <= in.makespan(best) {
			best, planned = s, true
		}
		if err != nil || !optimal {
			return best, false, err
		}
		for i := range s {
			master.cut(i, s[i])
		}
		if planned {
			master.SetBounds(master.makespan, 0, in.gauge.JustBelow(in.gauge.Length(in.makespan(best))))
		}
	}
	return best, false, nil
}

// newMaster is (3.33)–(3.41).
func newMaster(in *instance, upper shop.Time) *model {
	m := newModel(in, upper, in.can)
	m.atMostOneFirst()
	m.assignments()
	m.loads()
	for i := range m.x {
		for _, x := range slices.Concat(m.x[i]...) {
			m.SetInteger(x, false)
		}
	}
	return m
}

// assignment is the master's choice of machines, with each machine's jobs in a quick order.
func (m *model) assignment(values mip.Values) sequences {
	s := make(sequences, len(m.machines))
	for i := range s {
		for j := range m.realJobs {
			if values.On(m.y[i][j]) {
				m.insert(s, i, j)
			}
		}
	}
	return s
}

// cut is (3.42), for a machine whose jobs are in their best order.
func (m *model) cut(i int, sequence []int) {
	left, right := mip.Sum(m.makespan), m.gauge.Length(m.load(i, sequence))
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
	reliefs, longestInto := make([]shop.Time, len(in.jobs)), make([]shop.Time, len(in.jobs))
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

// sequence is (3.44)–(3.52): the least total setup for an assignment.
func sequence(ctx context.Context, run *solve.Run, in *instance, s sequences) (sequences, bool, error) {
	run.Offer(in.plan(s))
	m := newModel(in, in.makespan(s), func(i, j int) bool { return j == dummy || slices.Contains(s[i], j) })
	m.atMostOneFirst()
	n := float64(len(in.jobs))
	before := make([]mip.Var, len(in.jobs)) // u: how many jobs come earlier on the machine
	for i := range s {
		for _, j := range s[i] {
			before[j] = m.Real(0, mip.Unlimited, "u", j)
			m.Equal(m.outOf(i, j), 1)                                     // (3.46)
			m.Equal(m.into(i, j), 1)                                      // (3.47)
			m.AtLeast(mip.Sum(before[j], m.x[i][dummy][j]), 1)            // (3.49)
			m.AtMost(mip.Sum(before[j]).Plus(n-1, m.x[i][dummy][j]), n-1) // (3.50)
		}
	}
	var setups mip.Expr
	for a := range m.arcs {
		if setups = setups.Plus(a.setup, a.Var); a.from != dummy {
			m.AtMost(mip.Sum(before[a.from]).Plus(-1, before[a.to]).Plus(n, a.Var), n-1) // (3.48)
		}
	}
	m.Minimise(setups, 0)
	f := m.formulation()
	f.Start = m.values(s)
	result, err := run.Optimise(ctx, f)
	if result.Values != nil {
		s = m.sequences(result.Values)
	}
	return s, result.Optimal, err
}
