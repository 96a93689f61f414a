package remedy

import (
	"cmp"
	"context"
	"runtime"
	"sync"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// An experiment compares replans that have a remedy with control runs that have none. All have the same start and the same
// number of moves. Several run at a time, each on one thread.
type experiment struct {
	present         Outcome // the plan that was asked about
	start           Outcome // the plan from which every replan begins: the present one, as improved by the warm-up
	countsShortfall bool    // as in Advice
	seed            uint64  // each replan adds its attempt's seed to this
	threads         int
	moves           int64 // for each replan
	candidates      []Remedy
	onProgress      func(Advice) // may be nil

	mu            sync.Mutex             // guards the fields below while replans run
	control       Outcome                // the best plan with no remedy
	controlValues []shop.Cost            // the values of the control runs that have finished
	trials        []Trial                // by candidate; Problem is nil until a replan has finished
	retimed       map[int]retimedControl // a cache by candidate, cleared when the control changes
}

// newExperiment makes the present plan both the start and the control. If the options give no number of threads, it uses
// every core. If they give no number of moves, warmUp must choose one.
func newExperiment(p *shop.Problem, pl plan.Plan, options solve.Options, onProgress func(Advice)) *experiment {
	present := Outcome{Problem: p, Plan: pl, Measures: plan.Measure(p, pl)}
	return &experiment{
		present:         present,
		start:           present,
		control:         present,
		countsShortfall: present.Measures.Short > 0,
		seed:            options.Seed,
		threads:         cmp.Or(options.Threads, runtime.GOMAXPROCS(0)),
		moves:           options.Iterations,
		onProgress:      onProgress,
	}
}

// value is Advice.ValueOf, for use before there is an Advice.
func (e *experiment) value(outcome Outcome) shop.Cost {
	return Advice{CountsShortfall: e.countsShortfall}.ValueOf(outcome)
}

// runRound runs the replans of a round, and reports the progress after each one that has a remedy.
func (e *experiment) runRound(ctx context.Context, round []attempt) error {
	return runJobs(ctx, e.threads, len(round), func(job int) error {
		if round[job].remedy == noRemedy {
			return e.runControl(ctx, round[job].seed)
		}
		err := e.runTrial(ctx, round[job])
		if err == nil && e.onProgress != nil {
			e.mu.Lock()
			defer e.mu.Unlock()
			e.onProgress(e.advice())
		}
		return err
	})
}
