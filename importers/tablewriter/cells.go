package tablewriter

import (
	"strconv"

	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// machineCell names a machine. It is blank for shop.EveryMachine.
func (w writer) machineCell(m int) sheet.Cell {
	if m == shop.EveryMachine {
		return sheet.Cell{}
	}
	return sheet.TextCell(w.Machines[m].Name)
}

func (w writer) calendarCell(c int) sheet.Cell {
	if c == shop.AlwaysOpen {
		return sheet.Cell{}
	}
	return sheet.TextCell(w.Calendars[c].Name)
}

func (w writer) familyCell(f shop.Family) sheet.Cell {
	switch f {
	case shop.NoFamily:
		return sheet.Cell{}
	case shop.AnyFamily:
		return sheet.TextCell(schema.Wildcard)
	}
	return sheet.TextCell(w.Families[f])
}

func (w writer) durationCell(t shop.Time) sheet.Cell {
	return values.DurationCell(t, w.Settings.TimeUnit)
}

func (w writer) pointCell(t shop.Time) sheet.Cell { return values.PointCell(w.Settings, t) }

func quantityOrBlank(q shop.Quantity) sheet.Cell {
	if q == 0 {
		return sheet.Cell{}
	}
	return values.QuantityCell(q)
}

// percentageCell shows a share as a percentage. It is blank for zero, which stands for 100%.
func percentageCell(share float64) sheet.Cell {
	if share == 0 {
		return sheet.Cell{}
	}
	const shownDigits = 12 // few enough to hide the float error of multiplying by 100
	return sheet.Cell{Kind: sheet.Number, Number: share, Text: strconv.FormatFloat(100*share, 'g', shownDigits, 64) + "%"}
}
