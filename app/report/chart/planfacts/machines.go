package planfacts

import (
	"slices"
	"strings"

	"prazo/internal/app/report/naturalsort"
	"prazo/internal/core/shop"
)

// MachineGroups returns the indexes of the machines, group by group, in the order in which charts list them.
// Groups keep the workbook's order, which tends to follow the flow of work. So do the machines of a group, unless they are
// all numbered; then they are sorted by name. Machines without a group stay between the groups that they were listed between.
func MachineGroups(p *shop.Problem) (groups [][]int) {
	groupIndex := map[string]int{}
	for k, machine := range p.Machines {
		index, seen := groupIndex[machine.Group]
		// Machines without a group share the name "", and begin a new group whenever a named group has begun since their last.
		startsUngroupedRun := machine.Group == "" && index < len(groups)-1
		if !seen || startsUngroupedRun {
			index = len(groups)
			groupIndex[machine.Group] = index
			groups = append(groups, nil)
		}
		groups[index] = append(groups[index], k)
	}
	for _, machines := range groups {
		if areNumbered(p, machines) {
			slices.SortStableFunc(machines, func(a, b int) int { return naturalsort.Compare(p.Machines[a].Name, p.Machines[b].Name) })
		}
	}
	return groups
}

// areNumbered reports whether some machines form a numbered series. Each must have a number in its name.
// Machines without a group must also have the same text before the number, or "Saw 1" and "Lathe 1" would be a series.
func areNumbered(p *shop.Problem, machines []int) bool {
	var firstPrefix string
	for i, k := range machines {
		machine := &p.Machines[k]
		numberAt := strings.IndexAny(machine.Name, "0123456789")
		if numberAt < 0 {
			return false
		}
		prefix := machine.Name[:numberAt]
		if i == 0 {
			firstPrefix = prefix
		}
		if machine.Group == "" && prefix != firstPrefix {
			return false
		}
	}
	return true
}
