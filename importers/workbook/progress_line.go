package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
)

// findLinesAndProduct finds the product that a row is about, and the lines that it may be for: none if it has no order, or that is gone.
func (t *progressTable) findLinesAndProduct(row, number int) (lines []int, product int, ok bool) {
	orders, products := t.columns["Order"], t.columns["Product"]
	name, productName := orders.at(row).Text, products.at(row).Text
	product, isNamed := t.products.find(products, row)
	if productName != "" && !isNamed {
		products.warnOnce("unknown "+productName, row, i18n.Say("{1} has no routing, so its rows here are not used", quote(productName)))
		return nil, 0, false
	}
	if name == "" {
		return nil, product, true
	}
	if order, known := t.orders.find(orders, row); known {
		lines = t.lines.ofOrder[order]
	}
	if position, given := t.columns["Line"].whole(row); given {
		lines = t.lines.numbered(position, lines)
	}
	if isNamed {
		lines = t.lines.making(product, lines)
	} else if product, ok = t.onlyProduct(lines, number); !ok && slices.ContainsFunc(lines, t.book.isOpen) {
		orders.warn(row, i18n.Say("order {1} has several lines, so this row is not used; say which in the column Product", i18n.Name(name)))
		return nil, 0, false
	} else {
		lines = slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return !ok || t.book.lines[l].Product != product })
	}
	if len(lines) > 1 && slices.ContainsFunc(lines, t.book.isOpen) && !t.p.SizesLots() {
		orders.warnOnce("shared "+name, row, i18n.Say("order {1} has several lines for {2}, which take the pieces in turn; the column Line can say which",
			i18n.Name(name), i18n.Name(t.p.Products[product].Name)))
	}
	if len(lines) > 0 {
		return lines, product, true
	}
	t.warnOfGoneLine(row)
	if isNamed {
		return nil, product, true
	}
	product, ok = t.onlyProductOnMachine(row, number)
	return nil, product, ok
}

// onlyProduct is that of all the lines, or else of all those that have the step.
func (t *progressTable) onlyProduct(lines []int, number int) (int, bool) {
	var products []int
	for _, l := range lines {
		if product := t.book.lines[l].Product; product != unknown {
			products = append(products, product)
		}
	}
	slices.Sort(products)
	if len(products) > 0 && products[0] != products[len(products)-1] {
		products = slices.DeleteFunc(products, func(p int) bool { _, has := findStep(t.p.Products[p].Steps, number); return !has })
	}
	products = slices.Compact(products)
	if len(products) != 1 {
		return 0, false
	}
	return products[0], true
}

// namesGoneOrder reports whether a row names an order that has no open line. With periods, what was made counts all the same.
func (t *progressTable) namesGoneOrder(row int) bool {
	orders := t.columns["Order"]
	order, known := t.orders.find(orders, row)
	return filled(orders.at(row)) && !t.p.SizesLots() && (!known || !slices.ContainsFunc(t.lines.ofOrder[order], t.book.isOpen))
}

func (t *progressTable) warnOfGoneLine(row int) {
	orders := t.columns["Order"]
	name := orders.at(row).Text
	switch {
	case t.orders.knows(name):
		orders.warn(row, i18n.Say("order {1} has no such open line, so these pieces do not count", i18n.Name(name)))
	case orders.isFirst("gone " + name):
		orders.warn(row, suggesting(i18n.Say("there is no open order {1}, so its pieces do not count", quote(name)), t.orders.nearest(name)))
	}
}

// onlyProductOnMachine is the one product that has the row's step on the row's machine.
func (t *progressTable) onlyProductOnMachine(row, number int) (product int, ok bool) {
	machine, known := t.machines.has(t.columns["Machine"].at(row).Text)
	for i := 0; known && i < len(t.p.Products); i++ {
		if step, has := findStep(t.p.Products[i].Steps, number); has {
			if _, can := t.p.Products[i].Steps[step].OptionOn(machine); can && ok {
				return 0, false
			} else if can {
				product, ok = i, true
			}
		}
	}
	return product, ok
}
