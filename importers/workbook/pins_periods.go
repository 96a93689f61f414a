package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
	"prazo/internal/importers/sheet"
)

// readLotPins reads the table as it is with periods, where a row is a whole lot.
func (t *pinTable) readLotPins() {
	for row := range t.rows() {
		if pin, ok := t.readLotPin(row); !ok {
			continue
		} else if first := slices.Index(t.p.LotPins, pin); first >= 0 {
			t.columns["Start"].warn(row, i18n.Say("{1} pins the same lot, so this row is not used", t.columns["Start"].place(t.rowOf[first])))
		} else {
			t.p.LotPins, t.rowOf = append(t.p.LotPins, pin), append(t.rowOf, row)
		}
	}
}

func (t *pinTable) readLotPin(row int) (pin shop.LotPin, ok bool) {
	before := t.faults.count
	for _, name := range []string{"Order", "Line", "Work order"} {
		if c := t.columns[name]; filled(c.at(row)) {
			c.fail(row, i18n.Say("with periods, lots belong to no order; clear this cell, and pin a lot by its Product, Step, Machine, Start and Quantity"))
			return pin, false
		}
	}
	if c := t.columns["Done"]; filled(c.at(row)) {
		c.fail(row, i18n.Say("with periods, what has been made goes in Progress; clear this cell"))
	}
	for _, name := range []string{"Product", "Start", "Quantity"} {
		if c := t.columns[name]; !filled(c.at(row)) {
			c.orElse("Step").fail(row, i18n.Say("with periods, a pin needs its {1}; fill that in, or remove the row", Term(name)))
		}
	}
	products := t.columns["Product"]
	starts := t.columns["Start"]
	quantities := t.columns["Quantity"]
	product, known := t.products.find(products, row)
	if name := products.at(row).Text; !known && name != "" {
		products.fail(row, suggesting(i18n.Say("{1} has no routing; correct the name, or remove the row", quote(name)), t.products.nearest(name)))
	}
	start, timed := starts.point(row)
	if timed && start.Time >= t.p.PeriodsEnd() {
		starts.fail(row, i18n.Say("{1} is after the last period; change this Start, or add periods", quoted(starts.at(row))))
	}
	quantity, counted := quantities.quantity(row)
	if counted && (quantity == 0 || quantity%shop.Piece != 0) {
		quantities.fail(row, i18n.Say("with periods, a lot is a whole number of pieces; write one above zero"))
	}
	step, machine, placed := t.readStepAndMachine(row, product, known)
	switch {
	case !placed || t.faults.count > before:
	case t.p.Products[product].Steps[step].Skipped():
		t.columns["Step"].warn(row, i18n.Say("this step needs no lot, so its pin has no effect"))
	case start.Time < 0:
		starts.warn(row, i18n.Say("{1} is before the plan's Start, so this row is not used", quoted(starts.at(row))))
	default:
		return shop.LotPin{Product: product, Step: step, Machine: machine, Start: start.Time, Quantity: quantity}, true
	}
	return pin, false
}

// checkLotPins leaves it to settling where there are facts, since those win.
func (t *pinTable) checkLotPins() {
	if len(t.p.LotPins) == 0 || t.p.HasProgress() {
		return
	}
	for _, c := range periodic.New(t.p).Conflicts() {
		t.columns["Start"].fail(t.rowOf[slices.Index(t.p.LotPins, c.LotPin)], i18n.Say("{1}; change this Start or Quantity, or remove the row", c.Why))
	}
}

// lotPins are the rows of the table, with periods.
func (w writer) lotPins() (rows [][]sheet.Cell) {
	for _, pin := range w.LotPins {
		if product := &w.Products[pin.Product]; !pin.FromProgress {
			rows = append(rows, []sheet.Cell{
				{}, text(product.Name), whole(product.Steps[pin.Step].Number), w.machineCell(pin.Machine), w.pointCell(pin.Start), {}, {}, {}, amount(pin.Quantity),
			})
		}
	}
	return rows
}
