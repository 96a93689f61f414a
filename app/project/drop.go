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

func dropped(h replan.Selection, d ganttchart.Drag) (*shop.Problem, plan.Plan, error) {
	if d.OtherSelected != nil {
		return h.Shift(d.Machine, d.Start)
	}
	return h.Move(d.Machine, d.Start)
}

// A Foresight works out in the background what Drop would do to one plan, and changes nothing.
type Foresight struct {
	worker *background.Worker
	board  *report.Board
	desk   replan.Editor
	hand   replan.Selection
}

// Foresight gets ready for the plan on show, so that the first answer comes as soon as the later ones.
// It is nil while that plan cannot be changed. One that is for this plan already is returned as it is.
func (pins Pins) Foresight(had *Foresight) *Foresight {
	b := pins.doc.now.Board
	if pins.doc.Changeable() != nil {
		return nil
	} else if had != nil && had.board == b {
		return had
	}
	f := &Foresight{worker: pins.doc.worker, board: b, desk: replan.NewEditor(b.Problem, b.Plan)}
	f.worker.Go(func() {
		_ = crashlog.Guard(func() error { // a crash is written down, and Look will tell of it
			f.desk.Prepare()
			return nil
		})
	}, func() {})
	return f
}

// Take begins a drag.
func (f *Foresight) Take(d ganttchart.Drag) { f.hand = f.desk.Select(d.Lots()...) }

// Look is for the place where the bars of that drag now are.
func (f *Foresight) Look(d ganttchart.Drag, known func(ganttchart.DropPreview)) {
	var outlook ganttchart.DropPreview
	hand := f.hand
	f.worker.Go(func() {
		err := crashlog.Guard(func() error {
			_, moved, err := dropped(hand, d)
			if err == nil {
				outlook = f.board.PreviewDrag(moved, hand.Measure(moved), d)
			}
			return err
		})
		if err != nil {
			outlook = ganttchart.DropPreview{Summary: i18n.Say("It cannot go there: {1}.", i18n.Cause(err)), IsBadNews: true}
		}
		outlook.Machine, outlook.Start = d.Machine, d.Start
	}, func() { known(outlook) })
}

// Drop pins the bars in the hand where they are let go, and moves what is in their way later.
// Like each change of pins it is one step to undo, or else it changes nothing and says why.
func (pins Pins) Drop(d ganttchart.Drag) error {
	if why := pins.doc.Changeable(); why != nil {
		return why
	}
	b := pins.doc.now.Board
	p, moved, err := dropped(replan.NewEditor(b.Problem, b.Plan).Select(d.Lots()...), d)
	if err != nil {
		return err
	}
	onlyAdded := len(p.Pins)+len(p.LotPins) == len(b.Problem.Pins)+len(b.Problem.LotPins)+len(d.Lots())
	next := b.WithPinsAndPlan(p, moved, onlyAdded).MarkChangesSince(b.Plan)
	name := sayBars(b, d.Lots())
	others := i18n.Count(len(b.DisplacedByDrag(moved, next.Changes, d)))
	told := i18n.Say("Pinned {1} to {2} at {3}. Other lots moved: {4}.", name, i18n.Name(p.Machines[d.Machine].Name), p.Settings.SayPoint(d.Start), others)
	if d.OtherSelected != nil {
		told = i18n.Say("Moved and pinned {1}. Other lots moved: {2}.", name, others)
	}
	pins.repin(i18n.Say("the move of {1}", name), next, told)
	return nil
}
