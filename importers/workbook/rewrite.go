package workbook

import (
	"slices"

	"prazo/internal/importers/sheet"
)

// A rewrite is a table that is being changed. Its rows keep their numbers until it is done, and the sheet that it came from stays as it is.
type rewrite struct {
	sheet.Table
	header, width int
	places        map[string]int // of the columns, by the schema's names
	own, dropped  map[int]bool   // rows
}

func rewriting(t *table) *rewrite {
	d := &rewrite{Table: *t.sheet, header: t.header, places: map[string]int{}, own: map[int]bool{}, dropped: map[int]bool{}}
	d.Rows = slices.Clone(d.Rows)
	for _, row := range d.Rows {
		d.width = max(d.width, len(row))
	}
	for name, c := range t.columns {
		if c.index >= 0 {
			d.places[name] = c.index
		}
	}
	return d
}

func newRewrite(name string, columns ...string) *rewrite {
	d := rewriting(&table{sheet: &sheet.Table{Name: Term(name).String(), Rows: make([][]sheet.Cell, 1)}})
	for _, column := range columns {
		d.column(column)
	}
	return d
}

// column finds one of the schema's, or adds it.
func (d *rewrite) column(name string) int {
	if _, has := d.places[name]; !has {
		d.places[name] = d.addColumn(text(Heading(d.Name, name)))
	}
	return d.places[name]
}

func (d *rewrite) addColumn(heading sheet.Cell) int {
	for row := range d.Rows { // a report repeats its headings
		if row > d.header && len(d.Rows[row]) > 0 && RepeatsHeader(d.Table, d.header, row) {
			d.set(row, d.width, heading)
		}
	}
	d.set(d.header, d.width, heading)
	d.width++
	return d.width - 1
}

func (d *rewrite) addRow() int {
	d.Rows = append(d.Rows, nil)
	return len(d.Rows) - 1
}

func (d *rewrite) set(row, column int, cell sheet.Cell) {
	if d.At(row, column) == cell {
		return
	}
	if !d.own[row] {
		d.Rows[row], d.own[row] = slices.Clone(d.Rows[row]), true
	}
	d.Rows[row] = append(d.Rows[row], make([]sheet.Cell, max(0, column+1-len(d.Rows[row])))...)
	d.Rows[row][column] = cell
}

// clear blanks those of the columns that the table has.
func (d *rewrite) clear(row int, columns ...string) {
	for _, name := range columns {
		if at, has := d.places[name]; has {
			d.set(row, at, sheet.Cell{})
		}
	}
}

func (d *rewrite) done() sheet.Table {
	t := d.Table
	t.Rows = make([][]sheet.Cell, 0, len(d.Rows))
	for i, row := range d.Rows {
		if !d.dropped[i] {
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}
