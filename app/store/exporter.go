package store

import (
	"prazo/internal/app/background"
	"prazo/internal/app/compare"
	"prazo/internal/app/project"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

// An Exporter writes reports and other files that do not become the project's file. Unsaved work stays unsaved.
type Exporter struct {
	doc    *project.Document
	worker *background.Worker
}

// NewExporter returns an Exporter for the document of f.
func NewExporter(f *Files) *Exporter { return &Exporter{doc: f.doc, worker: f.worker} }

// WritePlan writes the current plan, which must exist, in the format of the path's extension. It then calls written with any
// notes about what the file lacks.
func (e *Exporter) WritePlan(path string, o export.Options, written func(notes []i18n.Phrase)) {
	write := e.planWriter(o)
	var notes []i18n.Phrase
	e.worker.WriteFile(path, func() (err error) {
		notes, err = write(path)
		return err
	}, func() {
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
		written(notes)
	})
}

// planWriter returns a function that writes the current plan to a file, and returns notes about what the file lacks.
// The plan is taken from the document at once, so the function may run on any goroutine.
func (e *Exporter) planWriter(o export.Options) func(path string) ([]i18n.Phrase, error) {
	board, data := e.doc.Board(), e.doc.Data()
	o.Name = titleWithoutExtension(data).String()
	o.Revision = board.Revision
	o.Warnings = data.Warnings
	return func(path string) (notes []i18n.Phrase, err error) {
		o.Note = func(note i18n.Phrase) { notes = append(notes, note) }
		err = o.File(path, board.Problem, board.Result)
		return notes, err
	}
}

// WriteComparison writes the results of a comparison of methods on the open project.
func (e *Exporter) WriteComparison(path string, round compare.Round) {
	round.Instance = e.doc.Data().Title
	e.worker.WriteFile(path, func() error { return export.Comparison(path, []compare.Round{round}) }, func() {
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
	})
}

// WriteTemplate writes a blank workbook, then calls written.
func (e *Exporter) WriteTemplate(path string, written func()) {
	e.worker.WriteFile(path, func() error { return export.Template(path) }, func() {
		e.worker.Status = i18n.Say("The template is at {1}", i18n.Name(path))
		written()
	})
}
