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
	p.doc.now.footing = draft
}

// GoOn shows a run's first plan that goes on from the one on show, as a step to undo.
func (p Plans) GoOn(b *report.Board) {
	p.doc.record(i18n.Say("the new plan"))
	if !p.doc.now.InUse() {
		p.doc.now.footing = draft
	}
	p.Improve(b)
}

// Improve shows a run's next plan, within the same step.
func (p Plans) Improve(b *report.Board) { p.doc.now = p.doc.now.withBoard(b) }

// Choose shows another plan of the same tables, with its objective, as a step to undo.
func (p Plans) Choose(b *report.Board) {
	if d := p.doc; b != nil && !d.now.Shows(b) && !d.Planning() {
		if earlier := d.now.Earlier(); earlier != nil {
			trace := b.Trace
			b = report.NewBoard(b.Problem, b.Result).MarkChangesSince(*earlier)
			b.Trace = trace
		}
		d.record(i18n.Say("the choice of plan"))
		d.now = d.now.withBoard(b)
		d.now.Objective, d.now.footing = b.Problem.Settings.Objective, draft
		d.fitMethod()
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
	d.record(change)
	d.edits++
	a.data.edition, a.data.repair = newEdition(), repair{}
	d.now.Data, d.now.footing = &a.data, d.now.footingWith(a.board.Problem)
	d.now = d.now.withBoard(a.board)
	d.settleIn()
}
