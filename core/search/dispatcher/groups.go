package dispatcher

import "prazo/internal/core/work"

// groups put machines that share a task together, whatever the workbook calls them.
type groups struct {
	group      []int // by machine, or work.None if it has no work
	groupSizes []int // by group
	machines   int   // that have any work
}

func findGroups(inst *work.Instance) groups {
	leader := make([]int, len(inst.Machines))
	used := make([]bool, len(inst.Machines))
	for m := range leader {
		leader[m] = m
	}
	find := func(m int) int {
		for ; leader[m] != m; m = leader[m] {
			leader[m] = leader[leader[m]]
		}
		return m
	}
	for t := range inst.Operations {
		for _, mode := range inst.Operations[t].Modes {
			leader[find(mode.Machine)] = find(inst.Operations[t].Modes[0].Machine)
			used[mode.Machine] = true
		}
	}
	g := groups{group: make([]int, len(inst.Machines))}
	for m := range leader {
		g.group[m] = work.None
		if used[m] && find(m) == m {
			g.group[m], g.groupSizes = len(g.groupSizes), append(g.groupSizes, 0)
		}
	}
	for m := range leader {
		if used[m] {
			g.group[m] = g.group[find(m)]
			g.groupSizes[g.group[m]]++
			g.machines++
		}
	}
	return g
}
