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

// withCalendars changes the Calendars table so that it has the shifts of after, which is the problem with the draft
// applied. A row stays in its place, with the planner's own columns, as long as any of its days still has that shift.
// Shifts that no row has get new rows.
func (r *Rota) withCalendars(tables []sheet.Table, after *shop.Problem) []sheet.Table {
	table := edit.RowsOf(tables, "Calendars")
	var added [][]edit.Field
	for i, calendar := range after.Calendars {
		isRemoved := func(s shop.Shift) bool { return !slices.Contains(calendar.Shifts, s) }
		unwritten := sortedShifts(calendar.Shifts)
		for _, row := range r.origins.Shifts {
			if row.Calendar != i {
				continue
			}
			remaining := sortedShifts(slices.DeleteFunc(slices.Clone(row.Shifts), isRemoved))
			if len(remaining) == 0 {
				table.Remove(row.Row)
			} else if len(remaining) < len(row.Shifts) {
				// The remaining days may need several rows. The old row becomes the first of them, and the others are added.
				rows := shiftRows(calendar.Name, remaining)
				table.Set(row.Row, rows[0][daysField])
				added = append(added, rows[1:]...)
			}
			unwritten = slices.DeleteFunc(unwritten, func(s shop.Shift) bool { return slices.Contains(remaining, s) })
		}
		added = append(added, shiftRows(calendar.Name, unwritten)...)
	}
	if r.origins.Shifts != nil { // otherwise there may be no Calendars table yet
		tables = edit.WithTableAt(tables, edit.Find(tables, "Calendars"), table.Table())
	}
	return edit.WithRows(tables, "Calendars", added)
}

// daysField is the index of the Days field in a row from shiftRows.
const daysField = 1

// shiftRows returns rows of Calendars for some shifts, with the days grouped as Prazo writes them, such as Mon-Fri.
func shiftRows(calendar string, shifts []shop.Shift) (rows [][]edit.Field) {
	if len(shifts) == 0 {
		return nil
	}
	tables := tablewriter.Tables(&shop.Problem{Calendars: []shop.Calendar{{Name: calendar, Shifts: shifts}}})
	table := schema.Localize(tables[edit.Find(tables, "Calendars")])[0]
	// Row 0 has the headings, which the table writer always puts in the order Calendar, Days, From, To.
	for _, cells := range table.Rows[1:] {
		rows = append(rows, []edit.Field{
			{Column: "Calendar", Cell: cells[0]},
			{Column: "Days", Cell: cells[daysField]},
			{Column: "From", Cell: cells[2]},
			{Column: "To", Cell: cells[3]},
		})
	}
	return rows
}

// withCalendarColumn writes the Calendar cell of each row of Machines and Crews whose calendar differs in after. If a
// machine changes and there is no Machines table, it adds one, which must then list every machine.
func (r *Rota) withCalendarColumn(tables []sheet.Table, after *shop.Problem) []sheet.Table {
	var newMachineRows [][]edit.Field
	needsMachineTable := false
	for _, user := range r.users {
		tableName, calendar := user.tableAndCalendar(after)
		field := edit.Field{Column: "Calendar"} // blank means always open
		if calendar != shop.AlwaysOpen {
			field.Cell = sheet.TextCell(after.Calendars[calendar].Name)
		}
		isChanged := calendar != user.calendar
		if user.row == noRow {
			newMachineRows = append(newMachineRows, []edit.Field{{Column: "Machine", Cell: sheet.TextCell(user.name)}, field})
			needsMachineTable = needsMachineTable || isChanged
		} else if isChanged {
			table := edit.RowsOf(tables, tableName)
			table.Set(user.row, field)
			tables = edit.WithTableAt(tables, edit.Find(tables, tableName), table.Table())
		}
	}
	if needsMachineTable {
		return edit.WithRows(tables, "Machines", newMachineRows)
	}
	return tables
}

// tableAndCalendar returns the name of the table that the user belongs to, and the calendar that the user has in p.
func (u calendarUser) tableAndCalendar(p *shop.Problem) (table string, calendar int) {
	if u.isCrew() {
		return "Crews", p.Crews[u.crew].Shifts[u.crewShift].Calendar
	}
	return "Machines", p.Machines[u.machines[0]].Calendar
}

// withPastKept cancels the change of hours for the time before Now, with downtime for the hours gained and overtime for
// the hours lost. Otherwise work that has started would gain hours that nobody worked, or lose some that were worked.
// after is the problem with the draft applied.
func (r *Rota) withPastKept(tables []sheet.Table, after *shop.Problem) []sheet.Table {
	past := shop.Span{To: r.p.Settings.Now}
	oldMachineHours, newMachineHours := r.p.Hours(), after.Hours()
	gained, lost := usersBySpan{}, usersBySpan{}
	for _, user := range r.users {
		var oldHours, newHours shop.Hours
		runsOn := false
		if user.isCrew() { // the crew's first person stands for all of it
			oldHours, newHours = r.p.UnitHours(user.crew)[0], after.UnitHours(user.crew)[0]
		} else {
			machine := user.machines[0]
			oldHours, newHours = oldMachineHours[machine], newMachineHours[machine]
			runsOn = r.p.Machines[machine].WhenClosed == shop.RunOn
		}
		if !runsOn { // Downtime would interrupt a machine whose runs may go on after its shift has ended.
			gained.add(user, subtractHours(newHours, oldHours, past))
		}
		lost.add(user, subtractHours(oldHours, newHours, past))
	}
	tables = edit.WithRows(tables, "Downtime", r.rowsFor(gained, i18n.Say("Before the extra hours began").String()))
	return edit.WithRows(tables, "Overtime", r.rowsFor(lost, ""))
}

// usersBySpan groups users by a span that they have in common, so that they can share a row of Downtime or Overtime.
type usersBySpan map[shop.Span][]calendarUser

func (s usersBySpan) add(user calendarUser, spans []shop.Span) {
	for _, span := range spans {
		s[span] = append(s[span], user)
	}
}

// rowsFor returns rows of Downtime or Overtime for the users of each span, in order of time.
func (r *Rota) rowsFor(users usersBySpan, reason string) (rows [][]edit.Field) {
	byTime := func(a, b shop.Span) int { return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To)) }
	for _, span := range slices.SortedFunc(maps.Keys(users), byTime) {
		hasSpan := func(user calendarUser) bool { return slices.ContainsFunc(users[span], user.isSameAs) }
		rows = append(rows, spanRows(r.p, r.shortestNames(hasSpan), span, reason)...)
	}
	return rows
}
