package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/work/periodic"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
)

// lotPins is the pinReader for a problem with periods.
type lotPins struct{ pinTable }

// readLotPin reads a row as a whole lot. It returns false if the row is at fault or has no effect.
func (t *lotPins) readLotPin(row int) (pin shop.LotPin, ok bool) {
	errorsBefore := t.Errors.Count
	for _, name := range []string{"Order", "Line", "Work order"} {
		if c := t.Columns[name]; c.IsFilled(row) {
			c.Fail(row, i18n.Say("with periods, lots belong to no order; clear this cell, and pin a lot by its Product, Step, Machine, Start and Quantity"))
			return pin, false
		}
	}
	if c := t.Columns["Done"]; c.IsFilled(row) {
		c.Fail(row, i18n.Say("with periods, what has been made goes in Progress; clear this cell"))
	}
	for _, name := range []string{"Product", "Start", "Quantity"} {
		if c := t.Columns[name]; !c.IsFilled(row) {
			c.OrElse("Step").Fail(row, i18n.Say("with periods, a pin needs its {1}; fill that in, or remove the row", schema.Term(name)))
		}
	}
	products := t.Columns["Product"]
	starts := t.Columns["Start"]
	quantities := t.Columns["Quantity"]
	product, known := t.products.Find(products, row)
	if name := products.At(row).Text; !known && name != "" {
		products.Fail(row, spelling.WithSuggestion(i18n.Say("{1} has no routing; correct the name, or remove the row", spelling.Quote(name)), t.products.Nearest(name)))
	}
	start, hasStart := starts.Point(row)
	if hasStart && start.Time >= t.p.PeriodsEnd() {
		starts.Fail(row, i18n.Say("{1} is after the last period; change this Start, or add periods", starts.Quote(row)))
	}
	quantity, hasQuantity := quantities.Quantity(row)
	if hasQuantity && (quantity == 0 || quantity%shop.Piece != 0) {
		quantities.Fail(row, i18n.Say("with periods, a lot is a whole number of pieces; write one above zero"))
	}
	step, machine, hasStepAndMachine := t.readStepAndMachine(row, product, known)
	switch {
	case !hasStepAndMachine || t.Errors.Count > errorsBefore: // there is an error already, in this row or in Routings
	case t.p.Products[product].Steps[step].Skipped():
		t.Columns["Step"].Warn(row, i18n.Say("this step needs no lot, so its pin has no effect"))
	case start.Time < 0:
		starts.Warn(row, i18n.Say("{1} is before the plan's Start, so this row is not used", starts.Quote(row)))
	default:
		return shop.LotPin{Product: product, Step: step, Machine: machine, Start: start.Time, Quantity: quantity}, true
	}
	return pin, false
}

// read adds a pin for each row, and warns of rows that repeat one.
func (t *lotPins) read() {
	starts := t.Columns["Start"]
	for row := range t.DataRows() {
		pin, ok := t.readLotPin(row)
		if !ok {
			continue
		}
		if first := slices.Index(t.p.LotPins, pin); first >= 0 {
			starts.Warn(row, i18n.Say("{1} pins the same lot, so this row is not used", starts.Address(t.rowOf[first])))
			continue
		}
		t.p.LotPins = append(t.p.LotPins, pin)
		t.rowOf = append(t.rowOf, row)
	}
}

// check reports the pinned lots that no plan can keep.
func (t *lotPins) check() {
	if len(t.p.LotPins) == 0 || t.p.HasProgress() { // with progress, Draft.Settle drops the pins that cannot be kept
		return
	}
	for _, c := range periodic.New(t.p).Conflicts() {
		row := t.rowOf[slices.Index(t.p.LotPins, c.LotPin)]
		t.Columns["Start"].Fail(row, i18n.Say("{1}; change this Start or Quantity, or remove the row", c.Why))
	}
}

// addCells records each pin's cell in the column Start. The lots belong to no order, so the pins of one step share a key, and
// the last pin wins.
func (t *lotPins) addCells(cells operationCells) {
	for i, pin := range t.p.LotPins {
		id := shop.OperationID{Line: shop.NoOrder, Product: pin.Product, WorkOrder: shop.AnyWorkOrder, Step: pin.Step}
		cells.set(id, t.Columns["Start"], t.rowOf[i])
	}
}
