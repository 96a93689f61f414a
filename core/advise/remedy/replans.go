package remedy

import (
	"context"
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/auto"
	"prazo/internal/core/work"
)

// replan is free to change any lot that is not pinned. It reports false if it was cut short, and so has had less effort than the others.
func (b *bench) replan(ctx context.Context, p *shop.Problem, from plan.Plan, seed uint64) (_ Outcome, whole bool, _ error) {
	free := *p
	free.Settings.Stability = shop.Free
	m := auto.Method()
	search := m.Solve
	m.Solve = func(ctx context.Context, run *solve.Run) error {
		if _, fits := outcomeOf(p, from); fits { // timing it anew may lose something
			run.Offer(from)
		}
		return search(ctx, run)
	}
	untimed, stop := context.WithCancel(context.WithoutCancel(ctx)) // a search would fit its parts to a deadline
	defer stop()
	defer context.AfterFunc(ctx, stop)()
	r, err := solve.Do(untimed, m, &free, solve.Options{Iterations: b.moves, Threads: 1, Seed: b.seed + seed, Earlier: &from}, nil)
	return Outcome{Problem: p, Plan: r.Plan, Measures: r.Measures}, r.HasPlan() && ctx.Err() == nil, err
}

func outcomeOf(p *shop.Problem, pl plan.Plan) (_ Outcome, fits bool) {
	judge := plan.NewEvaluator(p)
	if plan.ExceptUnmetDemand(judge.Check(pl)) != nil {
		return Outcome{}, false
	}
	return Outcome{Problem: p, Plan: pl, Measures: judge.Measure(pl)}, true
}

// carried is a plan as it is or retimed, whichever is better. It reports false if neither fits the problem.
func carried(p *shop.Problem, pl plan.Plan) (best Outcome, fits bool) {
	best, fits = outcomeOf(p, pl)
	if repaired, err := replan.Repair(p, pl); err == nil {
		if other, sound := outcomeOf(p, repaired); sound && (!fits || beats(other, best)) {
			return other, true
		}
	}
	return best, fits
}

func beats(o, other Outcome) bool {
	return o.Measures.Short < other.Measures.Short || o.Measures.Short == other.Measures.Short && o.Measures.Value.Below(other.Measures.Value)
}

func (b *bench) runControl(ctx context.Context, seed uint64) error {
	o, whole, err := b.replan(ctx, b.start.Problem, b.start.Plan, seed)
	if whole {
		retimed, _ := carried(o.Problem, o.Plan) // or what that alone gains would be every remedy's
		b.mu.Lock()
		defer b.mu.Unlock()
		b.values = append(b.values, b.value(o))
		b.offerControl(retimed)
	}
	return err
}

// offerControl settles ties by the order of the plans and not of their arrival, so that a number of moves gives one result.
func (b *bench) offerControl(o Outcome) {
	if beats(o, b.control) || !beats(b.control, o) && beats(o, b.present) && o.Measures.Beats(b.control.Measures, o.Problem) {
		b.control, b.laid = o, nil
	}
}

// runTrial also takes the remedy away again. Whatever of the gain is then left was luck, and goes to the control.
func (b *bench) runTrial(ctx context.Context, a attempt, r Remedy) error {
	p := r.Applied(b.start.Problem)
	o, whole, err := b.replan(ctx, p, b.startFor(r, p), a.seed)
	if !whole {
		return err
	}
	without := slices.Clone(o.Plan.Lots)
	for k, l := range without {
		if l.Machine == len(b.start.Problem.Machines) {
			without[k].Machine = r.Machine
		}
	}
	back, fits := carried(b.start.Problem, plan.Plan{Lots: without})
	t := r.trimmed(b.start.Problem, o)
	t.seed = a.seed
	b.mu.Lock()
	defer b.mu.Unlock()
	b.offerTrial(a.remedy, t)
	if fits {
		b.offerControl(back)
	}
	return err
}

// offerTrial keeps the best of a remedy's replans, and of equals that with the first seed.
func (b *bench) offerTrial(i int, t Trial) {
	if had := b.trials[i]; had.Problem == nil || beats(t.Outcome, had.Outcome) || !beats(had.Outcome, t.Outcome) && t.seed < had.seed {
		b.trials[i] = t
		delete(b.laid, i)
	}
}

// startFor lets the lots that a new machine could take go wherever they end first. A search would be long in filling it.
func (b *bench) startFor(r Remedy, p *shop.Problem) plan.Plan {
	if r.Kind != Machine || p.SizesLots() {
		return b.start.Plan
	}
	inst, added := work.New(p), len(p.Machines)-1
	best, _ := carried(p, b.start.Plan)
	for _, moves := range []func(work.Preference, *work.Operation) bool{
		func(w work.Preference, t *work.Operation) bool { return t.Modes[w.Mode].Machine == r.Machine },
		func(work.Preference, *work.Operation) bool { return true },
	} {
		preferences := inst.PreferencesFrom(b.start.Plan)
		for t, w := range preferences {
			if op := &inst.Operations[t]; w.Mode != work.None && w.Batch == nil && op.ModeOn(added) != work.None && moves(w, op) {
				preferences[t] = work.Preference{Mode: work.None, Start: w.Start, End: w.End}
			}
		}
		if o, fits := outcomeOf(p, inst.SchedulePreferences(preferences).Plan()); fits && (best.Problem == nil || beats(o, best)) {
			best = o
		}
	}
	if best.Problem == nil {
		return b.start.Plan
	}
	return best.Plan
}
