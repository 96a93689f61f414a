package updating

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"prazo/internal/app/project"
	"prazo/internal/app/report/list"
	"prazo/internal/app/update/orderdiff"
	"prazo/internal/core/i18n"
	"prazo/internal/ui/listing"
	"prazo/internal/ui/look"
)

// A changeKind is one of the ways in which an order may differ today: new, changed or gone. Its card has the count, and a click
// on the card lists only that kind.
type changeKind struct {
	orders []orderdiff.Change
	count  *look.Text
	card   *look.Card
}

// A row is one change to an order. An order with several changes has several rows, so that none is cut off.
type row struct {
	kind  *changeKind
	order string
	what  i18n.Phrase
	first bool // it is the order's first row, which has the order's name
}

// An orderList lists the orders that are new, changed or gone, below their counts and a search field.
type orderList struct {
	content              fyne.CanvasObject
	added, changed, gone *changeKind
	chosenKind           *changeKind // the only kind that is listed, or nil for all
	unchanged, empty     *look.Text
	search               *look.Entry
	table                *listing.Table
	rows                 []row
}

// newOrderList returns an empty list of the orders that an update changes, below a count of each kind of change and a search
// field.
func newOrderList() *orderList {
	l := &orderList{table: listing.New(func(int) {}).WithPlainHeadings(), search: look.NewEntry("")}
	l.added = l.newKind(i18n.Say("New orders"))
	l.changed = l.newKind(i18n.Say("Changed orders"))
	l.gone = l.newKind(i18n.Say("Orders gone"))
	l.unchanged = look.NewBlankText(look.Figure, look.Muted)
	l.empty = look.NewBlankText(look.Body, look.Muted)
	l.empty.Align = fyne.TextAlignCenter
	l.search.PlaceHolder = i18n.Say("Find an order or a product").String()
	l.search.OnChanged = func(string) { l.fill() }
	counts := container.NewGridWithRows(1, l.added.card, l.changed.card, l.gone.card, countTile(i18n.Say("Unchanged"), l.unchanged))
	l.content = container.NewBorder(look.Column(6, counts, l.search), nil, nil, nil,
		look.NewPanel(look.Pad(3, 3, container.NewStack(l.table.Content, l.empty))))
	return l
}

func countTile(title i18n.Phrase, count *look.Text) fyne.CanvasObject {
	return look.Pad(12, 6, look.Column(0, look.NewText(title, look.Caption, look.Muted), count))
}

func (l *orderList) kinds() []*changeKind { return []*changeKind{l.added, l.changed, l.gone} }

// newKind returns a kind with no orders yet. A click on its card lists only that kind, and a second click lists all again.
func (l *orderList) newKind(title i18n.Phrase) *changeKind {
	k := &changeKind{count: look.NewBlankText(look.Figure, look.Ink)}
	k.card = look.NewCard(countTile(title, k.count), func() {
		if l.chosenKind == k {
			l.chosenKind = nil
		} else {
			l.chosenKind = k
		}
		l.fill()
	})
	return k
}

func (l *orderList) show(update *project.Update) {
	l.added.orders = update.Orders.New
	l.changed.orders = update.Orders.Changed
	l.gone.orders = update.Orders.Gone
	l.unchanged.Set(i18n.Count(update.UnchangedOrders), look.Muted)
	l.fill()
}

// fill rebuilds the rows for the chosen kind and the search text.
func (l *orderList) fill() {
	l.rows = nil
	query := strings.ToLower(strings.TrimSpace(l.search.Text))
	for _, k := range l.kinds() {
		k.count.Set(i18n.Count(len(k.orders)), look.Ink)
		k.card.Mark(k == l.chosenKind)
		if l.chosenKind == nil || l.chosenKind == k {
			l.addRows(k, query)
		}
	}
	l.empty.Set(i18n.Say("No order is new, changed or gone."), look.Muted)
	if query != "" || l.chosenKind != nil {
		l.empty.Set(i18n.Say("There is no such order here."), look.Muted)
	}
	look.ShowIf(l.rows == nil, l.empty)
	look.ShowIf(l.rows != nil, l.table.Content)
	l.table.ResetSorting(list.Column{}, false) // no sorting, so that each order's rows stay together
	l.table.Show(l.columns(), len(l.rows), nil)
}

// addRows appends the rows of the orders of one kind whose name or changes contain the query, which is in lower case.
func (l *orderList) addRows(k *changeKind, query string) {
	for _, o := range k.orders {
		text := o.Order
		for _, what := range o.What {
			text += "\n" + what.String()
		}
		if strings.Contains(strings.ToLower(text), query) {
			for i, what := range o.What {
				l.rows = append(l.rows, row{kind: k, order: o.Order, what: what, first: i == 0})
			}
		}
	}
}

// columns returns the table's columns. An order's name and kind are shown only on its first row.
func (l *orderList) columns() []list.Column {
	kindNames := map[*changeKind]i18n.Phrase{
		l.added:   i18n.Say("new").Sense("order"),
		l.changed: i18n.Say("changed").Sense("order"),
		l.gone:    i18n.Say("gone").Sense("order"),
	}
	onFirstRow := func(text func(row) i18n.Value) func(int) i18n.Value {
		return func(index int) i18n.Value {
			if !l.rows[index].first {
				return i18n.Name("")
			}
			return text(l.rows[index])
		}
	}
	return []list.Column{
		{Title: i18n.Say("Order"), Share: 0.22, Text: onFirstRow(func(r row) i18n.Value { return i18n.Name(r.order) })},
		{Title: i18n.Say("Today"), Share: 0.14, Text: onFirstRow(func(r row) i18n.Value { return kindNames[r.kind] })},
		{Title: i18n.Say("Details"), Share: 0.64, Text: func(index int) i18n.Value { return l.rows[index].what }},
	}
}
