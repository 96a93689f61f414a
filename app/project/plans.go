package project

import (
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// Plans puts new plans on show in a document.
type Plans struct{ doc *Document }

// NewPlans returns a handle for showing plans in the document.
func NewPlans(doc *Document) Plans { return Plans{doc} }

// Add shows a plan that was made from scratch, as a step to undo. Nobody relies on it yet, even if the plan before it was in use.
func (p Plans) Add(b *report.Board) {
	p.Continue(b)
	p.doc.current.stage = freshlyPlanned
}

// Continue shows the first plan of a run that continues from the plan on show, as a step to undo. A plan in use stays in use.
func (p Plans) Continue(b *report.Board) {
	p.doc.recordUndoStep(i18n.Say("the new plan"))
	if !p.doc.current.InUse() {
		p.doc.current.stage = freshlyPlanned
	}
	p.Improve(b)
}

// Improve shows a run's next plan, within the undo step of the run's first plan.
func (p Plans) Improve(b *report.Board) { p.doc.current = p.doc.current.withBoard(b) }

// Choose shows another plan of the same tables, such as one from a comparison, and adopts its objective, as a step to
// undo. It does nothing during a run, or if the board is nil or on show already.
func (p Plans) Choose(board *report.Board) {
	d := p.doc
	if board == nil || d.current.Shows(board) || d.IsPlanning() {
		return
	}
	if earlier := d.current.EarlierPlan(); earlier != nil {
		// MarkChangesSince alters its board, and the caller still shows this one, so the marks go on a new board.
		marked := report.NewBoard(board.Problem, board.Result).MarkChangesSince(*earlier)
		marked.Trace = board.Trace
		board = marked
	}
	d.recordUndoStep(i18n.Say("the choice of plan"))
	d.current = d.current.withBoard(board)
	d.current.Objective = board.Problem.Settings.Objective
	d.current.stage = freshlyPlanned
	d.resetRefusedMethod()
	d.worker.ShowStatus(board.SayOrigin())
}

// An Amendment is changed tables that are known to be sound, with a plan that fits them.
type Amendment struct {
	data  Data
	board *report.Board

	Earlier plan.Plan // the unfinished lots of the plan before the news; empty if the amendment is not for news
}

// Amend takes in an amendment's tables and plan together, as one step to undo. The tables need no further check.
func (p Plans) Amend(change i18n.Phrase, amendment Amendment) {
	d := p.doc
	d.recordUndoStep(change)
	amendment.data.edition = newEdition()
	amendment.data.repair = repair{}
	d.current.Data = &amendment.data
	d.current.stage = d.current.stageAfterRepair(amendment.board.Problem)
	d.current = d.current.withBoard(amendment.board)
	d.tablesChanged()
}
