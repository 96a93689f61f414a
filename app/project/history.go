package project

import (
	"slices"

	"prazo/internal/core/i18n"
)

// History undoes and redoes the changes to a document.
type History struct{ doc *Document }

// NewHistory keeps nothing itself: the steps are the document's.
func NewHistory(doc *Document) History { return History{doc} }

// A undoStep is the project as it was on the other side of a change.
type undoStep struct {
	Project
	change i18n.Phrase
}

// maxUndoSteps is lower for large tables, since each step holds a problem of its own.
func maxUndoSteps(d *Data) int {
	const minSteps, maxSteps, maxRowsInHistory = 10, 200, 2_000_000
	rows := 1
	for _, t := range d.Tables {
		rows += len(t.Rows)
	}
	return min(maxSteps, max(minSteps, maxRowsInHistory/rows))
}

// recordUndoStep comes just before each change to the project, and is all that it takes to make the change undoable.
func (d *Document) recordUndoStep(change i18n.Phrase) {
	d.undoSteps, d.redoSteps = append(d.undoSteps, undoStep{d.current, change}), nil
	d.current.passedLots = Passing{}
	d.undoSteps = slices.Delete(d.undoSteps, 0, max(0, len(d.undoSteps)-maxUndoSteps(d.current.Data)))
}

// CanUndo is false during a run, whose plans are one step.
func (h History) CanUndo() bool { return len(h.doc.undoSteps) > 0 && !h.doc.Planning() }

// CanRedo is false once the project has been changed in another way.
func (h History) CanRedo() bool { return len(h.doc.redoSteps) > 0 && !h.doc.Planning() }

// Undo takes back the last edit, plan, reload, change of objective or change to the scenarios.
func (h History) Undo() {
	if h.CanUndo() {
		h.doc.worker.ShowStatus(i18n.Say("Undone: {1}.", h.moveStep(&h.doc.undoSteps, &h.doc.redoSteps)))
	}
}

// Redo takes back the last Undo.
func (h History) Redo() {
	if h.CanRedo() {
		h.doc.worker.ShowStatus(i18n.Say("Redone: {1}.", h.moveStep(&h.doc.redoSteps, &h.doc.undoSteps)))
	}
}

func (h History) moveStep(from, to *[]undoStep) (change i18n.Phrase) {
	last := len(*from) - 1
	next, now := (*from)[last], h.doc.current.Data
	*from, *to = (*from)[:last], append(*to, undoStep{h.doc.current, next.change})
	if next.ScenarioName() != h.doc.current.ScenarioName() {
		h.doc.restoreMethod(next.scenarios)
	}
	h.doc.current = next.Project
	h.doc.current.Data = h.doc.current.Data.withName(now.Title, now.Path) // saving under another name is not undone
	h.doc.tablesChanged()
	return next.change
}
