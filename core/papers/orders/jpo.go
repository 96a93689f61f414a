package orders

import (
	"context"
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/work"
)

const (
	paperLimit       = 600 * time.Second // the paper's time limit for a whole run
	maxDeltaIncrease = 10                // the paper's increase of δ after a round without improvement, which we use as a limit
)

// These are δ and t_w of algorithm 2. The paper has δ = 20, whose root node alone would take our solver longer than t_w.
var (
	deltaParam = solve.Param{Name: "delta", Default: 2, Min: 1, Max: 1000, Whole: true,
		Meaning: i18n.Say("how many places an order may move in one round")}
	modelSecondsParam = solve.Param{Name: "window", Default: 60, Min: 1, Max: paperLimit.Seconds(),
		Meaning: i18n.Say("seconds for one model, out of every 600 of the time limit")}
)

// jpoMethod makes JPO or, if it counts setups, JPO-SPAM (Antonioli 2021, algorithm 2).
// The Scope can test the model's size only for the default δ, so Solve tests it again for the run's own δ.
func jpoMethod(name string, countSetups bool, title, summary i18n.Phrase) solve.Method {
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Params: []solve.Param{deltaParam, modelSecondsParam, solve.Warm},
		Scope:  modelsScope.And(func(p *shop.Problem) error { return roundFits(p, countSetups, int(deltaParam.Default)) }),
		Solve: func(ctx context.Context, run *solve.Run) error {
			if why := roundFits(run.Problem, countSetups, int(run.Number(deltaParam))); why != nil {
				return i18n.Say("with this delta the method {1}", i18n.Cause(why))
			}
			inst := newInstance(work.New(run.Problem), countSetups)
			if len(inst.Operations) == 0 {
				run.Offer(plan.Plan{})
				return nil
			}
			s := newJPOSearch(ctx, run, inst)
			err := s.search(ctx)
			if s.bestTardiness < math.Inf(1) { // it is infinite only with warm=no, if no round has found a sequence
				run.Offer(inst.plan(s.best))
			}
			return err
		},
	}
}

// A jpoSearch is the state of algorithm 2, job-position oscillation. Each round solves SPAM with every order kept within δ
// positions of where it is in the incumbent. A search that ignores setups offers no plan until it ends, because the run would
// choose among its plans by their setups.
type jpoSearch struct {
	instance
	run           *solve.Run
	best          sequence                // Π, the incumbent
	bestTardiness float64                 // as the instance counts it; infinite while best only gives the first round its positions
	timeLimit     time.Duration           // t_w, for one model; zero means no limit
	rounds        int                     // how many rounds have ended
	exhausted     map[positionWindow]bool // the windows that are known to hold no better sequence than best
}

// newJPOSearch starts from the sequence of OMDD-S. With warm=no, that sequence only gives the first round its positions.
func newJPOSearch(ctx context.Context, run *solve.Run, inst instance) *jpoSearch {
	s := &jpoSearch{
		instance:      inst,
		run:           run,
		best:          omdd(ctx, newInstance(inst.Instance, withSetups)),
		bestTardiness: math.Inf(1),
		timeLimit:     modelTimeLimit(run),
		exhausted:     map[positionWindow]bool{},
	}
	run.RecordStart(startRule, inst.plan(s.best))
	if run.On(solve.Warm) {
		s.keepIfBetter(s.best)
	}
	return s
}

// keepIfBetter makes a sequence the incumbent if it has less tardiness. Every window is then worth solving again. The plan is
// offered to the run unless the search ignores setups; see jpoSearch.
func (s *jpoSearch) keepIfBetter(found sequence) {
	if tardiness := s.tardiness(found); tardiness < s.bestTardiness {
		s.best, s.bestTardiness = found, tardiness
		clear(s.exhausted)
		if !s.ignoresSetups {
			s.run.Offer(s.plan(found))
		}
	}
}

// search solves one round after another. After an improvement, δ returns to its first value. Otherwise δ grows by half, as far as
// memory allows, and after that the time limit doubles. The search ends when there is no tardiness, or when the widest model
// holds no better sequence.
func (s *jpoSearch) search(ctx context.Context) error {
	firstDelta := int(s.run.Number(deltaParam))
	delta := firstDelta
	for s.bestTardiness > 0 && ctx.Err() == nil {
		before := s.bestTardiness
		exhausted, err := s.solveRound(ctx, delta)
		s.rounds++
		isWholeModel := delta >= len(s.best)-1 // every order may take any position
		wider := delta + min(maxDeltaIncrease, max(1, delta/2))
		switch {
		case err != nil || isWholeModel && exhausted:
			return err
		case s.bestTardiness < before:
			delta = firstDelta
		case !isWholeModel && roundFits(s.Problem, s.countsSetups, wider) == nil:
			delta = wider
		// A wider model would not fit in memory, and this one holds nothing better.
		case exhausted:
			return nil
		default:
			s.timeLimit *= 2 // or the next round would only repeat this one
		}
	}
	return nil
}

// modelTimeLimit returns t_w, scaled to the run's time limit. It is zero, for no limit, if the run has a number of iterations.
// That number then limits the nodes, which makes the run repeatable.
func modelTimeLimit(run *solve.Run) time.Duration {
	if run.Iterations > 0 {
		return 0
	}
	return run.ScaleTimeLimit(time.Duration(run.Number(modelSecondsParam)*float64(time.Second)), paperLimit)
}
