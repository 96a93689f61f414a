package workbook

import (
	"cmp"
	"slices"

	"prazo/internal/core/say"
	"prazo/internal/core/shop"
)

func (r *reader) readMachines() {
	t := r.open(machinesTable)
	if t == nil {
		return
	}
	names, groups, calendars := t.columns["Machine"], t.columns["Group"], t.columns["Calendar"]
	var rows []int // by machine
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
				calendars.fail(row, suggesting(say.That("there is no calendar {1}; add its shifts to Calendars, or correct the name", quoted(calendars.at(row))),
					r.calendars.nearest(name)))
			}
		}
		initial := t.columns["Initial family"].text(row)
		if first, twice := r.machines.has(machine.Name); twice {
			names.fail(row, say.That("{1} is also in {2}; give each machine one row", quoted(names.at(row)), names.place(rows[first])))
		} else if machine.Name != "" {
			rows = append(rows, row)
			r.addMachine(machine, initial)
		}
	}
	for m, machine := range r.p.Machines {
		if group, ok := r.groups.exact[machine.Name]; ok && slices.ContainsFunc(r.members[group], func(other int) bool { return other != m }) {
			names.warn(rows[m], say.That("{1} names both a machine and a group; in the other tables it means the machine", say.Name(machine.Name)))
		}
	}
}

func (r *reader) addMachine(machine shop.Machine, initialFamily string) {
	m, _ := r.machines.add(machine.Name)
	r.p.Machines = append(r.p.Machines, machine)
	r.initialFamilies = append(r.initialFamilies, initialFamily)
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
		c.fail(row, suggesting(say.That("there is no machine or group {1}; add it to Machines, or correct the name", quoted(c.at(row))),
			cmp.Or(c.machines.nearest(name), c.groups.nearest(name))))
	default:
		c.fail(row, suggesting(say.That("no routing uses a machine {1}; correct the name, or remove the row", quoted(c.at(row))), c.machines.nearest(name)))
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
