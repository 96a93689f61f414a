package lotsize

import (
	"context"
	"math"
	"slices"
	"time"

	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
)

// A solution is the result of solving a subproblem. The zero solution means that none was found.
type solution struct {
	found          bool
	lots           []lot
	cost           float64 // machine time, plus the price of the shortfall
	shortfall      float64 // overdue pieces, summed over the periods
	sequenced      bool    // the lots fit in their periods in the listed sequence
	searchFinished bool    // the solver ended by itself, so more time would not help
}

// meetsDemand reports whether there is a solution, and it has no shortfall.
func (s solution) meetsDemand() bool { return s.found && s.shortfall <= tolerance }

// isBetterThan reports whether s costs less than other, by more than the solver's noise. Any solution is better than none.
func (s solution) isBetterThan(other solution) bool {
	return s.found && (!other.found || s.cost < other.cost-minImprovement(other))
}

// minImprovement returns the least difference from a solution's cost that is not numerical noise.
func minImprovement(s solution) float64 { return 1e-6 * max(1, s.cost) }

// A stopRule says when the solver may stop on a subproblem.
type stopRule struct {
	timeLimit         time.Duration // applies once there is a solution; zero means no limit
	gap               float64       // relative to the bound
	acceptedShortfall float64       // a solution with a greater shortfall earns the solver more time
}

// These rules of thumb let a search run past its time limit. Higher factors rescue more rounds, and leave less time for the later
// ones.
const (
	overrunFactor    = 2 // while its best solution has more than the accepted shortfall
	noSolutionFactor = 8 // while it has no solution, if fixed lots may be the cause
)

// solveSubproblem returns a solution of a subproblem that is no worse than known, which is the zero solution if none is known.
//
// The paper solves the subproblem as it is, and so does this unless d.adapts is set. The sequencing variables make up most of that
// model and are not in its objective, so with d.adapts it takes up to three steps instead.
//
// First, it solves the subproblem without sequencing variables, and sequences the lots by dispatching. That model is a relaxation,
// so its cost is what the other steps try to reach. Second, if the lots do not fit in their periods, it resizes them in the
// dispatched sequence. Third, if the best solution then costs more than stop.gap above the relaxation, it solves the subproblem
// with its sequencing variables. If there is still no solution after the second step, it gives up.
func (d *decomposition) solveSubproblem(ctx context.Context, sub subproblem, known solution, stop stopRule) (solution, error) {
	if !d.adapts {
		return d.solveModel(ctx, sub, known, stop)
	}
	unsequenced, err := d.solveWithoutSequencing(ctx, sub, known, stop)
	if err != nil || unsequenced.sequenced || !unsequenced.found {
		return unsequenced, err
	}

	stop.acceptedShortfall = unsequenced.shortfall
	stop.timeLimit /= 2 // the two remaining steps share one time limit
	// Only the relaxed keys keep their role. No lot is then free, so the model keeps the dispatched sequence.
	onlyRelaxed := sub.withoutRoles(roleFixed, roleFractional)
	best, err := d.solveModel(ctx, onlyRelaxed.withLots(roleResizable, unsequenced.lots), solution{}, stop)
	if err == nil && !best.found && !known.found {
		// No sizes were found with all the lots made, so let some be dropped.
		best, err = d.solveModel(ctx, onlyRelaxed.withLots(roleOptional, unsequenced.lots), solution{}, stop)
	}
	if !best.isBetterThan(known) {
		best = known
	}
	best.searchFinished = unsequenced.searchFinished // only the first step has searched the whole subproblem
	withinGap := best.cost <= unsequenced.cost*(1+stop.gap)+minImprovement(unsequenced)
	if err != nil || !best.found || withinGap {
		return best, err
	}
	return d.solveModel(ctx, sub.withResizableLots(d.instance, best.lots), best, stop)
}

// solveWithoutSequencing solves a subproblem without its sequencing variables. If no solution was known and the result does not
// meet enough of the demand, it tries again with the sizes of the given lots free.
func (d *decomposition) solveWithoutSequencing(ctx context.Context, sub subproblem, known solution, stop stopRule) (solution, error) {
	sub.omitsSequencing = true
	result, err := d.solveModel(ctx, sub, known, stop)
	fallsShort := !result.found || result.shortfall > stop.acceptedShortfall+tolerance
	if err == nil && !known.found && fallsShort && len(sub.lots) > 0 {
		return d.solveModel(ctx, sub.withResizableLots(d.instance, sub.lots), result, stop)
	}
	return result, err
}

// solveModel builds FJS-LS for a subproblem, and runs the solver once. It returns known, which may be the zero solution, unless
// the solver finds a better one.
//
// The time limit of stop counts from the call, but applies only once there is a solution. It is set anew with each solution, since
// it depends on that solution's shortfall.
func (d *decomposition) solveModel(ctx context.Context, sub subproblem, known solution, stop stopRule) (solution, error) {
	began := time.Now()
	m := newFJS(d.instance, sub)
	ctx, deadline, release := d.withMovableDeadline(ctx)
	defer release()
	applyTimeLimit := func(shortfall float64) {
		if stop.timeLimit > 0 {
			deadline.Reset(stop.limitWith(shortfall) - time.Since(began))
		}
	}
	options := mip.Options{
		Gap:      stop.gap,
		Tuning:   mip.Tuning{Dive: d.adapts},
		Improved: func(x mip.Values) { applyTimeLimit(m.shortfall(x)) },
	}
	if d.adapts && stop.timeLimit > 0 && m.hasFixedLots() {
		deadline.Reset(noSolutionFactor * stop.timeLimit) // fixed sizes may leave no solution; give up, so that the caller can free them
	}
	if known.found {
		applyTimeLimit(known.shortfall)
		options.Cutoff = &known.cost
		if !d.adapts { // adapted rounds dive, and diving ignores a start
			options.Start = m.encode(known.lots)
		}
	}

	result, err := d.run.Optimise(ctx, solve.Formulation{Model: m.Model, Options: options})
	best := known
	if result.Values != nil {
		found := solution{found: true, cost: valueOf(m.cost(), result.Values), shortfall: m.shortfall(result.Values)}
		if found.isBetterThan(known) {
			found.lots, found.sequenced = m.sequenceLots(result.Values)
			best = found
		}
	}
	best.searchFinished = result.Optimal || result.Infeasible
	return best, err
}

// limitWith returns the time limit of a search whose best solution has the given shortfall.
func (stop stopRule) limitWith(shortfall float64) time.Duration {
	if shortfall > stop.acceptedShortfall+tolerance {
		return overrunFactor * stop.timeLimit
	}
	return stop.timeLimit
}

func (m *model) hasFixedLots() bool {
	return slices.ContainsFunc(m.allCandidates(), func(c *candidate) bool { return c.role == roleFixed })
}

// withMovableDeadline returns a context that ends when the timer fires. The timer does not fire until it is reset.
// The caller must call release, which ends the context and waits for the goroutine that watches the timer.
func (d *decomposition) withMovableDeadline(parent context.Context) (ctx context.Context, timer *time.Timer, release func()) {
	ctx, cancel := context.WithCancel(parent)
	timer = time.NewTimer(math.MaxInt64)
	watcher := d.run.NewGroup()
	watcher.Go(func() {
		defer cancel()
		select {
		case <-timer.C:
		case <-ctx.Done():
		}
	})
	return ctx, timer, func() {
		cancel()
		watcher.Wait()
		timer.Stop()
	}
}
