package ui

import (
	"path/filepath"
	"slices"

	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/updating"
)

// offerUpdate opens files that have been read. If they may be today's export for the open project or for a known workbook, it
// first asks whether to update that instead.
func (w *Window) offerUpdate(pending *store.PendingOpen) {
	openAsProject := func() { w.session.Files.FinishOpen(pending, w.afterOpen) }
	var options []dialogs.Option
	if pending.CanUpdateOpenProject {
		options = append(options, updateOption(w.session.Doc.Data().Title, i18n.Say("It is open now."),
			func() { w.previewUpdate(pending.ExportPaths, nil) }))
	}
	for _, path := range pending.Workbooks { // the saved workbooks that the files may be an export for
		options = append(options, updateWorkbookOption(path, func() { w.updateWorkbook(path, pending.ExportPaths, nil) }))
	}
	if options == nil {
		openAsProject()
		return
	}
	openOption := dialogs.NewOption(i18n.Say("Open it by itself"),
		i18n.Say("A fresh start, without the plan, shifts, downtime and pins of your earlier work."), openAsProject)
	if pending.IncludesWorkbook() { // opening then reads the export and that workbook as one project, and the label must say so
		openOption = readTogetherOption(openAsProject)
	}
	w.dialogs.ShowOptions(i18n.Say("Is {1} today's export?", store.BaseNames(pending.ExportPaths)), append(options, openOption))
}

// updateOption returns the choice of updating the project called title. Where says where that project is.
func updateOption(title string, where i18n.Phrase, picked func()) dialogs.Option {
	return dialogs.NewOption(i18n.Say("Update “{1}” from it", i18n.Name(title)),
		i18n.Say("{1} It keeps its plan and what you have typed in. You see what changes first.", where), picked)
}

func updateWorkbookOption(path string, picked func()) dialogs.Option {
	return updateOption(filepath.Base(path), i18n.Say("It is in {1}.", i18n.Name(filepath.Dir(path))), picked)
}

func readTogetherOption(picked func()) dialogs.Option {
	return dialogs.NewOption(i18n.Say("Read them together"),
		i18n.Say("All their sheets as one set of data. Orders that are in both are faults."), picked)
}

// askAboutAddedWorkbook handles a saved workbook that is added to an export on the import screen. It asks whether to update the
// workbook from the export, or to call add and read them together.
func (w *Window) askAboutAddedWorkbook(path string, add func()) {
	draft := w.importing.Draft
	w.dialogs.ShowOptions(i18n.Say("Is {1} today's export?", store.BaseNames(draft.Paths)), []dialogs.Option{
		updateWorkbookOption(path, func() {
			w.session.Importer.Import(draft, func(pending *store.PendingOpen) { w.updateWorkbook(path, pending.ExportPaths, pending.Mapping) })
		}),
		readTogetherOption(add),
	})
}

// browseForExport asks for today's export, and previews the update of the open project from it.
func (w *Window) browseForExport() {
	w.picker.Open(i18n.Say("Choose today's export"), func(path string) { w.previewUpdate([]string{path}, nil) })
}

// browseForWorkbook asks for a workbook to update from the open files, which are taken to be today's export.
func (w *Window) browseForWorkbook() {
	export := w.session.Files.Paths()
	w.picker.Open(i18n.Say("Choose the workbook to update"), func(path string) { w.updateWorkbook(path, export, nil) })
}

// updateFromSource previews an update from the files that the project was read from, which have changed on disk.
func (w *Window) updateFromSource() { w.previewUpdate(w.session.Files.Paths(), nil) }

// updateWorkbook opens the workbook at path, unless it is open already, and previews its update from the files of an export.
// confirmedMapping is nil unless the user has just confirmed one.
func (w *Window) updateWorkbook(path string, exportPaths []string, confirmedMapping *mapping.Mapping) {
	if slices.Equal(w.session.Files.Paths(), []string{path}) {
		w.previewUpdate(exportPaths, confirmedMapping)
		return
	}
	w.session.Files.Open([]string{path}, func() {
		w.afterImport()
		w.previewUpdate(exportPaths, confirmedMapping)
	})
}

// previewUpdate shows what an export would change in the open project. exportPaths are the export's files. confirmedMapping is nil
// unless the user has just confirmed one. If the files' mapping needs confirming, the import screen comes first, and then calls
// previewUpdate again.
func (w *Window) previewUpdate(exportPaths []string, confirmedMapping *mapping.Mapping) {
	session := w.session
	w.showWorkspace()
	if !session.Files.CanUpdate() {
		w.dialogs.Inform(i18n.Say("Cannot update"), i18n.Say("“{1}” is not a workbook of Prazo's tables. Import it and save it first.",
			i18n.Name(session.Doc.Data().Title)))
		return
	}
	w.workspace.finishTyping()
	session.Updater.Propose(exportPaths, confirmedMapping, func(p *store.Proposal) {
		remap := func() {
			w.openImportScreen(p.Paths, p.Mapping, func(pending *store.PendingOpen) { w.previewUpdate(pending.ExportPaths, pending.Mapping) })
		}
		if p.NeedsConfirmation {
			remap()
			return
		}
		updating.Dialog{Doc: session.Doc, Updater: session.Updater, Dialogs: w.dialogs, Remap: remap, Applied: w.workspace.showUpdated}.Show(p)
	})
}

// showUpdated goes to the errors after an update, if there are any, or else to the list of what has moved.
func (ws *workspace) showUpdated() {
	if doc := ws.session.Doc; doc.Data().Problem == nil {
		ws.views.choose(ws.dataView)
	} else if doc.Board() != nil {
		ws.runOnGantt(ws.gantt.ShowChanges)
	}
}
