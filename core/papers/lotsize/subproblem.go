package lotsize

import (
	"context"
	"math"
	"slices"
	"time"

	"prazo/internal/core/mip"
	"prazo/internal/core/solve"
)

// An solution is a sub-problem's best solution.
type solution struct {
	found          bool
	lots           []lot
	cost           float64 // with the price of the shortfall
	shortfall      float64 // pieces, summed over the periods
	sequenced      bool    // its lots have a sequence
	searchFinished bool    // the search did, so more time would not help
}

func (o solution) meetsDemand() bool { return o.found && o.shortfall <= tolerance }

func (o solution) isBetterThan(other solution) bool {
	return o.found && (!other.found || o.cost < other.cost-minImprovement(other))
}

func minImprovement(o solution) float64 { return 1e-6 * max(1, o.cost) }

// An stopRule says when a search may stop.
type stopRule struct {
	timeLimit         time.Duration // zero for no limit
	gap               float64
	acceptedShortfall float64 // a solution that falls short by more is no reason to stop, for a while
}

// overrunFactor is how many shares a search gets to find a solution that is good enough to stop at.
const overrunFactor = 2

// solveSubproblem solves a sub-problem in up to three steps, since the pairs make most of its size and none of its cost.
// It first leaves them out, and dispatches the lots. If those do not fit, it resizes them in that order.
// Only if that costs more does it solve the sub-problem with its pairs. The result is no worse than known.
func (d *decomposition) solveSubproblem(ctx context.Context, sub subproblem, known solution, stop stopRule) (solution, error) {
	if !d.adapts {
		return d.solveModel(ctx, sub, known, stop)
	}
	loose := sub
	loose.omitsSequencing = true
	ideal, err := d.solveModel(ctx, loose, known, stop)
	if err == nil && !known.found && (!ideal.found || ideal.shortfall > stop.acceptedShortfall+tolerance) && len(sub.lots) > 0 {
		ideal, err = d.solveModel(ctx, loose.withResizableLots(d.instance, sub.lots), ideal, stop)
	}
	if err != nil || ideal.sequenced || !ideal.found {
		return ideal, err
	}
	stop.acceptedShortfall, stop.timeLimit = ideal.shortfall, stop.timeLimit/2
	best, err := d.solveModel(ctx, sub.withoutRoles(roleFixed, roleFractional).withLots(roleResizable, ideal.lots), solution{}, stop)
	if err == nil && !best.found && !known.found {
		best, err = d.solveModel(ctx, sub.withoutRoles(roleFixed, roleFractional).withLots(roleOptional, ideal.lots), solution{}, stop)
	}
	if !best.isBetterThan(known) {
		best = known
	}
	best.searchFinished = ideal.searchFinished
	if err != nil || !best.found || best.cost <= ideal.cost*(1+stop.gap)+minImprovement(ideal) {
		return best, err
	}
	return d.solveModel(ctx, sub.withResizableLots(d.instance, best.lots), best, stop)
}

// solveModel gives a sub-problem's best solution, which is known unless it finds a better one.
func (d *decomposition) solveModel(ctx context.Context, sub subproblem, known solution, e stopRule) (solution, error) {
	began := time.Now()
	m := newFJS(d.instance, sub)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	timer := time.AfterFunc(math.MaxInt64, stop)
	defer timer.Stop()
	allow := func(short float64) {
		if limit := e.timeLimit; limit > 0 {
			if short > e.acceptedShortfall+tolerance {
				limit *= overrunFactor
			}
			timer.Reset(limit - time.Since(began))
		}
	}
	o := mip.Options{Gap: e.gap, Tuning: mip.Tuning{Dive: d.adapts}, Improved: func(x mip.Values) { allow(m.shortfall(x)) }}
	if d.adapts && e.timeLimit > 0 && slices.ContainsFunc(m.allCandidates(), func(c *candidate) bool { return c.role == roleFixed }) {
		timer.Reset(overrunFactor * overrunFactor * overrunFactor * e.timeLimit) // there may be no solution, and settle can loosen what is fixed
	}
	if known.found {
		allow(known.shortfall)
		o.Cutoff = &known.cost
		if !d.adapts {
			o.Start = m.encode(known.lots)
		}
	}
	r, err := d.run.Optimise(ctx, solve.Formulation{Model: m.Model, Options: o})
	best := known
	if r.Values != nil {
		found := solution{found: true, cost: valueOf(m.cost(), r.Values), shortfall: m.shortfall(r.Values)}
		if found.isBetterThan(known) {
			found.lots, found.sequenced = m.sequenceLots(r.Values)
			best = found
		}
	}
	best.searchFinished = r.Optimal || r.Infeasible
	return best, err
}
