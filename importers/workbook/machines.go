package workbook

import (
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
)

// readMachines reads the table Machines, apart from the initial families.
func (r *reader) readMachines() {
	t := r.openTable(schema.MachinesTable)
	if t == nil {
		return
	}
	names, listed := t.Columns["Machine"], tabular.NewRegister()
	var rows []int // by index in listed: the row that first has the name
	for row := range t.DataRows() {
		machine, count := t.readMachine(row)
		if machine.Name == "" {
			continue
		}
		first, isNew := listed.Add(machine.Name)
		if !isNew {
			names.Fail(row, i18n.Say("{1} is also in {2}; give each machine one row", names.Quote(row), names.Address(rows[first])))
			continue
		}
		rows = append(rows, row)
		t.addIdenticalMachines(row, machine, count)
	}
	for m, machine := range r.p.Machines {
		group, isGroup := r.groups.Exact[machine.Name]
		isAnotherMachine := func(member int) bool { return member != m }
		if isGroup && slices.ContainsFunc(r.groupMembers[group], isAnotherMachine) { // a group of only this machine is not ambiguous
			names.Warn(r.machineRows[m], i18n.Say("{1} names both a machine and a group; in the other tables it means the machine", i18n.Name(machine.Name)))
		}
	}
}

// readMachine reads a row of Machines, which stands for count identical machines.
func (t *table) readMachine(row int) (machine shop.Machine, count int) {
	machine = shop.NewMachine(t.Columns["Machine"].Text(row))
	if groups := t.Columns["Group"]; groups.Text(row) != "" {
		group := t.defineGroup(groups, row)
		machine.Group = t.groups.Names[group]
	}
	machine.AvailableFrom = t.Columns["Available from"].EarliestStart(row)
	machine.Calendar = t.readCalendarName(t.Columns["Calendar"], row)
	if efficiency, ok := t.Columns["Efficiency"].Share(row, tabular.MaxEfficiency); ok && efficiency != 1 { // 100% is stored as zero
		machine.Efficiency = efficiency
	}
	capacities := t.Columns["Capacity"]
	machine.Capacity = capacities.PositiveQuantity(row)
	if machine.Capacity > 0 {
		t.refuseWithPeriods(capacities, row, i18n.Say("lots cannot share loads"))
	}
	closings := t.Columns["When closed"]
	whenClosed := closings.Choice(row, schema.WhenClosedChoices)
	machine.WhenClosed = shop.WhenClosed(max(0, slices.Index(schema.WhenClosedChoices, whenClosed))) // a blank is the first choice
	if machine.WhenClosed != shop.Pause {
		t.refuseWithPeriods(closings, row, i18n.Say("all work pauses while its machine is closed"))
	}
	costs := t.Columns["Cost"]
	if cost, unit, ok := costs.Rate(row); ok && cost > 0 {
		machine.Cost = cost * t.p.Settings.TimeUnit.In(unit) // the cell is a cost per unit of time, such as per hour; Cost is per TimeUnit
		t.refuseWithPeriods(costs, row, i18n.Say("the cost of machines is not weighed"))
	}
	count, machine.Unlimited = t.readMachineCount(row)
	return machine, count
}

// readMachineCount reads the Count of a row of Machines. It is 1 for a blank, a faulty cell or an unlimited machine.
func (t *table) readMachineCount(row int) (count int, isUnlimited bool) {
	counts := t.Columns["Count"]
	if counts.Says(row, "unlimited") {
		t.refuseWithPeriods(counts, row, i18n.Say("each machine has a limited number of hours"))
		return 1, true
	}
	count, given := counts.Int(row)
	if given && count == 0 {
		counts.Fail(row, i18n.Say("Count is zero; write 1 or more, or remove the row"))
	} else if count > 1 && len(t.p.Machines)+count > maxMachines { // checkSize reports too many single machines
		counts.Fail(row, i18n.Say("this makes more than {1} machines; for one that has no queue, write unlimited", i18n.Count(maxMachines)))
		count = 1
	}
	return max(1, count), false
}

// numberedMachineName is the name of the nth machine, from 1, of a row with a Count.
func numberedMachineName(name string, n int) string { return name + " #" + strconv.Itoa(n) }

// addIdenticalMachines adds the machines of one row. If there are several, they are numbered and form a group with the row's
// name, which becomes their Machine.Group. They are still members of the group in the row's Group cell.
func (t *table) addIdenticalMachines(row int, machine shop.Machine, count int) {
	names := t.Columns["Machine"]
	name := machine.Name
	outerGroup := machine.Group
	if count > 1 {
		group := t.defineGroup(names, row)
		machine.Group = t.groups.Names[group]
		t.countedGroups[group] = true
	}
	for n := 1; n <= count; n++ {
		if count > 1 {
			machine.Name = numberedMachineName(name, n)
		}
		if first, isRepeat := t.machines.Lookup(machine.Name); isRepeat {
			names.Fail(row, i18n.Say("{1} is also in {2}; give each machine one row", spelling.Quote(machine.Name), names.Address(t.machineRows[first])))
			continue
		}
		if group, ok := t.groups.Exact[outerGroup]; ok && outerGroup != machine.Group { // addMachine joins only machine.Group
			t.groupMembers[group] = append(t.groupMembers[group], len(t.p.Machines))
		}
		t.machineRows = append(t.machineRows, row)
		t.addMachine(machine)
	}
}

// defineGroup returns the index of the group that a cell names, and creates the group if it is new.
func (r *reader) defineGroup(c *tabular.Column, row int) int {
	group, isNew := r.groups.Define(c, row)
	if isNew {
		r.groupMembers = append(r.groupMembers, nil)
	}
	return group
}

// readCalendarName returns the index of the calendar that a cell names, or shop.AlwaysOpen if the cell is blank or at fault.
func (r *reader) readCalendarName(c *tabular.Column, row int) int {
	name := c.Text(row)
	if name == "" {
		return shop.AlwaysOpen
	}
	calendar, known := r.calendars.Find(c, row)
	if known {
		return calendar
	} else if !r.unreadable[schema.CalendarsTable] {
		c.Fail(row, spelling.WithSuggestion(i18n.Say("there is no calendar {1}; add its shifts to Calendars, or correct the name", c.Quote(row)), r.calendars.Nearest(name)))
	}
	return shop.AlwaysOpen
}

// readInitialFamilies reads the column Initial family of Machines, once Routings has defined the families. A family that no
// routing has is added, since it may still have changeovers.
func (r *reader) readInitialFamilies() {
	for m, row := range r.machineRows {
		names := r.column(schema.MachinesTable, "Initial family")
		name := names.Text(row)
		if name == "" {
			continue
		} else if m > 0 && r.machineRows[m-1] == row { // identical machines share a row, which is read only once
			r.p.Machines[m].InitialFamily = r.p.Machines[m-1].InitialFamily
			continue
		}
		if name == schema.Wildcard {
			names.Fail(row, i18n.Say("* stands for any family in Changeovers; name the family that is on the machine, or leave it blank"))
		}
		family, known := r.families.Find(names, row)
		if !known {
			if meant := r.families.Nearest(name); meant != "" {
				names.Warn(row, spelling.WithSuggestion(i18n.Say("no routing has the family {1}", names.Quote(row)), meant))
			}
			family = int(r.addFamily(name))
		}
		r.p.Machines[m].InitialFamily = shop.Family(family)
	}
}

// addMachine adds a machine to the problem, to the register and to its group. The machine's name must be new, and any group must
// have been made by defineGroup.
func (r *reader) addMachine(machine shop.Machine) {
	m, _ := r.machines.Add(machine.Name)
	r.p.Machines = append(r.p.Machines, machine)
	if machine.Group != "" {
		group := r.groups.Exact[machine.Group]
		r.groupMembers[group] = append(r.groupMembers[group], m)
	}
}
