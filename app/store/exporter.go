package store

import (
	"prazo/internal/app/background"
	"prazo/internal/app/compare"
	"prazo/internal/app/project"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

// An Exporter writes files that do not become the project's own, and so save nothing.
type Exporter struct {
	doc    *project.Document
	worker *background.Worker
}

// NewExporter exports the document of files.
func NewExporter(f *Files) *Exporter { return &Exporter{f.doc, f.worker} }

// Plan writes the plan on show, then calls written with any notes of what the file lacks.
func (e *Exporter) Plan(path string, o export.Options, written func(notes []i18n.Phrase)) {
	write, notes := e.planWriter(o)
	e.worker.WriteFile(path, func() error { return write(path) }, func() {
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
		written(*notes)
	})
}

// planWriter holds on to the plan on show, for another goroutine to write.
func (e *Exporter) planWriter(o export.Options) (write func(path string) error, notes *[]i18n.Phrase) {
	b, notes := e.doc.Board(), new([]i18n.Phrase)
	o.Name, o.Revision, o.Warnings = titleWithoutExtension(e.doc.Data()).String(), b.Revision, e.doc.Data().Warnings
	o.Note = func(note i18n.Phrase) { *notes = append(*notes, note) }
	return func(path string) error { return o.File(path, b.Problem, b.Result) }, notes
}

// Comparison writes the figures of the methods that have run.
func (e *Exporter) Comparison(path string, round compare.Round) {
	round.Instance = e.doc.Data().Title
	e.worker.WriteFile(path, func() error { return export.Comparison(path, []compare.Round{round}) }, func() {
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
	})
}

// Template writes a blank workbook, then calls written.
func (e *Exporter) Template(path string, written func()) {
	e.worker.WriteFile(path, func() error { return export.Template(path) }, func() {
		e.worker.Status = i18n.Say("The template is at {1}", i18n.Name(path))
		written()
	})
}
