package parallel

import (
	"context"
	"math/bits"
	"slices"

	"prazo/internal/core/mip"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// maxHeldKarpJobs is the most that dynamic programming orders sooner than the solver does.
const maxHeldKarpJobs = 12

// sequenceMachine puts one machine's jobs in their best order, or in the best that it has when the context ends.
func (inst *instance) sequenceMachine(ctx context.Context, run *solve.Run, i int, jobs []int) (order []int, optimal bool, err error) {
	if len(jobs) <= maxHeldKarpJobs {
		return inst.heldKarp(i, jobs), true, nil
	}
	m, start := inst.sequencingModel(i, jobs)
	f := solve.Formulation{Model: &m.Model, Options: inst.solverOptions(run)}
	f.Start, f.Complete = start, true
	result, err := run.Optimise(ctx, f)
	if result.Values != nil {
		jobs = m.decode(result.Values)[i]
	}
	return jobs, result.Optimal, err
}

// sequencingModel is (3.44)–(3.52) for one machine, as no constraint there joins two: the least total setup.
// The start has the jobs in their present order.
func (inst *instance) sequencingModel(i int, jobs []int) (m *model, start mip.Values) {
	s := make(sequences, len(inst.machines))
	s[i] = jobs
	arcs := s.arcs()
	stays := func(j int) bool { return j == dummy || slices.Contains(jobs, j) }
	for _, a := range inst.allowedArcs(inst.load(i, jobs)) {
		if a.machine == i && stays(a.from) && stays(a.to) {
			arcs = append(arcs, a)
		}
	}
	m = newModel(inst, inst.load(i, jobs), withDummyArcs(arcs))
	m.limitFirstJobs()
	n := float64(len(jobs))
	before := make([]mip.Var, len(inst.jobs)) // u: how many jobs come earlier on the machine
	for _, j := range jobs {
		before[j] = m.Real(0, mip.Unlimited, "u", j)
		m.Equal(m.outOf(i, j), 1)                                     // (3.46)
		m.Equal(m.into(i, j), 1)                                      // (3.47)
		m.AtLeast(mip.Sum(before[j], m.x[i][dummy][j]), 1)            // (3.49)
		m.AtMost(mip.Sum(before[j]).Plus(n-1, m.x[i][dummy][j]), n-1) // (3.50)
	}
	var setups mip.Expr
	for _, a := range m.arcs {
		setups = setups.Plus(a.setup, a.Var)
		if a.from != dummy {
			// (3.48), lifted by the arc back.
			m.AtMost(mip.Sum(before[a.from]).Plus(-1, before[a.to]).Plus(n, a.Var).Plus(n-2, m.x[i][a.to][a.from]), n-1)
		}
	}
	m.Minimise(setups, 0)
	start = m.encode(s)
	for at, j := range jobs {
		start.Set(before[j], float64(at))
	}
	return m, start
}

// heldKarp finds the optimum of that model by dynamic programming over the sets of jobs.
func (inst *instance) heldKarp(i int, jobs []int) (order []int) {
	n := len(jobs)
	into := make([][]shop.Time, n)
	for k := range into {
		for _, j := range jobs {
			into[k] = append(into[k], inst.setup(i, j, jobs[k]))
		}
	}
	least := make([]shop.Time, n<<n) // by set and its last job
	// lastBefore is the job with which a set best ends, given the setups from each job to what follows.
	lastBefore := func(set uint, setups []shop.Time) (last int, total shop.Time) {
		total = shop.Never
		for rest := set; rest != 0; rest &= rest - 1 {
			if j := bits.TrailingZeros(rest); least[int(set)*n+j]+setups[j] < total {
				last, total = j, least[int(set)*n+j]+setups[j]
			}
		}
		return last, total
	}
	for set := uint(1); set < 1<<n; set++ {
		for rest := set; rest != 0; rest &= rest - 1 {
			if k := bits.TrailingZeros(rest); set == 1<<k {
				least[int(set)*n+k] = inst.setup(i, dummy, jobs[k])
			} else {
				_, least[int(set)*n+k] = lastBefore(set&^(1<<k), into[k])
			}
		}
	}
	for set, setups := uint(1)<<n-1, make([]shop.Time, n); set != 0; {
		last, _ := lastBefore(set, setups)
		order = append(order, jobs[last])
		set = set &^ (1 << last)
		setups = into[last]
	}
	slices.Reverse(order)
	return order
}
