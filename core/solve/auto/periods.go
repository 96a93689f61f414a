package auto

import (
	"cmp"
	"context"
	"time"

	"prazo/internal/core/bound/periods"
	"prazo/internal/core/search/lotsize"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work/periodic"
)

// supportedWithPeriods refuses the features that only the search without periods honours.
func supportedWithPeriods(p *shop.Problem) error {
	if !p.SizesLots() {
		return nil
	}
	return p.Features().Unsupported(periodic.Supported)
}

// sizeLots plans a problem with periods. It searches on all threads, while HiGHS works on the bound for up to a quarter of the
// time. Without a time limit HiGHS gets a minute. With a move count it does not run, since its proof would end the search at no
// repeatable moment.
func sizeLots(ctx context.Context, run *solve.Run) {
	inst := periodic.New(run.Problem)
	run.RaiseBound(periods.Quick(inst))
	proof := run.NewGroup()
	defer proof.Wait()
	whileSearching, endProof := context.WithCancel(ctx)
	defer endProof()
	if run.Iterations == 0 {
		proof.Go(func() {
			noteSolverFailure(run, periods.Prove(whileSearching, run, inst, cmp.Or(run.Time/4, time.Minute)))
		})
	}
	lotsize.Search(ctx, run, inst)
}
