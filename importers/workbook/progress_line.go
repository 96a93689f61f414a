package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/spelling"
)

// findLinesAndProduct finds the product that a row is about, and the lines of the order book that it may be for. There are no
// lines if the row has no order, or its order is gone. A blank Product is inferred from the order's lines or, if those are gone,
// from the machine. ok is false if the product cannot be found, and the row is then not used. stepNumber is the row's Step, as its
// number in Routings or as lastStep, and helps to infer a blank Product.
func (t *progressTable) findLinesAndProduct(row, stepNumber int) (lines []int, product int, ok bool) {
	orders, products := t.Columns["Order"], t.Columns["Product"]
	orderName, productName := orders.At(row).Text, products.At(row).Text
	product, hasProduct := t.products.Find(products, row)
	if productName != "" && !hasProduct {
		products.WarnOnce("unknown "+productName, row, i18n.Say("{1} has no routing, so its rows here are not used", spelling.Quote(productName)))
		return nil, 0, false
	}
	if orderName == "" {
		return nil, product, true // readReport has refused a row with neither an order nor a product
	}
	if order, known := t.orders.Find(orders, row); known {
		lines = t.lines.LinesOfOrder[order]
	}
	if position, given := t.Columns["Line"].Int(row); given {
		lines = t.lines.LineAtPosition(position, lines)
	}
	if hasProduct {
		lines = t.lines.LinesThatMake(product, lines)
	} else if inferred, isClear := t.onlyProduct(lines, stepNumber); isClear {
		product = inferred
		lines = slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return t.orderBook.lines[l].Product != product })
	} else if slices.ContainsFunc(lines, t.orderBook.isOpen) {
		orders.Warn(row, i18n.Say("order {1} has several lines, so this row is not used; say which in the column Product", i18n.Name(orderName)))
		return nil, 0, false
	} else { // all the lines are closed, so it does not matter which is meant
		lines = nil
	}
	if len(lines) > 1 && slices.ContainsFunc(lines, t.orderBook.isOpen) {
		t.policy.warnOfSharedRow(row, product)
	}
	if len(lines) > 0 {
		return lines, product, true
	}
	t.warnOfGoneLine(row)
	if hasProduct {
		return nil, product, true
	}
	product, ok = t.onlyProductOnMachine(row, stepNumber)
	return nil, product, ok
}

// onlyProduct infers the product of a row that names none, from the lines of the order book that the row may be for. It returns
// the product that all the lines share or, failing that, the only one of their products that has the step number. No product has
// the number lastStep, so a row that says last needs a shared product. It returns false if there is no such product.
func (t *progressTable) onlyProduct(lines []int, stepNumber int) (int, bool) {
	var products []int
	for _, l := range lines {
		if product := t.orderBook.lines[l].Product; product != unknown {
			products = append(products, product)
		}
	}
	slices.Sort(products)
	products = slices.Compact(products)
	if len(products) > 1 {
		products = slices.DeleteFunc(products, func(product int) bool {
			_, hasStep := byname.FindStep(t.p.Products[product].Steps, stepNumber)
			return !hasStep
		})
	}
	if len(products) != 1 {
		return 0, false
	}
	return products[0], true
}

// warnOfGoneLine warns that a row's pieces do not count: in each row if Orders has its order, and otherwise once for the order.
func (t *progressTable) warnOfGoneLine(row int) {
	orders := t.Columns["Order"]
	name := orders.At(row).Text
	switch {
	case t.orders.Has(name):
		orders.Warn(row, i18n.Say("order {1} has no such open line, so these pieces do not count", i18n.Name(name)))
	case orders.IsNewTopic("gone " + name):
		orders.Warn(row, spelling.WithSuggestion(i18n.Say("there is no open order {1}, so its pieces do not count", spelling.Quote(name)), t.orders.Nearest(name)))
	}
}

// onlyProductOnMachine returns the product that has the step number on the row's machine, if there is exactly one.
func (t *progressTable) onlyProductOnMachine(row, stepNumber int) (product int, ok bool) {
	machine, known := t.machines.Lookup(t.Columns["Machine"].At(row).Text)
	if !known {
		return 0, false
	}
	for i := range t.p.Products {
		steps := t.p.Products[i].Steps
		step, hasStep := byname.FindStep(steps, stepNumber)
		if !hasStep {
			continue
		}
		if _, canDo := steps[step].OptionOn(machine); !canDo {
			continue
		}
		if ok { // this is the second
			return 0, false
		}
		product, ok = i, true
	}
	return product, ok
}
