package work

import (
	"cmp"
	"slices"

	"prazo/internal/core/shop"
)

// keys are the times by which tasks are put in sequence. They rise along each line.
func (f *Floor) keys(wishes []Wish) []shop.Time {
	keys := make([]shop.Time, len(f.Tasks))
	latest := make([]shop.Time, len(f.Tasks)) // for the sake of a fixed task further along the line
	for i := len(f.Tasks) - 1; i >= 0; i-- {
		task := &f.Tasks[i]
		latest[i] = shop.Never
		for _, output := range task.Outputs {
			if !f.Settings.SetupBeforeArrival {
				latest[i] = min(latest[i], latest[output]-task.Shortest())
			}
		}
		if keys[i] = min(wishes[i].Start, latest[i]); task.Fixed {
			keys[i], latest[i] = task.Release, task.Release
		}
	}
	lag := f.lag(wishes)
	for i, task := range f.Tasks {
		begun := task.Fixed && task.Release <= f.Settings.Now // it has its tools, however late it ends
		if begun {
			keys[i] -= lag
		} else if f.Settings.SetupBeforeArrival { // a setup may start before the step before does, so only ends are in order
			keys[i] += shop.Span{From: wishes[i].Start, To: wishes[i].End}.Length()
		}
		for _, input := range task.Inputs {
			keys[i] = max(keys[i], keys[input])
		}
	}
	return keys
}

// lag is how far Now has left the wishes behind. What has begun comes so much earlier, or the steps after it would lose their turn.
func (f *Floor) lag(wishes []Wish) (lag shop.Time) {
	for i := range wishes {
		if start := wishes[i].Start; !f.Tasks[i].Fixed && 0 <= start && start < f.Settings.Now {
			lag = max(lag, f.Settings.Now-start+1)
		}
	}
	return lag
}

func (f *Floor) inOrderOf(wishes []Wish) []int {
	tasks, keys := make([]int, len(f.Tasks)), f.keys(wishes)
	for i := range tasks {
		tasks[i] = i
	}
	slices.SortFunc(tasks, func(a, b int) int {
		if keys[a] != keys[b] { // spares looking at the wishes, which are far apart in memory
			return cmp.Compare(keys[a], keys[b])
		}
		return cmp.Or(cmp.Compare(wishes[a].End, wishes[b].End), a-b)
	})
	if f.Detailed {
		tasks = f.behindTheirLanes(tasks, wishes)
	}
	if f.Settings.SameSequence {
		ranks := f.rankOrders(tasks, wishes)
		slices.SortStableFunc(tasks, func(a, b int) int { return ranks[f.Tasks[a].Order] - ranks[f.Tasks[b].Order] })
	}
	return tasks
}

// behindTheirLanes brings forward what each task wishes to come behind. Times alone do not tell:
// a lot may be set up before another, and yet run after it with the same person.
func (f *Floor) behindTheirLanes(tasks []int, wishes []Wish) []int {
	ordered, met := make([]int, 0, len(tasks)), make([]bool, len(tasks))
	var visit func(t int)
	visit = func(t int) {
		if met[t] {
			return
		}
		load := wishes[t].Load
		if load == nil {
			load = []int{t}
		}
		for _, x := range load {
			met[x] = true
		}
		for _, x := range load {
			for _, input := range f.Tasks[x].Inputs {
				visit(int(input))
			}
			for _, other := range wishes[x].Behind {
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
func (f *Floor) rankOrders(tasks []int, wishes []Wish) []int {
	ahead, last, free := make([][]int, len(f.Jobs)), slices.Repeat([]int{None}, f.Lanes), make([]shop.Time, f.Lanes)
	for _, t := range tasks {
		order, way := f.Tasks[t].Order, f.Tasks[t].Ways[max(0, wishes[t].Way)]
		follow := func(other *int) {
			if *other != None {
				ahead[order] = append(ahead[order], f.Tasks[*other].Order)
			}
			*other = t
		}
		if !f.Machines[way.Machine].Unlimited {
			follow(&last[way.Machine])
		}
		if f.Detailed {
			for _, other := range wishes[t].Behind {
				ahead[order] = append(ahead[order], f.Tasks[other].Order)
			}
			continue
		}
		for _, claim := range way.Claims {
			lane := f.Pools[claim.Pool].Pick(free, wishes[t].Start)
			follow(&last[lane])
			free[lane] = wishes[t].End
		}
	}
	ranks, ranked := make([]int, len(f.Jobs)), 0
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
		rank(f.Tasks[t].Order)
	}
	return ranks
}
