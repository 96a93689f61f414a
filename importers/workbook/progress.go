package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/byname"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// A progressTable reads Progress. A cell that cannot be read is an error. A report that does not fit the rest of the
// data only gets a warning, since it states what has happened.
type progressTable struct {
	*table
	policy      progressPolicy
	lines       byname.LineFinder                  // over the order book
	rowOf       []int                              // by report
	distributed map[shop.OperationID]shop.Quantity // the pieces given to each line so far; Line indexes the order book

	reversals []reversal
	gone      map[int]shop.Time // as Origins.Gone
}

// IsUntouchedProgress reports whether a sheet is the template's hidden, empty Progress sheet, which says nothing. An empty
// one that is visible says that nothing is done.
func IsUntouchedProgress(s sheet.Table) bool {
	return s.Hidden && schema.Means(s.Name, schema.ProgressTable) && tabular.NewStandaloneTable(&s, schema.ColumnsOf(schema.ProgressTable)).IsEmpty()
}

// readProgress reads the table Progress into the problem's reports. It returns nil if the table is absent or cannot be opened.
// After an error in another table, it checks the cells but adds no reports.
func (r *reader) readProgress() *progressTable {
	t := &progressTable{table: r.openTable(schema.ProgressTable), distributed: map[shop.OperationID]shop.Quantity{}, gone: map[int]shop.Time{}}
	if t.table == nil {
		return nil
	}
	t.policy = orderProgress{t}
	if r.p.SizesLots() {
		t.policy = pooledProgress{t}
	}
	// These columns must be there, but a row may leave them blank: it may report only scrap, or only a machine's setup.
	t.Columns["Order"].Required = false
	t.Columns["Done"].Required = false
	canLookUpNames := r.Errors.Count == 0 // after an error, a name may be missing for that reason
	if canLookUpNames {
		t.lines = r.bookLineFinder()
	}
	var entries []progressRow
	for row := range t.DataRows() {
		errorsBefore := r.Errors.Count
		report, number := t.readReport(row)
		r.hasReports = r.hasReports || !report.Assumed
		if canLookUpNames && r.Errors.Count == errorsBefore {
			entries = append(entries, progressRow{ProgressReport: report, row: row, stepNumber: number})
		}
	}
	// The rows up to Now keep the table's order. The rows after Now follow in the order of their times. Those times then become
	// Now, so only the order of the reports still shows what a machine did last.
	now := r.p.Settings.Now
	slices.SortStableFunc(entries, func(a, b progressRow) int { return cmp.Compare(max(a.At, now), max(b.At, now)) })
	for _, e := range entries {
		e.At = min(e.At, now)
		t.resolveAndAdd(e.row, e.ProgressReport, e.stepNumber)
		if t.policy.namesGoneOrder(e.row) {
			t.gone[e.row] = e.At
		}
	}
	t.applyReversals()
	return t
}

// A progressRow is a row of Progress whose names have not yet been looked up.
type progressRow struct {
	shop.ProgressReport
	row        int
	stepNumber int // the step's number in Routings, or lastStep
}

// lastStep is the step number of a row whose Step says "last".
const lastStep = -1

// readReport reads the cells of a row that need no other table, and checks that the rest can be read. The report has no line,
// product, step or machine yet. stepNumber is the number in Routings, or lastStep.
func (t *progressTable) readReport(row int) (r shop.ProgressReport, stepNumber int) {
	r = shop.ProgressReport{Machine: shop.NoMachine, At: t.readTime(row), Started: shop.Never}
	if done := t.Columns["Done"].At(row); schema.SaysAll(done) || done.Text == "100%" {
		r.All = true
	} else {
		r.Done = readSignedPieces(t.Columns["Done"], row)
	}
	r.Scrap = readSignedPieces(t.Columns["Scrap"], row)
	r.Assumed = t.Columns["Assumed"].Choice(row, schema.YesNo) == "yes"
	// A start that the floor reports does not show that the work has kept to its times since.
	if starts := t.Columns["Started"]; !r.Assumed && starts.IsFilled(row) {
		starts.WarnOnce("reported", row, i18n.Say("{1} counts only where Assumed is yes; what is left of a reported step goes on from Now", schema.Term("Started")))
	} else if started, ok := starts.SignedPoint(row); ok && started.Time >= 0 { // a time before the plan's Start is ignored
		r.Started = min(started.Time, t.p.Settings.Now)
	}
	workOrder, _ := t.WorkOrder(row)
	r.WorkOrder = max(shop.AnyWorkOrder, workOrder-1) // the column counts from 1; a blank reads as zero, and is any work order
	stepNumber = lastStep
	if !t.Columns["Step"].Says(row, schema.LastStep) {
		stepNumber, _ = t.Columns["Step"].Int(row)
	}
	// The remaining cells are read here only for their errors.
	t.Columns["Line"].Int(row)
	t.Columns["Machine"].Cell(row)
	order, product := t.Columns["Order"].Text(row), t.Columns["Product"].Text(row)
	if order == "" && product == "" {
		t.Columns["Order"].OrElse("Product").Fail(row, i18n.Say("the row has neither an Order nor a Product; fill one in, or remove the row"))
	}
	return r, stepNumber
}

// readTime reads the column At. A blank is Now, and a date without a time is the end of that day, or Now if that is earlier. A time
// after Now gets a warning but is returned as it is, so that readProgress can sort by it before it makes it Now.
func (t *progressTable) readTime(row int) shop.Time {
	ats, now := t.Columns["At"], t.p.Settings.Now
	at, ok := ats.SignedPoint(row)
	switch {
	case !ok:
		return now
	case at.Time > now:
		ats.WarnOnce("later", row, i18n.Say("{1} is after Now, and counts as Now, like any other such time here; if the day has moved on, move Now too", ats.Quote(row)))
	case at.WholeDay:
		return min(at.Time+shop.Day, now)
	}
	return at.Time
}

// resolveAndAdd looks up a row's order, product, step and machine, and adds its report to the problem. r and stepNumber are as
// readReport returned them. A row whose product or step cannot be found is dropped, with a warning.
func (t *progressTable) resolveAndAdd(row int, r shop.ProgressReport, stepNumber int) {
	lines, productIndex, ok := t.findLinesAndProduct(row, stepNumber)
	if !ok {
		return
	}
	product := &t.p.Products[productIndex]
	step, found := len(product.Steps)-1, true
	if stepNumber != lastStep {
		step, found = byname.FindStep(product.Steps, stepNumber)
	}
	if !found {
		steps := t.Columns["Step"]
		steps.Warn(row, i18n.Say("{1} has no step {2}, so this row is not used", i18n.Name(product.Name), steps.Quote(row)))
		return
	}
	r.Product, r.Step = productIndex, step
	r.Machine = t.readReportedMachine(row, &product.Steps[step])
	switch {
	case len(lines) > 0:
		t.distribute(row, r, lines)
	case t.Columns["Order"].IsFilled(row): // the order is gone
		t.addSetupOnly(row, r)
	default:
		t.policy.addOrderless(row, r)
	}
}

// addForBookLine adds a report whose Line indexes the order book, and so may be a closed line.
func (t *progressTable) addForBookLine(row int, r shop.ProgressReport) {
	if !t.orderBook.isOpen(r.Line) {
		t.policy.addForClosedLine(row, r, t.orderBook.lines[r.Line])
		return
	}
	r.Line = t.orderBook.problemLines[r.Line]
	t.add(row, r)
}

// addWithoutOrder adds a report whose pieces belong to no order, so that any order may take them. It is only for a problem with
// periods. All is cleared, since without a line it stands for no quantity.
func (t *progressTable) addWithoutOrder(row int, r shop.ProgressReport) {
	r.Line = shop.NoOrder
	r.WorkOrder = shop.AnyWorkOrder
	r.All = false
	t.add(row, r)
}

// addSetupOnly adds a report without its pieces, so that it only says what its machine is set up for. A report without a machine
// would then say nothing, and is dropped.
func (t *progressTable) addSetupOnly(row int, r shop.ProgressReport) {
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

// add adds a report to the problem. Its negative counts are kept aside for applyReversals, and a report that has nothing else is
// not added.
func (t *progressTable) add(row int, r shop.ProgressReport) {
	if r.Done < 0 || r.Scrap < 0 {
		negative := r
		negative.Done, negative.Scrap = min(0, r.Done), min(0, r.Scrap)
		t.reversals = append(t.reversals, reversal{negative, row})
		r.Done, r.Scrap = max(0, r.Done), max(0, r.Scrap)
		if r.Done+r.Scrap == 0 && !r.All {
			return
		}
	}
	t.p.Progress = append(t.p.Progress, r)
	t.rowOf = append(t.rowOf, row)
}

// distribute shares a report's pieces among the lines of the order book that its row may be about, of which there is at least one.
// It fills each line in turn up to its quantity. The line in which the pieces end, or else the last, takes the remainder and all
// the scrap. A report of "all" goes to every line, and the pieces of a component all go to the first.
func (t *progressTable) distribute(row int, r shop.ProgressReport, lines []int) {
	if r.Done < 0 { // a reversal comes off the last line that has had any pieces
		last := 0 // a position in lines; the first line serves if none has had any pieces
		for i, l := range lines {
			id := r.OperationID
			id.Line = l
			if t.distributed[id] > 0 {
				last = i
			}
		}
		lines = lines[last : last+1]
	}
	for i, l := range lines {
		line := t.orderBook.lines[l]
		part := r
		part.Line = l
		stillNeeded := max(0, line.Quantity+line.Delivered-t.distributed[part.OperationID]) // Quantity excludes Delivered, but reports count those pieces too
		isComponent := line.Product != r.Product                                            // the line's quantity then does not say how many are needed
		fits := stillNeeded > 0 && r.Done <= stillNeeded
		takesRemainder := i == len(lines)-1 || !r.All && (isComponent || fits)
		if !takesRemainder {
			part.Done, part.Scrap = min(r.Done, stillNeeded), 0
		}
		t.distributed[part.OperationID] += part.Done
		if takesRemainder || part.Done > 0 || part.All {
			t.addForBookLine(row, part)
		}
		if takesRemainder {
			return
		}
		r.Done -= part.Done
	}
}

// readReportedMachine returns the machine that a row names, or shop.NoMachine. A group counts only if just one of its
// machines can do the step.
func (t *progressTable) readReportedMachine(row int, step *shop.Step) int {
	names := t.Columns["Machine"]
	name := names.At(row).Text
	if name == "" {
		return shop.NoMachine
	}
	if m, ok := t.machines.Find(names, row); ok {
		return m
	}
	group, ok := t.groups.Find(names, row)
	if !ok {
		if names.IsNewTopic("unknown " + name) {
			names.Warn(row, spelling.WithSuggestion(i18n.Say("there is no machine {1}; the pieces count, and any that are left are planned anew", spelling.Quote(name)), t.machines.Nearest(name)))
		}
		return shop.NoMachine
	}
	able := slices.DeleteFunc(slices.Clone(t.groupMembers[group]), func(m int) bool { _, can := step.OptionOn(m); return !can })
	if len(able) == 1 {
		return able[0]
	}
	names.WarnOnce("group "+name, row, i18n.Say("{1} is a group; the pieces count, but name one of its machines for work to go on there", spelling.Quote(name)))
	return shop.NoMachine
}

// readSignedPieces reads a count of Done or Scrap. It is negative in a row that reverses an earlier posting, and zero if the
// cell is blank or at fault.
func readSignedPieces(c *tabular.Column, row int) shop.Quantity {
	if schema.SaysNone(c.At(row)) {
		return 0
	}
	cell, ok := c.Cell(row)
	if !ok {
		return 0
	}
	if strings.Contains(cell.Text+c.At(c.Header).Text, "%") { // in the cell or in its heading
		c.Fail(row, i18n.Say("{1} is a percentage; write {2} as a number of pieces", spelling.QuoteCell(cell), schema.Term(c.Name)))
		return 0
	}
	sign := shop.Quantity(1)
	unsigned := strings.Trim(cell.Text, "-−") // a hyphen or a minus sign, at either end, since SAP writes -5 as 5-
	if cell.Number < 0 || cell.Kind == sheet.Text && unsigned != cell.Text {
		sign = -1
		cell.Number = -cell.Number
		cell.Text = strings.TrimSpace(unsigned)
	}
	n, _ := c.NumberIn(row, cell) // a faulty number is reported, and reads as zero
	return sign * shop.QuantityOf(n)
}

// A reversal is the negative counts of a row, which take back pieces that other rows report.
type reversal struct {
	shop.ProgressReport
	row int
}

// applyReversals subtracts each reversal from the other reports of its step, the latest first. A report that is wholly
// reversed loses its machine, so that its work is not under way.
func (t *progressTable) applyReversals() {
	if t.reversals == nil {
		return
	}
	reportsOfStep := map[shop.OperationID][]*shop.ProgressReport{}
	for i := range t.p.Progress {
		step := t.p.Progress[i].OperationID
		step.WorkOrder = shop.AnyWorkOrder
		reportsOfStep[step] = append(reportsOfStep[step], &t.p.Progress[i])
	}
	for _, reversal := range t.reversals {
		step := reversal.OperationID
		step.WorkOrder = shop.AnyWorkOrder
		for _, r := range slices.Backward(reportsOfStep[step]) {
			done, scrap := min(r.Done, -reversal.Done), min(r.Scrap, -reversal.Scrap) // the reversal's counts are negative, and rise to zero
			workOrdersMatch := r.WorkOrder == reversal.WorkOrder || r.WorkOrder == shop.AnyWorkOrder || reversal.WorkOrder == shop.AnyWorkOrder
			if done+scrap == 0 || !workOrdersMatch {
				continue
			}
			r.Done -= done
			r.Scrap -= scrap
			reversal.Done += done
			reversal.Scrap += scrap
			if r.Done+r.Scrap == 0 && !r.All {
				r.Machine = shop.NoMachine
			}
		}
		if reversal.Done+reversal.Scrap < 0 {
			t.Columns["Done"].Warn(reversal.row, i18n.Say("this row takes back more pieces than the step's other rows count; the rest is left out"))
		}
	}
}
