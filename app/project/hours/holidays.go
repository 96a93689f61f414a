package hours

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/workbook"
)

// A Holiday is a time for which some of the chosen users are closed: a row of Downtime, or one that is yet to be added.
type Holiday struct {
	shop.Span
	Reason string
	Whose  i18n.Value // the machines and crews that it closes
	row    int        // the row of Downtime, or noRow if the holiday is new
}

// closes reports whether a row of Downtime closes a user, or any of its machines. A row for the whole shop closes crews too.
func closes(downtime workbook.DowntimeRow, user calendarUser) bool {
	switch {
	case closesWholeShop(downtime):
		return true
	case user.isCrew():
		return slices.Contains(downtime.Others, shop.Resource{Kind: shop.CrewKind, Index: user.crew})
	}
	return slices.ContainsFunc(user.machines, func(machine int) bool { return slices.Contains(downtime.Machines, machine) })
}

func closesWholeShop(downtime workbook.DowntimeRow) bool {
	return slices.Contains(downtime.Machines, shop.EveryMachine)
}

// chosenAndClosedBy returns a test for the chosen users that a row of Downtime closes.
func chosenAndClosedBy(downtime workbook.DowntimeRow) func(calendarUser) bool {
	return func(user calendarUser) bool { return user.chosen && closes(downtime, user) }
}

// Holidays lists by date the chosen users' holidays that are not yet over, as the draft has them. A user is a row of
// Machines or of Crews.
func (r *Rota) Holidays() []Holiday {
	all := slices.Clone(r.newHolidays)
	for i := range all {
		all[i].Whose = r.SayChosen()
	}
	table := edit.RowsOf(r.tables, "Downtime")
	for _, downtime := range r.origins.Downtime {
		isOver := downtime.To <= r.p.Settings.Now
		if isOver || r.removedDowntime[downtime.Row] || !slices.ContainsFunc(r.users, chosenAndClosedBy(downtime)) {
			continue
		}
		holiday := Holiday{
			Span:   downtime.Span,
			Reason: table.At(downtime.Row, "Reason").Text,
			Whose:  i18n.Name(table.At(downtime.Row, "Machine").Text),
			row:    downtime.Row,
		}
		if closesWholeShop(downtime) {
			holiday.Whose = i18n.Say("The whole shop")
		}
		all = append(all, holiday)
	}
	slices.SortStableFunc(all, func(a, b Holiday) int { return cmp.Compare(a.From, b.From) })
	return all
}

// readDays reads a typed first and last day as a span. A blank last day is the first, and a last day without a time
// counts whole. The span begins no earlier than Now, since the past cannot change. After an error it must not be used.
func readDays(s shop.Settings, first, last string) (shop.Span, error) {
	from, hasFrom := edit.ReadDate(first)
	to, hasTo := edit.ReadDate(cmp.Or(strings.TrimSpace(last), first))
	span := shop.Span{From: s.At(from.Date), To: s.At(to.Date)}
	if !to.HasTime {
		span.To += shop.Day
	}
	switch {
	case !hasFrom || !hasTo:
		return span, i18n.Say("Pick the day from the calendar, or write it as {1}.", i18n.Name(edit.TypedDate(sheet.Moment{Date: s.Date(s.Now)})))
	case span.To <= span.From:
		return span, i18n.Say("The last day is before the first.")
	case span.To <= s.Now:
		return span, i18n.Say("That is over: the plan goes on from {1}.", s.SayPoint(s.Now))
	}
	span.From = max(span.From, s.Now)
	return span, nil
}

// AddHoliday closes the chosen users from one typed day to another. A blank reason becomes "Holiday".
func (r *Rota) AddHoliday(first, last, reason string) error {
	span, err := readDays(r.p.Settings, first, last)
	if err != nil {
		return err
	}
	reason = cmp.Or(strings.TrimSpace(reason), i18n.Say("Holiday").String())
	r.newHolidays = append(r.newHolidays, Holiday{Span: span, Reason: reason, row: noRow})
	return nil
}

// RemoveHoliday opens the chosen users again during a holiday. Any others that it closes stay closed.
func (r *Rota) RemoveHoliday(h Holiday) {
	if h.row != noRow {
		r.removedDowntime[h.row] = true
		return
	}
	r.newHolidays = slices.DeleteFunc(r.newHolidays, func(other Holiday) bool { return other.Span == h.Span && other.Reason == h.Reason })
}

// withHolidays writes the removed and the new holidays into the Downtime table, and reports whether that changed it. A
// holiday is removed only for the chosen users, and only from Now on. So its row is replaced by rows for the other
// machines, crews and tools that it closed, and by rows for the part of it that is already past.
func (r *Rota) withHolidays(tables []sheet.Table) (_ []sheet.Table, changed bool) {
	table := edit.RowsOf(tables, "Downtime")
	var added [][]edit.Field
	anyRemoved := false
	for _, downtime := range r.origins.Downtime {
		isReopened := chosenAndClosedBy(downtime)
		if !r.removedDowntime[downtime.Row] || !slices.ContainsFunc(r.users, isReopened) {
			continue
		}
		table.Remove(downtime.Row)
		anyRemoved = true
		reason := table.At(downtime.Row, "Reason").Text
		added = append(added, spanRows(r.p, r.othersClosedBy(downtime), downtime.Span, reason)...)
		if now := r.p.Settings.Now; downtime.From < now {
			added = append(added, spanRows(r.p, r.shortestNames(isReopened), shop.Span{From: downtime.From, To: now}, reason)...)
		}
	}
	if anyRemoved {
		tables = edit.WithTableAt(tables, edit.Find(tables, "Downtime"), table.Table())
	}
	names := r.shortestNames(isChosen)
	if r.isEveryone(isChosen) {
		names = []string{""} // a blank Machine cell closes the whole shop
	}
	for _, holiday := range r.newHolidays {
		added = append(added, spanRows(r.p, names, holiday.Span, holiday.Reason)...)
	}
	return edit.WithRows(tables, "Downtime", added), anyRemoved || added != nil
}

// othersClosedBy names the machines, crews and tools that a row of Downtime closes, apart from the chosen users. A row of
// Machines with a Count is named as a whole if the downtime closes all its machines. Otherwise its closed machines are named
// one by one. A user is a row of Machines or of Crews.
func (r *Rota) othersClosedBy(downtime workbook.DowntimeRow) []string {
	staysOpen := func(machine int) bool {
		return !closesWholeShop(downtime) && !slices.Contains(downtime.Machines, machine)
	}
	hasOpenMachine := func(user calendarUser) bool { return slices.ContainsFunc(user.machines, staysOpen) }
	names := r.shortestNames(func(user calendarUser) bool { return !user.chosen && closes(downtime, user) && !hasOpenMachine(user) })
	for _, user := range r.users {
		if user.chosen || !hasOpenMachine(user) {
			continue
		}
		for _, machine := range user.machines {
			if !staysOpen(machine) {
				names = append(names, r.p.Machines[machine].Name)
			}
		}
	}
	// Others has the crews and tools that the row closes. The crews are calendar users, and were named above.
	for _, resource := range downtime.Others {
		if resource.Kind == shop.ToolKind {
			names = append(names, r.p.ResourceName(resource))
		}
	}
	return names
}

// spanRows returns rows of Downtime or Overtime for the named machines and crews. The names share one row, unless one of
// them contains a list separator, and then each gets its own. No names give no rows.
func spanRows(p *shop.Problem, names []string, span shop.Span, reason string) (rows [][]edit.Field) {
	if len(names) > 1 && !strings.ContainsAny(strings.Join(names, ""), ",;+") {
		names = []string{strings.Join(names, ", ")}
	}
	for _, name := range names {
		rows = append(rows, []edit.Field{
			{Column: "Machine", Cell: sheet.TextCell(name)},
			{Column: "From", Cell: sheet.DateCell(p.Settings.Date(span.From))},
			{Column: "To", Cell: sheet.DateCell(p.Settings.Date(span.To))},
			{Column: "Reason", Cell: sheet.TextCell(reason)},
		})
	}
	return rows
}
