package heatmap

import (
	"slices"

	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/chart"
	"prazo/internal/app/report/chart/wording"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
)

// Tip describes the cell under a point or, over a row's name, all the row's cells together.
func (f Frame) Tip(x, y float32) chart.Tip {
	position, found := f.CellAt(x, y)
	if !found {
		return nil
	}
	row := f.shownRows[position.Row].Row
	if position.Column == NameColumn {
		return f.rowTip(row)
	}
	return f.cellTip(row.Representative(position.Column, f.view.Measure), position.Column)
}

// cellTip gives the work that is planned and due in one cell. For a group it also names the members that are overloaded.
func (f Frame) cellTip(row *capacity.Row, column int) chart.Tip {
	cell := row.Cells[column]
	var when i18n.Value = filter.SaySpan(f.settings, f.wholeColumn(column))
	demandTip := f.dueWorkTip
	if f.sheet.Scale == capacity.Periods {
		when = f.columnName(column)
		demandTip = f.shortfallTip
	}
	tip := chart.Tip{i18n.Say("{1} · {2}", row.Name, when)}
	if cell.Open == 0 {
		return append(tip, i18n.Say("Closed"))
	}
	tip = slices.Concat(tip, f.usageTip(row, cell.Usage), demandTip(cell.Demand))
	if excess := cell.Demand.Excess(); excess > 0 {
		tip = append(tip, i18n.Say("Overload: {1} too much", f.sayWork(excess)))
	}
	var overloaded i18n.List
	for _, member := range row.Members {
		if member.Cells[column].Overloaded() {
			overloaded = append(overloaded, member.Name)
		}
	}
	if overloaded != nil {
		tip = append(tip, i18n.Say("Overloaded, as the plan shares the work: {1}", overloaded))
	}
	return append(tip, i18n.Say("Click or press Enter for its lots"))
}

// rowTip gives a row's summary, and its usage over all the columns.
func (f Frame) rowTip(row *capacity.Row) chart.Tip {
	summary, _ := f.sheet.Summary(f.settings, row, f.view.Measure)
	tip := chart.Tip{i18n.Say("{1} · {2}", row.Name, summary)}
	if row.IsSection() {
		return append(tip, i18n.Say("Each cell is that of the fullest one"))
	}
	var usages []plan.Usage
	for _, cell := range row.Cells {
		usages = append(usages, cell.Usage)
	}
	tip = append(tip, i18n.Say("In all columns together:"))
	return append(tip, f.usageTip(row, plan.TotalUsage(usages))...)
}

// usageTip splits a row's open time into run, setup and idle time.
func (f Frame) usageTip(row *capacity.Row, usage plan.Usage) chart.Tip {
	busy := f.sayWork(usage.Run + usage.Setup)
	tip := chart.Tip{
		i18n.Say("Planned: {1} of {2} open ({3})", busy, f.sayWork(usage.Open), wording.Percent(usage.Utilisation())),
		i18n.Say("Run: {1} · Setup: {2} · Idle: {3}", f.sayWork(usage.Run), f.sayWork(usage.Setup), f.sayWork(usage.Idle())),
	}
	if row.Unlimited {
		return append(tip, i18n.Say("It has no queue, and counts as busy while it has any lot"))
	}
	return tip
}

// dueWorkTip compares the work that is due by the end of a column with the time that is open for it. It is nil if none is due.
func (f Frame) dueWorkTip(demand capacity.Demand) chart.Tip {
	if demand.Work == 0 {
		return nil
	}
	since := wording.ShortTime(f.settings, demand.Since)
	return chart.Tip{i18n.Say("Due by its end: {1}, against {2} open from {3}", f.sayWork(demand.Work), f.sayWork(demand.Open), since)}
}

// shortfallTip gives the work that a period would need to meet all its demand, if that is more than fits.
// Otherwise it is nil.
func (f Frame) shortfallTip(demand capacity.Demand) chart.Tip {
	if demand.Excess() == 0 {
		return nil
	}
	return chart.Tip{i18n.Say("With the pieces that are short: {1}", f.sayWork(demand.Work))}
}

// sayWork words an amount of working time.
func (f Frame) sayWork(t shop.Time) i18n.Phrase { return spoken.WorkingTime(f.settings, t) }
