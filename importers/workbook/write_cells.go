package workbook

import (
	"strconv"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

func text(s string) sheet.Cell { return sheet.TextCell(s) }

func whole(n int) sheet.Cell { return sheet.NumberCell(float64(n)) }

func amount(q shop.Quantity) sheet.Cell { return sheet.NumberCell(q.Pieces()) }

// only is blank unless the cell is needed.
func only(needed bool, cell sheet.Cell) sheet.Cell {
	if needed {
		return cell
	}
	return sheet.Cell{}
}

func microsecondsCell(t shop.Time) sheet.Cell {
	return text(strconv.FormatInt(int64(t), 10) + microseconds)
}

func clock(t shop.Time) sheet.Cell {
	if t%shop.Second != 0 {
		return microsecondsCell(t)
	}
	return sheet.DurationCell(t.In(shop.Day))
}

func (w writer) machineCell(m int) sheet.Cell {
	if m == shop.EveryMachine {
		return sheet.Cell{}
	}
	return text(w.Machines[m].Name)
}

func (w writer) calendarCell(c int) sheet.Cell {
	if c == shop.AlwaysOpen {
		return sheet.Cell{}
	}
	return text(w.Calendars[c].Name)
}

func (w writer) familyCell(f shop.Family) sheet.Cell {
	switch f {
	case shop.NoFamily:
		return sheet.Cell{}
	case shop.AnyFamily:
		return text(wildcard)
	}
	return text(w.Families[f])
}

func (w writer) durationCell(t shop.Time) sheet.Cell { return lengthIn(t, w.Settings.TimeUnit) }

// lengthIn is a number of units, unless the 15 digits that spreadsheets keep are too few for it,
// or it would be taken for a fraction that was cut short.
func lengthIn(t, unit shop.Time) sheet.Cell {
	kept, _ := strconv.ParseFloat(strconv.FormatFloat(t.In(unit), 'g', 15, 64), 64)
	if shop.TimeOf(kept, unit) == t && (t <= 0 || fractionOf(kept, unit) == fraction{t, 1}) {
		return sheet.NumberCell(kept)
	}
	return microsecondsCell(t)
}

// pointCell is a date cell where that is exact: those are read to the second.
func (w writer) pointCell(t shop.Time) sheet.Cell {
	switch date := w.Settings.Date(t); {
	case !w.Settings.Dated() || date.Year() <= 1900 || date.Year() > 9999:
		return w.durationCell(t)
	case date.Nanosecond() == 0:
		return sheet.DateCell(date)
	default:
		return text(date.Format("2006-01-02 15:04:05.000000"))
	}
}

// dueCell writes a midnight as the day that it ends.
func (w writer) dueCell(t shop.Time) sheet.Cell {
	if t == shop.Never {
		return sheet.Cell{}
	}
	cell := w.pointCell(t)
	if cell.Kind == sheet.Date && isMidnight(cell.Date) {
		return sheet.DayCell(cell.Date.AddDate(0, 0, -1))
	}
	return cell
}
