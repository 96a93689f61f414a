package promising

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"prazo/internal/app/project/forms"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/ui/datepicker"
	"prazo/internal/ui/filtering"
	"prazo/internal/ui/look"
)

// maxLines limits the lines of an enquiry. With more, the form would leave no room for the answer on a laptop's screen.
const maxLines = 6

// A form has the fields of an enquiry: its lines, the wanted date, and the names of the order and the customer.
type form struct {
	content, layer  *fyne.Container // the products' suggestions float in layer, which is stacked over the view
	list, wantedBox *fyne.Container
	lines           []*line
	wanted          *look.Entry // nil until setProblem, because its kind depends on whether the shop has dates
	order, customer *look.Entry
	add, ask        *widget.Button

	canvas          fyne.Canvas
	problem         *shop.Problem
	changed, submit func()
}

// A line is the fields for one product and its quantity.
type line struct {
	product  *filtering.Search
	quantity *look.Entry
	row      fyne.CanvasObject
}

// newForm returns a form with no lines. It calls changed at each edit that would change the answer, and submit on Enter or the
// button.
func newForm(canvas fyne.Canvas, changed, submit func()) *form {
	f := &form{
		canvas:    canvas,
		layer:     container.NewStack(),
		list:      look.Column(4),
		wantedBox: container.NewStack(),
		changed:   changed,
		submit:    submit,
	}
	f.order = f.newEntry()
	f.customer = f.newEntry()
	// Typing a name does not withdraw the answer, because a date is often quoted before the order has a name.
	f.order.OnChanged = nil
	f.customer.OnChanged = nil
	f.add = &widget.Button{
		Text:       i18n.Say("Add a line").String(),
		Icon:       theme.ContentAddIcon(),
		Importance: widget.LowImportance,
		OnTapped: func() {
			f.canvas.Focus(f.addLine().product)
		},
	}
	f.ask = &widget.Button{Importance: widget.HighImportance, OnTapped: submit}
	field := func(caption i18n.Phrase, width float32, control fyne.CanvasObject) fyne.CanvasObject {
		return look.Column(0, look.Field(caption, look.AtLeast(width, 0, control)))
	}
	heads := look.Row(6, look.AtLeast(productWidth, 0, look.NewText(i18n.Say("Product"), look.Caption, look.Muted)),
		look.NewText(i18n.Say("Quantity"), look.Caption, look.Muted).FullWidth())
	blank := i18n.Say("{1}", i18n.Name("")) // an empty caption keeps a button level with the fields
	f.content = look.Pad(10, 6, look.Row(10, look.Column(2, heads, f.list), field(blank, 0, f.add), look.Column(0, f.wantedBox),
		field(i18n.Say("Order"), 120, f.order), field(i18n.Say("Customer"), 150, f.customer), field(blank, 150, f.ask)))
	return f
}

const productWidth, quantityWidth = 230, 90

func (f *form) newEntry() *look.Entry { return f.bind(look.NewEntry("")) }

// bind connects a field to the form's changed and submit, and returns the field.
func (f *form) bind(e *look.Entry) *look.Entry {
	e.OnChanged = func(string) { f.changed() }
	e.OnSubmitted = func(string) { f.submit() }
	return e
}

// addLine appends a blank line. Every line but the first has a button that removes it.
func (f *form) addLine() *line {
	l := &line{quantity: f.newEntry()}
	l.product = filtering.NewProductSearch(func() *shop.Problem { return f.problem }, f.changed, func() { f.canvas.Focus(l.quantity) })
	cells := look.Row(6, look.AtLeast(productWidth, 0, l.product), look.AtLeast(quantityWidth, 0, l.quantity))
	l.row = cells
	if len(f.lines) > 0 {
		cells.Add(look.QuietButton(theme.CancelIcon(), func() {
			f.lines = slices.DeleteFunc(f.lines, func(other *line) bool { return other == l })
			f.layOutLines()
			f.changed()
		}))
	}
	f.lines = append(f.lines, l)
	f.layOutLines()
	return l
}

// layOutLines shows the present lines, and enables Add while there is room for another.
func (f *form) layOutLines() {
	f.list.Objects, f.layer.Objects = nil, nil
	for _, l := range f.lines {
		f.list.Objects = append(f.list.Objects, l.row)
		f.layer.Objects = append(f.layer.Objects, l.product.Layer)
	}
	look.EnableIf(len(f.lines) < maxLines, f.add)
	f.layer.Refresh()
	f.content.Refresh()
}

// clear blanks the form, and leaves it with one line.
func (f *form) clear() {
	f.lines = nil
	f.addLine()
	f.order.SetText("")
	f.customer.SetText("")
	if f.wanted != nil {
		f.wanted.SetText("")
	}
}

// setProblem fits the fields to a problem. They keep what is typed in them, except that the field for the wanted date is
// replaced if the problem counts time differently or has another Now.
func (f *form) setProblem(p *shop.Problem) {
	previous := f.problem
	f.problem = p
	f.order.SetPlaceHolder(promise.UnusedOrderName(p))
	if previous == nil || !sameTimeScale(previous.Settings, p.Settings) {
		f.buildWantedField(p.Settings)
	}
}

// sameTimeScale reports whether two settings count time in the same way, and have the same Now.
func sameTimeScale(a, b shop.Settings) bool {
	return a.Dated() == b.Dated() && a.TimeUnit == b.TimeUnit && a.Date(a.Now).Equal(b.Date(b.Now))
}

// buildWantedField makes a blank field for the wanted date: one with a calendar, or one for a number if the shop has no dates.
func (f *form) buildWantedField(s shop.Settings) {
	var control fyne.CanvasObject
	caption := i18n.Say("Wanted by")
	if s.Dated() {
		picker := datepicker.New("", s.Date(s.Now))
		f.wanted = f.bind(&picker.Entry)
		control = picker
	} else {
		f.wanted = f.newEntry()
		control = f.wanted
		caption = i18n.Say("{1} ({2} from the start)", caption, wording.UnitName(s.TimeUnit))
	}
	f.wanted.PlaceHolder = i18n.Say("As soon as can be").String()
	width := max(180, look.Measure(caption.String(), look.Caption)+4)
	f.wantedBox.Objects = []fyne.CanvasObject{look.Field(caption, look.AtLeast(width, 0, control))}
	f.content.Refresh()
}

// setLocked disables the fields during a search, so that the enquiry stays as it was asked.
func (f *form) setLocked(locked bool) {
	look.EnableIf(!locked, f.order, f.customer)
	look.EnableIf(!locked && len(f.lines) < maxLines, f.add)
	for _, l := range f.lines {
		look.EnableIf(!locked, l.product, l.quantity)
	}
	if f.wanted != nil {
		look.EnableIf(!locked, f.wanted)
	}
}

// enquiry returns what is typed in the fields. The form must have a problem.
func (f *form) enquiry() forms.Enquiry {
	e := forms.Enquiry{Order: f.order.Text, Customer: f.customer.Text, Wanted: f.wanted.Text}
	for _, l := range f.lines {
		e.Lines = append(e.Lines, forms.EnquiryLine{Product: l.product.Text, Quantity: l.quantity.Text})
	}
	return e
}
