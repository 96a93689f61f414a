package dispatcher

import "prazo/internal/core/work"

// machineGroups divides the machines into groups of alternatives, whatever the workbook calls them.
// Two machines are in one group if some operation can run on either, or if a chain of such pairs joins them.
type machineGroups struct {
	groupOf      []int // by machine; work.None if no operation can use it
	groupSizes   []int // by group: its number of machines
	usedMachines int   // the number of machines that are in a group
}

// findGroups finds the groups by union-find.
func findGroups(inst *work.Instance) machineGroups {
	parent := make([]int, len(inst.Machines))
	used := make([]bool, len(inst.Machines))
	for m := range parent {
		parent[m] = m
	}
	root := func(m int) int {
		for parent[m] != m {
			parent[m] = parent[parent[m]] // path halving
			m = parent[m]
		}
		return m
	}
	for op := range inst.Operations {
		modes := inst.Operations[op].Modes
		for _, mode := range modes {
			parent[root(mode.Machine)] = root(modes[0].Machine)
			used[mode.Machine] = true
		}
	}
	// The first loop numbers the roots, and the second gives each machine its root's number.
	g := machineGroups{groupOf: make([]int, len(inst.Machines))}
	for m := range parent {
		g.groupOf[m] = work.None
		if used[m] && root(m) == m {
			g.groupOf[m] = len(g.groupSizes)
			g.groupSizes = append(g.groupSizes, 0)
		}
	}
	for m := range parent {
		if used[m] {
			g.groupOf[m] = g.groupOf[root(m)]
			g.groupSizes[g.groupOf[m]]++
			g.usedMachines++
		}
	}
	return g
}
