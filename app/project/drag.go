package project

import (
	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/report"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func applyDrag(selection replan.Selection, d ganttchart.Drag) (*shop.Problem, plan.Plan, error) {
	if d.OtherSelected != nil {
		return selection.Shift(d.Machine, d.Start)
	}
	return selection.Move(d.Machine, d.Start)
}

// A Foresight works out in the background what Drop would do to one plan, and changes nothing.
type Foresight struct {
	worker    *background.Worker
	board     *report.Board
	editor    replan.Editor
	selection replan.Selection
}

// Foresight gets ready for the plan on show, so that the first answer comes as soon as the later ones.
// It is nil while that plan cannot be changed. One that is for this plan already is returned as it is.
func (pins Pins) Foresight(previous *Foresight) *Foresight {
	b := pins.doc.current.Board
	if pins.doc.Changeable() != nil {
		return nil
	} else if previous != nil && previous.board == b {
		return previous
	}
	f := &Foresight{worker: pins.doc.worker, board: b, editor: replan.NewEditor(b.Problem, b.Plan)}
	f.worker.Go(func() {
		_ = crashlog.Guard(func() error { // a crash is written down, and Look will tell of it
			f.editor.Prepare()
			return nil
		})
	}, func() {})
	return f
}

// Take begins a drag.
func (f *Foresight) Take(d ganttchart.Drag) { f.selection = f.editor.Select(d.Lots()...) }

// Look is for the place where the bars of that drag now are.
func (f *Foresight) Look(d ganttchart.Drag, done func(ganttchart.DropPreview)) {
	var preview ganttchart.DropPreview
	selection := f.selection
	f.worker.Go(func() {
		err := crashlog.Guard(func() error {
			_, moved, err := applyDrag(selection, d)
			if err == nil {
				preview = f.board.PreviewDrag(moved, selection.Measure(moved), d)
			}
			return err
		})
		if err != nil {
			preview = ganttchart.DropPreview{Summary: i18n.Say("It cannot go there: {1}.", i18n.Cause(err)), IsBadNews: true}
		}
		preview.Machine, preview.Start = d.Machine, d.Start
	}, func() { done(preview) })
}

// Drop pins the bars in the hand where they are let go, and moves what is in their way later.
// Like each change of pins it is one step to undo, or else it changes nothing and says why.
func (pins Pins) Drop(d ganttchart.Drag) error {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	b := pins.doc.current.Board
	p, moved, err := applyDrag(replan.NewEditor(b.Problem, b.Plan).Select(d.Lots()...), d)
	if err != nil {
		return err
	}
	onlyAdded := len(p.Pins)+len(p.LotPins) == len(b.Problem.Pins)+len(b.Problem.LotPins)+len(d.Lots())
	next := b.WithPinsAndPlan(p, moved, onlyAdded).MarkChangesSince(b.Plan)
	name := sayLots(b, d.Lots())
	others := i18n.Count(len(b.DisplacedByDrag(moved, next.Changes, d)))
	status := i18n.Say("Pinned {1} to {2} at {3}. Other lots moved: {4}.", name, i18n.Name(p.Machines[d.Machine].Name), p.Settings.SayPoint(d.Start), others)
	if d.OtherSelected != nil {
		status = i18n.Say("Moved and pinned {1}. Other lots moved: {2}.", name, others)
	}
	pins.commitPins(i18n.Say("the move of {1}", name), next, status)
	return nil
}
