package project

import (
	"prazo/internal/app/project/edit"
	"prazo/internal/app/project/hours"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// An Editor changes a document's tables and objective. Each change is one step to undo.
type Editor struct{ doc *Document }

// NewEditor keeps nothing itself.
func NewEditor(doc *Document) Editor { return Editor{doc} }

// Edit replaces the tables, any or all of them, as one step to undo. They are checked in the background, and the plan is repaired
// for them; WhenChecked waits for that.
// A run under way is ended, since it plans the old tables.
func (e Editor) Edit(change i18n.Phrase, tables []sheet.Table) {
	d := e.doc
	e.beginEdit(change)
	d.current = d.current.withTables(tables)
	d.tablesChanged()
	d.worker.ShowStatus(i18n.Say("Edited: {1}.", change))
}

func (e Editor) beginEdit(change i18n.Phrase) {
	e.doc.endRun()
	e.doc.recordUndoStep(change)
	e.doc.edits++
}

// Answer settles how to read dates or numbers. It does so in the Settings table, so that the answer is saved.
func (e Editor) Answer(q *sheet.Question, c sheet.Choice) {
	e.Edit(i18n.Say("the setting {1}", i18n.Name(q.Setting)), edit.WithSetting(e.doc.current.Data.Tables, q.Setting, c.Value))
}

// SetObjective leaves the plan on show.
func (e Editor) SetObjective(o shop.Objective) {
	if o != e.doc.current.Objective {
		e.doc.recordUndoStep(i18n.Say("the change of objective"))
		e.doc.current.Objective = o
		e.doc.resetRefusedMethod()
		e.doc.worker.Changed()
	}
}

// Reread takes the tables of a project that has been read again, and returns the fingerprint of its files. The plan on show is repaired for them.
// Its scenarios replace the document's. If it has none, only the tables of the current one are replaced.
func (e Editor) Reread(read Project) Fingerprint {
	d := e.doc
	e.beginEdit(i18n.Say("reading the file again"))
	if read.scenarios != nil {
		d.current = d.current.scenarioNamed(read.ScenarioName())
		d.current.scenarios = read.scenarios
		d.restoreMethod(read.scenarios)
	}
	d.current = d.current.withStalePlan()
	switch {
	case d.current.stale == nil:
		d.current.stale = read.stale
		d.current = d.current.withData(read.Data)
	case read.Data.Mapped: // its faults are known, and its sheets are no workbook
		d.current = d.current.withData(read.Data)
	default:
		d.current.Data = read.Data
		d.current = d.current.withTables(read.Data.Tables)
		read.Data = d.current.Data
	}
	d.tablesChanged()
	return read.Fingerprint()
}

// AddHours writes extra hours into the current scenario's tables. Their crew is one of p.
func (e Editor) AddHours(p *shop.Problem, x hours.Extra) (added bool) {
	data := e.doc.current.Data
	if data.Problem != p {
		e.doc.worker.ShowStatus(i18n.Say("The hours were not added, because the data was changed meanwhile."))
		return false
	}
	tables, err := x.AddedTo(data.Tables, p)
	return e.applyHours(i18n.Say("the extra hours for “{1}”", i18n.Name(x.Name)), tables, err)
}

// SetHours writes a rota into the current scenario's tables.
func (e Editor) SetHours(change i18n.Phrase, r *hours.Rota) (changed bool) {
	if !r.IsBasedOn(e.doc.current.Data.Tables) {
		e.doc.worker.ShowStatus(i18n.Say("The hours were not added, because the data was changed meanwhile."))
		return false
	}
	tables, err := r.Tables()
	return e.applyHours(change, tables, err)
}

func (e Editor) applyHours(change i18n.Phrase, tables []sheet.Table, err error) (changed bool) {
	if err != nil {
		e.doc.worker.ShowStatus(i18n.Say("{1}", i18n.Cause(err)))
	} else if tables != nil {
		e.Edit(change, tables)
	}
	return tables != nil
}
