// Package work is the problem as the methods see it: the lots to make, with their run
// times, setups and machine clocks ready for quick look-up.
package work

import (
	"slices"

	"prazo/internal/core/shop"
)

// None stands for no task.
const None = -1

// A Instance is only read once built, so threads may share it.
type Instance struct {
	*shop.Problem
	Operations       []Operation
	ByOrder          []OrderOperations // by order
	Clocks           []*Clock          // by machine
	RunClocks        []*Clock          // the same, but for runs that go on outside the shifts
	Pools            []Pool
	SlotCount        int
	LastStockArrival shop.Time // no plan is finished before, as some lines' stock is on its way

	HasFixedStarts  bool // some task is fixed
	HasBatches      bool // some way joins loads
	HasFactoryRules bool // the problem is beyond the textbook
	DetailedTiming  bool // it takes a Timing to say when a task is done, since its end alone does not

	changeovers   []changeovers // by machine
	places        []Unit
	placeOf       []int32 // by lane, after the machines
	holds         int
	lastException shop.Time // to any clock's week
}

// A OrderOperations is an order's tasks.
type OrderOperations struct {
	Operations []int
	Final      []int // those that finish its lines

	// StockLateness is the lateness of what its lines get from stock, or -shop.Never.
	StockLateness shop.Time
}

// New lays a problem out.
func New(p *shop.Problem) *Instance {
	net := p.Net()
	f := &Instance{Problem: p, Operations: make([]Operation, len(net.Operations)), ByOrder: make([]OrderOperations, len(p.Orders)), HasFactoryRules: p.BeyondTextbook() != nil || p.HasProgress()}
	firstKind := make([]int, len(p.Products)+1)
	for i, product := range p.Products {
		firstKind[i+1] = firstKind[i] + len(product.Steps)
	}
	var clocks clockmaker
	f.addClocks(&clocks)
	claims, made, pins := f.addPools(firstKind, &clocks), make([]bool, len(p.Lines)), p.PinsByOperation()
	for i, need := range net.Operations {
		line, job := p.Lines[need.Line], &f.ByOrder[p.Lines[need.Line].Order]
		task := &f.Operations[i]
		*task = Operation{Operation: need, Order: line.Order, StepID: firstKind[need.Product] + need.Step, Release: max(line.Release, p.Settings.Now), Due: line.Due}
		if need.Underway {
			task.Release = p.Settings.Now
		} else if !p.Settings.SetupBeforeArrival {
			task.Release = max(task.Release, need.MaterialReady)
		}
		f.addWays(task, pins, claims)
		if job.Operations, made[need.Line] = append(job.Operations, i), true; need.FinishesLine {
			job.Final = append(job.Final, i)
		}
		if line.HasDue() {
			task.Due -= need.Tail
		}
	}
	for o := range f.ByOrder {
		f.ByOrder[o].StockLateness = -shop.Never
	}
	for i, line := range p.Lines {
		if job := &f.ByOrder[line.Order]; line.HasDue() && (!made[i] || net.StockReady[i] > 0) {
			job.StockLateness = max(job.StockLateness, net.StockReady[i]-line.Due)
		}
		f.LastStockArrival = max(f.LastStockArrival, net.StockReady[i])
	}
	f.linkTasks()
	f.indexChangeovers(firstKind)
	f.DetailedTiming = f.HasFactoryRules && f.needsDetail()
	f.lastException = clocks.finish(len(f.Operations), f.DetailedTiming)
	if f.DetailedTiming {
		f.markUnworkable()
	}
	return f
}

func (f *Instance) addClocks(clocks *clockmaker) {
	for m, h := range f.Hours() {
		f.Clocks = append(f.Clocks, clocks.of(h))
		if f.RunClocks = append(f.RunClocks, f.Clocks[m]); f.Machines[m].WhenClosed == shop.RunOn {
			f.RunClocks[m] = clocks.of(f.HoursWithoutCalendar(m))
		}
	}
}

func (f *Instance) addWays(task *Operation, pins map[shop.OperationID]shop.Pin, claims [][][]Request) {
	pin, pinned := pins[task.OperationID]
	if pinned && pin.Timed() {
		task.Release, task.FixedStart, f.HasFixedStarts = pin.Start, true, true
	}
	options := f.StepOf(task.Operation).Options
	task.Modes = make([]Mode, 0, len(options))
	task.FirstRequest = f.holds
	for i := range options {
		o := &options[i]
		if pinned && o.Machine != pin.Machine {
			continue
		}
		way := Mode{Machine: o.Machine, Run: f.RunTime(o, task.Quantity), Setup: o.Setup, Option: o, Family: o.Family, kind: int32(task.StepID)}
		if claims != nil {
			way.Requests = claims[task.StepID][i]
		}
		task.Modes, f.holds = append(task.Modes, way), max(f.holds, task.FirstRequest+len(way.Requests))
		if f.mayJoin(task, &way) {
			way.JoinsBatch, f.HasBatches = true, true
			task.Modes = append(task.Modes, way)
		}
	}
}

// linkTasks keeps all inputs and outputs in one block.
func (f *Instance) linkTasks() {
	outputs, links := make([]int32, len(f.Operations)), 0
	for i := range f.Operations {
		for _, feed := range f.Operations[i].Precedences {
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
	for i := range f.Operations {
		task := &f.Operations[i]
		task.Predecessors, task.Successors = cut(len(task.Precedences)), cut(int(outputs[i]))
		for _, feed := range task.Precedences {
			task.Predecessors, f.Operations[feed.From].Successors = append(task.Predecessors, int32(feed.From)), append(f.Operations[feed.From].Successors, int32(i))
		}
	}
	for i := range f.Operations {
		f.Operations[i].OnlyPredecessor, f.Operations[i].OnlySuccessor = only(f.Operations[i].Predecessors), only(f.Operations[i].Successors)
	}
}

// needsDetail is false where each task follows the ends of its inputs, and holds at most one tool or person, who is always there, throughout.
func (f *Instance) needsDetail() bool {
	for i := range f.Operations {
		task := &f.Operations[i]
		if task.MaterialReady > 0 && (task.FixedStart || f.Settings.SetupBeforeArrival) || task.Underway && (task.MaterialReady > 0 || task.Predecessors != nil) ||
			task.Tail > 0 || task.FinishesLine && task.Successors != nil ||
			slices.ContainsFunc(task.Precedences, func(feed shop.Precedence) bool { return feed.Lag > 0 || feed.TransferSize > 0 }) {
			return true
		}
		for _, way := range task.Modes {
			machine := &f.Machines[way.Machine]
			if machine.Unlimited || machine.Capacity > 0 || machine.WhenClosed != shop.Pause || len(way.Requests) > 1 {
				return true
			}
			for _, claim := range way.Requests {
				if pool := &f.Pools[claim.Pool]; pool.Kind == shop.SkillKind || claim.During != shop.Throughout ||
					slices.ContainsFunc(pool.Units, func(place Unit) bool { return place.Clock != nil }) {
					return true
				}
			}
		}
	}
	return false
}

// LongestPathsToEnd gives, for each task, the largest sum of length over it and a chain of tasks that follow it.
func (f *Instance) LongestPathsToEnd(length func(*Operation) shop.Time) []shop.Time {
	ahead := make([]shop.Time, len(f.Operations))
	for i := len(f.Operations) - 1; i >= 0; i-- {
		for _, output := range f.Operations[i].Successors {
			ahead[i] = max(ahead[i], ahead[output])
		}
		ahead[i] += length(&f.Operations[i])
	}
	return ahead
}

// WorkingTime is a point in time as working time, where all machines share one clock.
func (f *Instance) WorkingTime(t shop.Time) shop.Time {
	if t <= 0 || t == shop.Never {
		return t
	}
	return f.Clocks[0].Worked(t)
}
