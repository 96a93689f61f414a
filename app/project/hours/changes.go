package hours

import (
	"slices"
	"strconv"
	"strings"

	"prazo/internal/app/project/edit"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/core/shop/spoken"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
)

// A shiftChange gives some posts the same shifts, which began as those of one calendar.
type shiftChange struct {
	source int
	shifts []shop.Shift
	users  []calendarUser
}

func (c shiftChange) has(user calendarUser) bool {
	return slices.ContainsFunc(c.users, func(other calendarUser) bool { return other.name == user.name && other.row == user.row })
}

// draftShifts is the shifts of each post, as the weeks now stand.
func (r *Rota) draftShifts() (shifts [][]shop.Shift, err error) {
	shifts = make([][]shop.Shift, len(r.users))
	for i, p := range r.users {
		if !p.chosen {
			shifts[i] = shiftsOf(r.p, p.calendar)
		} else if shifts[i], err = r.week(r.calendarOf(p)).shifts(); err != nil {
			return nil, err
		}
	}
	return shifts, nil
}

func (r *Rota) changes() (all []shiftChange, _ error) {
	shifts, err := r.draftShifts()
	if err != nil {
		return nil, err
	}
	if r.BringCrews {
		for i, extra := range r.extraCrewShifts(shifts) {
			shifts[i] = sortedShifts(append(extra, shifts[i]...))
		}
	}
	for i, p := range r.users {
		source := r.calendarOf(p)
		if source == p.calendar && slices.Equal(shifts[i], shiftsOf(r.p, source)) {
			continue
		}
		at := slices.IndexFunc(all, func(c shiftChange) bool { return c.source == source && slices.Equal(c.shifts, shifts[i]) })
		if at < 0 {
			at, all = len(all), append(all, shiftChange{source: source, shifts: shifts[i]})
		}
		all[at].users = append(all[at].users, p)
	}
	return all, nil
}

// needsNewCalendar reports whether a change needs a calendar other than its source, which others keep.
func (r *Rota) needsNewCalendar(c shiftChange) bool {
	return !slices.Equal(c.shifts, shiftsOf(r.p, c.source)) &&
		(c.source == shop.AlwaysOpen || slices.ContainsFunc(r.users, func(user calendarUser) bool { return r.calendarOf(user) == c.source && !c.has(user) }))
}

// calendarsAfter are the problem's with the changes made, and the one that each change's posts have.
func (r *Rota) calendarsAfter(changes []shiftChange) (calendars []shop.Calendar, calendarOfChange []int) {
	calendars, calendarOfChange = slices.Clone(r.p.Calendars), make([]int, len(changes))
	for i, c := range changes {
		calendarOfChange[i] = c.source
		if !r.needsNewCalendar(c) && c.source != shop.AlwaysOpen {
			calendars[c.source].Shifts = c.shifts
		}
	}
	for i, c := range changes {
		if !r.needsNewCalendar(c) {
			continue
		}
		base := r.newCalendarName(c)
		for n, name := 2, base; ; n, name = n+1, base+" ("+strconv.Itoa(n)+")" {
			calendarOfChange[i] = slices.IndexFunc(calendars, func(other shop.Calendar) bool { return spelling.Fold(other.Name) == spelling.Fold(name) })
			if calendarOfChange[i] < 0 {
				calendarOfChange[i] = len(calendars)
				calendars = append(calendars, shop.Calendar{Name: name, Shifts: c.shifts})
			}
			if slices.Equal(sortedShifts(calendars[calendarOfChange[i]].Shifts), c.shifts) {
				break
			}
		}
	}
	return calendars, calendarOfChange
}

// newCalendarName calls a new calendar after its one machine, or "Day + Sat", or "Day (Lathes)".
func (r *Rota) newCalendarName(c shiftChange) string {
	first := r.shortestNames(c.has)[0]
	if len(c.users) == 1 && c.users[0].machines != nil {
		return c.users[0].name
	} else if c.source == shop.AlwaysOpen {
		return first
	}
	source := r.p.Calendars[c.source]
	var newDays []string
	onOldDays := c.shifts
	for _, day := range Weekdays {
		isOnDay := func(s shop.Shift) bool { return s.Day == day }
		if slices.ContainsFunc(c.shifts, isOnDay) && !slices.ContainsFunc(source.Shifts, isOnDay) {
			newDays, onOldDays = append(newDays, SayDay(day).String()), slices.DeleteFunc(slices.Clone(onOldDays), isOnDay)
		}
	}
	if slices.Equal(onOldDays, sortedShifts(source.Shifts)) {
		return source.Name + " + " + strings.Join(newDays, ", ")
	}
	return source.Name + " (" + first + ")"
}

// Outcome says what Tables would do to the week on show, which may be nil. It is an error if the draft cannot be applied.
func (r *Rota) Outcome(week *Week) (i18n.Phrase, error) {
	changes, err := r.changes()
	if err != nil {
		return i18n.Phrase{}, err
	} else if week == nil || !slices.ContainsFunc(r.users, isChosen) {
		return i18n.Phrase{}, i18n.Say("Tick the machines or crews that this is for.")
	}
	length := func(shifts []shop.Shift) i18n.Value { return spoken.WorkingTime(r.p.Settings, weeklyOpenTime(shifts)) }
	calendars, calendarOfChange := r.calendarsAfter(changes)
	for i, c := range changes {
		if at := slices.IndexFunc(c.users, isChosen); c.source == week.calendar && at >= 0 {
			gain := i18n.Say("Open {1} a week instead of {2}, every week.", length(c.shifts), length(shiftsOf(r.p, c.users[at].calendar)))
			if calendarOfChange[i] == c.source || c.source == shop.AlwaysOpen {
				return gain, nil
			}
			return i18n.Say("{1} They get the calendar “{2}”; the others on “{3}” keep their hours.", gain, i18n.Name(calendars[calendarOfChange[i]].Name), r.SayCalendar(c.source)), nil
		}
	}
	return i18n.Say("Open {1} a week.", length(shiftsOf(r.p, week.calendar))), nil
}

// Tables are those that the rota began with, changed as drafted. They are nil if nothing is changed.
func (r *Rota) Tables() ([]sheet.Table, error) {
	changes, err := r.changes()
	if err != nil {
		return nil, err
	}
	tables, changed := r.withHolidays(r.tables)
	if changes == nil && !changed {
		return nil, nil
	}
	after := *r.p
	after.Machines, after.Crews = slices.Clone(after.Machines), slices.Clone(after.Crews)
	var calendarOfChange []int
	after.Calendars, calendarOfChange = r.calendarsAfter(changes)
	for i, c := range changes {
		for _, p := range c.users {
			for _, k := range p.machines {
				after.Machines[k].Calendar = calendarOfChange[i]
			}
			if p.machines == nil {
				after.Crews[p.crew].Shifts = slices.Clone(after.Crews[p.crew].Shifts)
				after.Crews[p.crew].Shifts[p.crewShift].Calendar = calendarOfChange[i]
			}
		}
	}
	return r.withPastKept(r.withCalendarColumn(r.withCalendars(tables, &after), &after), &after), nil
}

// IsBasedOn reports whether some tables are those that the rota began with.
func (r *Rota) IsBasedOn(tables []sheet.Table) bool { return edit.SameExcept("", r.tables, tables) }
