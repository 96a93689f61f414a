package plansheet

import (
	"regexp"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// These are positions in schema.PlanColumns. The columns after the version are written only for a problem with factory
// rules.
const planMethodAt, planFormatAt = 9, 10

// Table writes a plan as the Plan sheet, which is exact and is meant for programs. Its times are numbers of time units from
// Start. method is the name of the method that made the plan. It is stored once, in the first row of data, as is the format
// version.
func Table(p *shop.Problem, method string, pl plan.Plan) sheet.Table {
	names := byname.NewNamer(p)
	unit := p.Settings.TimeUnit
	columns := schema.PlanColumns
	if !p.HasFactoryRules() {
		columns = columns[:planFormatAt+1]
	}
	t := blankTable(columns, unit, len(pl.Lots))
	for i, lot := range pl.Lots {
		l := names.Lot(lot)
		copy(t.Rows[i+1], []sheet.Cell{ // a row without the factory's columns takes only the first cells
			sheet.TextCell(l.Order),
			values.IntCellOrBlank(l.Line),
			sheet.TextCell(l.Product),
			values.IntCell(l.Step),
			sheet.TextCell(l.Machine),
			values.QuantityCell(l.Quantity),
			values.DurationCell(l.SetupStart, unit),
			values.DurationCell(l.Start, unit),
			values.DurationCell(l.End, unit),
			{}, // Method
			{}, // Format version
			values.IntCellOrBlank(l.WorkOrder),
			sheet.TextCell(l.Tool),
			sheet.TextCell(formatCrewUnits(l.Crew)),
			values.IntCellOrBlank(l.Alternative),
		})
	}
	t.Rows[1][planMethodAt] = sheet.TextCell(method)
	t.Rows[1][planFormatAt] = values.IntCell(schema.FormatOf(p.Features()))
	return t
}

// blankTable makes a Plan sheet with the headings, and a blank row for each lot. With no lots it still has one row, for the method
// and the version. unit is named in the headings of durations.
func blankTable(columns []schema.ColumnSpec, unit shop.Time, lots int) sheet.Table {
	rows := make([][]sheet.Cell, 1+max(1, lots))
	for i := range rows {
		rows[i] = make([]sheet.Cell, len(columns))
	}
	for i, c := range columns {
		rows[0][i] = sheet.TextCell(c.Name)
		if c.Kind == schema.Duration {
			rows[0][i] = sheet.TextCell(c.Name + " (" + values.UnitNames[unit] + ")")
		}
	}
	return sheet.Table{Name: schema.PlanTable, Rows: rows}
}

// formatCrewUnits writes "Setters #1 (setup) + Machinists #2 (run)", the same in every language.
func formatCrewUnits(units []byname.CrewUnit) string {
	var parts []string
	for _, unit := range units {
		parts = append(parts, unit.Crew+" #"+strconv.Itoa(unit.Number)+" ("+unit.During.String()+")")
	}
	return strings.Join(parts, byname.Plus)
}

var leadingCrewUnit = regexp.MustCompile(`^(?s)(.+?) #(\d{1,9}) \((all|setup|run)\)(?: \+ |$)`)

// readCrewUnits reads a cell that formatCrewUnits wrote. It reports an error, and returns nil, for any other text.
func readCrewUnits(c *tabular.Column, row int) (units []byname.CrewUnit) {
	for unread := c.Text(row); unread != ""; {
		// For "Setters #1 (setup) + ...", parts[1:] are "Setters", "1" and "setup", and parts[0] also has the " + ".
		parts := leadingCrewUnit.FindStringSubmatch(unread)
		if parts == nil {
			c.Fail(row, i18n.Say("{1} is not a list of places; write them as Setters #1 (setup) + Fitters #2 (all), or plan again", c.Quote(row)))
			return nil
		}
		number, _ := strconv.Atoi(parts[2]) // the pattern admits only digits
		// The pattern admits only the words that ParseDuring knows.
		during, _ := byname.ParseDuring(parts[3])
		units = append(units, byname.CrewUnit{Crew: parts[1], Number: number, During: during})
		unread = unread[len(parts[0]):]
	}
	return units
}

// A Stored is what a Plan sheet holds. The plan has not been checked.
type Stored struct {
	Plan   plan.Plan
	Named  byname.Plan // the same lots by name, for a problem that has changed
	Method string
	// Revision is how the plan differs from the one before it. It is not yet sorted, and holds only if the plan is valid.
	Revision   plan.Revision
	StockCount string // as byname.Past.Count
	// Newer is set, with a fault, when a later version of Prazo wrote the sheet.
	Newer bool
	// Absent is set when the sheet is there only to give the format's version.
	Absent bool
}

// Read reads a Plan sheet, and looks its names up in p. If there are faults, only Newer of the result is to be used.
func Read(s sheet.Table, p *shop.Problem) (Stored, sheet.Faults) {
	r := tabular.NewReader(&p.Settings)
	t := r.NewTable(&s, schema.PlanColumns)
	if t.IsEmpty() {
		return Stored{}, sheet.Faults{sheet.TableFault(s.Name, i18n.Say("the sheet holds no plan; export the plan again"))}
	}
	version, versionRow, versionColumn := findFormat(s)
	if version > schema.FactoryFormat {
		t.FailAt(versionRow, versionColumn, i18n.Say("a newer version of Prazo wrote this plan; update Prazo, or delete this sheet and plan again"))
		return Stored{Newer: true}, r.Errors.Sorted()
	}
	if IsOnlyFormat(s) {
		return Stored{Absent: true}, nil
	}
	columns := schema.ColumnsOf(schema.PlanTable)
	columns[0].Required = !p.SizesLots() // this is Order, and pooled lots have none
	if !t.MatchColumns(columns) {
		return Stored{}, r.Errors.Sorted()
	}
	if version < schema.FactoryFormat && !p.HasFactoryRules() { // columns with the factory's names are then the planner's own
		for _, c := range schema.PlanColumns[planFormatAt+1:] {
			t.Columns[c.Name].Index = -1 // the column now reads as blank
		}
	}
	var stored Stored
	var rows []int // by lot
	for row := range t.DataRows() {
		if method := t.Columns["Method"].Text(row); method != "" {
			stored.Method = method
		}
		// A plan without lots has one row with no order and no product, for the method and the version.
		if t.Columns["Order"].IsFilled(row) || t.Columns["Product"].IsFilled(row) {
			stored.Named.Lots = append(stored.Named.Lots, readLot(t, row))
			rows = append(rows, row)
		}
	}
	stored.Plan = byname.Resolve(p, stored.Named.Lots)
	stored.Revision, stored.StockCount = readRevision(t, p, stored.Plan, rows)
	return stored, r.Errors.Sorted()
}

// readLot reads a row as a lot. A cell that is blank or at fault leaves its field zero; any error is in the table's reader.
func readLot(t *tabular.Table, row int) byname.Lot {
	lot := byname.Lot{
		Order: t.Columns["Order"].Text(row), Product: t.Columns["Product"].Text(row), Machine: t.Columns["Machine"].Text(row),
		Tool: t.Columns["Tool"].Text(row), Crew: readCrewUnits(t.Columns["Crew"], row),
	}
	lot.Line, _ = t.Columns["Line"].Int(row)
	lot.WorkOrder, _ = t.WorkOrder(row)
	lot.Step, _ = t.Columns["Step"].Int(row)
	lot.Alternative, _ = t.Columns["Alternative"].Int(row)
	lot.Quantity, _ = t.Columns["Quantity"].Quantity(row)
	lot.SetupStart, _ = t.Columns["Setup start"].Duration(row)
	lot.Start, _ = t.Columns["Start"].Duration(row)
	lot.End, _ = t.Columns["End"].Duration(row)
	return lot
}
