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
	// MappingsFolder is the folder that remembers the confirmed mappings and the list of saved workbooks.
	// If it is empty, nothing is remembered.
	MappingsFolder string
	// Ask shows the user a question about unsaved work. The host must set it.
	Ask func(UnsavedWorkQuestion)

	doc            *project.Document
	worker         *background.Worker
	hasPendingPlan func() bool // see NewFiles
	source         *source     // never nil; each open, save and reload replaces the pointer
	openRequests   int         // counts the requests to open files, so that all but the latest can be ignored
	checkingDisk   bool        // a check for changes to the source's files is running
	saveLock       sync.Mutex  // lets only one save write at a time
}

// NewFiles returns Files with no project open. hasPendingPlan reports whether a plan is on its way into the document, as
// from a comparison of methods. Such a plan counts as unsaved work.
func NewFiles(doc *project.Document, worker *background.Worker, hasPendingPlan func() bool) *Files {
	return &Files{doc: doc, worker: worker, hasPendingPlan: hasPendingPlan, source: &source{}}
}

// Paths returns the files that the project was read from or last saved to. It returns nil for a built-in example.
func (f *Files) Paths() []string { return f.source.files }

// FromExport reports whether the project's files were written by another system, which may write them again.
func (f *Files) FromExport() bool { return f.source.isExport }

// Open reads files or folders as one project, puts that in place of the open project, and then calls opened.
// If the reading fails, the open project stays.
func (f *Files) Open(paths []string, opened func()) {
	f.Read(paths, func(pending *PendingOpen) { f.FinishOpen(pending, opened) })
}

// OpenExample opens a built-in example in the same way as Open.
func (f *Files) OpenExample(e examples.Example, opened func()) {
	f.open(e.Title, func() (project.Project, error) { return readExample(e) }, opened)
}

// open is Open for any way of reading a project. name is what messages call the project.
func (f *Files) open(name i18n.Value, read projectReader, opened func()) {
	f.readInBackground(name, read, func(pending *PendingOpen) { f.FinishOpen(pending, opened) })
}
