package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// keys are the times by which tasks are put in sequence. They rise along each line.
func (inst *Instance) keys(preferences []Preference) []shop.Time {
	keys := make([]shop.Time, len(inst.Operations))
	latest := make([]shop.Time, len(inst.Operations)) // for the sake of a fixed task further along the line
	for i := len(inst.Operations) - 1; i >= 0; i-- {
		op := &inst.Operations[i]
		latest[i] = shop.Never
		for _, successor := range op.Successors {
			if !inst.Settings.SetupBeforeArrival {
				latest[i] = min(latest[i], latest[successor]-op.ShortestRun())
			}
		}
		keys[i] = min(preferences[i].Start, latest[i])
		if op.FixedStart {
			keys[i], latest[i] = op.Release, op.Release
		}
	}
	lag := inst.lag(preferences)
	for i, op := range inst.Operations {
		begun := op.FixedStart && op.Release <= inst.Settings.Now // it has its tools, however late it ends
		if begun {
			keys[i] -= lag
		} else if inst.Settings.SetupBeforeArrival { // a setup may start before the step before does, so only ends are in order
			keys[i] += shop.Span{From: preferences[i].Start, To: preferences[i].End}.Length()
		}
		for _, predecessor := range op.Predecessors {
			keys[i] = max(keys[i], keys[predecessor])
		}
	}
	return keys
}

// lag is how far Now has left the wishes behind. What has begun comes so much earlier, or the steps after it would lose their turn.
func (inst *Instance) lag(preferences []Preference) (lag shop.Time) {
	for i := range preferences {
		if start := preferences[i].Start; !inst.Operations[i].FixedStart && 0 <= start && start < inst.Settings.Now {
			lag = max(lag, inst.Settings.Now-start+1)
		}
	}
	return lag
}

func (inst *Instance) inOrderOf(preferences []Preference) []int {
	ops, keys := make([]int, len(inst.Operations)), inst.keys(preferences)
	for i := range ops {
		ops[i] = i
	}
	slices.SortFunc(ops, func(a, b int) int {
		if keys[a] != keys[b] { // spares looking at the wishes, which are far apart in memory
			return cmp.Compare(keys[a], keys[b])
		}
		return cmp.Or(cmp.Compare(preferences[a].End, preferences[b].End), a-b)
	})
	if inst.DetailedTiming {
		ops = inst.behindTheirLanes(ops, preferences)
	}
	if inst.Settings.SameSequence {
		ranks := inst.rankOrders(ops, preferences)
		slices.SortStableFunc(ops, func(a, b int) int { return ranks[inst.Operations[a].Order] - ranks[inst.Operations[b].Order] })
	}
	return ops
}

// behindTheirLanes brings forward what each task wishes to come behind. Times alone do not tell:
// a lot may be set up before another, and yet run after it with the same person.
func (inst *Instance) behindTheirLanes(ops []int, preferences []Preference) []int {
	ordered, met := make([]int, 0, len(ops)), make([]bool, len(ops))
	var visit func(t int)
	visit = func(t int) {
		if met[t] {
			return
		}
		batch := preferences[t].Batch
		if batch == nil {
			batch = []int{t}
		}
		for _, x := range batch {
			met[x] = true
		}
		for _, x := range batch {
			for _, predecessor := range inst.Operations[x].Predecessors {
				visit(int(predecessor))
			}
			for _, other := range preferences[x].ResourcePredecessors {
				visit(other)
			}
		}
		ordered = append(ordered, batch...)
	}
	for _, t := range ops {
		visit(t)
	}
	return ordered
}

// rankOrders finds one sequence of the orders that agrees with each machine's and tool's, or where there is none, with most of it.
func (inst *Instance) rankOrders(ops []int, preferences []Preference) []int {
	ahead := make([][]int, len(inst.ByOrder))
	last := slices.Repeat([]int{None}, inst.SlotCount)
	free := make([]shop.Time, inst.SlotCount)
	for _, t := range ops {
		order := inst.Operations[t].Order
		mode := inst.Operations[t].Modes[max(0, preferences[t].Mode)]
		follow := func(other *int) {
			if *other != None {
				ahead[order] = append(ahead[order], inst.Operations[*other].Order)
			}
			*other = t
		}
		if !inst.Machines[mode.Machine].Unlimited {
			follow(&last[mode.Machine])
		}
		if inst.DetailedTiming {
			for _, other := range preferences[t].ResourcePredecessors {
				ahead[order] = append(ahead[order], inst.Operations[other].Order)
			}
			continue
		}
		for _, request := range mode.Requests {
			slot := inst.Pools[request.Pool].Pick(free, preferences[t].Start)
			follow(&last[slot])
			free[slot] = preferences[t].End
		}
	}
	ranks, ranked := make([]int, len(inst.ByOrder)), 0
	var rank func(order int)
	rank = func(order int) {
		if ranks[order] == 0 {
			ranks[order] = -1
			for _, other := range ahead[order] {
				rank(other)
			}
			ranked++
			ranks[order] = ranked
		}
	}
	for _, t := range ops {
		rank(inst.Operations[t].Order)
	}
	return ranks
}
