package parallel

import (
	"context"
	"math/rand/v2"

	"prazo/internal/core/shop"
)

// greedy is algorithm 2: in random order, each job goes to the machine with the least load,
// where it adds least setup. It returns nil if the context ends first.
func (in *instance) greedy(ctx context.Context, random *rand.Rand) sequences {
	s, loads := make(sequences, len(in.machines)), make([]shop.Time, len(in.machines))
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
