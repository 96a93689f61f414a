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

// A change gives some posts the same shifts, which began as those of one calendar.
type change struct {
	source int
	shifts []shop.Shift
	posts  []post
}

func (c change) has(p post) bool {
	return slices.ContainsFunc(c.posts, func(own post) bool { return own.name == p.name && own.row == p.row })
}

// drafted is the shifts of each post, as the weeks now stand.
func (r *Rota) drafted() (shifts [][]shop.Shift, err error) {
	shifts = make([][]shop.Shift, len(r.posts))
	for i, p := range r.posts {
		if !p.chosen {
			shifts[i] = shiftsOf(r.p, p.calendar)
		} else if shifts[i], err = r.week(r.calendarOf(p)).shifts(); err != nil {
			return nil, err
		}
	}
	return shifts, nil
}

func (r *Rota) changes() (all []change, _ error) {
	shifts, err := r.drafted()
	if err != nil {
		return nil, err
	}
	if r.BringCrews {
		for i, extra := range r.cover(shifts) {
			shifts[i] = sorted(append(extra, shifts[i]...))
		}
	}
	for i, p := range r.posts {
		source := r.calendarOf(p)
		if source == p.calendar && slices.Equal(shifts[i], shiftsOf(r.p, source)) {
			continue
		}
		at := slices.IndexFunc(all, func(c change) bool { return c.source == source && slices.Equal(c.shifts, shifts[i]) })
		if at < 0 {
			at, all = len(all), append(all, change{source: source, shifts: shifts[i]})
		}
		all[at].posts = append(all[at].posts, p)
	}
	return all, nil
}

// splits reports whether a change needs a calendar other than its source, which others keep.
func (r *Rota) splits(c change) bool {
	return !slices.Equal(c.shifts, shiftsOf(r.p, c.source)) &&
		(c.source == shop.AlwaysOpen || slices.ContainsFunc(r.posts, func(p post) bool { return r.calendarOf(p) == c.source && !c.has(p) }))
}

// calendarsAfter are the problem's with the changes made, and the one that each change's posts have.
func (r *Rota) calendarsAfter(changes []change) (calendars []shop.Calendar, own []int) {
	calendars, own = slices.Clone(r.p.Calendars), make([]int, len(changes))
	for i, c := range changes {
		own[i] = c.source
		if !r.splits(c) && c.source != shop.AlwaysOpen {
			calendars[c.source].Shifts = c.shifts
		}
	}
	for i, c := range changes {
		if !r.splits(c) {
			continue
		}
		base := r.nameFor(c)
		for n, name := 2, base; ; n, name = n+1, base+" ("+strconv.Itoa(n)+")" {
			own[i] = slices.IndexFunc(calendars, func(other shop.Calendar) bool { return spelling.Fold(other.Name) == spelling.Fold(name) })
			if own[i] < 0 {
				own[i] = len(calendars)
				calendars = append(calendars, shop.Calendar{Name: name, Shifts: c.shifts})
			}
			if slices.Equal(sorted(calendars[own[i]].Shifts), c.shifts) {
				break
			}
		}
	}
	return calendars, own
}

// nameFor calls a new calendar after its one machine, or "Day + Sat", or "Day (Lathes)".
func (r *Rota) nameFor(c change) string {
	first := r.names(c.has)[0]
	if len(c.posts) == 1 && c.posts[0].machines != nil {
		return c.posts[0].name
	} else if c.source == shop.AlwaysOpen {
		return first
	}
	source := r.p.Calendars[c.source]
	var days []string
	kept := c.shifts
	for _, day := range Weekdays {
		on := func(s shop.Shift) bool { return s.Day == day }
		if slices.ContainsFunc(c.shifts, on) && !slices.ContainsFunc(source.Shifts, on) {
			days, kept = append(days, SayDay(day).String()), slices.DeleteFunc(slices.Clone(kept), on)
		}
	}
	if slices.Equal(kept, sorted(source.Shifts)) {
		return source.Name + " + " + strings.Join(days, ", ")
	}
	return source.Name + " (" + first + ")"
}

// Outcome says what Tables would do to the week on show, which may be nil. It is an error if the draft cannot be applied.
func (r *Rota) Outcome(w *Week) (i18n.Phrase, error) {
	changes, err := r.changes()
	if err != nil {
		return i18n.Phrase{}, err
	} else if w == nil || !slices.ContainsFunc(r.posts, isChosen) {
		return i18n.Phrase{}, i18n.Say("Tick the machines or crews that this is for.")
	}
	length := func(shifts []shop.Shift) i18n.Value { return spoken.WorkingTime(r.p.Settings, lengthOf(shifts)) }
	calendars, own := r.calendarsAfter(changes)
	for i, c := range changes {
		if at := slices.IndexFunc(c.posts, isChosen); c.source == w.calendar && at >= 0 {
			gain := i18n.Say("Open {1} a week instead of {2}, every week.", length(c.shifts), length(shiftsOf(r.p, c.posts[at].calendar)))
			if own[i] == c.source || c.source == shop.AlwaysOpen {
				return gain, nil
			}
			return i18n.Say("{1} They get the calendar “{2}”; the others on “{3}” keep their hours.", gain, i18n.Name(calendars[own[i]].Name), r.SayCalendar(c.source)), nil
		}
	}
	return i18n.Say("Open {1} a week.", length(shiftsOf(r.p, w.calendar))), nil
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
	var own []int
	after.Calendars, own = r.calendarsAfter(changes)
	for i, c := range changes {
		for _, p := range c.posts {
			for _, k := range p.machines {
				after.Machines[k].Calendar = own[i]
			}
			if p.machines == nil {
				after.Crews[p.crew].Shifts = slices.Clone(after.Crews[p.crew].Shifts)
				after.Crews[p.crew].Shifts[p.duty].Calendar = own[i]
			}
		}
	}
	return r.withPastKept(r.withPosts(r.withCalendars(tables, &after), &after), &after), nil
}

// StillFor reports whether some tables are those that the rota began with.
func (r *Rota) StillFor(tables []sheet.Table) bool { return edit.SameBut("", r.tables, tables) }
