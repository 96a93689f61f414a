package ui

import (
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app/project"
	"prazo/internal/app/report/export"
	"prazo/internal/app/report/filter"
	"prazo/internal/app/runs"
	"prazo/internal/app/store"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/filepicker"
	"prazo/internal/ui/menu"
)

// An output is one thing that a plan can be exported as.
type output struct {
	command, note i18n.Phrase
	kind          i18n.Phrase // ends the file's name
	extensions    []string    // the usual one first
	keys          fyne.KeyboardShortcut
	options       export.Options
}

func workbookOutput() output {
	return output{i18n.Say("Export to Excel…"), i18n.Say("The plan, its figures and the data, in a workbook that Prazo can open again."),
		i18n.Say("plan"), []string{".xlsx", ".json"}, menu.Control(fyne.KeyE), export.Options{}}
}

func purchasesOutput() output {
	return output{i18n.Say("Purchase list as PDF…"), i18n.Say("For the buyer: what to order, how much and by when."),
		i18n.Say("purchase list"), []string{".pdf"}, menu.ControlShift(fyne.KeyB), export.Options{Purchases: true}}
}

func outputs(has extras) []output {
	dispatch := output{i18n.Say("Dispatch lists as PDF…"), i18n.Say("For the shop floor: what each machine does, in turn."),
		i18n.Say("dispatch lists"), []string{".pdf"}, menu.ControlShift(fyne.KeyP), export.Options{Dispatch: true}}
	if has.crews {
		dispatch.note = i18n.Say("For the shop floor: what each machine and each crew does, in turn.")
	}
	all := []output{
		workbookOutput(),
		{i18n.Say("Report as PDF…"), i18n.Say("For management: figures, Gantt, late orders, capacity and stock."),
			i18n.Say("report"), []string{".pdf"}, menu.Control(fyne.KeyP), export.Options{}},
		dispatch,
	}
	if has.purchases {
		all = append(all, purchasesOutput())
	}
	return append(all, []output{
		{i18n.Say("Gantt as PNG…"), i18n.Say("A picture for a slide or a message."), i18n.Say("Gantt"), []string{".png", ".svg"}, nil, export.Options{}},
		{i18n.Say("Gantt as SVG…"), i18n.Say("A drawing that stays sharp at any size."), i18n.Say("Gantt"), []string{".svg", ".png"}, nil, export.Options{}},
		{i18n.Say("Export as JSON…"), i18n.Say("The plan, for other programs."), i18n.Say("plan"), []string{".json", ".xlsx"}, nil, export.Options{}},
	}...)
}

func (o output) title() i18n.Name { return i18n.Name(strings.TrimSuffix(o.command.String(), "…")) }

// exports asks what to export, and where to.
type exports struct {
	doc          *project.Document
	exporter     *store.Exporter
	comparer     *runs.Comparer
	dialogs      *dialogs.Stack
	picker       *filepicker.Picker
	finishTyping func()
	byOrder      func() bool
	filter       func() filter.Filter
}

func (e *exports) offer(has extras) {
	var options []dialogs.Option
	for _, o := range outputs(has) {
		options = append(options, dialogs.NewOption(o.title(), o.note, func() { e.plan(o) }))
	}
	e.dialogs.Offer(i18n.Say("Export"), options)
}

// plan draws the Gantt with the rows that the window has.
func (e *exports) plan(o output) {
	e.finishTyping()
	e.doc.WhenChecked(func() {
		if e.current() {
			e.ask(o)
		}
	})
}

// current tells why not, if there is no plan that fits the data.
func (e *exports) current() bool {
	why := e.doc.Current()
	if why != nil {
		e.dialogs.Tell(i18n.Say("Cannot export"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
	}
	return why == nil
}

func (e *exports) ask(o output) {
	e.picker.Save(i18n.Say("{1}", o.title()), store.OutputPath(e.doc.Data(), o.kind, o.extensions[0]), o.extensions, func(path string) {
		switch {
		case !e.current():
		case slices.Contains([]string{".xlsx", ".json"}, strings.ToLower(filepath.Ext(path))):
			e.exporter.Plan(path, func() {})
		default:
			o.options.ByOrder = e.byOrder()
			e.exporter.Print(path, o.options, func(notes []i18n.Phrase) { e.dialogs.TellNotes(i18n.Say("Some letters are missing"), notes) })
		}
	})
}

func (e *exports) comparison() {
	e.picker.Save(i18n.Say("Export the comparison to Excel"), store.ComparisonPath(e.doc.Data()), []string{".xlsx", ".json"}, func(path string) {
		e.exporter.Comparison(path, e.comparer.Latest().Round())
	})
}
