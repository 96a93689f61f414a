package exporting

import (
	"strings"

	"fyne.io/fyne/v2"

	"prazo/internal/app/report/export"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/menu"
)

// An Output is one thing that a plan can be exported as.
type Output struct {
	Command i18n.Phrase           // its label in the menu and the dialog
	Keys    fyne.KeyboardShortcut // may be nil

	note       i18n.Phrase // says what it is for
	nameSuffix i18n.Phrase // follows the project's name in the suggested file name
	extensions []string    // the default comes first
	options    export.Options
}

// Workbook returns the output for the plan as an Excel workbook.
func Workbook() Output {
	return Output{
		Command:    i18n.Say("Export to Excel…"),
		Keys:       menu.Control(fyne.KeyE),
		note:       i18n.Say("The plan, its figures and the data, in a workbook that Prazo can open again."),
		nameSuffix: i18n.Say("plan"),
		extensions: []string{".xlsx", ".json"},
		options:    export.Options{Compact: true},
	}
}

// Purchases returns the output for the buyer's purchase list.
func Purchases() Output {
	return Output{
		Command:    i18n.Say("Purchase list as PDF…"),
		Keys:       menu.ControlShift(fyne.KeyB),
		note:       i18n.Say("For the buyer: what to order, how much and by when."),
		nameSuffix: i18n.Say("purchase list"),
		extensions: []string{".pdf"},
		options:    export.Options{Purchases: true},
	}
}

// Advice returns the output for the page of remedies by itself. The extension is .pdf or .xlsx.
func Advice(extension string) Output {
	return Output{
		Command:    i18n.Say("Page for management…"),
		nameSuffix: i18n.Say("what would help"),
		extensions: []string{extension},
		options:    export.Options{AdviceOnly: true},
	}
}

func dispatchLists() Output {
	return Output{
		Command:    i18n.Say("Dispatch lists as PDF…"),
		Keys:       menu.ControlShift(fyne.KeyP),
		note:       i18n.Say("For the shop floor: what each machine does, in turn."),
		nameSuffix: i18n.Say("dispatch lists"),
		extensions: []string{".pdf"},
		options:    export.Options{Dispatch: true},
	}
}

// Outputs returns everything that a plan can be exported as, for a shop with or without crews and purchases. An output's first
// extension is its default, and the user may type one of the others.
func Outputs(hasCrews, hasPurchases bool) []Output {
	dispatch := dispatchLists()
	if hasCrews {
		dispatch.note = i18n.Say("For the shop floor: what each machine and each crew does, in turn.")
	}
	all := []Output{
		Workbook(),
		{
			Command:    i18n.Say("Report as PDF…"),
			Keys:       menu.Control(fyne.KeyP),
			note:       i18n.Say("For management: one page that sums it up, then the details."),
			nameSuffix: i18n.Say("report"),
			extensions: []string{".pdf"},
		},
		dispatch,
	}
	if hasPurchases {
		all = append(all, Purchases())
	}
	return append(all,
		Output{
			Command:    i18n.Say("Gantt as PNG…"),
			note:       i18n.Say("A picture for a slide or a message. A name that ends in .svg gives a drawing."),
			nameSuffix: i18n.Say("Gantt"),
			extensions: []string{".png", ".svg"},
		},
		Output{
			Command:    i18n.Say("Gantt as SVG…"),
			note:       i18n.Say("A drawing that stays sharp at any size."),
			nameSuffix: i18n.Say("Gantt"),
			extensions: []string{".svg", ".png"},
		},
		Output{
			Command:    i18n.Say("Detailed workbook…"),
			note:       i18n.Say("With a sheet for each machine, every wait of a late order, and stock."),
			nameSuffix: i18n.Say("plan in detail"),
			extensions: []string{".xlsx"},
		},
		Output{
			Command:    i18n.Say("Export as JSON…"),
			note:       i18n.Say("Always the whole plan, for other programs."),
			nameSuffix: i18n.Say("plan"),
			extensions: []string{".json", ".xlsx"},
			options:    export.Options{Compact: true},
		},
	)
}

// title returns the command's label without its ellipsis, as the title of the file dialog.
func (output Output) title() i18n.Name {
	return i18n.Name(strings.TrimSuffix(output.Command.String(), "…"))
}

func (output Output) isPrintable() bool { return output.extensions[0] == ".pdf" }

// takesFilter is false for JSON, whose readers expect every lot, and for advice, which is about the whole plan.
func (output Output) takesFilter() bool {
	return output.extensions[0] != ".json" && !output.options.AdviceOnly
}

// A Day is a command that prints one day's dispatch lists.
type Day struct {
	Command i18n.Phrase
	Dates   filter.Dates
}

// Days returns the commands for today and for the next working day, or nil if the shop has no dates.
func Days(p *shop.Problem) []Day {
	if !p.Settings.Dated() {
		return nil
	}
	return []Day{
		{i18n.Say("Print today's list"), filter.Dates{Relative: filter.Today}},
		{i18n.Say("Print tomorrow's list"), filter.Dates{Relative: filter.Tomorrow}},
	}
}
