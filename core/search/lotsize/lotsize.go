package lotsize

import (
	"context"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/anneal"
	"prazo/internal/core/solve"
	"prazo/internal/core/work/periodic"
)

// Search offers the run a first plan at once, and better ones until the run is over.
func Search(ctx context.Context, run *solve.Run, p *periodic.Plant) {
	if len(p.Ops) == 0 {
		run.Offer(plan.Plan{})
		return
	}
	walkers := make([]*walker, run.Threads)
	for i := range walkers {
		walkers[i] = newWalker(p, run.Seed, i)
	}
	for _, count := range []int{1, 2, 4, 8, 16} {
		for _, thrift := range []float64{4, 1, 0} {
			if walkers[0].best.queues == nil || ctx.Err() == nil {
				walkers[0].offer(firstSolution(p, waves(p, count), thrift))
			}
		}
	}
	size := len(p.Ops)
	recipe := anneal.Recipe{Size: size, Speed: 5e6 / float64(size+5), Hottest: 0.6, Coldest: 0.02, Ample: 2000, Longest: 40_000}
	anneal.Run(ctx, run, recipe, walkers)
}
