// Package app is what a user does with Prazo: open a project, plan it in the background, read the plan and export it. It does
// not depend on Fyne, so the window and the tests share it.
package app

import (
	"time"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/runs"
	"prazo/internal/app/store"
)

// A Session is all the parts that work on one document, wired together. Each screen is given only the parts that it needs. The
// host's goroutine owns them all. No part blocks: slow work runs in the background, and its results come back through the host.
type Session struct {
	Worker *background.Worker

	Doc       *project.Document
	Editor    project.Editor
	Plans     project.Plans
	Pins      project.Pins
	Scenarios project.Scenarios
	History   project.History

	Runner   *runs.Runner
	Planner  *runs.Planner
	Comparer *runs.Comparer
	Promiser *runs.Promiser
	Adviser  *runs.Adviser

	Files     *store.Files
	Importer  *store.Importer
	Updater   *store.Updater
	Exporter  *store.Exporter
	Autosaver *store.Autosaver
}

// NewSession returns a session with no project open.
func NewSession(host background.Host) *Session {
	worker := &background.Worker{Host: host}
	doc := project.NewDocument(worker)
	runner := runs.NewRunner(doc, worker)
	comparer := runs.NewComparer(runner)
	files := store.NewFiles(doc, worker, comparer.WillShowPlan)
	return &Session{
		Worker:    worker,
		Doc:       doc,
		Editor:    project.NewEditor(doc),
		Plans:     project.NewPlans(doc),
		Pins:      project.NewPins(doc),
		Scenarios: project.NewScenarios(doc),
		History:   project.NewHistory(doc),
		Runner:    runner,
		Planner:   runs.NewPlanner(runner),
		Comparer:  comparer,
		Promiser:  runs.NewPromiser(runner),
		Adviser:   runs.NewAdviser(runner),
		Files:     files,
		Importer:  store.NewImporter(files),
		Updater:   store.NewUpdater(files),
		Exporter:  store.NewExporter(files),
		Autosaver: store.NewAutosaver(files),
	}
}

// TickEvery is how often a host should call Tick.
const TickEvery = 500 * time.Millisecond

// Tick renews the recovery copy of unsaved work, and checks whether the project's files have changed on disk.
func (s *Session) Tick() {
	if s.Doc.Data() != nil {
		s.Autosaver.UpdateCopy()
		s.Files.CheckForChanges()
	}
}
