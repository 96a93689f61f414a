package remedy

import (
	"slices"

	"prazo/internal/core/shop"
)

// machineOvertimes returns a remedy for each rota that opens a machine longer within a window. Each includes the crews that
// would have to work the overtime too.
func (f *finder) machineOvertimes(machineIndex int, window shop.Span) (remedies []Remedy) {
	machine := f.p.Machines[machineIndex]
	if machine.Calendar == shop.AlwaysOpen {
		return nil
	}
	down := append(f.holidays(), f.downtimeOf(machineIndex)...)
	window.From = max(window.From, machine.AvailableFrom)
	// add proposes the shifts of a rota, unless they add no open time. Only FullHours has a calendar other than the machine's.
	add := func(rota Rota, calendar int, shifts week) {
		if spans := f.addedOpenTime(shifts, down, f.hours[machineIndex], window); spans != nil {
			remedy := f.overtimeOn([]int{machineIndex}, machine.Name, rota, spans)
			remedy.Calendar = calendar
			remedies = append(remedies, remedy)
		}
	}
	usual := week(f.p.Calendars[machine.Calendar].Shifts)
	if longer := f.longerCalendar(machineIndex); longer != machine.Calendar {
		add(FullHours, longer, f.p.Calendars[longer].Shifts)
	} else if f.weeklyHours[machine.Calendar] <= daysPerWeek*shiftLength { // It works no more than one shift a day.
		add(SecondShift, machine.Calendar, usual.extraShifts(SecondShift))
	}
	for _, rota := range []Rota{Saturday, Sunday, LongerDays} {
		add(rota, machine.Calendar, usual.extraShifts(rota))
	}
	return remedies
}

// groupOvertimes returns the remedies that open all of a machine's group for the overtime that suits that machine.
// Longer days are proposed only if all the members share one calendar.
//
// There are none for a machine that is always open, or that shares no named group with another.
func (f *finder) groupOvertimes(machineIndex int, window shop.Span) (remedies []Remedy) {
	machine, members := f.p.Machines[machineIndex], f.peers[machineIndex]
	if machine.Group == "" || len(members) < 2 || machine.Calendar == shop.AlwaysOpen {
		return nil
	}
	rotas := []Rota{Saturday, Sunday}
	if !slices.ContainsFunc(members, func(member int) bool { return f.p.Machines[member].Calendar != machine.Calendar }) {
		rotas = append(rotas, LongerDays)
	}
	usual := week(f.p.Calendars[machine.Calendar].Shifts)
	for _, rota := range rotas {
		if spans := f.addedOpenTime(usual.extraShifts(rota), f.holidays(), hoursOf(f.p, usual, nil), window); spans != nil {
			remedies = append(remedies, f.overtimeOn(members, machine.Group, rota, spans))
		}
	}
	return remedies
}

// overtimeOn is the remedy of opening some machines, and the crews that they need, for some spans.
func (f *finder) overtimeOn(machines []int, name string, rota Rota, spans []shop.Span) Remedy {
	return Remedy{Kind: Overtime, Name: name, Machines: machines, Crews: f.crewsAway(spans, machines), Rota: rota, Spans: spans}
}

// crewOvertimes returns the remedies in which only a crew works longer. They help where the crew's machines are open while
// the crew is off duty.
func (f *finder) crewOvertimes(crewIndex int, window shop.Span) (remedies []Remedy) {
	crew := f.p.Crews[crewIndex]
	var usual week
	for _, shift := range crew.Shifts {
		// Somebody is always on duty, so no overtime can be added.
		if shift.Calendar == shop.AlwaysOpen {
			return nil
		}
		usual = append(usual, f.p.Calendars[shift.Calendar].Shifts...)
	}
	unitHours := f.p.UnitHours(crewIndex)
	if len(unitHours) == 0 { // The crew has nobody.
		return nil
	}
	down := f.holidays()
	for _, absence := range crew.Downtime {
		down = append(down, absence.Span)
	}
	for _, rota := range []Rota{LongerDays, Saturday} {
		// A crew's first unit is open whenever anyone is on duty.
		if spans := f.addedOpenTime(usual.extraShifts(rota), down, unitHours[0], window); spans != nil {
			remedies = append(remedies, Remedy{Kind: Overtime, Name: crew.Name, Crews: []int{crewIndex}, Rota: rota, Spans: spans})
		}
	}
	return remedies
}

// holidays are the spans in which the whole shop is down.
func (f *finder) holidays() []shop.Span { return f.downtimeOf(shop.EveryMachine) }

// downtimeOf returns the spans of the rows of Downtime that name exactly this machine, which may be shop.EveryMachine.
func (f *finder) downtimeOf(machine int) (spans []shop.Span) {
	for _, downtime := range f.p.Downtime {
		if downtime.Machine == machine {
			spans = append(spans, downtime.Span)
		}
	}
	return spans
}

// longerCalendar chooses a calendar with more hours for a machine: the longest among its peers or, failing that, the longer
// calendar that most machines have. If there is none, it returns the machine's present calendar.
// The machine must not be always open.
func (f *finder) longerCalendar(machine int) int {
	current := f.p.Machines[machine].Calendar
	isLonger := func(calendar, than int) bool {
		return calendar != shop.AlwaysOpen && f.weeklyHours[calendar] > f.weeklyHours[than]
	}
	chosen := current
	for _, peer := range f.peers[machine] {
		if calendar := f.p.Machines[peer].Calendar; isLonger(calendar, chosen) {
			chosen = calendar
		}
	}
	if chosen != current {
		return chosen
	}
	machinesOn := make([]int, len(f.p.Calendars)) // by calendar; only the longer ones are counted
	for _, other := range f.p.Machines {
		if isLonger(other.Calendar, current) {
			machinesOn[other.Calendar]++
			if machinesOn[other.Calendar] > machinesOn[chosen] {
				chosen = other.Calendar
			}
		}
	}
	return chosen
}

// addedOpenTime returns the parts of some shifts, within a window, that are not open already. It leaves out the spans that
// are down, because a row of Overtime would open a machine even on a holiday. It is nil if nothing would be added.
func (f *finder) addedOpenTime(shifts week, down []shop.Span, alreadyOpen shop.Hours, window shop.Span) (spans []shop.Span) {
	if shifts == nil { // The rota does not suit the week.
		return nil
	}
	for shift := range hoursOf(f.p, shifts, down).Open(window) {
		// Treating the open time as closed inverts the hours, which leaves the parts of the shift that are new.
		notYetOpen := shop.Hours{Closed: slices.Collect(alreadyOpen.Open(shift))}
		for part := range notYetOpen.Open(shift) {
			if last := len(spans) - 1; last >= 0 && spans[last].To == part.From {
				spans[last].To = part.To
			} else {
				spans = append(spans, part)
			}
		}
	}
	return spans
}

// crewsAway lists the crews that work at any of some machines in the plan, and have nobody on duty for part of some spans.
func (f *finder) crewsAway(spans []shop.Span, machines []int) (crews []int) {
	for crew := range f.p.Crews {
		if !slices.ContainsFunc(machines, func(machine int) bool { return f.crewsAt[machine][crew] }) {
			continue
		}
		anyoneOnDuty := f.p.UnitHours(crew)[0] // A crew that works in the plan has at least this unit.
		if slices.ContainsFunc(spans, func(span shop.Span) bool { return anyoneOnDuty.OpenTime(span) < span.Length() }) {
			crews = append(crews, crew)
		}
	}
	return crews
}
