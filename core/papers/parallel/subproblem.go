package parallel

import (
	"math"
	"math/rand/v2"
	"slices"

	"prazo/internal/core/shop"
)

// arcCount returns an upper bound on the instance's number of arcs.
func (inst *instance) arcCount() (count int) {
	for i := range inst.machines {
		jobs := 1 // the dummy
		for j := range inst.realJobs {
			if inst.canRun(i, j) {
				jobs++
			}
		}
		count += jobs * jobs
	}
	return count
}

// extractSubproblem frees about freeJobs jobs of the whole shop's sequences, on machines that are not taken. It returns the
// subproblem, and the current sequences in the subproblem's own indexes. The last machine chosen may have jobs that are not
// freed. Each stretch of such jobs becomes one job, which stays on that machine.
func (inst *instance) extractSubproblem(s sequences, takenMachines []int, freeJobs int, random *rand.Rand) (*instance, sequences) {
	machines, isFree := inst.chooseMachinesAndJobs(s, takenMachines, freeJobs, random)
	sub := &instance{Instance: inst.Instance, scale: inst.scale, machines: machines, jobs: []job{nil}}
	known := make(sequences, len(machines))
	for i, machine := range machines {
		for position, j := range s[machine] {
			if isFree[j] {
				sub.jobs = append(sub.jobs, sub.freeJob(j-1)) // job j of the whole shop is operation j − 1
				known[i] = append(known[i], len(sub.jobs)-1)
				continue
			}
			startsFixedRun := position == 0 || isFree[s[machine][position-1]]
			if startsFixedRun {
				sub.jobs = append(sub.jobs, make(job, len(machines)))
				known[i] = append(known[i], len(sub.jobs)-1)
			}
			fixed := sub.jobs[len(sub.jobs)-1]
			fixed[i] = append(fixed[i], inst.jobs[j][machine]...)
		}
	}
	return sub, known
}

// chooseMachinesAndJobs takes machines in the order of drawMachineKeys, and frees their jobs until about freeJobs are free. It always
// frees all jobs of the first machine and at least one more. On the last machine, it frees a random choice of the jobs.
//
// The instance must be the whole shop, and isFree is by its jobs. Machines in takenMachines belong to another subproblem, and are
// never chosen.
func (inst *instance) chooseMachinesAndJobs(s sequences, takenMachines []int, freeJobs int, random *rand.Rand) (machines []int, isFree []bool) {
	keys, longest := inst.drawMachineKeys(s, takenMachines, random)
	takesAllMachines := freeJobs >= len(inst.Operations) // even the empty ones
	toFree := max(freeJobs, len(s[longest])+1)
	isFree = make([]bool, len(inst.jobs))
	for len(takenMachines)+len(machines) < len(s) && (toFree > 0 || takesAllMachines) {
		// Take the machine with the least key, and make that key infinite so that it is not taken again.
		i := slices.Index(keys, slices.Min(keys))
		keys[i] = math.Inf(1)
		machines = append(machines, i)
		for _, position := range random.Perm(len(s[i]))[:min(toFree, len(s[i]))] {
			isFree[s[i][position]] = true
			toFree--
		}
	}
	return machines, isFree
}

// drawMachineKeys gives each machine a key, by which a subproblem takes them in rising order. The longest machine that is not taken
// comes first. The others follow by roulette, with the weight (Cmax − load) / Cmax + minWeight. The printed weight (4.1) favours busy
// machines, but the paper's prose asks for idle ones, and we follow the prose.
//
// Cmax is the load of the longest machine that is not taken, and longest is that machine. A taken machine's key is infinite.
func (inst *instance) drawMachineKeys(s sequences, takenMachines []int, random *rand.Rand) (keys []float64, longest int) {
	const minWeight = 0.01 // gives every machine a chance
	loads := make([]shop.Time, len(s))
	for i := range s {
		loads[i] = inst.load(i, s[i])
	}
	for _, i := range takenMachines {
		loads[i] = -1 // below any real load, so that it is never the longest
	}
	makespan := slices.Max(loads)
	longest = slices.Index(loads, makespan)

	// Sorting by an exponential draw divided by the weight is the same as a roulette without replacement.
	keys = make([]float64, len(s))
	for i, load := range loads {
		weight := float64(makespan-load)/float64(makespan+1) + minWeight // the 1 avoids a division by zero
		keys[i] = random.ExpFloat64() / weight
	}
	for _, i := range takenMachines {
		keys[i] = math.Inf(1)
	}
	keys[longest] = -1 // below every draw
	return keys, longest
}

// mergeSubproblem replaces the whole shop's sequences on a subproblem's machines by the subproblem's own.
func (s sequences) mergeSubproblem(sub *instance, better sequences) {
	for i, machine := range sub.machines {
		s[machine] = nil
		for _, assignment := range sub.assignments(i, better[i]) {
			s[machine] = append(s[machine], assignment.Operation+1) // job 0 is the dummy
		}
	}
}
