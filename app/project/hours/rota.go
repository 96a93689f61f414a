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

// A calendarUser is a row of the tables that can name a calendar. It is either a row of Machines, which with a Count
// stands for several machines, or a row of Crews, which is one shift of a crew.
type calendarUser struct {
	name, group     string
	row             int   // the row of Machines or Crews; noRow if there is no Machines table
	machines        []int // nil for a row of Crews
	crew, crewShift int   // for a row of Crews, the indexes of the crew and of the shift among its Shifts
	calendar        int   // the calendar before the draft, or shop.AlwaysOpen
	chosen          bool  // The draft is for this user.
}

// noRow is the row of something that is not in a table.
const noRow = -1

func (u calendarUser) isCrew() bool { return u.machines == nil }

// isSameAs compares names as well as rows, since the rows may be of different tables, or be noRow.
func (u calendarUser) isSameAs(other calendarUser) bool {
	return u.name == other.name && u.row == other.row
}

// A Rota is a draft of the weekly shifts and the holidays of some chosen machines and crews. Tables gives the result.
type Rota struct {
	BringCrews bool // The crews that the chosen machines need get the new hours too.

	p               *shop.Problem
	tables          []sheet.Table
	origins         workbook.HoursRows // the rows of the tables that the problem's hours were read from
	users           []calendarUser     // every row of Machines, and then every row of Crews
	resourcesNeeded [][]shop.Resource  // by machine
	commonCalendar  *int               // the calendar to put all the chosen users on; nil if each keeps its own
	weeks           map[int]*Week      // by calendar; each is made when first needed
	newHolidays     []Holiday
	removedDowntime map[int]bool // the rows of Downtime that no longer close the chosen users
}

// NewRota starts a draft with nobody chosen. It is an error if the tables have faults, or the shop has no dates.
func NewRota(tables []sheet.Table) (*Rota, error) {
	draft := workbook.ReadDraft(tables, nil)
	p := draft.Problem
	if p == nil {
		return nil, i18n.Say("Mend the faults that the Data view lists first.")
	}
	if !p.Settings.Dated() {
		return nil, i18n.Say("Shifts need dates. Give the setting Start a date, in the Settings table of the Data view.")
	}
	return &Rota{
		p:               p,
		tables:          tables,
		origins:         draft.Origins.Hours,
		users:           calendarUsers(p, tables, draft.Origins.Hours),
		resourcesNeeded: resourcesByMachine(p),
		weeks:           map[int]*Week{},
		removedDowntime: map[int]bool{},
	}, nil
}

// calendarUsers lists the rows of Machines, or each machine if there is no such table, and then the rows of Crews. origins
// says which row of the tables each machine and each shift of a crew was read from.
func calendarUsers(p *shop.Problem, tables []sheet.Table, origins workbook.HoursRows) (users []calendarUser) {
	machineTable := edit.RowsOf(tables, "Machines")
	for k, machine := range p.Machines {
		switch {
		case origins.Machines == nil:
			users = append(users, calendarUser{name: machine.Name, row: noRow, machines: []int{k}, calendar: machine.Calendar})
		case k > 0 && origins.Machines[k-1] == origins.Machines[k]: // a further machine of a row with a Count
			last := &users[len(users)-1]
			last.machines = append(last.machines, k)
		default:
			row := origins.Machines[k]
			users = append(users, calendarUser{
				name:     machineTable.At(row, "Machine").Text,
				group:    machineTable.At(row, "Group").Text,
				row:      row,
				machines: []int{k},
				calendar: machine.Calendar,
			})
		}
	}
	for c, rows := range origins.CrewShifts {
		crew := p.Crews[c]
		for shift, row := range rows {
			users = append(users, calendarUser{name: crew.Name, row: row, crew: c, crewShift: shift, calendar: crew.Shifts[shift].Calendar})
		}
	}
	return users
}

// Problem returns the problem of the tables that the rota began with.
func (r *Rota) Problem() *shop.Problem { return r.p }

// A Team is one entry of the list to choose from: the whole shop, a group, a crew or a machine.
type Team struct {
	Title i18n.Value
	Depth int   // how far the entry is indented: 0 for the whole shop, and 1 for the others
	users []int // indexes into Rota.users
}

// Teams lists the whole shop, the groups and the crews, and then the single machines by name, since those may be many.
// A row of Machines with a Count is listed as a group.
func (r *Rota) Teams() []Team {
	teams := []Team{{Title: i18n.Say("The whole shop"), users: r.usersWhere(func(calendarUser) bool { return true })}}
	var machines []Team
	listedGroups := map[string]bool{}
	for i, user := range r.users {
		switch {
		case user.isCrew() && user.crewShift == 0: // A crew has a user for each shift, and is listed once.
			shiftsOfCrew := r.usersWhere(func(other calendarUser) bool { return other.isCrew() && other.crew == user.crew })
			teams = append(teams, Team{Title: i18n.Say("Crew: {1}", i18n.Name(user.name)), Depth: 1, users: shiftsOfCrew})
		case user.group != "" && !listedGroups[user.group]:
			listedGroups[user.group] = true
			members := r.usersWhere(func(other calendarUser) bool { return other.group == user.group })
			teams = append(teams, Team{Title: i18n.Say("Group: {1}", i18n.Name(user.group)), Depth: 1, users: members})
		}
		if len(user.machines) > 1 {
			teams = append(teams, Team{Title: i18n.Say("Group: {1}", i18n.Name(user.name)), Depth: 1, users: []int{i}})
		} else if len(user.machines) == 1 {
			machines = append(machines, Team{Title: i18n.Name(user.name), Depth: 1, users: []int{i}})
		}
	}
	slices.SortStableFunc(machines, func(a, b Team) int { return naturalsort.Compare(a.Title.String(), b.Title.String()) })
	return append(teams, machines...)
}

// usersWhere returns the indexes of the selected users.
func (r *Rota) usersWhere(selected func(calendarUser) bool) (indexes []int) {
	for i, user := range r.users {
		if selected(user) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// isEveryone reports whether all the users are selected.
func (r *Rota) isEveryone(selected func(calendarUser) bool) bool {
	return len(r.usersWhere(selected)) == len(r.users)
}

// IsChosen reports whether some of a team is chosen, and whether all of it is.
func (r *Rota) IsChosen(t Team) (some, all bool) {
	return slices.ContainsFunc(t.users, func(i int) bool { return r.users[i].chosen }),
		!slices.ContainsFunc(t.users, func(i int) bool { return !r.users[i].chosen })
}

// Toggle chooses all of a team, or none of it if it was all chosen.
func (r *Rota) Toggle(t Team) {
	_, all := r.IsChosen(t)
	for _, i := range t.users {
		r.users[i].chosen = !all
	}
}

// A Choice is the machines and crews, by index, that a rota is for when it is opened.
type Choice struct {
	Machines, Crews []int
	Calendar        string // the name of a calendar to put them all on; ignored if it is empty or unknown
}

// Choose adds machines and crews to the chosen users. The machines of one Count go together, since they share a row.
func (r *Rota) Choose(c Choice) {
	isInChoice := func(machine int) bool { return slices.Contains(c.Machines, machine) }
	for i, user := range r.users {
		isChosenCrew := user.isCrew() && slices.Contains(c.Crews, user.crew)
		if isChosenCrew || slices.ContainsFunc(user.machines, isInChoice) {
			r.users[i].chosen = true
		}
	}
	if index := slices.IndexFunc(r.p.Calendars, func(calendar shop.Calendar) bool { return calendar.Name == c.Calendar }); index >= 0 {
		r.SetCommonCalendar(&index)
	}
}

// SetCommonCalendar puts all the chosen users on one calendar, which may be shop.AlwaysOpen. Nil leaves each on its own.
func (r *Rota) SetCommonCalendar(calendar *int) { r.commonCalendar = calendar }

// CommonCalendar returns the calendar that all the chosen users are put on, or nil if each keeps its own.
func (r *Rota) CommonCalendar() *int { return r.commonCalendar }

// calendarOf returns the calendar that a user has in the draft.
func (r *Rota) calendarOf(user calendarUser) int {
	if user.chosen && r.commonCalendar != nil {
		return *r.commonCalendar
	}
	return user.calendar
}

// shortestNames returns the fewest names that stand for exactly the selected users in a cell. A group's name replaces those
// of its members if they are all selected, unless a machine or a crew has that same name. A user is a row of Machines or of
// Crews.
func (r *Rota) shortestNames(selected func(calendarUser) bool) (names []string) {
	canNameGroup := func(group string) bool {
		return !slices.ContainsFunc(r.users, func(other calendarUser) bool {
			isUnselectedMember := spelling.Fold(other.group) == spelling.Fold(group) && !selected(other)
			return isUnselectedMember || other.name == group
		})
	}
	for _, user := range r.users {
		if !selected(user) {
			continue
		}
		name := user.name
		if user.group != "" && canNameGroup(user.group) {
			name = user.group
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// sayUsers names the selected users for the planner.
func (r *Rota) sayUsers(selected func(calendarUser) bool) i18n.Value {
	if len(r.users) > 1 && r.isEveryone(selected) {
		return i18n.Say("The whole shop")
	}
	var list i18n.List
	for _, name := range r.shortestNames(selected) {
		list = append(list, i18n.Name(name))
	}
	return list
}

func isChosen(user calendarUser) bool { return user.chosen }

// SayChosen names the chosen machines and crews.
func (r *Rota) SayChosen() i18n.Value { return r.sayUsers(isChosen) }

// UnusedCalendars lists the names of the calendars that no machine or crew has.
func UnusedCalendars(p *shop.Problem) (names []string) {
	isUsed := map[int]bool{}
	for _, machine := range p.Machines {
		isUsed[machine.Calendar] = true
	}
	for _, crew := range p.Crews {
		for _, shift := range crew.Shifts {
			isUsed[shift.Calendar] = true
		}
	}
	for i, calendar := range p.Calendars {
		if !isUsed[i] {
			names = append(names, calendar.Name)
		}
	}
	return names
}
