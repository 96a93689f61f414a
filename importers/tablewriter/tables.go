package tablewriter

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// A writer makes the rows of each table, with their cells in the order of the schema's columns.
type writer struct{ *shop.Problem }

// Tables returns input tables that read back as p, each with its header in row 0. Optional tables and columns with nothing
// to say are left out.
func Tables(p *shop.Problem) []sheet.Table {
	w := writer{p}
	bodies := map[string][][]sheet.Cell{
		schema.OrdersTable:     w.orderRows(),
		schema.RoutingsTable:   w.routingRows(),
		schema.MachinesTable:   w.machineRows(),
		schema.CalendarsTable:  w.calendarRows(),
		schema.DowntimeTable:   w.downtimeRows(),
		schema.StockTable:      w.stockRows(),
		schema.PeriodsTable:    w.periodRows(),
		schema.SettingsTable:   w.settingRows(),
		schema.ToolsTable:      w.toolRows(),
		schema.PinsTable:       w.pinRows(),
		schema.ComponentsTable: w.componentRows(),
		schema.ProductsTable:   w.productRows(),
		schema.CrewsTable:      w.crewRows(),
		schema.NeedsTable:      w.needRows(),
		schema.OvertimeTable:   w.overtimeRows(),
		schema.ProgressTable:   w.progressRows(),
	}
	var tables []sheet.Table
	for _, spec := range schema.Tables() {
		// Changeovers is not among the bodies, because it may be a matrix, which has its own headings.
		if spec.Name == schema.ChangeoversTable && p.Changeovers.Len() > 0 {
			tables = append(tables, w.withReadableUnits(spec, w.changeoverTable()))
		} else if body := bodies[spec.Name]; body != nil {
			tables = append(tables, w.withReadableUnits(spec, withHeadings(spec, body)))
		}
	}
	return tables
}

// withHeadings puts headings over rows that have a cell for each column of the spec, and drops the optional columns that are
// empty. It changes the rows of body in place.
func withHeadings(spec schema.TableSpec, body [][]sheet.Cell) sheet.Table {
	rows := append(make([][]sheet.Cell, 1, len(body)+1), body...)
	for _, c := range spec.Columns {
		rows[0] = append(rows[0], sheet.TextCell(c.Name))
	}
	// The columns are taken from the right, so that dropping one does not move those that are still to be tested.
	for i, c := range slices.Backward(spec.Columns) {
		if !c.Required && !slices.ContainsFunc(rows[1:], func(row []sheet.Cell) bool { return values.IsFilled(row[i]) }) {
			for r := range rows {
				rows[r] = slices.Delete(rows[r], i, i+1)
			}
		}
	}
	return sheet.Table{Name: spec.Name, Rows: rows}
}

// orderRows makes the rows of Orders. The problem keeps no closed lines, but an order's lines are numbered by their rows. So
// each closed line before an open one gets a placeholder row, with only its Order and Status. Weight and Earliness weight are
// left blank if every order has the default of 1.
func (w writer) orderRows() (rows [][]sheet.Cell) {
	hasWeights := slices.ContainsFunc(w.Orders, func(o shop.Order) bool { return o.Weight != 1 })
	hasEarlinessWeights := slices.ContainsFunc(w.Orders, func(o shop.Order) bool { return o.EarlinessWeight != 1 })
	closedWritten := make([]int, len(w.Orders)) // by order: its placeholder rows so far
	for _, l := range w.Lines {
		o := w.Orders[l.Order]
		for ; closedWritten[l.Order] < l.ClosedLinesBefore; closedWritten[l.Order]++ {
			rows = append(rows, []sheet.Cell{sheet.TextCell(o.Name), {}, {}, {}, {}, {}, {}, {}, sheet.TextCell("closed"), {}, {}})
		}
		rows = append(rows, []sheet.Cell{
			sheet.TextCell(o.Name),
			sheet.TextCell(w.Products[l.Product].Name),
			// The line's Quantity is what is still open, and the column is what was ordered.
			values.QuantityCell(l.Quantity + l.Delivered),
			values.DueCell(w.Settings, l.Due),
			values.CellIf(l.Release != 0, w.pointCell(l.Release)),
			values.CellIf(hasWeights, sheet.NumberCell(o.Weight)),
			values.CellIf(hasEarlinessWeights, sheet.NumberCell(o.EarlinessWeight)),
			sheet.TextCell(o.Customer),
			{}, // Status
			quantityOrBlank(l.Delivered),
			{}, // Priority
		})
	}
	return rows
}

// routingRows makes the rows of Routings, one for each option. Family is blank if it is the product's name, which is the
// default.
func (w writer) routingRows() (rows [][]sheet.Cell) {
	for _, product := range w.Products {
		for _, step := range product.Steps {
			for _, o := range step.Options {
				family := w.familyCell(o.Family)
				cells := []sheet.Cell{
					sheet.TextCell(product.Name),
					values.IntCell(step.Number),
					sheet.TextCell(step.Name),
					w.machineCell(o.Machine),
					w.durationCell(o.Time),
					perCell(&o),
					values.CellIf(o.Setup != 0, w.durationCell(o.Setup)),
					quantityOrBlank(o.MinLot),
					values.CellIf(family.Text != product.Name, family),
					w.resourcesCell(&o, shop.ToolKind),
				}
				rows = append(rows, slices.Concat(cells, w.factoryRoutingCells(&product, &step, &o)))
			}
		}
	}
	return rows
}

// machineRows makes the rows of Machines, one for each machine.
func (w writer) machineRows() (rows [][]sheet.Cell) {
	for _, m := range w.Machines {
		cells := []sheet.Cell{
			sheet.TextCell(m.Name),
			sheet.TextCell(m.Group),
			w.calendarCell(m.Calendar),
			values.CellIf(m.AvailableFrom != 0, w.pointCell(m.AvailableFrom)),
			values.CellIf(!m.InitialSetup.Known, w.familyCell(m.InitialFamily)), // a known setup comes from Progress
		}
		rows = append(rows, append(cells, factoryMachineCells(m)...))
	}
	return rows
}

// calendarRows makes the rows of Calendars. Equal shifts on consecutive days share a row.
func (w writer) calendarRows() (rows [][]sheet.Cell) {
	for _, c := range w.Calendars {
		for unwritten := c.Shifts; len(unwritten) > 0; {
			first, dayCount := unwritten[0], consecutiveDays(unwritten)
			// Days are written with three letters, as in Mon-Fri.
			days := first.Day.String()[:3]
			if dayCount > 1 {
				days += "-" + unwritten[dayCount-1].Day.String()[:3]
			}
			// A shift that is longer than a day keeps its end above 24:00, since it would otherwise read as a shorter shift.
			to := first.To
			if to > shop.Day && to-first.From <= shop.Day { // a night shift ends at 06:00, and not at 30:00
				to -= shop.Day
			}
			rows = append(rows, []sheet.Cell{sheet.TextCell(c.Name), sheet.TextCell(days), values.ClockCell(first.From), values.ClockCell(to)})
			unwritten = unwritten[dayCount:]
		}
	}
	return rows
}

// consecutiveDays counts the shifts, from the first, that have the same hours on consecutive days. It counts at most seven, and
// shifts must not be empty.
func consecutiveDays(shifts []shop.Shift) int {
	n := 1
	for n < min(len(shifts), 7) {
		next := shifts[n-1]
		next.Day = (next.Day + 1) % 7
		if shifts[n] != next {
			break
		}
		n++
	}
	return n
}

// downtimeRows makes the rows of Downtime, for machines, crews and tools.
func (w writer) downtimeRows() (rows [][]sheet.Cell) {
	add := func(name sheet.Cell, absences ...shop.Absence) {
		for _, a := range absences {
			if a.Length() > 0 {
				rows = append(rows, []sheet.Cell{name, w.pointCell(a.From), w.pointCell(a.To), sheet.TextCell(a.Reason)})
			}
		}
	}
	for _, d := range w.Downtime {
		add(w.machineCell(d.Machine), shop.Absence{Span: d.Span, Reason: d.Reason})
	}
	for _, crew := range w.Crews {
		add(sheet.TextCell(crew.Name), crew.Downtime...)
	}
	for _, tool := range w.Tools {
		add(sheet.TextCell(tool.Name), tool.Downtime...)
	}
	return rows
}

// stockRows makes the rows of Stock: one for what is on hand, and one for each receipt. Step is blank for finished goods and for
// materials.
func (w writer) stockRows() (rows [][]sheet.Cell) {
	// The cells are Product, Step, Quantity and Available, which is blank for what is on hand.
	add := func(name string, step sheet.Cell, onHand shop.Quantity, receipts []shop.Receipt) {
		if onHand > 0 {
			rows = append(rows, []sheet.Cell{sheet.TextCell(name), step, values.QuantityCell(onHand), {}})
		}
		for _, receipt := range receipts {
			rows = append(rows, []sheet.Cell{sheet.TextCell(name), step, values.QuantityCell(receipt.Quantity), w.pointCell(receipt.At)})
		}
	}
	for _, product := range w.Products {
		for s, step := range product.Steps {
			add(product.Name, values.CellIf(s < len(product.Steps)-1, values.IntCell(step.Number)), step.Stock, step.Receipts)
		}
	}
	for _, m := range w.usedMaterials() {
		add(m.Name, sheet.Cell{}, m.Stock, m.Receipts)
	}
	return rows
}

func (w writer) toolRows() (rows [][]sheet.Cell) {
	for _, tool := range w.Tools {
		rows = append(rows, []sheet.Cell{sheet.TextCell(tool.Name), values.IntCell(tool.Count)})
	}
	return rows
}

func (w writer) periodRows() (rows [][]sheet.Cell) {
	for _, period := range w.Periods {
		rows = append(rows, []sheet.Cell{sheet.TextCell(period.Name), w.durationCell(period.Length())})
	}
	return rows
}

// settingRows makes the rows of Settings. Start, Now and Stability are written only if they differ from their defaults.
func (w writer) settingRows() [][]sheet.Cell {
	s := w.Settings
	yesNo := map[bool]sheet.Cell{true: sheet.TextCell("yes"), false: sheet.TextCell("no")}
	rows := [][]sheet.Cell{{sheet.TextCell("Objective"), sheet.TextCell(s.Objective.String())}, {sheet.TextCell("Time unit"), sheet.TextCell(values.UnitNames[s.TimeUnit])}}
	if s.Dated() {
		rows = append(rows, []sheet.Cell{sheet.TextCell("Start"), w.pointCell(0)})
	}
	if s.Now > 0 {
		rows = append(rows, []sheet.Cell{sheet.TextCell("Now"), w.pointCell(s.Now)})
	}
	if s.Stability != shop.Normal {
		rows = append(rows, []sheet.Cell{sheet.TextCell("Stability"), sheet.TextCell(s.Stability.String())})
	}
	return append(rows,
		[]sheet.Cell{sheet.TextCell("Same sequence"), yesNo[s.SameSequence]},
		[]sheet.Cell{sheet.TextCell("Machines start set up"), yesNo[s.StartSetUp]},
		[]sheet.Cell{sheet.TextCell("Setup before arrival"), yesNo[s.SetupBeforeArrival]})
}

// changeoverTable makes the table Changeovers as a list. If the list would have more rows than a sheet can hold, it makes a matrix
// instead, provided that a sheet has enough columns for the families.
func (w writer) changeoverTable() sheet.Table {
	const otherColumns = 3 // a matrix also has Machine, From and the wildcard
	if w.Changeovers.Len() >= sheet.MaxRows && len(w.Families)+otherColumns <= sheet.MaxColumns {
		return w.changeoverMatrix()
	}
	rows := [][]sheet.Cell{{sheet.TextCell("Machine"), sheet.TextCell("From"), sheet.TextCell("To"), sheet.TextCell("Time")}}
	for c := range w.Changeovers.Sorted() {
		rows = append(rows, []sheet.Cell{w.machineCell(c.Machine), w.familyCell(c.From), w.familyCell(c.To), w.durationCell(c.Time)})
	}
	return sheet.Table{Name: schema.ChangeoversTable, Rows: rows}
}

// changeoverMatrix makes a row for each machine and family before, and a column for each family after. The last column is for any
// other family.
func (w writer) changeoverMatrix() sheet.Table {
	headings := []sheet.Cell{sheet.TextCell("Machine"), sheet.TextCell(schema.MatrixCorner)}
	firstFamilyColumn := len(headings)
	for _, name := range w.Families {
		headings = append(headings, sheet.TextCell(name))
	}
	headings = append(headings, sheet.TextCell(schema.Wildcard))
	rows := [][]sheet.Cell{headings}
	var row []sheet.Cell         // the row that is being filled
	var rowStart shop.Changeover // the first changeover in that row
	// Sorted yields all the changeovers of one machine and From together, so each row is filled in one go.
	for c := range w.Changeovers.Sorted() {
		if row == nil || c.Machine != rowStart.Machine || c.From != rowStart.From {
			row = make([]sheet.Cell, len(headings))
			row[0], row[1] = w.machineCell(c.Machine), w.familyCell(c.From)
			rows = append(rows, row)
			rowStart = c
		}
		column := firstFamilyColumn + int(c.To)
		if c.To == shop.AnyFamily {
			column = len(headings) - 1
		}
		row[column] = w.durationCell(c.Time)
	}
	return sheet.Table{Name: schema.ChangeoversTable, Rows: rows}
}
