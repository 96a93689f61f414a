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
	Shown        func() Shown
	Open         func(*url.URL) error // in the system's viewer; any goroutine may call it
}

// Shown is how the window shows the plan, which is how it is exported.
type Shown struct {
	Filter    filter.Filter
	ByOrder   bool
	Colouring *draw.Colouring // nil unless the planner has chosen one
}

// Offer opens the dialog.
func (e *Exports) Offer(outputs []Output) {
	e.whenCurrent(func() { newChoice(e).show(outputs) })
}

// Export asks only for a name, unless there is a filter: nobody is to send part of a plan unawares.
func (e *Exports) Export(o Output) {
	e.whenCurrent(func() {
		if e.Shown().Filter.IsZero() || !o.narrows() {
			e.save(o, filter.Filter{})
		} else {
			newChoice(e).show([]Output{o})
		}
	})
}

// PrintList hands the dispatch lists of a filter to the system's viewer, and asks nothing.
func (e *Exports) PrintList(f filter.Filter) {
	e.whenCurrent(func() { e.print(dispatchLists(), f) })
}

// Comparison exports the figures of the methods that have run.
func (e *Exports) Comparison() {
	round := e.Comparer.Latest().Round() // the comparison may be gone by the time a name is chosen
	e.Picker.Save(i18n.Say("Export the comparison to Excel"), store.ComparisonPath(e.Doc.Data()), []string{".xlsx", ".json"}, func(path string) {
		e.Exporter.Comparison(path, round)
	})
}

func (e *Exports) whenCurrent(then func()) {
	e.FinishTyping()
	e.Doc.WhenChecked(func() {
		if e.current() {
			then()
		}
	})
}

// current tells why not, if there is no plan that fits the data.
func (e *Exports) current() bool {
	why := e.Doc.Current()
	if why != nil {
		e.Dialogs.Tell(i18n.Say("Cannot export"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
	}
	return why == nil
}

func (e *Exports) save(o Output, f filter.Filter) {
	extensions := o.extensions
	if !f.IsZero() { // JSON would not keep to it
		extensions = slices.DeleteFunc(slices.Clone(extensions), func(extension string) bool { return extension == ".json" })
	}
	e.Picker.Save(i18n.Say("{1}", o.title()), store.OutputPath(e.Doc.Data(), o.kind, extensions[0]), extensions, func(path string) {
		if e.current() {
			e.Exporter.Plan(path, e.options(o, f), e.tellNotes)
		}
	})
}

func (e *Exports) print(o Output, f filter.Filter) {
	if e.current() {
		e.Exporter.Print(o.kind, e.options(o, f), e.Open, e.tellNotes)
	}
}

func (e *Exports) options(o Output, f filter.Filter) export.Options {
	shown := e.Shown()
	o.options.Filter = f
	o.options.ByOrder = shown.ByOrder
	o.options.Colouring = shown.Colouring
	o.options.Advice = e.Adviser.OnShow()
	return o.options
}

func (e *Exports) tellNotes(notes []i18n.Phrase) {
	if notes != nil {
		e.Dialogs.TellNotes(i18n.Say("Some letters are missing"), notes)
	}
}
