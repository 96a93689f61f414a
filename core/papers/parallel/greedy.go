package parallel

import (
	"context"
	"math/rand/v2"

	"prazo/internal/core/shop"
)

// greedy is algorithm 2: in random order, each job goes to the machine with the least load,
// where it adds least setup. It returns nil if the context ends first.
func (in *instance) greedy(ctx context.Context, random *rand.Rand) sequences {
	s := make(sequences, len(in.machines))
	loads := make([]shop.Time, len(in.machines))
	for _, j := range random.Perm(len(in.jobs)) {
		if ctx.Err() != nil {
			return nil
		}
		if j == dummy {
			continue
		}
		m := -1
		for i := range in.machines {
			if in.can(i, j) && (m < 0 || loads[i] < loads[m] || loads[i] == loads[m] && in.run(i, j) < in.run(m, j)) {
				m = i
			}
		}
		loads[m] += in.insert(s, m, j)
	}
	return s
}

// thrifty gives the complete models a far better start, and so a smaller U, than greedy does.
// It is the best of several tries at giving each job the machine on which it adds least, idle ones preferred.
func (in *instance) thrifty(ctx context.Context, random *rand.Rand) (best sequences) {
	const tries, thrift = 50, 3
	for try := 0; try < tries && ctx.Err() == nil; try++ {
		s := make(sequences, len(in.machines))
		loads := make([]shop.Time, len(in.machines))
		for _, k := range random.Perm(len(in.Operations)) {
			m, least := 0, shop.Never
			for i := range in.machines {
				if in.can(i, k+1) {
					if _, added := in.cheapest(s, i, k+1); loads[i]+thrift*added < least {
						m, least = i, loads[i]+thrift*added
					}
				}
			}
			loads[m] += in.insert(s, m, k+1)
		}
		if best == nil || in.makespan(s) < in.makespan(best) {
			best = s
		}
	}
	return best
}
