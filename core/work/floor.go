// Package work is the problem as the methods see it: the lots to make, with their run
// times, setups and machine clocks ready for quick look-up.
package work

import (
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

	features      shop.Features
	changeovers   []machineChangeovers // by machine
	units         []Unit
	unitOfSlot    []int32 // by lane, after the machines
	requestCount  int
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
	f := &Instance{Problem: p, Operations: make([]Operation, len(net.Operations)), ByOrder: make([]OrderOperations, len(p.Orders)), features: p.Features()}
	f.HasFactoryRules = !f.features.Within(shop.TextbookFeatures) || p.HasProgress()
	firstStepID := make([]int, len(p.Products)+1)
	for i, product := range p.Products {
		firstStepID[i+1] = firstStepID[i] + len(product.Steps)
	}
	var clocks clockCache
	f.addClocks(&clocks)
	requests := f.addPools(firstStepID, &clocks)
	made := make([]bool, len(p.Lines))
	pins := p.PinsByOperation()
	for i, need := range net.Operations {
		line, job := p.Lines[need.Line], &f.ByOrder[p.Lines[need.Line].Order]
		op := &f.Operations[i]
		*op = Operation{Operation: need, Order: line.Order, StepID: firstStepID[need.Product] + need.Step, Release: max(line.Release, p.Settings.Now), Due: line.Due}
		if need.Underway {
			op.Release = p.Settings.Now
		} else if !p.Settings.SetupBeforeArrival {
			op.Release = max(op.Release, need.MaterialReady)
		}
		f.addModes(op, pins, requests)
		job.Operations, made[need.Line] = append(job.Operations, i), true
		if need.FinishesLine {
			job.Final = append(job.Final, i)
		}
		if line.HasDue() {
			op.Due -= need.Tail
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
	f.linkOperations()
	f.indexChangeovers(firstStepID)
	f.DetailedTiming = f.HasFactoryRules && f.needsDetailedTiming()
	f.lastException = clocks.buildTables(len(f.Operations), f.DetailedTiming)
	if f.DetailedTiming {
		f.markUnworkable()
	}
	return f
}

func (inst *Instance) addClocks(clocks *clockCache) {
	for m, h := range inst.Hours() {
		inst.Clocks = append(inst.Clocks, clocks.clockFor(h))
		inst.RunClocks = append(inst.RunClocks, inst.Clocks[m])
		if inst.Machines[m].WhenClosed == shop.RunOn {
			inst.RunClocks[m] = clocks.clockFor(inst.HoursWithoutCalendar(m))
		}
	}
}

func (inst *Instance) addModes(op *Operation, pins map[shop.OperationID]shop.Pin, requests [][][]Request) {
	pin, pinned := pins[op.OperationID]
	if pinned && pin.Timed() {
		op.Release = pin.Start
		op.FixedStart = true
		inst.HasFixedStarts = true
	}
	options := inst.StepOf(op.Operation).Options
	op.Modes = make([]Mode, 0, len(options))
	op.FirstRequest = inst.requestCount
	for i := range options {
		o := &options[i]
		if pinned && o.Machine != pin.Machine {
			continue
		}
		mode := Mode{Machine: o.Machine, Run: inst.RunTime(o, op.Quantity), Setup: o.Setup, Option: o, Family: o.Family, stepID: int32(op.StepID)}
		if requests != nil {
			mode.Requests = requests[op.StepID][i]
		}
		op.Modes = append(op.Modes, mode)
		inst.requestCount = max(inst.requestCount, op.FirstRequest+len(mode.Requests))
		if inst.mayShareBatch(op, &mode) {
			mode.JoinsBatch, inst.HasBatches = true, true
			op.Modes = append(op.Modes, mode)
		}
	}
}

// linkOperations keeps all inputs and outputs in one block.
func (inst *Instance) linkOperations() {
	outputs, links := make([]int32, len(inst.Operations)), 0
	for i := range inst.Operations {
		for _, precedence := range inst.Operations[i].Precedences {
			outputs[precedence.From]++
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
	only := func(ops []int32) int {
		if len(ops) != 1 {
			return None
		}
		return int(ops[0])
	}
	for i := range inst.Operations {
		op := &inst.Operations[i]
		op.Predecessors, op.Successors = cut(len(op.Precedences)), cut(int(outputs[i]))
		for _, precedence := range op.Precedences {
			op.Predecessors = append(op.Predecessors, int32(precedence.From))
			inst.Operations[precedence.From].Successors = append(inst.Operations[precedence.From].Successors, int32(i))
		}
	}
	for i := range inst.Operations {
		inst.Operations[i].OnlyPredecessor, inst.Operations[i].OnlySuccessor = only(inst.Operations[i].Predecessors), only(inst.Operations[i].Successors)
	}
}

// LongestPathsToEnd gives, for each task, the largest sum of length over it and a chain of tasks that follow it.
func (inst *Instance) LongestPathsToEnd(length func(*Operation) shop.Time) []shop.Time {
	ahead := make([]shop.Time, len(inst.Operations))
	for i := len(inst.Operations) - 1; i >= 0; i-- {
		for _, successor := range inst.Operations[i].Successors {
			ahead[i] = max(ahead[i], ahead[successor])
		}
		ahead[i] += length(&inst.Operations[i])
	}
	return ahead
}

// WorkingTime is a point in time as working time, where all machines share one clock.
func (inst *Instance) WorkingTime(t shop.Time) shop.Time {
	if t <= 0 || t == shop.Never {
		return t
	}
	return inst.Clocks[0].Worked(t)
}
