package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
)

// A specificity tells how closely a cell names a machine. The row that names it more closely wins.
type specificity uint8

const (
	byName  specificity = iota
	byCount             // as one of several alike
	byGroup
)

func (r *reader) specificityOf(group int) specificity {
	if r.countedGroups[group] {
		return byCount
	}
	return byGroup
}

func (r *reader) isMachineOrGroup(name string) bool {
	return r.machines.knows(name) || r.groups.knows(name)
}

// readMachineList reads a machine, a group or a list of them. It lists none if the cell is blank or at fault.
func (c *column) readMachineList(row int) (machines []int, by specificity) {
	text := c.text(row)
	if !strings.ContainsAny(text, separators) {
		return c.findMachines(row, text)
	}
	for _, name := range slices.Concat(splitList(text, c.isMachineOrGroup)...) {
		more, level := c.findMachines(row, name)
		machines, by = append(machines, more...), max(by, level)
	}
	slices.Sort(machines)
	return slices.Compact(machines), by
}

// readMachinesOrAll also reads a blank, or *, as every machine.
func (c *column) readMachinesOrAll(row int) (machines []int, by specificity) {
	if c.isEvery(row) {
		return []int{shop.EveryMachine}, byName
	}
	return c.readMachineList(row)
}

func (c *column) isEvery(row int) bool { return !filled(c.at(row)) || c.at(row).Text == wildcard }

// findMachines looks up one of the names in a cell.
func (c *column) findMachines(row int, name string) (machines []int, by specificity) {
	_, isGroup := c.groups.exact[name]
	if _, isMachine := c.machines.exact[name]; isMachine || !isGroup {
		if m, ok := c.machines.findName(c, row, name); ok {
			return []int{m}, byName
		}
	}
	if group, ok := c.groups.findName(c, row, name); ok {
		if !c.countExpansion(row, len(c.members[group])) {
			return nil, byGroup
		}
		return c.members[group], c.specificityOf(group)
	}
	switch listed := c.tables[machinesTable] != nil; {
	case name == "" || c.unreadable[machinesTable] || !listed && c.unreadable[routingsTable]:
	case listed:
		c.fail(row, suggesting(i18n.Say("there is no machine or group {1}; add it to Machines, or correct the name", quote(name)),
			cmp.Or(c.machines.nearest(name), c.groups.nearest(name), c.crews.nearest(name))))
	default:
		c.fail(row, suggesting(i18n.Say("no routing uses a machine {1}; correct the name, or remove the row", quote(name)),
			cmp.Or(c.machines.nearest(name), c.crews.nearest(name))))
	}
	return nil, byName
}

// A machineChoice is one item of a routing's Machine cell, such as "Presses + Operator". It has no machines if it is at fault.
type machineChoice struct {
	machines  []int
	by        specificity
	resources []shop.Resource
}

// readMachineChoices reads a routing's cell. Without a Machines table, that is where machines get their names.
func (c *column) readMachineChoices(row int) (choices []machineChoice) {
	listed := c.tables[machinesTable] != nil
	known := func(name string) bool { return listed && c.isMachineOrGroup(name) || c.isListedResource(name) }
	for _, names := range splitList(c.text(row), known) {
		name, held := names[0], names[1:]
		if slices.ContainsFunc(held, func(other string) bool { return !c.isListedResource(other) && (!listed || c.isMachineOrGroup(other)) }) {
			if listed {
				c.fail(row, i18n.Say("a lot runs on one machine; put a comma between alternatives, or make the second machine a tool in Tools"))
				return []machineChoice{{}}
			}
			name, held = strings.Join(names, " + "), nil
			if !strings.Contains(c.at(row).Text, ",") {
				name = c.at(row).Text
			}
			c.warnOnce(name, row, i18n.Say("{1} is read as the name of one machine; if a lot needs two things at once, list the second in Tools or Crews", quote(name)))
		}
		if !listed && name != "" {
			if _, isNew := c.machines.defineName(c, row, name); isNew {
				c.addMachine(shop.NewMachine(name))
			}
		}
		var choice machineChoice
		choice.machines, choice.by = c.findMachines(row, name)
		choice.resources = c.findResources(row, held, c.findResource)
		choices = append(choices, choice)
	}
	return choices
}
