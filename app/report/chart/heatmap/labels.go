package heatmap

import (
	"prazo/internal/app/report/capacity"
	"prazo/internal/app/report/filter"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// rowTitle is a row's name. For a group it adds the number of members.
func rowTitle(row *capacity.Row) string {
	if row.Members == nil {
		return row.Name.String()
	}
	return i18n.Say("{1} ({2})", row.Name, i18n.Count(len(row.Members))).String()
}

// sayMeasure says what the numbers in the cells mean.
func (f Frame) sayMeasure() i18n.Phrase {
	if f.view.Measure == capacity.Demanded {
		return i18n.Say("Work due, in % of open time")
	}
	return i18n.Say("Work planned, in % of open time")
}

// sayResourcesShown says how many resources the filter leaves. It is empty if the filter hides none.
func (f Frame) sayResourcesShown() i18n.Phrase {
	shown, all := f.sheet.ShownResources, f.sheet.AllResources
	if shown == all {
		return i18n.Phrase{}
	}
	return i18n.Say("Resources: {1} of {2}, with all their work", i18n.Count(shown), i18n.Count(all))
}

// sayWhyEmpty is the message that takes the place of a map with no columns or no rows.
func (f Frame) sayWhyEmpty() i18n.Phrase {
	if len(f.sheet.Columns) == 0 {
		return i18n.Say("The plan has nothing in these dates. Choose others, or press Show all.")
	}
	return i18n.Say("The filter leaves no machine, crew or tool. Widen it, or press Show all.")
}

// columnDate formats the start of a column.
func (f Frame) columnDate(column int, layout i18n.Phrase) i18n.Date {
	return i18n.Date{At: f.settings.Date(f.sheet.Columns[column].From), Layout: layout}
}

// columnName is the short text just above a column: its period's name, or when it begins.
func (f Frame) columnName(column int) i18n.Value {
	const widthForWeekday = 46
	switch {
	case f.sheet.Scale == capacity.Periods:
		return i18n.Name(f.periods[f.sheet.FirstColumn+column].Name)
	case !f.settings.Dated():
		return f.settings.SayDuration(f.sheet.Columns[column].From)
	case f.sheet.Scale == capacity.Hours:
		return f.columnDate(column, i18n.Say("15:04"))
	case f.sheet.Scale != capacity.Days: // weeks or buckets; the cases below are for days
		return f.columnDate(column, i18n.Say("2 Jan"))
	case f.cellWidth < widthForWeekday:
		return f.columnDate(column, i18n.Say("2"))
	}
	return f.columnDate(column, i18n.Say("Mon 2"))
}

// columnHeading is the text that neighbouring columns share: the day for hours, the week for days, and otherwise the year.
func (f Frame) columnHeading(column int) string {
	s := f.settings
	switch {
	case !s.Dated() || f.sheet.Scale == capacity.Periods:
		return ""
	case f.sheet.Scale == capacity.Hours:
		return f.columnDate(column, i18n.Say("Mon 2 Jan")).String()
	case f.sheet.Scale == capacity.Days:
		monday := filter.WeekOf(s, f.sheet.Columns[column].From).From
		return i18n.Say("Week of {1}", i18n.Date{At: s.Date(monday), Layout: i18n.Say("2 Jan")}).String()
	}
	return f.columnDate(column, i18n.Say("2006")).String()
}

// wholeColumn returns the whole day or week of a column, although the first and last columns are cut to the plan's span.
// At the other scales it returns the column as it is.
func (f Frame) wholeColumn(column int) shop.Span {
	span := f.sheet.Columns[column]
	switch f.sheet.Scale {
	case capacity.Days:
		return filter.DayOf(f.settings, span.From)
	case capacity.Weeks:
		return filter.WeekOf(f.settings, span.From)
	default:
		return span
	}
}
