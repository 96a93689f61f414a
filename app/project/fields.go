package project

import (
	"slices"
	"strconv"
	"time"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
	"prazo/internal/importers/values"
)

// timeField returns a field for a point or a length of time. The cell has the time in the shop's unit, or as a date.
// The field also carries the time in seconds, for a column whose heading states another unit.
func timeField(column string, t shop.Time, cell sheet.Cell) edit.Field {
	return edit.Field{Column: column, Cell: cell, WithUnit: strconv.FormatFloat(t.In(shop.Second), 'f', -1, 64) + " s"}
}

// pointField returns a field for a point in time: a date if the shop has dates, or else a number of time units.
// A midnight is written out, since some columns read a bare date as the end of that day.
func pointField(p *shop.Problem, column string, t shop.Time) edit.Field {
	return timeField(column, t, values.PointCellWithMidnight(p.Settings, t))
}

// dueField returns the Due field of an order. A date without a time means the end of that day, so a due time of
// midnight is written as the day before, as a planner would write it.
func dueField(p *shop.Problem, due shop.Time) edit.Field {
	date := p.Settings.Date(due)
	isMidnight := date.Equal(date.Truncate(24 * time.Hour))
	if p.Settings.Dated() && isMidnight {
		return edit.Field{Column: "Due", Cell: sheet.DateCell(date.AddDate(0, 0, -1))}
	}
	return pointField(p, "Due", due)
}

// leadTimeField returns the Lead time field of a material. Where the unit must be stated, whole days are written as days.
func leadTimeField(p *shop.Problem, leadTime shop.Time) edit.Field {
	field := timeField("Lead time", leadTime, sheet.NumberCell(leadTime.In(p.Settings.TimeUnit)))
	if leadTime%shop.Day == 0 {
		field.WithUnit = strconv.Itoa(int(leadTime/shop.Day)) + " d"
	}
	return field
}

func textField(column, text string) edit.Field {
	return edit.Field{Column: column, Cell: sheet.TextCell(text)}
}

func countField(count int) edit.Field {
	return edit.Field{Column: "Count", Cell: sheet.NumberCell(float64(count))}
}

func quantityField(quantity shop.Quantity) edit.Field {
	return edit.Field{Column: "Quantity", Cell: sheet.NumberCell(quantity.Pieces())}
}

// calendarField returns the field that names a calendar. It is blank for shop.AlwaysOpen.
func calendarField(p *shop.Problem, calendar int) edit.Field {
	if calendar == shop.AlwaysOpen {
		return edit.Field{Column: "Calendar"}
	}
	return textField("Calendar", p.Calendars[calendar].Name)
}

// rowFields turns a row of a standardTable into fields, so that it can be added to a table in the planner's own layout.
// times has the exact value of each cell that holds a time, by its English heading. With that value, the time can be
// written under a heading that states another unit.
func rowFields(t sheet.Table, row int, times map[string]shop.Time) (fields []edit.Field) {
	for column, heading := range t.Rows[0] {
		field := edit.Field{Column: heading.Text, Cell: t.At(row, column)}
		if exact, isTime := times[field.Column]; isTime {
			field = timeField(field.Column, exact, field.Cell)
		}
		fields = append(fields, field)
	}
	return fields
}

// standardTable returns one table of a problem as Prazo writes it, with English headings in row 0. If the problem has
// nothing for that table, there are only the headings. The name must be one of the schema's, and not Changeovers, which
// is left out because it can be huge.
func standardTable(p *shop.Problem, name string) sheet.Table {
	withoutChangeovers := *p
	withoutChangeovers.Changeovers = shop.Changeovers{}
	tables := tablewriter.Tables(&withoutChangeovers)
	if index := edit.Find(tables, name); index >= 0 {
		return tables[index]
	}
	missing := edit.MissingTables(tables)
	return edit.NewTable(missing[slices.IndexFunc(missing, func(spec schema.TableSpec) bool { return spec.Name == name })])
}
