package parallel

import (
	"context"
	"math/rand/v2"

	"prazo/internal/core/shop"
)

// greedy is algorithm 2 of Figueiroa (2021). It takes the jobs in random order, and inserts each on the machine with the least
// load, at the position where it adds the least setup. It returns nil if the context ends first.
func (inst *instance) greedy(ctx context.Context, random *rand.Rand) sequences {
	s := make(sequences, len(inst.machines))
	loads := make([]shop.Time, len(inst.machines))
	for _, j := range random.Perm(len(inst.jobs)) {
		if ctx.Err() != nil {
			return nil
		}
		if j != dummy {
			i := inst.leastLoadedMachine(loads, j)
			loads[i] += inst.insert(s, i, j)
		}
	}
	return s
}

// leastLoadedMachine returns the machine with the least load among those that can do job j. Ties go to the shortest run.
// Every job has at least one such machine.
func (inst *instance) leastLoadedMachine(loads []shop.Time, j int) int {
	best := -1
	for i := range inst.machines {
		if !inst.canRun(i, j) {
			continue
		}
		if best < 0 || loads[i] < loads[best] || loads[i] == loads[best] && inst.runTime(i, j) < inst.runTime(best, j) {
			best = i
		}
	}
	return best
}

// bestOfInsertions is our own construction, which gives the exact models a far better start than greedy, and so a smaller U. It
// inserts the jobs in several random orders, and returns the sequences with the least makespan. It returns nil if the context has
// already ended.
func (inst *instance) bestOfInsertions(ctx context.Context, random *rand.Rand) (best sequences) {
	const attempts = 50 // a rule of thumb
	for attempt := 0; attempt < attempts && ctx.Err() == nil; attempt++ {
		s := make(sequences, len(inst.machines))
		loads := make([]shop.Time, len(inst.machines))
		for _, op := range random.Perm(len(inst.Operations)) {
			j := op + 1 // job 0 is the dummy
			i := inst.cheapestMachine(s, loads, j)
			loads[i] += inst.insert(s, i, j)
		}
		if best == nil || inst.makespan(s) < inst.makespan(best) {
			best = s
		}
	}
	return best
}

// cheapestMachine returns the machine for job j with the least weighted sum of its load and the time that the job would add.
func (inst *instance) cheapestMachine(s sequences, loads []shop.Time, j int) (best int) {
	const addedWeight = 3 // a rule of thumb; a higher value prefers quick machines, and a lower one idle machines
	bestScore := shop.Never
	for i := range inst.machines {
		if !inst.canRun(i, j) {
			continue
		}
		_, added := inst.cheapestInsertion(s, i, j)
		if score := loads[i] + addedWeight*added; score < bestScore {
			best, bestScore = i, score
		}
	}
	return best
}
