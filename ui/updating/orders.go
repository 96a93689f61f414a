package updating

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/project"
	"prazo/internal/app/report"
	"prazo/internal/core/i18n"
	"prazo/internal/importers/workbook"
	"prazo/internal/ui/listing"
	"prazo/internal/ui/look"
)

// A kind is one of the ways in which an order may differ today. Its card has the count, and narrows the list to it.
type kind struct {
	orders []workbook.OrderChange
	count  *look.Text
	card   *look.Card
}

// A row is one thing about an order, so that none is cut off.
type row struct {
	kind  *kind
	order string
	what  i18n.Phrase
	first bool // of its order
}

// An orderList has the orders that are new, changed and gone.
type orderList struct {
	content              fyne.CanvasObject
	fresh, changed, gone *kind
	only                 *kind // or nil for all
	same, empty          *look.Text
	search               *look.Entry
	table                *listing.Table
	rows                 []row
}

func newOrderList() *orderList {
	l := &orderList{table: listing.New(func(int) {}).Compact(), search: look.NewEntry("")}
	l.fresh, l.changed, l.gone = l.newKind(i18n.Say("New orders")), l.newKind(i18n.Say("Changed orders")), l.newKind(i18n.Say("Orders gone"))
	l.same, l.empty = look.NewText(i18n.Name(""), look.Figure, look.Muted), look.NewText(i18n.Name(""), look.Body, look.Muted)
	l.empty.Align = fyne.TextAlignCenter
	l.search.PlaceHolder, l.search.OnChanged = i18n.Say("Find an order or a product").String(), func(string) { l.fill() }
	counts := container.NewGridWithRows(1, l.fresh.card, l.changed.card, l.gone.card, tally(i18n.Say("Unchanged"), l.same))
	l.content = container.NewBorder(look.Column(6, counts, l.search), nil, nil, nil, look.NewPanel(look.Pad(3, 3, container.NewStack(l.table.Content, l.empty))))
	return l
}

func tally(title i18n.Phrase, count *look.Text) fyne.CanvasObject {
	return look.Pad(12, 6, look.Column(0, look.NewText(title, look.Caption, look.Muted), count))
}

func (l *orderList) kinds() []*kind { return []*kind{l.fresh, l.changed, l.gone} }

func (l *orderList) newKind(title i18n.Phrase) *kind {
	k := &kind{count: look.NewText(i18n.Name(""), look.Figure, look.Ink)}
	k.card = look.NewCard(tally(title, k.count), func() {
		if l.only == k {
			l.only = nil
		} else {
			l.only = k
		}
		l.fill()
	})
	return k
}

func (l *orderList) show(u *project.Update) {
	l.fresh.orders, l.changed.orders, l.gone.orders = u.Orders.New, u.Orders.Changed, u.Orders.Gone
	l.same.Set(i18n.Count(u.Same), look.Muted)
	l.fill()
}

func (l *orderList) fill() {
	l.rows = nil
	sought := strings.ToLower(strings.TrimSpace(l.search.Text))
	for _, k := range l.kinds() {
		k.count.Set(i18n.Count(len(k.orders)), look.Ink)
		k.card.Mark(k == l.only)
		if l.only == nil || l.only == k {
			l.add(k, sought)
		}
	}
	l.empty.Set(i18n.Say("No order is new, changed or gone."), look.Muted)
	if sought != "" || l.only != nil {
		l.empty.Set(i18n.Say("There is no such order here."), look.Muted)
	}
	look.ShowIf(l.rows == nil, l.empty)
	look.ShowIf(l.rows != nil, l.table.Content)
	l.table.Rewind(report.Column{}, false)
	l.table.Show(l.columns(), len(l.rows), nil)
}

func (l *orderList) add(k *kind, sought string) {
	for _, o := range k.orders {
		text := o.Order
		for _, what := range o.What {
			text += "\n" + what.String()
		}
		if strings.Contains(strings.ToLower(text), sought) {
			for i, what := range o.What {
				l.rows = append(l.rows, row{kind: k, order: o.Order, what: what, first: i == 0})
			}
		}
	}
}

func (l *orderList) columns() []report.Column {
	words := map[*kind]i18n.Phrase{l.fresh: i18n.Say("new").Sense("order"), l.changed: i18n.Say("changed").Sense("order"), l.gone: i18n.Say("gone").Sense("order")}
	once := func(text func(row) i18n.Value) func(int) i18n.Value {
		return func(at int) i18n.Value {
			if !l.rows[at].first {
				return i18n.Name("")
			}
			return text(l.rows[at])
		}
	}
	return []report.Column{
		{Title: i18n.Say("Order"), Share: 0.22, Text: once(func(r row) i18n.Value { return i18n.Name(r.order) })},
		{Title: i18n.Say("Today"), Share: 0.14, Text: once(func(r row) i18n.Value { return words[r.kind] })},
		{Title: i18n.Say("Details"), Share: 0.64, Text: func(at int) i18n.Value { return l.rows[at].what }},
	}
}
