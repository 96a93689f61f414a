package ui

import (
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app"
	"prazo/internal/assets/examples"
	"prazo/internal/core/i18n"
)

// together joins the files that are one recent entry.
const together = "\n"

// Open is the one way in for files, whether picked, dropped, recent or named on the command line.
func (w *Window) Open(paths ...string) {
	w.keepWork(func() { w.session.Open(paths, w.opened) })
}

// OpenExample opens an example and plans it.
func (w *Window) OpenExample(e examples.Example) {
	w.keepWork(func() {
		w.session.OpenExample(e, func() {
			w.opened()
			w.session.Plan()
		})
	})
}

func (w *Window) dropped(_ fyne.Position, files []fyne.URI) {
	var paths []string
	for _, file := range files {
		paths = append(paths, file.Path())
	}
	if paths != nil && w.importing != nil {
		w.importing.add(paths...)
	} else if paths != nil {
		w.Open(paths...)
	}
}

func (w *Window) opened() {
	if w.imported(); w.session.Project.Unsure {
		w.showDraft(w.session.Project.FirstDraft())
	}
}

func (w *Window) imported() {
	if files := w.session.Files(); files != nil {
		w.remember(strings.Join(files, together))
	}
	w.showDesk()
}

func (w *Window) remember(path string) {
	prefs := w.app.Preferences()
	prefs.SetStringList(recentKey, app.Remember(prefs.StringList(recentKey), path))
}

func (w *Window) browse() { w.pickToOpen(func(path string) { w.Open(path) }) }

func (w *Window) planOrStop() {
	if w.session.Planning() {
		w.session.Stop()
		return
	}
	w.data.grid.editor.finish(true)
	w.session.Plan()
	if w.session.Planning() && !w.views.current.needsPlan && (w.views.current != w.scenarios.view || !w.session.HasScenarios()) {
		w.views.choose(w.ganttView)
	}
}

func (w *Window) exportComparison() {
	w.pickToSave(i18n.Say("Export the comparison to Excel"), w.session.Project.ComparisonPath(), []string{".xlsx", ".json"}, w.session.ExportComparison)
}

func (w *Window) saveTemplate() {
	w.pickToSave(i18n.Say("Save a blank template"), i18n.Say("Prazo template").String()+".xlsx", []string{".xlsx"}, func(path string) {
		w.session.WriteTemplate(path, func() {
			w.remember(path)
			w.showStart()
			w.tell(i18n.Say("The template is ready"), i18n.Say("Fill in {1} in Excel, then open it from Recent files.", i18n.Name(path)))
		})
	})
}
