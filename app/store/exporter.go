package store

import (
	"prazo/internal/app/background"
	"prazo/internal/app/compare"
	"prazo/internal/app/project"
	"prazo/internal/app/report/export"
	"prazo/internal/core/i18n"
)

// An Exporter writes files that do not become the project's own.
type Exporter struct {
	files  *Files
	doc    *project.Document
	worker *background.Worker
}

// NewExporter tells files which plan is safe on disk.
func NewExporter(f *Files) *Exporter { return &Exporter{f, f.doc, f.worker} }

// Plan writes the plan on show, then calls written.
func (e *Exporter) Plan(path string, written func()) {
	b, o := e.doc.Board(), export.Options{Warnings: e.doc.Data().Warnings}
	e.worker.Write(path, func() error { return o.File(path, b.Problem, b.Result) }, func() {
		e.files.exported = b
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
		written()
	})
}

// Print writes the plan on show as a PDF or a picture. Unlike Plan it does not keep the plan, which cannot be read back from those.
func (e *Exporter) Print(path string, o export.Options) {
	b := e.doc.Board()
	o.Name = stem(e.doc.Data()).String()
	e.worker.Write(path, func() error { return o.File(path, b.Problem, b.Result) }, func() {
		e.worker.Status = i18n.Say("Exported to {1}", i18n.Name(path))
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
