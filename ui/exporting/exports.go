// Package exporting asks what to export or print, how much of the plan, and where to.
package exporting

import (
	"net/url"
	"slices"

	"prazo/internal/app/project"
	"prazo/internal/app/report/chart/ganttchart"
	"prazo/internal/app/report/export"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/runs"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filepicker"
)

// Exports has the window's commands for exporting and printing.
type Exports struct {
	Doc          *project.Document
	Exporter     *store.Exporter
	Comparer     *runs.Comparer
	Adviser      *runs.Adviser
	Dialogs      *dialogs.Stack
	Picker       *filepicker.Picker
	FinishTyping func()
	ViewSettings func() ViewSettings
	Open         func(*url.URL) error // opens a file in the system's viewer; any goroutine may call it
}

// ViewSettings are how the window shows the plan. Exports follow them.
type ViewSettings struct {
	Filter    filter.Filter
	ByOrder   bool                  // the Gantt's rows are orders, and not machines
	Colouring *ganttchart.Colouring // nil unless the planner has chosen one
}

// ShowDialog opens the dialog that lists the outputs.
func (e *Exports) ShowDialog(outputs []Output) {
	e.whenPlanIsCurrent(func() { newExportDialog(e).show(outputs) })
}

// Export saves one output, and asks only for its name. While a filter is on it opens the dialog instead, so that nobody sends
// part of a plan without knowing.
func (e *Exports) Export(output Output) {
	e.whenPlanIsCurrent(func() {
		if e.ViewSettings().Filter.IsZero() || !output.takesFilter() {
			e.save(output, filter.Filter{})
		} else {
			newExportDialog(e).show([]Output{output})
		}
	})
}

// PrintList opens the dispatch lists for a filter in the system's PDF viewer, with no dialog.
func (e *Exports) PrintList(f filter.Filter) {
	e.whenPlanIsCurrent(func() { e.print(dispatchLists(), f) })
}

// Comparison asks for a name, and exports the results of the latest comparison. There must be one.
func (e *Exports) Comparison() {
	round := e.Comparer.Latest().Round() // the comparison may be gone by the time a name is chosen
	e.Picker.Save(i18n.Say("Export the comparison to Excel"), store.ComparisonPath(e.Doc.Data()), []string{".xlsx", ".json"},
		func(path string) {
			e.Exporter.WriteComparison(path, round)
		})
}

// whenPlanIsCurrent commits any typing, waits until the tables have been checked, and calls then if the plan fits them.
func (e *Exports) whenPlanIsCurrent(then func()) {
	e.FinishTyping()
	e.Doc.WhenChecked(func() {
		if e.checkPlanIsCurrent() {
			then()
		}
	})
}

// checkPlanIsCurrent reports whether there is a plan that fits the data. If there is none, it tells the user why.
func (e *Exports) checkPlanIsCurrent() bool {
	why := e.Doc.CheckPlanUpToDate()
	if why != nil {
		e.Dialogs.Inform(i18n.Say("Cannot export"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
	}
	return why == nil
}

// save asks for a name, and writes an output there for the part of the plan that the filter selects. The plan is checked again
// once a name is chosen, because it may have gone out of date while the file dialog was open.
func (e *Exports) save(output Output, f filter.Filter) {
	extensions := output.extensions
	if !f.IsZero() { // JSON cannot be filtered
		extensions = slices.DeleteFunc(slices.Clone(extensions), func(extension string) bool { return extension == ".json" })
	}
	e.Picker.Save(i18n.Say("{1}", output.title()), store.OutputPath(e.Doc.Data(), output.nameSuffix, extensions[0]), extensions,
		func(path string) {
			if e.checkPlanIsCurrent() {
				e.Exporter.WritePlan(path, e.options(output, f), e.showNotes)
			}
		})
}

// print opens an output in the system's PDF viewer, for the user to print from there.
func (e *Exports) print(output Output, f filter.Filter) {
	if e.checkPlanIsCurrent() {
		e.Exporter.Print(output.nameSuffix, e.options(output, f), e.Open, e.showNotes)
	}
}

// options completes an output's options with the filter, the window's settings and any advice.
func (e *Exports) options(output Output, f filter.Filter) export.Options {
	shown := e.ViewSettings()
	output.options.Filter = f
	output.options.ByOrder = shown.ByOrder
	output.options.Colouring = shown.Colouring
	output.options.Advice = e.Adviser.CurrentAdvice()
	return output.options
}

// showNotes tells the user of any letters that the export's fonts lacked.
func (e *Exports) showNotes(notes []i18n.Phrase) {
	if notes != nil {
		e.Dialogs.ShowNotes(i18n.Say("Some letters are missing"), notes)
	}
}
