package auto

import (
	"context"
	"slices"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/search/dispatcher"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

// firstPlan offers the earlier plan brought up to date, and a rule's unless it is to stay close to that.
// Only with a rule's is there a search for rules to go on with.
func firstPlan(run *solve.Run, inst *work.Instance) (*work.Schedule, *dispatcher.Search) {
	from := run.Earlier
	if from == nil && inst.HasFactoryRules && inst.HasFixedStarts && run.Known != nil && lotsAreKnown(inst, *run.Known) {
		from = run.Known
	}
	var kept *work.Schedule
	if from != nil {
		if s := inst.Repaired(*from); s.Conflicts == nil {
			kept = s
			run.Offer(kept.Plan())
		}
	}
	if kept != nil && run.PenalisesChanges() {
		return kept, nil
	}
	rules := dispatcher.New(run, inst, kept)
	return better(kept, rules.Best()), rules
}

// better is the first of two schedules, unless it is nil or the other beats it.
func better(s, other *work.Schedule) *work.Schedule {
	if p := other.Problem; s == nil || s.Conflicts != nil || other.Conflicts == nil && plan.Measure(p, other.Plan()).Value.Below(plan.Measure(p, s.Plan()).Value) {
		return other
	}
	return s
}

// lotsAreKnown reports whether a plan names only lots, machines and places that the floor has.
func lotsAreKnown(inst *work.Instance, pl plan.Plan) bool {
	return !slices.ContainsFunc(plan.Check(inst.Problem, pl), func(v plan.Violation) bool { return v.Rule == plan.KnownLot })
}

// The dispatcher's shares of the time, or of the moves. Before a tuned search it only has to find a start.
const evolveShare, rollShare, startShare = 0.12, 0.45, 0.03

// tuneRules gives the dispatcher its shares. A small shop needs far less: moving its lots soon does better.
func tuneRules(ctx context.Context, run *solve.Run, rules *dispatcher.Search) *work.Schedule {
	ops, left := float64(len(rules.Operations)), untimedRun
	if deadline, limited := ctx.Deadline(); limited {
		left = time.Until(deadline)
	}
	effort := func(share float64) dispatcher.Effort {
		passes := share * max(2*ops, ops*ops/250)
		if run.Iterations > 0 { // a move takes about as long as placing a task
			return dispatcher.Effort{Passes: int(min(passes, share*float64(run.Iterations)*float64(run.Threads)/max(1, ops)))}
		}
		return dispatcher.Effort{Passes: int(passes), Time: max(1, time.Duration(share*float64(left)))}
	}
	if tunedFor(rules.Instance) != nil {
		rules.Evolve(ctx, effort(startShare))
	} else {
		rules.Evolve(ctx, effort(evolveShare))
		rules.Roll(ctx, effort(rollShare))
	}
	return rules.Best()
}

// untimedRun stands in for the limit of a run that has none.
const untimedRun = time.Minute
