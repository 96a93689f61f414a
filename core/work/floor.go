// Package work is the problem as the methods see it: the lots to make, with their run
// times, setups and machine clocks ready for quick look-up.
package work

import "prazo/internal/core/shop"

// None stands for no task.
const None = -1

// A Floor is only read once built, so threads may share it.
type Floor struct {
	*shop.Problem
	Tasks    []Task
	Jobs     []Job // by order
	Clocks   []*Clock
	Pools    []Pool
	Lanes    int
	HasFixed bool // some task is fixed

	changeovers []changeovers // by machine
	holds       int
}

// A Task is a lot that has yet to get a machine and a time. A line's tasks follow each other.
type Task struct {
	shop.Need
	Order           int
	Kind            int       // tasks of one product and step are of one kind, and need no setup between them
	Before, After   int       // the line's neighbouring tasks, or None
	Release         shop.Time // the earliest start of its setup
	Fixed           bool      // it is pinned to start at Release
	Due             shop.Time // the line's
	Ways            []Way
	Inputs, Outputs []int32 // the tasks that it follows, all of which come before it in Tasks, and those that follow it
	FirstHold       int     // its ways' claims are the holds from this one on
}

// A Way is an option of a task.
type Way struct {
	Machine int
	Run     shop.Time
	Setup   shop.Time // without the changeover
	Claims  []Claim
	Family  shop.Family
	kind    int32 // its task's
	slot    int32 // the family's place in its machine's changeovers
}

// A Job is an order's tasks.
type Job struct {
	Tasks []int
	Lasts []int // each line's last task

	// Stocked is the lateness of the lines that need no task, or -shop.Never.
	Stocked shop.Time
}

// New lays a problem out.
func New(p *shop.Problem) *Floor {
	needs := p.Needs()
	f := &Floor{Problem: p, Tasks: make([]Task, len(needs)), Jobs: make([]Job, len(p.Orders)), Clocks: newClocks(p.Hours(), len(needs))}
	claims, indexes := f.addPools(), make([]int32, len(needs))
	firstKind := make([]int, len(p.Products)+1)
	for i, product := range p.Products {
		firstKind[i+1] = firstKind[i] + len(product.Steps)
	}
	made, pins := make([]bool, len(p.Lines)), p.PinsByStep()
	for i, need := range needs {
		line := p.Lines[need.Line]
		task := Task{Need: need, Order: line.Order, Kind: firstKind[line.Product] + need.Step,
			Before: None, After: None, Release: max(line.Release, p.Settings.Now), Due: line.Due}
		f.addWays(&task, pins, claims)
		indexes[i] = int32(i)
		if made[need.Line] {
			task.Before, task.Inputs = i-1, indexes[i-1:i]
		}
		job := &f.Jobs[line.Order]
		if i+1 < len(needs) && needs[i+1].Line == need.Line {
			task.After, task.Outputs = i+1, indexes[i+1:i+2]
		} else {
			job.Lasts = append(job.Lasts, i)
		}
		f.Tasks[i], job.Tasks, made[need.Line] = task, append(job.Tasks, i), true
	}
	for o := range f.Jobs {
		f.Jobs[o].Stocked = -shop.Never
	}
	for i, line := range p.Lines {
		if job := &f.Jobs[line.Order]; !made[i] {
			job.Stocked = max(job.Stocked, -line.Due)
		}
	}
	f.indexChangeovers()
	return f
}

func (f *Floor) addWays(task *Task, pins map[shop.LineStep]shop.Pin, claims [][]Claim) {
	pin, pinned := pins[task.LineStep()]
	if pinned && pin.Timed() {
		task.Release, task.Fixed, f.HasFixed = pin.Start, true, true
	}
	options := f.StepOf(task.Need).Options
	task.Ways = make([]Way, 0, len(options))
	task.FirstHold = f.holds
	for _, o := range options {
		if !pinned || o.Machine == pin.Machine {
			task.Ways = append(task.Ways, Way{Machine: o.Machine, Run: o.Run(task.Quantity), Setup: o.Setup, Family: o.Family, Claims: claims[o.Tool], kind: int32(task.Kind)})
			f.holds = max(f.holds, task.FirstHold+len(claims[o.Tool]))
		}
	}
}

// WayOn is the index of the task's way on a machine, or None.
func (t *Task) WayOn(machine int) int {
	if machine < len(t.Ways) && t.Ways[machine].Machine == machine {
		return machine // spares the search where every machine will do
	}
	for w := range t.Ways {
		if t.Ways[w].Machine == machine {
			return w
		}
	}
	return None
}

// Shortest is the task's least run time.
func (t *Task) Shortest() shop.Time {
	least := shop.Never
	for _, w := range t.Ways {
		least = min(least, w.Run)
	}
	return least
}

// Mean is the task's run time, averaged over its machines.
func (t *Task) Mean() shop.Time {
	var total shop.Time
	for _, w := range t.Ways {
		total += w.Run
	}
	return total / shop.Time(len(t.Ways))
}

// Ahead gives, for each task, the sum of length over it and the rest of its line.
func (f *Floor) Ahead(length func(*Task) shop.Time) []shop.Time {
	ahead := make([]shop.Time, len(f.Tasks))
	for i := len(f.Tasks) - 1; i >= 0; i-- {
		if ahead[i] = length(&f.Tasks[i]); f.Tasks[i].After != None {
			ahead[i] += ahead[i+1]
		}
	}
	return ahead
}

// Working is a point in time as working time, where all machines share one clock.
func (f *Floor) Working(t shop.Time) shop.Time {
	if t <= 0 || t == shop.Never {
		return t
	}
	return f.Clocks[0].Worked(t)
}

// Grain is the longest time that divides all the problem's times. Some best plan has only
// multiples of it, unless earliness counts and machines close.
func (f *Floor) Grain() shop.Time {
	var grain shop.Time
	divide := func(times ...shop.Time) {
		for _, t := range times {
			for t = max(t, -t); t != 0; {
				grain, t = t, grain%t
			}
		}
	}
	for _, task := range f.Tasks {
		divide(task.Release)
		for _, w := range task.Ways {
			divide(w.Run, w.Setup)
		}
	}
	for _, line := range f.Lines {
		if line.HasDue() {
			divide(line.Due)
		}
	}
	for row := range f.Changeovers.All() {
		divide(row.Time)
	}
	for _, h := range f.Hours() {
		for _, s := range h.Week {
			divide(s.From, s.To, shop.Week)
		}
		for _, s := range h.Closed {
			divide(s.From, s.To)
		}
	}
	return max(grain, 1)
}
