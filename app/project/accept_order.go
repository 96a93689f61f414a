package project

import (
	"prazo/internal/app/project/edit"
	"prazo/internal/app/report"
	"prazo/internal/core/advise/promise"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
)

// WithOrder adds the order of an offer to the Orders table. original is the problem that the tables stand for, which
// does not have the order yet.
func WithOrder(tables []sheet.Table, original *shop.Problem, offer *promise.Offer) []sheet.Table {
	if !original.HasDueDates() && !original.SizesLots() {
		// Without periods, the default objective depends on whether there are due dates. State the present one, so
		// that the first due date does not change it.
		tables = edit.WithSetting(tables, "Objective", schema.Term(original.Settings.Objective.String()).String())
	}
	p := offer.Problem
	order := p.Orders[offer.Order()]
	var rows [][]edit.Field
	for _, line := range p.Lines {
		if line.Order == offer.Order() {
			rows = append(rows, []edit.Field{
				textField("Order", order.Name),
				textField("Product", p.Products[line.Product].Name),
				quantityField(line.Quantity),
				dueField(p, line.Due),
				textField("Customer", order.Customer),
			})
		}
	}
	return edit.WithRows(tables, "Orders", rows)
}

// AcceptOffer enters an offer's order in the tables, and takes over the offer's plan unchanged, so that the promised
// date holds. before is the board on show. The new board marks the lots that differ from that one.
func (d *Data) AcceptOffer(before *report.Board, offer *promise.Offer) (Amendment, error) {
	data, board, err := d.readWithPlan(WithOrder(d.Tables, d.Problem, offer), offer.Problem, before.Method, offer.Plan)
	if err != nil {
		return Amendment{}, err
	}
	earlier := byname.Relocate(before.Problem, before.Plan, data.Problem).Plan
	return Amendment{data: *data, board: board.MarkChangesSince(earlier)}, nil
}

// readWithPlan reads tables that were written to stand for the problem p, and makes a board of pl, which is a plan of p
// by the named method. Nothing is repaired: it is an error if the tables have faults or the plan breaks a rule in them.
// The new data keeps the title, the files and the edition of d.
func (d *Data) readWithPlan(tables []sheet.Table, p *shop.Problem, method string, pl plan.Plan) (*Data, *report.Board, error) {
	unread := *d
	unread.Tables = tables
	data := unread.readTables(nil, nil)
	if data.Problem == nil {
		return nil, nil, i18n.Say("the tables cannot take it: {1}", i18n.Cause(data.Faults))
	}
	problem := data.Problem.WithObjective(p.Settings.Objective)
	relocated := byname.Relocate(p, pl, data.Problem).Plan
	if violations := plan.ExceptUnmetDemand(plan.Check(problem, relocated)); violations != nil {
		return nil, nil, i18n.Say("the tables cannot take it: {1}", violations[0])
	}
	return data, storedBoard(problem, method, relocated), nil
}
