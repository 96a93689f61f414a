// Package bound gives quick values that no plan can beat. They come from two relaxations:
// each line alone in the shop, and each pool of machines with only the work that must go to it.
package bound

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// Of is a lower bound on the floor's objective.
func Of(f *work.Floor) shop.Cost { return NewGauge(f).RoundUp(unrounded(f)) }

// Alone is, by line, the earliest that it could be finished with the shop to itself.
func Alone(f *work.Floor) []shop.Time {
	finishes := make([]shop.Time, len(f.Lines))
	for i, end := range relax(f).ends {
		finishes[f.Tasks[i].Line] = end
	}
	return finishes
}

func unrounded(f *work.Floor) shop.Cost {
	r := relax(f)
	switch f.Settings.Objective {
	case shop.Makespan:
		return f.Settings.Cost(r.makespan())
	case shop.MachineTime:
		return f.Settings.Cost(r.work(r.everything()))
	case shop.LateOrders:
		return shop.Cost(r.lateOrders())
	}
	return shop.Cost((r.tardiness() + r.stockedEarliness()) / float64(f.Settings.Unit))
}

type relaxation struct {
	*work.Floor
	changeover func(*work.Way) shop.Time
	ofKind     map[int]int // how many tasks each kind has
	heads      []shop.Time // by task: the earliest start of its setup
	ends       []shop.Time // by task: its earliest end
	tails      []shop.Time // by task: the least time from its end to its line's
}

func relax(f *work.Floor) *relaxation {
	r := &relaxation{Floor: f, changeover: f.LeastChangeovers(), tails: f.Ahead((*work.Task).Shortest),
		ofKind: map[int]int{}, heads: make([]shop.Time, len(f.Tasks)), ends: make([]shop.Time, len(f.Tasks))}
	for _, task := range f.Tasks {
		r.ofKind[task.Kind]++
	}
	for i := range f.Tasks {
		task := &f.Tasks[i]
		arrival := task.Release
		if task.Before != work.None {
			arrival = r.ends[task.Before]
		}
		if r.heads[i] = arrival; f.Settings.SetupBeforeArrival {
			r.heads[i] = task.Release
		}
		r.ends[i] = shop.Never
		r.tails[i] -= task.Shortest()
		for w, way := range task.Ways {
			var setup shop.Time
			if r.ofKind[task.Kind] == 1 && !f.Settings.StartSetUp {
				setup = r.leastSetup(work.Choice{Task: i, Way: w})
			}
			r.ends[i] = min(r.ends[i], f.Clocks[way.Machine].Finish(r.heads[i], arrival, setup, way.Run))
		}
	}
	return r
}

// leastSetup is for a task that follows another kind, or the start of a machine that is not set up.
func (r *relaxation) leastSetup(c work.Choice) shop.Time {
	way := r.Way(c)
	changeover := r.changeover(way)
	if !r.Settings.StartSetUp {
		return min(way.Setup+changeover, r.Setup(work.Start, c))
	}
	if changeover == shop.Never { // nothing else comes to this machine
		return way.Setup
	}
	return way.Setup + changeover
}

func (r *relaxation) makespan() shop.Time {
	var bound shop.Time
	for _, end := range r.ends {
		bound = max(bound, end)
	}
	for _, p := range r.pools() {
		tail := shop.Never
		for _, task := range p.tasks {
			tail = min(tail, r.tails[task])
		}
		bound = max(bound, r.finish(p, r.work(p))+tail)
	}
	return bound
}

// lateness is an order's when it has the shop to itself.
func (r *relaxation) lateness(job work.Job) shop.Time {
	lateness := job.Stocked
	for _, last := range job.Lasts {
		lateness = max(lateness, r.ends[last]-r.Tasks[last].Due)
	}
	return lateness
}

// stockedEarliness is the cost of the orders whose due dates are all met from stock, at time zero.
func (r *relaxation) stockedEarliness() (total float64) {
	for o, job := range r.Jobs {
		planned := slices.ContainsFunc(job.Lasts, func(last int) bool { return r.Tasks[last].Due != shop.Never })
		if r.Settings.Objective == shop.EarlinessTardiness && !planned && job.Stocked != -shop.Never {
			total += r.Orders[o].EarlinessWeight * float64(max(0, -job.Stocked))
		}
	}
	return total
}
