package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// orderRows remembers the rows that first gave an order's values; 0, a row of headings, is none.
type orderRows struct{ weight, earliness, due int }

// productsOfOrders is marked unreadable when a line's product is not known.
const productsOfOrders = "Orders.Product"

func (r *reader) readOrders() {
	t := r.open(ordersTable)
	if t == nil {
		return
	}
	var firsts []orderRows
	var rows []int // by line
	for row := range t.rows() {
		name := t.columns["Order"].text(row)
		if name == "" {
			t.line(row, name) // for its other faults
			continue
		}
		o, isNew := r.orders.define(t.columns["Order"], row)
		if isNew {
			r.p.Orders = append(r.p.Orders, shop.Order{Name: name, Weight: 1, EarlinessWeight: 1})
			firsts = append(firsts, orderRows{})
		}
		order := &r.p.Orders[o]
		t.columns["Weight"].weight(row, &order.Weight, &firsts[o].weight)
		t.columns["Earliness weight"].weight(row, &order.EarlinessWeight, &firsts[o].earliness)
		if customer := t.columns["Customer"].text(row); order.Customer == "" {
			order.Customer = customer
		} else if customer != "" && customer != order.Customer {
			t.columns["Customer"].warn(row, i18n.Say("order {1} already has the customer {2}, which is kept", i18n.Name(name), i18n.Name(order.Customer)))
		}
		line := t.line(row, name)
		line.Order = o
		if line.HasDue() && firsts[o].due == 0 {
			firsts[o].due = row
		}
		r.p.Lines, rows = append(r.p.Lines, line), append(rows, row)
	}
	r.lineRows = rows
	t.columns["Quantity"].warnOfBlanks(rows)
	dues := t.columns["Due"]
	for i, line := range r.p.Lines {
		if first := firsts[line.Order].due; first == 0 {
			r.p.Lines[i].Due = r.defaultDue
		} else if !filled(dues.at(rows[i])) && !r.p.SizesLots() {
			dues.warn(rows[i], i18n.Say("this line has no Due, so it cannot be late; copy {1} if that holds for it too", dues.place(first)))
		}
		r.warnOfDue(dues, rows[i], r.p.Lines[i])
	}
}

func (t *table) line(row int, order string) shop.Line {
	line := shop.Line{Quantity: shop.Piece, Due: t.columns["Due"].due(row), Release: t.columns["Release"].notBefore(row)}
	products, quantities := t.columns["Product"], t.columns["Quantity"]
	name := products.text(row)
	var known bool
	if line.Product, known = t.products.find(products, row); !known {
		t.unreadable[productsOfOrders] = true
	}
	if !known && name != "" && !t.unreadable[routingsTable] {
		products.fail(row, suggesting(i18n.Say("order {1} asks for {2}, which has no routing; add its steps to Routings, or correct the name",
			i18n.Name(order), quoted(products.at(row))), t.products.nearest(name)))
	}
	if quantity, ok := quantities.quantity(row); ok {
		if line.Quantity = quantity; quantity == 0 {
			quantities.warn(row, i18n.Say("the quantity is zero, so nothing is made for this line"))
		}
	}
	return line
}

// warnOfBlanks tells of quantities that are more likely forgotten than 1, since others are given.
func (c *column) warnOfBlanks(rows []int) {
	if !slices.ContainsFunc(rows, func(row int) bool { return filled(c.at(row)) }) {
		return
	}
	for _, row := range rows {
		if !filled(c.at(row)) {
			c.warn(row, i18n.Say("the quantity is blank, and is taken as 1"))
		}
	}
}

// weight reads a value that all lines of an order share.
func (c *column) weight(row int, weight *float64, firstRow *int) {
	switch n, ok := c.number(row); {
	case !ok:
	case *firstRow == 0:
		*weight, *firstRow = n, row
	case n != *weight:
		c.fail(row, i18n.Say("the order has another {1} in {2}; give all its lines the same, or leave the later ones blank", Term(c.name), c.place(*firstRow)))
	}
}
