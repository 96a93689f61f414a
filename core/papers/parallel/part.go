package parallel

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

func (inst *instance) arcCount() (count int) {
	for i := range inst.machines {
		jobs := 1
		for j := range inst.realJobs {
			if inst.canRun(i, j) {
				jobs++
			}
		}
		count += jobs * jobs
	}
	return count
}

// extractSubproblem frees about size jobs, on machines that are not taken. On the last machine chosen, those that stay are tied into strings.
func (inst *instance) extractSubproblem(s sequences, taken []int, size int, random *rand.Rand) (*instance, sequences) {
	machines, free := inst.chooseMachinesAndJobs(s, taken, size, random)
	part := &instance{Instance: inst.Instance, gauge: inst.gauge, machines: machines, jobs: []job{nil}}
	known := make(sequences, len(machines))
	for i, machine := range machines {
		for at, j := range s[machine] {
			switch last := len(part.jobs) - 1; {
			case free[j]:
				part.jobs = append(part.jobs, part.freeJob(j-1))
			case at > 0 && !free[s[machine][at-1]]:
				part.jobs[last][i] = append(part.jobs[last][i], inst.jobs[j][machine]...)
				continue
			default:
				part.jobs = append(part.jobs, make(job, len(machines)))
				part.jobs[last+1][i] = []work.Assignment{inst.jobs[j][machine][0]}
			}
			known[i] = append(known[i], len(part.jobs)-1)
		}
	}
	return part, known
}

// chooseMachinesAndJobs takes the longest machine, then others by roulette. The idler a machine, the likelier it is.
func (inst *instance) chooseMachinesAndJobs(s sequences, taken []int, size int, random *rand.Rand) (machines []int, free []bool) {
	loads := make([]shop.Time, len(s))
	for i := range s {
		loads[i] = inst.load(i, s[i])
	}
	for _, i := range taken {
		loads[i] = -1
	}
	makespan := slices.Max(loads)
	longest := slices.Index(loads, makespan)
	// Sorting by an exponential draw over its weight is a roulette without replacement.
	draws := make([]float64, len(s))
	for i, load := range loads {
		draws[i] = random.ExpFloat64() / (float64(makespan-load)/float64(makespan+1) + 0.01)
	}
	for _, i := range taken {
		draws[i] = math.Inf(1)
	}
	draws[longest] = -1
	everything := size >= len(inst.Operations)
	size, free = max(size, len(s[longest])+1), make([]bool, len(inst.jobs))
	for len(taken)+len(machines) < len(s) && (size > 0 || everything) {
		i := slices.Index(draws, slices.Min(draws))
		machines, draws[i] = append(machines, i), math.Inf(1)
		for _, at := range random.Perm(len(s[i]))[:min(size, len(s[i]))] {
			free[s[i][at]] = true
			size--
		}
	}
	return machines, free
}

// mergeSubproblem writes a part's sequences into the whole shop's.
func (s sequences) mergeSubproblem(sub *instance, better sequences) {
	for i, machine := range sub.machines {
		s[machine] = nil
		for _, assignment := range sub.assignments(i, better[i]) {
			s[machine] = append(s[machine], assignment.Operation+1)
		}
	}
}
