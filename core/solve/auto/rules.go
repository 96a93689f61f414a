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

// firstPlan offers the first plans: the repair of the earlier plan if there is one, and a dispatching rule's plan unless the run
// must stay close to the earlier. It returns the better schedule, and the search over rules if it has started one.
func firstPlan(run *solve.Run, inst *work.Instance) (*work.Schedule, *dispatcher.Search) {
	from := run.Earlier
	// Without an earlier plan, a known one shows which people and tools let the pinned lots keep their starts.
	if from == nil && inst.HasFactoryRules && inst.HasFixedStarts && run.Known != nil && lotsAreKnown(inst, *run.Known) {
		from = run.Known
	}
	var repaired *work.Schedule
	if from != nil {
		if s := inst.Repaired(*from); s.Conflicts == nil {
			repaired = s
			run.Offer(repaired.Plan())
		}
	}
	if repaired != nil && run.PenalisesChanges() {
		return repaired, nil
	}
	rules := dispatcher.New(run, inst, repaired)
	return better(repaired, rules.Best()), rules
}

// better chooses between two schedules. It returns other if s is nil or has conflicts, or if other has no conflicts and a lower
// objective. Otherwise it returns s. other must not be nil.
func better(s, other *work.Schedule) *work.Schedule {
	if s == nil || s.Conflicts != nil {
		return other
	}
	if p := s.Problem; other.Conflicts == nil && plan.Measure(p, other.Plan()).Value.Below(plan.Measure(p, s.Plan()).Value) {
		return other
	}
	return s
}

// lotsAreKnown reports whether a plan keeps the rule plan.KnownLot, so that it can be read as preferences.
// Its other violations do not matter, since a repair times it anew.
func lotsAreKnown(inst *work.Instance, pl plan.Plan) bool {
	return !slices.ContainsFunc(plan.Check(inst.Problem, pl), func(v plan.Violation) bool { return v.Rule == plan.KnownLot })
}

// The dispatcher's shares of the time, or of the moves; the local search has the rest. They were set by trial on generated shops.
const (
	evolveShare = 0.12 // for finding a good priority rule
	beamShare   = 0.45 // for the beam search that follows that rule
	startShare  = 0.03 // instead of both, where a tuned search follows and only needs a start
)

// tuneRules has the dispatcher look for a better schedule, for its shares of the run. A pass dispatches all the operations once.
// The passes are limited too, and grow with
// the square of the operations, because in a small shop the local search soon does better than more dispatching.
func tuneRules(ctx context.Context, run *solve.Run, rules *dispatcher.Search) *work.Schedule {
	ops, timeLeft := float64(len(rules.Operations)), untimedRun
	if deadline, limited := ctx.Deadline(); limited {
		timeLeft = time.Until(deadline)
	}
	effort := func(share float64) dispatcher.Effort {
		const minPassesPerOperation, quadraticDivisor = 2, 250 // rules of thumb; the square takes over at 500 operations
		passes := share * max(minPassesPerOperation*ops, ops*ops/quadraticDivisor)
		if run.Iterations > 0 { // a move takes about as long as placing an operation
			return dispatcher.Effort{Passes: int(min(passes, share*float64(run.Iterations)*float64(run.Threads)/max(1, ops)))}
		}
		// The time is at least a nanosecond, because zero would mean no limit.
		return dispatcher.Effort{Passes: int(passes), Time: max(1, time.Duration(share*float64(timeLeft)))}
	}
	if tunedFor(rules.Instance) != nil {
		rules.Evolve(ctx, effort(startShare))
	} else {
		rules.Evolve(ctx, effort(evolveShare))
		rules.BeamSearch(ctx, effort(beamShare))
	}
	return rules.Best()
}

// untimedRun is the time that the shares are taken of in a run without a time limit.
const untimedRun = time.Minute
