package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// keys are the times by which tasks are put in sequence. They rise along each line.
func (f *Instance) keys(wishes []Preference) []shop.Time {
	keys := make([]shop.Time, len(f.Operations))
	latest := make([]shop.Time, len(f.Operations)) // for the sake of a fixed task further along the line
	for i := len(f.Operations) - 1; i >= 0; i-- {
		task := &f.Operations[i]
		latest[i] = shop.Never
		for _, output := range task.Successors {
			if !f.Settings.SetupBeforeArrival {
				latest[i] = min(latest[i], latest[output]-task.ShortestRun())
			}
		}
		if keys[i] = min(wishes[i].Start, latest[i]); task.FixedStart {
			keys[i], latest[i] = task.Release, task.Release
		}
	}
	lag := f.lag(wishes)
	for i, task := range f.Operations {
		begun := task.FixedStart && task.Release <= f.Settings.Now // it has its tools, however late it ends
		if begun {
			keys[i] -= lag
		} else if f.Settings.SetupBeforeArrival { // a setup may start before the step before does, so only ends are in order
			keys[i] += shop.Span{From: wishes[i].Start, To: wishes[i].End}.Length()
		}
		for _, input := range task.Predecessors {
			keys[i] = max(keys[i], keys[input])
		}
	}
	return keys
}

// lag is how far Now has left the wishes behind. What has begun comes so much earlier, or the steps after it would lose their turn.
func (f *Instance) lag(wishes []Preference) (lag shop.Time) {
	for i := range wishes {
		if start := wishes[i].Start; !f.Operations[i].FixedStart && 0 <= start && start < f.Settings.Now {
			lag = max(lag, f.Settings.Now-start+1)
		}
	}
	return lag
}

func (f *Instance) inOrderOf(wishes []Preference) []int {
	tasks, keys := make([]int, len(f.Operations)), f.keys(wishes)
	for i := range tasks {
		tasks[i] = i
	}
	slices.SortFunc(tasks, func(a, b int) int {
		if keys[a] != keys[b] { // spares looking at the wishes, which are far apart in memory
			return cmp.Compare(keys[a], keys[b])
		}
		return cmp.Or(cmp.Compare(wishes[a].End, wishes[b].End), a-b)
	})
	if f.DetailedTiming {
		tasks = f.behindTheirLanes(tasks, wishes)
	}
	if f.Settings.SameSequence {
		ranks := f.rankOrders(tasks, wishes)
		slices.SortStableFunc(tasks, func(a, b int) int { return ranks[f.Operations[a].Order] - ranks[f.Operations[b].Order] })
	}
	return tasks
}

// behindTheirLanes brings forward what each task wishes to come behind. Times alone do not tell:
// a lot may be set up before another, and yet run after it with the same person.
func (f *Instance) behindTheirLanes(tasks []int, wishes []Preference) []int {
	ordered, met := make([]int, 0, len(tasks)), make([]bool, len(tasks))
	var visit func(t int)
	visit = func(t int) {
		if met[t] {
			return
		}
		load := wishes[t].Batch
		if load == nil {
			load = []int{t}
		}
		for _, x := range load {
			met[x] = true
		}
		for _, x := range load {
			for _, input := range f.Operations[x].Predecessors {
				visit(int(input))
			}
			for _, other := range wishes[x].ResourcePredecessors {
				visit(other)
			}
		}
		ordered = append(ordered, load...)
	}
	for _, t := range tasks {
		visit(t)
	}
	return ordered
}

// rankOrders finds one sequence of the orders that agrees with each machine's and tool's, or where there is none, with most of it.
func (f *Instance) rankOrders(tasks []int, wishes []Preference) []int {
	ahead, last, free := make([][]int, len(f.ByOrder)), slices.Repeat([]int{None}, f.SlotCount), make([]shop.Time, f.SlotCount)
	for _, t := range tasks {
		order, way := f.Operations[t].Order, f.Operations[t].Modes[max(0, wishes[t].Mode)]
		follow := func(other *int) {
			if *other != None {
				ahead[order] = append(ahead[order], f.Operations[*other].Order)
			}
			*other = t
		}
		if !f.Machines[way.Machine].Unlimited {
			follow(&last[way.Machine])
		}
		if f.DetailedTiming {
			for _, other := range wishes[t].ResourcePredecessors {
				ahead[order] = append(ahead[order], f.Operations[other].Order)
			}
			continue
		}
		for _, claim := range way.Requests {
			lane := f.Pools[claim.Pool].Pick(free, wishes[t].Start)
			follow(&last[lane])
			free[lane] = wishes[t].End
		}
	}
	ranks, ranked := make([]int, len(f.ByOrder)), 0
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
	for _, t := range tasks {
		rank(f.Operations[t].Order)
	}
	return ranks
}
