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

// A shiftChange gives the same weekly shifts to one or more calendar users, whose drafts began as the same calendar.
type shiftChange struct {
	source int // the calendar that the draft began as, or shop.AlwaysOpen
	shifts []shop.Shift
	users  []calendarUser
}

// has reports whether the change is for a user.
func (c shiftChange) has(user calendarUser) bool { return slices.ContainsFunc(c.users, user.isSameAs) }

// draftShifts returns the weekly shifts of each calendar user, by its index in r.users. A chosen user has the shifts of
// its edited week, and any other has its present shifts. It is an error if a chosen user's week is faulty.
func (r *Rota) draftShifts() ([][]shop.Shift, error) {
	shifts := make([][]shop.Shift, len(r.users))
	for i, user := range r.users {
		if !user.chosen {
			shifts[i] = shiftsOf(r.p, user.calendar)
			continue
		}
		edited, err := r.week(r.calendarOf(user)).shifts()
		if err != nil {
			return nil, err
		}
		shifts[i] = edited
	}
	return shifts, nil
}

// changes returns a shiftChange for each set of calendar users that have the same calendar and the same shifts in the
// draft. It leaves out the users whose calendar and shifts stay as they are. With BringCrews, the changes may include
// crews that were not chosen. It is an error if a chosen user's week is faulty.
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
	for i, user := range r.users {
		source := r.calendarOf(user)
		if source == user.calendar && slices.Equal(shifts[i], shiftsOf(r.p, source)) {
			continue
		}
		k := slices.IndexFunc(all, func(c shiftChange) bool { return c.source == source && slices.Equal(c.shifts, shifts[i]) })
		if k < 0 {
			k = len(all)
			all = append(all, shiftChange{source: source, shifts: shifts[i]})
		}
		all[k].users = append(all[k].users, user)
	}
	return all, nil
}

// needsNewCalendar reports whether a change has other shifts than its source calendar but cannot edit that calendar,
// because it is shop.AlwaysOpen or because other users keep it.
func (r *Rota) needsNewCalendar(c shiftChange) bool {
	if slices.Equal(c.shifts, shiftsOf(r.p, c.source)) {
		return false
	}
	keepsSource := func(user calendarUser) bool { return r.calendarOf(user) == c.source && !c.has(user) }
	return c.source == shop.AlwaysOpen || slices.ContainsFunc(r.users, keepsSource)
}

// calendarsAfter returns the problem's calendars with the changes made and, for each change, the index of the calendar
// that its users get. Existing calendars are edited first, so that they are final when a change looks for one to reuse.
func (r *Rota) calendarsAfter(changes []shiftChange) (calendars []shop.Calendar, calendarOfChange []int) {
	calendars = slices.Clone(r.p.Calendars)
	calendarOfChange = make([]int, len(changes))
	for i, c := range changes {
		calendarOfChange[i] = c.source
		// AlwaysOpen is not an index into the calendars, so it has no shifts to edit.
		if !r.needsNewCalendar(c) && c.source != shop.AlwaysOpen {
			calendars[c.source].Shifts = c.shifts
		}
	}
	for i, c := range changes {
		if r.needsNewCalendar(c) {
			calendars, calendarOfChange[i] = findOrAddCalendar(calendars, r.newCalendarName(c), c.shifts)
		}
	}
	return calendars, calendarOfChange
}

// findOrAddCalendar returns the index of a calendar with a name and some sorted shifts, which it adds if there is none.
// If the name is taken by a calendar with other shifts, it tries the name with " (2)", " (3)" and so on.
func findOrAddCalendar(calendars []shop.Calendar, baseName string, shifts []shop.Shift) (_ []shop.Calendar, index int) {
	name := baseName
	for n := 2; ; n++ {
		index = slices.IndexFunc(calendars, func(c shop.Calendar) bool { return spelling.Fold(c.Name) == spelling.Fold(name) })
		if index < 0 {
			return append(calendars, shop.Calendar{Name: name, Shifts: shifts}), len(calendars)
		}
		if slices.Equal(sortedShifts(calendars[index].Shifts), shifts) {
			return calendars, index
		}
		name = baseName + " (" + strconv.Itoa(n) + ")"
	}
}

// newCalendarName names the calendar for a change. A calendar for one row of Machines takes that row's name, and one for
// users that were always open takes the first of their names. Otherwise it is named after its source: "Day + Sat" if it
// only adds days, or else "Day (Lathes)", with the first of the users' names.
func (r *Rota) newCalendarName(c shiftChange) string {
	// A "user" is a row of Machines or of Crews that gets the calendar.
	if len(c.users) == 1 && !c.users[0].isCrew() {
		return c.users[0].name
	}
	firstUser := r.shortestNames(c.has)[0]
	if c.source == shop.AlwaysOpen {
		return firstUser
	}
	source := r.p.Calendars[c.source]
	var newDays []string
	onOldDays := slices.Clone(c.shifts)
	for _, day := range Weekdays {
		isOnDay := func(s shop.Shift) bool { return s.Day == day }
		if slices.ContainsFunc(c.shifts, isOnDay) && !slices.ContainsFunc(source.Shifts, isOnDay) {
			newDays = append(newDays, SayDay(day).String())
			onOldDays = slices.DeleteFunc(onOldDays, isOnDay)
		}
	}
	if slices.Equal(onOldDays, sortedShifts(source.Shifts)) {
		return source.Name + " + " + strings.Join(newDays, ", ")
	}
	return source.Name + " (" + firstUser + ")"
}

// SayOutcome says what applying the draft would do to the chosen machines and crews that work one week's calendar: their
// weekly open time, and any new calendar that they get. It is an error if the draft is faulty, if nobody is chosen, or
// if week is nil.
func (r *Rota) SayOutcome(week *Week) (i18n.Phrase, error) {
	changes, err := r.changes()
	if err != nil {
		return i18n.Phrase{}, err
	}
	if week == nil || !slices.ContainsFunc(r.users, isChosen) {
		return i18n.Phrase{}, i18n.Say("Tick the machines or crews that this is for.")
	}
	sayOpenTime := func(shifts []shop.Shift) i18n.Value { return spoken.WorkingTime(r.p.Settings, weeklyOpenTime(shifts)) }
	calendars, calendarOfChange := r.calendarsAfter(changes)
	for i, c := range changes {
		firstChosen := slices.IndexFunc(c.users, isChosen)
		if c.source != week.calendar || firstChosen < 0 {
			continue
		}
		oldShifts := shiftsOf(r.p, c.users[firstChosen].calendar)
		openTime := i18n.Say("Open {1} a week instead of {2}, every week.", sayOpenTime(c.shifts), sayOpenTime(oldShifts))
		if calendarOfChange[i] == c.source || c.source == shop.AlwaysOpen {
			return openTime, nil
		}
		return i18n.Say("{1} They get the calendar “{2}”; the others on “{3}” keep their hours.",
			openTime, i18n.Name(calendars[calendarOfChange[i]].Name), r.SayCalendar(c.source)), nil
	}
	// The draft changes nothing for this week.
	return i18n.Say("Open {1} a week.", sayOpenTime(shiftsOf(r.p, week.calendar))), nil
}

// Tables returns the tables that the rota began with, changed as drafted. It returns nil if the draft changes nothing. It is
// an error if a chosen machine's or crew's week is faulty.
func (r *Rota) Tables() ([]sheet.Table, error) {
	changes, err := r.changes()
	if err != nil {
		return nil, err
	}
	tables, holidaysChanged := r.withHolidays(r.tables)
	if changes == nil && !holidaysChanged {
		return nil, nil
	}
	after := r.problemAfter(changes)
	tables = r.withCalendars(tables, after)
	tables = r.withCalendarColumn(tables, after)
	return r.withPastKept(tables, after), nil
}

// problemAfter returns a copy of the problem with the changed calendars, and with each user on its new calendar.
func (r *Rota) problemAfter(changes []shiftChange) *shop.Problem {
	calendars, calendarOfChange := r.calendarsAfter(changes)
	after := *r.p
	after.Calendars = calendars
	after.Machines = slices.Clone(after.Machines)
	after.Crews = slices.Clone(after.Crews)
	for i, c := range changes {
		for _, user := range c.users {
			for _, machine := range user.machines {
				after.Machines[machine].Calendar = calendarOfChange[i]
			}
			if user.isCrew() {
				crew := &after.Crews[user.crew]
				crew.Shifts = slices.Clone(crew.Shifts)
				crew.Shifts[user.crewShift].Calendar = calendarOfChange[i]
			}
		}
	}
	return &after
}

// IsBasedOn reports whether some tables are those that the rota began with.
func (r *Rota) IsBasedOn(tables []sheet.Table) bool { return edit.Equal(r.tables, tables) }
