// Package work is the problem as the methods see it: the lots to make, with their run
// times, setups and machine clocks ready for quick look-up.
package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// None stands for no task.
const None = -1

// A Floor is only read once built, so threads may share it.
type Floor struct {
	*shop.Problem
	Tasks     []Task
	Jobs      []Job    // by order
	Clocks    []*Clock // by machine
	RunClocks []*Clock // the same, but for runs that go on outside the shifts
	Pools     []Pool
	Lanes     int
	Stocked   shop.Time // no plan is finished before, as some lines' stock is on its way

	HasFixed  bool // some task is fixed
	HasLoads  bool // some way joins loads
	Intricate bool // the problem is beyond the textbook
	Detailed  bool // it takes a Timing to say when a task is done, since its end alone does not

	changeovers   []changeovers // by machine
	places        []Place
	placeOf       []int32 // by lane, after the machines
	holds         int
	lastException shop.Time // to any clock's week
}

// A Job is an order's tasks.
type Job struct {
	Tasks []int
	Lasts []int // those that finish its lines

	// Stocked is the lateness of what its lines get from stock, or -shop.Never.
	Stocked shop.Time
}

// New lays a problem out.
func New(p *shop.Problem) *Floor {
	net := p.Net()
	f := &Floor{Problem: p, Tasks: make([]Task, len(net.Needs)), Jobs: make([]Job, len(p.Orders)), Intricate: p.BeyondTextbook() != nil || p.HasProgress()}
	firstKind := make([]int, len(p.Products)+1)
	for i, product := range p.Products {
		firstKind[i+1] = firstKind[i] + len(product.Steps)
	}
	var clocks clockmaker
	f.addClocks(&clocks)
	claims, made, pins := f.addPools(firstKind, &clocks), make([]bool, len(p.Lines)), p.PinsByStep()
	for i, need := range net.Needs {
		line, job := p.Lines[need.Line], &f.Jobs[p.Lines[need.Line].Order]
		task := &f.Tasks[i]
		*task = Task{Need: need, Order: line.Order, Kind: firstKind[need.Product] + need.Step, Release: max(line.Release, p.Settings.Now), Due: line.Due}
		if need.Underway {
			task.Release = p.Settings.Now
		} else if !p.Settings.SetupBeforeArrival {
			task.Release = max(task.Release, need.Ready)
		}
		f.addWays(task, pins, claims)
		if job.Tasks, made[need.Line] = append(job.Tasks, i), true; need.Last {
			job.Lasts = append(job.Lasts, i)
		}
		if line.HasDue() {
			task.Due -= need.Tail
		}
	}
	for o := range f.Jobs {
		f.Jobs[o].Stocked = -shop.Never
	}
	for i, line := range p.Lines {
		if job := &f.Jobs[line.Order]; line.HasDue() && (!made[i] || net.Ready[i] > 0) {
			job.Stocked = max(job.Stocked, net.Ready[i]-line.Due)
		}
		f.Stocked = max(f.Stocked, net.Ready[i])
	}
	f.linkTasks()
	f.indexChangeovers(firstKind)
	f.Detailed = f.Intricate && f.needsDetail()
	f.lastException = clocks.finish(len(f.Tasks), f.Detailed)
	if f.Detailed {
		f.markUnworkable()
	}
	return f
}

func (f *Floor) addClocks(clocks *clockmaker) {
	for m, h := range f.Hours() {
		f.Clocks = append(f.Clocks, clocks.of(h))
		if f.RunClocks = append(f.RunClocks, f.Clocks[m]); f.Machines[m].WhenClosed == shop.RunOn {
			f.RunClocks[m] = clocks.of(f.DownOnly(m))
		}
	}
}

func (f *Floor) addWays(task *Task, pins map[shop.LineStep]shop.Pin, claims [][][]Claim) {
	pin, pinned := pins[task.LineStep]
	if pinned && pin.Timed() {
		task.Release, task.Fixed, f.HasFixed = pin.Start, true, true
	}
	options := f.StepOf(task.Need).Options
	task.Ways = make([]Way, 0, len(options))
	task.FirstHold = f.holds
	for i := range options {
		o := &options[i]
		if pinned && o.Machine != pin.Machine {
			continue
		}
		way := Way{Machine: o.Machine, Run: f.Run(o, task.Quantity), Setup: o.Setup, Option: o, Family: o.Family, kind: int32(task.Kind)}
		if claims != nil {
			way.Claims = claims[task.Kind][i]
		}
		task.Ways, f.holds = append(task.Ways, way), max(f.holds, task.FirstHold+len(way.Claims))
		if f.mayJoin(task, &way) {
			way.Joins, f.HasLoads = true, true
			task.Ways = append(task.Ways, way)
		}
	}
}

// linkTasks keeps all inputs and outputs in one block.
func (f *Floor) linkTasks() {
	outputs, links := make([]int32, len(f.Tasks)), 0
	for i := range f.Tasks {
		for _, feed := range f.Tasks[i].Feeds {
			outputs[feed.From]++
			links++
		}
	}
	block := make([]int32, 2*links)
	cut := func(size int) (part []int32) {
		if size > 0 {
			part, block = block[:0:size], block[size:]
		}
		return part
	}
	only := func(tasks []int32) int {
		if len(tasks) != 1 {
			return None
		}
		return int(tasks[0])
	}
	for i := range f.Tasks {
		task := &f.Tasks[i]
		task.Inputs, task.Outputs = cut(len(task.Feeds)), cut(int(outputs[i]))
		for _, feed := range task.Feeds {
			task.Inputs, f.Tasks[feed.From].Outputs = append(task.Inputs, int32(feed.From)), append(f.Tasks[feed.From].Outputs, int32(i))
		}
	}
	for i := range f.Tasks {
		f.Tasks[i].Before, f.Tasks[i].After = only(f.Tasks[i].Inputs), only(f.Tasks[i].Outputs)
	}
}

// needsDetail is false where each task follows the ends of its inputs, and holds at most one tool or person, who is always there, throughout.
func (f *Floor) needsDetail() bool {
	for i := range f.Tasks {
		task := &f.Tasks[i]
		if task.Ready > 0 && (task.Fixed || f.Settings.SetupBeforeArrival) || task.Underway && (task.Ready > 0 || task.Inputs != nil) ||
			task.Tail > 0 || task.Last && task.Outputs != nil ||
			slices.ContainsFunc(task.Feeds, func(feed shop.Feed) bool { return feed.Wait > 0 || feed.Batch > 0 }) {
			return true
		}
		for _, way := range task.Ways {
			machine := &f.Machines[way.Machine]
			if machine.Unlimited || machine.Capacity > 0 || machine.WhenClosed != shop.Pause || len(way.Claims) > 1 {
				return true
			}
			for _, claim := range way.Claims {
				if pool := &f.Pools[claim.Pool]; pool.Kind == shop.SkillKind || claim.During != shop.Throughout ||
					slices.ContainsFunc(pool.Places, func(place Place) bool { return place.Clock != nil }) {
					return true
				}
			}
		}
	}
	return false
}

// Ahead gives, for each task, the largest sum of length over it and a chain of tasks that follow it.
func (f *Floor) Ahead(length func(*Task) shop.Time) []shop.Time {
	ahead := make([]shop.Time, len(f.Tasks))
	for i := len(f.Tasks) - 1; i >= 0; i-- {
		for _, output := range f.Tasks[i].Outputs {
			ahead[i] = max(ahead[i], ahead[output])
		}
		ahead[i] += length(&f.Tasks[i])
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
