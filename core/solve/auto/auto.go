// Package auto is the automatic method: it picks a search for the shop, and works on the bound beside it.
package auto

import (
	"cmp"
	"context"
	"time"

	"prazo/internal/core/bound"
	"prazo/internal/core/bound/milp"
	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/search/general"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
	"prazo/internal/core/work/periodic"
)

// Name is the method's, for --method.
const Name = "auto"

// Method is the automatic method. It plans every valid workbook.
func Method() solve.Method {
	return solve.Method{
		Name:    Name,
		Title:   i18n.Say("Automatic"),
		Summary: i18n.Say("Makes a good plan at once, then improves it for as long as you allow."),
		Scope:   solve.Scope{Features: work.Supported | periodic.Supported, Condition: supportedWithPeriods},
		Solve: func(ctx context.Context, run *solve.Run) error {
			if run.Problem.SizesLots() {
				sizeLots(ctx, run)
			} else {
				scheduleOrders(ctx, run)
			}
			return nil
		},
	}
}

// scheduleOrders plans a problem without periods: a first plan at once, then better dispatching rules, and then a local search
// with the bounds worked on beside it.
func scheduleOrders(ctx context.Context, run *solve.Run) {
	inst := work.New(run.Problem)
	best, rules := firstPlan(run, inst)
	// If the time is up already, the first plan is the result.
	if ctx.Err() == nil {
		run.RaiseBound(bound.Of(inst))
		if rules != nil { // nil in a replan that must stay close to the earlier plan
			dispatched := tuneRules(ctx, run, rules)
			if inst.HasFixedStarts || run.Earlier != nil { // the first plan may then be an earlier one, which the rules need not beat
				best = better(best, dispatched)
			} else {
				best = dispatched
			}
		}
		stopBound := startLagrangianBound(ctx, run, inst)
		defer stopBound()
		best = searchAndProve(ctx, run, best)
	}
	if !run.Best().HasPlan() {
		noteConflicts(run, best)
	}
}

// noteConflicts explains why no plan was found, by the first few conflicts of the best schedule.
func noteConflicts(run *solve.Run, s *work.Schedule) {
	const maxNotes = 3
	for _, conflict := range s.Conflicts[:min(maxNotes, len(s.Conflicts))] {
		if conflict.Unschedulable {
			run.Note(i18n.Say("No plan was found: {1}.", conflict.Say(s.Instance)))
		} else {
			run.Note(i18n.Say("No plan was found that keeps all the pins: {1}.", conflict.Say(s.Instance)))
		}
	}
}

// headStart is the longest that the search works alone before HiGHS starts, and it has a twentieth of the run at most.
// The better its plan, the less HiGHS has to prove. Both figures are rules of thumb.
const headStart = 200 * time.Millisecond

// searchAndProve improves a schedule, and has HiGHS work on the bound beside the search where the model is small enough to pay.
// A run.Time of zero is no limit, and the shares of it then fall back to fixed lengths.
func searchAndProve(ctx context.Context, run *solve.Run, start *work.Schedule) *work.Schedule {
	prover, threads := milp.NewProver(start.Instance), run.Threads
	// With a move count the result must be repeatable, and a proof comes at no repeatable moment. HiGHS knows no change penalty.
	if !prover.Helps() || run.Iterations > 0 || run.PenalisesChanges() || run.Proven() {
		return improve(ctx, run, start, threads)
	}
	// HiGHS loads in the background while the search has its head start, which is at most a twentieth of the run.
	mip.Prepare()
	alone, cancel := context.WithTimeout(ctx, min(headStart, cmp.Or(run.Time/20, headStart)))
	defer cancel()
	start = general.Improve(alone, run, start, threads)

	if threads == 1 { // the proof has up to half the time, and the search has the rest
		half, cancel := context.WithTimeout(ctx, cmp.Or(run.Time/2, untimedRun))
		defer cancel()
		noteSolverFailure(run, prover.Prove(half, run))
		return improve(ctx, run, start, threads)
	}
	proof := run.NewGroup()
	defer proof.Wait()
	whileSearching, endProof := context.WithCancel(ctx)
	defer endProof()
	proof.Go(func() { noteSolverFailure(run, prover.Prove(whileSearching, run)) })
	if prover.SolvesWholeProblem() { // a model of the whole problem keeps a core busy to the end
		threads--
	}
	return improve(ctx, run, start, threads)
}

// noteSolverFailure tells the planner if HiGHS has failed. That costs only the proof, so the run goes on.
func noteSolverFailure(run *solve.Run, err error) {
	if err != nil {
		run.Note(i18n.Say("The search planned alone, so the bound may be loose: {1}.", i18n.Name(err.Error())))
	}
}
