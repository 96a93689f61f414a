package plansheet

import (
	"fmt"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// changeCountsFormat is the text of the column Changes, which is the same in every language.
const changeCountsFormat = "machine %d, sequence %d, new %d, gone %d"

// These are the positions in schema.RevisionColumns.
const (
	newLotAt = iota
	earlierMachineAt
	earlierQuantityAt
	earlierSetupStartAt
	earlierEndAt
	earlierFinishAt
	changesAt
	stockCountAt
)

// RevisedTable is Table with the columns that say how the plan differs from the earlier one. It adds none if there is no earlier
// plan. stockCount is the fingerprint of the stock as it was last counted, as in byname.Past.Count.
func RevisedTable(p *shop.Problem, method string, pl plan.Plan, revision plan.Revision, stockCount string) sheet.Table {
	t := Table(p, method, pl)
	if !revision.HasEarlier {
		return t
	}
	revisionRows := blankTable(schema.RevisionColumns, p.Settings.TimeUnit, len(pl.Lots)).Rows
	timeCell := func(t shop.Time) sheet.Cell { return sheet.NumberCell(t.In(p.Settings.TimeUnit)) } // it may be negative
	for _, c := range revision.Changes {
		// Row 0 has the headings, and lot i is in row 1+i, as in the plan's own table.
		row := revisionRows[1+c.Lot]
		if c.New {
			row[newLotAt] = sheet.TextCell("yes")
			continue
		}
		if c.Was.Machine != shop.NoMachine {
			row[earlierMachineAt] = sheet.TextCell(p.Machines[c.Was.Machine].Name)
		}
		row[earlierQuantityAt] = values.QuantityCell(c.Was.Quantity)
		row[earlierSetupStartAt] = timeCell(c.Was.SetupStart)
		row[earlierEndAt] = timeCell(c.Was.End)
	}
	// Each order's earlier finish goes in the row of its first lot. With periods there are no FinishChanges, so the loop never
	// meets a lot without a line.
	unwritten := map[int]shop.Time{} // by order
	for _, change := range revision.FinishChanges {
		unwritten[change.Order] = change.Was
	}
	for i := 0; i < len(pl.Lots) && len(unwritten) > 0; i++ {
		order := p.Lines[pl.Lots[i].Line].Order
		if finish, changed := unwritten[order]; changed {
			revisionRows[1+i][earlierFinishAt] = timeCell(finish)
			delete(unwritten, order)
		}
	}
	counts := revision.Counts
	revisionRows[1][changesAt] = sheet.TextCell(fmt.Sprintf(changeCountsFormat, counts.Machine, counts.Sequence, counts.New, counts.Gone))
	revisionRows[1][stockCountAt] = sheet.TextCell(stockCount)
	for i := range t.Rows {
		t.Rows[i] = append(t.Rows[i], revisionRows[i]...)
	}
	return t
}

// readRevision reads how a plan differs from the earlier one. rows has the row of each lot that was read. The revision is only a
// record, so a cell that makes no sense is ignored. The revision is empty if no row has the counts of changes, or if Resolve has
// dropped a lot, so that rows and lots no longer correspond. stockCount is the fingerprint that RevisedTable stored, and is
// returned even with an empty revision.
func readRevision(t *tabular.Table, p *shop.Problem, pl plan.Plan, rows []int) (revision plan.Revision, stockCount string) {
	for row := range t.DataRows() {
		counts := &revision.Counts
		_, err := fmt.Sscanf(t.Columns["Changes"].At(row).Text, changeCountsFormat, &counts.Machine, &counts.Sequence, &counts.New, &counts.Gone)
		if err == nil {
			revision.HasEarlier = true
			stockCount = t.Columns["Stock count"].At(row).Text
			break
		}
	}
	if !revision.HasEarlier || len(rows) != len(pl.Lots) {
		return plan.Revision{}, stockCount
	}
	machineIndex := byname.IndexOf(p.Machines, func(m shop.Machine) string { return m.Name })
	for i, row := range rows {
		// The earlier lot starts as a copy of the present one. Earlier end is filled only for a lot that has changed.
		earlier := pl.Lots[i]
		if end, changed := earlierTime(t.Columns["Earlier end"], row); changed {
			earlier.Machine = machineIndex(t.Columns["Earlier machine"].At(row).Text)
			earlier.Quantity, _ = t.Columns["Earlier quantity"].PeekQuantity(row)
			earlier.SetupStart, _ = earlierTime(t.Columns["Earlier setup start"], row)
			earlier.Start = earlier.SetupStart // the sheet does not store the earlier start of the run, option or people
			earlier.End = end
			earlier.Alternative = 0
			earlier.CrewUnits = nil
			revision.Changes = append(revision.Changes, plan.Change{Lot: i, Was: earlier})
		} else if t.Columns["New lot"].Says(row, "yes") {
			revision.Changes = append(revision.Changes, plan.Change{Lot: i, New: true})
		}
		if finish, changed := earlierTime(t.Columns["Earlier finish"], row); changed && earlier.Line >= 0 { // the lot has a known line
			order := p.Lines[earlier.Line].Order
			if !slices.ContainsFunc(revision.FinishChanges, func(other plan.FinishChange) bool { return other.Order == order }) {
				revision.FinishChanges = append(revision.FinishChanges, plan.FinishChange{Order: order, Was: finish})
			}
		}
	}
	return revision, stockCount
}

// earlierTime reads a time of the earlier plan, which may lie before Start. It returns false, without an error,
// for anything but a number within the horizon.
func earlierTime(c *tabular.Column, row int) (shop.Time, bool) {
	cell := c.At(row)
	limit := shop.Horizon.In(c.Unit())
	return shop.TimeOf(cell.Number, c.Unit()), cell.Kind == sheet.Number && -limit < cell.Number && cell.Number < limit
}
