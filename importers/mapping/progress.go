package mapping

import (
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// reportsProgress tells whether a sheet of orders may also say how far they have got.
func (s Sheet) reportsProgress() bool {
	return slices.Contains(s.targetTables(), orders) && (s.hasProgressColumns() || s.Role == Flat && s.has(status))
}

// hasProgressColumns is true if what the sheet does not report is not done.
func (s Sheet) hasProgressColumns() bool {
	return s.Role != progress && (s.has(done) || s.has(scrap) || s.has(stepStatus))
}

// statusIn takes a blank, or a word that is not known, for open.
func (r record) statusIn(f Field) values.Status {
	if f == stepStatus && mentions(r.text(f), "confirm") && len(words(r.text(f))) == 1 { // of an order, it only means firm
		return values.Closed
	}
	return max(values.Open, values.StatusOf(r.text(f)))
}

// separateStatuses tells what is said of a line from what is said of its steps, and drops the steps that are cancelled.
func (s sheetConverter) separateStatuses(j *orderLine) {
	switch {
	case s.layout.has(stepStatus) || !s.layout.has(status):
	case len(j.rows) == 1:
		if j.header.statusIn(status) == values.Running {
			j.rows[0].values[stepStatus] = j.header.values[status]
		}
	case s.differInStatus(j):
		s.warnOnce("steps", j.header.values[status].fault(i18n.Say("the rows of order {1} differ in {2}, so it is read as that of each step; the same goes for any other such order",
			i18n.Name(j.header.text(order)), schema.Term(status))))
		for _, r := range j.rows {
			r.values[stepStatus] = r.values[status]
		}
		j.header.values[status] = value{origin: j.header.values[status].origin}
	}
	for _, r := range j.rows {
		if v := r.values[stepStatus]; isFilled(v.Cell) && values.StatusOf(v.Text) == values.UnknownStatus {
			s.warnOnce("status "+nameKey(v.Text), v.fault(i18n.Say("a step with the status “{1}” is taken to be still open; write done, running or cancelled if it is not", i18n.Name(v.Text))))
		}
	}
	isCancelled := func(r record) bool { return r.statusIn(stepStatus) == values.Cancelled }
	first := slices.IndexFunc(j.rows, isCancelled)
	if first < 0 {
		return
	}
	cancelled := j.rows[first].values[stepStatus]
	if left := slices.DeleteFunc(slices.Clone(j.rows), isCancelled); len(left) == 0 {
		j.header.values[status] = cancelled
	} else if j.rows = left; !j.isClosed() {
		s.warnOnce("cancelled", cancelled.fault(i18n.Say("this step is cancelled, and is left out, like any other such step")))
	}
}

// differInStatus lets a blank stand for the line's status only under a heading that names the order.
func (s sheetConverter) differInStatus(j *orderLine) bool {
	isOfOrder := mentions(s.layout.Columns[status], headingStems[order]...)
	return slices.ContainsFunc(j.rows, func(r record) bool {
		return r.statusIn(status) != j.header.statusIn(status) && (isFilled(r.values[status].Cell) || !isOfOrder)
	})
}

func (j *orderLine) isClosed() bool { return j.header.statusIn(status) >= values.Closed }

// progressRecords gives the rows of Progress that a job stands for. It must be called for each line of Orders in turn.
func (s sheetConverter) progressRecords(j *orderLine, mark sheet.DecimalMark) (reports []record) {
	if !s.layout.reportsProgress() {
		return nil
	}
	s.lineCounts[nameKey(j.header.text(order))]++
	add := func(r record, fields ...Field) {
		next := record{r.origin, map[Field]value{product: j.header.values[product], step: r.values[step]}}
		for _, f := range fields {
			next.values[f] = r.values[f]
		}
		if !j.isClosed() {
			next.values[order] = j.header.values[order]
			next.values["Line"] = value{sheet.NumberCell(float64(s.lineCounts[nameKey(j.header.text(order))])), r.origin}
		}
		reports = append(reports, next)
	}
	isDated := func(r record) bool { return holdsValue(r.values[doneAt].Cell) && r.text(machine) != "" }
	if j.isClosed() { // all that is left of it is what its machines are set up for
		for _, r := range j.rows {
			if isDated(r) && j.header.statusIn(status) == values.Closed {
				add(r, machine, doneAt)
			}
		}
		return reports
	}
	ordered, ok := numberIn(j.header.values[quantity].Cell, mark)
	if !ok {
		ordered = 1
	}
	for _, rows := range j.groupByReport() {
		r := rows[0].clone()
		good, isCount := countIn(r.values[done].Cell, mark)
		spoilt, _ := countIn(r.values[scrap].Cell, mark)
		state := r.statusIn(stepStatus)
		if state == values.Closed && isCount && good == 0 {
			r.values[done] = value{sheet.TextCell("all"), r.values[stepStatus].origin}
			isCount = false
		}
		if r.text(step) != rows[len(rows)-1].text(step) || r.text(step) == "" {
			r.values[step] = value{sheet.TextCell(schema.LastStep), r.origin}
		}
		if !holdsValue(r.values[doneAt].Cell) {
			delete(r.values, doneAt)
		}
		// The export's machine is where unfinished work goes on. Of finished work it tells the setup, if a time puts that in order.
		switch isFinished := !isCount || good+spoilt >= ordered; {
		case isCount && good == 0 && spoilt == 0 && state != values.Running && !isNotCount(r.values[scrap].Cell, mark):
		case len(rows) == 1 && (isFinished && isDated(r) || !isFinished && state != values.Closed):
			add(r, done, scrap, doneAt, machine)
		default:
			add(r, done, scrap, doneAt)
		}
	}
	return reports
}

// groupByReport gathers the rows that repeat one report: all of them if it is of the whole line, or else a step's alternatives.
func (j *orderLine) groupByReport() (subjects [][]record) {
	alike := func(rows []record) bool {
		return !slices.ContainsFunc(rows, func(r record) bool {
			return slices.ContainsFunc([]Field{done, scrap, doneAt, stepStatus}, func(f Field) bool { return exactText(r.values[f].Cell) != exactText(rows[0].values[f].Cell) })
		})
	}
	if len(j.rows) == 0 {
		return [][]record{{j.header}}
	}
	rows := slices.SortedStableFunc(slices.Values(j.rows), func(a, b record) int { return strings.Compare(a.text(step), b.text(step)) })
	if alike(rows) && rows[0].statusIn(stepStatus) == values.Open {
		return [][]record{rows}
	}
	for len(rows) > 0 {
		n := 1
		for n < len(rows) && rows[n].text(step) == rows[0].text(step) {
			n++
		}
		if alike(rows[:n]) {
			subjects = append(subjects, rows[:n])
		} else {
			subjects = slices.AppendSeq(subjects, slices.Chunk(rows[:n], 1))
		}
		rows = rows[n:]
	}
	return subjects
}

// countIn takes a cell that says there are none for zero. It reports false for any other word, which the workbook judges.
func countIn(c sheet.Cell, mark sheet.DecimalMark) (float64, bool) {
	if schema.SaysNone(c) {
		return 0, true
	}
	return numberIn(c, mark)
}

func isNotCount(c sheet.Cell, mark sheet.DecimalMark) bool {
	_, isCount := countIn(c, mark)
	return !isCount
}

// emptyProgress says that nothing is done yet.
func emptyProgress() sheet.Table {
	return sheet.Table{Name: string(progress), Rows: [][]sheet.Cell{{sheet.TextCell(string(order)), sheet.TextCell(string(step)), sheet.TextCell(string(done))}}}
}
