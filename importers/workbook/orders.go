package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// firstRows remembers the rows that first gave an order's values; 0, a row of headings, is none.
type firstRows struct{ weight, earliness, due int }

// productsOfOrders is marked unreadable when a line's product is not known.
const productsOfOrders = "Orders.Product"

// An orderBook has every row of Orders, also those that are left out of the problem, since other tables may speak of them.
type orderBook struct {
	lines  []shop.Line // their Order is as the register numbers it, and Product may be unknown
	open   []int       // for each of them, its index in the problem, or unknown
	orders []listedOrder

	leftOut map[int][]int // as in Origins
}

func (b orderBook) isOpen(line int) bool { return b.open[line] != unknown }

type listedOrder struct {
	open, leftOut int // its index in the problem, or unknown; and how many of its rows have been left out
}

func (r *reader) readOrders() {
	t := r.openTable(ordersTable)
	if t == nil {
		return
	}
	t.columns["Delivered"].ignoreUnlessNumeric()
	t.columns["Status"].warnOfUnknownStatuses()
	var firsts []firstRows
	var rows, closed, delivered []int // the first by line
	for row := range t.rows() {
		name := t.columns["Order"].text(row)
		if name == "" {
			t.readLine(row, name) // for its other faults
			continue
		}
		number, isNew := r.orders.define(t.columns["Order"], row)
		if isNew {
			r.book.orders = append(r.book.orders, listedOrder{open: unknown})
		}
		listed := &r.book.orders[number]
		if status := StatusOf(t.columns["Status"].at(row).Text); status >= Closed || t.isDelivered(row) {
			t.leaveLineOut(row, number, status)
			if status >= Closed {
				closed = append(closed, row)
			} else {
				delivered = append(delivered, row)
			}
			continue
		}
		if listed.open == unknown {
			listed.open = len(r.p.Orders)
			r.p.Orders = append(r.p.Orders, shop.Order{Name: r.orders.names[number], Weight: 1, EarlinessWeight: 1})
			firsts = append(firsts, firstRows{})
		}
		o := listed.open
		order := &r.p.Orders[o]
		t.columns["Weight"].readOrderWeight(row, &order.Weight, &firsts[o].weight)
		t.columns["Earliness weight"].readOrderWeight(row, &order.EarlinessWeight, &firsts[o].earliness)
		if customer := t.columns["Customer"].text(row); order.Customer == "" {
			order.Customer = customer
		} else if customer != "" && customer != order.Customer {
			t.columns["Customer"].warn(row, i18n.Say("order {1} already has the customer {2}, which is kept", i18n.Name(name), i18n.Name(order.Customer)))
		}
		line := t.readLine(row, name)
		line.Order = number
		r.book.lines = append(r.book.lines, line)
		r.book.open = append(r.book.open, len(r.p.Lines))
		line.Order, line.ClosedLinesBefore = o, listed.leftOut
		if line.HasDue() && firsts[o].due == 0 {
			firsts[o].due = row
		}
		r.p.Lines, rows = append(r.p.Lines, line), append(rows, row)
	}
	r.lineRows = rows
	if closed != nil {
		t.columns["Status"].warnOfLeftOutLines(closed, i18n.Say("lines that are closed or cancelled, and are left out: {1}", i18n.Count(len(closed))))
	}
	if delivered != nil {
		t.columns["Delivered"].warnOfLeftOutLines(delivered, i18n.Say("lines that are wholly delivered, and are left out: {1}", i18n.Count(len(delivered))))
	}
	t.weighByPriority(firsts)
	t.columns["Quantity"].warnOfBlankQuantities(rows)
	dues := t.columns["Due"]
	for i, line := range r.p.Lines {
		if first := firsts[line.Order].due; first == 0 {
			r.p.Lines[i].Due = r.defaultDue
		} else if !filled(dues.at(rows[i])) && !r.p.SizesLots() {
			dues.warn(rows[i], i18n.Say("this line has no Due, so it cannot be late; copy {1} if that holds for it too", dues.place(first)))
		}
		r.warnOfDueAfterPeriods(dues, rows[i], r.p.Lines[i])
	}
}

func (t *table) readLine(row int, order string) shop.Line {
	line := shop.Line{Quantity: shop.Piece, Due: t.columns["Due"].due(row), Release: t.columns["Release"].notBefore(row)}
	products, quantities := t.columns["Product"], t.columns["Quantity"]
	name := products.text(row)
	var known bool
	line.Product, known = t.products.find(products, row)
	if !known {
		t.unreadable[productsOfOrders] = true
	}
	if !known && name != "" && !t.unreadable[routingsTable] {
		products.fail(row, suggesting(i18n.Say("order {1} asks for {2}, which has no routing; add its steps to Routings, or correct the name",
			i18n.Name(order), quoted(products.at(row))), t.products.nearest(name)))
	}
	if quantity, ok := quantities.quantity(row); ok {
		line.Quantity = quantity
		if quantity == 0 {
			quantities.warn(row, i18n.Say("the quantity is zero, so nothing is made for this line"))
		}
	}
	if delivered := t.columns["Delivered"]; !SaysNone(delivered.at(row)) {
		line.Delivered, _ = delivered.quantity(row)
	}
	line.Quantity = max(0, line.Quantity-line.Delivered)
	return line
}

func (t *table) isDelivered(row int) bool {
	delivered, _ := t.columns["Delivered"].peek(row)
	if delivered == 0 {
		return false
	}
	ordered, ok := t.columns["Quantity"].peek(row)
	return ok && delivered >= ordered || !filled(t.columns["Quantity"].at(row)) && delivered >= shop.Piece
}

// leaveLineOut notes what other tables need to know of a row. Nothing in it is a fault: its product may have no routing any more.
func (t *table) leaveLineOut(row, order int, status Status) {
	line := shop.Line{Order: order, Product: unknown}
	if product, ok := t.products.has(t.columns["Product"].at(row).Text); ok {
		line.Product = product
	}
	line.Delivered, _ = t.columns["Delivered"].peek(row)
	if line.Delivered == 0 && status != Cancelled {
		line.Delivered, _ = t.columns["Quantity"].peek(row)
	}
	if t.p.SizesLots() && line.Product != unknown {
		t.p.Products[line.Product].Shipped += line.Delivered
	}
	t.book.lines = append(t.book.lines, line)
	t.book.open = append(t.book.open, unknown)
	t.book.orders[order].leftOut++
}

// warnOfLeftOutLines tells of rows of Orders that are left out, at the first of them.
func (c *column) warnOfLeftOutLines(rows []int, why i18n.Phrase) {
	if c.book.leftOut == nil {
		c.book.leftOut = map[int][]int{}
	}
	c.book.leftOut[rows[0]] = rows
	c.warnings.add(c.fault(rows[0], c.index, why).Leaving(len(rows)))
}

// bookLineFinder finds lines among all the rows of Orders.
func (r *reader) bookLineFinder() pinLines {
	return newPinLines(&shop.Problem{Products: r.p.Products, Orders: make([]shop.Order, len(r.book.orders)), Lines: r.book.lines})
}

// warnOfBlankQuantities tells of quantities that are more likely forgotten than 1, since others are given.
func (c *column) warnOfBlankQuantities(rows []int) {
	if !slices.ContainsFunc(rows, func(row int) bool { return filled(c.at(row)) }) {
		return
	}
	for _, row := range rows {
		if !filled(c.at(row)) {
			c.warn(row, i18n.Say("the quantity is blank, and is taken as 1"))
		}
	}
}

// readOrderWeight reads a value that all lines of an order share.
func (c *column) readOrderWeight(row int, weight *float64, firstRow *int) {
	switch n, ok := c.number(row); {
	case !ok:
	case *firstRow == 0:
		*weight, *firstRow = n, row
	case n != *weight:
		c.fail(row, i18n.Say("the order has another {1} in {2}; give all its lines the same, or leave the later ones blank", Term(c.name), c.place(*firstRow)))
	}
}
