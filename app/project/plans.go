package project

import (
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
)

// Plans puts the plans that runs find on show.
type Plans struct{ doc *Document }

// NewPlans keeps nothing itself.
func NewPlans(doc *Document) Plans { return Plans{doc} }

// Add shows a run's first plan, as a step to undo.
func (p Plans) Add(b *report.Board) {
	p.doc.record(i18n.Say("the new plan"))
	p.Improve(b)
}

// Improve shows a run's next plan, within the same step.
func (p Plans) Improve(b *report.Board) { p.doc.now.Board = b }

// Choose shows another plan of the same tables, with its objective, as a step to undo.
func (p Plans) Choose(b *report.Board) {
	if d := p.doc; b != nil && b != d.now.Board && !d.Planning() {
		d.record(i18n.Say("the choice of plan"))
		d.now.Board, d.now.Objective = b, b.Problem.Settings.Objective
		d.fitMethod()
		d.worker.Tell(b.Origin())
	}
}

// An Amendment is a change of the tables that is known to be sound, with a plan that fits them.
type Amendment struct {
	data  Data
	board *report.Board
}

// Amend takes in both at once, as a step to undo.
func (p Plans) Amend(change i18n.Phrase, a Amendment) {
	d := p.doc
	d.record(change)
	d.edits++
	a.data.edition, a.data.stored, a.data.PlanRefused = newEdition(), nil, false
	d.now.Data, d.now.Board, d.now.withdrawn = &a.data, a.board, nil
	d.settleIn()
}
