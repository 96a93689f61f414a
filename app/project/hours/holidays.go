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

// A Holiday is a row of Downtime that closes some of the chosen, or one that is to be added for them all.
type Holiday struct {
	shop.Span
	Reason string
	Whose  i18n.Value
	row    int // -1 if it is new
}

// closes reports whether a row of Downtime holds for a post, or for any machine of it.
func closes(d workbook.DowntimeRow, user calendarUser) bool {
	return slices.Contains(d.Machines, shop.EveryMachine) || slices.ContainsFunc(user.machines, func(k int) bool { return slices.Contains(d.Machines, k) }) ||
		user.machines == nil && slices.Contains(d.Others, shop.Resource{Kind: shop.CrewKind, Index: user.crew})
}

// Holidays lists by date those that are not yet over.
func (r *Rota) Holidays() []Holiday {
	all, table := slices.Clone(r.newHolidays), edit.RowsOf(r.tables, "Downtime")
	for i := range all {
		all[i].Whose = r.SayChosen()
	}
	for _, d := range r.origins.Downtime {
		if d.To > r.p.Settings.Now && !r.removedDowntime[d.Row] && slices.ContainsFunc(r.users, func(user calendarUser) bool { return user.chosen && closes(d, user) }) {
			h := Holiday{
				Span:   d.Span,
				Reason: table.At(d.Row, "Reason").Text,
				Whose:  i18n.Name(table.At(d.Row, "Machine").Text),
				row:    d.Row,
			}
			if slices.Contains(d.Machines, shop.EveryMachine) {
				h.Whose = i18n.Say("The whole shop")
			}
			all = append(all, h)
		}
	}
	slices.SortStableFunc(all, func(a, b Holiday) int { return cmp.Compare(a.From, b.From) })
	return all
}

// readDays reads a first and a last day, as typed. A blank last day is the first.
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
	span.From = max(span.From, s.Now) // what has been worked stays worked
	return span, nil
}

// AddHoliday closes the chosen from one day to another, as typed.
func (r *Rota) AddHoliday(first, last, reason string) error {
	span, err := readDays(r.p.Settings, first, last)
	if err == nil {
		r.newHolidays = append(r.newHolidays, Holiday{Span: span, Reason: cmp.Or(strings.TrimSpace(reason), i18n.Say("Holiday").String()), row: -1})
	}
	return err
}

// RemoveHoliday opens the chosen again. Whoever else it closes stays closed.
func (r *Rota) RemoveHoliday(h Holiday) {
	if h.row >= 0 {
		r.removedDowntime[h.row] = true
	} else {
		r.newHolidays = slices.DeleteFunc(r.newHolidays, func(other Holiday) bool { return other.Span == h.Span && other.Reason == h.Reason })
	}
}

// withHolidays has changed nothing if it reports false.
func (r *Rota) withHolidays(tables []sheet.Table) (_ []sheet.Table, changed bool) {
	table := edit.RowsOf(tables, "Downtime")
	var added [][]edit.Field
	for _, d := range r.origins.Downtime {
		if !r.removedDowntime[d.Row] || !slices.ContainsFunc(r.users, func(user calendarUser) bool { return user.chosen && closes(d, user) }) {
			continue
		}
		reason := table.At(d.Row, "Reason").Text
		table.Remove(d.Row)
		added = append(added, spanRows(r.p, r.othersClosedBy(d), d.Span, reason)...)
		changed = true
		if past := (shop.Span{From: d.From, To: r.p.Settings.Now}); past.From < past.To {
			added = append(added, spanRows(r.p, r.shortestNames(func(user calendarUser) bool { return user.chosen && closes(d, user) }), past, reason)...)
		}
	}
	if changed {
		tables = edit.With(tables, edit.Find(tables, "Downtime"), table.Table())
	}
	names := r.shortestNames(isChosen)
	if !slices.ContainsFunc(r.users, func(user calendarUser) bool { return !user.chosen }) {
		names = []string{""}
	}
	for _, h := range r.newHolidays {
		added = append(added, spanRows(r.p, names, h.Span, h.Reason)...)
	}
	return edit.WithRows(tables, "Downtime", added), changed || added != nil
}

// othersClosedBy names whoever a row of Downtime closes, but for the chosen.
func (r *Rota) othersClosedBy(d workbook.DowntimeRow) []string {
	partly := func(user calendarUser) bool { // it is one of a Count that is closed
		return !slices.Contains(d.Machines, shop.EveryMachine) && slices.ContainsFunc(user.machines, func(k int) bool { return !slices.Contains(d.Machines, k) })
	}
	names := r.shortestNames(func(user calendarUser) bool { return !user.chosen && closes(d, user) && !partly(user) })
	for _, p := range r.users {
		for _, k := range p.machines {
			if !p.chosen && partly(p) && slices.Contains(d.Machines, k) {
				names = append(names, r.p.Machines[k].Name)
			}
		}
	}
	for _, other := range d.Others {
		if other.Kind == shop.ToolKind {
			names = append(names, r.p.ResourceName(other))
		}
	}
	return names
}

// spanRows are for Downtime or Overtime: one for all the names, unless a list of them could be misread.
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
