package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
)

// A pinReader reads the table Pins. A row pins an operation of an order or, with periods, a whole lot.
type pinReader interface {
	// read adds the rows to the problem.
	read()
	// check reports the pins that no plan can keep. The problem must have no other errors, since only netting shows
	// which lots there are.
	check()
	// addCells records the cell of each pin.
	addCells(operationCells)
}

// A pinTable is what both kinds of pinReader share.
type pinTable struct {
	*table
	rowOf []int // by pin
}

// readPins reads the table Pins into the problem. It returns the reader, whose check the caller must run once all tables have been
// read without errors. It returns nil if the table is absent, or if it, Orders or Routings cannot be read.
func (r *reader) readPins() pinReader {
	t := r.openTable(schema.PinsTable)
	if t == nil || r.unreadable[schema.OrdersTable] || r.unreadable[schema.RoutingsTable] {
		return nil
	}
	var pins pinReader
	if r.p.SizesLots() {
		pins = &lotPins{pinTable{table: t}}
	} else {
		pins = &operationPins{pinTable: pinTable{table: t}, lines: r.bookLineFinder(), startsEarly: map[int]bool{}}
	}
	pins.read()
	return pins
}

// operationPins is the pinReader for a problem without periods.
type operationPins struct {
	pinTable
	lines       byname.LineFinder // over the order book
	startsEarly map[int]bool      // by row: its Start is before the plan's
}

// read adds a pin for each row. Rows that repeat a pin are ignored, and rows that contradict one are errors.
func (t *operationPins) read() {
	seen := map[shop.OperationID]int{} // indexes into Problem.Pins
	for row := range t.DataRows() {
		pin, ok := t.readPin(row)
		if !ok {
			continue
		}
		if first, isRepeat := seen[pin.OperationID]; !isRepeat {
			seen[pin.OperationID] = len(t.p.Pins)
			t.p.Pins = append(t.p.Pins, pin)
			t.rowOf = append(t.rowOf, row)
		} else if t.p.Pins[first] != pin {
			steps := t.Columns["Step"]
			steps.Fail(row, i18n.Say("{1} pins this step in another way; keep one of the rows", steps.Address(t.rowOf[first])))
		}
	}
}

// check reports the pins that lack a work order or cannot be kept, and warns of those that have no effect.
func (t *operationPins) check() {
	quantities := operationQuantities(t.p)
	t.checkAgainstOperations(quantities)
	if t.Errors.Count > 0 {
		return
	}
	if !t.p.HasProgress() { // with progress, Draft.Settle frees the pins that cannot be kept
		t.checkConflicts()
	}
	for i, pin := range t.p.Pins {
		if pin.Done == 0 && quantities[pin.OperationID] == 0 { // a pin with Done reports progress, even if no lot is left
			t.Columns["Step"].Warn(t.rowOf[i], i18n.Say("this step needs no lot, so its pin has no effect"))
		}
	}
}

// checkConflicts reports the pinned starts that cannot be kept, alone or beside another pin.
func (t *operationPins) checkConflicts() {
	starts := t.Columns["Start"]
	for _, c := range reconcile.FindPinConflicts(t.p) {
		if c.Other < 0 { // no second pin is involved
			starts.Fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start", c.Phrase))
		} else {
			starts.Fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start, or the one in {2}", c.Phrase, starts.Address(t.rowOf[c.Other])))
		}
	}
}

// addCells records each pin's cell in the column Start, or in Step if the table has no Start.
func (t *operationPins) addCells(cells operationCells) {
	for i, pin := range t.p.Pins {
		cells.set(pin.OperationID, t.Columns["Start"].OrElse("Step"), t.rowOf[i])
	}
}

// readPin reads a row as the pin of an operation. It returns false if the row is at fault or its line is gone. With no Start, or
// one before the plan's, the pin's Start is shop.Never and it fixes only the machine.
func (t *operationPins) readPin(row int) (shop.Pin, bool) {
	errorsBefore := t.Errors.Count
	target, hasLine := t.findLine(row)
	workOrder, hasWorkOrder := t.WorkOrder(row)
	start, hasStart := t.Columns["Start"].Point(row)
	done, _ := t.Columns["Done"].Quantity(row) // zero if blank
	if hasWorkOrder && workOrder < 1 {
		t.Columns["Work order"].Fail(row, i18n.Say("work orders count from 1; write which of the line's it is, or leave this blank"))
	}
	step, machine, ok := t.readStepAndMachine(row, target.Product, hasLine)
	if !ok {
		return shop.Pin{}, false
	}
	pin := shop.Pin{Machine: machine, Start: shop.Never, Done: done}
	// The column Work order counts from 1 and WorkOrder from 0. A blank cell reads as zero, and means the first work order.
	pin.OperationID = shop.OperationID{Line: target.Line, Product: target.Product, WorkOrder: max(0, workOrder-1), Step: step}
	if hasStart && start.Time >= 0 {
		pin.Start = start.Time
	}
	t.startsEarly[row] = hasStart && start.Time < 0
	return pin, t.Errors.Count == errorsBefore
}

// readStepAndMachine reads a row's Step and Machine, and checks them against the product's routing. step is an index. If hasProduct
// is false, productIndex means nothing: the cells are read only for their errors, and ok is false.
func (t *pinTable) readStepAndMachine(row, productIndex int, hasProduct bool) (step, machine int, ok bool) {
	numbers, names := t.Columns["Step"], t.Columns["Machine"]
	number, hasStep := numbers.Int(row)
	machines, _ := t.readMachineList(names, row)
	if len(machines) > 1 {
		names.Fail(row, i18n.Say("{1} is a group; pin the step to one of its machines", names.Quote(row)))
	}
	if !hasProduct || !hasStep || len(machines) != 1 || t.hasFaultySteps() {
		return 0, 0, false
	}
	product := &t.p.Products[productIndex]
	step, ok = byname.FindStep(product.Steps, number)
	if !ok {
		numbers.Fail(row, i18n.Say("{1} has no step {2}; write one of its steps in Routings", i18n.Name(product.Name), numbers.Quote(row)))
		return 0, 0, false
	}
	if _, canDo := product.Steps[step].OptionOn(machines[0]); !canDo {
		names.Fail(row, i18n.Say("{1} cannot do this step of {2}; choose a machine that Routings gives for it", names.Quote(row), i18n.Name(product.Name)))
		return 0, 0, false
	}
	return step, machines[0], true
}

// operationQuantities returns the quantity of each operation that is left to do.
func operationQuantities(p *shop.Problem) map[shop.OperationID]shop.Quantity {
	quantities := map[shop.OperationID]shop.Quantity{}
	for _, op := range p.Operations() {
		quantities[op.OperationID] = op.Quantity
	}
	return quantities
}

// checkAgainstOperations reports pins that need a Work order and lack one, and warns of starts before the plan's Start.
// quantities has what is left to do of each operation.
func (t *operationPins) checkAgainstOperations(quantities map[shop.OperationID]shop.Quantity) {
	starts := t.Columns["Start"]
	split := byname.SplitProducts(t.p) // the products that a line makes in several work orders
	for i, pin := range t.p.Pins {
		row := t.rowOf[i]
		_, hasWorkOrder := t.WorkOrder(row)
		// With progress, further work orders may only replace scrap, and the pin still means the first.
		needsWorkOrder := split[byname.LineProduct{Line: pin.Line, Product: pin.Product}] && len(t.p.Progress) == 0
		if needsWorkOrder && !hasWorkOrder {
			t.Columns["Step"].Fail(row, i18n.Say("order {1} makes {2} in several work orders; say which in the column Work order, from 1",
				i18n.Name(t.orderName(pin.Line)), i18n.Name(t.p.Products[pin.Product].Name)))
		} else if t.startsEarly[row] && quantities[pin.OperationID] > 0 {
			starts.Warn(row, i18n.Say("{1} is before the plan's Start, so the pin keeps only its machine", starts.Quote(row)))
		}
	}
}

// findLine finds the one open line that a row's Order, Product and Line identify, as an index into Problem.Lines, and the product
// that the pinned lot makes. It returns false with a warning if there is no such line, since orders come and go, and with an error
// if there are several. After an unknown product in Orders it returns false and says nothing.
func (t *operationPins) findLine(row int) (byname.LineProduct, bool) {
	orders := t.Columns["Order"]
	products := t.Columns["Product"]
	positions := t.Columns["Line"]
	name, productName := orders.Text(row), products.Text(row)
	position, hasPosition := positions.Int(row)
	order, known := t.orders.Find(orders, row)
	if name != "" && !known {
		orders.Warn(row, spelling.WithSuggestion(i18n.Say("there is no order {1}, so this pin is dropped", orders.Quote(row)), t.orders.Nearest(name)))
	}
	if name == "" || !known || t.hasUnknownProduct {
		return byname.LineProduct{}, false
	}
	lines, product := t.lines.LinesOfOrder[order], unknown // lines indexes the order book, and is narrowed step by step
	if hasPosition && position < 1 {
		positions.Fail(row, i18n.Say("order {1} has no line {2}; its lines count from 1 to {3}", i18n.Name(name), positions.Quote(row), i18n.Count(len(lines))))
		return byname.LineProduct{}, false
	} else if hasPosition {
		lines = t.lines.LineAtPosition(position, lines)
	}
	lines = slices.DeleteFunc(slices.Clone(lines), func(l int) bool { return !t.orderBook.isOpen(l) })
	if productName != "" && len(lines) > 0 {
		product, known = t.products.Find(products, row)
		if known {
			lines = t.lines.LinesThatMake(product, lines)
		} else {
			lines = nil
		}
	}
	switch {
	case len(lines) == 1 && productName == "": // a blank Product is the product that the line orders
		return byname.LineProduct{Line: t.orderBook.problemLines[lines[0]], Product: t.orderBook.lines[lines[0]].Product}, true
	case len(lines) == 1:
		return byname.LineProduct{Line: t.orderBook.problemLines[lines[0]], Product: product}, true
	case len(lines) == 0:
		orders.Warn(row, i18n.Say("order {1} has no such open line, so this pin is dropped", i18n.Name(name)))
	case productName == "":
		orders.Fail(row, i18n.Say("order {1} has several lines; say which in the column Product", i18n.Name(name)))
	default:
		products.Fail(row, i18n.Say("order {1} has several lines for {2}; say which in the column Line, counting the order's rows from 1", i18n.Name(name), products.Quote(row)))
	}
	return byname.LineProduct{}, false
}
