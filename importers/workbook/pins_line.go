package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// pinLines finds the order lines that a row of Pins may be about.
type pinLines struct {
	p         *shop.Problem
	ofOrder   [][]int
	parents   [][]int              // by product: those that have it as a component
	ancestors map[int]map[int]bool // by product, once asked for: those that have it at any depth
}

func newPinLines(p *shop.Problem) pinLines {
	f := pinLines{
		p:         p,
		ofOrder:   p.LinesByOrder(),
		parents:   make([][]int, len(p.Products)),
		ancestors: map[int]map[int]bool{},
	}
	for i, product := range p.Products {
		for _, step := range product.Steps {
			for _, c := range step.Components {
				if !c.Bought {
					f.parents[c.Index] = append(f.parents[c.Index], i)
				}
			}
		}
	}
	return f
}

// making keeps the lines that are for a product or, if none is, those that have it as a component.
func (f pinLines) making(product int, lines []int) []int {
	if own := slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return f.p.Lines[l].Product != product }); len(own) > 0 {
		return own
	}
	numerator := f.ancestors[product]
	if numerator == nil {
		numerator = map[int]bool{}
		for todo := slices.Clone(f.parents[product]); len(todo) > 0; todo = todo[1:] {
			if !numerator[todo[0]] {
				numerator[todo[0]], todo = true, append(todo, f.parents[todo[0]]...)
			}
		}
		f.ancestors[product] = numerator
	}
	return slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return !numerator[f.p.Lines[l].Product] })
}

// numbered keeps, of an order's lines, the one in a position from 1.
func (f pinLines) numbered(position int, lines []int) []int {
	if position < 1 || position > len(lines) {
		return nil
	}
	return lines[position-1 : position]
}

// cell is the position of a step's line, where its order and product leave a doubt.
func (f pinLines) cell(at shop.OperationID) sheet.Cell {
	line := f.p.Lines[at.Line]
	lines := f.ofOrder[line.Order]
	return only(line.ClosedLinesBefore > 0 || !slices.Equal(f.making(at.Product, lines), []int{at.Line}), whole(slices.Index(lines, at.Line)+1+line.ClosedLinesBefore))
}

// findLine finds the one open findLine that a row's Order, Product and Line leave, and the product that its lot makes.
func (t *pinTable) findLine(row int) (lineProduct, bool) {
	orders := t.columns["Order"]
	products := t.columns["Product"]
	positions := t.columns["Line"]
	name, productName := orders.text(row), products.text(row)
	position, hasPosition := positions.whole(row)
	order, known := t.orders.find(orders, row)
	if name != "" && !known {
		orders.warn(row, suggesting(i18n.Say("there is no order {1}, so this pin is dropped", quoted(orders.at(row))), t.orders.nearest(name)))
	}
	if name == "" || !known || t.unreadable[productsOfOrders] {
		return lineProduct{}, false
	}
	lines, product := t.lines.ofOrder[order], unknown
	if hasPosition && position < 1 {
		positions.fail(row, i18n.Say("order {1} has no line {2}; its lines count from 1 to {3}", i18n.Name(name), quoted(positions.at(row)), i18n.Count(len(lines))))
		return lineProduct{}, false
	} else if hasPosition {
		lines = t.lines.numbered(position, lines)
	}
	lines = slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return !t.book.isOpen(l) })
	if productName != "" && len(lines) > 0 {
		product, known = t.products.find(products, row)
		if known {
			lines = t.lines.making(product, lines)
		} else {
			lines = nil
		}
	}
	switch {
	case len(lines) == 1 && productName == "":
		return lineProduct{t.book.open[lines[0]], t.book.lines[lines[0]].Product}, true
	case len(lines) == 1:
		return lineProduct{t.book.open[lines[0]], product}, true
	case len(lines) == 0:
		orders.warn(row, i18n.Say("order {1} has no such open line, so this pin is dropped", i18n.Name(name)))
	case productName == "":
		orders.fail(row, i18n.Say("order {1} has several lines; say which in the column Product", i18n.Name(name)))
	default:
		products.fail(row, i18n.Say("order {1} has several lines for {2}; say which in the column Line, counting the order's rows from 1", i18n.Name(name), quoted(products.at(row))))
	}
	return lineProduct{}, false
}
