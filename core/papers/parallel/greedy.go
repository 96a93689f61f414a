package parallel

import (
	"context"
	"math/rand/v2"

	"prazo/internal/core/shop"
)

// greedy is algorithm 2: in random order, each job goes to the machine with the least load,
// where it adds least setup. It returns nil if the context ends first.
func (inst *instance) greedy(ctx context.Context, random *rand.Rand) sequences {
	s := make(sequences, len(inst.machines))
	loads := make([]shop.Time, len(inst.machines))
	for _, j := range random.Perm(len(inst.jobs)) {
		if ctx.Err() != nil {
			return nil
		}
		if j == dummy {
			continue
		}
		m := -1
		for i := range inst.machines {
			if inst.canRun(i, j) && (m < 0 || loads[i] < loads[m] || loads[i] == loads[m] && inst.runTime(i, j) < inst.runTime(m, j)) {
				m = i
			}
		}
		loads[m] += inst.insert(s, m, j)
	}
	return s
}

// bestOfInsertions gives the complete models a far better start, and so a smaller U, than greedy does.
// It is the best of several tries at giving each job the machine on which it adds least, idle ones preferred.
func (inst *instance) bestOfInsertions(ctx context.Context, random *rand.Rand) (best sequences) {
	const tries, thrift = 50, 3
	for try := 0; try < tries && ctx.Err() == nil; try++ {
		s := make(sequences, len(inst.machines))
		loads := make([]shop.Time, len(inst.machines))
		for _, k := range random.Perm(len(inst.Operations)) {
			m, least := 0, shop.Never
			for i := range inst.machines {
				if inst.canRun(i, k+1) {
					if _, added := inst.cheapestInsertion(s, i, k+1); loads[i]+thrift*added < least {
						m, least = i, loads[i]+thrift*added
					}
				}
			}
			loads[m] += inst.insert(s, m, k+1)
		}
		if best == nil || inst.makespan(s) < inst.makespan(best) {
			best = s
		}
	}
	return best
}
