package store

import (
	"slices"
	"strings"

	"prazo/internal/app/project"
	"prazo/internal/core/i18n"
	"prazo/internal/core/solve"
	"prazo/internal/importers/mapping"
)

// A PendingOpen holds files that have been read, but have not yet replaced the open project. If the files look like an
// export, the fields list what the user could update with them instead of opening them.
type PendingOpen struct {
	ExportPaths          []string         // the files, without any workbook of Prazo's that was given together with them
	Mapping              *mapping.Mapping // the mapping that the user has just confirmed for the files, or nil
	CanUpdateOpenProject bool             // the export could update the open project
	Workbooks            []string         // the workbooks on disk that the export could update, the likeliest first; never the open one

	name    i18n.Value // what messages call the files
	project project.Project
	source  *source
}

// IncludesWorkbook reports whether a workbook of Prazo's was given together with the export.
func (pending *PendingOpen) IncludesWorkbook() bool {
	return len(pending.ExportPaths) < len(pending.source.files)
}

// Read reads files or folders as one project, and passes the result to done. The open project does not change: the caller
// either goes on with [Files.FinishOpen], or uses the files for an update.
func (f *Files) Read(paths []string, done func(*PendingOpen)) {
	f.readInBackground(i18n.Name(strings.Join(paths, ", ")), pathReader(paths, nil, f.MappingsFolder), done)
}

// readInBackground reads a project, looks up the workbooks that its files could update, and passes the result to done. If the
// user asks for other files meanwhile, the result is dropped. name is what messages call the files.
func (f *Files) readInBackground(name i18n.Value, read projectReader, done func(*PendingOpen)) {
	f.openRequests++
	request := f.openRequests
	previousStatus := f.worker.Status
	folder := f.MappingsFolder
	pending := &PendingOpen{name: name}
	f.worker.RunWithStatus(i18n.Say("Opening {1}…", name), i18n.Say("Cannot open {1}", name), func() (err error) {
		pending.project, pending.source, err = load(read, folder)
		if err != nil {
			return err
		}
		workbooks := readWorkbookList(folder)
		pending.ExportPaths, pending.Workbooks = workbooks.splitFiles(pending.source.files)
		// No workbook was given with the export, so offer the workbooks that such an export has gone into before.
		if pending.Workbooks == nil && pending.source.isExport {
			pending.Workbooks = workbooks.updatedFrom(pending.source.exportKeys)
		}
		return nil
	}, func() {
		if request == f.openRequests {
			f.worker.Status = previousStatus
			f.matchOpenProject(pending)
			done(pending)
		}
	})
}

// matchOpenProject decides whether to offer an update of the open project from the files that have been read.
// If the open project's own workbook is among those to update, the open project is offered in its place.
func (f *Files) matchOpenProject(pending *PendingOpen) {
	current := f.source
	if i := slices.IndexFunc(pending.Workbooks, current.isOnlyFile); i >= 0 {
		pending.Workbooks = slices.Delete(pending.Workbooks, i, i+1)
		pending.CanUpdateOpenProject = true
		return
	}
	isExportAlone := pending.source.isExport && !pending.IncludesWorkbook()
	// A built-in example is not worth updating, and nor is an export in which the user has done no work.
	isWorthUpdating := isExportAlone && current.files != nil && f.CanUpdate() && (!current.isExport || f.Unsaved())
	if isWorthUpdating {
		// An export in the user's layout is always offered. Files in Prazo's layout may be another plant's, so they are
		// offered only if they have gone into this project before.
		hasUsersLayout := pending.project.Data.Mapping != nil
		pending.CanUpdateOpenProject = hasUsersLayout || pending.source.exportKeys.overlap(current.exportKeys)
	}
}

// CanUpdate reports whether a project is open whose tables are Prazo's, so that an export can be merged into them.
func (f *Files) CanUpdate() bool { return f.doc.Data() != nil && !f.doc.Data().HasFaultyForeignSheets }

// FinishOpen replaces the open project with the files that have been read, and then calls opened.
// It asks about unsaved work only now, so that the question also covers what the user did during the reading.
func (f *Files) FinishOpen(pending *PendingOpen, opened func()) {
	replaceProject := func() {
		f.source = pending.source
		f.source.fingerprint = pending.project.Fingerprint()
		f.doc.Open(pending.project)
		f.worker.ShowStatus(statusAfterOpening(pending.project))
		opened()
	}
	// If the user saves first, the files are read again, because the save may have overwritten one of them.
	readAgain := func() { f.open(pending.name, pending.source.read, opened) }
	f.ConfirmLeave(replaceProject, readAgain)
}

// statusAfterOpening tells the user what to do next with a project that has just been opened.
func statusAfterOpening(p project.Project) i18n.Phrase {
	switch {
	case p.Data.NeedsAnswer:
		return i18n.Say("Prazo needs to know what the columns hold: press Import.")
	case p.Data.HasFaultyForeignSheets:
		return i18n.Say("Mend the faults in the file, which is read again when it changes, or press Import to read it in another way.")
	case p.Data.Problem == nil:
		return i18n.Say("Mend the faults here, or in the file: it is read again when it changes.")
	case !p.RepairSummary().IsZero():
		return i18n.Say("The data has changed since the plan was stored. {1}", p.RepairSummary())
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
