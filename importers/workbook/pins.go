package workbook

import (
	"prazo/internal/core/advise/replan"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A pinTable remembers where each pin came from.
type pinTable struct {
	*table
	lines pinLines
	rowOf []int        // by pin
	early map[int]bool // by row: its Start is before the plan's
}

// readPins gives nil when there are none to check.
func (r *reader) readPins() *pinTable {
	t := &pinTable{table: r.openTable(pinsTable), early: map[int]bool{}}
	switch {
	case t.table == nil || r.unreadable[ordersTable] || r.unreadable[routingsTable]:
		return nil
	case r.p.SizesLots():
		t.readLotPins()
		return t
	}
	t.lines = r.bookLineFinder()
	seen := map[shop.OperationID]int{}
	for row := range t.rows() {
		pin, ok := t.readPin(row)
		switch first, twice := seen[pin.OperationID]; {
		case !ok:
		case !twice:
			seen[pin.OperationID] = len(r.p.Pins)
			r.p.Pins, t.rowOf = append(r.p.Pins, pin), append(t.rowOf, row)
		case r.p.Pins[first] != pin:
			steps := t.columns["Step"]
			steps.fail(row, i18n.Say("{1} pins this step in another way; keep one of the rows", steps.place(t.rowOf[first])))
		}
	}
	return t
}

func (t *pinTable) readPin(row int) (shop.Pin, bool) {
	before := t.faults.count
	at, hasLine := t.findLine(row)
	workOrder, hasWorkOrder := t.workOrder(row)
	start, timed := t.columns["Start"].point(row)
	done, _ := t.columns["Done"].quantity(row)
	if hasWorkOrder && workOrder < 1 {
		t.columns["Work order"].fail(row, i18n.Say("work orders count from 1; write which of the line's it is, or leave this blank"))
	}
	step, machine, ok := t.readStepAndMachine(row, at.product, hasLine)
	if !ok {
		return shop.Pin{}, false
	}
	pin := shop.Pin{Machine: machine, Start: shop.Never, Done: done}
	pin.OperationID = shop.OperationID{Line: at.line, Product: at.product, WorkOrder: max(0, workOrder-1), Step: step}
	if timed && start.Time >= 0 {
		pin.Start = start.Time
	}
	t.early[row] = timed && start.Time < 0
	return pin, t.faults.count == before
}

// readStepAndMachine reads a row's Step and Machine, and holds them to the routing of its product, if that is known.
func (t *pinTable) readStepAndMachine(row, index int, isKnown bool) (step, machine int, ok bool) {
	numbers, names := t.columns["Step"], t.columns["Machine"]
	number, hasStep := numbers.whole(row)
	machines, _ := names.readMachineList(row)
	if len(machines) > 1 {
		names.fail(row, i18n.Say("{1} is a group; pin the step to one of its machines", quoted(names.at(row))))
	}
	if !isKnown || !hasStep || len(machines) != 1 || t.unreadable[stepsOfRoutings] {
		return 0, 0, false
	}
	product := t.p.Products[index]
	step, ok = findStep(product.Steps, number)
	if !ok {
		numbers.fail(row, i18n.Say("{1} has no step {2}; write one of its steps in Routings", i18n.Name(product.Name), quoted(numbers.at(row))))
	} else if _, ok = product.Steps[step].OptionOn(machines[0]); !ok {
		names.fail(row, i18n.Say("{1} cannot do this step of {2}; choose a machine that Routings gives for it", quoted(names.at(row)), i18n.Name(product.Name)))
	}
	return step, machines[0], ok
}

// check needs a problem that is otherwise sound, since only netting tells which lots there are.
func (t *pinTable) check() {
	if t.p.SizesLots() {
		t.checkLotPins()
		return
	}
	needed := operationQuantities(t.p)
	t.checkAgainstOperations(needed)
	if t.faults.count > 0 {
		return
	}
	starts := t.columns["Start"]
	var conflicts []replan.Conflict
	if !t.p.HasProgress() { // or else settling frees the pins that cannot be kept
		conflicts = replan.Conflicts(t.p)
	}
	for _, c := range conflicts {
		if c.Other < 0 {
			starts.fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start", c.Phrase))
		} else {
			starts.fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start, or the one in {2}", c.Phrase, starts.place(t.rowOf[c.Other])))
		}
	}
	for i, pin := range t.p.Pins {
		if pin.Done == 0 && needed[pin.OperationID] == 0 {
			t.columns["Step"].warn(t.rowOf[i], i18n.Say("this step needs no lot, so its pin has no effect"))
		}
	}
}

func operationQuantities(p *shop.Problem) map[shop.OperationID]shop.Quantity {
	needed := map[shop.OperationID]shop.Quantity{}
	for _, n := range p.Operations() {
		needed[n.OperationID] = n.Quantity
	}
	return needed
}

// checkAgainstOperations holds each pin to the lot that it is for. Settling tells of more pieces than the lot has.
func (t *pinTable) checkAgainstOperations(needed map[shop.OperationID]shop.Quantity) {
	starts, split := t.columns["Start"], splitProducts(t.p)
	for i, pin := range t.p.Pins {
		row := t.rowOf[i]
		switch _, hasWorkOrder := t.workOrder(row); {
		case !hasWorkOrder && split[lineProduct{pin.Line, pin.Product}] && len(t.p.Progress) == 0: // scrap adds work orders after the pin's
			t.columns["Step"].fail(row, i18n.Say("order {1} makes {2} in several work orders; say which in the column Work order, from 1",
				i18n.Name(t.p.Orders[t.p.Lines[pin.Line].Order].Name), i18n.Name(t.p.Products[pin.Product].Name)))
		case t.early[row] && needed[pin.OperationID] > 0:
			starts.warn(row, i18n.Say("{1} is before the plan's Start, so the pin keeps only its machine", quoted(starts.at(row))))
		}
	}
}

// pins are the rows of the table. They give a line and a work order only where the rest leaves a doubt.
func (w writer) pins() (rows [][]sheet.Cell) {
	if w.Pins == nil {
		return w.lotPins()
	}
	lines, names := newPinLines(w.Problem), NewNamer(w.Problem)
	for _, pin := range w.Pins {
		if pin.FromProgress {
			continue
		}
		pin = pin.AsAsked()
		order, product := w.Lines[pin.Line].Order, w.Products[pin.Product]
		rows = append(rows, []sheet.Cell{
			text(w.Orders[order].Name), text(product.Name), whole(product.Steps[pin.Step].Number), w.machineCell(pin.Machine),
			only(pin.Timed(), w.pointCell(pin.Start)), only(pin.Done != 0, amount(pin.Done)), lines.cell(pin.OperationID),
			fromOne(names.WorkOrder(pin.OperationID)), {},
		})
	}
	return rows
}

// readNow takes a date before Start to mean Start.
func (r *reader) readNow() {
	if r.now.column == nil {
		return
	}
	r.p.Settings.Now = r.now.notBefore(r.now.row)
	if r.p.SizesLots() && r.p.Settings.Now >= r.p.PeriodsEnd() && r.faults.count == 0 {
		r.now.fail(r.now.row, i18n.Say("the periods end at {1}; add the next ones to Periods", r.p.Settings.SayPoint(r.p.PeriodsEnd())))
	}
}
