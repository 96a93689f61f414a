package hours

import (
	"slices"

	"prazo/internal/app/project/edit"
	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/sheet"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/workbook"
)

// A calendarUser is a row that names a calendar: one of Machines, which a Count makes several machines, or one of Crews.
type calendarUser struct {
	name, group     string
	row             int   // -1 if there is no Machines table
	machines        []int // none for people
	crew, crewShift int
	calendar        int
	chosen          bool
}

// A Rota is a draft of the weekly shifts and holidays of some machines and crews. Tables gives the result.
type Rota struct {
	BringCrews bool // the crews that the machines need get the new hours too

	p               *shop.Problem
	tables          []sheet.Table
	origins         workbook.HoursRows
	users           []calendarUser
	resourcesNeeded [][]shop.Resource // by machine
	commonCalendar  *int              // a calendar for all the chosen
	weeks           map[int]*Week     // by calendar, once it has been asked for
	newHolidays     []Holiday         // that are new
	removedDowntime map[int]bool      // rows of Downtime that are no longer for the chosen
}

// NewRota starts with nobody chosen.
func NewRota(tables []sheet.Table) (*Rota, error) {
	draft := workbook.ReadDraft(tables, nil)
	p := draft.Problem
	if p == nil {
		return nil, i18n.Say("Mend the faults that the Data view lists first.")
	} else if !p.Settings.Dated() {
		return nil, i18n.Say("Shifts need dates. Give the setting Start a date, in the Settings table of the Data view.")
	}
	r := &Rota{p: p, tables: tables, origins: draft.Origins.Hours, resourcesNeeded: resourcesByMachine(p), weeks: map[int]*Week{}, removedDowntime: map[int]bool{}}
	listed := edit.RowsOf(tables, "Machines")
	for k, m := range p.Machines {
		switch {
		case r.origins.Machines == nil:
			r.users = append(r.users, calendarUser{name: m.Name, row: -1, machines: []int{k}, calendar: m.Calendar})
		case k > 0 && r.origins.Machines[k-1] == r.origins.Machines[k]:
			last := &r.users[len(r.users)-1]
			last.machines = append(last.machines, k)
		default:
			row := r.origins.Machines[k]
			r.users = append(r.users, calendarUser{name: listed.At(row, "Machine").Text, group: listed.At(row, "Group").Text, row: row, machines: []int{k}, calendar: m.Calendar})
		}
	}
	for c, rows := range r.origins.CrewShifts {
		for d, row := range rows {
			r.users = append(r.users, calendarUser{name: p.Crews[c].Name, row: row, crew: c, crewShift: d, calendar: p.Crews[c].Shifts[d].Calendar})
		}
	}
	return r, nil
}

// Problem is what the tables stood for when the rota was begun.
func (r *Rota) Problem() *shop.Problem { return r.p }

// A Team is one line of the list to choose from: everyone, a group, a machine or a crew.
type Team struct {
	Title i18n.Value
	Depth int
	users []int
}

// Teams lists everyone, the groups, the crews, and then each machine, since those may be many.
func (r *Rota) Teams() []Team {
	team := func(title i18n.Value, depth int, has func(calendarUser) bool) Team {
		t := Team{Title: title, Depth: depth}
		for i, p := range r.users {
			if has(p) {
				t.users = append(t.users, i)
			}
		}
		return t
	}
	teams := []Team{team(i18n.Say("The whole shop"), 0, func(calendarUser) bool { return true })}
	seen := map[string]bool{}
	var machines []Team
	for i, first := range r.users {
		switch {
		case first.machines == nil && first.crewShift == 0:
			teams = append(teams, team(i18n.Say("Crew: {1}", i18n.Name(first.name)), 1, func(user calendarUser) bool { return user.machines == nil && user.crew == first.crew }))
		case first.group != "" && !seen[first.group]:
			seen[first.group] = true
			teams = append(teams, team(i18n.Say("Group: {1}", i18n.Name(first.group)), 1, func(user calendarUser) bool { return user.group == first.group }))
		}
		if len(first.machines) > 1 {
			teams = append(teams, Team{Title: i18n.Say("Group: {1}", i18n.Name(first.name)), Depth: 1, users: []int{i}})
		} else if first.machines != nil {
			machines = append(machines, Team{Title: i18n.Name(first.name), Depth: 1, users: []int{i}})
		}
	}
	slices.SortStableFunc(machines, func(a, b Team) int { return naturalsort.Compare(a.Title.String(), b.Title.String()) })
	return append(teams, machines...)
}

// Has reports whether some of a team is chosen, and whether all of it is.
func (r *Rota) Has(t Team) (some, all bool) {
	return slices.ContainsFunc(t.users, func(i int) bool { return r.users[i].chosen }),
		!slices.ContainsFunc(t.users, func(i int) bool { return !r.users[i].chosen })
}

// Toggle chooses all of a team, or none of it if it was all chosen.
func (r *Rota) Toggle(t Team) {
	_, all := r.Has(t)
	for _, i := range t.users {
		r.users[i].chosen = !all
	}
}

// A Choice is whom a rota is for at first.
type Choice struct {
	Machines, Crews []int
	Calendar        string // to give to them all; may be empty
}

// Choose adds to the chosen. The machines of one Count go together, since they have one row.
func (r *Rota) Choose(c Choice) {
	for i, p := range r.users {
		r.users[i].chosen = p.chosen || p.machines == nil && slices.Contains(c.Crews, p.crew) ||
			slices.ContainsFunc(p.machines, func(k int) bool { return slices.Contains(c.Machines, k) })
	}
	if at := slices.IndexFunc(r.p.Calendars, func(own shop.Calendar) bool { return own.Name == c.Calendar }); at >= 0 {
		r.Give(&at)
	}
}

// Give puts all the chosen on one calendar, or shop.AlwaysOpen. Nil leaves each on its own.
func (r *Rota) Give(calendar *int) { r.commonCalendar = calendar }

// Given is what Give was told.
func (r *Rota) Given() *int { return r.commonCalendar }

func (r *Rota) calendarOf(user calendarUser) int {
	if user.chosen && r.commonCalendar != nil {
		return *r.commonCalendar
	}
	return user.calendar
}

// shortestNames are the fewest that stand for just some posts in a cell: a group's where all of it is among them.
func (r *Rota) shortestNames(selected func(calendarUser) bool) (names []string) {
	for _, p := range r.users {
		if !selected(p) {
			continue
		}
		name := p.name
		if p.group != "" && !slices.ContainsFunc(r.users, func(o calendarUser) bool {
			return spelling.Fold(o.group) == spelling.Fold(p.group) && !selected(o) || o.name == p.group
		}) {
			name = p.group
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

func (r *Rota) sayUsers(selected func(calendarUser) bool) i18n.Value {
	if !slices.ContainsFunc(r.users, func(user calendarUser) bool { return !selected(user) }) && len(r.users) > 1 {
		return i18n.Say("The whole shop")
	}
	var list i18n.List
	for _, name := range r.shortestNames(selected) {
		list = append(list, i18n.Name(name))
	}
	return list
}

func isChosen(user calendarUser) bool { return user.chosen }

// SayChosen names them.
func (r *Rota) SayChosen() i18n.Value { return r.sayUsers(isChosen) }

// Unused lists the calendars that no machine or crew has.
func Unused(p *shop.Problem) (names []string) {
	for i, c := range p.Calendars {
		if !slices.ContainsFunc(p.Machines, func(m shop.Machine) bool { return m.Calendar == i }) &&
			!slices.ContainsFunc(p.Crews, func(crew shop.Crew) bool {
				return slices.ContainsFunc(crew.Shifts, func(d shop.CrewShift) bool { return d.Calendar == i })
			}) {
			names = append(names, c.Name)
		}
	}
	return names
}
