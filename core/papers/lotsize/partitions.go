package lotsize

import (
	"cmp"
	"maps"
	"slices"

	"prazo/internal/core/work/periodic"
)

// A partition returns a function that ranks the lot keys. Keys of equal rank form a part, and relax-and-fix takes the parts by
// rising rank.
type partition func(*instance) func(lotKey) int

// byPeriod is the partition of HT1 and HT3.
func byPeriod(*instance) func(lotKey) int { return func(key lotKey) int { return key.period } }

// byPeriodBackwards is the partition of HT2, which starts from the last period.
func byPeriodBackwards(*instance) func(lotKey) int {
	return func(key lotKey) int { return -key.period }
}

// byMachine is the partition of HK1.
func byMachine(*instance) func(lotKey) int { return func(key lotKey) int { return key.Machine } }

// byOperation is the partition of HJ1.
func byOperation(*instance) func(lotKey) int { return func(key lotKey) int { return key.Operation } }

// byProductGroup is the partition of HI1. Products are ranked by the fewest machines that any of their steps has, and ties go to
// the product with the most steps.
func byProductGroup(inst *instance) func(lotKey) int {
	return func(key lotKey) int {
		item := inst.Items[inst.Operations[key.Operation].Item]
		ops := inst.Operations[item.First : item.Last+1]
		leastFlexible := slices.MinFunc(ops, func(a, b periodic.Operation) int { return cmp.Compare(len(a.Modes), len(b.Modes)) })
		// The factor exceeds any number of steps, so the steps only break ties.
		return len(leastFlexible.Modes)*(len(inst.Operations)+1) - len(ops)
	}
}

// byMachineGroup is the partition of HK2. Groups of machines that do only first steps come first, and then the groups that
// can do the most operations.
func byMachineGroup(inst *instance) func(lotKey) int {
	groups := inst.groupMachines()
	slices.SortStableFunc(groups, func(a, b machineGroup) int { return cmp.Or(a.tier-b.tier, len(b.ops)-len(a.ops)) })
	return func(key lotKey) int {
		return slices.IndexFunc(groups, func(g machineGroup) bool { return slices.Contains(g.machines, key.Machine) })
	}
}

// A machineGroup is machines that can do mostly the same operations.
type machineGroup struct {
	machines []int
	ops      map[int]bool // the operations that any of the machines can do
	tier     int          // 0 if all of those operations are first steps, and otherwise 1
}

// groupMachines forms the groups of HK2, for which the paper gives no rule. Here a machine joins the first group
// with whose first machine it shares most operations.
func (inst *instance) groupMachines() (groups []machineGroup) {
	for machine, modes := range inst.modesOn {
		i := slices.IndexFunc(groups, func(g machineGroup) bool { return shareMostOperations(modes, inst.modesOn[g.machines[0]]) })
		if i < 0 {
			i = len(groups)
			groups = append(groups, machineGroup{ops: map[int]bool{}})
		}
		group := &groups[i]
		group.machines = append(group.machines, machine)
		for _, mode := range modes {
			group.ops[mode.Operation] = true
			if !inst.isFirst(mode.Operation) {
				group.tier = 1
			}
		}
	}
	return groups
}

// shareMostOperations reports whether two machines, given by their modes, share at least half of the operations that either can
// do.
func shareMostOperations(one, other []*periodic.Mode) bool {
	shared := 0
	for _, a := range one {
		if slices.ContainsFunc(other, func(b *periodic.Mode) bool { return a.Operation == b.Operation }) {
			shared++
		}
	}
	either := len(one) + len(other) - shared
	return 2*shared >= either
}

// byShortfall is our own partition for leaving a dead end. Each product is a part. The products for which the given lots
// fall furthest short of demand come first.
func byShortfall(lots []lot) partition {
	return func(inst *instance) func(lotKey) int {
		ranks := make([]int, len(inst.Items))
		for i, item := range inst.Items {
			ranks[i] = i // breaks ties, so that no two items share a part
			for period := range inst.periods {
				shortfall := max(0, inst.requiredBy(item.Last, period)-roundedUp(madeBy(lots, item.Last, period)))
				// The factor exceeds any i, so that one piece short outweighs the tie-breaker.
				ranks[i] -= len(inst.Items) * int(shortfall)
			}
		}
		return func(key lotKey) int { return ranks[inst.Operations[key.Operation].Item] }
	}
}

// partitionKeys divides all lot keys into parts, in order of rank. Within a part, the keys are sorted by operation.
func (inst *instance) partitionKeys(by partition) (parts [][]lotKey) {
	modes := slices.Concat(inst.modesOn...)
	slices.SortStableFunc(modes, func(a, b *periodic.Mode) int { return a.Operation - b.Operation })
	rankOf := by(inst)
	byRank := map[int][]lotKey{}
	for _, mode := range modes {
		for period := range inst.periods {
			key := lotKey{Mode: mode, period: period}
			rank := rankOf(key)
			byRank[rank] = append(byRank[rank], key)
		}
	}
	for _, rank := range slices.Sorted(maps.Keys(byRank)) {
		parts = append(parts, byRank[rank])
	}
	return parts
}

// splitGroups is our own addition to HI1. It cuts each group of products into smaller parts, and never separates the keys of one
// product.
//
// The groups must come from partitionKeys, whose sorting by operation keeps each product's keys together.
func (inst *instance) splitGroups(groups [][]lotKey) (parts [][]lotKey) {
	const minKeys = 24 // a part of about this size takes the solver about a second
	itemOf := func(key lotKey) int { return inst.Operations[key.Operation].Item }
	for _, group := range groups {
		from := 0
		for i, key := range group {
			if i-from >= minKeys && itemOf(key) != itemOf(group[i-1]) {
				parts = append(parts, group[from:i])
				from = i
			}
		}
		parts = append(parts, group[from:])
	}
	return parts
}
