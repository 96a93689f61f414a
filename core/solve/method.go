// Package solve says what a planning method is, and runs one: with a time limit,
// live progress, and the checker between the method and everyone else.
package solve

import (
	"context"
	"time"

	"prazo/internal/core/i18n"
	"prazo/internal/core/mip"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A Method is one way to make a plan.
type Method struct {
	Name    string      // for --method
	Title   i18n.Phrase // for a list in the window
	Summary i18n.Phrase // one plain sentence
	Params  []Param

	// Variant is set on methods that the window shows as one, with choices.
	Variant *Variant

	// Scope is the problems that the method can honour. Do refuses all others.
	Scope

	// Solve offers its plans and bounds to the run, and returns soon after the context ends.
	Solve func(context.Context, *Run) error
}

// A Variant places a method in a family, whose members differ in their answers to the same questions.
type Variant struct {
	Title, Summary i18n.Phrase // of the family
	Choices        []Choice
}

// A Choice is one member's answer to one of its family's questions.
type Choice struct{ Question, Answer i18n.Phrase }

// Options say how long and how a method may work.
type Options struct {
	Time       time.Duration // zero for no limit
	Iterations int64         // moves for each thread; when it is set, the same seed and thread count give the same plan
	Threads    int           // zero for all cores
	Seed       uint64
	Params     []Setting

	// Earlier, if not nil, is the plan that a replan goes on from. The problem's Stability says how close to it the new plan must stay.
	// Only the automatic method uses it.
	Earlier *plan.Plan

	// Known, if not nil, is a plan that may have kept the same pins. Pins do not say which people or tools a lot had,
	// so the automatic method takes those from it.
	Known *plan.Plan

	// KeepModel, if not nil, is called with the first model that the method solves.
	KeepModel func(*mip.Model)
}

// A Status sums up a result.
type Status string

// The statuses, as JSON has them.
const (
	None      Status = "none"
	Shortfall Status = "shortfall" // the plan keeps every rule, but does not meet the demand
	Feasible  Status = "feasible"
	Optimal   Status = "optimal"
)

// A Result is the best that a run has found so far. Its plan has passed the checker.
type Result struct {
	Method         string
	Status         Status
	Plan           plan.Plan
	Measures       plan.Measures
	Bound          shop.Cost // no plan that meets the demand has a lower value
	HasBound       bool
	ByDueDate      shop.Cost     // the value of the earliest-due-date rule's plan, if a caller has added it for comparison; else zero
	ShortfallBound shop.Quantity // no plan falls short by less
	Start          *Start        // nil unless the method went on from another method's plan
	Elapsed        time.Duration
	Notes          []i18n.Phrase // what the planner should know about the run
}

// HasPlan reports whether Plan and Measures mean anything.
func (r Result) HasPlan() bool { return r.Status != None && r.Status != "" }

// Gap is the most that any plan could save, as a share of this plan's value. It is not known without a plan that meets the
// demand and a bound.
func (r Result) Gap() (share float64, known bool) {
	if !r.HasPlan() || !r.HasBound || r.Status == Shortfall {
		return 0, false
	}
	if r.Status == Optimal {
		return 0, true
	}
	return float64((r.Measures.Value - r.Bound) / r.Measures.Value), true
}

// Stored is the result for a valid plan that comes from a file and not from a run.
func Stored(p *shop.Problem, method string, pl plan.Plan) Result {
	measures := plan.Measure(p, pl)
	r := Result{Method: method, Status: statusOf(measures), Plan: pl, Measures: measures}
	if r.Status == Feasible && measures.Value == 0 { // no objective goes below it
		r.Status, r.HasBound = Optimal, true
	} else if r.Status == Shortfall {
		r.ShortfallBound = quickShortfallBound(p)
	}
	return r
}

func statusOf(m plan.Measures) Status {
	if m.Short > 0 {
		return Shortfall
	}
	return Feasible
}
