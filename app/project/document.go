package project

import (
	"prazo/internal/app/background"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// A Document holds the open project and the steps to undo. Only the host's goroutine may use it.
type Document struct {
	Method solve.Method // the method for the next plan; each scenario remembers its own
	Typing bool         // The user is typing an edit that is not in the tables yet.

	worker               *background.Worker
	current              Project
	undoSteps, redoSteps []undoStep // the nearest step is the last
	openCount            int        // the projects that have been opened
	checkRunning         bool       // Edited tables are being read in the background.
	afterCheck           []func()   // the calls that wait for the tables to be checked
	stopRun              func()     // ends the run that is under way; nil if there is none
	watchers             []func()
}

// NewDocument returns a document with nothing open, and with the automatic method, which is the catalogue's first.
func NewDocument(worker *background.Worker) *Document {
	return &Document{worker: worker, Method: catalogue.All()[0]}
}

// Project returns the current project. It is zero while nothing is open.
func (d *Document) Project() Project { return d.current }

// Data returns the current tables, or nil while nothing is open.
func (d *Document) Data() *Data { return d.current.Data }

// Board returns the plan on show, or nil if there is none or it is not up to date.
func (d *Document) Board() *report.Board { return d.current.Board }

// Snapshot returns the project as it is to be saved: the chosen method is recorded as that of the current scenario.
func (d *Document) Snapshot() Project {
	p := d.current
	if p.scenarios != nil {
		all := p.Scenarios()
		all[p.scenarios.current].Method = d.Method.Name
		p.scenarios = newScenarioSet(all)
	}
	return p
}

// OpenCount counts the projects that have been opened. Background work compares it before and after, to learn whether its
// project is still the open one. Edits and reloads do not count.
func (d *Document) OpenCount() int { return d.openCount }

// Open replaces the project, and forgets the steps to undo.
func (d *Document) Open(p Project) {
	d.endRun()
	d.openCount++
	d.current = p
	d.undoSteps = nil
	d.redoSteps = nil
	d.afterCheck = nil
	d.restoreMethod(p.scenarios)
	d.tablesChanged()
}

// SavedAs gives the project the name of its new file.
func (d *Document) SavedAs(title, path string) { d.current.Data = d.current.Data.withName(title, path) }

// Watch calls back whenever the tables may have changed, so that what was worked out from them can be dropped.
func (d *Document) Watch(changed func()) { d.watchers = append(d.watchers, changed) }

// SetRun records that a run has begun, with the function that ends it if the tables change. Nil records that it is over.
func (d *Document) SetRun(end func()) { d.stopRun = end }

// IsPlanning reports whether a run is under way, alone or in a comparison.
func (d *Document) IsPlanning() bool { return d.stopRun != nil }

func (d *Document) endRun() {
	if d.IsPlanning() {
		d.stopRun()
	}
}

// CheckChangeable returns the reason why the plan cannot be changed by hand just now, or nil if it can.
func (d *Document) CheckChangeable() error {
	if d.current.Board != nil && d.IsPlanning() {
		return i18n.Say("planning is under way; press Stop first")
	}
	return d.CheckPlanUpToDate()
}

// CheckPlanUpToDate returns the reason why there is no plan that fits the data, or nil if there is one.
func (d *Document) CheckPlanUpToDate() error {
	switch {
	case d.current.Board != nil:
		return nil
	case d.current.stale == nil:
		return i18n.Say("there is no plan yet")
	case d.current.Data.Checking:
		return i18n.Say("the plan is being repaired; try again in a moment")
	}
	return i18n.Say("the plan is out of date; mend the data, or undo the change")
}

// tablesChanged must be called after the current project has got other tables. It tells the watchers, and starts any
// check that is needed.
func (d *Document) tablesChanged() {
	for _, changed := range d.watchers {
		changed()
	}
	d.resetRefusedMethod()
	d.check()
}

// resetRefusedMethod goes back to the automatic method if the chosen one cannot plan the current problem.
func (d *Document) resetRefusedMethod() {
	if p := d.current.Problem(); p != nil && d.Method.Refusal(p) != nil {
		d.Method = catalogue.All()[0]
	}
}

// restoreMethod chooses the method that the set's current scenario was left with. The choice stays as it is if the set
// is nil or the method's name is unknown.
func (d *Document) restoreMethod(set *scenarioSet) {
	if set == nil {
		return
	}
	if m, known := catalogue.Named(set.all[set.current].Method); known {
		d.Method = m
	}
}
