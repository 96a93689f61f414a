package workbook

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// planColumns are those of the Plan sheet. Method and the version are filled in on its first row only.
var planColumns = []ColumnSpec{
	{Name: "Order", Required: true}, {Name: "Line"}, {Name: "Product", Required: true}, {Name: "Step", Required: true},
	{Name: "Machine", Required: true}, {Name: "Quantity", Required: true},
	{Name: "Setup start", Required: true, Kind: Duration}, {Name: "Start", Required: true, Kind: Duration},
	{Name: "End", Required: true, Kind: Duration}, {Name: "Method"}, {Name: formatColumn},
	{Name: "Work order"}, {Name: "Tool"}, {Name: "Crew"}, {Name: "Alternative"},
}

// Where some of them are. Those after the version are written only for a problem that goes beyond the textbook.
const planMethodAt, planFormatAt = 9, 10

// PlanTable is the exact plan, for programs to read. Its times are numbers of time units from Start.
func PlanTable(p *shop.Problem, method string, pl plan.Plan) sheet.Table {
	w := writer{p}
	names := NewNamer(p)
	columns := planColumns
	if !p.HasFactoryRules() {
		columns = columns[:planFormatAt+1]
	}
	t := blankTable(columns, p.Settings.TimeUnit, len(pl.Lots))
	for i, lot := range pl.Lots {
		l := names.Lot(lot)
		copy(t.Rows[i+1], []sheet.Cell{
			text(l.Order), fromOne(l.Line), text(l.Product), whole(l.Step), text(l.Machine), amount(l.Quantity),
			w.durationCell(l.SetupStart), w.durationCell(l.Start), w.durationCell(l.End), {}, {},
			fromOne(l.WorkOrder), text(l.Tool), text(formatCrewUnits(l.Crew)), fromOne(l.Alternative),
		})
	}
	t.Rows[1][planMethodAt], t.Rows[1][planFormatAt] = text(method), whole(formatOf(p.Features()))
	return t
}

func blankTable(columns []ColumnSpec, unit shop.Time, lots int) sheet.Table {
	rows := make([][]sheet.Cell, 1+max(1, lots))
	for i := range rows {
		rows[i] = make([]sheet.Cell, len(columns))
	}
	for i, c := range columns {
		rows[0][i] = text(c.Name)
		if c.Kind == Duration {
			rows[0][i] = text(c.Name + " (" + unitNames[unit] + ")")
		}
	}
	return sheet.Table{Name: planTable, Rows: rows}
}

// fromOne is blank for a number that is not given.
func fromOne(n int) sheet.Cell {
	if n == 0 {
		return sheet.Cell{}
	}
	return whole(n)
}

// formatCrewUnits is "Setters #1 (setup) + Machinists #2 (run)", in every language.
func formatCrewUnits(units []NamedPlace) string {
	var parts []string
	for _, place := range units {
		parts = append(parts, place.Crew+" #"+strconv.Itoa(place.Place)+" ("+place.During.String()+")")
	}
	return strings.Join(parts, Both)
}

var leadingCrewUnit = regexp.MustCompile(`^(?s)(.+?) #(\d{1,9}) \((all|setup|run)\)(?: \+ |$)`)

func (c *column) readCrewUnits(row int) (units []NamedPlace) {
	for rest := c.text(row); rest != ""; {
		parts := leadingCrewUnit.FindStringSubmatch(rest)
		if parts == nil {
			c.fail(row, i18n.Say("{1} is not a list of places; write them as Setters #1 (setup) + Fitters #2 (all), or plan again", quoted(c.at(row))))
			return nil
		}
		number, _ := strconv.Atoi(parts[2]) // the pattern leaves no doubt
		during, _ := DuringNamed(parts[3])
		units = append(units, NamedPlace{Crew: parts[1], Place: number, During: during})
		rest = rest[len(parts[0]):]
	}
	return units
}

// A StoredPlan is what a Plan sheet holds. It has not been checked.
type StoredPlan struct {
	Plan   plan.Plan
	Named  NamedPlan // the same, for a problem that has changed
	Method string
	// Revision has yet to be sorted. It holds only if the plan does.
	Revision   plan.Revision
	StockCount string
	// Newer is set, with a fault, when a later version of Prazo wrote the sheet.
	Newer bool
	// Absent is set when the sheet is there only to give the format's version.
	Absent bool
}

// ReadPlan reads a sheet that PlanTable made.
func ReadPlan(s sheet.Table, p *shop.Problem) (StoredPlan, sheet.Faults) {
	r := newReader(p)
	t := r.newTable(&s, planColumns)
	if t.isEmpty() {
		return StoredPlan{}, sheet.Faults{sheet.Whole(s.Name, i18n.Say("the sheet holds no plan; export the plan again"))}
	}
	version, versionRow, at := findFormat(s)
	if version > FactoryFormat {
		t.fail(versionRow, at, i18n.Say("a newer version of Prazo wrote this plan; update Prazo, or delete this sheet and plan again"))
		return StoredPlan{Newer: true}, r.faults.sorted()
	}
	if IsOnlyFormat(s) {
		return StoredPlan{Absent: true}, nil
	}
	var stored StoredPlan
	columns := slices.Concat(planColumns, revisionColumns)
	columns[0].Required = !p.SizesLots() // pooled lots have no order
	if !t.match(columns) {
		return stored, r.faults.sorted()
	}
	if version < FactoryFormat && !p.HasFactoryRules() { // such columns are then the planner's own
		for _, c := range planColumns[planFormatAt+1:] {
			t.columns[c.Name].index = -1
		}
	}
	var lots []NamedLot
	var rows []int
	for row := range t.rows() {
		if method := t.columns["Method"].text(row); method != "" {
			stored.Method = method
		}
		if filled(t.columns["Order"].at(row)) || filled(t.columns["Product"].at(row)) {
			lots, rows = append(lots, t.readLot(row)), append(rows, row)
		}
	}
	stored.Plan, stored.Named = Resolve(p, lots), NamedPlan{Lots: lots}
	stored.Revision, stored.StockCount = t.readRevision(stored.Plan, rows)
	return stored, r.faults.sorted()
}

func (t *table) readLot(row int) NamedLot {
	lot := NamedLot{
		Order: t.columns["Order"].text(row), Product: t.columns["Product"].text(row), Machine: t.columns["Machine"].text(row),
		Tool: t.columns["Tool"].text(row), Crew: t.columns["Crew"].readCrewUnits(row),
	}
	lot.Line, _ = t.columns["Line"].whole(row)
	lot.WorkOrder, _ = t.workOrder(row)
	lot.Step, _ = t.columns["Step"].whole(row)
	lot.Alternative, _ = t.columns["Alternative"].whole(row)
	lot.Quantity, _ = t.columns["Quantity"].quantity(row)
	lot.SetupStart, _ = t.columns["Setup start"].duration(row)
	lot.Start, _ = t.columns["Start"].duration(row)
	lot.End, _ = t.columns["End"].duration(row)
	return lot
}

// workOrder is not given by a heading that stands for Order, as Work order does in a table without one.
func (t *table) workOrder(row int) (int, bool) {
	if c := t.columns["Work order"]; c.index != t.columns["Order"].index {
		return c.whole(row)
	}
	return 0, false
}
