package bound

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// ownUse is the machine time that a way takes whatever the sequence. A lot pays for the part of a load that it fills.
func (r *Relaxation) ownUse(task *work.Operation, way *work.Mode) shop.Time {
	switch m := &r.Machines[way.Machine]; {
	case !r.HasFactoryRules:
	case m.Unlimited:
		return way.Setup + way.Run
	case m.Capacity > 0:
		return scaled(way.Run, min(m.Capacity, way.Option.Room(task.Quantity)), m.Capacity)
	}
	return way.Run
}

// everything is all the tasks, and how many machines they can go to.
func (r *Relaxation) everything() (tasks []int, machines int) {
	used := make([]bool, len(r.Machines))
	for i := range r.Operations {
		tasks = append(tasks, i)
		for _, way := range r.Operations[i].Modes {
			if !used[way.Machine] {
				used[way.Machine], machines = true, machines+1
			}
		}
	}
	return tasks, machines
}

// machineTime is the least that some tasks take of so many machines.
func (r *Relaxation) machineTime(tasks []int, machines int) shop.Time {
	return leastUse(r, tasks, machines, func(_ int, t shop.Time) shop.Time { return t })
}

// leastUse prices the machine time of some tasks: their own, and one setup for each kind that they have all of,
// but for the one kind that each of so many machines may start set up for.
func leastUse[T shop.Time | float64](r *Relaxation, tasks []int, machines int, price func(machine int, t shop.Time) T) (total T) {
	type kind struct {
		tasks int
		extra T // the least that one of them takes with its setup, beyond its own
	}
	kinds := map[int]*kind{}
	for _, i := range tasks {
		task := &r.Operations[i]
		var cheapest, withSetup T
		for w := range task.Modes {
			way := &task.Modes[w]
			own := price(way.Machine, r.ownUse(task, way))
			whole := own
			if m := &r.Machines[way.Machine]; !m.Unlimited && m.Capacity == 0 { // several kinds may share a load's setup
				whole += price(way.Machine, r.leastSetup(work.Assignment{Operation: i, Mode: w}))
			}
			if w == 0 {
				cheapest, withSetup = own, whole
			}
			cheapest, withSetup = min(cheapest, own), min(withSetup, whole)
		}
		k := kinds[task.StepID]
		if k == nil {
			k = &kind{extra: withSetup - cheapest}
			kinds[task.StepID] = k
		}
		total, k.tasks, k.extra = total+cheapest, k.tasks+1, min(k.extra, withSetup-cheapest)
	}
	var paid []T
	for number, k := range kinds {
		if k.tasks == r.ofKind[number] {
			paid = append(paid, k.extra)
		}
	}
	slices.Sort(paid)
	if r.Settings.StartSetUp || r.HasProgress() {
		paid = paid[:max(0, len(paid)-machines)]
	}
	for _, extra := range paid {
		total += extra
	}
	return total
}
