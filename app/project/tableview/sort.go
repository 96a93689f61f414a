package tableview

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

// A SortOrder says by which column the rows on show are sorted. The zero value is the table's own order.
type SortOrder struct {
	Column    int
	Direction Direction
}

// A Direction is a way to sort.
type Direction int

// The directions, in the order in which clicks on a heading go through them.
const (
	Unsorted Direction = iota
	Ascending
	Descending
)

// Direction returns the direction in which the view is sorted by a column. It is Unsorted for all columns but one.
func (v *View) Direction(column int) Direction {
	if column != v.order.Column {
		return Unsorted
	}
	return v.order.Direction
}

// IsSorted reports whether the view is sorted by any column.
func (v *View) IsSorted() bool { return v.order.Direction != Unsorted }

// Sort sorts the rows on show. Rows with equal values stay in the table's order.
func (v *View) Sort(o SortOrder) {
	v.order = o
	v.rebuildLines()
}

// CycleSort sorts by a column in its next direction: ascending, then descending, then unsorted.
func (v *View) CycleSort(column int) {
	const directions = Descending + 1
	v.Sort(SortOrder{Column: column, Direction: (v.Direction(column) + 1) % directions})
}

// SortTable edits the table so that its rows, including the hidden ones, are in the order on show. The view is then unsorted.
func (v *View) SortTable() Edit {
	rows := make([]int, len(v.Table.Rows))
	for row := range rows {
		rows[row] = row
	}
	v.sortRows(rows[v.Header+1:])
	sorted := v.Table
	sorted.Rows = nil
	for _, row := range rows {
		sorted.Rows = append(sorted.Rows, v.Table.Rows[row])
	}
	result := v.applyEdit(i18n.Say("sorting {1} by {2}", i18n.Name(v.Table.Name), i18n.Name(v.Heading(v.order.Column))), sorted)
	v.Sort(SortOrder{})
	return result
}

// A sortKey is what a cell is sorted by.
type sortKey struct {
	class int
	value float64 // for numberClass
	text  string  // for textClass
}

// The classes of sortKey, in rising order. Dates count as numbers.
const (
	numberClass = iota
	textClass
	blankClass
)

func (a sortKey) compare(b sortKey) int {
	return cmp.Or(a.class-b.class, cmp.Compare(a.value, b.value), strings.Compare(a.text, b.text))
}

// sortRows sorts row indexes in place by the view's order. Blank cells come last in both directions, and ties keep the
// table's order.
func (v *View) sortRows(rows []int) {
	if !v.IsSorted() {
		return
	}
	keys := v.column(v.order.Column).sortKeys()
	slices.SortFunc(rows, func(a, b int) int {
		if v.order.Direction == Descending && keys[a].class != blankClass && keys[b].class != blankClass {
			return cmp.Or(keys[b].compare(keys[a]), a-b)
		}
		return cmp.Or(keys[a].compare(keys[b]), a-b)
	})
}

// sortKeys returns the sort key of each row. Times and dates become numbers in the column's unit, with dates counted from
// Start, so that they sort together with plain numbers. In a column of names, digits are sorted as text.
func (c *column) sortKeys() []sortKey {
	keys := make([]sortKey, len(c.view.Table.Rows))
	unit := c.unit()
	dateOrder := c.dateOrder()
	// A column of the planner's own has the zero spec, and does not count as a column of names.
	holdsNames := c.spec.Name != "" && c.spec.Kind == schema.Name
	keyOf := func(cell sheet.Cell) sortKey {
		if value, ok := readNumber(cell, unit); ok && !holdsNames {
			return sortKey{class: numberClass, value: value}
		}
		if moment, ok := c.readDate(cell, dateOrder); ok {
			seconds := moment.Date.Unix() - c.view.settings.Start.Unix()
			return sortKey{class: numberClass, value: float64(seconds) / unit.In(shop.Second)}
		}
		return sortKey{class: textClass, text: naturalsort.Key(naturalsort.Normalise(cell.Text))}
	}
	for row := range keys {
		switch cell := c.cell(row); {
		case cell.Kind == sheet.Blank:
			keys[row] = sortKey{class: blankClass}
		case row > 0 && cell == c.cell(row-1): // Runs of equal cells are common, and parsing is slow.
			keys[row] = keys[row-1]
		default:
			keys[row] = keyOf(cell)
		}
	}
	return keys
}

// readDate returns the date in a cell, if it has one. A text is parsed as a date only in a column of points in time.
func (c *column) readDate(cell sheet.Cell, order sheet.DateOrder) (sheet.Moment, bool) {
	if cell.Kind == sheet.Text && c.spec.Kind == schema.Point {
		return values.ParseDate(cell.Text, order)
	}
	return sheet.Moment{Date: cell.Date}, cell.Kind == sheet.Date
}

// dateOrder guesses how the column writes dates such as 01/02/2026. The day comes first, unless some date can be read
// only with the month first.
func (c *column) dateOrder() sheet.DateOrder {
	if c.spec.Kind != schema.Point {
		return sheet.DayMonth
	}
	for row := range c.view.Table.Rows {
		text := c.cell(row).Text
		if !strings.Contains(text, "/") {
			continue
		}
		_, readsDayFirst := sheet.ParseDate(text, sheet.DayMonth)
		_, readsMonthFirst := sheet.ParseDate(text, sheet.MonthDay)
		if readsMonthFirst && !readsDayFirst {
			return sheet.MonthDay
		}
	}
	return sheet.DayMonth
}

// readNumber reads a cell as a number, for sorting and aligning. A percentage becomes a fraction. A length of time, such
// as "48 h" or "1:30", becomes a number of the given unit.
func readNumber(cell sheet.Cell, unit shop.Time) (_ float64, ok bool) {
	if cell.Kind == sheet.Duration { // a spreadsheet counts durations in days
		return cell.Number * shop.Day.In(unit), true
	}
	if cell.Kind != sheet.Text {
		return cell.Number, cell.Kind == sheet.Number
	}
	if cell.Text == "" || cell.Text[0] > '9' { // a quick way out for texts that begin with a letter
		return 0, false
	}
	digits := strings.TrimRightFunc(cell.Text, unicode.IsLetter)
	scale := 1.0
	if suffix := cell.Text[len(digits):]; suffix != "" {
		measure, _ := values.ParseMeasure(suffix) // the zero measure if the suffix is not known
		scale = measure.Unit.In(unit)             // zero if the suffix is not a unit of time
	} else if percentage, isPercentage := strings.CutSuffix(digits, "%"); isPercentage {
		digits, scale = percentage, 0.01
	}
	for _, mark := range edit.DecimalMarks() {
		if number, ok := sheet.ParseNumber(strings.TrimSpace(digits), mark); ok && scale > 0 {
			return number * scale, true
		}
	}
	clock, ok := sheet.ParseClock(cell.Text)
	return shop.Time(clock.Microseconds()).In(unit), ok
}
