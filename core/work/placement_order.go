package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// preferredSequence lists the operations in the order in which SchedulePreferences takes them.
func (inst *Instance) preferredSequence(preferences []Preference) []int {
	sequence, keys := make([]int, len(inst.Operations)), inst.sortKeys(preferences)
	for i := range sequence {
		sequence[i] = i
	}
	slices.SortFunc(sequence, func(a, b int) int {
		if keys[a] != keys[b] { // spares reading the preferences, which are far apart in memory
			return cmp.Compare(keys[a], keys[b])
		}
		return cmp.Or(cmp.Compare(preferences[a].End, preferences[b].End), a-b)
	})
	if inst.DetailedTiming {
		sequence = inst.keepResourceOrder(sequence, preferences)
	}
	if inst.Settings.SameSequence {
		// The orders then go whole, one after another, and each order's operations keep their sequence.
		ranks := inst.rankOrders(sequence, preferences)
		slices.SortStableFunc(sequence, func(a, b int) int { return ranks[inst.Operations[a].Order] - ranks[inst.Operations[b].Order] })
	}
	return sequence
}

// sortKeys gives each operation the time by which it is sorted: its preferred start, or an earlier one if a successor's fixed
// start needs that. With Setup before arrival, the time is the preferred end instead, and no operation moves up for a successor,
// whose setup does not wait for it. No operation's key is below a predecessor's.
func (inst *Instance) sortKeys(preferences []Preference) []shop.Time {
	keys := make([]shop.Time, len(inst.Operations))
	latestStart := make([]shop.Time, len(inst.Operations)) // that keeps the fixed starts after each operation, or shop.Never
	for i := len(inst.Operations) - 1; i >= 0; i-- {
		op := &inst.Operations[i]
		latestStart[i] = shop.Never
		for _, successor := range op.Successors {
			if !inst.Settings.SetupBeforeArrival {
				latestStart[i] = min(latestStart[i], latestStart[successor]-op.ShortestRun())
			}
		}
		keys[i] = min(preferences[i].Start, latestStart[i])
		if op.FixedStart {
			keys[i], latestStart[i] = op.Release, op.Release
		}
	}
	overdue := inst.longestOverdue(preferences)
	for i, op := range inst.Operations {
		if op.FixedStart && op.Release <= inst.Settings.Now {
			// It has begun, so it must sort before all the overdue operations. Otherwise its successors would lose their turn to them.
			keys[i] -= overdue
		} else if inst.Settings.SetupBeforeArrival {
			// A setup may start before the predecessor does, so only the ends are in order.
			keys[i] += shop.Span{From: preferences[i].Start, To: preferences[i].End}.Length()
		}
		for _, predecessor := range op.Predecessors {
			keys[i] = max(keys[i], keys[predecessor])
		}
	}
	return keys
}

// longestOverdue is just over the longest time by which a preferred start lies before Now, or zero if none does.
func (inst *Instance) longestOverdue(preferences []Preference) (overdue shop.Time) {
	for i := range preferences {
		if start := preferences[i].Start; !inst.Operations[i].FixedStart && 0 <= start && start < inst.Settings.Now {
			overdue = max(overdue, inst.Settings.Now-start+1)
		}
	}
	return overdue
}

// keepResourceOrder sorts a sequence topologically, so that each operation comes after its ResourcePredecessors, with its batch.
// Start times alone do not give that order: a lot may be set up before another, and yet run after it with the same person.
func (inst *Instance) keepResourceOrder(sequence []int, preferences []Preference) []int {
	ordered, visited := make([]int, 0, len(sequence)), make([]bool, len(sequence))
	var visit func(op int)
	visit = func(op int) {
		if visited[op] {
			return
		}
		batch := preferences[op].batchOrAlone(op)
		for _, member := range batch {
			visited[member] = true
		}
		for _, member := range batch {
			for _, predecessor := range inst.Operations[member].Predecessors {
				visit(int(predecessor))
			}
			for _, predecessor := range preferences[member].ResourcePredecessors {
				visit(predecessor)
			}
		}
		ordered = append(ordered, batch...)
	}
	for _, op := range sequence {
		visit(op)
	}
	return ordered
}

// rankOrders finds one sequence of the orders, for the setting Same sequence, and gives each order's rank in it. The sequence
// agrees with that on every machine and tool. Where those contradict each other, the depth-first search breaks the cycle. Ranks
// count from 1, and an order without operations has 0.
func (inst *Instance) rankOrders(sequence []int, preferences []Preference) []int {
	const unranked, beingRanked = 0, -1
	earlier := inst.earlierOrders(sequence, preferences)
	ranks, ranked := make([]int, len(inst.ByOrder)), 0
	var rank func(order int)
	rank = func(order int) {
		if ranks[order] != unranked {
			return
		}
		ranks[order] = beingRanked
		for _, other := range earlier[order] {
			rank(other)
		}
		ranked++
		ranks[order] = ranked
	}
	for _, op := range sequence {
		rank(inst.Operations[op].Order)
	}
	return ranks
}

// earlierOrders lists, for each order, the orders that come directly before it on some machine or tool.
func (inst *Instance) earlierOrders(sequence []int, preferences []Preference) [][]int {
	earlier := make([][]int, len(inst.ByOrder))
	lastOn := slices.Repeat([]int{None}, inst.SlotCount)
	free := make([]shop.Time, inst.SlotCount)
	for _, op := range sequence {
		preference, order := &preferences[op], inst.Operations[op].Order
		mode := &inst.Operations[op].Modes[max(0, preference.Mode)] // the first mode stands in for None
		queueOn := func(slot Slot) {
			if lastOn[slot] != None {
				earlier[order] = append(earlier[order], inst.Operations[lastOn[slot]].Order)
			}
			lastOn[slot] = op
		}
		if !inst.Machines[mode.Machine].Unlimited {
			queueOn(Slot(mode.Machine))
		}
		if inst.DetailedTiming { // the preferences know the order on each slot; with simple timing it is simulated below
			for _, other := range preference.ResourcePredecessors {
				earlier[order] = append(earlier[order], inst.Operations[other].Order)
			}
			continue
		}
		for _, request := range mode.Requests {
			slot := inst.Pools[request.Pool].Pick(free, preference.Start)
			queueOn(slot)
			free[slot] = preference.End
		}
	}
	return earlier
}
