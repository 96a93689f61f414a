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
	paperLimit = 600 * time.Second
	widening   = 10 // the most positions added to δ after a round that gains nothing
)

var (
	oscillation = solve.Param{Name: "delta", Default: 2, Min: 1, Max: 1000, Whole: true,
		Meaning: i18n.Say("how many places an order may move in one round")}
	window = solve.Param{Name: "window", Default: 60, Min: 1, Max: paperLimit.Seconds(),
		Meaning: i18n.Say("seconds for one model, out of every 600 of the time limit")}
)

func jpoMethod(name string, setups bool, title, summary i18n.Phrase) solve.Method {
	return solve.Method{
		Name: name, Title: title, Summary: summary,
		Params: []solve.Param{oscillation, window, solve.Warm},
		Scope:  suitsModels.And(func(p *shop.Problem) error { return roundFits(p, setups, int(oscillation.Default)) }),
		Solve: func(ctx context.Context, run *solve.Run) error {
			if why := roundFits(run.Problem, setups, int(run.Number(oscillation))); why != nil {
				return i18n.Say("with this delta the method {1}", i18n.Cause(why))
			}
			v := newView(work.New(run.Problem), setups)
			if len(v.Operations) == 0 {
				run.Offer(plan.Plan{})
				return nil
			}
			s := newOscillator(ctx, run, v)
			err := s.oscillate(ctx)
			if s.least < math.Inf(1) {
				run.Offer(v.plan(s.best))
			}
			return err
		},
	}
}

// An oscillator is algorithm 2 at work. A blind view offers nothing on the way,
// or the run would choose among its plans by their setups.
type oscillator struct {
	view
	run    *solve.Run
	best   sequence         // Π
	least  float64          // its tardiness as the view judges it; infinite while it only places the first round
	limit  time.Duration    // t_w
	rounds int              // ended so far
	spent  map[freedom]bool // stretches that are known to hold no better sequence
}

func newOscillator(ctx context.Context, run *solve.Run, v view) *oscillator {
	s := &oscillator{view: v, run: run, best: omdd(ctx, newView(v.Instance, mindingSetups)), least: math.Inf(1), limit: windowOf(run), spent: map[freedom]bool{}}
	run.Started(startRule, v.plan(s.best))
	if run.On(solve.Warm) {
		s.keep(s.best)
	}
	return s
}

// keep takes a sequence if it is the best so far.
func (s *oscillator) keep(found sequence) {
	if value := s.tardiness(found); value < s.least {
		s.best, s.least = found, value
		clear(s.spent)
		if !s.blind {
			s.run.Offer(s.plan(found))
		}
	}
}

func (s *oscillator) oscillate(ctx context.Context) error {
	delta := int(s.run.Number(oscillation))
	for reach := delta; s.least > 0 && ctx.Err() == nil; {
		before := s.least
		settled, err := s.round(ctx, reach)
		s.rounds++
		whole, wider := reach >= len(s.best)-1, reach+min(widening, max(1, reach/2))
		switch {
		case err != nil || whole && settled:
			return err
		case s.least < before:
			reach = delta
		case !whole && roundFits(s.Problem, s.setups, wider) == nil:
			reach = wider
		case settled:
			return nil
		default:
			s.limit *= 2 // or the next round would only repeat this one
		}
	}
	return nil
}

// windowOf is t_w, or zero for no limit. A count of nodes is repeatable and a time is not, so Iterations replace it.
func windowOf(run *solve.Run) time.Duration {
	if run.Iterations > 0 {
		return 0
	}
	return run.ScaleTimeLimit(time.Duration(run.Number(window)*float64(time.Second)), paperLimit)
}
