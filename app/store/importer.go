package store

import (
	"prazo/internal/app/background"
	"prazo/internal/app/crashlog"
	"prazo/internal/app/store/safefile"
	"prazo/internal/core/i18n"
	"prazo/internal/importers"
	"prazo/internal/importers/mapping"
)

// An Importer opens files in the user's own layout, through a mapping that the user confirms.
type Importer struct {
	files  *Files
	worker *background.Worker
}

// NewImporter returns an Importer that opens its projects through f.
func NewImporter(f *Files) *Importer { return &Importer{files: f, worker: f.worker} }

// ReadDraft reads one or more files for the import screen, guesses a mapping for them, and passes the result to done. If known
// is not nil, its encoding is used, and the sheets that it covers are mapped as it says. paths must not be empty, and messages
// name its last file.
func (im *Importer) ReadDraft(paths []string, known *mapping.Mapping, done func(*MappingDraft)) {
	d := &MappingDraft{Paths: paths}
	previousStatus := im.worker.Status
	name := i18n.Name(paths[len(paths)-1])
	folder := im.files.MappingsFolder
	encoding := ""
	if known != nil {
		known = known.Clone() // The host may go on editing the original.
		encoding = known.Encoding
	}
	im.worker.RunWithStatus(i18n.Say("Opening {1}…", name), i18n.Say("Cannot open {1}", name), func() (err error) {
		d.Pages, err = importers.Pages(paths, encoding)
		if err != nil {
			return err
		}
		d.guessMapping(known)
		// Only the paths that are Prazo's own workbooks are needed here, and not the export's paths.
		_, d.Workbooks = readWorkbookList(folder).splitFiles(paths)
		return nil
	}, func() {
		im.worker.Status = previousStatus
		done(d)
	})
}

// FirstDraft returns the mapping that was guessed while the project was opened, without reading the files again.
// It may be called only for a project whose mapping has yet to be confirmed (project.Data.NeedsAnswer).
func (im *Importer) FirstDraft() *MappingDraft {
	d := im.files.source.draft
	return &MappingDraft{Paths: d.Paths, Pages: d.Pages, Mapping: d.Mapping.Clone()}
}

// Preview works out in the background what the draft's mapping makes of its sheets, stores that in d.Preview, and then
// calls done. A call during a preview only marks that preview as stale. The preview is then made again, and only the
// first caller's done is called.
func (im *Importer) Preview(d *MappingDraft, done func()) {
	if d.previewing {
		d.stale = true
		return
	}
	d.previewing = true
	d.stale = false
	finish := func(preview *MappingPreview) {
		d.previewing = false
		if d.stale {
			im.Preview(d, done)
			return
		}
		d.Preview = preview
		done()
	}
	m := d.Mapping.Clone() // The host may go on editing the original.
	var preview *MappingPreview
	// The first function runs in the background. The second follows on the host's goroutine, or the third if the first has
	// panicked.
	im.worker.GoWithCleanUp(
		func() { preview = previewMapping(m, d.Pages) },
		func() { finish(preview) },
		func() { finish(&MappingPreview{Faults: asFaults(crashlog.SayPanic())}) },
	)
}

// Import is like [Files.Read], but reads through the draft's mapping. It remembers the mapping for later files with the
// same headings.
func (im *Importer) Import(d *MappingDraft, done func(*PendingOpen)) {
	m := d.Mapping.ForSaving(d.Pages)
	folder := im.files.MappingsFolder
	im.files.readInBackground(i18n.Name(d.Paths[0]), pathReader(d.Paths, m, ""), func(pending *PendingOpen) {
		pending.Mapping = m
		if folder != "" {
			// The status line stays as it is, and the user hears of this only if it fails.
			remember := func() error { return rememberMapping(folder, m) }
			im.worker.RunWithStatus(im.worker.Status, i18n.Say("The mapping cannot be remembered"), remember, func() {})
		}
		done(pending)
	})
}

// SaveMapping writes the draft's mapping to a file for the command line's --mapping, and then calls written.
func (im *Importer) SaveMapping(d *MappingDraft, path string, written func()) {
	m := d.Mapping.ForSaving(d.Pages)
	im.worker.WriteFile(path, func() error { return safefile.Write(path, m.Write) }, func() {
		im.worker.Status = i18n.Say("The mapping is at {1}", i18n.Name(path))
		written()
	})
}
