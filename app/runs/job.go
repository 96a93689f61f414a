package runs

import (
	"context"

	"prazo/internal/app/report"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A job is what a run is to do.
type job struct {
	method  solve.Method
	problem *shop.Problem
	options solve.Options

	since  *plan.Plan    // that what moved is counted from, or nil
	before *report.Board // on show when it began, if that was up to date
	// unrepaired, if not nil, is counted from instead: nobody was promised the dates of a repair.
	unrepaired *plan.Plan
	free       bool // it may change the earlier plan for any gain, whatever the workbook's Stability

	newBoard func(*shop.Problem, solve.Result) *report.Board // set by Runner.launch
}

// goingOn starts from the plan on show. That is offered first, so that only a better one can take its place.
func (j job) goingOn(held bool) job {
	j.options.Earlier, j.free = j.since, !held
	if search, before := j.method.Solve, j.before; before != nil {
		j.method.Solve = func(ctx context.Context, run *solve.Run) error {
			run.Offer(before.Plan)
			if before.HasBound && before.Problem.Settings.Objective == run.Problem.Settings.Objective {
				run.RaiseBound(before.Bound)
			}
			return search(ctx, run)
		}
	}
	return j
}

func (j job) toSolve() *shop.Problem {
	if !j.free {
		return j.problem
	}
	p := *j.problem
	p.Settings.Stability = shop.Free
	return &p
}

// board shows what the run has moved or, until it has moved anything, what the plan showed before.
func (j job) board(r solve.Result) *report.Board {
	b := j.newBoard(j.problem, r)
	switch {
	case j.before != nil && j.before.Is(r.Plan):
		return b.MovedAs(j.before)
	case j.unrepaired != nil:
		b.Since(*j.unrepaired).Counts.Gone = j.before.Counts.Gone
	case j.since != nil:
		return b.Since(*j.since)
	}
	return b
}

// outcome says how the run's last plan stands to the one before it.
func (j job) outcome(b *report.Board, inUse bool) i18n.Phrase {
	if j.before == nil {
		return b.Origin()
	}
	was := &report.Board{Result: solve.Stored(j.problem, "", j.before.Plan)} // by this run's objective
	change := draw.ValueChange(j.problem.Settings, was.Measures.Value, b.Measures.Value)
	told := i18n.Say("Went on from the plan on show. Lots moved: {1}. {2}", i18n.Count(len(plan.Changes(j.before.Plan, b.Plan))), change)
	switch {
	case was.BetterThan(b):
		return i18n.Say("The previous plan was better: Undo brings it back. {1} {2}", change, b.Origin())
	case j.options.Earlier == nil:
		return i18n.Say("Planned afresh. {1}", b.Origin())
	case b.Is(j.before.Plan):
		told = i18n.Say("No better plan was found, so the plan stays as it is.")
	case j.problem.SizesLots():
		told = i18n.Say("Went on from the plan on show. {1}", change)
	}
	switch {
	case j.free || j.problem.Settings.Stability == shop.Free || b.Status == solve.Optimal:
	case inUse:
		told = i18n.Say("{1} The plan is in use, so Stability limits what may move.", told)
	default:
		told = i18n.Say("{1} This run kept close to it; press Plan again to let any lot move.", told)
	}
	return report.WithNotes(told, b.Notes)
}
