package project

import (
	"prazo/internal/app/background"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/core/solve/catalogue"
)

// A Document holds the open project. It belongs to the host's goroutine.
type Document struct {
	Method solve.Method // for the next plan; each scenario remembers its own
	Typing bool         // the host has an edit that is not yet in the tables

	worker               *background.Worker
	current              Project
	undoSteps, redoSteps []undoStep // to undo and to redo, the nearest last
	openCount, edits     int
	checkRunning         bool     // edited tables are being read
	afterCheck           []func() // for the check to end
	stopRun              func()   // ends the run under way
	watchers             []func()
}

// NewDocument has nothing open.
func NewDocument(worker *background.Worker) *Document {
	return &Document{worker: worker, Method: catalogue.All()[0]}
}

// Project is the current one.
func (d *Document) Project() Project { return d.current }

// Data is nil while nothing is open.
func (d *Document) Data() *Data { return d.current.Data }

// Board is the plan on show, or nil if there is none or it is not up to date.
func (d *Document) Board() *report.Board { return d.current.Board }

// Snapshot is the project, with the chosen method noted as the current scenario's.
func (d *Document) Snapshot() Project {
	p := d.current
	if p.scenarios != nil {
		all := p.Scenarios()
		all[p.scenarios.current].Method = d.Method.Name
		p.scenarios = newScenarioSet(all)
	}
	return p
}

// Opened counts the projects. Edits and reloads do not make a new one.
func (d *Document) Opened() int { return d.openCount }

// EditCount counts the changes to the tables. Undo takes none back.
func (d *Document) EditCount() int { return d.edits }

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

// SetRun notes how to end the run that has begun, for when its tables change. Nil says that it is over.
func (d *Document) SetRun(end func()) { d.stopRun = end }

// Planning reports whether a run is under way, alone or in a comparison.
func (d *Document) Planning() bool { return d.stopRun != nil }

func (d *Document) endRun() {
	if d.Planning() {
		d.stopRun()
	}
}

// Changeable says why the plan cannot be changed by hand just now, or is nil.
func (d *Document) Changeable() error {
	if d.current.Board != nil && d.Planning() {
		return i18n.Say("planning is under way; press Stop first")
	}
	return d.Current()
}

// Current says why there is no plan that fits the data, or is nil.
func (d *Document) Current() error {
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

// tablesChanged follows any change of the tables.
func (d *Document) tablesChanged() {
	for _, changed := range d.watchers {
		changed()
	}
	d.resetRefusedMethod()
	d.check()
}

// resetRefusedMethod goes back to the automatic method if the chosen one no longer fits.
func (d *Document) resetRefusedMethod() {
	if p := d.current.Problem(); p != nil && d.Method.Refusal(p) != nil {
		d.Method = catalogue.All()[0]
	}
}

// restoreMethod chooses the method that the current scenario was left with.
func (d *Document) restoreMethod(set *scenarioSet) {
	if set == nil {
		return
	}
	if m, known := catalogue.Named(set.all[set.current].Method); known {
		d.Method = m
	}
}
