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

// A runRequest is what a run is to do.
type runRequest struct {
	method  solve.Method
	problem *shop.Problem
	options solve.Options

	changesFrom   *plan.Plan    // that what moved is counted from, or nil
	previousBoard *report.Board // on show when it began, if that was up to date
	// unrepaired, if not nil, is counted from instead: nobody was promised the dates of a repair.
	unrepaired      *plan.Plan
	ignoreStability bool // it may change the earlier plan for any gain, whatever the workbook's Stability

	newBoard func(*shop.Problem, solve.Result) *report.Board // set by Runner.launch
}

// continuing starts from the plan on show. That is offered first, so that only a better one can take its place.
func (request runRequest) continuing(keepStable bool) runRequest {
	request.options.Earlier = request.changesFrom
	request.ignoreStability = !keepStable
	if search, before := request.method.Solve, request.previousBoard; before != nil {
		request.method.Solve = func(ctx context.Context, run *solve.Run) error {
			run.Offer(before.Plan)
			if before.HasBound && before.Problem.Settings.Objective == run.Problem.Settings.Objective {
				run.RaiseBound(before.Bound)
			}
			return search(ctx, run)
		}
	}
	return request
}

func (request runRequest) problemToSolve() *shop.Problem {
	if !request.ignoreStability {
		return request.problem
	}
	p := *request.problem
	p.Settings.Stability = shop.Free
	return &p
}

// buildBoard shows what the run has moved or, until it has moved anything, what the plan showed before.
func (request runRequest) buildBoard(r solve.Result) *report.Board {
	b := request.newBoard(request.problem, r)
	switch {
	case request.previousBoard != nil && request.previousBoard.Is(r.Plan):
		return b.MovedAs(request.previousBoard)
	case request.unrepaired != nil:
		b.Since(*request.unrepaired).Counts.Gone = request.previousBoard.Counts.Gone
	case request.changesFrom != nil:
		return b.Since(*request.changesFrom)
	}
	return b
}

// sayOutcome says how the run's last plan stands to the one before it.
func (request runRequest) sayOutcome(b *report.Board, inUse bool) i18n.Phrase {
	if request.previousBoard == nil {
		return b.Origin()
	}
	previous := &report.Board{Result: solve.Stored(request.problem, "", request.previousBoard.Plan)} // by this run's objective
	change := draw.ValueChange(request.problem.Settings, previous.Measures.Value, b.Measures.Value)
	message := i18n.Say("Went on from the plan on show. Lots moved: {1}. {2}", i18n.Count(len(plan.Changes(request.previousBoard.Plan, b.Plan))), change)
	switch {
	case previous.BetterThan(b):
		return i18n.Say("The previous plan was better: Undo brings it back. {1} {2}", change, b.Origin())
	case request.options.Earlier == nil:
		return i18n.Say("Planned afresh. {1}", b.Origin())
	case b.Is(request.previousBoard.Plan):
		message = i18n.Say("No better plan was found, so the plan stays as it is.")
	case request.problem.SizesLots():
		message = i18n.Say("Went on from the plan on show. {1}", change)
	}
	switch {
	case request.ignoreStability || request.problem.Settings.Stability == shop.Free || b.Status == solve.Optimal:
	case inUse:
		message = i18n.Say("{1} The plan is in use, so Stability limits what may move.", message)
	default:
		message = i18n.Say("{1} This run kept close to it; press Plan again to let any lot move.", message)
	}
	return report.WithNotes(message, b.Notes)
}
