package lotsize

import (
	"cmp"
	"maps"
	"slices"

	"prazo/internal/core/work/periodic"
)

// A partition ranks each spot. Relax-and-fix takes the spots of one rank at a time, the lowest first.
type partition func(*instance) func(lotKey) int

func byPeriod(*instance) func(lotKey) int { return func(key lotKey) int { return key.period } }

func byPeriodBackwards(*instance) func(lotKey) int {
	return func(key lotKey) int { return -key.period }
}

func byMachine(*instance) func(lotKey) int { return func(key lotKey) int { return key.Machine } }

func byOperation(*instance) func(lotKey) int { return func(key lotKey) int { return key.Operation } }

// byProductGroup is HI1's: the fewest machines for the narrowest step first, and then the most steps.
func byProductGroup(inst *instance) func(lotKey) int {
	return func(key lotKey) int {
		item := inst.Items[inst.Operations[key.Operation].Item]
		ops := inst.Operations[item.First : item.Last+1]
		narrowest := slices.MinFunc(ops, func(a, b periodic.Operation) int { return cmp.Compare(len(a.Modes), len(b.Modes)) })
		return len(narrowest.Modes)*(len(inst.Operations)+1) - len(ops)
	}
}

// byMachineGroup is HK2's: groups that only begin products first, and then those that can do the most
// operations. The paper gives no rule for its groups; here a machine joins the first that it is akin to.
func byMachineGroup(inst *instance) func(lotKey) int {
	type group struct {
		machines []int
		ops      map[int]bool
		later    int // 1 if it does any step but a first
	}
	var groups []group
	for machine, modes := range inst.modesOn {
		g := slices.IndexFunc(groups, func(g group) bool { return shareMostOperations(modes, inst.modesOn[g.machines[0]]) })
		if g < 0 {
			g, groups = len(groups), append(groups, group{ops: map[int]bool{}})
		}
		groups[g].machines = append(groups[g].machines, machine)
		for _, mode := range modes {
			groups[g].ops[mode.Operation] = true
			if !inst.isFirst(mode.Operation) {
				groups[g].later = 1
			}
		}
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Or(a.later-b.later, len(b.ops)-len(a.ops)) })
	return func(key lotKey) int {
		return slices.IndexFunc(groups, func(g group) bool { return slices.Contains(g.machines, key.Machine) })
	}
}

// shareMostOperations reports whether two machines share at least half of the operations that either can do.
func shareMostOperations(one, other []*periodic.Mode) bool {
	shared := 0
	for _, a := range one {
		if slices.ContainsFunc(other, func(b *periodic.Mode) bool { return a.Operation == b.Operation }) {
			shared++
		}
	}
	return 2*shared >= len(one)+len(other)-shared
}

// byShortfall takes one product at a time, first those of which some lots leave the most unmade.
func byShortfall(lots []lot) partition {
	return func(inst *instance) func(lotKey) int {
		ranks := make([]int, len(inst.Items))
		for i, item := range inst.Items {
			ranks[i] = i
			for period := range inst.periods {
				ranks[i] -= len(inst.Items) * int(max(0, inst.requiredBy(item.Last, period)-roundedUp(madeBy(lots, item.Last, period))))
			}
		}
		return func(key lotKey) int { return ranks[inst.Operations[key.Operation].Item] }
	}
}

// partitionKeys lists the spots of each rank, by operation.
func (inst *instance) partitionKeys(by partition) (parts [][]lotKey) {
	rank, byRank := by(inst), map[int][]lotKey{}
	for _, mode := range slices.SortedStableFunc(slices.Values(slices.Concat(inst.modesOn...)), func(a, b *periodic.Mode) int { return a.Operation - b.Operation }) {
		for period := range inst.periods {
			key := lotKey{mode, period}
			byRank[rank(key)] = append(byRank[rank(key)], key)
		}
	}
	for _, r := range slices.Sorted(maps.Keys(byRank)) {
		parts = append(parts, byRank[r])
	}
	return parts
}

// splitGroups cuts groups of products, between products, into parts that the solver ends in about a second.
func (inst *instance) splitGroups(groups [][]lotKey) (parts [][]lotKey) {
	const enough = 24 // spots
	for _, group := range groups {
		from := 0
		for i, at := range group {
			if i-from >= enough && inst.Operations[at.Operation].Item != inst.Operations[group[i-1].Operation].Item {
				parts, from = append(parts, group[from:i]), i
			}
		}
		parts = append(parts, group[from:])
	}
	return parts
}
