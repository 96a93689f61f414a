package project

import (
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/app/report/duedaterule"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/solve"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// WithOrder adds an offer's order to the tables of the problem that it was asked of.
func WithOrder(tables []sheet.Table, asked *shop.Problem, o *promise.Offer) []sheet.Table {
	if !asked.HasDueDates() && !asked.SizesLots() { // or the first Due would change the objective
		tables = edit.WithSetting(tables, "Objective", schema.Term(asked.Settings.Objective.String()).String())
	}
	p, order := o.Problem, o.Problem.Orders[o.Order()]
	var rows [][]edit.Field
	for _, l := range p.Lines {
		if l.Order == o.Order() {
			rows = append(rows, []edit.Field{
				{Column: "Order", Cell: sheet.TextCell(order.Name)}, {Column: "Product", Cell: sheet.TextCell(p.Products[l.Product].Name)},
				{Column: "Quantity", Cell: sheet.NumberCell(l.Quantity.Pieces())}, dueField(p, l.Due), {Column: "Customer", Cell: sheet.TextCell(order.Customer)},
			})
		}
	}
	return edit.WithRows(tables, "Orders", rows)
}

// dueField writes midnight as the day that it ends, as a planner would.
func dueField(p *shop.Problem, due shop.Time) edit.Field {
	if at := p.Settings.Date(due); p.Settings.Dated() && at.Equal(at.Truncate(24*time.Hour)) {
		return edit.Field{Column: "Due", Cell: sheet.DateCell(at.AddDate(0, 0, -1))}
	}
	return pointField(p, "Due", due)
}

// Accepting enters an offer's order in the tables, with the offer's very plan in the place of the board's.
func (d *Data) Accepting(b *report.Board, o *promise.Offer) (Amendment, error) {
	read, board, err := d.readWithPlan(WithOrder(d.Tables, d.Problem, o), o.Problem, b.Method, o.Plan)
	if err != nil {
		return Amendment{}, err
	}
	return Amendment{data: *read, board: board.MarkChangesSince(byname.Relocate(b.Problem, b.Plan, read.Problem).Plan)}, nil
}

// readWithPlan reads tables that are meant to stand for a problem, and refuses them unless its plan fits them as it is.
func (d *Data) readWithPlan(tables []sheet.Table, p *shop.Problem, method string, pl plan.Plan) (*Data, *report.Board, error) {
	next := *d
	next.Tables = tables
	read := next.readTables(nil, nil)
	if read.Problem == nil {
		return nil, nil, i18n.Say("the tables cannot take it: {1}", i18n.Cause(read.Faults))
	}
	withObjective := read.Problem.WithObjective(p.Settings.Objective)
	carried := byname.Relocate(p, pl, read.Problem).Plan
	if violations := plan.ExceptUnmetDemand(plan.Check(withObjective, carried)); violations != nil {
		return nil, nil, i18n.Say("the tables cannot take it: {1}", violations[0])
	}
	return read, report.NewBoard(withObjective, duedaterule.WithRuleValue(withObjective, solve.Stored(withObjective, method, carried))), nil
}
