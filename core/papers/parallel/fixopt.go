package parallel

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// shortestWindow keeps a sub-problem's scaled time long enough for the solver to get going.
const shortestWindow = 250 * time.Millisecond

// A fixOptimize is algorithm 3: it frees the longest machine and a few others, and solves that part of the shop.
type fixOptimize struct {
	solver
	size   func(arcs, jobs int) error // refuses a part that is too large
	jobs   solve.Param
	window solve.Param
}

func (o fixOptimize) solve(ctx context.Context, run *solve.Run, whole *instance, s sequences, random *rand.Rand) error {
	size := run.Number(o.jobs)
	window := run.Share(time.Duration(run.Number(o.window)*float64(time.Second)), time.Hour)
	for round := int64(1); ctx.Err() == nil && !run.Proven() && (run.Iterations == 0 || round <= run.Iterations); round++ {
		part, known := whole.part(s, int(size), random)
		if why := o.size(part.arcCount(), len(part.jobs)); why != nil {
			if size *= 0.8; size < 1 {
				return why
			}
			continue
		}
		within, cancel := ctx, func() {}
		if window > 0 {
			within, cancel = context.WithTimeout(ctx, max(window, shortestWindow))
		}
		better, optimal, err := o.solver(within, run, part, known, true)
		if cancel(); err != nil || optimal && part.whole() {
			return err
		}
		for i, machine := range part.machines {
			s[machine] = nil
			for _, c := range part.choices(i, better[i]) {
				s[machine] = append(s[machine], c.Task+1)
			}
		}
		if size = max(size, float64(len(known[0])+1)); optimal {
			size = min(size*1.2, float64(len(whole.jobs)))
		} else {
			size *= 0.8
		}
	}
	return nil
}

func (in *instance) arcCount() (count int) {
	for i := range in.machines {
		jobs := 1
		for j := range in.realJobs {
			if in.can(i, j) {
				jobs++
			}
		}
		count += jobs * jobs
	}
	return count
}

// part frees about size jobs. On the last machine chosen, those that stay are tied into strings.
func (in *instance) part(s sequences, size int, random *rand.Rand) (*instance, sequences) {
	machines, free := in.choose(s, size, random)
	part := &instance{Floor: in.Floor, gauge: in.gauge, machines: machines, jobs: []job{nil}}
	known := make(sequences, len(machines))
	for i, machine := range machines {
		for at, j := range s[machine] {
			switch last := len(part.jobs) - 1; {
			case free[j]:
				part.jobs = append(part.jobs, part.freeJob(j-1))
			case at > 0 && !free[s[machine][at-1]]:
				part.jobs[last][i] = append(part.jobs[last][i], in.jobs[j][machine]...)
				continue
			default:
				part.jobs = append(part.jobs, make(job, len(machines)))
				part.jobs[last+1][i] = []work.Choice{in.jobs[j][machine][0]}
			}
			known[i] = append(known[i], len(part.jobs)-1)
		}
	}
	for machine := range s {
		if !slices.Contains(machines, machine) {
			part.fixed = append(part.fixed, in.choices(machine, s[machine])...)
		}
	}
	return part, known
}

// choose takes the longest machine, then others by roulette. The idler a machine, the likelier it is.
func (in *instance) choose(s sequences, size int, random *rand.Rand) (machines []int, free []bool) {
	loads := make([]shop.Time, len(s))
	for i := range s {
		loads[i] = in.load(i, s[i])
	}
	makespan := slices.Max(loads)
	longest := slices.Index(loads, makespan)
	// Sorting by an exponential draw over its weight is a roulette without replacement.
	draws := make([]float64, len(s))
	for i, load := range loads {
		draws[i] = random.ExpFloat64() / (float64(makespan-load)/float64(makespan+1) + 0.01)
	}
	draws[longest] = -1
	everything := size >= len(in.Tasks)
	size, free = max(size, len(s[longest])+1), make([]bool, len(in.jobs))
	for len(machines) < len(s) && (size > 0 || everything) {
		i := slices.Index(draws, slices.Min(draws))
		machines, draws[i] = append(machines, i), math.Inf(1)
		for _, at := range random.Perm(len(s[i]))[:min(size, len(s[i]))] {
			free[s[i][at]] = true
			size--
		}
	}
	return machines, free
}
