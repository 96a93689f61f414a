// Package store is the document on disk: it opens, imports, saves, exports and recovers it.
package store

import (
	"strings"
	"sync"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
)

// Files ties a document to the files that it was read from, or last saved to.
type Files struct {
	Mappings string // the folder where confirmed mappings are remembered; empty for none

	doc      *project.Document
	worker   *background.Worker
	unshown  func() bool
	source   *source
	opening  int        // counts the requests, so that only the latest is heeded
	looking  bool       // at the source's files
	disk     sync.Mutex // one save at a time
	exported *report.Board
}

// NewFiles is told by unshown of a plan that closing would lose, though it is not yet in the document.
func NewFiles(doc *project.Document, worker *background.Worker, unshown func() bool) *Files {
	return &Files{doc: doc, worker: worker, unshown: unshown, source: &source{}}
}

// Paths is nil for an example.
func (f *Files) Paths() []string { return f.source.files }

// Open reads files or folders together, then calls opened. On failure, what is open stays open.
func (f *Files) Open(paths []string, opened func()) {
	f.open(i18n.Name(strings.Join(paths, ", ")), reader(paths, nil, f.Mappings), opened)
}

// OpenExample is Open for an embedded example.
func (f *Files) OpenExample(e examples.Example, opened func()) {
	f.open(e.Title, func() (project.Project, error) { return readExample(e) }, opened)
}

func (f *Files) open(name i18n.Value, read func() (project.Project, error), opened func()) {
	f.opening++
	request, edits := f.opening, f.doc.Edits()
	var p project.Project
	var src *source
	f.worker.Chore(i18n.Say("Opening {1}…", name), i18n.Say("Cannot open {1}", name), func() (err error) {
		p, src, err = load(read)
		return err
	}, func() {
		if edits != f.doc.Edits() {
			f.worker.Status = i18n.Say("{1} was not opened, because the data was edited meanwhile.", name)
		} else if request == f.opening {
			f.source, src.holds = src, p.Fingerprint()
			f.doc.Open(p)
			f.worker.Tell(greeting(p))
			opened()
		}
	})
}

// greeting says what to do with a project that has just been opened.
func greeting(p project.Project) i18n.Phrase {
	switch {
	case p.Data.Unsure:
		return i18n.Say("Prazo needs to know what the columns hold: press Import.")
	case p.Data.Mapped:
		return i18n.Say("Mend the faults in the file, which is read again when it changes, or press Import to read it in another way.")
	case p.Data.Problem == nil:
		return i18n.Say("Mend the faults here, or in the file: it is read again when it changes.")
	case p.Board != nil && p.Board.Status == solve.Shortfall:
		return i18n.Say("This is the plan stored in the file. It does not meet the demand.")
	case p.Board != nil:
		return i18n.Say("This is the plan stored in the file. It keeps every rule.")
	case len(p.Data.Warnings) > 0:
		return i18n.Say("Ready to plan. The Data view has warnings about this file.")
	default:
		return i18n.Say("Ready to plan.")
	}
}
