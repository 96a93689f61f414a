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

// replan runs the method auto from a plan, on one thread, and lets it change any lot that is not pinned. It reports false if
// the context cut the search short, since the result has then had less effort than the others and must not be compared.
// It also reports false if no plan was found. seedOffset is added to the experiment's seed.
func (e *experiment) replan(ctx context.Context, p *shop.Problem, from plan.Plan, seedOffset uint64) (_ Outcome, complete bool, _ error) {
	unrestricted := *p
	unrestricted.Settings.Stability = shop.Free
	method := auto.Method()
	search := method.Solve
	method.Solve = func(ctx context.Context, run *solve.Run) error {
		if _, valid := checkedOutcome(p, from); valid { // The search retimes this plan and may make it worse, so offer it as it is.
			run.Offer(from)
		}
		return search(ctx, run)
	}
	// The search stops when ctx does, but must not see the deadline, or it would pace itself by time and not by moves.
	noDeadline, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	unregister := context.AfterFunc(ctx, stop)
	defer unregister()
	options := solve.Options{Iterations: e.moves, Threads: 1, Seed: e.seed + seedOffset, Earlier: &from}
	result, err := solve.Do(noDeadline, method, &unrestricted, options, nil)
	return Outcome{Problem: p, Plan: result.Plan, Measures: result.Measures}, result.HasPlan() && ctx.Err() == nil, err
}

// checkedOutcome measures a plan. It reports false if the plan breaks any rule other than meeting the demand.
func checkedOutcome(p *shop.Problem, pl plan.Plan) (_ Outcome, valid bool) {
	evaluator := plan.NewEvaluator(p)
	if plan.ExceptUnmetDemand(evaluator.Check(pl)) != nil {
		return Outcome{}, false
	}
	return Outcome{Problem: p, Plan: pl, Measures: evaluator.Measure(pl)}, true
}

// unchangedOrRetimed carries a plan over to a problem, as it is or repaired, whichever is better. It reports false if neither is valid.
func unchangedOrRetimed(p *shop.Problem, pl plan.Plan) (_ Outcome, valid bool) {
	unchanged, unchangedIsValid := checkedOutcome(p, pl)
	repaired, err := replan.Repair(p, pl)
	if err != nil {
		return unchanged, unchangedIsValid
	}
	retimed, retimedIsValid := checkedOutcome(p, repaired)
	if retimedIsValid && (!unchangedIsValid || beats(retimed, unchanged)) {
		return retimed, true
	}
	return unchanged, unchangedIsValid
}

// beats reports whether an outcome leaves fewer pieces short than another, or as many at a lower value.
func beats(outcome, other Outcome) bool {
	if outcome.Measures.Short != other.Measures.Short {
		return outcome.Measures.Short < other.Measures.Short
	}
	return outcome.Measures.Value.Below(other.Measures.Value)
}

// runControl replans with no remedy, and records the result if the replan was complete. Being cut short is not an error.
func (e *experiment) runControl(ctx context.Context, seedOffset uint64) error {
	outcome, complete, err := e.replan(ctx, e.start.Problem, e.start.Plan, seedOffset)
	if !complete {
		return err
	}
	// Whatever retiming gains by itself must go to the control, or it would be credited to every remedy.
	retimed, _ := unchangedOrRetimed(outcome.Problem, outcome.Plan) // The plan has passed the checker, so this is valid.
	e.mu.Lock()
	defer e.mu.Unlock()
	e.controlValues = append(e.controlValues, e.value(outcome))
	e.offerControl(retimed)
	return err
}

// offerControl makes an outcome the control if it is better. Ties between improved plans are settled by their other measures
// and not by which came first, so that a fixed number of moves always gives the same advice. The caller must hold the lock.
func (e *experiment) offerControl(outcome Outcome) {
	improvesOnPresent := beats(outcome, e.present) // A plan that only ties with the present plan never replaces it.
	winsTie := !beats(e.control, outcome) && improvesOnPresent && outcome.Measures.Beats(e.control.Measures, outcome.Problem)
	if beats(outcome, e.control) || winsTie {
		e.control = outcome
		e.retimed = nil
	}
}

// runTrial replans with a remedy, and records the result if the replan was complete. It also offers the same sequence
// without the remedy as a control, since any gain that remains then came from the search and not from the remedy.
func (e *experiment) runTrial(ctx context.Context, attempt attempt) error {
	remedy, original := e.candidates[attempt.remedy], e.start.Problem
	withRemedy := remedy.AppliedTo(original)
	outcome, complete, err := e.replan(ctx, withRemedy, e.startFor(remedy, withRemedy), attempt.seed)
	if !complete {
		return err
	}
	// Without the remedy, the lots of a new machine go to the machine that it was copied from.
	lots := slices.Clone(outcome.Plan.Lots)
	for i, lot := range lots {
		if isOnNewMachine := lot.Machine == len(original.Machines); isOnNewMachine {
			lots[i].Machine = remedy.Machine
		}
	}
	// The lots' times may rely on the remedy, in which case they are timed again.
	withoutRemedy, valid := unchangedOrRetimed(original, plan.Plan{Lots: lots})
	trial := remedy.trimmed(original, outcome)
	trial.seed = attempt.seed

	e.mu.Lock()
	defer e.mu.Unlock()
	e.offerTrial(attempt.remedy, trial)
	if valid {
		e.offerControl(withoutRemedy)
	}
	return err
}

// offerTrial keeps the best of a candidate's replans. Of equal replans it keeps the one with the lowest seed, so that the result
// does not depend on which finished first.
// The caller must hold the lock.
func (e *experiment) offerTrial(candidate int, trial Trial) {
	best := e.trials[candidate]
	winsTie := !beats(best.Outcome, trial.Outcome) && trial.seed < best.seed
	if best.Problem == nil || beats(trial.Outcome, best.Outcome) || winsTie {
		e.trials[candidate] = trial
		delete(e.retimed, candidate)
	}
}

// startFor is the plan from which a remedy's replan begins; p has the remedy applied. A search is slow to fill an empty
// machine, so for a new one this tries two plans that already use it. One reassigns only the lots of the machine that was
// copied, and the other all the lots that the new machine can do.
//
// It returns the best of those two and the experiment's start, or that start if none is valid. Other remedies always get that
// start.
func (e *experiment) startFor(remedy Remedy, p *shop.Problem) plan.Plan {
	if remedy.Kind != Machine || p.SizesLots() { // A plan with periods has no work.Instance.
		return e.start.Plan
	}
	inst := work.New(p)
	best, found := unchangedOrRetimed(p, e.start.Plan)
	for _, fromMachine := range []int{remedy.Machine, shop.EveryMachine} {
		outcome, valid := checkedOutcome(p, reassignLots(inst, e.start.Plan, fromMachine))
		if valid && (!found || beats(outcome, best)) {
			best, found = outcome, true
		}
	}
	if !found {
		return e.start.Plan
	}
	return best.Plan
}

// reassignLots frees the lots that the new machine, which is the instance's last, can do. Each goes to whichever machine ends it
// first. Only the lots on fromMachine are freed, which may be shop.EveryMachine. Batches stay as they are.
//
// The returned plan has not been checked.
func reassignLots(inst *work.Instance, pl plan.Plan, fromMachine int) plan.Plan {
	newMachine := len(inst.Machines) - 1
	preferences := inst.PreferencesFrom(pl)
	for i, preference := range preferences {
		op := &inst.Operations[i]
		if preference.Mode == work.None || preference.Batch != nil || op.ModeOn(newMachine) == work.None {
			continue
		}
		if fromMachine == shop.EveryMachine || op.Modes[preference.Mode].Machine == fromMachine {
			// With no preferred mode, the lot gets the one that ends first.
			preferences[i] = work.Preference{Mode: work.None, Start: preference.Start, End: preference.End}
		}
	}
	return inst.SchedulePreferences(preferences).Plan()
}
