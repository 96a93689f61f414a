package remedy

import (
	"context"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// An Outcome is a plan that has passed the checker, with its problem and its measures.
type Outcome struct {
	Problem  *shop.Problem
	Plan     plan.Plan
	Measures plan.Measures
}

// A Trial is a remedy with the best plan that was found for it.
type Trial struct {
	Remedy
	Outcome
	Value, Gain shop.Cost // The plan's value by Advice.ValueOf, and how far that is below the control's.
	seed        uint64    // The seed offset of the replan that found the plan.
}

// Advice is the result of the replans that have finished so far. It is never changed once it has been handed on.
type Advice struct {
	Present         Outcome   // The plan that was asked about.
	Control         Outcome   // The best plan that any replan has found without a remedy.
	Value           shop.Cost // The control's value by ValueOf, and so the most that a remedy could gain. Zero leaves nothing to gain.
	CountsShortfall bool      // Values count the pieces that are short. With periods, a shortfall matters more than the objective.

	Helpful []Trial // The remedies that gain something, the greatest gain first.
	Useless []Trial // The remedies that were tried and gain nothing.

	Found int       // The number of candidate remedies, tried or not.
	Moves int64     // The search effort of each replan.
	Noise shop.Cost // The random variation between replans. A search's gain must exceed it to count.
}

// ValueOf is the figure by which the advice compares plans: the pieces that are short, or else the objective's value.
// Lower is better, and zero is the best possible.
func (a Advice) ValueOf(o Outcome) shop.Cost {
	if a.CountsShortfall {
		return shop.Cost(o.Measures.Short.Pieces())
	}
	return o.Measures.Value
}

// Share is a trial's gain as a part of all that there is to gain, from 0 to 1. Call it only for a helpful trial, since the
// advice's Value may otherwise be zero.
func (a Advice) Share(t Trial) float64 { return float64(t.Gain / a.Value) }

// Tried counts the remedies whose replans have finished.
func (a Advice) Tried() int { return len(a.Helpful) + len(a.Useless) }

// DefaultTime is the default time limit. With reading and writing files, advice then takes under half a minute.
const DefaultTime = 25 * time.Second

// Advise replans the shop with each of the likeliest remedies, and ranks them by their gain. It shares out the options' time
// or, if the options give a number of moves, gives each replan that many. When the context ends, it returns the remedies
// that were finished. If onProgress is not nil, it is called after each remedy's replan, one call at a time.
// An error from one of those replans is returned together with the advice so far.
func Advise(ctx context.Context, p *shop.Problem, pl plan.Plan, options solve.Options, onProgress func(Advice)) (Advice, error) {
	return evaluateRemedies(ctx, p, pl, options, Find, onProgress)
}

// A candidateFinder lists the remedies that are worth trying for a plan, the likeliest first.
type candidateFinder func(*shop.Problem, plan.Plan) []Remedy

// evaluateRemedies does the work of Advise, whose comment explains the parameters and results. It tries the candidates that find
// returns, so that a test can supply its own.
func evaluateRemedies(ctx context.Context, p *shop.Problem, pl plan.Plan, options solve.Options,
	find candidateFinder, onProgress func(Advice),
) (Advice, error) {
	if options.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Time)
		defer cancel()
	}
	e := newExperiment(p, pl, options, onProgress)
	mustChooseMoves := e.moves == 0 // The options give no number of moves.
	hasRoomToImprove := e.value(e.present) > 0
	if mustChooseMoves && hasRoomToImprove {
		if err := e.warmUp(ctx); err != nil {
			return Advice{}, err
		}
	}
	if e.value(e.start) == 0 { // Nothing is left to gain, perhaps thanks to the warm-up.
		return e.advice(), nil
	}
	e.candidates = find(p, e.start.Plan)
	e.trials = make([]Trial, min(maxRemedies, len(e.candidates)))
	err := e.runRound(ctx, e.firstRound())
	if err == nil {
		err = e.runRound(ctx, e.secondRound())
	}
	return e.advice(), err
}
