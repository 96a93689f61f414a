package bound

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Relaxation is what holds for each task even with the shop to itself. Every bound starts from it.
type Relaxation struct {
	*work.Floor
	changeover func(*work.Way) shop.Time
	ofKind     map[int]int // how many tasks each kind has
	Heads      []shop.Time // by task: the earliest start of its setup
	Ends       []shop.Time // by task: its earliest end
	Tails      []shop.Time // by task: the least time from its end to its line's
}

// Relax times each line alone.
func Relax(f *work.Floor) *Relaxation {
	r := &Relaxation{Floor: f, changeover: f.LeastChangeovers(), Tails: make([]shop.Time, len(f.Tasks)),
		ofKind: map[int]int{}, Heads: make([]shop.Time, len(f.Tasks)), Ends: make([]shop.Time, len(f.Tasks))}
	for _, task := range f.Tasks {
		r.ofKind[task.Kind]++
	}
	for i := range f.Tasks {
		task := &f.Tasks[i]
		arrival := r.Arrival(i)
		if r.Heads[i] = arrival; f.Settings.SetupBeforeArrival {
			r.Heads[i] = task.Release
		}
		r.Ends[i] = shop.Never
		for w, way := range task.Ways {
			setup := r.SureSetup(work.Choice{Task: i, Way: w})
			r.Ends[i] = min(r.Ends[i], f.Clocks[way.Machine].Finish(r.Heads[i], arrival, setup, way.Run))
		}
	}
	for i := len(f.Tasks) - 1; i >= 0; i-- {
		for _, output := range f.Tasks[i].Outputs {
			r.Tails[i] = max(r.Tails[i], f.Tasks[output].Shortest()+r.Tails[output])
		}
	}
	return r
}

// Arrival is the earliest that a task is released and has its material.
func (r *Relaxation) Arrival(task int) shop.Time {
	arrival := r.Tasks[task].Release
	for _, input := range r.Tasks[task].Inputs {
		arrival = max(arrival, r.Ends[input])
	}
	return arrival
}

// SureSetup is what no sequence can spare a task.
func (r *Relaxation) SureSetup(c work.Choice) shop.Time {
	if r.ofKind[r.Tasks[c.Task].Kind] > 1 || r.Settings.StartSetUp {
		return 0
	}
	return r.leastSetup(c)
}

// leastSetup is for a task that follows another kind, or the start of a machine that is not set up.
func (r *Relaxation) leastSetup(c work.Choice) shop.Time {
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

// Lateness is an order's when it has the shop to itself.
func (r *Relaxation) Lateness(job work.Job) shop.Time {
	lateness := job.Stocked
	for _, last := range job.Lasts {
		lateness = max(lateness, r.Ends[last]-r.Tasks[last].Due)
	}
	return lateness
}

// StockedEarliness is the cost of the orders whose due dates are all met from stock, at time zero.
func (r *Relaxation) StockedEarliness() (total float64) {
	for o, job := range r.Jobs {
		planned := slices.ContainsFunc(job.Lasts, func(last int) bool { return r.Tasks[last].Due != shop.Never })
		if r.Settings.Objective == shop.EarlinessTardiness && !planned && job.Stocked != -shop.Never {
			total += r.Orders[o].EarlinessWeight * float64(max(0, -job.Stocked))
		}
	}
	return total
}
