package hours

import (
	"cmp"
	"maps"
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/tablewriter"
)

// withCalendars leaves a row in its place, with the planner's own columns, while any of its days still has that shift.
func (r *Rota) withCalendars(tables []sheet.Table, after *shop.Problem) []sheet.Table {
	table := edit.RowsOf(tables, "Calendars")
	var added [][]edit.Field
	for i, c := range after.Calendars {
		missing := sortedShifts(c.Shifts)
		for _, row := range r.origins.Shifts {
			if row.Calendar != i {
				continue
			}
			kept := slices.DeleteFunc(slices.Clone(row.Shifts), func(s shop.Shift) bool { return !slices.Contains(c.Shifts, s) })
			kept = sortedShifts(kept)
			if len(kept) == 0 {
				table.Remove(row.Row)
			} else if len(kept) < len(row.Shifts) {
				parts := shiftRows(c.Name, kept)
				table.Set(row.Row, parts[0][1])
				added = append(added, parts[1:]...)
			}
			missing = slices.DeleteFunc(missing, func(s shop.Shift) bool { return slices.Contains(kept, s) })
		}
		added = append(added, shiftRows(c.Name, missing)...)
	}
	if r.origins.Shifts != nil {
		tables = edit.With(tables, edit.Find(tables, "Calendars"), table.Table())
	}
	return edit.WithRows(tables, "Calendars", added)
}

// shiftRows have the fields Calendar, Days, From and To, in that order.
func shiftRows(calendar string, shifts []shop.Shift) (rows [][]edit.Field) {
	if len(shifts) == 0 {
		return nil
	}
	written := tablewriter.Tables(&shop.Problem{Calendars: []shop.Calendar{{Name: calendar, Shifts: shifts}}})
	for _, cells := range schema.Localize(written[edit.Find(written, "Calendars")])[0].Rows[1:] {
		rows = append(rows, []edit.Field{{Column: "Calendar", Cell: cells[0]}, {Column: "Days", Cell: cells[1]}, {Column: "From", Cell: cells[2]}, {Column: "To", Cell: cells[3]}})
	}
	return rows
}

// withCalendarColumn writes the column Calendar. Where there is no Machines table, it makes one of every machine.
func (r *Rota) withCalendarColumn(tables []sheet.Table, after *shop.Problem) []sheet.Table {
	var unlisted [][]edit.Field
	toList := false
	for _, p := range r.users {
		var calendar int
		name, field := "Crews", edit.Field{Column: "Calendar"}
		if p.machines != nil {
			name, calendar = "Machines", after.Machines[p.machines[0]].Calendar
		} else {
			calendar = after.Crews[p.crew].Shifts[p.crewShift].Calendar
		}
		if calendar != shop.AlwaysOpen {
			field.Cell = sheet.TextCell(after.Calendars[calendar].Name)
		}
		if p.row < 0 {
			unlisted = append(unlisted, []edit.Field{{Column: "Machine", Cell: sheet.TextCell(p.name)}, field})
			toList = toList || calendar != p.calendar
		} else if calendar != p.calendar {
			table := edit.RowsOf(tables, name)
			table.Set(p.row, field)
			tables = edit.With(tables, edit.Find(tables, name), table.Table())
		}
	}
	if toList {
		return edit.WithRows(tables, "Machines", unlisted)
	}
	return tables
}

// withPastKept undoes the change for the time before Now, with downtime and overtime.
// Otherwise work that has started would gain hours that nobody worked, or lose some that were.
func (r *Rota) withPastKept(tables []sheet.Table, after *shop.Problem) []sheet.Table {
	past := shop.Span{To: r.p.Settings.Now}
	before := r.p.Hours()
	now := after.Hours()
	hours := func(user calendarUser) (was, is shop.Hours) {
		if user.machines == nil {
			return r.p.UnitHours(user.crew)[0], after.UnitHours(user.crew)[0]
		}
		return before[user.machines[0]], now[user.machines[0]]
	}
	gained, lost := usersBySpan{}, usersBySpan{}
	for _, p := range r.users {
		was, is := hours(p)
		if p.machines == nil || r.p.Machines[p.machines[0]].WhenClosed != shop.RunOn { // whose runs downtime would stop
			gained.add(p, subtractHours(is, was, past))
		}
		lost.add(p, subtractHours(was, is, past))
	}
	tables = edit.WithRows(tables, "Downtime", r.rowsFor(gained, i18n.Say("Before the extra hours began").String()))
	return edit.WithRows(tables, "Overtime", r.rowsFor(lost, ""))
}

// usersBySpan are the posts that have each of some spans.
type usersBySpan map[shop.Span][]calendarUser

func (s usersBySpan) add(user calendarUser, spans []shop.Span) {
	for _, span := range spans {
		s[span] = append(s[span], user)
	}
}

func (r *Rota) rowsFor(s usersBySpan, reason string) (rows [][]edit.Field) {
	for _, span := range slices.SortedFunc(maps.Keys(s), func(a, b shop.Span) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }) {
		rows = append(rows, spanRows(r.p, r.shortestNames(shiftChange{users: s[span]}.has), span, reason)...)
	}
	return rows
}
