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

// progressEvery is how often a run is heard from, however fast it improves.
const progressEvery = 200 * time.Millisecond

// An update is news of a run.
type update struct {
	compare.Trial
	board *report.Board // nil when there is no new plan or bound
	last  bool
}

// watch runs a method, and turns only its latest result into a Board each time.
func watch(ctx context.Context, j job, tell func(update)) {
	m, p := j.method, j.problem
	var latest atomic.Pointer[compare.Trial]
	began, ended := time.Now(), make(chan compare.Trial, 1)
	guard.Go(func() {
		ended <- compare.Try(ctx, m, j.toSolve(), j.options, func(t compare.Trial) { latest.Store(&t) })
	}, func(err error) {
		ended <- compare.Trial{Result: solve.Result{Method: m.Name, Status: solve.None}, Err: err}
	})
	u := update{Trial: compare.Trial{Result: solve.Result{Method: m.Name}}}
	var shown, measured bool
	var byDueDate shop.Cost
	for wait := progressEvery / 4; !u.last; wait = progressEvery {
		fresh := true
		select {
		case u.Trial = <-ended:
			u.last = true
		case <-time.After(wait):
			t := latest.Swap(nil)
			fresh = t != nil
			if fresh {
				u.Trial = *t
			}
			u.Elapsed = time.Since(began)
		}
		// The first plan does not wait for its yardstick, unless it is also the last.
		if !measured && (shown || u.last) && yardstick.Wanted(p, u.Result) {
			byDueDate = yardstick.Of(p)
			measured = true
			fresh = true
		}
		u.board = nil
		if fresh && u.HasPlan() {
			u.ByDueDate, shown = byDueDate, true
			u.board = j.board(u.Result)
			u.board.Trace = u.Trace
		}
		tell(u)
	}
}
