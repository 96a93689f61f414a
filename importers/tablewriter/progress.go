package tablewriter

import (
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// pinRows makes the rows of Pins, as the planner asked for them. Pins that were derived from Progress are left out, since reading
// derives them again. The rows give a Line and a Work order only where the other cells are ambiguous.
func (w writer) pinRows() (rows [][]sheet.Cell) {
	if w.Pins == nil { // with periods, any pins are in LotPins instead
		return w.lotPinRows()
	}
	lines := byname.NewLineFinder(w.Problem)
	names := byname.NewNamer(w.Problem)
	for _, pin := range w.Pins {
		if pin.FromProgress {
			continue
		}
		pin = pin.AsAsked()
		product := &w.Products[pin.Product]
		rows = append(rows, []sheet.Cell{
			w.orderCell(pin.Line),
			sheet.TextCell(product.Name),
			values.IntCell(product.Steps[pin.Step].Number),
			w.machineCell(pin.Machine),
			values.CellIf(pin.Timed(), w.pointCell(pin.Start)),
			quantityOrBlank(pin.Done),
			values.IntCellOrBlank(lines.LineNumberIfNeeded(pin.OperationID)),
			values.IntCellOrBlank(names.WorkOrder(pin.OperationID)),
			{}, // Quantity
		})
	}
	return rows
}

// orderCell names the order of a line.
func (w writer) orderCell(line int) sheet.Cell {
	return sheet.TextCell(w.Orders[w.Lines[line].Order].Name)
}

// lotPinRows makes the rows of Pins for a problem with periods. Pins that were derived from Progress are left out.
func (w writer) lotPinRows() (rows [][]sheet.Cell) {
	for _, pin := range w.LotPins {
		if pin.FromProgress {
			continue
		}
		product := &w.Products[pin.Product]
		rows = append(rows, []sheet.Cell{
			{}, // Order
			sheet.TextCell(product.Name),
			values.IntCell(product.Steps[pin.Step].Number),
			w.machineCell(pin.Machine),
			w.pointCell(pin.Start),
			{}, {}, {}, // Done, Line, Work order
			values.QuantityCell(pin.Quantity),
		})
	}
	return rows
}

// progressRows makes the rows of Progress.
func (w writer) progressRows() (rows [][]sheet.Cell) {
	if len(w.Progress) == 0 {
		return nil
	}
	lines := byname.NewLineFinder(w.Problem)
	for _, r := range w.Progress {
		var order, line, workOrder, machine sheet.Cell
		// A report with no order tells what its machine is set up for or, with periods, what was made.
		if r.Line != shop.NoOrder {
			order = w.orderCell(r.Line)
			line = values.IntCellOrBlank(lines.LineNumberIfNeeded(r.OperationID))
			workOrder = values.IntCellOrBlank(r.WorkOrder + 1) // blank for shop.AnyWorkOrder
		}
		if r.Machine != shop.NoMachine {
			machine = w.machineCell(r.Machine)
		}
		done := values.QuantityCell(r.Done)
		if r.All {
			done = sheet.TextCell("all")
		}
		product := &w.Products[r.Product]
		rows = append(rows, []sheet.Cell{
			order,
			sheet.TextCell(product.Name),
			line,
			values.IntCell(product.Steps[r.Step].Number),
			done,
			quantityOrBlank(r.Scrap),
			machine,
			values.PointCellWithMidnight(w.Settings, r.At),
			workOrder,
			values.CellIf(r.Started != shop.Never, w.pointCell(r.Started)),
			values.CellIf(r.Assumed, sheet.TextCell("yes")),
		})
	}
	return rows
}
