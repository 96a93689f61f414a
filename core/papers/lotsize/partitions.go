package lotsize

import (
	"cmp"
	"maps"
	"slices"

	"prazo/internal/core/work/periodic"
)

// A partition ranks each spot. Relax-and-fix takes the spots of one rank at a time, the lowest first.
type partition func(*instance) func(spot) int

func byPeriod(*instance) func(spot) int { return func(c spot) int { return c.period } }

func byPeriodBackwards(*instance) func(spot) int { return func(c spot) int { return -c.period } }

func byMachine(*instance) func(spot) int { return func(c spot) int { return c.Machine } }

func byOperation(*instance) func(spot) int { return func(c spot) int { return c.Operation } }

// byProductGroup is HI1's: the fewest machines for the narrowest step first, and then the most steps.
func byProductGroup(in *instance) func(spot) int {
	return func(c spot) int {
		item := in.Items[in.Operations[c.Operation].Item]
		ops := in.Operations[item.First : item.Last+1]
		narrowest := slices.MinFunc(ops, func(a, b periodic.Operation) int { return cmp.Compare(len(a.Modes), len(b.Modes)) })
		return len(narrowest.Modes)*(len(in.Operations)+1) - len(ops)
	}
}

// byMachineGroup is HK2's: groups that only begin products first, and then those that can do the most
// operations. The paper gives no rule for its groups; here a machine joins the first that it is akin to.
func byMachineGroup(in *instance) func(spot) int {
	type group struct {
		machines []int
		ops      map[int]bool
		later    int // 1 if it does any step but a first
	}
	var groups []group
	for k, modes := range in.on {
		g := slices.IndexFunc(groups, func(g group) bool { return akin(modes, in.on[g.machines[0]]) })
		if g < 0 {
			g, groups = len(groups), append(groups, group{ops: map[int]bool{}})
		}
		groups[g].machines = append(groups[g].machines, k)
		for _, mode := range modes {
			groups[g].ops[mode.Operation] = true
			if !in.isFirst(mode.Operation) {
				groups[g].later = 1
			}
		}
	}
	slices.SortStableFunc(groups, func(a, b group) int { return cmp.Or(a.later-b.later, len(b.ops)-len(a.ops)) })
	return func(c spot) int {
		return slices.IndexFunc(groups, func(g group) bool { return slices.Contains(g.machines, c.Machine) })
	}
}

// akin reports whether two machines share at least half of the operations that either can do.
func akin(one, other []*periodic.Mode) bool {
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
	return func(in *instance) func(spot) int {
		ranks := make([]int, len(in.Items))
		for i, item := range in.Items {
			ranks[i] = i
			for t := range in.spans {
				ranks[i] -= len(in.Items) * int(max(0, in.needBy(item.Last, t)-roundedUp(madeBy(lots, item.Last, t))))
			}
		}
		return func(c spot) int { return ranks[in.Operations[c.Operation].Item] }
	}
}

// parts lists the spots of each rank, by operation.
func (in *instance) parts(by partition) (parts [][]spot) {
	rank, ranked := by(in), map[int][]spot{}
	for _, mode := range slices.SortedStableFunc(slices.Values(slices.Concat(in.on...)), func(a, b *periodic.Mode) int { return a.Operation - b.Operation }) {
		for t := range in.spans {
			at := spot{mode, t}
			ranked[rank(at)] = append(ranked[rank(at)], at)
		}
	}
	for _, r := range slices.Sorted(maps.Keys(ranked)) {
		parts = append(parts, ranked[r])
	}
	return parts
}

// split cuts groups of products, between products, into parts that the solver ends in about a second.
func (in *instance) split(groups [][]spot) (parts [][]spot) {
	const enough = 24 // spots
	for _, group := range groups {
		from := 0
		for i, at := range group {
			if i-from >= enough && in.Operations[at.Operation].Item != in.Operations[group[i-1].Operation].Item {
				parts, from = append(parts, group[from:i]), i
			}
		}
		parts = append(parts, group[from:])
	}
	return parts
}
