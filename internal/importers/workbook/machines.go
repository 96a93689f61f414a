package workbook

import (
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
		machine.Group = groups.text(row)
		machine.AvailableFrom = t.columns["Available from"].notBefore(row)
		if name := calendars.text(row); name != "" {
			var known bool
			if machine.Calendar, known = r.calendars[name]; !known && !r.unreadable[calendarsTable] {
				calendars.fail(row, say.That("there is no calendar {1}; add its shifts to Calendars, or correct the name", quoted(calendars.at(row))))
			}
		}
		initial := t.columns["Initial family"].text(row)
		if first, twice := r.machines[machine.Name]; twice {
			names.fail(row, say.That("{1} is also in {2}; give each machine one row", quoted(names.at(row)), names.place(rows[first])))
		} else if machine.Name != "" {
			rows = append(rows, row)
			r.addMachine(machine, initial)
		}
	}
	for m, machine := range r.p.Machines {
		if members := r.groups[machine.Name]; len(members) > 1 || len(members) == 1 && members[0] != m {
			names.warn(rows[m], say.That("{1} names both a machine and a group; in the other tables it means the machine", say.Name(machine.Name)))
		}
	}
}

func (r *reader) addMachine(machine shop.Machine, initialFamily string) {
	m := len(r.p.Machines)
	r.machines[machine.Name] = m
	r.p.Machines = append(r.p.Machines, machine)
	r.initialFamilies = append(r.initialFamilies, initialFamily)
	if machine.Group != "" {
		r.groups[machine.Group] = append(r.groups[machine.Group], m)
	}
}

// machinesNamed reads the name of a machine or a group. It lists none if the cell is blank or at fault.
func (c *column) machinesNamed(row int) (machines []int, isGroup bool) {
	name := c.text(row)
	if m, ok := c.machines[name]; ok {
		return []int{m}, false
	}
	if members, ok := c.groups[name]; ok {
		if !c.expand(row, len(members)) {
			return nil, true
		}
		return members, true
	}
	switch listed := c.tables[machinesTable] != nil; {
	case name == "" || c.unreadable[machinesTable] || !listed && c.unreadable[routingsTable]:
	case listed:
		c.fail(row, say.That("there is no machine or group {1}; add it to Machines, or correct the name", quoted(c.at(row))))
	default:
		c.fail(row, say.That("no routing uses a machine {1}; correct the name, or remove the row", quoted(c.at(row))))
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
