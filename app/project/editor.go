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

// NewEditor returns an editor of the document.
func NewEditor(doc *Document) Editor { return Editor{doc} }

// Edit replaces the tables, as one step to undo that is called change. The tables are checked in the background and the
// plan is repaired for them; Document.WhenChecked waits for that.
func (e Editor) Edit(change i18n.Phrase, tables []sheet.Table) {
	d := e.doc
	e.beginEdit(change)
	d.current = d.current.withTables(tables)
	d.tablesChanged()
	d.worker.ShowStatus(i18n.Say("Edited: {1}.", change))
}

// beginEdit must be called just before the tables are replaced. It ends any run, since that plans the old tables, and
// records a step to undo.
func (e Editor) beginEdit(change i18n.Phrase) {
	e.doc.endRun()
	e.doc.recordUndoStep(change)
}

// Answer applies the user's answer to a question about how to read dates or numbers. The answer goes into the Settings
// table, so that it is saved.
func (e Editor) Answer(q *sheet.Question, c sheet.Choice) {
	e.Edit(i18n.Say("the setting {1}", i18n.Name(q.Setting)), edit.WithSetting(e.doc.current.Data.Tables, q.Setting, c.Value))
}

// SetObjective chooses the objective for the next plan. It changes neither the tables nor the plan on show.
func (e Editor) SetObjective(o shop.Objective) {
	if o != e.doc.current.Objective {
		e.doc.recordUndoStep(i18n.Say("the change of objective"))
		e.doc.current.Objective = o
		e.doc.resetRefusedMethod()
		e.doc.worker.Changed()
	}
}

// Reread takes in a project whose files have been read again, as one step to undo. If that project has scenarios, they
// replace the document's. Otherwise only the tables of the current scenario are replaced. The document's own plan, if
// it has one, is preferred to the plan in the files. The result is the fingerprint of what the files hold.
func (e Editor) Reread(reread Project) Fingerprint {
	d := e.doc
	e.beginEdit(i18n.Say("reading the file again"))
	// scenarios is nil for files that hold just one set of tables.
	if reread.scenarios != nil {
		// Go to the document's scenario of the same name as the files' current one, to keep its plan. If there is none,
		// the project is zero and has no plan.
		d.current = d.current.scenarioNamed(reread.ScenarioName())
		d.current.scenarios = reread.scenarios
		d.restoreMethod(reread.scenarios)
	}
	// Any plan of the document is now out of date. It is set aside as stale, to be repaired for the new tables.
	d.current = d.current.withStalePlan()
	switch {
	case d.current.stale == nil: // The document has no plan, so it takes any that the files have.
		d.current.stale = reread.stale
		d.current = d.current.withData(reread.Data)
	case reread.Data.HasFaultyForeignSheets: // The sheets cannot be checked as a workbook, and their faults are known already.
		d.current = d.current.withData(reread.Data)
	default: // The tables are treated as an edit, so that the document's plan is repaired for them.
		d.current.Data = reread.Data
		d.current = d.current.withTables(reread.Data.Tables)
		reread.Data = d.current.Data // the fingerprint must have the new edition
	}
	d.tablesChanged()
	return reread.Fingerprint()
}

// ApplyUpdate takes in the result of merging an export, as one step to undo. It refuses during a run, and if the project has
// changed since the update was worked out.
func (e Editor) ApplyUpdate(change i18n.Phrase, update *Update) (applied bool) {
	d := e.doc
	if d.current != update.before || d.IsPlanning() {
		return false
	}
	e.beginEdit(change)
	d.current = update.after
	d.tablesChanged()
	return true
}

// AddHours writes extra hours into the current scenario's tables. The hours refer by index to the problem p, so they are
// refused if p is no longer the current problem. The status line gives the reason for a refusal.
func (e Editor) AddHours(p *shop.Problem, extra hours.Extra) (added bool) {
	data := e.doc.current.Data
	if data.Problem != p {
		e.doc.worker.ShowStatus(i18n.Say("The hours were not added, because the data was changed meanwhile."))
		return false
	}
	tables, err := extra.AddedTo(data.Tables, p)
	return e.applyHours(i18n.Say("the extra hours for “{1}”", i18n.Name(extra.Name)), tables, err)
}

// SetHours writes drafted shifts and holidays into the current scenario's tables. It refuses, with the reason in the
// status line, if the draft is faulty or the tables have changed since it was begun.
func (e Editor) SetHours(change i18n.Phrase, r *hours.Rota) (changed bool) {
	if !r.IsBasedOn(e.doc.current.Data.Tables) {
		e.doc.worker.ShowStatus(i18n.Say("The hours were not added, because the data was changed meanwhile."))
		return false
	}
	tables, err := r.Tables()
	return e.applyHours(change, tables, err)
}

// applyHours acts on the result of writing hours into the tables: it shows err, or else makes the edit. tables is nil
// beside an error. Nil tables with no error mean that the hours change nothing.
func (e Editor) applyHours(change i18n.Phrase, tables []sheet.Table, err error) (changed bool) {
	if err != nil {
		e.doc.worker.ShowStatus(i18n.Say("{1}", i18n.Cause(err)))
	} else if tables != nil {
		e.Edit(change, tables)
	}
	return tables != nil
}
