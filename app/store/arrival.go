package store

import (
	"slices"
	"strings"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/importers/mapping"
)

// An Arrival has been read, and has changed nothing yet. If it looks like an export, it says which work it could update.
type Arrival struct {
	Export  []string         // its files, but for a workbook of Prazo's among them
	Mapping *mapping.Mapping // that the user has just confirmed for them, or nil
	ForOpen bool             // the open project
	Lasting []string         // workbooks that are not open, the likeliest first

	name    i18n.Value
	project project.Project
	source  *source
}

// Together reports whether a workbook of Prazo's came with the export.
func (a *Arrival) Together() bool { return len(a.Export) < len(a.source.files) }

// Read leaves it to the caller whether to Take the files, or to update some work from them.
func (f *Files) Read(paths []string, arrived func(*Arrival)) {
	f.readInBackground(i18n.Name(strings.Join(paths, ", ")), pathReader(paths, nil, f.Mappings), arrived)
}

func (f *Files) readInBackground(name i18n.Value, read func() (project.Project, error), arrived func(*Arrival)) {
	f.openRequests++
	a := &Arrival{name: name}
	request := f.openRequests
	status := f.worker.Status
	folder := f.Mappings
	f.worker.RunWithStatus(i18n.Say("Opening {1}…", name), i18n.Say("Cannot open {1}", name), func() (err error) {
		a.project, a.source, err = load(read, folder)
		if err != nil {
			return err
		}
		books := readWorkbookList(folder)
		a.Export, a.Lasting = books.splitFiles(a.source.files)
		if a.Lasting == nil && a.source.isExport {
			a.Lasting = books.updatedFrom(a.source.exportKeys)
		}
		return nil
	}, func() {
		if request == f.openRequests {
			f.worker.Status = status
			f.matchOpenProject(a)
			arrived(a)
		}
	})
}

// matchOpenProject has the open project stand for its file, and offers it for any export that may be its own.
func (f *Files) matchOpenProject(a *Arrival) {
	open := f.source
	if at := slices.IndexFunc(a.Lasting, func(path string) bool { return slices.Equal(open.files, []string{path}) }); at >= 0 {
		a.Lasting, a.ForOpen = slices.Delete(a.Lasting, at, at+1), true
	} else if !a.Together() && a.source.isExport && open.files != nil && f.CanUpdate() && (!open.isExport || f.Unsaved()) {
		a.ForOpen = a.project.Data.Mapping != nil || a.source.exportKeys.overlap(open.exportKeys)
	}
}

// CanUpdate reports whether there are tables that an export could go into.
func (f *Files) CanUpdate() bool { return f.doc.Data() != nil && !f.doc.Data().Mapped }

// Take puts what has arrived in the place of the project, then calls opened.
// The question comes only now, so that it covers whatever was done during the reading.
func (f *Files) Take(a *Arrival, opened func()) {
	f.Leave(func() {
		f.source, a.source.fingerprint = a.source, a.project.Fingerprint()
		f.doc.Open(a.project)
		f.worker.ShowStatus(statusAfterOpening(a.project))
		opened()
	}, func() { f.open(a.name, a.source.read, opened) }) // the save may have gone to that very file
}

// statusAfterOpening says what to do with a project that has just been opened.
func statusAfterOpening(p project.Project) i18n.Phrase {
	switch {
	case p.Data.Unsure:
		return i18n.Say("Prazo needs to know what the columns hold: press Import.")
	case p.Data.Mapped:
		return i18n.Say("Mend the faults in the file, which is read again when it changes, or press Import to read it in another way.")
	case p.Data.Problem == nil:
		return i18n.Say("Mend the faults here, or in the file: it is read again when it changes.")
	case !p.Repaired().IsZero():
		return i18n.Say("The data has changed since the plan was stored. {1}", p.Repaired())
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
