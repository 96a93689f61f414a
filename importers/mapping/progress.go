package mapping

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// reportsProgress reports whether a sheet of orders may also yield rows of Progress. In a Flat sheet the column Status is
// enough for that, because it may turn out to be the status of each step (see inferStepStatuses).
func (s Sheet) reportsProgress() bool {
	return s.feeds(orders) && (s.hasProgressColumns() || s.Role == Flat && s.has(status))
}

// hasProgressColumns reports whether a sheet other than Progress has a column for the work that is done. If so, work that
// it does not report counts as not done.
func (s Sheet) hasProgressColumns() bool {
	return s.Role != progress && (s.has(done) || s.has(scrap) || s.has(stepStatus))
}

// statusIn reads the field status or stepStatus. A blank or an unknown word means Open.
func (r record) statusIn(f Field) values.Status {
	text := r.text(f)
	if f == stepStatus && mentions(text, "confirm") && len(words(text)) == 1 { // A confirmed step is done; a confirmed order is only firm.
		return values.Closed
	}
	if known := values.StatusOf(text); known != values.UnknownStatus {
		return known
	}
	return values.Open
}

// isClosed reports whether the line is closed or cancelled.
func (l *orderLine) isClosed() bool { return l.orderRecord.statusIn(status) >= values.Closed }

// separateStatuses works out the status of a line and of each of its steps, and drops the steps that are cancelled.
func (s sheetConverter) separateStatuses(line *orderLine) {
	if s.layout.has(status) && !s.layout.has(stepStatus) {
		s.inferStepStatuses(line)
	}
	for _, r := range line.rows {
		if v := r.values[stepStatus]; isFilled(v.Cell) && values.StatusOf(v.Text) == values.UnknownStatus {
			s.warnOnce("status "+nameKey(v.Text), v.fault(i18n.Say(
				"a step with the status “{1}” is taken to be still open; write done, running or cancelled if it is not", i18n.Name(v.Text))))
		}
	}
	s.dropCancelledSteps(line)
}

// inferStepStatuses serves a sheet with only one column for status. If a line's rows differ in that column, it holds the
// status of each step, and the line's own status is cleared. A running line of one row also makes that step running.
func (s sheetConverter) inferStepStatuses(line *orderLine) {
	lineStatus := line.orderRecord.values[status]
	switch {
	case len(line.rows) == 1:
		if line.orderRecord.statusIn(status) == values.Running {
			line.rows[0].values[stepStatus] = lineStatus
		}
	case s.differInStatus(line):
		s.warnOnce("steps", lineStatus.fault(i18n.Say("the rows of order {1} differ in {2}, so it is read as that of each step; the same goes for any other such order",
			i18n.Name(line.orderRecord.text(order)), schema.Term(status))))
		for _, r := range line.rows {
			r.values[stepStatus] = r.values[status]
		}
		line.orderRecord.values[status] = value{origin: lineStatus.origin}
	}
}

// differInStatus reports whether some row's status differs from its line's. A blank counts as Open, except under a heading
// such as "Order status", where it stands for the line's status.
func (s sheetConverter) differInStatus(line *orderLine) bool {
	ignoresBlanks := mentions(s.layout.Columns[status], headingStems[order]...)
	return slices.ContainsFunc(line.rows, func(r record) bool {
		if ignoresBlanks && !isFilled(r.values[status].Cell) {
			return false
		}
		return r.statusIn(status) != line.orderRecord.statusIn(status)
	})
}

// dropCancelledSteps removes a line's cancelled rows. If all are cancelled, it keeps them and cancels the line instead.
func (s sheetConverter) dropCancelledSteps(line *orderLine) {
	isCancelled := func(r record) bool { return r.statusIn(stepStatus) == values.Cancelled }
	first := slices.IndexFunc(line.rows, isCancelled)
	if first < 0 {
		return
	}
	cancelled := line.rows[first].values[stepStatus]
	remaining := slices.DeleteFunc(slices.Clone(line.rows), isCancelled)
	if len(remaining) == 0 {
		line.orderRecord.values[status] = cancelled
		return
	}
	line.rows = remaining
	if !line.isClosed() {
		s.warnOnce("cancelled", cancelled.fault(i18n.Say("this step is cancelled, and is left out, like any other such step")))
	}
}

// progressRecords returns the rows of Progress for a line. It numbers the lines of each order as it goes, so it must be
// called once for each row of Orders, in their order. The mark is the decimal mark of the quantities.
func (s sheetConverter) progressRecords(line *orderLine, mark sheet.DecimalMark) (reports []record) {
	if !s.layout.reportsProgress() {
		return nil
	}
	orderKey := nameKey(line.orderRecord.text(order))
	s.lineCounts[orderKey]++
	// A closed line has been counted above, because Line numbers all the order's rows in Orders.
	if line.isClosed() {
		return line.closedReports()
	}
	ordered, ok := numberIn(line.orderRecord.values[quantity].Cell, mark)
	if !ok {
		ordered = 1 // A line with no quantity is one piece.
	}
	for _, rows := range line.groupByReport() {
		report, hasProgress := line.openReport(rows, ordered, mark)
		if hasProgress {
			report.values[order] = line.orderRecord.values[order]
			report.values["Line"] = value{sheet.NumberCell(float64(s.lineCounts[orderKey])), report.origin}
			reports = append(reports, report)
		}
	}
	return reports
}

// newReport starts a row of Progress with the line's product, and the step and the given fields of row r.
func (l *orderLine) newReport(r record, fields ...Field) record {
	report := record{origin: r.origin, values: map[Field]value{product: l.orderRecord.values[product], step: r.values[step]}}
	for _, f := range fields {
		report.values[f] = r.values[f]
	}
	return report
}

// hasMachineAndFinish reports whether a row says on which machine and when its work was done.
func (r record) hasMachineAndFinish() bool {
	return holdsValue(r.values[doneAt].Cell) && r.text(machine) != ""
}

// closedReports returns rows of Progress, with no order, that tell what a closed line left its machines set up for. A
// cancelled line has none.
func (l *orderLine) closedReports() (reports []record) {
	if l.orderRecord.statusIn(status) != values.Closed {
		return nil
	}
	for _, r := range l.rows {
		if r.hasMachineAndFinish() {
			reports = append(reports, l.newReport(r, machine, doneAt))
		}
	}
	return reports
}

// openReport makes a row of Progress, still without its order, from rows, which is one of the groups of groupByReport. It
// returns false if the work has not begun. ordered is the line's quantity, and mark is the decimal mark of the quantities.
func (l *orderLine) openReport(rows []record, ordered float64, mark sheet.DecimalMark) (record, bool) {
	r := rows[0].clone()
	// isGoodCount and isScrapCount are false if the cell has a word, such as "all", in place of a number.
	good, isGoodCount := countIn(r.values[done].Cell, mark)
	scrapped, isScrapCount := countIn(r.values[scrap].Cell, mark)
	state := r.statusIn(stepStatus)
	// A closed step that counts no good pieces is reported as wholly done.
	if state == values.Closed && isGoodCount && good == 0 {
		r.values[done] = value{sheet.TextCell("all"), r.values[stepStatus].origin}
		isGoodCount = false
	}
	countsNothing := isGoodCount && good == 0 && isScrapCount && scrapped == 0
	if countsNothing && state != values.Running {
		return record{}, false
	}
	// A report that names no step, or that several steps repeat, counts finished pieces, and so belongs to the last step.
	// The rows are sorted by step, so it is enough to compare the first with the last.
	isOfWholeLine := r.text(step) == "" || r.text(step) != rows[len(rows)-1].text(step)
	if isOfWholeLine {
		r.values[step] = value{sheet.TextCell(schema.LastStep), r.origin}
	}
	if !holdsValue(r.values[doneAt].Cell) {
		delete(r.values, doneAt)
	}
	// The machine matters for work that goes on there, and for finished work whose time tells what the machine made last.
	// If several rows share the report, the machine is not known. A word in place of a count, such as "all", means finished.
	isFinished := !isGoodCount || good+scrapped >= ordered
	machineMatters := isFinished && r.hasMachineAndFinish() || !isFinished && state != values.Closed
	if len(rows) == 1 && machineMatters {
		return l.newReport(r, done, scrap, doneAt, machine), true
	}
	return l.newReport(r, done, scrap, doneAt), true
}

// groupByReport groups the rows that repeat one report, so that the report counts once. If all the rows say the same and are
// open, they form one group, whose report is of the whole line. Otherwise the rows of a step form one group if they agree,
// and a group for each row if they do not. A line with no rows has its orderRecord as the only group. No group is empty.
func (l *orderLine) groupByReport() (groups [][]record) {
	if len(l.rows) == 0 {
		return [][]record{{l.orderRecord}}
	}
	rows := slices.SortedStableFunc(slices.Values(l.rows), func(a, b record) int { return strings.Compare(a.text(step), b.text(step)) })
	if haveSameProgress(rows) && rows[0].statusIn(stepStatus) == values.Open {
		return [][]record{rows}
	}
	for len(rows) > 0 {
		n := 1 // the number of rows of the first step
		for n < len(rows) && rows[n].text(step) == rows[0].text(step) {
			n++
		}
		if haveSameProgress(rows[:n]) {
			groups = append(groups, rows[:n])
		} else {
			groups = slices.AppendSeq(groups, slices.Chunk(rows[:n], 1))
		}
		rows = rows[n:]
	}
	return groups
}

// haveSameProgress reports whether all the rows agree in the fields that report progress.
func haveSameProgress(rows []record) bool {
	for _, r := range rows {
		for _, f := range []Field{done, scrap, doneAt, stepStatus} {
			if exactText(r.values[f].Cell) != exactText(rows[0].values[f].Cell) {
				return false
			}
		}
	}
	return true
}

// countIn reads a count of pieces. A blank, or a word for none, is zero. It returns false for any other word, which is left
// for the workbook to judge.
func countIn(c sheet.Cell, mark sheet.DecimalMark) (float64, bool) {
	if schema.SaysNone(c) {
		return 0, true
	}
	return numberIn(c, mark)
}

// emptyProgress returns a Progress table with no rows, which says that nothing is done yet.
func emptyProgress() sheet.Table {
	headings := []sheet.Cell{sheet.TextCell(string(order)), sheet.TextCell(string(step)), sheet.TextCell(string(done))}
	return sheet.Table{Name: string(progress), Rows: [][]sheet.Cell{headings}}
}
