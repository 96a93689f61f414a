package project

import (
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
)

// Plans puts the plans that runs find on show.
type Plans struct{ doc *Document }

// NewPlans keeps nothing itself.
func NewPlans(doc *Document) Plans { return Plans{doc} }

// Add shows a plan that owes nothing to the one before, as a step to undo.
func (p Plans) Add(b *report.Board) {
	p.GoOn(b)
	p.doc.current.stage = freshlyPlanned
}

// GoOn shows a run's first plan that goes on from the one on show, as a step to undo.
func (p Plans) GoOn(b *report.Board) {
	p.doc.recordUndoStep(i18n.Say("the new plan"))
	if !p.doc.current.InUse() {
		p.doc.current.stage = freshlyPlanned
	}
	p.Improve(b)
}

// Improve shows a run's next plan, within the same step.
func (p Plans) Improve(b *report.Board) { p.doc.current = p.doc.current.withBoard(b) }

// Choose shows another plan of the same tables, with its objective, as a step to undo.
func (p Plans) Choose(b *report.Board) {
	if d := p.doc; b != nil && !d.current.Shows(b) && !d.Planning() {
		if earlier := d.current.Earlier(); earlier != nil {
			trace := b.Trace
			b = report.NewBoard(b.Problem, b.Result).MarkChangesSince(*earlier)
			b.Trace = trace
		}
		d.recordUndoStep(i18n.Say("the choice of plan"))
		d.current = d.current.withBoard(b)
		d.current.Objective, d.current.stage = b.Problem.Settings.Objective, freshlyPlanned
		d.resetRefusedMethod()
		d.worker.ShowStatus(b.SayOrigin())
	}
}

// An Amendment is a change of the tables that is known to be sound, with a plan that fits them.
type Amendment struct {
	data  Data
	board *report.Board

	Earlier plan.Plan // after news, the unfinished lots of the plan before it
}

// Amend takes in both at once, as a step to undo.
func (p Plans) Amend(change i18n.Phrase, a Amendment) {
	d := p.doc
	d.recordUndoStep(change)
	d.edits++
	a.data.edition, a.data.repair = newEdition(), repair{}
	d.current.Data, d.current.stage = &a.data, d.current.stageAfterRepair(a.board.Problem)
	d.current = d.current.withBoard(a.board)
	d.tablesChanged()
}
