package solve

import (
	"context"
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// Warm is the parameter of every method that solves a model.
var Warm = Param{Name: "warm", Switch: true, Default: 1, Meaning: i18n.Say("start the solver from a heuristic plan")}

// A Formulation is a model, and how to read it.
type Formulation struct {
	*mip.Model
	mip.Options

	// Plan turns a solution into a plan. It should take only the decisions from the solution,
	// and time them exactly. It is nil if solutions are not plans.
	Plan func(mip.Values) plan.Plan

	// Bound turns a bound on the model's cost into one on the problem's objective.
	// It is nil if the model leaves out any plan that keeps the rules and might be best.
	Bound func(float64) shop.Cost
}

// solverTolerance is the relative error that a solver's bound may have.
const solverTolerance = 1e-6

// Optimise solves a model, and offers the run its plans and bounds as they come.
// The run's Iterations limit the nodes. The solve ends early once the run's plan is proven optimal.
func (r *Run) Optimise(ctx context.Context, f Formulation) (mip.Result, error) {
	if r.KeepModel != nil {
		r.keepModelOnce.Do(func() { r.KeepModel(f.Model) })
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	f.Seed = r.Seed
	if f.Nodes == 0 { // the formulation has no node limit of its own
		f.Nodes = r.Iterations
	}
	// The solver calls Improved with each better solution, and Bounded with each better bound.
	if f.Plan != nil {
		f.Improved = func(x mip.Values) {
			r.Offer(f.Plan(x))
			if r.Best().Status == Optimal {
				stop()
			}
		}
	}
	if f.Bound != nil {
		f.Bounded = func(bound float64) {
			r.RaiseBound(f.Bound(lessTolerance(bound)))
			if r.Best().Status == Optimal {
				stop()
			}
		}
	}
	result, err := f.Solve(ctx, f.Options)
	if f.Bound != nil && result.Optimal {
		r.RaiseFinalBound(f.Bound(lessTolerance(result.Bound)))
	}
	return result, err
}

// lessTolerance lowers a solver's bound by its possible error. The error is relative to the size of the bound, and absolute
// where that is below 1.
func lessTolerance(bound float64) float64 { return bound - solverTolerance*max(1, bound, -bound) }

// RaiseFinalBound is RaiseBound for a solver that has finished. The plan is called optimal only if the bound reaches its value, as it
// does when possible values lie further apart than the solver's tolerance. If the bound only comes close, the run still counts
// as Proven and ends, with a note on how close.
func (r *Run) RaiseFinalBound(bound shop.Cost) {
	const closeEnough = 20 * solverTolerance // covers the solver's own gap, and the tolerance that has been taken off the bound
	r.RaiseBound(bound)
	r.update(func() bool {
		r.provenBelow = max(r.provenBelow, bound*(1+closeEnough))
		return false // the result has not changed
	})
}

// noteTolerance tells the planner how close to the bound a plan is that is Proven but not Optimal.
func (r *Run) noteTolerance() {
	best := r.Best()
	gap, _ := best.Gap()
	if best.Status == Feasible && r.Proven() {
		const millionths = 1e6
		r.Note(i18n.Say("The solver has finished, but cannot tell such close values apart: no plan is better by more than {1} in a million.", i18n.Count(math.Ceil(gap*millionths))))
	}
}

// ScaleTimeLimit gives one part of a method the same share of this run's time that the paper gives it of the paper's whole.
// It is zero, for no limit, when the run has none.
func (r *Run) ScaleTimeLimit(part, whole time.Duration) time.Duration {
	return time.Duration(float64(r.Time) * float64(part) / float64(whole))
}
