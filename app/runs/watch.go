package runs

import (
	"context"
	"sync/atomic"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/report"
	"prazo/internal/app/report/yardstick"
	"prazo/internal/core/guard"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// progressInterval is how often a run is heard from, however fast it improves.
const progressInterval = 200 * time.Millisecond

// An runUpdate is news of a run.
type runUpdate struct {
	compare.Trial
	board   *report.Board // nil when there is no new plan or bound
	isFinal bool
}

// solveAndReport runs a method, and turns only its latest result into a Board each time.
func solveAndReport(ctx context.Context, request runRequest, send func(runUpdate)) {
	m, p := request.method, request.problem
	var latest atomic.Pointer[compare.Trial]
	startedAt := time.Now()
	ended := make(chan compare.Trial, 1)
	guard.Go(func() {
		ended <- compare.Try(ctx, m, request.problemToSolve(), request.options, func(t compare.Trial) { latest.Store(&t) })
	}, func(err error) {
		ended <- compare.Trial{Result: solve.Result{Method: m.Name, Status: solve.None}, Err: err}
	})
	update := runUpdate{Trial: compare.Trial{Result: solve.Result{Method: m.Name}}}
	var hasSentPlan, hasReference bool
	var dueDateValue shop.Cost
	for wait := progressInterval / 4; !update.isFinal; wait = progressInterval {
		isNew := true
		select {
		case update.Trial = <-ended:
			update.isFinal = true
		case <-time.After(wait):
			t := latest.Swap(nil)
			isNew = t != nil
			if isNew {
				update.Trial = *t
			}
			update.Elapsed = time.Since(startedAt)
		}
		// The first plan does not wait for its yardstick, unless it is also the last.
		if !hasReference && (hasSentPlan || update.isFinal) && yardstick.Wanted(p, update.Result) {
			dueDateValue = yardstick.Of(p)
			hasReference = true
			isNew = true
		}
		update.board = nil
		if isNew && update.HasPlan() {
			update.ByDueDate = dueDateValue
			hasSentPlan = true
			update.board = request.buildBoard(update.Result)
			update.board.Trace = update.Trace
		}
		send(update)
	}
}
