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

// Plan writes the plan on show, then calls written.
func (e *Exporter) Plan(path string, written func()) {
	b, o := e.doc.Board(), export.Options{Warnings: e.doc.Data().Warnings, Revision: e.doc.Board().Revision}
	e.worker.Write(path, func() error { return o.File(path, b.Problem, b.Result) }, func() {
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
		written()
	})
}

// Print writes the plan on show as a PDF or a picture, then calls noted if that cannot show something.
func (e *Exporter) Print(path string, o export.Options, noted func([]i18n.Phrase)) {
	var notes []i18n.Phrase
	o.Note = func(note i18n.Phrase) { notes = append(notes, note) }
	b := e.doc.Board()
	o.Name, o.Revision = stem(e.doc.Data()).String(), b.Revision
	e.worker.Write(path, func() error { return o.File(path, b.Problem, b.Result) }, func() {
		if e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path)); notes != nil {
			noted(notes)
		}
	})
}

// Comparison writes the figures of the methods that have run.
func (e *Exporter) Comparison(path string, round compare.Round) {
	round.Instance = e.doc.Data().Title
	e.worker.Write(path, func() error { return export.Comparison(path, []compare.Round{round}) }, func() {
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
	})
}

// Template writes a blank workbook, then calls written.
func (e *Exporter) Template(path string, written func()) {
	e.worker.Write(path, func() error { return export.Template(path) }, func() {
		e.worker.Status = i18n.Say("The template is at {1}", i18n.Name(path))
		written()
	})
}
