package workbook

import (
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
)

// Origins tell in which rows of their tables a problem's reports, stock and hours stand, for whoever has to change them there.
type Origins struct {
	Reports []int             // by report. A row may have made several, or none.
	Gone    map[int]shop.Time // the rows of Progress that are for no open order, with their times
	Stock   []StockRow
	LeftOut map[int][]int // the rows of Orders that are closed, and those that are delivered, by the first of each
	Hours   HoursRows
}

// HoursRows are the rows that say when the shop is open.
type HoursRows struct {
	Machines []int   // by machine; nil without that table
	Duties   [][]int // by crew and duty
	Shifts   []ShiftRow
	Downtime []DowntimeRow
}

// A ShiftRow is a row of Calendars.
type ShiftRow struct {
	Row, Calendar int
	Shifts        []shop.Shift
}

// A DowntimeRow is a row of Downtime, with the machines, crews and tools that it closes.
type DowntimeRow struct {
	Row int
	shop.Span
	Machines []int
	Others   []shop.Resource
}

// A StockRow is a row of Stock that counts. The Step of a material is zero.
type StockRow struct {
	Row int
	shop.Item
	Step int
	shop.Receipt
}

func (r *reader) origins(progress *progressTable) Origins {
	o := Origins{Stock: r.stockRows, LeftOut: r.book.leftOut, Hours: r.hoursRows}
	o.Hours.Machines = r.machineRows
	if progress != nil {
		o.Reports, o.Gone = progress.rowOf, progress.gone
	}
	return o
}

// Moment is the cell for a point in time, in a column that may take a day without a time for its end.
func Moment(p *shop.Problem, t shop.Time) sheet.Cell { return writer{Problem: p}.moment(t) }
