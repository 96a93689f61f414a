package workbook

import (
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

const planVersion = 1

// planColumns are those of the Plan sheet. The last two are filled in on its first row only.
var planColumns = []ColumnSpec{
	{Name: "Order", Required: true}, {Name: "Line"}, {Name: "Product", Required: true}, {Name: "Step", Required: true},
	{Name: "Machine", Required: true}, {Name: "Quantity", Required: true},
	{Name: "Setup start", Required: true, Kind: Duration}, {Name: "Start", Required: true, Kind: Duration},
	{Name: "End", Required: true, Kind: Duration}, {Name: "Method"}, {Name: "Format version"},
}

// PlanTable is the exact plan, for programs to read. Its times are numbers of time units from Start.
func PlanTable(p *shop.Problem, method string, pl plan.Plan) sheet.Table {
	w := writer{p}
	rows := make([][]sheet.Cell, 1+max(1, len(pl.Lots)))
	for i := range rows {
		rows[i] = make([]sheet.Cell, len(planColumns))
	}
	for i, c := range planColumns {
		if rows[0][i] = text(c.Name); c.Kind == Duration {
			rows[0][i] = text(c.Name + " (" + unitNames[p.Settings.Unit] + ")")
		}
	}
	inOrder := make([]int, len(p.Lines))
	for _, lines := range p.LinesByOrder() {
		for k, line := range lines {
			inOrder[line] = k + 1
		}
	}
	for i, l := range pl.Lots {
		product := p.Products[l.Product]
		copy(rows[i+1], []sheet.Cell{
			{}, {}, text(product.Name), whole(product.Steps[l.Step].Number),
			w.machine(l.Machine), amount(l.Quantity), w.length(l.SetupStart), w.length(l.Start), w.length(l.End),
		})
		if l.Line != plan.NoLine {
			rows[i+1][0], rows[i+1][1] = text(p.Orders[p.Lines[l.Line].Order].Name), whole(inOrder[l.Line])
		}
	}
	copy(rows[1][len(planColumns)-2:], []sheet.Cell{text(method), whole(planVersion)})
	return sheet.Table{Name: planTable, Rows: rows}
}

// A StoredPlan is what a Plan sheet holds. It has not been checked.
type StoredPlan struct {
	Plan   plan.Plan
	Method string
	// Newer is set, with a fault, when a later version of Prazo wrote the sheet.
	Newer bool
}

// ReadPlan reads a sheet that PlanTable made.
func ReadPlan(s sheet.Table, p *shop.Problem) (StoredPlan, sheet.Faults) {
	r := newReader(p)
	t := r.newTable(&s, planColumns)
	if t.isEmpty() {
		return StoredPlan{}, sheet.Faults{sheet.Whole(s.Name, i18n.Say("the sheet holds no plan; export the plan again"))}
	}
	var stored StoredPlan
	// The version comes first: a later format may have other columns.
	versions := &column{table: t, name: "Format version"}
	versions.index = slices.IndexFunc(s.Rows[t.header], func(c sheet.Cell) bool { return means(c.Text, versions.name) })
	for row := range t.rows() {
		if version, _ := versions.number(row); version > planVersion {
			versions.fail(row, i18n.Say("a newer version of Prazo wrote this plan; update Prazo, or delete this sheet and plan again"))
			return StoredPlan{Newer: true}, r.faults.sorted()
		}
	}
	columns := slices.Clone(planColumns)
	columns[0].Required = !p.SizesLots() // pooled lots have no order
	if !t.match(columns) {
		return stored, r.faults.sorted()
	}
	var lots []NamedLot
	for row := range t.rows() {
		if method := t.columns["Method"].text(row); method != "" {
			stored.Method = method
		}
		if filled(t.columns["Order"].at(row)) || filled(t.columns["Product"].at(row)) {
			lots = append(lots, t.lot(row))
		}
	}
	stored.Plan = Resolve(p, lots)
	return stored, r.faults.sorted()
}

func (t *table) lot(row int) NamedLot {
	lot := NamedLot{Order: t.columns["Order"].text(row), Product: t.columns["Product"].text(row), Machine: t.columns["Machine"].text(row)}
	lot.Line, _ = t.columns["Line"].whole(row)
	lot.Step, _ = t.columns["Step"].whole(row)
	lot.Quantity, _ = t.columns["Quantity"].quantity(row)
	lot.SetupStart, _ = t.columns["Setup start"].duration(row)
	lot.Start, _ = t.columns["Start"].duration(row)
	lot.End, _ = t.columns["End"].duration(row)
	return lot
}
