package ui

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app"
	"prazo/internal/app/draw"
	"prazo/internal/core/say"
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
		w.tell(say.That("Cannot replan"), say.That("That is not possible: {1}.", say.Cause(why)))
		return
	}
	f := &replanForm{NewsForm: s.Board.BlankNews(time.Now()), problem: s.Board.Problem}
	fill(&f.NewsForm)
	faults := look.Column(0)
	columns := container.NewGridWithRows(1, f.progress(), f.breakdown(), f.rush())
	d := dialog.NewCustomWithoutButtons(say.That("Replan").String(), look.Column(6, columns, look.Pad(12, 0, look.AtLeast(0, 56, faults))), w.window)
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
	d.SetButtons([]fyne.CanvasObject{look.NewButton(say.That("Cancel"), widget.MediumImportance, d.Hide), look.NewButton(say.That("Replan"), widget.HighImportance, f.submit)})
	w.showDialog(d)
	w.window.Canvas().Focus(f.now)
	f.now.TypedShortcut(&fyne.ShortcutSelectAll{})
}

func (f *replanForm) progress() fyne.CanvasObject {
	f.now = f.entry(&f.Now, say.Phrase{})
	return newsColumn(say.That("Time has passed"),
		labelled(f.pointLabel(say.That("Now")), f.now),
		labelled(f.lengthLabel(say.That("Freeze the next")), f.entry(&f.Freeze, say.Phrase{})),
		look.Wrapped(say.That("Work that starts before now, or in the frozen time, stays where it is. The rest is planned again, and moves only where that is needed or better."),
			look.Caption, look.Muted, newsColumnWidth))
}

func (f *replanForm) breakdown() fyne.CanvasObject {
	var machines []string
	for _, m := range f.problem.Machines {
		machines = append(machines, m.Name)
	}
	from, length := f.entry(&f.From, say.That("Now")), f.entry(&f.For, say.Phrase{})
	return newsColumn(say.That("A machine is down"),
		labelled(say.That("Machine"), optional(&f.Machine, say.That("No breakdown"), machines)),
		labelled(f.pointLabel(say.That("Down from")), from), labelled(f.lengthLabel(say.That("Down for")), length))
}

func (f *replanForm) rush() fyne.CanvasObject {
	var products []string
	for _, p := range f.problem.Products {
		products = append(products, p.Name)
	}
	name, quantity, due, weight := f.entry(&f.Order, say.Phrase{}), f.entry(&f.Quantity, say.Phrase{}), f.entry(&f.Due, say.Phrase{}), f.entry(&f.Weight, say.Phrase{})
	return newsColumn(say.That("A rush order has come"),
		labelled(say.That("Product"), optional(&f.Product, say.That("No rush order"), products)),
		container.NewGridWithRows(1, labelled(say.That("Order"), name), labelled(say.That("Quantity"), quantity)),
		labelled(f.pointLabel(say.That("Due")), due), labelled(say.That("Weight: how much its lateness counts"), weight))
}

func (f *replanForm) pointLabel(name say.Phrase) say.Phrase {
	if s := f.problem.Settings; !s.Dated() {
		return say.That("{1} ({2} from the start)", name, draw.UnitName(s.Unit))
	}
	return say.That("{1} (year-month-day hh:mm)", name)
}

func (f *replanForm) lengthLabel(name say.Phrase) say.Phrase {
	return say.That("{1} ({2})", name, draw.UnitName(app.LengthUnit(f.problem.Settings)))
}

func (f *replanForm) entry(text *string, blank say.Phrase) *look.Entry {
	e := look.NewEntry(*text)
	e.PlaceHolder, e.OnChanged, e.OnSubmitted = blank.String(), func(typed string) { *text = typed }, func(string) { f.submit() }
	return e
}

// optional chooses one of some names, or app.None.
func optional(chosen *int, none say.Phrase, names []string) fyne.CanvasObject {
	s := look.Extended(&look.Select{Select: widget.Select{Options: append([]string{none.String()}, names...)}})
	s.OnChanged = func(string) { *chosen = s.SelectedIndex() - 1 }
	s.SetSelectedIndex(*chosen + 1)
	return s
}

func labelled(label say.Phrase, field fyne.CanvasObject) fyne.CanvasObject {
	return look.Column(2, look.NewText(label, look.Caption, look.Muted), field)
}

func newsColumn(title say.Phrase, fields ...fyne.CanvasObject) fyne.CanvasObject {
	fields = append([]fyne.CanvasObject{look.NewText(title, look.Strong, look.Ink)}, fields...)
	return look.NewPanel(look.Pad(12, 10, look.AtLeast(newsColumnWidth, 0, look.Column(8, fields...))))
}
