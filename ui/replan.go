package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/report/draw"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/look"
)

const newsColumnWidth = 250

// A replanForm asks what has happened since the plan was made.
type replanForm struct {
	app.NewsForm
	problem *shop.Problem
	submit  func()
	now     *look.Entry
}

func (w *Window) replan() { w.replanWith(func(*app.NewsForm) {}) }

// replanWith lets the caller fill in what it knows.
func (w *Window) replanWith(fill func(*app.NewsForm)) {
	s := w.session
	w.data.grid.editor.finish(true)
	if why := s.Replannable(); why != nil {
		w.tell(i18n.Say("Cannot replan"), i18n.Say("That is not possible: {1}.", i18n.Cause(why)))
		return
	}
	f := &replanForm{NewsForm: s.Board.BlankNews(time.Now()), problem: s.Board.Problem}
	fill(&f.NewsForm)
	faults := look.Column(0)
	columns := container.NewGridWithRows(1, f.progress(), f.breakdown(), f.rush())
	d := dialog.NewCustomWithoutButtons(i18n.Say("Replan").String(), look.Column(6, columns, look.Pad(12, 0, look.AtLeast(0, 56, faults))), w.window)
	refuse := func(why error) {
		faults.Objects = nil
		for _, line := range app.SayRefusal(why) {
			faults.Add(look.Wrapped(line, look.Body, look.Alarm, 3*newsColumnWidth))
		}
		d.Refresh()
	}
	f.submit = func() {
		news, err := f.Read(f.problem.Settings)
		if err != nil {
			refuse(err)
		} else if !s.Busy() {
			s.Replan(news, func(why error) {
				if why != nil {
					refuse(why)
					return
				}
				d.Hide()
				w.onGantt(w.gantt.ShowChanges)()
			})
		}
	}
	d.SetButtons([]fyne.CanvasObject{look.NewButton(i18n.Say("Cancel"), widget.MediumImportance, d.Hide), look.NewButton(i18n.Say("Replan"), widget.HighImportance, f.submit)})
	w.showDialog(d)
	w.window.Canvas().Focus(f.now)
	f.now.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (f *replanForm) progress() fyne.CanvasObject {
	f.now = f.entry(&f.Now, i18n.Phrase{})
	return newsColumn(i18n.Say("Time has passed"),
		labelled(f.pointLabel(i18n.Say("Now")), f.now),
		labelled(f.lengthLabel(i18n.Say("Freeze the next")), f.entry(&f.Freeze, i18n.Phrase{})),
		look.Wrapped(i18n.Say("Work that starts before now, or in the frozen time, stays where it is. The rest is planned again, and moves only where that is needed or better."),
			look.Caption, look.Muted, newsColumnWidth))
}

func (f *replanForm) breakdown() fyne.CanvasObject {
	var machines []string
	for _, m := range f.problem.Machines {
		machines = append(machines, m.Name)
	}
	from, length := f.entry(&f.From, i18n.Say("Now")), f.entry(&f.For, i18n.Phrase{})
	return newsColumn(i18n.Say("A machine is down"),
		labelled(i18n.Say("Machine"), optional(&f.Machine, i18n.Say("No breakdown"), machines)),
		labelled(f.pointLabel(i18n.Say("Down from")), from), labelled(f.lengthLabel(i18n.Say("Down for")), length))
}

func (f *replanForm) rush() fyne.CanvasObject {
	var products []string
	for _, p := range f.problem.Products {
		products = append(products, p.Name)
	}
	name, quantity, due, weight := f.entry(&f.Order, i18n.Phrase{}), f.entry(&f.Quantity, i18n.Phrase{}), f.entry(&f.Due, i18n.Phrase{}), f.entry(&f.Weight, i18n.Phrase{})
	return newsColumn(i18n.Say("A rush order has come"),
		labelled(i18n.Say("Product"), optional(&f.Product, i18n.Say("No rush order"), products)),
		container.NewGridWithRows(1, labelled(i18n.Say("Order"), name), labelled(i18n.Say("Quantity"), quantity)),
		labelled(f.pointLabel(i18n.Say("Due")), due), labelled(i18n.Say("Weight: how much its lateness counts"), weight))
}

func (f *replanForm) pointLabel(name i18n.Phrase) i18n.Phrase {
	if s := f.problem.Settings; !s.Dated() {
		return i18n.Say("{1} ({2} from the start)", name, draw.UnitName(s.Unit))
	}
	return i18n.Say("{1} (year-month-day hh:mm)", name)
}

func (f *replanForm) lengthLabel(name i18n.Phrase) i18n.Phrase {
	return i18n.Say("{1} ({2})", name, draw.UnitName(app.LengthUnit(f.problem.Settings)))
}

func (f *replanForm) entry(text *string, blank i18n.Phrase) *look.Entry {
	e := look.NewEntry(*text)
	e.PlaceHolder, e.OnChanged, e.OnSubmitted = blank.String(), func(typed string) { *text = typed }, func(string) { f.submit() }
	return e
}

// optional chooses one of some names, or app.None.
func optional(chosen *int, none i18n.Phrase, names []string) fyne.CanvasObject {
	s := look.Extended(&look.Select{Select: widget.Select{Options: append([]string{none.String()}, names...)}})
	s.OnChanged = func(string) { *chosen = s.SelectedIndex() - 1 }
	s.SetSelectedIndex(*chosen + 1)
	return s
}

func labelled(label i18n.Phrase, field fyne.CanvasObject) fyne.CanvasObject {
	return look.Column(2, look.NewText(label, look.Caption, look.Muted), field)
}

func newsColumn(title i18n.Phrase, fields ...fyne.CanvasObject) fyne.CanvasObject {
	fields = append([]fyne.CanvasObject{look.NewText(title, look.Strong, look.Ink)}, fields...)
	return look.NewPanel(look.Pad(12, 10, look.AtLeast(newsColumnWidth, 0, look.Column(8, fields...))))
}
