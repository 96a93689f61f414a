package workbook

import (
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A pinTable remembers where each pin came from.
type pinTable struct {
	*table
	linesOf [][]int // by order
	rowOf   []int   // by pin
}

// readPins gives nil when there are none to check.
func (r *reader) readPins() *pinTable {
	t := &pinTable{table: r.open(pinsTable)}
	switch {
	case t.table == nil || r.unreadable[ordersTable] || r.unreadable[routingsTable]:
		return nil
	case r.p.SizesLots():
		t.fail(t.header, 0, i18n.Say("with periods, lots belong to no order, so they cannot be pinned; remove the pins, or the periods"))
		return nil
	}
	t.linesOf = r.p.LinesByOrder()
	seen := map[shop.LineStep]int{}
	for row := range t.rows() {
		pin, ok := t.pin(row)
		switch first, twice := seen[pin.LineStep]; {
		case !ok:
		case !twice:
			seen[pin.LineStep] = len(r.p.Pins)
			r.p.Pins, t.rowOf = append(r.p.Pins, pin), append(t.rowOf, row)
		case r.p.Pins[first] != pin:
			steps := t.columns["Step"]
			steps.fail(row, i18n.Say("{1} pins this step in another way; keep one of the rows", steps.place(t.rowOf[first])))
		}
	}
	return t
}

func (t *pinTable) pin(row int) (shop.Pin, bool) {
	before := t.faults.count
	numbers, names, starts, dones := t.columns["Step"], t.columns["Machine"], t.columns["Start"], t.columns["Done"]
	line, hasLine := t.line(row)
	number, hasStep := numbers.whole(row)
	machines, _ := names.machinesNamed(row)
	start, timed := starts.point(row)
	done, _ := dones.quantity(row)
	if len(machines) > 1 {
		names.fail(row, i18n.Say("{1} is a group; pin the step to one of its machines", quoted(names.at(row))))
	}
	if !hasLine || !hasStep || len(machines) != 1 || t.unreadable[stepsOfRoutings] {
		return shop.Pin{}, false
	}
	product, quantity := t.p.Products[t.p.Lines[line].Product], t.p.Lines[line].Quantity
	step, found := findStep(product.Steps, number)
	if !found {
		numbers.fail(row, i18n.Say("{1} has no step {2}; write one of its steps in Routings", i18n.Name(product.Name), quoted(numbers.at(row))))
	} else if _, can := product.Steps[step].On(machines[0]); !can {
		names.fail(row, i18n.Say("{1} cannot do this step of {2}; choose a machine that Routings gives for it", quoted(names.at(row)), i18n.Name(product.Name)))
	}
	pin := shop.Pin{LineStep: shop.LineStep{Line: line, Step: step}, Machine: machines[0], Start: shop.Never, Done: done}
	switch {
	case done > quantity:
		dones.fail(row, i18n.Say("{1} is more than the {2} that were ordered; write at most that", quoted(dones.at(row)), i18n.Number(quantity.Pieces())))
	case timed && start.Time >= 0:
		pin.Start = start.Time
	case timed && done < quantity:
		starts.fail(row, i18n.Say("{1} is before the plan's Start; for work under way, write when it goes on, and put what is made in Done", quoted(starts.at(row))))
	}
	return pin, t.faults.count == before
}

// line finds the one line that a row's Order, Product and Line leave.
func (t *pinTable) line(row int) (int, bool) {
	orders, products, positions := t.columns["Order"], t.columns["Product"], t.columns["Line"]
	name, productName := orders.text(row), products.text(row)
	position, hasPosition := positions.whole(row)
	order, known := t.orders.find(orders, row)
	if name != "" && !known {
		orders.fail(row, suggesting(i18n.Say("there is no order {1}; correct the name, or remove the row", quoted(orders.at(row))), t.orders.nearest(name)))
	}
	if name == "" || !known || t.unreadable[productsOfOrders] {
		return 0, false
	}
	lines := t.linesOf[order]
	if hasPosition {
		if position < 1 || position > len(lines) {
			positions.fail(row, i18n.Say("order {1} has no line {2}; its lines count from 1 to {3}", i18n.Name(name), quoted(positions.at(row)), i18n.Count(len(lines))))
			return 0, false
		}
		lines = lines[position-1 : position]
	}
	if productName != "" {
		product, known := t.products.find(products, row)
		lines = slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return !known || t.p.Lines[l].Product != product })
	}
	switch {
	case len(lines) == 1:
		return lines[0], true
	case len(lines) == 0:
		products.fail(row, i18n.Say("order {1} has no such line for {2}; correct the name, or remove the row", i18n.Name(name), quoted(products.at(row))))
	case productName == "":
		orders.fail(row, i18n.Say("order {1} has several lines; say which in the column Product", i18n.Name(name)))
	default:
		products.fail(row, i18n.Say("order {1} has several lines for {2}; say which in the column Line, counting the order's rows from 1", i18n.Name(name), quoted(products.at(row))))
	}
	return 0, false
}

// check needs a problem that is otherwise sound.
func (t *pinTable) check() {
	starts := t.columns["Start"]
	for _, c := range replan.Conflicts(t.p) {
		if c.Other < 0 {
			starts.fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start", c.Phrase))
		} else {
			starts.fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start, or the one in {2}", c.Phrase, starts.place(t.rowOf[c.Other])))
		}
	}
	needed := map[shop.LineStep]bool{}
	for _, n := range t.p.Needs() {
		needed[n.LineStep()] = true
	}
	for i, pin := range t.p.Pins {
		if pin.Done == 0 && !needed[pin.LineStep] {
			t.columns["Step"].warn(t.rowOf[i], i18n.Say("this step needs no lot, so its pin has no effect"))
		}
	}
}

// readNow takes a date before Start to mean Start.
func (r *reader) readNow() {
	if r.now.column == nil {
		return
	}
	if r.p.Settings.Now = r.now.notBefore(r.now.row); r.p.Settings.Now > 0 && r.p.SizesLots() {
		r.now.fail(r.now.row, i18n.Say("with periods, the plan begins at Start; clear Now, move Start, and enter today's stock and the demand that is left"))
	}
}
