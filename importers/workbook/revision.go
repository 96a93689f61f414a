package workbook

import (
	"fmt"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// revisionColumns follow those of a plan that has gone on from another. The first release passes over them.
// A row has what its lot was, if that differs, and an order's first row its earlier finish. The last two are on the first row only.
var revisionColumns = []ColumnSpec{
	{Name: "New lot", Choices: yesNo}, {Name: "Earlier machine"}, {Name: "Earlier quantity"}, {Name: "Earlier setup start", Kind: Duration},
	{Name: "Earlier end", Kind: Duration}, {Name: "Earlier finish", Kind: Duration}, {Name: "Changes"}, {Name: "Stock count"},
}

// changeCountsFormat is alike in every language.
const changeCountsFormat = "machine %d, sequence %d, new %d, gone %d"

// RevisedPlanTable is PlanTable with what moved, and with the StockCount that the problem's stock has come from, if that is not its own.
func RevisedPlanTable(p *shop.Problem, method string, pl plan.Plan, r plan.Revision, stockCount string) sheet.Table {
	t := PlanTable(p, method, pl)
	if !r.HasEarlier {
		return t
	}
	more := blankTable(revisionColumns, p.Settings.TimeUnit, len(pl.Lots)).Rows
	at := func(t shop.Time) sheet.Cell { return sheet.NumberCell(t.In(p.Settings.TimeUnit)) } // which may be before Start
	for _, c := range r.Changes {
		row := more[1+c.Lot]
		if c.New {
			row[0] = text("yes")
			continue
		}
		if c.Was.Machine != shop.NoMachine {
			row[1] = text(p.Machines[c.Was.Machine].Name)
		}
		row[2], row[3], row[4] = amount(c.Was.Quantity), at(c.Was.SetupStart), at(c.Was.End)
	}
	was := map[int]shop.Time{}
	for _, change := range r.FinishChanges {
		was[change.Order] = change.Was
	}
	for i := 0; i < len(pl.Lots) && len(was) > 0; i++ {
		order := p.Lines[pl.Lots[i].Line].Order
		if finish, changed := was[order]; changed {
			more[1+i][5] = at(finish)
			delete(was, order)
		}
	}
	more[1][6], more[1][7] = text(fmt.Sprintf(changeCountsFormat, r.Counts.Machine, r.Counts.Sequence, r.Counts.New, r.Counts.Gone)), text(stockCount)
	for i := range t.Rows {
		t.Rows[i] = append(t.Rows[i], more[i]...)
	}
	return t
}

// readRevision reads what moved, given the row of each lot. It is only a record, so a cell that makes no sense is passed over.
func (t *table) readRevision(pl plan.Plan, rows []int) (r plan.Revision, stockCount string) {
	for row := range t.rows() {
		tally := &r.Counts
		if _, err := fmt.Sscanf(t.columns["Changes"].at(row).Text, changeCountsFormat, &tally.Machine, &tally.Sequence, &tally.New, &tally.Gone); err == nil {
			r.HasEarlier, stockCount = true, t.columns["Stock count"].at(row).Text
			break
		}
	}
	if !r.HasEarlier || len(rows) != len(pl.Lots) {
		return plan.Revision{}, stockCount
	}
	machine := indexOf(t.p.Machines, func(m shop.Machine) string { return m.Name })
	at := func(name string, row int) (shop.Time, bool) {
		c := t.columns[name]
		cell, limit := c.at(row), shop.Horizon.In(c.unit())
		return shop.TimeOf(cell.Number, c.unit()), cell.Kind == sheet.Number && -limit < cell.Number && cell.Number < limit
	}
	for i, row := range rows {
		was := pl.Lots[i]
		if end, changed := at("Earlier end", row); changed {
			was.Machine, was.End = machine(t.columns["Earlier machine"].at(row).Text), end
			was.Quantity, _ = t.columns["Earlier quantity"].peek(row)
			was.SetupStart, _ = at("Earlier setup start", row)
			was.Start = was.SetupStart
			was.Alternative = 0
			was.CrewUnits = nil
			r.Changes = append(r.Changes, plan.Change{Lot: i, Was: was})
		} else if t.columns["New lot"].says(row, "yes") {
			r.Changes = append(r.Changes, plan.Change{Lot: i, New: true})
		}
		if finish, changed := at("Earlier finish", row); changed && was.Line >= 0 {
			order := t.p.Lines[was.Line].Order
			if !slices.ContainsFunc(r.FinishChanges, func(other plan.FinishChange) bool { return other.Order == order }) {
				r.FinishChanges = append(r.FinishChanges, plan.FinishChange{Order: order, Was: finish})
			}
		}
	}
	return r, stockCount
}
