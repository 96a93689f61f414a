package excel

import (
	"github.com/xuri/excelize/v2"

	"prazo/internal/app/report/overview"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

// A usageRow is how one machine, crew or tool spends its open time.
type usageRow struct {
	name   string
	bySpan []plan.Usage
}

// writeMachineCapacity shows how each machine spends its open time. A compact workbook has the crews and tools below.
func (w planWriter) writeMachineCapacity() {
	p := w.Problem
	times := w.capacityColumns()
	usage := plan.MachineUsage(p, w.Plan, times.spans)
	var rows []usageRow
	for _, machine := range w.machinesInOrder() {
		name := p.Machines[machine].Name
		if p.Machines[machine].Unlimited {
			name = i18n.Say("{1} (unlimited)", i18n.Name(name)).String()
		}
		rows = append(rows, usageRow{name: name, bySpan: usage[machine]})
	}
	firstHeading := i18n.Say("Machine")
	if w.Compact && len(p.Crews)+len(p.Tools) > 0 {
		firstHeading = i18n.Say("Machine, crew or tool")
		rows = append(rows, w.resourceUsageRows(times.spans)...)
	}
	w.writeUsage(i18n.Say("Capacity"), firstHeading, times, rows)
}

// writeResourceCapacity shows how each crew and tool spends its open time, with all its units together.
func (w planWriter) writeResourceCapacity() {
	if w.IsFactory && len(w.Problem.Crews)+len(w.Problem.Tools) > 0 {
		times := w.capacityColumns()
		w.writeUsage(i18n.Say("Capacity of crews and tools"), i18n.Say("Crew or tool"), times, w.resourceUsageRows(times.spans))
	}
}

// resourceUsageRows has a row for each crew and tool that the filter keeps.
func (w planWriter) resourceUsageRows(spans []shop.Span) (rows []usageRow) {
	for _, usage := range plan.CrewAndToolUsage(w.Problem, w.Plan, spans) {
		if w.Selection.KeepsResource(usage.Resource) {
			rows = append(rows, usageRow{name: w.Problem.ResourceName(usage.Resource), bySpan: usage.BySpan})
		}
	}
	return rows
}

// capacityColumns returns the timeColumns for a sheet of utilisation, with a note that explains them. Unless the columns are periods,
// the last column is made to end with the plan, so that the time after the plan does not count as idle.
func (w planWriter) capacityColumns() timeColumns {
	times := w.timeColumns()
	if w.BucketKind == overview.PeriodBuckets || len(times.spans) == 0 { // with no columns, there is no last one to cut short
		times.meaning = i18n.Say("The last columns give the utilisation of each period. A blank means closed.")
		return times
	}
	last := &times.spans[len(times.spans)-1]
	last.To = w.Selection.ClipToDates(shop.Span{From: last.From, To: w.Measures.Makespan}).To
	times.meaning = i18n.Say("The last columns give the utilisation of each stretch, headed by its end. A blank means closed.")
	// The compact workbook's Summary sheet heads its days and weeks by their first day, and its two sheets should read alike.
	if w.Compact && w.BucketKind == overview.DateBuckets {
		times.meaning = i18n.Say("The last columns give the utilisation of each stretch, headed by its first day. A blank means closed.")
		for i, span := range times.spans {
			times.headings[i] = w.dayCell(span.From)
		}
	}
	return times
}

// writeUsage writes a sheet of the given name with each row's totals, and then its utilisation in each span of times.
// firstHeading heads the column of the rows' names. The full workbook also charts the totals.
func (w planWriter) writeUsage(name, firstHeading i18n.Phrase, times timeColumns, rows []usageRow) {
	const nameColumn, runColumn = 1, 3 // among the titles, counted from one
	titles := headings(firstHeading, w.durationHeading(i18n.Say("Open")), w.durationHeading(i18n.Say("Run")),
		w.durationHeading(i18n.Say("Setup")), w.durationHeading(i18n.Say("Idle")), i18n.Say("Utilisation"))
	ws := w.writeReportTable(table{
		name:     name.String(),
		tab:      navy,
		noFilter: !w.Compact,
		headings: append(titles, times.headings...),
		rowCount: len(rows),
		row:      func(i int) []cell { return w.usageCells(rows[i]) },
	})
	headingRow := ws.rowCount - len(rows) // counted from the end, since a caption may stand above the table
	ws.row(label(times.meaning).styled(remarkStyle))
	if !w.Compact && len(rows) > 0 {
		ws.appendChart(chart{
			kind:         excelize.ColStacked,
			title:        w.durationHeading(i18n.Say("Use of open time")),
			heightInRows: 13,
			categories:   columnRange(nameColumn, headingRow+1, headingRow+len(rows)),
			// Setup and Idle follow Run, one column apart.
			series: runSetupIdleSeries(runColumn, 1, headingRow, len(rows)),
		})
	}
	ws.close()
}

// runSetupIdleSeries returns a chart's three series for the run, setup and idle time. The run time is in runColumn, counted from one,
// and each of the other two is columnsApart further right. Each has its name in headingRow, and count values below that.
func runSetupIdleSeries(runColumn, columnsApart, headingRow, count int) []series {
	return []series{
		columnSeries(runColumn, headingRow, count, blue),
		columnSeries(runColumn+columnsApart, headingRow, count, orange),
		columnSeries(runColumn+2*columnsApart, headingRow, count, silver),
	}
}

// usageCells renders a row of writeUsage: its name, its total times and utilisation, and then its utilisation in each span.
func (w planWriter) usageCells(row usageRow) []cell {
	total := plan.TotalUsage(row.bySpan)
	overall := utilisationCell(total)
	overall.bold = true
	cells := []cell{
		text(row.name), w.durationCell(total.Open), w.durationCell(total.Run), w.durationCell(total.Setup), w.durationCell(total.Idle()), overall,
	}
	for _, usage := range row.bySpan {
		cells = append(cells, utilisationCell(usage))
	}
	return cells
}

// utilisationCell is shaded darker the higher the utilisation. It is blank where there is no open time.
func utilisationCell(usage plan.Usage) cell {
	if usage.Open == 0 {
		return cell{}
	}
	shades := [...]colour{white, "E8F1FA", "CFE2F3", "AFCFEA", "86B6DF"}
	c := number(usage.Utilisation(), asPercent)
	c.fill = shades[min(int(c.number*float64(len(shades))), len(shades)-1)]
	return c
}
