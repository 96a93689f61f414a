package ui

import (
	"fyne.io/fyne/v2"

	"prazo/internal/app/store"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/mapping"
	"prazo/internal/ui/importing"
)

// Open is the one way in for files, whether picked, dropped, recent or named on the command line.
func (w *Window) Open(paths ...string) {
	w.session.Files.Read(paths, w.offerUpdate)
}

// OpenExample opens an example and plans it.
func (w *Window) OpenExample(e examples.Example) {
	w.session.Files.OpenExample(e, func() {
		w.afterOpen()
		w.session.Planner.Plan()
	})
}

func (w *Window) browse() {
	w.picker.Open(i18n.Say("Open a workbook"), func(path string) { w.Open(path) })
}

// openDropped opens the files that were dropped on the window. On the import screen it adds them to the import instead.
func (w *Window) openDropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Path())
	}
	if paths != nil && w.importing != nil {
		w.importing.Add(paths...)
	} else if paths != nil {
		w.Open(paths...)
	}
}

// afterOpen shows a project that has just been opened, or the import screen if the meaning of its columns has to be confirmed.
func (w *Window) afterOpen() {
	w.afterImport()
	if w.session.Doc.Data().NeedsAnswer {
		w.showDraft(w.session.Importer.FirstDraft(), w.importInPlace)
	}
}

// afterImport adds the project's files to the recent ones, and shows the workspace.
func (w *Window) afterImport() {
	if files := w.session.Files.Paths(); files != nil {
		addRecent(w.app.Preferences(), files...)
	}
	w.showWorkspace()
}

// showImport opens the import screen on the open project's files.
func (w *Window) showImport() {
	w.openImportScreen(w.session.Files.Paths(), w.session.Doc.Data().Mapping, w.importInPlace)
}

// importInPlace replaces the open project with the files that the import screen has read.
func (w *Window) importInPlace(pending *store.PendingOpen) {
	w.session.Files.FinishOpen(pending, w.afterImport)
}

// openImportScreen reads files in the background, and shows the import screen for them. known is a mapping to start from, or nil.
// The screen's Import button then calls accepted with the files as read through the confirmed mapping.
func (w *Window) openImportScreen(paths []string, known *mapping.Mapping, accepted func(*store.PendingOpen)) {
	opened := w.session.Doc.OpenCount()
	w.session.Importer.ReadDraft(paths, known, func(draft *store.MappingDraft) {
		if opened != w.session.Doc.OpenCount() { // another project was opened meanwhile
			return
		}
		show := func() { w.showDraft(draft, accepted) }
		// A draft's Workbooks are its files that Prazo saved. If the import screen is open and the new draft has more of them,
		// the user has just added one, which comes last.
		addsWorkbook := w.importing != nil && len(draft.Workbooks) > len(w.importing.Draft.Workbooks)
		if addsWorkbook {
			w.askAboutAddedWorkbook(draft.Workbooks[len(draft.Workbooks)-1], show)
		} else {
			show()
		}
	})
}

// showDraft shows the import screen for a draft. Import then calls accepted with the files as read through the confirmed
// mapping.
func (w *Window) showDraft(draft *store.MappingDraft, accepted func(*store.PendingOpen)) {
	screen := importing.NewScreen(importing.Parts{
		Importer: w.session.Importer, Dialogs: w.dialogs, Picker: w.picker, Cancel: w.showWorkspace,
		Redraft: func(paths []string, known *mapping.Mapping) { w.openImportScreen(paths, known, accepted) },
		Accept:  func(draft *store.MappingDraft) { w.session.Importer.Import(draft, accepted) },
	}, draft)
	w.showPage(screen.Content)
	w.importing, w.onImport = screen, accepted
	screen.Refresh()
}

// saveTemplate asks for a name, and writes a blank workbook there.
func (w *Window) saveTemplate() {
	w.picker.Save(i18n.Say("Save a blank template"), i18n.Say("Prazo template").String()+".xlsx", []string{".xlsx"}, func(path string) {
		w.session.Exporter.WriteTemplate(path, func() {
			addRecent(w.app.Preferences(), path)
			w.showStart()
			w.dialogs.Inform(i18n.Say("The template is ready"), i18n.Say("Fill in {1} in Excel, then open it from Recent files.", i18n.Name(path)))
		})
	})
}

// RememberMappings sets the folder in which confirmed mappings are kept, to be used again for files with the same headings.
func (w *Window) RememberMappings(folder string) { w.session.Files.MappingsFolder = folder }
