package runs

import (
	"context"

	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
)

// A runRequest is a method to run on a problem, with the earlier plans that its results are compared with.
type runRequest struct {
	method  solve.Method
	problem *shop.Problem
	options solve.Options

	changesFrom   *plan.Plan    // the plan against which moved lots are counted; may be nil
	previousBoard *report.Board // the project's plan when the run began; nil if it had none that was up to date
	// unrepaired is the plan from before the last automatic repair. If it is not nil, moved lots are counted against it
	// instead of changesFrom, because nobody was promised the dates of a repair.
	unrepaired      *plan.Plan
	ignoreStability bool // the run may move lots for any gain, whatever the workbook's Stability setting

	newBoard func(*shop.Problem, solve.Result) *report.Board // set by Runner.launch
}

// continuing returns the request changed to start from the plan in changesFrom. If the project has an up-to-date plan, that
// plan is offered to the run first, so only a better one can replace it, and its bound is reused if the objective is the same.
// An out-of-date plan may break rules, so it is not offered. With keepStable, the workbook's Stability limits what may move.
func (req runRequest) continuing(keepStable bool) runRequest {
	req.options.Earlier = req.changesFrom
	req.ignoreStability = !keepStable
	previous := req.previousBoard
	if previous == nil {
		return req
	}
	search := req.method.Solve
	req.method.Solve = func(ctx context.Context, run *solve.Run) error {
		run.Offer(previous.Plan)
		if previous.HasBound && previous.Problem.Settings.Objective == run.Problem.Settings.Objective {
			run.RaiseBound(previous.Bound)
		}
		return search(ctx, run)
	}
	return req
}

// problemToSolve returns the problem as the method sees it, which has no change penalty if stability is ignored.
func (req runRequest) problemToSolve() *shop.Problem {
	if !req.ignoreStability {
		return req.problem
	}
	p := *req.problem
	p.Settings.Stability = shop.Free
	return &p
}

// buildBoard builds the charts for a result, and marks the lots that the run has moved. While the plan is still the previous
// one, it keeps the previous marks.
func (req runRequest) buildBoard(result solve.Result) *report.Board {
	b := req.newBoard(req.problem, result)
	switch {
	case req.previousBoard != nil && req.previousBoard.HasSameLots(result.Plan):
		return b.MarkChangesOf(req.previousBoard)
	case req.unrepaired != nil: // previousBoard is then the repaired plan, and so is not nil
		b.MarkChangesSince(*req.unrepaired)
		b.Counts.Gone = req.previousBoard.Counts.Gone // the unrepaired plan no longer has the lots that the repair dropped
	case req.changesFrom != nil:
		return b.MarkChangesSince(*req.changesFrom)
	}
	return b
}

// sayOutcome returns the status message that compares the run's final plan, in b, with the previous plan. InUse says that the
// shop floor is working to the previous plan. If Stability may have kept the run from a better plan, the message says so.
func (req runRequest) sayOutcome(b *report.Board, inUse bool) i18n.Phrase {
	if req.previousBoard == nil {
		return b.SayOrigin()
	}
	// The previous plan is measured again, by this run's objective. It is only compared, so it needs no method's name.
	previous := &report.Board{Result: solve.Stored(req.problem, "", req.previousBoard.Plan)}
	change := wording.ValueChange(req.problem.Settings, previous.Measures.Value, b.Measures.Value)
	var message i18n.Phrase
	switch {
	case previous.BetterThan(b):
		return i18n.Say("The previous plan was better: Undo brings it back. {1} {2}", change, b.SayOrigin())
	case req.options.Earlier == nil: // the run did not continue from the previous plan
		return i18n.Say("Planned afresh. {1}", b.SayOrigin())
	case b.HasSameLots(req.previousBoard.Plan):
		message = i18n.Say("No better plan was found, so the plan stays as it is.")
	default:
		message = b.SayContinuedFrom(req.previousBoard.Plan, change)
	}
	mayBeHeldBack := !req.ignoreStability && req.problem.Settings.Stability != shop.Free && b.Status != solve.Optimal
	if mayBeHeldBack && inUse {
		message = i18n.Say("{1} The plan is in use, so Stability limits what may move.", message)
	} else if mayBeHeldBack {
		message = i18n.Say("{1} This run kept close to it; press Plan again to let any lot move.", message)
	}
	return report.WithNotes(message, b.Notes)
}
