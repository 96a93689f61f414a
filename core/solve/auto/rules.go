package auto

import (
	"context"
	"time"

	"prazo/internal/core/search/dispatcher"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// firstPlan offers the earlier plan brought up to date, or else a rule's. Only then is there a search for rules to go on with.
func firstPlan(run *solve.Run, f *work.Floor) (*work.Schedule, *dispatcher.Search) {
	if run.Earlier != nil {
		if kept := f.Keeping(*run.Earlier); kept.Missed == nil {
			run.Offer(kept.Plan())
			return kept, nil
		}
	}
	rules := dispatcher.New(run, f)
	return rules.Best(), rules
}

// The dispatcher's shares of the time, or of the moves. Before a tuned search it only has to find a start.
const evolveShare, rollShare, startShare = 0.12, 0.45, 0.03

// tuneRules gives the dispatcher its shares. A small shop needs far less: moving its lots soon does better.
func tuneRules(ctx context.Context, run *solve.Run, rules *dispatcher.Search) *work.Schedule {
	tasks, left := float64(len(rules.Tasks)), untimedRun
	if deadline, limited := ctx.Deadline(); limited {
		left = time.Until(deadline)
	}
	effort := func(share float64) dispatcher.Effort {
		passes := share * max(2*tasks, tasks*tasks/250)
		if run.Iterations > 0 { // a move takes about as long as placing a task
			return dispatcher.Effort{Passes: int(min(passes, share*float64(run.Iterations)*float64(run.Threads)/max(1, tasks)))}
		}
		return dispatcher.Effort{Passes: int(passes), Time: max(1, time.Duration(share*float64(left)))}
	}
	if tunedFor(rules.Floor) != nil {
		rules.Evolve(ctx, effort(startShare))
	} else {
		rules.Evolve(ctx, effort(evolveShare))
		rules.Roll(ctx, effort(rollShare))
	}
	return rules.Best()
}

// untimedRun stands in for the limit of a run that has none.
const untimedRun = time.Minute
