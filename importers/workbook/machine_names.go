package workbook

import (
	"cmp"
	"slices"
	"strings"

	"prazo/internal/core/i18n"
	"prazo/internal/core/shop"
	"prazo/internal/importers/schema"
	"prazo/internal/importers/spelling"
	"prazo/internal/importers/tabular"
	"prazo/internal/importers/values"
)

// A specificity says how directly a cell names a machine. Where two rows apply to a machine, the lower value wins.
type specificity uint8

const (
	byName  specificity = iota // by its own name
	byCount                    // as one of the identical machines of a row with a Count
	byGroup                    // as a member of a Group
)

func (r *reader) specificityOf(group int) specificity {
	if r.countedGroups[group] {
		return byCount
	}
	return byGroup
}

func (r *reader) isMachineOrGroup(name string) bool {
	return r.machines.Has(name) || r.groups.Has(name)
}

// readMachineList reads a cell with a machine, a group or a list of them. It returns no machines if the cell is blank or at
// fault. A list is as specific as its least specific name. The caller must not change the machines, which may be a group's own list.
func (r *reader) readMachineList(c *tabular.Column, row int) (machines []int, namedBy specificity) {
	text := c.Text(row)
	if !strings.ContainsAny(text, values.ListSeparators) {
		return r.findMachines(c, row, text)
	}
	for _, name := range slices.Concat(values.SplitList(text, r.isMachineOrGroup)...) {
		more, ofName := r.findMachines(c, row, name)
		machines = append(machines, more...)
		namedBy = max(namedBy, ofName)
	}
	slices.Sort(machines)
	return slices.Compact(machines), namedBy
}

// readMachinesOrAll is readMachineList, but reads a blank or * as shop.EveryMachine.
func (r *reader) readMachinesOrAll(c *tabular.Column, row int) (machines []int, namedBy specificity) {
	if c.IsBlankOrWildcard(row) {
		return []int{shop.EveryMachine}, byName
	}
	return r.readMachineList(c, row)
}

// findMachines returns the machine, or the members of the group, that one name in a cell stands for. It reports an error for
// an unknown name, unless an earlier error may have hidden that name.
func (r *reader) findMachines(c *tabular.Column, row int, name string) (machines []int, namedBy specificity) {
	// A machine wins over a group, unless only the group is spelt exactly like this.
	_, isExactMachine := r.machines.Exact[name]
	_, isExactGroup := r.groups.Exact[name]
	if isExactMachine || !isExactGroup {
		if m, ok := r.machines.FindName(c, row, name); ok {
			return []int{m}, byName
		}
	}
	if group, ok := r.groups.FindName(c, row, name); ok {
		if !r.countExpansion(c, row, len(r.groupMembers[group])) {
			return nil, byGroup
		}
		return r.groupMembers[group], r.specificityOf(group)
	}
	hasMachinesTable := r.Tables[schema.MachinesTable] != nil
	mayBeHidden := r.unreadable[schema.MachinesTable] || !hasMachinesTable && r.unreadable[schema.RoutingsTable]
	switch {
	case name == "" || mayBeHidden: // there is an error already
	case hasMachinesTable:
		meant := cmp.Or(r.machines.Nearest(name), r.groups.Nearest(name), r.crews.Nearest(name))
		c.Fail(row, spelling.WithSuggestion(i18n.Say("there is no machine or group {1}; add it to Machines, or correct the name", spelling.Quote(name)), meant))
	default:
		meant := cmp.Or(r.machines.Nearest(name), r.crews.Nearest(name))
		c.Fail(row, spelling.WithSuggestion(i18n.Say("no routing uses a machine {1}; correct the name, or remove the row", spelling.Quote(name)), meant))
	}
	return nil, byName
}

// A machineChoice is one alternative in a routing's Machine cell, such as "Presses + Operator". It has no machines if it is
// at fault.
type machineChoice struct {
	machines  []int
	namedBy   specificity
	resources []shop.Resource // named after the plus
}

// readMachineChoices reads a routing's Machine cell, in which the names after a plus are tools or people that the machine needs. If
// there is no table Machines, each new name becomes a machine, and "A + B" is one name unless B is listed as a resource.
func (r *reader) readMachineChoices(c *tabular.Column, row int) (choices []machineChoice) {
	hasMachinesTable := r.Tables[schema.MachinesTable] != nil
	isKnown := func(name string) bool {
		return hasMachinesTable && r.isMachineOrGroup(name) || r.isListedResource(name)
	}
	mayBeMachine := func(name string) bool {
		return !r.isListedResource(name) && (!hasMachinesTable || r.isMachineOrGroup(name))
	}
	for _, names := range values.SplitList(c.Text(row), isKnown) {
		name, resourceNames := names[0], names[1:]
		if slices.ContainsFunc(resourceNames, mayBeMachine) {
			if hasMachinesTable {
				c.Fail(row, i18n.Say("a lot runs on one machine; put a comma between alternatives, or make the second machine a tool in Tools"))
				return []machineChoice{{}} // a choice with no machines makes the caller record the step as faulty
			}
			name, resourceNames = strings.Join(names, " + "), nil
			if !strings.Contains(c.At(row).Text, ",") { // the name is the whole cell, so it keeps its own spacing
				name = c.At(row).Text
			}
			c.WarnOnce(name, row, i18n.Say("{1} is read as the name of one machine; if a lot needs two things at once, list the second in Tools or Crews", spelling.Quote(name)))
		}
		if !hasMachinesTable && name != "" {
			_, isNew := r.machines.DefineName(c, row, name)
			if isNew {
				r.addMachine(shop.NewMachine(name))
			}
		}
		var choice machineChoice
		choice.machines, choice.namedBy = r.findMachines(c, row, name)
		choice.resources = findResources(c, row, resourceNames, r.findResource)
		choices = append(choices, choice)
	}
	return choices
}
