package methods

import (
	"cmp"
	"context"
	"sync"
	"time"

	"prazo/internal/core/lotsize/campaign"
	"prazo/internal/core/lotsize/plant"
	"prazo/internal/core/lotsize/relax"
	"prazo/internal/core/solve"
)

// sizeLots searches on all threads, while HiGHS spends the first part of the run on the bound.
func sizeLots(ctx context.Context, run *solve.Run) {
	p := plant.New(run.Problem)
	run.Prove(relax.Quick(p))
	var beside sync.WaitGroup
	defer beside.Wait()
	searching, over := context.WithCancel(ctx)
	defer over()
	if run.Iterations == 0 {
		beside.Go(func() {
			defer run.Guard()
			noteUnaided(run, relax.Prove(searching, run, p, cmp.Or(run.Time/4, time.Minute)))
		})
	}
	campaign.Search(ctx, run, p)
}
