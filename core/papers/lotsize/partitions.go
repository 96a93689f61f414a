package lotsize

import (
	"cmp"
	"slices"

	"prazo/internal/core/work/periodic"
)

// A partition ranks each cell. Relax-and-fix takes the cells of one rank at a time, the lowest first.
type partition func(*instance) func(*cell) int

func byPeriod(*instance) func(*cell) int { return func(c *cell) int { return c.period } }

func byPeriodBackwards(*instance) func(*cell) int { return func(c *cell) int { return -c.period } }

func byMachine(*instance) func(*cell) int { return func(c *cell) int { return c.Machine } }

func byOperation(*instance) func(*cell) int { return func(c *cell) int { return c.Op } }

// byProductGroup is HI1's: the fewest machines for the narrowest step first, and then the most steps.
func byProductGroup(in *instance) func(*cell) int {
	return func(c *cell) int {
		item := in.Items[in.Ops[c.Op].Item]
		ops := in.Ops[item.First : item.Last+1]
		narrowest := slices.MinFunc(ops, func(a, b periodic.Op) int { return cmp.Compare(len(a.Ways), len(b.Ways)) })
		return len(narrowest.Ways)*(len(in.Ops)+1) - len(ops)
	}
}

// byMachineGroup is HK2's: groups that only begin products first, and then those that can do the most
// operations. The paper gives no rule for its groups; here a machine joins the first that it is akin to.
func byMachineGroup(in *instance) func(*cell) int {
	type group struct {
		machines []int
		ops      map[int]bool
		later    int // 1 if it does any step but a first
	}
	var groups []group
	for k, ways := range in.on {
		g := slices.IndexFunc(groups, func(g group) bool { return akin(ways, in.on[g.machines[0]]) })
		if g < 0 {
			g, groups = len(groups), append(groups, group{ops: map[int]bool{}})
		}
		groups[g].machines = append(groups[g].machines, k)
		for _, way := range ways {
			if groups[g].ops[way.Op] = true; !in.isFirst(way.Op) {
				groups[g].later = 1
			}
		}
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Or(a.later-b.later, len(b.ops)-len(a.ops)) })
	return func(c *cell) int {
		return slices.IndexFunc(groups, func(g group) bool { return slices.Contains(g.machines, c.Machine) })
	}
}

// akin reports whether two machines share at least half of the operations that either can do.
func akin(one, other []*periodic.Way) bool {
	shared := 0
	for _, a := range one {
		if slices.ContainsFunc(other, func(b *periodic.Way) bool { return a.Op == b.Op }) {
			shared++
		}
	}
	return 2*shared >= len(one)+len(other)-shared
}

// parts numbers a partition's ranks from 0, and counts them.
func (m *model) parts(by partition) (map[*cell]int, int) {
	rank, part, ranks := by(m.instance), map[*cell]int{}, []int(nil)
	for _, c := range m.all() {
		part[c] = rank(c)
		ranks = append(ranks, part[c])
	}
	slices.Sort(ranks)
	ranks = slices.Compact(ranks)
	for c, r := range part {
		part[c], _ = slices.BinarySearch(ranks, r)
	}
	return part, len(ranks)
}
