package project

import (
	"slices"

	"prazo/internal/core/i18n"
)

// History undoes and redoes the changes to a document.
type History struct{ doc *Document }

// NewHistory returns the history of the document.
func NewHistory(doc *Document) History { return History{doc} }

// An undoStep is the project to go back to by Undo, or forward to by Redo.
type undoStep struct {
	Project
	change i18n.Phrase // what the change is called in the status line
}

// maxUndoSteps returns how many steps to keep. Each step holds a problem of its own, so larger tables get fewer steps.
// The limits are rules of thumb: raising them gives a longer history for more memory.
func maxUndoSteps(d *Data) int {
	const minSteps, maxSteps, maxRowsInHistory = 10, 200, 2_000_000
	rows := 1 // never zero, for the division
	for _, t := range d.Tables {
		rows += len(t.Rows)
	}
	return min(maxSteps, max(minSteps, maxRowsInHistory/rows))
}

// recordUndoStep must be called just before each change to the project, and makes that change undoable.
func (d *Document) recordUndoStep(change i18n.Phrase) {
	d.undoSteps = append(d.undoSteps, undoStep{Project: d.current, change: change})
	d.redoSteps = nil
	d.current.passedLots = PassedLots{} // these counts are shown only until the next change
	excess := max(0, len(d.undoSteps)-maxUndoSteps(d.current.Data))
	d.undoSteps = slices.Delete(d.undoSteps, 0, excess)
}

// CanUndo reports whether there is a step to undo. It is false during a run, since all of a run's plans are one step.
func (h History) CanUndo() bool { return len(h.doc.undoSteps) > 0 && !h.doc.IsPlanning() }

// CanRedo reports whether there is a step to redo. It is false during a run, and after any new change.
func (h History) CanRedo() bool { return len(h.doc.redoSteps) > 0 && !h.doc.IsPlanning() }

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

// moveStep goes to the project on top of the stack from, which must not be empty, and pushes the current project on the
// stack to. It returns the name of the change.
func (h History) moveStep(from, to *[]undoStep) (change i18n.Phrase) {
	d := h.doc
	top := len(*from) - 1
	step := (*from)[top]
	*from = (*from)[:top]
	*to = append(*to, undoStep{Project: d.current, change: step.change})
	// Choosing a method is not a step to undo, so the choice stays unless the step leads to another scenario.
	if step.ScenarioName() != d.current.ScenarioName() {
		d.restoreMethod(step.scenarios)
	}
	d.goTo(step.Project)
	d.tablesChanged()
	return step.change
}

// goTo makes an earlier snapshot or another scenario the current project. The title and the path stay as they are,
// since the document may have been saved under another name since p was current.
func (d *Document) goTo(p Project) {
	p.Data = p.Data.withName(d.current.Data.Title, d.current.Data.Path)
	d.current = p
}
