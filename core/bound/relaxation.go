package bound

import (
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A Relaxation is what holds for each task even with the shop to itself. Every bound starts from it.
type Relaxation struct {
	*work.Instance
	Heads []shop.Time // by task: the earliest start of its setup
	Ends  []shop.Time // by task: its earliest end
	Tails []shop.Time // by task: the least time from its end to its line's

	changeover func(*work.Mode) shop.Time // nil if setups are left out
	ofKind     []int                      // how many tasks each kind has
	arrivals   []shop.Time                // by task
	crewing    *crewing                   // nil unless the floor is intricate
}

// Relax times each line alone.
func Relax(f *work.Instance) *Relaxation { return relax(f, f.LeastChangeovers()) }

// WithoutSetups is Relax as if no setup took any time.
func WithoutSetups(f *work.Instance) *Relaxation { return relax(f, nil) }

func relax(f *work.Instance, changeover func(*work.Mode) shop.Time) *Relaxation {
	byTask := func() []shop.Time { return make([]shop.Time, len(f.Operations)) }
	r := &Relaxation{Instance: f, Heads: byTask(), Ends: byTask(), Tails: byTask(), changeover: changeover, arrivals: byTask()}
	for _, product := range f.Products {
		r.ofKind = append(r.ofKind, make([]int, len(product.Steps))...)
	}
	for i := range f.Operations {
		r.ofKind[f.Operations[i].StepID]++
	}
	if f.HasFactoryRules {
		r.crewing = newCrewing(f)
	}
	for i := range f.Operations {
		task := &f.Operations[i]
		fed, _ := r.Fed(i)
		r.arrivals[i] = max(task.Release, task.MaterialReady, fed)
		if r.Heads[i] = r.arrivals[i]; f.Settings.SetupBeforeArrival {
			r.Heads[i] = task.Release
		}
		r.Ends[i] = shop.Never
		for w := range task.Modes {
			r.Ends[i] = min(r.Ends[i], r.end(work.Assignment{Operation: i, Mode: w}))
		}
	}
	for i := len(f.Operations) - 1; i >= 0; i-- {
		task := &f.Operations[i]
		r.Tails[i] = max(r.Tails[i], task.Tail)
		for _, feed := range task.Precedences {
			if after, waits := r.AfterFeed(task, feed); waits {
				r.Tails[feed.From] = max(r.Tails[feed.From], feed.Lag+after+r.Tails[i])
			}
		}
	}
	return r
}

// Arrival is the earliest that a task is released and has its material, or the first batch of it.
func (r *Relaxation) Arrival(task int) shop.Time { return r.arrivals[task] }

// SureSetup is what no sequence can spare a task.
func (r *Relaxation) SureSetup(c work.Assignment) shop.Time {
	switch way := r.Mode(c); {
	case r.changeover == nil:
		return 0
	case r.Machines[way.Machine].Unlimited:
		return way.Setup
	case r.ofKind[r.Operations[c.Operation].StepID] > 1 || r.mayStartSetUp(way.Machine):
		return 0
	}
	return r.leastSetup(c)
}

func (r *Relaxation) mayStartSetUp(machine int) bool {
	return r.Settings.StartSetUp || r.Machines[machine].InitialSetup.Known
}

// leastSetup is for a task that follows another kind, or the start of a machine that is not set up.
func (r *Relaxation) leastSetup(c work.Assignment) shop.Time {
	way := r.Mode(c)
	changeover := r.changeover(way)
	if !r.mayStartSetUp(way.Machine) {
		return min(way.Setup+changeover, r.Setup(work.MachineStart, c))
	}
	if r.Machines[way.Machine].InitialSetup.Known { // for a job that may be none of the tasks
		return way.Setup
	}
	if changeover == shop.Never { // nothing else comes to this machine
		return way.Setup
	}
	return way.Setup + changeover
}

// Deadline is the latest end of a task that lets its line be on time. The line has a due date.
func (r *Relaxation) Deadline(task int) shop.Time {
	return r.Lines[r.Operations[task].Line].Due - r.Tails[task]
}

// Lateness is an order's when it has the shop to itself.
func (r *Relaxation) Lateness(job work.OrderOperations) shop.Time {
	lateness := job.StockLateness
	for _, last := range job.Final {
		lateness = max(lateness, r.Ends[last]-r.Operations[last].Due)
	}
	return lateness
}

// BesideLateness is the least that the objective has on top of its penalties for lateness.
func (r *Relaxation) BesideLateness() float64 {
	switch r.Settings.Objective {
	case shop.EarlinessTardiness:
		return r.stockedEarliness() / float64(r.Settings.TimeUnit)
	case shop.TotalCost:
		cost := func(machine int, t shop.Time) float64 { return r.Machines[machine].Cost * float64(t) }
		tasks, machines := r.everything()
		return leastUse(r, tasks, machines, cost) / float64(r.Settings.TimeUnit)
	}
	return 0
}

// stockedEarliness is the cost of the orders whose due dates are all met from stock.
func (r *Relaxation) stockedEarliness() (total float64) {
	for o, job := range r.ByOrder {
		planned := slices.ContainsFunc(job.Final, func(last int) bool { return r.Operations[last].Due != shop.Never })
		if hasDue := job.StockLateness > -shop.Never/2; hasDue && !planned {
			total += r.Orders[o].EarlinessWeight * float64(max(0, -job.StockLateness))
		}
	}
	return total
}
