// Package store is the document on disk: it opens, imports, updates, saves, exports and recovers it.
package store

import (
	"sync"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
)

// Files ties a document to the files that it was read from, or last saved to.
type Files struct {
	Mappings string // the folder where confirmed mappings are remembered; empty for none
	// Ask is set by the host. Every way out of a project goes through Leave, which calls it.
	Ask func(Question)

	doc            *project.Document
	worker         *background.Worker
	hasPendingPlan func() bool
	source         *source
	openRequests   int        // counts the requests, so that only the latest is heeded
	checkingDisk   bool       // at the source's files
	saveLock       sync.Mutex // one save at a time
}

// NewFiles is told by unshown of a plan that closing would lose, though it is not yet in the document.
func NewFiles(doc *project.Document, worker *background.Worker, unshown func() bool) *Files {
	return &Files{doc: doc, worker: worker, hasPendingPlan: unshown, source: &source{}}
}

// Paths is nil for an example.
func (f *Files) Paths() []string { return f.source.files }

// FromExport reports whether they are files that Prazo did not write, and that may be written anew.
func (f *Files) FromExport() bool { return f.source.isExport }

// Open reads files or folders together, then calls opened. On failure, what is open stays open.
func (f *Files) Open(paths []string, opened func()) {
	f.Read(paths, func(a *Arrival) { f.Take(a, opened) })
}

// OpenExample is Open for an embedded example.
func (f *Files) OpenExample(e examples.Example, opened func()) {
	f.open(e.Title, func() (project.Project, error) { return readExample(e) }, opened)
}

func (f *Files) open(name i18n.Value, read func() (project.Project, error), opened func()) {
	f.readInBackground(name, read, func(a *Arrival) { f.Take(a, opened) })
}
