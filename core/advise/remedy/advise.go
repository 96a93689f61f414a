package remedy

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// An Outcome is a plan that has passed the checker.
type Outcome struct {
	Problem  *shop.Problem
	Plan     plan.Plan
	Measures plan.Measures
}

// A Trial is a remedy with the best plan that was found for it.
type Trial struct {
	Remedy
	Outcome
	Value, Gain shop.Cost
	seed        uint64 // of the replan that found it
}

// Advice is what is known so far. It is never changed once it has been handed on.
type Advice struct {
	Present Outcome   // the plan that was asked about
	Control Outcome   // the best that any replan has found without a remedy
	Value   shop.Cost // the control's
	Short   bool      // values are pieces that are short, which with periods comes before the objective

	Helpful []Trial // the greatest gain first
	Useless []Trial

	Found int       // remedies, tried or not
	Moves int64     // of each replan
	Luck  shop.Cost // how far the replans without a remedy differ
}

// ValueOf is what the advice goes by.
func (a Advice) ValueOf(o Outcome) shop.Cost {
	if a.Short {
		return shop.Cost(o.Measures.Short.Pieces())
	}
	return o.Measures.Value
}

// Share is a trial's gain as a part of all that there is to gain, from 0 to 1.
func (a Advice) Share(t Trial) float64 { return float64(t.Gain / a.Value) }

// Tried counts the remedies that have been weighed.
func (a Advice) Tried() int { return len(a.Helpful) + len(a.Useless) }

// UsualTime leaves a few seconds of half a minute to read and write files.
const UsualTime = 25 * time.Second

// Advise weighs the likeliest remedies within the options' time or, if they give a number of moves, with so many each.
// When the context ends, it gives those that were finished. Heard, if not nil, is told of each, one call at a time.
func Advise(ctx context.Context, p *shop.Problem, pl plan.Plan, o solve.Options, onProgress func(Advice)) (Advice, error) {
	return evaluateRemedies(ctx, p, pl, o, Find, onProgress)
}

func evaluateRemedies(ctx context.Context, p *shop.Problem, pl plan.Plan, o solve.Options, find func(*shop.Problem, plan.Plan) []Remedy, onProgress func(Advice)) (Advice, error) {
	if o.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	present := Outcome{Problem: p, Plan: pl, Measures: plan.Measure(p, pl)}
	b := &experiment{present: present, start: present, control: present, countsShortfall: present.Measures.Short > 0,
		seed: o.Seed, threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), moves: o.Iterations}
	if b.moves == 0 && b.value(present) > 0 {
		if err := b.warmUp(ctx); err != nil {
			return Advice{}, err
		}
	}
	if b.value(b.start) == 0 {
		return b.advice(), nil
	}
	remedies := find(p, b.start.Plan)
	b.found = len(remedies)
	b.trials = make([]Trial, min(maxRemedies, len(remedies)))
	run := func(attempts []attempt) error {
		return b.runJobs(ctx, len(attempts), func(job int) (err error) {
			a := attempts[job]
			if a.remedy == noRemedy {
				return b.runControl(ctx, a.seed)
			}
			err = b.runTrial(ctx, a, remedies[a.remedy])
			if err == nil && onProgress != nil {
				b.mu.Lock()
				defer b.mu.Unlock()
				onProgress(b.advice())
			}
			return err
		})
	}
	err := run(b.firstRound())
	if err == nil {
		err = run(b.secondRound())
	}
	return b.advice(), err
}
