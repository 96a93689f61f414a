package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/reconcile"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
)

// A Draft is a problem as its tables give it. An earlier plan can be looked up in it, but Settle must apply the reported
// progress before it is planned.
type Draft struct {
	Problem          *shop.Problem // nil if there are faults
	Warnings, Faults sheet.Faults
	// Reported is set if the tables say what has been done, so that anything not reported is not done. That takes a Progress
	// table that is empty or has a row that is not assumed.
	Reported bool
	// Trace, if set, redirects the warnings of Settle to the user's own cells, where the tables were made by a mapping.
	Trace func(sheet.Faults) sheet.Faults

	Summary Summary // still without what Summary.WithWarnings adds
	Origins Origins

	cells operationCells // for each operation, the cell of its last report, or else of its pin
}

// Read turns the tables into a problem that is ready to plan. Each of overrides is "Setting=value", and wins over the Settings
// table. The problem is nil if there are faults.
func Read(tables []sheet.Table, overrides []string) (p *shop.Problem, warnings, faults sheet.Faults) {
	d := ReadDraft(tables, overrides)
	p, warnings = d.Settle(plan.Plan{})
	return p, warnings, d.Faults
}

// Settle applies the reported progress to the draft's problem. The earlier plan, which may be empty, helps to show that pins
// can be kept. Settle returns the draft's warnings, followed by one for each report or pin that does not fit the rest. For a draft
// with faults, the problem is nil.
func (d Draft) Settle(earlier plan.Plan) (*shop.Problem, sheet.Faults) {
	if d.Problem == nil {
		return nil, d.Warnings
	}
	p, remarks := reconcile.ApplyProgress(d.Problem, earlier)
	var log tabular.Log
	for _, remark := range remarks {
		log.Add(d.cells.warning(remark.OperationID, remark.Text))
	}
	warnings := log.Sorted()
	if d.Trace != nil { // the tables were converted, so the warnings must point at the cells of the original files
		warnings = d.Trace(warnings)
	}
	return p, append(slices.Clip(d.Warnings), warnings...)
}

// operationCells has, for each operation, the cell at which to warn about it, as a fault without a message.
type operationCells map[shop.OperationID]sheet.Fault

// set gives an operation a cell, which also becomes the fallback for the step's other work orders.
func (cells operationCells) set(id shop.OperationID, c *tabular.Column, row int) {
	cell := sheet.Fault{Table: c.Sheet.Name, Row: row, Column: c.Index}
	cells[id] = cell
	id.WorkOrder = shop.AnyWorkOrder
	cells[id] = cell
}

// warning places a message at the cell of an operation. If the operation has none, it uses the cell of another work order's
// operation for the same line and step, or else no cell.
func (cells operationCells) warning(id shop.OperationID, message i18n.Phrase) sheet.Fault {
	cell, found := cells[id]
	if !found {
		id.WorkOrder = shop.AnyWorkOrder
		cell, found = cells[id]
	}
	if !found {
		return sheet.TableFault("", message)
	}
	cell.Problem = message
	return cell
}

// cellsOf returns the cell of each operation's last report, or else of its pin. Either table may be nil.
func cellsOf(pins pinReader, progress *progressTable) operationCells {
	cells := operationCells{}
	if pins != nil {
		pins.addCells(cells)
	}
	if progress != nil {
		for i, row := range progress.rowOf {
			cells.set(progress.p.Progress[i].OperationID, progress.Columns["Done"], row)
		}
	}
	return cells
}

// Origins says which rows of the tables a problem's reports, stock and hours came from, so that they can be edited there.
type Origins struct {
	Reports []int             // by report: its row of Progress. A row may have made several reports, or none
	Gone    map[int]shop.Time // the rows of Progress that are for no open order, with their times
	Stock   []StockRow
	LeftOut map[int][]int // two lists of rows of Orders, the closed and the delivered, each keyed by its first row
	Hours   HoursRows
}

// HoursRows are the rows that say when the shop is open.
type HoursRows struct {
	Machines   []int   // by machine; nil without that table
	CrewShifts [][]int // by crew and shift: the row of Crews
	Shifts     []ShiftRow
	Downtime   []DowntimeRow
}

// A ShiftRow is a row of Calendars.
type ShiftRow struct {
	Row, Calendar int
	Shifts        []shop.Shift
}

// A DowntimeRow is a row of Downtime, with the machines, crews and tools that it closes.
type DowntimeRow struct {
	Row int
	shop.Span
	Machines []int
	Others   []shop.Resource
}

// A StockRow is a row of Stock that adds to the stock. The Step of a material is zero.
type StockRow struct {
	Row int
	shop.Item
	Step int
	shop.Receipt
}

// origins gathers the rows that things came from. progress is nil if there is no table Progress.
func (r *reader) origins(progress *progressTable) Origins {
	o := Origins{Stock: r.stockRows, LeftOut: r.orderBook.leftOut, Hours: r.hoursRows}
	o.Hours.Machines = r.machineRows
	if progress != nil {
		o.Reports, o.Gone = progress.rowOf, progress.gone
	}
	return o
}
