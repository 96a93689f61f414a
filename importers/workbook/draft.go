package workbook

import (
	"slices"

	"prazo/internal/core/advise/replan"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A Draft is a problem as its tables give it. An earlier plan can be found in it, but it must be settled before it is planned.
type Draft struct {
	Problem          *shop.Problem // nil if there are faults
	Warnings, Faults sheet.Faults
	// Reported is set if what is not reported is not done: there is a Progress table, and not one of assumed rows alone.
	Reported bool
	// Trace, if set, takes the notes of Settle to the cells that the tables were made of.
	Trace func(sheet.Faults) sheet.Faults

	Understood Understanding // yet without its warnings
	Origins    Origins

	cells map[shop.OperationID]sheet.Fault // of each step's last report, or else of its pin
}

// Read makes a settled problem of the tables. Each of set is "Setting=value", and wins over the Settings table.
// The problem is nil if there are faults.
func Read(tables []sheet.Table, set []string) (p *shop.Problem, warnings, faults sheet.Faults) {
	d := ReadDraft(tables, set)
	p, warnings = d.Settle(plan.Plan{})
	return p, warnings, d.Faults
}

// Settle is replan.Settle for the draft's Problem. It gives all the warnings, with a note for each remark.
func (d Draft) Settle(earlier plan.Plan) (*shop.Problem, sheet.Faults) {
	if d.Problem == nil {
		return nil, d.Warnings
	}
	p, remarks := replan.Settle(d.Problem, earlier)
	var notes report
	for _, remark := range remarks {
		note, found := d.cells[remark.OperationID]
		remark.WorkOrder = shop.AnyWorkOrder
		if !found {
			note, found = d.cells[remark.OperationID]
		}
		note.Problem = remark.Text
		if !found {
			note = sheet.Whole("", remark.Text)
		}
		notes.add(note)
	}
	sorted := notes.sorted()
	if d.Trace != nil {
		sorted = d.Trace(sorted)
	}
	return p, append(slices.Clip(d.Warnings), sorted...)
}

func cellsOf(pins *pinTable, progress *progressTable) map[shop.OperationID]sheet.Fault {
	cells := map[shop.OperationID]sheet.Fault{}
	note := func(at shop.OperationID, c *column, row int) {
		for _, at.WorkOrder = range []int{at.WorkOrder, shop.AnyWorkOrder} {
			cells[at] = sheet.Fault{Table: c.sheet.Name, Row: row, Column: c.index}
		}
	}
	for i := 0; pins != nil && i < len(pins.p.Pins); i++ {
		note(pins.p.Pins[i].OperationID, pins.columns["Start"].orElse("Step"), pins.rowOf[i])
	}
	for i := 0; pins != nil && i < len(pins.p.LotPins); i++ {
		pin := pins.p.LotPins[i]
		note(shop.OperationID{Line: shop.NoOrder, Product: pin.Product, WorkOrder: shop.AnyWorkOrder, Step: pin.Step}, pins.columns["Start"], pins.rowOf[i])
	}
	for i := 0; progress != nil && i < len(progress.rowOf); i++ {
		note(progress.p.Progress[i].OperationID, progress.columns["Done"], progress.rowOf[i])
	}
	return cells
}
