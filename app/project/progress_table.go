package project

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// withReports changes the Progress table so that it has the reports of the problem next. old is the problem that was
// read from the tables, and origins says which row each report of old came from. The existing rows that still hold are
// kept, with the planner's own columns, and rows are added for the other reports.
func withReports(tables []sheet.Table, old, next *shop.Problem, origins workbook.Origins) []sheet.Table {
	unwritten := reportCounts{} // the reports of next that have no row yet
	for _, r := range next.Progress {
		unwritten[r]++
	}
	if index := edit.Find(tables, "Progress"); index >= 0 {
		tables = edit.WithTableAt(tables, index, keepReports(tables[index], old, next, origins, unwritten))
	}
	var added []shop.ProgressReport
	for _, r := range next.Progress {
		if unwritten[r] > 0 {
			unwritten[r]--
			added = append(added, r)
		}
	}
	onlyAdded := *next
	onlyAdded.Progress = added
	written := standardTable(&onlyAdded, "Progress") // the headings, and then a row for each added report
	rows := make([][]edit.Field, len(added))
	for i, r := range added {
		rows[i] = rowFields(written, i+1, map[string]shop.Time{"At": r.At, "Started": r.Started})
	}
	return edit.WithRows(tables, "Progress", rows)
}

// reportCounts is a multiset of progress reports. Equal reports add up, so each needs a row of its own.
type reportCounts map[shop.ProgressReport]int

// containsAll reports whether each of the reports is in the set. It is true for no reports.
func (c reportCounts) containsAll(reports []shop.ProgressReport) bool {
	return !slices.ContainsFunc(reports, func(r shop.ProgressReport) bool { return c[r] <= 0 })
}

func (c reportCounts) remove(reports []shop.ProgressReport) {
	for _, r := range reports {
		c[r]--
	}
}

// goneOrderRetention is how long the Progress rows of an order that is no longer open are kept, in case the order was
// removed by mistake. A week is a rule of thumb; a longer time makes the table longer.
const goneOrderRetention = 7 * shop.Day

// keepReports returns the Progress table with only the rows that still hold for next. old and origins are as for
// withReports. unwritten has the reports of next that have no row yet. keepReports removes from it the reports of the
// rows that stay, and the reports of orders that have been gone for too long. A row that holds only in part is removed,
// and the caller writes its remaining reports as new rows.
func keepReports(progress sheet.Table, old, next *shop.Problem, origins workbook.Origins, unwritten reportCounts) sheet.Table {
	reportsOfRow := map[int][]shop.ProgressReport{}
	for i, row := range origins.Reports {
		reportsOfRow[row] = append(reportsOfRow[row], old.Progress[i])
	}
	rows := edit.NewRows(progress)
	oldNow := old.Settings.Now
	for _, row := range rows.Filled() {
		reports := reportsOfRow[row]
		// origins.Gone has the rows about orders that are no longer in Orders, each with the time of its report.
		if reportedAt, isGone := origins.Gone[row]; isGone && reportedAt < next.Settings.Now-goneOrderRetention {
			unwritten.remove(reports)
			rows.Remove(row)
			continue
		}
		keep := false
		switch {
		case reports == nil: // A row that made no report stays if it is the planner's, and goes if Prazo assumed it.
			keep = !schema.HeadingMeans(rows.At(row, "Assumed").Text, "yes")
		case unwritten.containsAll(reports):
			keep = true
		case len(reports) == 1 && !reports[0].Assumed:
			// This changes reports[0] to the report that the row now makes, which is then removed from unwritten below.
			keep = updateReportRow(rows, row, &reports[0], next.Progress, unwritten)
		}
		if !keep {
			rows.Remove(row)
			continue
		}
		unwritten.remove(reports)
		if next.Settings.Now != oldNow && isDatedByNow(rows, row, reports, oldNow) {
			rows.Set(row, pointField(old, "At", oldNow)) // or the report would move on with Now
		}
	}
	return rows.Table()
}

// isDatedByNow reports whether a row of Progress takes its time from Now, as it does if its At is blank or later than
// Now. reports are the reports that were read from the row. A row that made no report counts if it has a Step
// and a blank At.
func isDatedByNow(rows *edit.Rows, row int, reports []shop.ProgressReport, now shop.Time) bool {
	if reports == nil {
		return rows.At(row, "At").Kind == sheet.Blank && rows.At(row, "Step").Kind != sheet.Blank
	}
	return slices.ContainsFunc(reports, func(r shop.ProgressReport) bool { return r.At == now })
}

// updateReportRow tries to save a planner's row whose report r is no longer wanted as it is. It looks among the candidates
// for an unwritten report that differs only in its work order's number, or in having no machine. If it finds one, it changes
// the row and *r to that report, and returns true. candidates are the reports of the new problem, and unwritten counts the
// ones that have no row yet. The caller must remove *r from unwritten.
func updateReportRow(rows *edit.Rows, row int, r *shop.ProgressReport, candidates []shop.ProgressReport, unwritten reportCounts) bool {
	for _, candidate := range candidates {
		adjusted := *r
		adjusted.WorkOrder = candidate.WorkOrder
		if candidate.Machine == shop.NoMachine {
			adjusted.Machine = shop.NoMachine
		}
		if adjusted != candidate || unwritten[candidate] <= 0 {
			continue
		}
		if candidate.WorkOrder != r.WorkOrder {
			number := candidate.WorkOrder + 1 // the table counts from 1
			rows.Set(row, edit.Field{Column: "Work order", Cell: sheet.NumberCell(float64(number))})
		}
		if candidate.Machine != r.Machine {
			// The candidate can differ only by having no machine, so the cell is cleared.
			rows.Set(row, edit.Field{Column: "Machine"})
		}
		*r = candidate
		return true
	}
	return false
}
