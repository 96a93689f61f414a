package mip

import (
	"context"
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip/highs"
)

// Values has a value for each variable of a model. It is a solution, or a start for the solver.
type Values []float64

// Zeros returns a zero for each variable, to be filled in as a start. Only the integer variables need their values, unless
// Options.Complete is set.
func (m *Model) Zeros() Values { return make(Values, len(m.names)) }

// Set gives a variable its value. It does nothing for an absent variable.
func (x Values) Set(v Var, value float64) {
	if v != Absent {
		x[v-1] = value
	}
}

// Of returns a variable's value, which is zero for an absent variable.
func (x Values) Of(v Var) float64 {
	if v == Absent {
		return 0
	}
	return x[v-1]
}

// IsOne reports whether a binary variable is 1.
func (x Values) IsOne(v Var) bool { return x.Of(v) > 0.5 }

// Options control one solve. The zero Options solve to proven optimality, and a limit of zero means no limit.
type Options struct {
	Start     Values        // a solution to start from, or nil
	Complete  bool          // Start also has the values of the continuous variables, which saves the solver an LP
	Cutoff    *float64      // if not nil, only solutions that cost less count, and Result.Infeasible means that there is none
	Tuning    Tuning        // the zero Tuning leaves the solver as it is
	Time      time.Duration // a time limit, in addition to the context's deadline
	Gap       float64       // stop once the best solution is within this share of the bound
	Nodes     int64         // stop after so many nodes of branch and bound
	Solutions int           // stop after so many improving solutions
	Seed      uint64

	// Improved is called with each better solution, and Bounded with each higher lower bound. Both run on Solve's goroutine,
	// and either may be nil.
	Improved func(Values)
	Bounded  func(float64)
}

// Tuning switches parts of the solver off.
type Tuning = highs.Tuning

// A Result is what a solve has found when it ends, for whatever reason. It may be neither optimal nor infeasible.
type Result struct {
	Values     Values // nil when there is no solution
	Cost       float64
	Bound      float64 // -Inf when there is none
	Optimal    bool    // within Options.Gap
	Infeasible bool
}

// Solve minimises the model's cost. It returns soon after the context ends, which is not an error. Even with an error, the result
// has the best solution that was found. A model that is too large for the solver is an error.
func (m *Model) Solve(ctx context.Context, options Options) (Result, error) {
	result := Result{Bound: math.Inf(-1)}
	// The words of Fits lack a subject, which the message below supplies.
	if why := Fits(len(m.names), len(m.problem.Values)); why != nil {
		return result, i18n.Say("it {1}", i18n.Cause(why))
	}
	if options.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, options.Time)
		defer cancel()
	}
	job := highs.Job{
		Problem:   m.problem,
		Start:     options.Start,
		Complete:  options.Complete,
		Cutoff:    options.cutoff(),
		Tuning:    options.Tuning,
		Gap:       options.Gap,
		Nodes:     int32(min(options.Nodes, math.MaxInt32)),
		Solutions: int32(options.Solutions),
		Seed:      int32(options.Seed % math.MaxInt32),
	}
	err := highs.Solve(ctx, job, func(update highs.Update) { result.apply(update, options) })
	return result, err
}

// cutoff returns the cost that a solution must be below, which is +Inf if there is no Cutoff.
func (o Options) cutoff() float64 {
	if o.Cutoff == nil {
		return math.Inf(1)
	}
	return *o.Cutoff
}

// apply merges an update from the solver into the result, and calls the options' callbacks for what has improved.
//
// Only a job's last update can be optimal or infeasible, so each update may overwrite those two fields.
func (r *Result) apply(update highs.Update, options Options) {
	// HiGHS may keep a solution from above the cutoff, and then call it optimal with its cost as the bound.
	// That means that no solution is below the cutoff.
	aboveCutoff := update.Cost >= options.cutoff()
	r.Optimal = update.Optimal && !aboveCutoff
	r.Infeasible = update.Infeasible || update.Optimal && aboveCutoff

	isBetter := r.Values == nil || update.Cost < r.Cost
	if update.Solution != nil && !aboveCutoff && isBetter {
		r.Values, r.Cost = update.Solution, update.Cost
		if options.Improved != nil {
			options.Improved(r.Values)
		}
	}
	// Solutions above the cutoff are not searched, so nothing above it is proven.
	if bound := min(update.Bound, options.cutoff()); update.HasBound && bound > r.Bound {
		r.Bound = bound
		if options.Bounded != nil {
			options.Bounded(r.Bound)
		}
	}
}

// Prepare starts the solver in the background, so that it is ready when needed.
func Prepare() { highs.Prepare() }
