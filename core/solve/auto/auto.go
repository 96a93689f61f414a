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

// Method plans every problem.
func Method() solve.Method {
	return solve.Method{
		Name:    Name,
		Title:   i18n.Say("Automatic"),
		Summary: i18n.Say("Makes a good plan at once, then improves it for as long as you allow."),
		Scope:   solve.Scope{Features: work.Supported | periodic.Supported, Condition: supportedWithPeriods},
		Solve: func(ctx context.Context, run *solve.Run) error {
			if run.Problem.SizesLots() {
				sizeLots(ctx, run)
				return nil
			}
			inst := work.New(run.Problem)
			start, rules := firstPlan(run, inst)
			if ctx.Err() == nil {
				run.RaiseBound(bound.Of(inst))
				if rules != nil {
					if tuned := tuneRules(ctx, run, rules); inst.HasFixedStarts || run.Earlier != nil {
						start = better(start, tuned)
					} else {
						start = tuned
					}
				}
				defer startLagrangianBound(ctx, run, inst)()
				start = searchAndProve(ctx, run, start)
			}
			for _, miss := range start.Conflicts[:min(3, len(start.Conflicts))] {
				switch {
				case run.Best().HasPlan():
				case miss.Unschedulable:
					run.Note(i18n.Say("No plan was found: {1}.", miss.Say(inst)))
				default:
					run.Note(i18n.Say("No plan was found that keeps all the pins: {1}.", miss.Say(inst)))
				}
			}
			return nil
		},
	}
}

// headStart is how long the search works alone. The better its plan, the less there is to prove.
const headStart = 200 * time.Millisecond

// searchAndProve has HiGHS work on the bound beside the search, where that may pay.
func searchAndProve(ctx context.Context, run *solve.Run, start *work.Schedule) *work.Schedule {
	prover, threads := milp.For(start.Instance), run.Threads
	if !prover.Helps() || run.Iterations > 0 || run.PenalisesChanges() || run.Proven() { // a proof comes at no repeatable moment, and HiGHS heeds no earlier plan
		return improve(ctx, run, start, threads)
	}
	proof := func(ctx context.Context) {
		noteSolverFailure(run, prover.Prove(ctx, run))
	}
	mip.Prepare()
	brief, cancel := context.WithTimeout(ctx, min(headStart, cmp.Or(run.Time/20, headStart)))
	defer cancel()
	start = general.Improve(brief, run, start, threads)

	beside := run.NewGroup()
	defer beside.Wait()
	if threads == 1 {
		half, cancel := context.WithTimeout(ctx, cmp.Or(run.Time/2, time.Minute))
		defer cancel()
		proof(half)
	} else {
		searching, over := context.WithCancel(ctx)
		defer over()
		beside.Go(func() { proof(searching) })
		if prover.Complete() {
			threads--
		}
	}
	return improve(ctx, run, start, threads)
}

// noteSolverFailure tells of a failure of HiGHS, which costs the search nothing but its proof.
func noteSolverFailure(run *solve.Run, err error) {
	if err != nil {
		run.Note(i18n.Say("The search planned alone, so the bound may be loose: {1}.", i18n.Name(err.Error())))
	}
}
