package project

import (
	"slices"

	"prazo/internal/core/i18n"
)

// History undoes and redoes the changes to a document.
type History struct{ doc *Document }

// NewHistory keeps nothing itself: the steps are the document's.
func NewHistory(doc *Document) History { return History{doc} }

// A step is the project as it was on the other side of a change.
type step struct {
	Project
	change i18n.Phrase
}

// mostSteps is lower for large tables, since each step holds a problem of its own.
func mostSteps(d *Data) int {
	const fewest, most, rowsKept = 10, 200, 2_000_000
	rows := 1
	for _, t := range d.Tables {
		rows += len(t.Rows)
	}
	return min(most, max(fewest, rowsKept/rows))
}

// record comes just before each change to the project, and is all that it takes to make the change undoable.
func (d *Document) record(change i18n.Phrase) {
	d.past, d.future = append(d.past, step{d.now, change}), nil
	d.now.passing = Passing{}
	d.past = slices.Delete(d.past, 0, max(0, len(d.past)-mostSteps(d.now.Data)))
}

// CanUndo is false during a run, whose plans are one step.
func (h History) CanUndo() bool { return len(h.doc.past) > 0 && !h.doc.Planning() }

// CanRedo is false once the project has been changed in another way.
func (h History) CanRedo() bool { return len(h.doc.future) > 0 && !h.doc.Planning() }

// Undo takes back the last edit, plan, reload, change of objective or change to the scenarios.
func (h History) Undo() {
	if h.CanUndo() {
		h.doc.worker.ShowStatus(i18n.Say("Undone: {1}.", h.travel(&h.doc.past, &h.doc.future)))
	}
}

// Redo takes back the last Undo.
func (h History) Redo() {
	if h.CanRedo() {
		h.doc.worker.ShowStatus(i18n.Say("Redone: {1}.", h.travel(&h.doc.future, &h.doc.past)))
	}
}

func (h History) travel(from, to *[]step) (change i18n.Phrase) {
	last := len(*from) - 1
	next, now := (*from)[last], h.doc.now.Data
	*from, *to = (*from)[:last], append(*to, step{h.doc.now, next.change})
	if next.ScenarioName() != h.doc.now.ScenarioName() {
		h.doc.takeMethod(next.scenarios)
	}
	h.doc.now = next.Project
	h.doc.now.Data = h.doc.now.Data.at(now.Title, now.Path) // saving under another name is not undone
	h.doc.settleIn()
	return next.change
}
