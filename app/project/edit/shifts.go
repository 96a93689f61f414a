package edit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// WithShifts adds shifts to a calendar of the problem that the tables make.
func WithShifts(tables []sheet.Table, calendar string, shifts []shop.Shift) []sheet.Table {
	shifts = slices.Clone(shifts)
	slices.SortFunc(shifts, func(a, b shop.Shift) int { // so that days with the same hours make one row
		return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To), cmp.Compare((a.Day+6)%7, (b.Day+6)%7))
	})
	written := workbook.Tables(&shop.Problem{Calendars: []shop.Calendar{{Name: calendar, Shifts: shifts}}})
	added, at := written[Find(written, "Calendars")], findShown(tables, "Calendars")
	t := tables[at]
	t.Rows = slices.Clip(t.Rows)
	for _, cells := range added.Rows[1:] {
		row := make([]sheet.Cell, Width(t))
		for i, heading := range added.Rows[0] {
			row[findColumn(t, heading.Text)] = cells[i]
		}
		t.Rows = append(t.Rows, row)
	}
	return With(tables, at, t)
}

// WithMachineShifts adds shifts for one machine of p. If it shares its calendar, it gets a copy of its own.
func WithMachineShifts(tables []sheet.Table, p *shop.Problem, machine int, shifts []shop.Shift) []sheet.Table {
	m := p.Machines[machine]
	calendar := p.Calendars[m.Calendar]
	if !slices.ContainsFunc(p.Machines, func(other shop.Machine) bool { return other != m && other.Calendar == m.Calendar }) {
		return WithShifts(tables, calendar.Name, shifts)
	}
	name := m.Name
	for n := 2; slices.ContainsFunc(p.Calendars, func(c shop.Calendar) bool { return strings.EqualFold(c.Name, name) }); n++ {
		name = m.Name + " (" + strconv.Itoa(n) + ")"
	}
	at := findShown(tables, "Machines")
	t := tables[at]
	names, calendars := findColumn(t, "Machine"), findColumn(t, "Calendar")
	for row := workbook.HeaderRow(t) + 1; row < len(t.Rows); row++ {
		if t.At(row, names).Text == m.Name {
			t = Type(t, row, calendars, [][]string{{name}})
		}
	}
	return WithShifts(With(tables, at, t), name, slices.Concat(calendar.Shifts, shifts))
}

// findShown is Find, but passes over a hidden sheet that is not used.
func findShown(tables []sheet.Table, name string) int {
	if at := slices.IndexFunc(tables, func(t sheet.Table) bool { return !t.Hidden && workbook.Means(t.Name, name) }); at >= 0 {
		return at
	}
	return Find(tables, name)
}
