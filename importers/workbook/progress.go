package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// A progressTable remembers where each report came from.
// A cell that cannot be read is a fault. A fact that does not fit the rest of the data only gets a note.
type progressTable struct {
	*table
	lines pinLines
	rowOf []int                              // by report
	given map[shop.OperationID]shop.Quantity // so far, where several lines share the rows

	reversals []reversal
	gone      map[int]shop.Time // as in Origins
}

// IsUntouchedProgress spots the hidden, empty sheet of the template. One that is on show says that nothing is done.
func IsUntouchedProgress(s sheet.Table) bool {
	return s.Hidden && means(s.Name, progressName) && newReader(nil).newTable(&s, columnsOf(progressName)).isEmpty()
}

// readProgress gives nil when there are no rows.
func (r *reader) readProgress() *progressTable {
	t := &progressTable{table: r.openTable(progressName), given: map[shop.OperationID]shop.Quantity{}, gone: map[int]shop.Time{}}
	if t.table == nil {
		return nil
	}
	t.columns["Order"].required, t.columns["Done"].required = false, false
	isSound := r.faults.count == 0 // or else no name can be said to be unknown
	if isSound {
		t.lines = r.bookLineFinder()
	}
	var entries []progressRow
	for row := range t.rows() {
		before := r.faults.count
		report, number := t.readReport(row)
		r.hasReports = r.hasReports || !report.Assumed
		if isSound && r.faults.count == before {
			entries = append(entries, progressRow{Report: report, row: row, number: number})
		}
	}
	now := r.p.Settings.Now // times after it count as Now, but still tell what a machine did last
	slices.SortStableFunc(entries, func(a, b progressRow) int { return cmp.Compare(max(a.At, now), max(b.At, now)) })
	for _, e := range entries {
		e.At = min(e.At, now)
		t.resolveAndAdd(e.row, e.Report, e.number)
		if t.namesGoneOrder(e.row) {
			t.gone[e.row] = e.At
		}
	}
	t.applyReversals()
	return t
}

// An progressRow is a row whose names have not been looked up.
type progressRow struct {
	shop.Report
	row, number int // that of its step, or lastStep
}

const lastStep = -1

// readReport reads what needs no other table.
func (t *progressTable) readReport(row int) (r shop.Report, stepNumber int) {
	r = shop.Report{Machine: shop.NoMachine, At: t.readTime(row), Started: shop.Never}
	if done := t.columns["Done"].at(row); SaysAll(done) || done.Text == "100%" {
		r.All = true
	} else {
		r.Done = t.columns["Done"].readSignedPieces(row)
	}
	r.Scrap = t.columns["Scrap"].readSignedPieces(row)
	r.Assumed = t.columns["Assumed"].choice(row, yesNo) == "yes"
	if starts := t.columns["Started"]; !r.Assumed && filled(starts.at(row)) { // a floor's own start does not say that the work has kept to its times
		starts.warnOnce("reported", row, i18n.Say("{1} counts only where Assumed is yes; what is left of a reported step goes on from Now", Term("Started")))
	} else if started, ok := starts.anyPoint(row); ok && started.Time >= 0 {
		r.Started = min(started.Time, t.p.Settings.Now)
	}
	workOrder, _ := t.workOrder(row)
	r.WorkOrder = max(shop.AnyWorkOrder, workOrder-1)
	stepNumber = lastStep
	if !t.columns["Step"].says(row, LastStep) {
		stepNumber, _ = t.columns["Step"].whole(row)
	}
	t.columns["Line"].whole(row)
	t.columns["Machine"].cell(row)
	if order, product := t.columns["Order"].text(row), t.columns["Product"].text(row); order+product == "" {
		t.columns["Order"].orElse("Product").fail(row, i18n.Say("the row has neither an Order nor a Product; fill one in, or remove the row"))
	}
	return r, stepNumber
}

// readTime takes a day without a time for its end, or as much of it as has passed.
func (t *progressTable) readTime(row int) shop.Time {
	ats, now := t.columns["At"], t.p.Settings.Now
	at, ok := ats.anyPoint(row)
	switch {
	case !ok:
		return now
	case at.Time > now:
		ats.warnOnce("later", row, i18n.Say("{1} is after Now, and counts as Now, like any other such time here; if the day has moved on, move Now too", quoted(ats.at(row))))
	case at.wholeDay:
		return min(at.Time+shop.Day, now)
	}
	return at.Time
}

// resolveAndAdd adds a report to the problem, as far as its names are known.
func (t *progressTable) resolveAndAdd(row int, r shop.Report, number int) {
	lines, product, ok := t.findLinesAndProduct(row, number)
	if !ok {
		return
	}
	steps := t.columns["Step"]
	if number == lastStep {
		r.Step = len(t.p.Products[product].Steps) - 1
	} else if r.Step, ok = findStep(t.p.Products[product].Steps, number); !ok {
		steps.warn(row, i18n.Say("{1} has no step {2}, so this row is not used", i18n.Name(t.p.Products[product].Name), quoted(steps.at(row))))
		return
	}
	r.Product, r.Machine = product, t.readReportedMachine(row, &t.p.Products[product].Steps[r.Step])
	if len(lines) > 0 {
		t.distribute(row, r, lines)
		return
	}
	if t.p.SizesLots() && !filled(t.columns["Order"].at(row)) {
		if r.All {
			t.columns["Done"].warn(row, i18n.Say("without an Order, all is no quantity, so these pieces do not count; write how many were made"))
		}
		t.addWithoutOrder(row, r)
		return
	}
	if !filled(t.columns["Order"].at(row)) && (r.All || r.Done+r.Scrap > 0) {
		t.columns["Done"].warn(row, i18n.Say("these pieces are for no order, and do not count; give the Order, or put them in Stock"))
	}
	t.addSetupOnly(row, r)
}

// addForBookLine takes a report whose Line counts all the rows of Orders.
func (t *progressTable) addForBookLine(row int, r shop.Report) {
	listed := t.book.lines[r.Line]
	r.Line = t.book.open[r.Line]
	if r.Line != unknown {
		t.add(row, r)
		return
	}
	if t.p.SizesLots() { // its pieces go out with what is shipped, or else stay in stock
		if r.All {
			r.Done = listed.Quantity + listed.Delivered
		}
		t.addWithoutOrder(row, r)
		return
	}
	orders := t.columns["Order"]
	orders.warnOnce("closed", row, i18n.Say("this line of order {1} is closed or delivered, so its pieces do not count; the same goes for any other such row", quoted(orders.at(row))))
	t.addSetupOnly(row, r)
}

// addWithoutOrder takes pieces that any order may have, as only with periods.
func (t *progressTable) addWithoutOrder(row int, r shop.Report) {
	r.Line = shop.NoOrder
	r.WorkOrder = shop.AnyWorkOrder
	r.All = false
	t.add(row, r)
}

// addSetupOnly keeps of a report only what it tells of its machine.
func (t *progressTable) addSetupOnly(row int, r shop.Report) {
	r.Line = shop.NoOrder
	r.WorkOrder = shop.AnyWorkOrder
	r.Done = 0
	r.Scrap = 0
	r.All = false
	r.Started = shop.Never
	if r.Machine != shop.NoMachine {
		t.add(row, r)
	}
}

func (t *progressTable) add(row int, r shop.Report) {
	if r.Done < 0 || r.Scrap < 0 {
		back := reversal{r, row}
		back.Done, back.Scrap, r.Done, r.Scrap = min(0, r.Done), min(0, r.Scrap), max(0, r.Done), max(0, r.Scrap)
		t.reversals = append(t.reversals, back)
		if r.Done+r.Scrap == 0 && !r.All {
			return
		}
	}
	t.p.Progress, t.rowOf = append(t.p.Progress, r), append(t.rowOf, row)
}

// distribute fills in turn the lines of one product that a row does not tell apart.
func (t *progressTable) distribute(row int, r shop.Report, lines []int) {
	if r.Done < 0 { // it comes off the last line that has had any
		last := 0
		for i, l := range lines {
			r.Line = l
			if t.given[r.OperationID] > 0 {
				last = i
			}
		}
		lines = lines[last : last+1]
	}
	for i, l := range lines {
		line, part := t.book.lines[l], r
		part.Line = l
		isLast := i == len(lines)-1 || line.Product != r.Product && !r.All
		room := max(0, line.Quantity+line.Delivered-t.given[part.OperationID])
		isLast = isLast || !r.All && room > 0 && r.Done <= room
		if !isLast {
			part.Done, part.Scrap = min(r.Done, room), 0
		}
		t.given[part.OperationID] += part.Done
		if isLast || part.Done > 0 || part.All {
			t.addForBookLine(row, part)
		}
		r.Done -= part.Done
		if isLast {
			return
		}
	}
}

// readReportedMachine is NoMachine unless the cell leaves one.
func (t *progressTable) readReportedMachine(row int, step *shop.Step) int {
	names := t.columns["Machine"]
	name := names.at(row).Text
	if name == "" {
		return shop.NoMachine
	}
	if m, ok := t.machines.find(names, row); ok {
		return m
	}
	group, ok := t.groups.find(names, row)
	if !ok {
		if names.isFirst("unknown " + name) {
			names.warn(row, suggesting(i18n.Say("there is no machine {1}; the pieces count, and any that are left are planned anew", quote(name)), t.machines.nearest(name)))
		}
		return shop.NoMachine
	}
	able := slices.DeleteFunc(slices.Clone(t.members[group]), func(m int) bool { _, can := step.OptionOn(m); return !can })
	if len(able) == 1 {
		return able[0]
	}
	names.warnOnce("group "+name, row, i18n.Say("{1} is a group; the pieces count, but name one of its machines for work to go on there", quote(name)))
	return shop.NoMachine
}

// progress is the rows of the table.
func (w writer) progress() (rows [][]sheet.Cell) {
	if len(w.Progress) == 0 {
		return nil
	}
	lines := newPinLines(w.Problem)
	for _, r := range w.Progress {
		var order, line, machine sheet.Cell
		if r.Line != shop.NoOrder {
			order, line = text(w.Orders[w.Lines[r.Line].Order].Name), lines.cell(r.OperationID)
		}
		if r.Machine != shop.NoMachine {
			machine = w.machineCell(r.Machine)
		}
		product, done := &w.Products[r.Product], amount(r.Done)
		if r.All {
			done = text("all")
		}
		rows = append(rows, []sheet.Cell{
			order, text(product.Name), line, whole(product.Steps[r.Step].Number), done, quantityOrBlank(r.Scrap), machine, w.moment(r.At),
			only(r.Line != shop.NoOrder, fromOne(r.WorkOrder+1)), only(r.Started != shop.Never, w.pointCell(r.Started)), only(r.Assumed, text("yes")),
		})
	}
	return rows
}

// moment writes a midnight so that it is not taken for the whole day that follows.
func (w writer) moment(t shop.Time) sheet.Cell {
	cell := w.pointCell(t)
	if cell.Kind == sheet.Date && isMidnight(cell.Date) {
		return text(cell.Date.Format("2006-01-02 15:04"))
	}
	return cell
}
