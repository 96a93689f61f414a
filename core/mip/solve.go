package mip

import (
	"context"
	"math"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip/highs"
)

// Values give each variable a value.
type Values []float64

// Zeros are values to fill in for a start. Only the integer variables need theirs, unless it is to be Complete.
func (m *Model) Zeros() Values { return make(Values, len(m.names)) }

// Set gives a variable its value.
func (x Values) Set(v Var, value float64) {
	if v != Absent {
		x[v-1] = value
	}
}

// Of is a variable's value.
func (x Values) Of(v Var) float64 {
	if v == Absent {
		return 0
	}
	return x[v-1]
}

// On reports whether a binary variable is 1.
func (x Values) On(v Var) bool { return x.Of(v) > 0.5 }

// Options limit a solve. The zero value solves to proven optimality.
type Options struct {
	Start     Values
	Complete  bool     // Start has the continuous variables too, which spares the solver an LP
	Cutoff    *float64 // if not nil, only solutions below it count, and Infeasible means that there is none
	Tuning    Tuning
	Time      time.Duration // besides the context's deadline
	Gap       float64       // stop within this share of the bound
	Nodes     int64
	Solutions int // stop after so many improving ones
	Seed      uint64

	// These are called on Solve's goroutine as the search goes.
	Improved func(Values)
	Bounded  func(float64)
}

// Tuning switches parts of the solver off.
type Tuning = highs.Tuning

// A Result is what a solve has found when it ends, for whatever reason.
type Result struct {
	Values     Values // nil when there is no solution
	Cost       float64
	Bound      float64 // -Inf when there is none
	Optimal    bool    // within Options.Gap
	Infeasible bool
}

// Solve returns soon after the context ends. Even beside an error, the result has the best solution found.
func (m *Model) Solve(ctx context.Context, o Options) (Result, error) {
	r := Result{Bound: math.Inf(-1)}
	if why := Fits(len(m.names), len(m.problem.Values)); why != nil {
		return r, i18n.Say("it {1}", i18n.Cause(why))
	}
	if o.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, o.Time)
		defer cancel()
	}
	cutoff := math.Inf(1)
	if o.Cutoff != nil {
		cutoff = *o.Cutoff
	}
	job := highs.Job{Problem: m.problem, Start: o.Start, Complete: o.Complete, Cutoff: cutoff, Tuning: o.Tuning, Gap: o.Gap,
		Nodes: int32(min(o.Nodes, math.MaxInt32)), Solutions: int32(o.Solutions), Seed: int32(o.Seed % math.MaxInt32)}
	err := highs.Solve(ctx, job, func(news highs.Update) {
		// HiGHS may keep a solution from above the cutoff, and then calls it optimal with its cost as the bound.
		above := news.Cost >= cutoff
		r.Optimal, r.Infeasible = news.Optimal && !above, news.Infeasible || news.Optimal && above
		news.Bound = min(news.Bound, cutoff)
		if news.Solution != nil && !above && (r.Values == nil || news.Cost < r.Cost) {
			r.Values, r.Cost = news.Solution, news.Cost
			if o.Improved != nil {
				o.Improved(r.Values)
			}
		}
		if news.HasBound && news.Bound > r.Bound {
			r.Bound = news.Bound
			if o.Bounded != nil {
				o.Bounded(r.Bound)
			}
		}
	})
	return r, err
}

// Prepare starts the solver in the background, so that it is ready when needed.
func Prepare() { highs.Prepare() }
