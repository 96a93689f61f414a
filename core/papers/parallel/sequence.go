package parallel

import (
	"context"
	"math/bits"
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// maxHeldKarpJobs is the most jobs that dynamic programming sequences faster than the solver does. Each further job doubles its
// time and memory.
const maxHeldKarpJobs = 12

// sequenceMachine returns the sequence of machine i's jobs with the least total setup. If the context ends first, it returns the
// best that it has found, which is then not proven optimal.
// jobs is the machine's present sequence, from which the solver starts.
func (inst *instance) sequenceMachine(ctx context.Context, run *solve.Run, i int, jobs []int) (order []int, optimal bool, err error) {
	if len(jobs) <= maxHeldKarpJobs {
		return inst.heldKarp(i, jobs), true, nil
	}
	m, start := inst.sequencingModel(i, jobs)
	formulation := solve.Formulation{Model: &m.Model, Options: inst.solverOptions(run)}
	formulation.Start = start
	formulation.Complete = true
	result, err := run.Optimise(ctx, formulation)
	if result.Values != nil {
		jobs = m.decode(result.Values)[i]
	}
	return jobs, result.Optimal, err
}

// sequencingModel builds (3.44)–(3.52) for one machine, since none of those constraints links two machines. It is a travelling
// salesman model for the least total setup, with the subtour elimination of Miller, Tucker and Zemlin. The start has the jobs in
// the given order.
//
// i is the machine, and jobs is its present sequence. That sequence's load bounds the model, so longer arcs are left out.
func (inst *instance) sequencingModel(i int, jobs []int) (m *model, start mip.Values) {
	s := make(sequences, len(inst.machines))
	s[i] = jobs
	arcs := s.arcs() // the start needs these, and they may not be among the allowed arcs
	isIncluded := func(j int) bool { return j == dummy || slices.Contains(jobs, j) }
	for _, a := range inst.allowedArcs(inst.load(i, jobs)) {
		if a.machine == i && isIncluded(a.from) && isIncluded(a.to) {
			arcs = append(arcs, a)
		}
	}
	m = newModel(inst, inst.load(i, jobs), withDummyArcs(arcs))
	m.limitFirstJobs()
	n := float64(len(jobs))
	rank := make([]mip.Var, len(inst.jobs)) // u, by job: how many jobs come earlier on the machine
	for _, j := range jobs {
		rank[j] = m.Real(0, mip.Unlimited, "u", j)
		m.Equal(m.arcsOutOf(i, j), 1)                               // (3.46): one successor
		m.Equal(m.arcsInto(i, j), 1)                                // (3.47): one predecessor
		m.AtLeast(mip.Sum(rank[j], m.x[i][dummy][j]), 1)            // (3.49): u ≥ 1 unless the job is first
		m.AtMost(mip.Sum(rank[j]).Plus(n-1, m.x[i][dummy][j]), n-1) // (3.50): u = 0 if the job is first
	}
	var setups mip.Expr
	for _, a := range m.arcs {
		setups = setups.Plus(a.setup, a.Var)
		if a.from != dummy {
			// (3.48), which we lift with the reverse arc: u(j) − u(k) + n x(j,k) + (n − 2) x(k,j) ≤ n − 1.
			m.AtMost(mip.Sum(rank[a.from]).Plus(-1, rank[a.to]).Plus(n, a.Var).Plus(n-2, m.x[i][a.to][a.from]), n-1)
		}
	}
	m.Minimise(setups, 0)
	start = m.encode(s)
	for position, j := range jobs {
		start.Set(rank[j], float64(position))
	}
	return m, start
}

// heldKarp returns the sequence of machine i's jobs with the least total setup, by the dynamic programme of Held and Karp. Inside
// it, a job is its index in jobs, and a set of jobs is a bit mask. A loop over a set clears its lowest bit at each step.
func (inst *instance) heldKarp(i int, jobs []int) (order []int) {
	n := len(jobs)
	setupsInto := make([][]shop.Time, n) // by the job after, and the job before
	for k := range setupsInto {
		for _, j := range jobs {
			setupsInto[k] = append(setupsInto[k], inst.setup(i, j, jobs[k]))
		}
	}
	leastSetup := make([]shop.Time, n<<n) // n × 2ⁿ entries; at set*n+k: the least total setup of a sequence of the set that ends with job k

	// bestLast returns the job with which a set should end, given the setup from each job to whatever follows the set.
	bestLast := func(set uint, setupsAfter []shop.Time) (last int, total shop.Time) {
		total = shop.Never
		for unvisited := set; unvisited != 0; unvisited &= unvisited - 1 {
			j := bits.TrailingZeros(unvisited)
			if cost := leastSetup[int(set)*n+j] + setupsAfter[j]; cost < total {
				last, total = j, cost
			}
		}
		return last, total
	}
	for set := uint(1); set < 1<<n; set++ {
		for unvisited := set; unvisited != 0; unvisited &= unvisited - 1 {
			k := bits.TrailingZeros(unvisited)
			if others := set &^ (1 << k); others == 0 {
				leastSetup[int(set)*n+k] = inst.setup(i, dummy, jobs[k])
			} else {
				_, leastSetup[int(set)*n+k] = bestLast(others, setupsInto[k])
			}
		}
	}

	// Read the sequence backwards from the set of all jobs, after which there is no setup.
	set := uint(1)<<n - 1
	setupsAfter := make([]shop.Time, n)
	for set != 0 {
		last, _ := bestLast(set, setupsAfter)
		order = append(order, jobs[last])
		set &^= 1 << last
		setupsAfter = setupsInto[last]
	}
	slices.Reverse(order)
	return order
}
