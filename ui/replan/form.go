// Package replan is the form that asks what has happened since the plan was made.
package replan

import (
	"slices"

	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/background"
	"prazo/internal/app/project"
	"prazo/internal/app/project/news"
	"prazo/internal/app/report/draw"
	"prazo/internal/app/runs"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/dialogs"
	"prazo/internal/ui/look"
)

// A Dialog replans a document.
type Dialog struct {
	Doc     *project.Document
	Planner *runs.Planner
	Worker  *background.Worker
	Dialogs *dialogs.Stack
	Started func()
}

// Show lets the caller fill in what it knows.
func (r Dialog) Show(fill func(*news.Form)) {
	if why := r.Planner.Replannable(); why != nil {
		r.Dialogs.Tell(i18n.Say("Cannot replan"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
		return
	}
	f := &form{Form: news.Blank(r.Doc.Board(), time.Now()), problem: r.Doc.Board().Problem}
	fill(&f.Form)
	faults := look.Column(0)
	columns := container.NewGridWithRows(1, f.progress(), f.breakdown(), f.rush())
	d := dialog.NewCustomWithoutButtons(i18n.Say("Replan").String(), look.Column(6, columns, look.Pad(12, 0, look.AtLeast(0, 56, faults))), r.Dialogs.Window)
	refuse := func(why error) {
		faults.Objects = nil
		for _, line := range news.SayRefusal(why) {
			faults.Add(look.Wrapped(line, look.Body, look.Alarm, 3*columnWidth))
		}
		d.Refresh()
	}
	f.submit = func() {
		told, err := f.Read(f.problem.Settings)
		if err != nil {
			refuse(err)
		} else if !r.Worker.Busy() {
			r.Planner.Replan(told, func(why error) {
				if why != nil {
					refuse(why)
					return
				}
				d.Hide()
				r.Started()
			})
		}
	}
	d.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide), look.NewButton(i18n.Say("Replan"), widget.HighImportance, f.submit)})
	r.Dialogs.Show(d)
	r.Dialogs.Window.Canvas().Focus(f.now)
	f.now.TypedShortcut(&fyne.ShortcutSelectAll{})
}

const columnWidth = 250

// A form asks what has happened since the plan was made.
type form struct {
	news.Form
	problem *shop.Problem
	submit  func()
	now     *look.Entry
}

func (f *form) progress() fyne.CanvasObject {
	f.now = f.entry(&f.Now, i18n.Phrase{})
	fields := []fyne.CanvasObject{
		look.Field(f.pointLabel(i18n.Say("Now")), f.now),
		look.Field(f.lengthLabel(i18n.Say("Freeze the next")), f.entry(&f.Freeze, i18n.Phrase{})),
		look.Wrapped(i18n.Say("Work that starts before now, or in the frozen time, stays where it is. The rest is planned again, and moves only where that is needed or better."),
			look.Caption, look.Muted, columnWidth),
	}
	if len(f.problem.Materials) > 0 {
		ordered := look.Extended(&look.Check{})
		ordered.Text, ordered.Checked, ordered.OnChanged = i18n.Say("Purchases were ordered on time").String(), f.Ordered, func(on bool) { f.Ordered = on }
		fields = append(fields, ordered)
	}
	return column(i18n.Say("Time has passed"), fields...)
}

func (f *form) breakdown() fyne.CanvasObject {
	var names []string
	for _, m := range f.problem.Machines {
		names = append(names, m.Name)
	}
	title, label, others := i18n.Say("A machine is down"), i18n.Say("Machine"), news.Stoppable(f.problem)
	for _, other := range others {
		title, label = i18n.Say("Something is down or away"), i18n.Say("Machine, crew or tool")
		names = append(names, f.problem.ResourceName(other))
	}
	first := f.Machine
	if f.Away != nil {
		first = len(f.problem.Machines) + slices.Index(others, *f.Away)
	}
	what := optional(first, i18n.Say("No breakdown"), names, func(chosen int) {
		if f.Machine, f.Away = chosen, nil; chosen >= len(f.problem.Machines) {
			f.Machine, f.Away = news.None, &others[chosen-len(f.problem.Machines)]
		}
	})
	from, length := f.entry(&f.From, i18n.Say("Now")), f.entry(&f.For, i18n.Phrase{})
	return column(title, look.Field(label, what),
		look.Field(f.pointLabel(i18n.Say("Down from")), from), look.Field(f.lengthLabel(i18n.Say("Down for")), length))
}

func (f *form) rush() fyne.CanvasObject {
	var products []string
	for _, p := range f.problem.Products {
		products = append(products, p.Name)
	}
	name, quantity, due, weight := f.entry(&f.Order, i18n.Phrase{}), f.entry(&f.Quantity, i18n.Phrase{}), f.entry(&f.Due, i18n.Phrase{}), f.entry(&f.Weight, i18n.Phrase{})
	return column(i18n.Say("A rush order has come"),
		look.Field(i18n.Say("Product"), optional(f.Product, i18n.Say("No rush order"), products, func(chosen int) { f.Product = chosen })),
		container.NewGridWithRows(1, look.Field(i18n.Say("Order"), name), look.Field(i18n.Say("Quantity"), quantity)),
		look.Field(f.pointLabel(i18n.Say("Due")), due), look.Field(i18n.Say("Weight: how much its lateness counts"), weight))
}

func (f *form) pointLabel(name i18n.Phrase) i18n.Phrase {
	if s := f.problem.Settings; !s.Dated() {
		return i18n.Say("{1} ({2} from the start)", name, draw.UnitName(s.Unit))
	}
	return i18n.Say("{1} (year-month-day hh:mm)", name)
}

func (f *form) lengthLabel(name i18n.Phrase) i18n.Phrase {
	return i18n.Say("{1} ({2})", name, draw.UnitName(news.LengthUnit(f.problem.Settings)))
}

func (f *form) entry(text *string, blank i18n.Phrase) *look.Entry {
	e := look.NewEntry(*text)
	e.PlaceHolder, e.OnChanged, e.OnSubmitted = blank.String(), func(typed string) { *text = typed }, func(string) { f.submit() }
	return e
}

// optional chooses one of some names, or news.None.
func optional(first int, none i18n.Phrase, names []string, choose func(int)) fyne.CanvasObject {
	s := look.Extended(&look.Select{Select: widget.Select{Options: append([]string{none.String()}, names...)}})
	s.OnChanged = func(string) { choose(s.SelectedIndex() - 1) }
	s.SetSelectedIndex(first + 1)
	return s
}

func column(title i18n.Phrase, fields ...fyne.CanvasObject) fyne.CanvasObject {
	fields = append([]fyne.CanvasObject{look.NewText(title, look.Strong, look.Ink)}, fields...)
	return look.NewPanel(look.Pad(12, 10, look.AtLeast(columnWidth, 0, look.Column(8, fields...))))
}
