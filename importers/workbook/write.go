package workbook

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Tables are the input tables that read back as p, each with its header in row 0.
// Optional tables and columns with nothing to say are left out.
func Tables(p *shop.Problem) []sheet.Table {
	w := writer{p}
	bodies := map[string][][]sheet.Cell{
		ordersTable: w.orders(), routingsTable: w.routings(), machinesTable: w.machines(), calendarsTable: w.calendars(),
		downtimeTable: w.downtime(), stockTable: w.stock(), periodsTable: w.periods(), settingsTable: w.settings(),
		toolsTable: w.tools(), pinsTable: w.pins(), componentsTable: w.components(), productsTable: w.products(),
		crewsTable: w.crews(), needsTable: w.needs(), overtimeTable: w.overtime(), progressName: w.progress(),
	}
	var tables []sheet.Table
	for _, spec := range Schema() {
		if spec.Name == changeoversTable && p.Changeovers.Len() > 0 {
			tables = append(tables, w.withReadableUnits(spec, w.changeovers()))
		} else if body := bodies[spec.Name]; body != nil {
			tables = append(tables, w.withReadableUnits(spec, withHeadings(spec, body)))
		}
	}
	return tables
}

// withHeadings puts the headings over rows that have a cell for each column of the spec, and drops the empty columns.
func withHeadings(spec TableSpec, body [][]sheet.Cell) sheet.Table {
	rows := append(make([][]sheet.Cell, 1, len(body)+1), body...)
	for _, c := range spec.Columns {
		rows[0] = append(rows[0], text(c.Name))
	}
	for i, c := range slices.Backward(spec.Columns) {
		if !c.Required && !slices.ContainsFunc(rows[1:], func(row []sheet.Cell) bool { return filled(row[i]) }) {
			for r := range rows {
				rows[r] = slices.Delete(rows[r], i, i+1)
			}
		}
	}
	return sheet.Table{Name: spec.Name, Rows: rows}
}

// A writer makes the rows of each table, with their cells in the schema's order.
type writer struct{ *shop.Problem }

func (w writer) orders() (rows [][]sheet.Cell) {
	weighted := slices.ContainsFunc(w.Orders, func(o shop.Order) bool { return o.Weight != 1 })
	earlyWeighted := slices.ContainsFunc(w.Orders, func(o shop.Order) bool { return o.EarlinessWeight != 1 })
	leftOut := make([]int, len(w.Orders))
	for _, l := range w.Lines {
		o := w.Orders[l.Order]
		for ; leftOut[l.Order] < l.ClosedLinesBefore; leftOut[l.Order]++ { // so that the line keeps its number
			rows = append(rows, []sheet.Cell{text(o.Name), {}, {}, {}, {}, {}, {}, {}, text("closed"), {}, {}})
		}
		rows = append(rows, []sheet.Cell{
			text(o.Name), text(w.Products[l.Product].Name), amount(l.Quantity + l.Delivered), w.dueCell(l.Due), only(l.Release != 0, w.pointCell(l.Release)),
			only(weighted, sheet.NumberCell(o.Weight)), only(earlyWeighted, sheet.NumberCell(o.EarlinessWeight)), text(o.Customer),
			{}, quantityOrBlank(l.Delivered), {},
		})
	}
	return rows
}

func (w writer) routings() (rows [][]sheet.Cell) {
	for _, product := range w.Products {
		for _, step := range product.Steps {
			for _, o := range step.Options {
				rows = append(rows, slices.Concat([]sheet.Cell{
					text(product.Name), whole(step.Number), text(step.Name), w.machineCell(o.Machine), w.durationCell(o.Time),
					perCell(&o), only(o.Setup != 0, w.durationCell(o.Setup)), quantityOrBlank(o.MinLot),
					only(w.familyCell(o.Family).Text != product.Name, w.familyCell(o.Family)), w.resourcesCell(&o, shop.ToolKind),
				}, w.factoryRoutingCells(&product, &step, &o)))
			}
		}
	}
	return rows
}

func (w writer) machines() (rows [][]sheet.Cell) {
	for _, m := range w.Machines {
		rows = append(rows, append([]sheet.Cell{
			text(m.Name), text(m.Group), w.calendarCell(m.Calendar), only(m.AvailableFrom != 0, w.pointCell(m.AvailableFrom)),
			only(!m.InitialSetup.Known, w.familyCell(m.InitialFamily)), // or else Progress says it
		}, factoryMachineCells(m)...))
	}
	return rows
}

func (w writer) calendars() (rows [][]sheet.Cell) {
	for _, c := range w.Calendars {
		for rest := c.Shifts; len(rest) > 0; {
			first, n := rest[0], 1
			for n < min(len(rest), 7) && rest[n] == (shop.Shift{Day: (rest[n-1].Day + 1) % 7, From: first.From, To: first.To}) {
				n++
			}
			days := first.Day.String()[:3]
			if n > 1 {
				days += "-" + rest[n-1].Day.String()[:3]
			}
			to := first.To
			if to > shop.Day && to-first.From <= shop.Day {
				to -= shop.Day
			}
			rows = append(rows, []sheet.Cell{text(c.Name), text(days), clock(first.From), clock(to)})
			rest = rest[n:]
		}
	}
	return rows
}

func (w writer) downtime() (rows [][]sheet.Cell) {
	add := func(name sheet.Cell, absences ...shop.Absence) {
		for _, a := range absences {
			if a.Length() > 0 {
				rows = append(rows, []sheet.Cell{name, w.pointCell(a.From), w.pointCell(a.To), text(a.Reason)})
			}
		}
	}
	for _, d := range w.Downtime {
		add(w.machineCell(d.Machine), shop.Absence{Span: d.Span, Reason: d.Reason})
	}
	for _, crew := range w.Crews {
		add(text(crew.Name), crew.Downtime...)
	}
	for _, tool := range w.Tools {
		add(text(tool.Name), tool.Downtime...)
	}
	return rows
}

func (w writer) stock() (rows [][]sheet.Cell) {
	add := func(name string, step sheet.Cell, onHand shop.Quantity, receipts []shop.Receipt) {
		if onHand > 0 {
			rows = append(rows, []sheet.Cell{text(name), step, amount(onHand), {}})
		}
		for _, receipt := range receipts {
			rows = append(rows, []sheet.Cell{text(name), step, amount(receipt.Quantity), w.pointCell(receipt.At)})
		}
	}
	for _, product := range w.Products {
		for s, step := range product.Steps {
			add(product.Name, only(s < len(product.Steps)-1, whole(step.Number)), step.Stock, step.Receipts)
		}
	}
	for _, m := range w.usedMaterials() {
		add(m.Name, sheet.Cell{}, m.Stock, m.Receipts)
	}
	return rows
}

func (w writer) tools() (rows [][]sheet.Cell) {
	for _, tool := range w.Tools {
		rows = append(rows, []sheet.Cell{text(tool.Name), whole(tool.Count)})
	}
	return rows
}

func (w writer) periods() (rows [][]sheet.Cell) {
	for _, period := range w.Periods {
		rows = append(rows, []sheet.Cell{text(period.Name), w.durationCell(period.Length())})
	}
	return rows
}

func (w writer) settings() [][]sheet.Cell {
	s := w.Settings
	yesNo := map[bool]sheet.Cell{true: text("yes"), false: text("no")}
	rows := [][]sheet.Cell{{text("Objective"), text(s.Objective.String())}, {text("Time unit"), text(unitNames[s.TimeUnit])}}
	if s.Dated() {
		rows = append(rows, []sheet.Cell{text("Start"), w.pointCell(0)})
	}
	if s.Now > 0 {
		rows = append(rows, []sheet.Cell{text("Now"), w.pointCell(s.Now)})
	}
	if s.Stability != shop.Normal {
		rows = append(rows, []sheet.Cell{text("Stability"), text(s.Stability.String())})
	}
	return append(rows,
		[]sheet.Cell{text("Same sequence"), yesNo[s.SameSequence]},
		[]sheet.Cell{text("Machines start set up"), yesNo[s.StartSetUp]},
		[]sheet.Cell{text("Setup before arrival"), yesNo[s.SetupBeforeArrival]})
}

func (w writer) changeovers() sheet.Table {
	if w.Changeovers.Len() >= sheet.MaxRows && len(w.Families)+3 <= sheet.MaxColumns {
		return w.changeoverMatrix()
	}
	rows := [][]sheet.Cell{{text("Machine"), text("From"), text("To"), text("Time")}}
	for c := range w.Changeovers.Sorted() {
		rows = append(rows, []sheet.Cell{w.machineCell(c.Machine), w.familyCell(c.From), w.familyCell(c.To), w.durationCell(c.Time)})
	}
	return sheet.Table{Name: changeoversTable, Rows: rows}
}

func (w writer) changeoverMatrix() sheet.Table {
	headings := []sheet.Cell{text("Machine"), text(matrixCorner)}
	for _, name := range w.Families {
		headings = append(headings, text(name))
	}
	rows := [][]sheet.Cell{append(headings, text(wildcard))}
	var last shop.Changeover
	for c := range w.Changeovers.Sorted() {
		if len(rows) == 1 || c.Machine != last.Machine || c.From != last.From {
			row := make([]sheet.Cell, len(rows[0]))
			row[0], row[1] = w.machineCell(c.Machine), w.familyCell(c.From)
			rows, last = append(rows, row), c
		}
		column := 2 + int(c.To)
		if c.To == shop.AnyFamily {
			column = len(rows[0]) - 1
		}
		rows[len(rows)-1][column] = w.durationCell(c.Time)
	}
	return sheet.Table{Name: changeoversTable, Rows: rows}
}
