package remedy

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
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

// controls is how many replans have no remedy.
const controls = 3

// Advise weighs the likeliest remedies within the options' time or, if they give a number of moves, with so many each.
// When the context ends, it gives those that were finished. Heard, if not nil, is told of each, one call at a time.
func Advise(ctx context.Context, p *shop.Problem, pl plan.Plan, o solve.Options, heard func(Advice)) (Advice, error) {
	return weigh(ctx, p, pl, o, Find, heard)
}

// Weigh is Advise for remedies of the caller's own.
func Weigh(ctx context.Context, p *shop.Problem, pl plan.Plan, o solve.Options, remedies ...Remedy) (Advice, error) {
	return weigh(ctx, p, pl, o, func(*shop.Problem, plan.Plan) []Remedy { return remedies }, nil)
}

func weigh(ctx context.Context, p *shop.Problem, pl plan.Plan, o solve.Options, find func(*shop.Problem, plan.Plan) []Remedy, heard func(Advice)) (Advice, error) {
	if o.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	present := Outcome{p, pl, plan.Measure(p, pl)}
	b := &bench{present: present, start: present, control: present, short: present.Measures.Short > 0,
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
	b.found, b.trials = len(remedies), make([]Trial, min(mostRemedies, len(remedies)))
	err := b.each(ctx, controls+len(b.trials), func(job int) (err error) {
		if job < controls {
			return b.runControl(ctx, uint64(job))
		}
		if err = b.runTrial(ctx, job-controls, remedies[job-controls]); err == nil && heard != nil {
			b.mu.Lock()
			defer b.mu.Unlock()
			heard(b.advice())
		}
		return err
	})
	return b.advice(), err
}

// A bench runs the replans, several at a time and each on one thread.
type bench struct {
	present, start Outcome // all replans begin from the same start
	short          bool
	seed           uint64
	threads        int
	moves          int64
	found          int

	mu      sync.Mutex
	control Outcome
	values  []shop.Cost // of the controls
	trials  []Trial     // without a problem until they are finished
	laid    map[int]laid
}

// each does some jobs in order, until one fails or the context ends. It begins none that would not be through in time.
func (b *bench) each(ctx context.Context, jobs int, do func(job int) error) (failure error) {
	var workers sync.WaitGroup
	var taking sync.Mutex
	next := 0
	take := func(err error, lastTook time.Duration) (job int, more bool) {
		taking.Lock()
		defer taking.Unlock()
		deadline, limited := ctx.Deadline()
		failure, next = cmp.Or(failure, err), next+1
		return next - 1, next <= jobs && failure == nil && ctx.Err() == nil && (!limited || lastTook < time.Until(deadline))
	}
	for range b.threads {
		workers.Go(func() {
			for job, more := take(nil, 0); more; {
				began := time.Now()
				err := guarded(do, job)
				job, more = take(err, time.Since(began))
			}
		})
	}
	workers.Wait()
	return failure
}

func (b *bench) value(o Outcome) shop.Cost { return Advice{Short: b.short}.ValueOf(o) }

// advice ranks the trials that are finished. Among equal gains the likeliest stays first.
func (b *bench) advice() Advice {
	a := Advice{Present: b.present, Control: b.control, Value: b.value(b.control), Short: b.short, Found: b.found, Moves: b.moves}
	if len(b.values) > 0 {
		a.Luck = slices.Max(b.values) - slices.Min(b.values)
	}
	for i, t := range b.trials {
		if t.Problem == nil || len(b.values) == 0 {
			continue
		}
		if t = b.withoutLuck(i, a); t.Gain > 0 {
			a.Helpful = append(a.Helpful, t)
		} else {
			a.Useless = append(a.Useless, t)
		}
	}
	slices.SortStableFunc(a.Helpful, func(x, y Trial) int { return cmp.Compare(y.Gain, x.Gain) })
	return a
}
