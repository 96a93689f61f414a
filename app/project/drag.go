package project

import (
	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/guard"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// applyDrag returns the problem with the dragged lots pinned where they are dropped, and the plan that results. A
// selection of several bars is shifted together, and a single bar is moved.
func applyDrag(selection replan.Selection, d ganttchart.Drag) (*shop.Problem, plan.Plan, error) {
	if d.OtherSelected != nil {
		return selection.Shift(d.Machine, d.Start)
	}
	return selection.Move(d.Machine, d.Start)
}

// A DragPreview works out in the background what dropping dragged bars would do to one plan. It changes nothing in the
// document.
type DragPreview struct {
	worker    *background.Worker
	board     *report.Board
	editor    replan.Editor
	selection replan.Selection // the lots of the drag that is under way
}

// DragPreview returns a drag preview for the plan on show, or nil while that plan cannot be changed. It reuses previous,
// which may be nil, if that is for the same plan. A new preview is prepared in the background, so that its first answer
// is as quick as the later ones.
func (pins Pins) DragPreview(previous *DragPreview) *DragPreview {
	if pins.doc.CheckChangeable() != nil {
		return nil
	}
	board := pins.doc.current.Board
	if previous != nil && previous.board == board {
		return previous
	}
	preview := &DragPreview{worker: pins.doc.worker, board: board, editor: replan.NewEditor(board.Problem, board.Plan)}
	preview.worker.Go(func() {
		// A panic is only logged here, since the user has asked for nothing yet. A drag will report it.
		guard.Do(func() { preview.editor.Prepare() }, func(error) {})
	}, func() {})
	return preview
}

// BeginDrag begins a drag, by selecting its lots.
func (dp *DragPreview) BeginDrag(d ganttchart.Drag) { dp.selection = dp.editor.Select(d.Lots()...) }

// PreviewDrop works out what a drop at the drag's present position would do, and then calls done on the host's goroutine.
// The drag must have been begun. A refusal or a panic comes back as a preview with bad news, so done is always called.
func (dp *DragPreview) PreviewDrop(drag ganttchart.Drag, done func(ganttchart.DropPreview)) {
	var preview ganttchart.DropPreview
	selection := dp.selection // another drag may begin while this one is being worked out
	dp.worker.Go(func() {
		err := crashlog.Guard(func() error {
			_, moved, err := applyDrag(selection, drag)
			if err == nil {
				preview = dp.board.PreviewDrag(moved, selection.Measure(moved), drag)
			}
			return err
		})
		if err != nil {
			preview = ganttchart.DropPreview{Summary: i18n.Say("It cannot go there: {1}.", i18n.Cause(err)), IsBadNews: true}
		}
		preview.Machine, preview.Start = drag.Machine, drag.Start
	}, func() { done(preview) })
}

// Drop pins the dragged lots where they are let go, and moves the lots that are in their way to later times.
func (pins Pins) Drop(drag ganttchart.Drag) error {
	if err := pins.doc.CheckChangeable(); err != nil {
		return err
	}
	board := pins.doc.current.Board
	selection := replan.NewEditor(board.Problem, board.Plan).Select(drag.Lots()...)
	p, moved, err := applyDrag(selection, drag)
	if err != nil {
		return err
	}
	// If every dragged lot has added a pin then no pin was replaced. More pins only rule plans out, so the old board's
	// bound on the objective still holds.
	pinsOnlyAdded := countPins(p) == countPins(board.Problem)+len(drag.Lots())
	next := board.WithPinsAndPlan(p, moved, pinsOnlyAdded).MarkChangesSince(board.Plan)
	name := sayLots(board, drag.Lots())
	displaced := i18n.Count(len(board.DisplacedByDrag(moved, next.Changes, drag)))
	status := i18n.Say("Pinned {1} to {2} at {3}. Other lots moved: {4}.",
		name, i18n.Name(p.Machines[drag.Machine].Name), p.Settings.SayPoint(drag.Start), displaced)
	if drag.OtherSelected != nil {
		status = i18n.Say("Moved and pinned {1}. Other lots moved: {2}.", name, displaced)
	}
	pins.commitPins(i18n.Say("the move of {1}", name), next, status)
	return nil
}

func countPins(p *shop.Problem) int { return len(p.Pins) + len(p.LotPins) }
