package excel

import (
	"prazo/internal/app/report/list"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// listTable returns the table that shows some rows of a list. rows are the list's row numbers, in the order in which to show them.
// The table's row function returns the same slice each time, so a row is valid only until the next is asked for.
func (w planWriter) listTable(name i18n.Phrase, rows []int, columns ...list.Column) table {
	t := table{name: name.String(), rowCount: len(rows), tab: navy, headings: w.listHeadings(columns)}
	cells := make([]cell, len(columns))
	t.row = func(i int) []cell { return w.fillListRow(cells, rows[i], columns) }
	return t
}

// writeList writes a sheet that has some rows of a list, and nothing else.
func (w planWriter) writeList(name i18n.Phrase, rows []int, columns ...list.Column) {
	w.writeReportTable(w.listTable(name, rows, columns...)).close()
}

// writeTableOrNotice writes a table, with a notice below its headings if it has no rows. The caller must close the sheet.
func (w planWriter) writeTableOrNotice(t table, ifEmpty i18n.Phrase) *worksheet {
	ws := w.writeReportTable(t)
	if t.rowCount == 0 {
		ws.row(label(ifEmpty))
	}
	return ws
}

// listHeadings returns a cell with each column's title. A column whose times are written as plain numbers also gets their unit.
func (w planWriter) listHeadings(columns []list.Column) []cell {
	cells := make([]cell, len(columns))
	for i, column := range columns {
		title := column.Title
		switch column.Kind {
		case list.Point, list.Deadline:
			title = w.pointHeading(title)
		case list.Elapsed, list.WorkTime:
			title = headingWithUnit(title, w.unitOf(column))
		default:
		}
		cells[i] = label(title)
	}
	return cells
}

// listRow renders one row of a list.
func (w planWriter) listRow(row int, columns []list.Column) []cell {
	return w.fillListRow(make([]cell, len(columns)), row, columns)
}

// fillListRow renders one row of a list into cells, and returns cells. The caller supplies one cell for each column, and can reuse them.
func (w planWriter) fillListRow(cells []cell, row int, columns []list.Column) []cell {
	for i := range columns {
		cells[i] = w.listCell(&columns[i], row)
	}
	return cells
}

// listCell renders a typed cell. Numbers and times stay numbers, so that a spreadsheet can sort and sum them.
func (w planWriter) listCell(column *list.Column, row int) (result cell) {
	value := column.Cell(row)
	switch value.Kind {
	case list.Blank:
		return cell{}
	case list.Checkbox:
		return text("☐").styled(style{align: "center"})
	case list.Words:
		result = label(value.Words)
		if column.Kind != list.Words { // it stands among numbers
			result.align = "right"
		}
	case list.Serial:
		result = number(value.Number, "0")
	case list.Quantity:
		result = amount(value.Number)
	case list.Point:
		result = w.pointCell(value.Time)
	case list.Deadline:
		result = w.dueCell(value.Time)
	case list.Elapsed, list.WorkTime:
		result = number(value.Time.In(w.unitOf(*column)), asDecimal)
	}
	if column.Alarms(row) {
		return result.alarming()
	}
	return result
}

// unitOf is the unit of a column of durations.
func (w planWriter) unitOf(column list.Column) shop.Time {
	if column.InDays && w.Problem.Settings.Dated() {
		return shop.Day
	}
	return w.durationUnit()
}
