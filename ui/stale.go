package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/project"
	"prazo/internal/app/report/filter"
)

// This file is the one place where views are made to drop state that has outlived what it refers to:
//
//	another view, or other tables   Interrupt   tooltips and drags are cancelled; other tables also close pop-up menus
//	another scenario                Interrupt   and dialogs are closed
//	no plan any more                Reset       of the views that need a plan: their boards, selections and panels
//	another project                 Reset       of every view, and dialogs are closed
//
// A view that is merely hidden keeps its board, with the selection in it, and moves both on when it is next shown.
// No input reaches it meanwhile.

// An interruptible is a screen with gestures that last over several events, such as a drag or a tooltip.
type interruptible interface {
	// Interrupt cancels the gestures under way. It keeps the plan, the selection and the zoom.
	Interrupt()
}

// A subject identifies the data that the views are showing.
type subject struct {
	opened   int // the document's OpenCount, which changes whenever a project is opened
	scenario string
	tables   project.Edition
}

// dropStaleState cancels the gestures, menus and dialogs that began on other data than the document now has. An edit of the
// tables closes only pop-up menus and leaves the dialogs open. Another project or scenario closes the dialogs too.
func (ws *workspace) dropStaleState() {
	doc := ws.session.Doc
	before := ws.subject
	ws.subject = subject{opened: doc.OpenCount(), scenario: doc.Project().ScenarioName(), tables: doc.Data().Edition()}
	if ws.subject == before {
		return
	}
	ws.views.interrupt()
	if ws.subject.opened != before.opened || ws.subject.scenario != before.scenario {
		ws.dialogs.CloseForms()
	} else {
		ws.dialogs.ClosePopUps()
	}
}

// interrupt cancels the gestures under way in every view.
func (v *views) interrupt() {
	for _, each := range v.all {
		if s, ok := each.screen.(interruptible); ok {
			s.Interrupt()
		}
	}
}

// forgetPlan resets the views that need a plan, now that there is none.
func (v *views) forgetPlan() {
	v.board, v.filteredBoard = nil, nil
	if v.current != nil && v.current.needsPlan {
		v.unfocus()
		v.interrupt()
		v.dialogs.ClosePopUps()
	}
	for _, each := range v.all {
		each.presented = nil
		if each.needsPlan {
			each.Reset()
		}
	}
}

// reset clears the filter and resets every view, for another project.
func (v *views) reset() {
	v.forgetPlan()
	for _, each := range v.all {
		if !each.needsPlan {
			each.Reset()
		}
	}
	v.filter = filter.Filter{}
	v.filterBar.Show(v.filter)
}

// unfocus takes the keyboard from whatever has it, so that keys do not go on to a widget that is out of sight.
func (v *views) unfocus() {
	if c := fyne.CurrentApp().Driver().CanvasForObject(v.content); c != nil {
		c.Unfocus()
	}
}
