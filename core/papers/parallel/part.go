package parallel

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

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

// part frees about size jobs, on machines that are not taken. On the last machine chosen, those that stay are tied into strings.
func (in *instance) part(s sequences, taken []int, size int, random *rand.Rand) (*instance, sequences) {
	machines, free := in.choose(s, taken, size, random)
	part := &instance{Instance: in.Instance, gauge: in.gauge, machines: machines, jobs: []job{nil}}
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
				part.jobs[last+1][i] = []work.Assignment{in.jobs[j][machine][0]}
			}
			known[i] = append(known[i], len(part.jobs)-1)
		}
	}
	return part, known
}

// choose takes the longest machine, then others by roulette. The idler a machine, the likelier it is.
func (in *instance) choose(s sequences, taken []int, size int, random *rand.Rand) (machines []int, free []bool) {
	loads := make([]shop.Time, len(s))
	for i := range s {
		loads[i] = in.load(i, s[i])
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
	everything := size >= len(in.Operations)
	size, free = max(size, len(s[longest])+1), make([]bool, len(in.jobs))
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

// adopt writes a part's sequences into the whole shop's.
func (s sequences) adopt(part *instance, better sequences) {
	for i, machine := range part.machines {
		s[machine] = nil
		for _, c := range part.choices(i, better[i]) {
			s[machine] = append(s[machine], c.Operation+1)
		}
	}
}
