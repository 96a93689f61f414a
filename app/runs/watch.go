package runs

import (
	"context"
	"sync/atomic"
	"time"

	"prazo/internal/app/compare"
	"prazo/internal/app/report"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/guard"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// progressInterval is the time between a run's updates, however fast the run improves. It is a rule of thumb: a shorter interval
// looks livelier, but takes more time from the search to build charts.
const progressInterval = 200 * time.Millisecond

// A runUpdate is the state of a run, as it is sent to the host.
type runUpdate struct {
	compare.Trial
	board   *report.Board // nil unless the plan or the bound has changed since the last update
	isFinal bool
}

// solveAndReport runs a method, and calls send at every progressInterval and at the end. The first call comes after a quarter of
// that interval, so that a first plan is shown at once. Only the latest result of each interval is built into a board. A panic
// in the method ends the run with an error and no plan.
func solveAndReport(ctx context.Context, request runRequest, send func(runUpdate)) {
	m, p := request.method, request.problem
	var latest atomic.Pointer[compare.Trial]
	startedAt := time.Now()
	ended := make(chan compare.Trial, 1)
	guard.Go(func() {
		ended <- compare.RunTrial(ctx, m, request.problemToSolve(), request.options, func(t compare.Trial) { latest.Store(&t) })
	}, func(err error) {
		ended <- compare.Trial{Result: solve.Result{Method: m.Name, Status: solve.None}, Err: err}
	})
	update := runUpdate{Trial: compare.Trial{Result: solve.Result{Method: m.Name}}}
	var hasSentPlan, hasDueDateValue bool
	var dueDateValue shop.Cost // the value of planning by earliest due date; zero until it is worked out
	for wait := progressInterval / 4; !update.isFinal; wait = progressInterval {
		needsBoard := true // the result differs from the last one that was sent
		select {
		case update.Trial = <-ended:
			update.isFinal = true
		case <-time.After(wait):
			t := latest.Swap(nil) // nil if the method has reported nothing since the last update
			needsBoard = t != nil
			if needsBoard {
				update.Trial = *t
			}
			update.Elapsed = time.Since(startedAt)
		}
		// The value of planning by due date is the reference for the plan's gain. Working it out must not delay the first plan.
		if !hasDueDateValue && (hasSentPlan || update.isFinal) && duedaterule.ShouldCompare(p, update.Result) {
			dueDateValue = duedaterule.RuleValue(p)
			hasDueDateValue = true
			needsBoard = true
		}
		update.board = nil
		if needsBoard && update.HasPlan() {
			update.ByDueDate = dueDateValue
			hasSentPlan = true
			update.board = request.buildBoard(update.Result)
			update.board.Trace = update.Trace
		}
		send(update)
	}
}
