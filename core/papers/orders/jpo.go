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
	paperLimit       = 600 * time.Second
	maxDeltaIncrease = 10 // the most positions added to δ after a round that gains nothing
)

var (
	deltaParam = solve.Param{Name: "delta", Default: 2, Min: 1, Max: 1000, Whole: true,
		Meaning: i18n.Say("how many places an order may move in one round")}
	modelSeconds = solve.Param{Name: "window", Default: 60, Min: 1, Max: paperLimit.Seconds(),
		Meaning: i18n.Say("seconds for one model, out of every 600 of the time limit")}
)

func jpoMethod(name string, setups bool, title, summary i18n.Phrase) solve.Method {
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Params: []solve.Param{deltaParam, modelSeconds, solve.Warm},
		Scope:  modelsScope.And(func(p *shop.Problem) error { return roundFits(p, setups, int(deltaParam.Default)) }),
		Solve: func(ctx context.Context, run *solve.Run) error {
			if why := roundFits(run.Problem, setups, int(run.Number(deltaParam))); why != nil {
				return i18n.Say("with this delta the method {1}", i18n.Cause(why))
			}
			inst := newInstance(work.New(run.Problem), setups)
			if len(inst.Operations) == 0 {
				run.Offer(plan.Plan{})
				return nil
			}
			s := newJPOSearch(ctx, run, inst)
			err := s.search(ctx)
			if s.bestTardiness < math.Inf(1) {
				run.Offer(inst.plan(s.best))
			}
			return err
		},
	}
}

// An jpoSearch is algorithm 2 at work. A blind view offers nothing on the way,
// or the run would choose among its plans by their setups.
type jpoSearch struct {
	instance
	run           *solve.Run
	best          sequence                // Π
	bestTardiness float64                 // its tardiness as the view judges it; infinite while it only places the first round
	timeLimit     time.Duration           // t_w
	rounds        int                     // ended so far
	exhausted     map[positionWindow]bool // stretches that are known to hold no better sequence
}

func newJPOSearch(ctx context.Context, run *solve.Run, inst instance) *jpoSearch {
	s := &jpoSearch{instance: inst, run: run, best: omdd(ctx, newInstance(inst.Instance, withSetups)), bestTardiness: math.Inf(1), timeLimit: modelTimeLimit(run), exhausted: map[positionWindow]bool{}}
	run.Started(startRule, inst.plan(s.best))
	if run.On(solve.Warm) {
		s.keepIfBetter(s.best)
	}
	return s
}

// keepIfBetter takes a sequence if it is the best so far.
func (s *jpoSearch) keepIfBetter(found sequence) {
	if value := s.tardiness(found); value < s.bestTardiness {
		s.best, s.bestTardiness = found, value
		clear(s.exhausted)
		if !s.ignoresSetups {
			s.run.Offer(s.plan(found))
		}
	}
}

func (s *jpoSearch) search(ctx context.Context) error {
	delta := int(s.run.Number(deltaParam))
	for maxShift := delta; s.bestTardiness > 0 && ctx.Err() == nil; {
		before := s.bestTardiness
		exhausted, err := s.solveRound(ctx, maxShift)
		s.rounds++
		whole, wider := maxShift >= len(s.best)-1, maxShift+min(maxDeltaIncrease, max(1, maxShift/2))
		switch {
		case err != nil || whole && exhausted:
			return err
		case s.bestTardiness < before:
			maxShift = delta
		case !whole && roundFits(s.Problem, s.countsSetups, wider) == nil:
			maxShift = wider
		case exhausted:
			return nil
		default:
			s.timeLimit *= 2 // or the next round would only repeat this one
		}
	}
	return nil
}

// modelTimeLimit is t_w, or zero for no limit. A count of nodes is repeatable and a time is not, so Iterations replace it.
func modelTimeLimit(run *solve.Run) time.Duration {
	if run.Iterations > 0 {
		return 0
	}
	return run.ScaleTimeLimit(time.Duration(run.Number(modelSeconds)*float64(time.Second)), paperLimit)
}
