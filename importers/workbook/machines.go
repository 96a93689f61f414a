package workbook

import (
	"slices"
	"strconv"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readMachines() {
	t := r.openTable(machinesTable)
	if t == nil {
		return
	}
	names, listed := t.columns["Machine"], newRegister()
	var rows []int // by listed name
	for row := range t.rows() {
		machine, count := t.readMachine(row)
		if machine.Name == "" {
			continue
		}
		if first, isNew := listed.add(machine.Name); !isNew {
			names.fail(row, i18n.Say("{1} is also in {2}; give each machine one row", quoted(names.at(row)), names.place(rows[first])))
			continue
		}
		rows = append(rows, row)
		t.addIdenticalMachines(row, machine, count)
	}
	for m, machine := range r.p.Machines {
		if group, ok := r.groups.exact[machine.Name]; ok && slices.ContainsFunc(r.members[group], func(other int) bool { return other != m }) {
			names.warn(r.machineRows[m], i18n.Say("{1} names both a machine and a group; in the other tables it means the machine", i18n.Name(machine.Name)))
		}
	}
}

// readMachine reads a row, which stands for so many machines.
func (t *table) readMachine(row int) (machine shop.Machine, count int) {
	machine = shop.NewMachine(t.columns["Machine"].text(row))
	if groups := t.columns["Group"]; groups.text(row) != "" {
		machine.Group = t.groups.names[groups.defineGroup(row)]
	}
	machine.AvailableFrom = t.columns["Available from"].notBefore(row)
	machine.Calendar = t.columns["Calendar"].readCalendarName(row)
	if efficiency, ok := t.columns["Efficiency"].share(row, mostEfficiency); ok && efficiency != 1 {
		machine.Efficiency = efficiency
	}
	capacities := t.columns["Capacity"]
	closings := t.columns["When closed"]
	costs := t.columns["Cost"]
	counts := t.columns["Count"]
	machine.Capacity = capacities.positive(row)
	if machine.Capacity > 0 {
		capacities.refuseWithPeriods(row, i18n.Say("lots cannot share loads"))
	}
	machine.WhenClosed = shop.WhenClosed(max(0, slices.Index(whenClosed, closings.choice(row, whenClosed))))
	if machine.WhenClosed != shop.Pause {
		closings.refuseWithPeriods(row, i18n.Say("all work pauses while its machine is closed"))
	}
	if cost, unit, ok := costs.rate(row); ok && cost > 0 {
		machine.Cost = cost * t.p.Settings.TimeUnit.In(unit)
		costs.refuseWithPeriods(row, i18n.Say("the cost of machines is not weighed"))
	}
	machine.Unlimited = counts.says(row, "unlimited")
	if machine.Unlimited {
		counts.refuseWithPeriods(row, i18n.Say("each machine has a limited number of hours"))
		return machine, 1
	}
	count, given := counts.whole(row)
	if given && count == 0 {
		counts.fail(row, i18n.Say("Count is zero; write 1 or more, or remove the row"))
	} else if count > 1 && len(t.p.Machines)+count > maxMachines {
		counts.fail(row, i18n.Say("this makes more than {1} machines; for one that has no queue, write unlimited", i18n.Count(maxMachines)))
		count = 1
	}
	return machine, max(1, count)
}

// whenClosed has the names of shop.WhenClosed.
var whenClosed = []string{"pause", "avoid", "run on"}

// AlikeName is that of the nth machine, from 1, of a row with a Count.
func AlikeName(name string, n int) string { return name + " #" + strconv.Itoa(n) }

// addIdenticalMachines gives several machines their row's name as a group. They answer to its Group too.
func (t *table) addIdenticalMachines(row int, machine shop.Machine, count int) {
	names := t.columns["Machine"]
	name := machine.Name
	outerGroup := machine.Group
	if count > 1 {
		group := names.defineGroup(row)
		machine.Group, t.countedGroups[group] = t.groups.names[group], true
	}
	for n := 1; n <= count; n++ {
		if count > 1 {
			machine.Name = AlikeName(name, n)
		}
		if first, twice := t.machines.has(machine.Name); twice {
			names.fail(row, i18n.Say("{1} is also in {2}; give each machine one row", quote(machine.Name), names.place(t.machineRows[first])))
			continue
		}
		if group, ok := t.groups.exact[outerGroup]; ok && outerGroup != machine.Group {
			t.members[group] = append(t.members[group], len(t.p.Machines))
		}
		t.machineRows = append(t.machineRows, row)
		t.addMachine(machine)
	}
}

func (c *column) defineGroup(row int) int {
	group, isNew := c.groups.define(c, row)
	if isNew {
		c.members = append(c.members, nil)
	}
	return group
}

// readCalendarName is AlwaysOpen when the cell is blank or at fault.
func (c *column) readCalendarName(row int) int {
	name := c.text(row)
	if name == "" {
		return shop.AlwaysOpen
	}
	calendar, known := c.calendars.find(c, row)
	if known {
		return calendar
	} else if !c.unreadable[calendarsTable] {
		c.fail(row, suggesting(i18n.Say("there is no calendar {1}; add its shifts to Calendars, or correct the name", quoted(c.at(row))), c.calendars.nearest(name)))
	}
	return shop.AlwaysOpen
}

// readInitialFamilies follows Routings. A family that only a machine starts with may still have changeovers.
func (r *reader) readInitialFamilies() {
	for m, row := range r.machineRows {
		names := r.tables[machinesTable].columns["Initial family"]
		name := names.text(row)
		if name == "" {
			continue
		} else if m > 0 && r.machineRows[m-1] == row {
			r.p.Machines[m].InitialFamily = r.p.Machines[m-1].InitialFamily
			continue
		}
		if name == wildcard {
			names.fail(row, i18n.Say("* stands for any family in Changeovers; name the family that is on the machine, or leave it blank"))
		}
		family, known := r.families.find(names, row)
		if !known {
			if meant := r.families.nearest(name); meant != "" {
				names.warn(row, suggesting(i18n.Say("no routing has the family {1}", quoted(names.at(row))), meant))
			}
			family = int(r.addFamily(name))
		}
		r.p.Machines[m].InitialFamily = shop.Family(family)
	}
}

func (r *reader) addMachine(machine shop.Machine) {
	m, _ := r.machines.add(machine.Name)
	r.p.Machines = append(r.p.Machines, machine)
	if machine.Group != "" {
		group := r.groups.exact[machine.Group]
		r.members[group] = append(r.members[group], m)
	}
}
