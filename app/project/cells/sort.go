package cells

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/values"
)

// An Order is that of the rows on show. The zero value is the table's own.
type Order struct {
	Column    int
	Direction Direction
}

// A Direction is a way to sort.
type Direction int

// The directions, as clicks on a heading go through them.
const (
	Unsorted Direction = iota
	Rising
	Falling
)

// Direction is that of a column.
func (v *View) Direction(column int) Direction {
	if column != v.order.Column {
		return Unsorted
	}
	return v.order.Direction
}

// IsSorted reports whether any column has a direction.
func (v *View) IsSorted() bool { return v.order.Direction != Unsorted }

// Sort leaves rows that are alike in the table's order.
func (v *View) Sort(o Order) {
	v.order = o
	v.rebuildLines()
}

// Turn sorts a column in its next direction.
func (v *View) Turn(column int) { v.Sort(Order{column, (v.Direction(column) + 1) % (Falling + 1)}) }

// KeepOrder puts the table's rows, hidden ones too, in the order on show.
func (v *View) KeepOrder() Edit {
	rows := make([]int, len(v.Table.Rows))
	for row := range rows {
		rows[row] = row
	}
	v.sortRows(rows[v.Header+1:])
	t := v.Table
	what := i18n.Say("sorting {1} by {2}", i18n.Name(v.Table.Name), i18n.Name(v.Heading(v.order.Column)))
	t.Rows = nil
	for _, row := range rows {
		t.Rows = append(t.Rows, v.Table.Rows[row])
	}
	e := v.applyEdit(what, t)
	v.Sort(Order{})
	return e
}

// A sortKey puts figures and dates first, then words, then blanks.
type sortKey struct {
	class int
	value float64
	text  string
}

const numberClass, textClass, blankClass = 0, 1, 2

func (a sortKey) compare(b sortKey) int {
	return cmp.Or(a.class-b.class, cmp.Compare(a.value, b.value), strings.Compare(a.text, b.text))
}

func (v *View) sortRows(rows []int) {
	if !v.IsSorted() {
		return
	}
	keys := v.column(v.order.Column).sortKeys()
	slices.SortFunc(rows, func(a, b int) int {
		if v.order.Direction == Falling && keys[a].class != blankClass && keys[b].class != blankClass {
			return cmp.Or(keys[b].compare(keys[a]), a-b)
		}
		return cmp.Or(keys[a].compare(keys[b]), a-b)
	})
}

func (c *column) sortKeys() []sortKey {
	keys := make([]sortKey, len(c.view.Table.Rows))
	unit := c.unit()
	order := c.dateOrder()
	for row := range keys {
		cell := c.cell(row)
		keys[row].class = blankClass
		if cell.Kind == sheet.Blank {
			continue
		}
		if row > 0 && cell == c.cell(row-1) {
			keys[row] = keys[row-1]
		} else if value, ok := readNumber(cell, unit); ok && (c.spec.Name == "" || c.spec.Kind != schema.Name) {
			keys[row] = sortKey{class: numberClass, value: value}
		} else if m, ok := c.readDate(cell, order); ok {
			keys[row] = sortKey{class: numberClass, value: float64(m.Date.Unix()-c.view.settings.Start.Unix()) / unit.In(shop.Second)}
		} else {
			keys[row] = sortKey{class: textClass, text: naturalsort.Key(naturalsort.Fold(cell.Text))}
		}
	}
	return keys
}

func (c *column) readDate(cell sheet.Cell, order sheet.DateOrder) (sheet.Moment, bool) {
	if cell.Kind == sheet.Text && c.spec.Kind == schema.Point {
		return values.ParseDate(cell.Text, order)
	}
	return sheet.Moment{Date: cell.Date}, cell.Kind == sheet.Date
}

// dateOrder has the day first, unless a date of the column cannot be read so.
func (c *column) dateOrder() sheet.DateOrder {
	for row := 0; row < len(c.view.Table.Rows) && c.spec.Kind == schema.Point; row++ {
		if text := c.cell(row).Text; strings.Contains(text, "/") {
			_, dayFirst := sheet.ParseDate(text, sheet.DayMonth)
			if _, monthFirst := sheet.ParseDate(text, sheet.MonthDay); monthFirst && !dayFirst {
				return sheet.MonthDay
			}
		}
	}
	return sheet.DayMonth
}

// readNumber reads a number, a share, or a length of time as so many units.
func readNumber(cell sheet.Cell, unit shop.Time) (_ float64, ok bool) {
	if cell.Kind == sheet.Duration {
		return cell.Number * shop.Day.In(unit), true
	} else if cell.Kind != sheet.Text || cell.Text == "" || cell.Text[0] > '9' {
		return cell.Number, cell.Kind == sheet.Number
	}
	number, scale := strings.TrimRightFunc(cell.Text, unicode.IsLetter), 1.0
	if suffix := cell.Text[len(number):]; suffix != "" {
		m, _ := values.ParseMeasure(suffix)
		scale = m.Unit.In(unit)
	} else if share, is := strings.CutSuffix(number, "%"); is {
		number, scale = share, 0.01
	}
	for _, mark := range edit.DecimalMarks() {
		if n, ok := sheet.ParseNumber(strings.TrimSpace(number), mark); ok && scale > 0 {
			return n * scale, true
		}
	}
	clock, ok := sheet.ParseClock(cell.Text)
	return shop.Time(clock.Microseconds()).In(unit), ok
}
