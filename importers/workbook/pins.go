package workbook

import (
	"slices"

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
	t := &pinTable{table: r.open(pinsTable), early: map[int]bool{}}
	switch {
	case t.table == nil || r.unreadable[ordersTable] || r.unreadable[routingsTable]:
		return nil
	case r.p.SizesLots():
		t.fail(t.header, 0, i18n.Say("with periods, lots belong to no order, so they cannot be pinned; remove the pins, or the periods"))
		return nil
	}
	t.lines = newPinLines(r.p)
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
	at, hasLine := t.line(row)
	workOrder, hasWorkOrder := t.workOrder(row)
	number, hasStep := numbers.whole(row)
	machines, _ := names.machinesNamed(row)
	start, timed := starts.point(row)
	done, _ := dones.quantity(row)
	if len(machines) > 1 {
		names.fail(row, i18n.Say("{1} is a group; pin the step to one of its machines", quoted(names.at(row))))
	}
	if hasWorkOrder && workOrder < 1 {
		t.columns["Work order"].fail(row, i18n.Say("work orders count from 1; write which of the line's it is, or leave this blank"))
	}
	if !hasLine || !hasStep || len(machines) != 1 || t.unreadable[stepsOfRoutings] {
		return shop.Pin{}, false
	}
	product := t.p.Products[at.product]
	step, found := findStep(product.Steps, number)
	if !found {
		numbers.fail(row, i18n.Say("{1} has no step {2}; write one of its steps in Routings", i18n.Name(product.Name), quoted(numbers.at(row))))
	} else if _, can := product.Steps[step].On(machines[0]); !can {
		names.fail(row, i18n.Say("{1} cannot do this step of {2}; choose a machine that Routings gives for it", quoted(names.at(row)), i18n.Name(product.Name)))
	}
	line, wastes := t.p.Lines[at.line], slices.ContainsFunc(product.Steps, func(s shop.Step) bool { return s.Yield != 0 })
	if at.product == line.Product && !wastes && done > line.Quantity {
		dones.fail(row, i18n.Say("{1} is more than the {2} that were ordered; write at most that", quoted(dones.at(row)), i18n.Number(line.Quantity.Pieces())))
	}
	pin := shop.Pin{Machine: machines[0], Start: shop.Never, Done: done}
	pin.LineStep = shop.LineStep{Line: at.line, Product: at.product, WorkOrder: max(0, workOrder-1), Step: step}
	if timed && start.Time >= 0 {
		pin.Start = start.Time
	}
	t.early[row] = timed && start.Time < 0
	return pin, t.faults.count == before
}

// check needs a problem that is otherwise sound, since only netting tells which lots there are.
func (t *pinTable) check() {
	needed := quantities(t.p)
	if t.checkLots(needed); t.faults.count > 0 {
		return
	}
	starts := t.columns["Start"]
	for _, c := range replan.Conflicts(t.p) {
		if c.Other < 0 {
			starts.fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start", c.Phrase))
		} else {
			starts.fail(t.rowOf[c.Pin], i18n.Say("{1}; change or clear this Start, or the one in {2}", c.Phrase, starts.place(t.rowOf[c.Other])))
		}
	}
	for i, pin := range t.p.Pins {
		if pin.Done == 0 && needed[pin.LineStep] == 0 {
			t.columns["Step"].warn(t.rowOf[i], i18n.Say("this step needs no lot, so its pin has no effect"))
		}
	}
}

func quantities(p *shop.Problem) map[shop.LineStep]shop.Quantity {
	needed := map[shop.LineStep]shop.Quantity{}
	for _, n := range p.Needs() {
		needed[n.LineStep] = n.Quantity
	}
	return needed
}

// checkLots holds each pin to the lot that it is for.
func (t *pinTable) checkLots(needed map[shop.LineStep]shop.Quantity) {
	starts, dones, split := t.columns["Start"], t.columns["Done"], splitProducts(t.p)
	whole := needed // were nothing done
	if slices.ContainsFunc(t.p.Pins, func(pin shop.Pin) bool { return pin.Done > 0 }) {
		undone := *t.p
		undone.Pins = nil
		net, _ := undone.NetWithin(2 * (len(needed) + len(t.p.Pins) + mostDoneLots))
		whole = map[shop.LineStep]shop.Quantity{}
		for _, n := range net.Needs {
			whole[n.LineStep] = n.Quantity
		}
	}
	for i, pin := range t.p.Pins {
		row, line, lot := t.rowOf[i], t.p.Lines[pin.Line], whole[pin.LineStep]
		_, hasWorkOrder := t.workOrder(row)
		isWholeLine := pin.Product == line.Product && pin.WorkOrder == 0 && !split[lineProduct{pin.Line, pin.Product}]
		if isWholeLine { // what is done may also have gone to stock
			lot = max(lot, line.Quantity)
		}
		switch {
		case !hasWorkOrder && split[lineProduct{pin.Line, pin.Product}]:
			t.columns["Step"].fail(row, i18n.Say("order {1} makes {2} in several work orders; say which in the column Work order, from 1",
				i18n.Name(t.p.Orders[line.Order].Name), i18n.Name(t.p.Products[pin.Product].Name)))
		case lot == 0 && pin.Done > 0:
			dones.warn(row, i18n.Say("the order needs no such lot, so what is done of it does not count; if the pieces are there, put them in Stock"))
		case pin.Done > lot:
			dones.fail(row, i18n.Say("{1} is more than the {2} of this lot; write at most that", quoted(dones.at(row)), i18n.Number(lot.Pieces())))
		case t.early[row] && needed[pin.LineStep] > 0:
			starts.fail(row, i18n.Say("{1} is before the plan's Start; for work under way, write when it goes on, and put what is made in Done", quoted(starts.at(row))))
		}
	}
}

// mostDoneLots bounds the netting of what is done already, which the limits on size have not seen.
const mostDoneLots = 100_000

// pins are the rows of the table. They give a line and a work order only where the rest leaves a doubt.
func (w writer) pins() (rows [][]sheet.Cell) {
	if w.Pins == nil {
		return nil
	}
	lines, names := newPinLines(w.Problem), NewNamer(w.Problem)
	for _, pin := range w.Pins {
		order, product := w.Lines[pin.Line].Order, w.Products[pin.Product]
		isPlain := slices.Equal(lines.making(pin.Product, lines.ofOrder[order]), []int{pin.Line})
		rows = append(rows, []sheet.Cell{
			text(w.Orders[order].Name), text(product.Name), whole(product.Steps[pin.Step].Number), w.machine(pin.Machine),
			only(pin.Timed(), w.point(pin.Start)), only(pin.Done != 0, amount(pin.Done)), only(!isPlain, whole(names.Line(pin.Line))),
			fromOne(names.WorkOrder(pin.LineStep)),
		})
	}
	return rows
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
