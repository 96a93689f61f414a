package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// firstRows holds the first row of Orders that gave an order each of these values. Zero means none, since row 0 is never
// data.
type firstRows struct{ weight, earliness, due int }

// An orderBook has every row of Orders, including those that are left out of the problem, since Pins and Progress may still
// refer to them.
type orderBook struct {
	lines        []shop.Line   // Order is an index into orders, and Product may be unknown
	problemLines []int         // by index into lines: the index in Problem.Lines, or unknown
	orders       []listedOrder // numbered as in reader.orders

	leftOut map[int][]int // as in Origins
}

// isOpen reports whether one of the book's lines is in the problem: it is neither closed, cancelled nor wholly delivered.
func (b orderBook) isOpen(line int) bool { return b.problemLines[line] != unknown }

// A listedOrder is an order that Orders names, whether or not it has an open line.
type listedOrder struct {
	problemOrder int // the index in Problem.Orders, or unknown if no line is open
	leftOutCount int // how many of its rows have been left out so far
}

// readOrders reads the table Orders. Closed, cancelled and wholly delivered lines are left out of the problem.
func (r *reader) readOrders() {
	t := r.openTable(schema.OrdersTable)
	if t == nil {
		return
	}
	ignoreUnlessNumeric(t.Columns["Delivered"])
	warnOfUnknownStatuses(t.Columns["Status"])
	var firsts []firstRows // by index in Problem.Orders
	var closedRows, deliveredRows []int
	for row := range t.DataRows() {
		name := t.Columns["Order"].Text(row)
		if name == "" {
			t.readLine(row, name) // for the row's other errors
			continue
		}
		bookIndex, isNew := r.orders.Define(t.Columns["Order"], row) // the order book has closed orders too
		if isNew {
			r.orderBook.orders = append(r.orderBook.orders, listedOrder{problemOrder: unknown})
		}
		switch status := values.StatusOf(t.Columns["Status"].At(row).Text); {
		case status == values.Closed || status == values.Cancelled:
			t.leaveLineOut(row, bookIndex, status)
			closedRows = append(closedRows, row)
		case t.isDelivered(row):
			t.leaveLineOut(row, bookIndex, status)
			deliveredRows = append(deliveredRows, row)
		default:
			order := &r.orderBook.orders[bookIndex]
			if order.problemOrder == unknown { // this is the order's first open line
				order.problemOrder = len(r.p.Orders)
				r.p.Orders = append(r.p.Orders, shop.Order{Name: r.orders.Names[bookIndex], Weight: 1, EarlinessWeight: 1})
				firsts = append(firsts, firstRows{})
			}
			t.addOpenLine(row, name, bookIndex, &firsts[order.problemOrder])
		}
	}
	if closedRows != nil {
		r.warnOfLeftOutLines(t.Columns["Status"], closedRows, i18n.Say("lines that are closed or cancelled, and are left out: {1}", i18n.Count(len(closedRows))))
	}
	if deliveredRows != nil {
		r.warnOfLeftOutLines(t.Columns["Delivered"], deliveredRows, i18n.Say("lines that are wholly delivered, and are left out: {1}", i18n.Count(len(deliveredRows))))
	}
	t.weighByPriority(firsts)
	warnOfBlankQuantities(t.Columns["Quantity"], r.lineRows)
	t.completeDues(firsts)
}

// addOpenLine adds a row to the problem and to the order book. name is the order as the row spells it, and listed is that order's
// index in the book. The order must already be in the problem. first is updated if the row is the order's first with a weight or a
// due date.
func (t *table) addOpenLine(row int, name string, listed int, first *firstRows) {
	inBook := t.orderBook.orders[listed]
	order := &t.p.Orders[inBook.problemOrder]
	readOrderWeight(t.Columns["Weight"], row, &order.Weight, &first.weight)
	readOrderWeight(t.Columns["Earliness weight"], row, &order.EarlinessWeight, &first.earliness)
	if customer := t.Columns["Customer"].Text(row); order.Customer == "" {
		order.Customer = customer
	} else if customer != "" && customer != order.Customer {
		t.Columns["Customer"].Warn(row, i18n.Say("order {1} already has the customer {2}, which is kept", i18n.Name(name), i18n.Name(order.Customer)))
	}
	line := t.readLine(row, name)
	if line.HasDue() && first.due == 0 {
		first.due = row
	}
	// The book and the problem number the orders differently, so each gets its own copy of the line.
	line.Order = listed
	t.orderBook.lines = append(t.orderBook.lines, line)
	t.orderBook.problemLines = append(t.orderBook.problemLines, len(t.p.Lines))

	line.Order = inBook.problemOrder
	line.ClosedLinesBefore = inBook.leftOutCount
	t.p.Lines = append(t.p.Lines, line)
	t.lineRows = append(t.lineRows, row)
}

// completeDues gives the setting Due to the orders that have no due date, and warns of due dates that will not count
// as the planner may expect. firsts is by order of the problem.
func (t *table) completeDues(firsts []firstRows) {
	dues := t.Columns["Due"]
	for i := range t.p.Lines {
		line, row := &t.p.Lines[i], t.lineRows[i]
		firstRow := firsts[line.Order].due // zero if no line of the order has a Due
		if firstRow == 0 {
			line.Due = t.defaultDue
		}
		if t.p.SizesLots() {
			t.warnOfDueAfterPeriods(dues, row, *line)
		} else if firstRow != 0 && !dues.IsFilled(row) {
			dues.Warn(row, i18n.Say("this line has no Due, so it cannot be late; copy {1} if that holds for it too", dues.Address(firstRow)))
		}
	}
}

// readLine reads a row of Orders, and takes what is delivered off its quantity. order is the order's name, for messages. The
// caller sets the line's Order. A product that is not known leaves Product zero, and sets hasUnknownProduct.
func (t *table) readLine(row int, order string) shop.Line {
	line := shop.Line{Quantity: shop.Piece, Due: t.Columns["Due"].Due(row), Release: t.Columns["Release"].EarliestStart(row)}
	products, quantities := t.Columns["Product"], t.Columns["Quantity"]
	name := products.Text(row)
	var known bool
	line.Product, known = t.products.Find(products, row)
	if !known {
		t.hasUnknownProduct = true
	}
	if !known && name != "" && !t.unreadable[schema.RoutingsTable] {
		products.Fail(row, spelling.WithSuggestion(i18n.Say("order {1} asks for {2}, which has no routing; add its steps to Routings, or correct the name",
			i18n.Name(order), products.Quote(row)), t.products.Nearest(name)))
	}
	if quantity, ok := quantities.Quantity(row); ok {
		line.Quantity = quantity
		if quantity == 0 {
			quantities.Warn(row, i18n.Say("the quantity is zero, so nothing is made for this line"))
		}
	}
	if delivered := t.Columns["Delivered"]; !schema.SaysNone(delivered.At(row)) {
		line.Delivered, _ = delivered.Quantity(row)
	}
	line.Quantity = max(0, line.Quantity-line.Delivered) // more may have been delivered than was ordered
	return line
}

// isDelivered reports whether all of a row's quantity has been delivered.
func (t *table) isDelivered(row int) bool {
	delivered, _ := t.Columns["Delivered"].PeekQuantity(row)
	if delivered == 0 {
		return false
	}
	quantities := t.Columns["Quantity"]
	if !quantities.IsFilled(row) { // a blank quantity is 1
		return delivered >= shop.Piece
	}
	ordered, ok := quantities.PeekQuantity(row)
	return ok && delivered >= ordered
}

// leaveLineOut records a closed, cancelled or delivered row in the order book. order is an index into orderBook.orders. It reports
// no errors, since such a row's product may no longer have a routing. A closed line that states no Delivered counts as wholly
// delivered, unless it was cancelled. With periods, what was delivered is recorded as shipped, since it has left the pooled stock.
func (t *table) leaveLineOut(row, order int, status values.Status) {
	line := shop.Line{Order: order, Product: unknown}
	if product, ok := t.products.Lookup(t.Columns["Product"].At(row).Text); ok {
		line.Product = product
	}
	line.Delivered, _ = t.Columns["Delivered"].PeekQuantity(row)
	if line.Delivered == 0 && status != values.Cancelled {
		line.Delivered, _ = t.Columns["Quantity"].PeekQuantity(row)
	}
	if t.p.SizesLots() && line.Product != unknown {
		t.p.Products[line.Product].Shipped += line.Delivered
	}
	t.orderBook.lines = append(t.orderBook.lines, line)
	t.orderBook.problemLines = append(t.orderBook.problemLines, unknown)
	t.orderBook.orders[order].leftOutCount++
}

// warnOfLeftOutLines gives one warning, at the first of them, for rows of Orders that are left out for the same reason. It records
// the rows for Origins.LeftOut. There must be at least one.
func (r *reader) warnOfLeftOutLines(c *tabular.Column, rows []int, why i18n.Phrase) {
	if r.orderBook.leftOut == nil {
		r.orderBook.leftOut = map[int][]int{}
	}
	r.orderBook.leftOut[rows[0]] = rows
	r.Warnings.Add(c.Fault(rows[0], c.Index, why).WithRowsLeftOut(len(rows)))
}

// bookLineFinder returns a finder over all the rows of Orders. Its results index orderBook.lines.
func (r *reader) bookLineFinder() byname.LineFinder {
	return byname.NewLineFinder(&shop.Problem{Products: r.p.Products, Orders: make([]shop.Order, len(r.orderBook.orders)), Lines: r.orderBook.lines})
}

// warnOfBlankQuantities warns of blank quantities if other rows have one, since they are then more likely forgotten than
// meant as 1.
func warnOfBlankQuantities(c *tabular.Column, rows []int) {
	if !slices.ContainsFunc(rows, func(row int) bool { return c.IsFilled(row) }) {
		return
	}
	for _, row := range rows {
		if !c.IsFilled(row) {
			c.Warn(row, i18n.Say("the quantity is blank, and is taken as 1"))
		}
	}
}

// readOrderWeight reads a weight that all lines of an order must agree on. firstRow is the row that gave it, or zero if none
// has yet.
func readOrderWeight(c *tabular.Column, row int, weight *float64, firstRow *int) {
	n, ok := c.Number(row)
	switch {
	case !ok:
	case *firstRow == 0:
		*weight, *firstRow = n, row
	case n != *weight:
		c.Fail(row, i18n.Say("the order has another {1} in {2}; give all its lines the same, or leave the later ones blank", schema.Term(c.Name), c.Address(*firstRow)))
	}
}

// warnOfUnknownStatuses lists the status words that are not known. Their lines are planned, since leaving an order out on a
// guess would be worse.
func warnOfUnknownStatuses(c *tabular.Column) {
	var words []string
	first := 0 // the row of the first word; row 0 is never data
	for row := range c.DataRows() {
		if cell := c.At(row); values.IsFilled(cell) && c.IsNewTopic(cell.Text) && values.StatusOf(cell.Text) == values.UnknownStatus {
			words = append(words, cell.Text)
			first = cmp.Or(first, row)
		}
	}
	if words != nil {
		c.Warn(first, i18n.Say("these statuses are not known, and their lines are planned: {1}; write closed or cancelled to leave a line out", tabular.FirstFew(words)))
	}
}

// ignoreUnlessNumeric stops reading a column that has values but no number, since its heading then means something else.
// Delivered may hold dates, for example.
func ignoreUnlessNumeric(c *tabular.Column) {
	if !c.Exists() {
		return
	}
	firstValue := -1 // the first row with a value, or -1
	for row := range c.DataRows() {
		cell := c.At(row)
		if mayBeQuantity(cell) {
			return
		}
		if firstValue < 0 && !schema.SaysNone(cell) {
			firstValue = row
		}
	}
	if firstValue >= 0 {
		c.Warn(firstValue, i18n.Say("{1} is no quantity, so the column {2} is not used", c.Quote(firstValue), c.Quote(c.Header)))
		c.Index = -1 // the column now reads as blank
	}
}

// mayBeQuantity reports whether a cell is a number, or text with a digit that is not a date.
func mayBeQuantity(cell sheet.Cell) bool {
	if cell.Kind != sheet.Text {
		return cell.Kind == sheet.Number
	}
	_, isDayFirst := values.ParseDate(cell.Text, sheet.DayMonth)
	_, isMonthFirst := values.ParseDate(cell.Text, sheet.MonthDay)
	return !isDayFirst && !isMonthFirst && strings.ContainsAny(cell.Text, "0123456789")
}
