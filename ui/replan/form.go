package replan

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/project/forms"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

// Show asks what has happened in the shop: time has passed, something is down, or a rush order has come. Before the dialog opens,
// fill is called to put what the caller already knows into the form.
func (d Dialog) Show(fill func(*forms.Form)) {
	if !d.checkReplannable() {
		return
	}
	f := &form{Form: forms.NewForm(d.Doc.Board(), time.Now()), formBase: formBase{board: d.Doc.Board()}}
	fill(&f.Form)
	body := look.Column(6, container.NewGridWithRows(1, f.progressColumn(), f.breakdownColumn(), f.rushOrderColumn()),
		look.Pad(12, 2, look.NewText(i18n.Say("Stability: how much may the plan change?"), look.Strong, look.Ink)),
		choiceCards(3, stabilities(), *f.Stability, func(chosen shop.Stability) { f.Stability = &chosen }))
	d.show(&f.formBase, i18n.Say("Replan"), i18n.Say("Replan"), body, func(onResult func(error)) {
		if news, err := f.Read(f.board.Problem.Settings); err != nil {
			onResult(err)
		} else {
			d.Planner.Replan(news, onResult)
		}
	})
}

func stabilities() []choice[shop.Stability] {
	return []choice[shop.Stability]{
		{shop.Strict, i18n.Say("Strict: keep the sequence"), i18n.Say("Lots keep their machines and their turn. Times shift, and new lots are put in.")},
		{shop.Normal, i18n.Say("Normal: change where it pays"), i18n.Say("A change must gain more than it disturbs. The next days change least.")},
		{shop.Free, i18n.Say("None: find the best plan"), i18n.Say("Any lot that has not started and is not pinned may move, for any gain.")},
	}
}

// A form is the Replan dialog's fields, and the values that are typed in them.
type form struct {
	forms.Form
	formBase
}

// progressColumn returns the fields for the time that has passed, and for how long the plan is frozen.
func (f *form) progressColumn() fyne.CanvasObject {
	fields := f.nowFields(&f.Form, i18n.Say("All went to plan until now"))
	if len(f.board.Problem.Materials) > 0 {
		fields = append(fields, newCheck(i18n.Say("Purchases were ordered on time"), f.PurchasesOrdered, func(on bool) { f.PurchasesOrdered = on }))
	}
	return titledColumn(i18n.Say("Time has passed"),
		append(fields, look.Field(f.durationLabel(i18n.Say("Freeze the next")), f.entry(&f.Freeze)))...)
}

// breakdownColumn returns the fields for what is down and for how long. Its list has the machines first, and then the crews and
// tools. A chosen machine goes into Machine, and a crew or tool into Away; at most one of the two is set.
func (f *form) breakdownColumn() fyne.CanvasObject {
	var names []string
	for _, m := range f.board.Problem.Machines {
		names = append(names, m.Name)
	}
	title := i18n.Say("A machine is down")
	label := i18n.Say("Machine")
	resources := forms.CrewsAndTools(f.board.Problem)
	if len(resources) > 0 {
		title = i18n.Say("Something is down or away")
		label = i18n.Say("Machine, crew or tool")
	}
	for _, resource := range resources {
		names = append(names, f.board.Problem.ResourceName(resource))
	}
	initial := f.Machine // an index in names, or forms.None
	if f.Away != nil {
		initial = len(f.board.Problem.Machines) + slices.Index(resources, *f.Away)
	}
	whatIsDown := newOptionalSelect(initial, i18n.Say("No breakdown"), names, func(chosen int) {
		f.Machine, f.Away = chosen, nil
		if chosen >= len(f.board.Problem.Machines) {
			f.Machine = forms.None
			f.Away = &resources[chosen-len(f.board.Problem.Machines)]
		}
	})
	from := f.timeEntry(&f.From, i18n.Say("Now"), func() {})
	length := f.entry(&f.For)
	return titledColumn(title, look.Field(label, whatIsDown),
		look.Field(f.timeLabel(i18n.Say("Down from")), from), look.Field(f.durationLabel(i18n.Say("Down for")), length))
}

// rushOrderColumn returns the fields for a new order.
func (f *form) rushOrderColumn() fyne.CanvasObject {
	var products []string
	for _, p := range f.board.Problem.Products {
		products = append(products, p.Name)
	}
	name := f.entry(&f.Order)
	quantity := f.entry(&f.Quantity)
	due := f.timeEntry(&f.Due, i18n.Phrase{}, func() {})
	weight := f.entry(&f.Weight)
	return titledColumn(i18n.Say("A rush order has come"),
		look.Field(i18n.Say("Product"), newOptionalSelect(f.Product, i18n.Say("No rush order"), products,
			func(chosen int) { f.Product = chosen })),
		container.NewGridWithRows(1, look.Field(i18n.Say("Order"), name), look.Field(i18n.Say("Quantity"), quantity)),
		look.Field(f.timeLabel(i18n.Say("Due")), due), look.Field(i18n.Say("Weight: how much its lateness counts"), weight))
}

// durationLabel adds to a field's name the unit in which a length of time is typed.
func (f *form) durationLabel(name i18n.Phrase) i18n.Phrase {
	return i18n.Say("{1} ({2})", name, wording.UnitName(forms.LengthUnit(f.board.Problem.Settings)))
}

// newOptionalSelect is newSelect with an extra first option, labelled none. For initial and choose, that option has the index
// -1, which is forms.None, and the names keep their own indexes.
func newOptionalSelect(initial int, none i18n.Phrase, names []string, choose func(int)) fyne.CanvasObject {
	return newSelect(initial+1, append([]string{none.String()}, names...), func(chosen int) { choose(chosen - 1) })
}
