// Package exporting asks what to export or print, how much of the plan, and where to.
package exporting

import (
	"net/url"
	"slices"

	"prazo/internal/app/project"
	"prazo/internal/app/report/draw"
	"prazo/internal/app/report/export"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/runs"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filepicker"
)

// Exports are the window's.
type Exports struct {
	Doc          *project.Document
	Exporter     *store.Exporter
	Comparer     *runs.Comparer
	Adviser      *runs.Adviser
	Dialogs      *dialogs.Stack
	Picker       *filepicker.Picker
	FinishTyping func()
	ViewSettings func() ViewSettings
	Open         func(*url.URL) error // in the system's viewer; any goroutine may call it
}

// ViewSettings is how the window shows the plan, which is how it is exported.
type ViewSettings struct {
	Filter    filter.Filter
	ByOrder   bool
	Colouring *draw.Colouring // nil unless the planner has chosen one
}

// ShowDialog opens the dialog.
func (e *Exports) ShowDialog(outputs []Output) {
	e.whenPlanIsCurrent(func() { newExportDialog(e).show(outputs) })
}

// Export asks only for a name, unless there is a filter: nobody is to send part of a plan unawares.
func (e *Exports) Export(output Output) {
	e.whenPlanIsCurrent(func() {
		if e.ViewSettings().Filter.IsZero() || !output.takesFilter() {
			e.save(output, filter.Filter{})
		} else {
			newExportDialog(e).show([]Output{output})
		}
	})
}

// PrintList hands the dispatch lists of a filter to the system's viewer, and asks nothing.
func (e *Exports) PrintList(f filter.Filter) {
	e.whenPlanIsCurrent(func() { e.print(dispatchLists(), f) })
}

// Comparison exports the figures of the methods that have run.
func (e *Exports) Comparison() {
	round := e.Comparer.Latest().Round() // the comparison may be gone by the time a name is chosen
	e.Picker.Save(i18n.Say("Export the comparison to Excel"), store.ComparisonPath(e.Doc.Data()), []string{".xlsx", ".json"}, func(path string) {
		e.Exporter.Comparison(path, round)
	})
}

func (e *Exports) whenPlanIsCurrent(then func()) {
	e.FinishTyping()
	e.Doc.WhenChecked(func() {
		if e.checkPlanIsCurrent() {
			then()
		}
	})
}

// checkPlanIsCurrent tells why not, if there is no plan that fits the data.
func (e *Exports) checkPlanIsCurrent() bool {
	why := e.Doc.Current()
	if why != nil {
		e.Dialogs.Inform(i18n.Say("Cannot export"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
	}
	return why == nil
}

func (e *Exports) save(output Output, f filter.Filter) {
	extensions := output.extensions
	if !f.IsZero() { // JSON would not keep to it
		extensions = slices.DeleteFunc(slices.Clone(extensions), func(extension string) bool { return extension == ".json" })
	}
	e.Picker.Save(i18n.Say("{1}", output.title()), store.OutputPath(e.Doc.Data(), output.nameSuffix, extensions[0]), extensions, func(path string) {
		if e.checkPlanIsCurrent() {
			e.Exporter.Plan(path, e.options(output, f), e.showNotes)
		}
	})
}

func (e *Exports) print(output Output, f filter.Filter) {
	if e.checkPlanIsCurrent() {
		e.Exporter.Print(output.nameSuffix, e.options(output, f), e.Open, e.showNotes)
	}
}

func (e *Exports) options(output Output, f filter.Filter) export.Options {
	shown := e.ViewSettings()
	output.options.Filter = f
	output.options.ByOrder = shown.ByOrder
	output.options.Colouring = shown.Colouring
	output.options.Advice = e.Adviser.CurrentAdvice()
	return output.options
}

func (e *Exports) showNotes(notes []i18n.Phrase) {
	if notes != nil {
		e.Dialogs.ShowNotes(i18n.Say("Some letters are missing"), notes)
	}
}
