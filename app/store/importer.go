package store

import (
	"errors"

	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
	"prazo/internal/importers/sheet"
)

// An Importer opens files in the user's own layout, through a mapping that they confirm.
type Importer struct {
	files  *Files
	worker *background.Worker
}

// NewImporter opens into files.
func NewImporter(f *Files) *Importer { return &Importer{f, f.worker} }

// Draft reads files for the import screen, then calls read. Sheets that known has a rule for keep it; it may be nil.
func (im *Importer) Draft(paths []string, known *mapping.Mapping, read func(*Draft)) {
	d := &Draft{Paths: paths}
	status := im.worker.Status
	name := i18n.Name(paths[len(paths)-1])
	folder := im.files.Mappings
	encoding := ""
	if known != nil {
		known, encoding = known.Clone(), known.Encoding
	}
	im.worker.RunWithStatus(i18n.Say("Opening {1}…", name), i18n.Say("Cannot open {1}", name), func() (err error) {
		d.Pages, err = importers.Pages(paths, encoding)
		if err != nil {
			return err
		}
		d.guessMapping(known)
		_, d.Lasting = readWorkbookList(folder).splitFiles(paths)
		return nil
	}, func() {
		im.worker.Status = status
		read(d)
	})
}

// FirstDraft is at hand for a project that has just opened as Unsure, with no second reading of its files.
func (im *Importer) FirstDraft() *Draft {
	d := im.files.source.draft
	return &Draft{Paths: d.Paths, Pages: d.Pages, Mapping: d.Mapping.Clone()}
}

// Try reads the sheets through the draft's mapping in the background, then calls tried. One try runs at a time.
func (im *Importer) Try(d *Draft, tried func()) {
	d.stale = d.previewing
	if d.stale {
		return
	}
	d.previewing = true
	m := d.Mapping.Clone()
	o := &Outcome{}
	im.worker.Go(func() {
		if err := crashlog.Guard(func() error { return o.fill(d, m) }); err != nil && !errors.As(err, &o.Faults) {
			o.Faults = sheet.Faults{sheet.FaultFromError("", err)}
		}
	}, func() {
		d.previewing = false
		if d.stale {
			im.Try(d, tried)
			return
		}
		d.Outcome = o
		tried()
	})
}

// Import is Files.Read through the draft's mapping, which it remembers for files with the same headings.
func (im *Importer) Import(d *Draft, arrived func(*Arrival)) {
	m, folder := d.Mapping.Confirmed(d.Pages), im.files.Mappings
	im.files.readInBackground(i18n.Name(d.Paths[0]), pathReader(d.Paths, m, ""), func(a *Arrival) {
		a.Mapping = m
		if folder != "" {
			im.worker.RunWithStatus(im.worker.Status, i18n.Say("The mapping cannot be remembered"), func() error { return rememberMapping(folder, m) }, func() {})
		}
		arrived(a)
	})
}

// SaveMapping writes the draft's mapping for the command line, then calls written.
func (im *Importer) SaveMapping(d *Draft, path string, written func()) {
	m := d.Mapping.Confirmed(d.Pages)
	im.worker.WriteFile(path, func() error { return safefile.Write(path, m.Write) }, func() {
		im.worker.Status = i18n.Say("The mapping is at {1}", i18n.Name(path))
		written()
	})
}
