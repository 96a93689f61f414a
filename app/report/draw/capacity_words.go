package draw

import (
	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
)

func (f HeatFrame) title(r *capacity.Row) string {
	if r.Members == nil {
		return r.Name.String()
	}
	return i18n.Say("{1} ({2})", r.Name, i18n.Count(len(r.Members))).String()
}

func (f HeatFrame) sayMeasure() i18n.Phrase {
	if f.view.Measure == capacity.Demanded {
		return i18n.Say("Work due, in % of open time")
	}
	return i18n.Say("Work planned, in % of open time")
}

func (f HeatFrame) sayShown() i18n.Phrase {
	if f.sheet.Shown == f.sheet.Of {
		return i18n.Phrase{}
	}
	return i18n.Say("Resources: {1} of {2}, with all their work", i18n.Count(f.sheet.Shown), i18n.Count(f.sheet.Of))
}

func (f HeatFrame) sayEmpty() i18n.Phrase {
	if len(f.sheet.Columns) == 0 {
		return i18n.Say("The plan has nothing in these dates. Choose others, or press Show all.")
	}
	return i18n.Say("The filter leaves no machine, crew or tool. Widen it, or press Show all.")
}

func (f HeatFrame) date(column int, layout i18n.Phrase) i18n.Date {
	return i18n.Date{At: f.problem.Settings.Date(f.sheet.Columns[column].From), Layout: layout}
}

func (f HeatFrame) columnName(k int) i18n.Value {
	switch s := f.problem.Settings; {
	case f.sheet.Scale == capacity.Periods:
		return i18n.Name(f.problem.Periods[f.sheet.First+k].Name)
	case !s.Dated():
		return s.SayDuration(f.sheet.Columns[k].From)
	case f.sheet.Scale == capacity.Hours:
		return f.date(k, i18n.Say("15:04"))
	case f.sheet.Scale != capacity.Days:
		return f.date(k, i18n.Say("2 Jan"))
	case f.cellWidth < 46:
		return f.date(k, i18n.Say("2"))
	}
	return f.date(k, i18n.Say("Mon 2"))
}

// columnHeading is shared by a run of columns: their day, week or year.
func (f HeatFrame) columnHeading(k int) string {
	switch s := f.problem.Settings; {
	case !s.Dated() || f.sheet.Scale == capacity.Periods:
		return ""
	case f.sheet.Scale == capacity.Hours:
		return f.date(k, i18n.Say("Mon 2 Jan")).String()
	case f.sheet.Scale == capacity.Days:
		return i18n.Say("Week of {1}", i18n.Date{At: s.Date(filter.WeekOf(s, f.sheet.Columns[k].From).From), Layout: i18n.Say("2 Jan")}).String()
	}
	return f.date(k, i18n.Say("2006")).String()
}

// wholeColumn is the day or the week of which the plan's first and last columns are only a part.
func (f HeatFrame) wholeColumn(k int) shop.Span {
	switch column := f.sheet.Columns[k]; f.sheet.Scale {
	case capacity.Days:
		return filter.DayOf(f.problem.Settings, column.From)
	case capacity.Weeks:
		return filter.WeekOf(f.problem.Settings, column.From)
	default:
		return column
	}
}

// Tip describes the cell under a point or, over a name, all the row's columns together.
func (f HeatFrame) Tip(x, y float32) Tip {
	at, found := f.At(x, y)
	if !found {
		return nil
	}
	s, row := f.problem.Settings, f.lines[at.Line].Row
	if at.Column == NameColumn {
		return f.rowTip(row)
	}
	row = row.StandIn(at.Column, f.view.Measure)
	c := row.Cells[at.Column]
	when := i18n.Value(filter.SaySpan(s, f.wholeColumn(at.Column)))
	if f.sheet.Scale == capacity.Periods {
		when = f.columnName(at.Column)
	}
	tip := Tip{i18n.Say("{1} · {2}", row.Name, when)}
	if c.Open == 0 {
		return append(tip, i18n.Say("Closed"))
	}
	tip = append(append(tip, f.loadTip(row, c.Usage)...), f.demandTip(c.Demand)...)
	var overloaded i18n.List
	for _, m := range row.Members {
		if m.Cells[at.Column].Overloaded() {
			overloaded = append(overloaded, m.Name)
		}
	}
	if overloaded != nil {
		tip = append(tip, i18n.Say("Overloaded, as the plan shares the work: {1}", overloaded))
	}
	return append(tip, i18n.Say("Click or press Enter for its lots"))
}

func (f HeatFrame) rowTip(row *capacity.Row) Tip {
	verdict, _ := f.sheet.Verdict(f.problem.Settings, row, f.view.Measure)
	tip := Tip{i18n.Say("{1} · {2}", row.Name, verdict)}
	if row.IsSection() {
		return append(tip, i18n.Say("Each cell is that of the fullest one"))
	}
	var loads []plan.Usage
	for _, c := range row.Cells {
		loads = append(loads, c.Usage)
	}
	return append(append(tip, i18n.Say("In all columns together:")), f.loadTip(row, plan.TotalUsage(loads))...)
}

func (f HeatFrame) loadTip(row *capacity.Row, load plan.Usage) Tip {
	s := f.problem.Settings
	tip := Tip{
		i18n.Say("Planned: {1} of {2} open ({3})", Work(s, load.Run+load.Setup), Work(s, load.Open), Percent(load.Utilisation())),
		i18n.Say("Run: {1} · Setup: {2} · Idle: {3}", Work(s, load.Run), Work(s, load.Setup), Work(s, load.Idle())),
	}
	if row.Unlimited {
		return append(tip, i18n.Say("It has no queue, and counts as busy while it has any lot"))
	}
	return tip
}

func (f HeatFrame) demandTip(d capacity.Demand) (tip Tip) {
	s := f.problem.Settings
	switch {
	case d.Work == 0:
		return nil
	case f.problem.SizesLots():
		tip = Tip{i18n.Say("With the pieces that are short: {1}", Work(s, d.Work))}
	default:
		tip = Tip{i18n.Say("Due by its end: {1}, against {2} open from {3}", Work(s, d.Work), Work(s, d.Open), ShortPoint(s, d.Since))}
	}
	if d.Excess() > 0 {
		return append(tip, i18n.Say("Overload: {1} too much", Work(s, d.Excess())))
	}
	if f.problem.SizesLots() {
		return nil
	}
	return tip
}
