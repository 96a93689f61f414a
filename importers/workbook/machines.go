package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

func (r *reader) readMachines() {
	t := r.open(machinesTable)
	if t == nil {
		return
	}
	names, groups, calendars := t.columns["Machine"], t.columns["Group"], t.columns["Calendar"]
	for row := range t.rows() {
		machine := shop.NewMachine(names.text(row))
		if groups.text(row) != "" {
			group, isNew := r.groups.define(groups, row)
			if isNew {
				r.members = append(r.members, nil)
			}
			machine.Group = r.groups.names[group]
		}
		machine.AvailableFrom = t.columns["Available from"].notBefore(row)
		if name := calendars.text(row); name != "" {
			var known bool
			if machine.Calendar, known = r.calendars.find(calendars, row); !known && !r.unreadable[calendarsTable] {
				calendars.fail(row, suggesting(i18n.Say("there is no calendar {1}; add its shifts to Calendars, or correct the name", quoted(calendars.at(row))),
					r.calendars.nearest(name)))
			}
		}
		if first, twice := r.machines.has(machine.Name); twice {
			names.fail(row, i18n.Say("{1} is also in {2}; give each machine one row", quoted(names.at(row)), names.place(r.machineRows[first])))
		} else if machine.Name != "" {
			r.machineRows = append(r.machineRows, row)
			r.addMachine(machine)
		}
	}
	for m, machine := range r.p.Machines {
		if group, ok := r.groups.exact[machine.Name]; ok && slices.ContainsFunc(r.members[group], func(other int) bool { return other != m }) {
			names.warn(r.machineRows[m], i18n.Say("{1} names both a machine and a group; in the other tables it means the machine", i18n.Name(machine.Name)))
		}
	}
}

// readInitialFamilies follows Routings. A family that only a machine starts with may still have changeovers.
func (r *reader) readInitialFamilies() {
	for m, row := range r.machineRows {
		names := r.tables[machinesTable].columns["Initial family"]
		name := names.text(row)
		if name == "" {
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
			family = int(r.family(name))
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

// machinesNamed reads the name of a machine or a group. It lists none if the cell is blank or at fault.
func (c *column) machinesNamed(row int) (machines []int, isGroup bool) {
	name := c.text(row)
	_, isGroup = c.groups.exact[name]
	if _, isMachine := c.machines.exact[name]; isMachine || !isGroup {
		if m, ok := c.machines.find(c, row); ok {
			return []int{m}, false
		}
	}
	if group, ok := c.groups.find(c, row); ok {
		if !c.expand(row, len(c.members[group])) {
			return nil, true
		}
		return c.members[group], true
	}
	switch listed := c.tables[machinesTable] != nil; {
	case name == "" || c.unreadable[machinesTable] || !listed && c.unreadable[routingsTable]:
	case listed:
		c.fail(row, suggesting(i18n.Say("there is no machine or group {1}; add it to Machines, or correct the name", quoted(c.at(row))),
			cmp.Or(c.machines.nearest(name), c.groups.nearest(name))))
	default:
		c.fail(row, suggesting(i18n.Say("no routing uses a machine {1}; correct the name, or remove the row", quoted(c.at(row))), c.machines.nearest(name)))
	}
	return nil, false
}

// machinesOrAll also reads a blank, or *, as every machine.
func (c *column) machinesOrAll(row int) (machines []int, isGroup bool) {
	if cell := c.at(row); !filled(cell) || cell.Text == wildcard {
		return []int{shop.EveryMachine}, false
	}
	return c.machinesNamed(row)
}
