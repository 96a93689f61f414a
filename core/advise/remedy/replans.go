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
func (e *experiment) replan(ctx context.Context, p *shop.Problem, from plan.Plan, seed uint64) (_ Outcome, whole bool, _ error) {
	free := *p
	free.Settings.Stability = shop.Free
	m := auto.Method()
	search := m.Solve
	m.Solve = func(ctx context.Context, run *solve.Run) error {
		if _, fits := checkedOutcome(p, from); fits { // timing it anew may lose something
			run.Offer(from)
		}
		return search(ctx, run)
	}
	untimed, stop := context.WithCancel(context.WithoutCancel(ctx)) // a search would fit its parts to a deadline
	defer stop()
	defer context.AfterFunc(ctx, stop)()
	r, err := solve.Do(untimed, m, &free, solve.Options{Iterations: e.moves, Threads: 1, Seed: e.seed + seed, Earlier: &from}, nil)
	return Outcome{Problem: p, Plan: r.Plan, Measures: r.Measures}, r.HasPlan() && ctx.Err() == nil, err
}

func checkedOutcome(p *shop.Problem, pl plan.Plan) (_ Outcome, fits bool) {
	evaluator := plan.NewEvaluator(p)
	if plan.ExceptUnmetDemand(evaluator.Check(pl)) != nil {
		return Outcome{}, false
	}
	return Outcome{Problem: p, Plan: pl, Measures: evaluator.Measure(pl)}, true
}

// keptOrRetimed is a plan as it is or retimed, whichever is better. It reports false if neither fits the problem.
func keptOrRetimed(p *shop.Problem, pl plan.Plan) (best Outcome, fits bool) {
	best, fits = checkedOutcome(p, pl)
	if repaired, err := replan.Repair(p, pl); err == nil {
		if other, sound := checkedOutcome(p, repaired); sound && (!fits || beats(other, best)) {
			return other, true
		}
	}
	return best, fits
}

func beats(o, other Outcome) bool {
	return o.Measures.Short < other.Measures.Short || o.Measures.Short == other.Measures.Short && o.Measures.Value.Below(other.Measures.Value)
}

func (e *experiment) runControl(ctx context.Context, seed uint64) error {
	o, whole, err := e.replan(ctx, e.start.Problem, e.start.Plan, seed)
	if whole {
		retimed, _ := keptOrRetimed(o.Problem, o.Plan) // or what that alone gains would be every remedy's
		e.mu.Lock()
		defer e.mu.Unlock()
		e.controlValues = append(e.controlValues, e.value(o))
		e.offerControl(retimed)
	}
	return err
}

// offerControl settles ties by the order of the plans and not of their arrival, so that a number of moves gives one result.
func (e *experiment) offerControl(o Outcome) {
	if beats(o, e.control) || !beats(e.control, o) && beats(o, e.present) && o.Measures.Beats(e.control.Measures, o.Problem) {
		e.control, e.retimed = o, nil
	}
}

// runTrial also takes the remedy away again. Whatever of the gain is then left was luck, and goes to the control.
func (e *experiment) runTrial(ctx context.Context, a attempt, r Remedy) error {
	p := r.Applied(e.start.Problem)
	o, whole, err := e.replan(ctx, p, e.startFor(r, p), a.seed)
	if !whole {
		return err
	}
	without := slices.Clone(o.Plan.Lots)
	for k, l := range without {
		if l.Machine == len(e.start.Problem.Machines) {
			without[k].Machine = r.Machine
		}
	}
	back, fits := keptOrRetimed(e.start.Problem, plan.Plan{Lots: without})
	t := r.trimmed(e.start.Problem, o)
	t.seed = a.seed
	e.mu.Lock()
	defer e.mu.Unlock()
	e.offerTrial(a.remedy, t)
	if fits {
		e.offerControl(back)
	}
	return err
}

// offerTrial keeps the best of a remedy's replans, and of equals that with the first seed.
func (e *experiment) offerTrial(i int, t Trial) {
	if had := e.trials[i]; had.Problem == nil || beats(t.Outcome, had.Outcome) || !beats(had.Outcome, t.Outcome) && t.seed < had.seed {
		e.trials[i] = t
		delete(e.retimed, i)
	}
}

// startFor lets the lots that a new machine could take go wherever they end first. A search would be long in filling it.
func (e *experiment) startFor(r Remedy, p *shop.Problem) plan.Plan {
	if r.Kind != Machine || p.SizesLots() {
		return e.start.Plan
	}
	inst, added := work.New(p), len(p.Machines)-1
	best, _ := keptOrRetimed(p, e.start.Plan)
	for _, moves := range []func(work.Preference, *work.Operation) bool{
		func(w work.Preference, t *work.Operation) bool { return t.Modes[w.Mode].Machine == r.Machine },
		func(work.Preference, *work.Operation) bool { return true },
	} {
		preferences := inst.PreferencesFrom(e.start.Plan)
		for t, w := range preferences {
			if op := &inst.Operations[t]; w.Mode != work.None && w.Batch == nil && op.ModeOn(added) != work.None && moves(w, op) {
				preferences[t] = work.Preference{Mode: work.None, Start: w.Start, End: w.End}
			}
		}
		if o, fits := checkedOutcome(p, inst.SchedulePreferences(preferences).Plan()); fits && (best.Problem == nil || beats(o, best)) {
			best = o
		}
	}
	if best.Problem == nil {
		return e.start.Plan
	}
	return best.Plan
}
