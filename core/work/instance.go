package work

import "prazo/internal/core/shop"

// None stands for no operation or no mode.
const None = -1

// An Instance is a problem laid out for quick look-up. It is only read once built, so threads may share it.
type Instance struct {
	*shop.Problem
	Operations       []Operation
	ByOrder          []OrderOperations
	Clocks           []*Clock // by machine
	RunClocks        []*Clock // by machine, for runs; they differ from Clocks where a run goes on after the shift
	Pools            []Pool
	SlotCount        int
	LastStockArrival shop.Time // of the stock that serves lines; no plan is finished before it

	HasFixedStarts  bool // some operation has a FixedStart
	HasBatches      bool // some mode joins batches
	HasFactoryRules bool // the problem has progress, or a feature beyond shop.TextbookFeatures
	DetailedTiming  bool // an operation's end is not enough to say when it is done, so each has a Timing

	features      shop.Features
	changeovers   []machineChangeovers // by machine
	units         []Unit
	unitOfSlot    []int32 // indexes into units, for the slots after the machines
	requestCount  int
	lastException shop.Time // after it, every clock only repeats its week
}

// OrderOperations are the operations of one order.
type OrderOperations struct {
	Operations []int
	Final      []int // those that finish its lines

	// StockLateness is the lateness of what its lines get from stock, which no plan can change, or -shop.Never.
	StockLateness shop.Time
}

// New nets a problem and lays it out.
func New(p *shop.Problem) *Instance {
	net := p.Net()
	inst := &Instance{
		Problem:    p,
		Operations: make([]Operation, len(net.Operations)),
		ByOrder:    make([]OrderOperations, len(p.Orders)),
		features:   p.Features(),
	}
	inst.HasFactoryRules = !inst.features.Within(shop.TextbookFeatures) || p.HasProgress()
	firstStepID := make([]int, len(p.Products)+1) // by product: the StepID of its first step; the last entry counts all steps
	for i, product := range p.Products {
		firstStepID[i+1] = firstStepID[i] + len(product.Steps)
	}
	var clocks clockCache
	inst.addClocks(&clocks)
	requests := inst.addPools(firstStepID, &clocks)
	inst.addOperations(net.Operations, firstStepID, requests)
	inst.addStockLateness(net)
	inst.linkOperations()
	inst.indexChangeovers(firstStepID)
	inst.DetailedTiming = inst.HasFactoryRules && inst.needsDetailedTiming()
	inst.lastException = clocks.buildTables(len(inst.Operations), inst.DetailedTiming)
	if inst.DetailedTiming {
		inst.markUnworkable()
	}
	return inst
}

// addClocks gives each machine its clock, and a run clock that ignores the shifts if its runs go on after them.
func (inst *Instance) addClocks(clocks *clockCache) {
	for m, hours := range inst.Hours() {
		clock := clocks.clockFor(hours)
		runClock := clock
		if inst.Machines[m].WhenClosed == shop.RunOn {
			runClock = clocks.clockFor(inst.HoursWithoutCalendar(m))
		}
		inst.Clocks = append(inst.Clocks, clock)
		inst.RunClocks = append(inst.RunClocks, runClock)
	}
}

// addOperations gives each netted operation its release, due date and modes, and lists it under its order. firstStepID has, by
// product, the StepID of the product's first step. requests is the result of addPools.
func (inst *Instance) addOperations(netted []shop.Operation, firstStepID []int, requests requestTable) {
	pins, now := inst.PinsByOperation(), inst.Settings.Now
	for i := range netted {
		line, op := &inst.Lines[netted[i].Line], &inst.Operations[i]
		*op = Operation{Operation: netted[i], Order: line.Order, Release: max(line.Release, now), Due: line.Due}
		op.StepID = firstStepID[op.Product] + op.Step
		if op.Underway { // it is on its machine already, whatever its line's release and its material say
			op.Release = now
		} else if !inst.Settings.SetupBeforeArrival {
			op.Release = max(op.Release, op.MaterialReady)
		}
		if line.HasDue() {
			// The line is finished only a Tail after the operation ends, so the operation is due that much earlier.
			op.Due -= op.Tail
		}
		inst.addModes(op, pins, requests)

		order := &inst.ByOrder[line.Order]
		order.Operations = append(order.Operations, i)
		if op.FinishesLine {
			order.Final = append(order.Final, i)
		}
	}
}

// addStockLateness notes how late each order is because of stock alone: that of lines with nothing to make, or stock on its way.
// It also sets LastStockArrival.
func (inst *Instance) addStockLateness(net shop.Netting) {
	hasOperations := make([]bool, len(inst.Lines))
	for i := range net.Operations {
		hasOperations[net.Operations[i].Line] = true
	}
	for o := range inst.ByOrder {
		inst.ByOrder[o].StockLateness = -shop.Never
	}
	for i, line := range inst.Lines {
		ready := net.StockReady[i]
		// ready is zero if the line waits for no stock. Such a line counts only if it has no operations, and so is finished at
		// time zero.
		if order := &inst.ByOrder[line.Order]; line.HasDue() && (!hasOperations[i] || ready > 0) {
			order.StockLateness = max(order.StockLateness, ready-line.Due)
		}
		inst.LastStockArrival = max(inst.LastStockArrival, ready)
	}
}

// addModes gives an operation a mode for each option that its pin allows, and a second for each that could join a batch.
// A pin with a start also fixes the operation's start.
func (inst *Instance) addModes(op *Operation, pins map[shop.OperationID]shop.Pin, requests requestTable) {
	pin, pinned := pins[op.OperationID]
	if pinned && pin.Timed() {
		inst.fixStart(op, pin.Start)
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
		// The operation's part of the list of slots is as long as its mode with the most requests needs.
		inst.requestCount = max(inst.requestCount, op.FirstRequest+len(mode.Requests))
		if inst.mayShareBatch(op, &mode) {
			mode.JoinsBatch, inst.HasBatches = true, true
			op.Modes = append(op.Modes, mode)
		}
	}
}

func (inst *Instance) fixStart(op *Operation, start shop.Time) {
	op.Release, op.FixedStart = start, true
	inst.HasFixedStarts = true
}

// linkOperations lists each operation's predecessors and successors. All the lists share one array, which keeps them close in memory.
func (inst *Instance) linkOperations() {
	successorCounts, links := make([]int32, len(inst.Operations)), 0
	for i := range inst.Operations {
		for _, precedence := range inst.Operations[i].Precedences {
			successorCounts[precedence.From]++
			links++
		}
	}
	// Each precedence is listed twice: as a predecessor and as a successor. newList cuts an empty list with a given capacity from
	// the front of the array. For a capacity of zero the list is nil, which callers test for.
	array := make([]int32, 2*links)
	newList := func(capacity int) (list []int32) {
		if capacity > 0 {
			list, array = array[:0:capacity], array[capacity:]
		}
		return list
	}
	for i := range inst.Operations {
		op := &inst.Operations[i]
		op.Predecessors = newList(len(op.Precedences))
		op.Successors = newList(int(successorCounts[i]))
		for _, precedence := range op.Precedences {
			predecessor := &inst.Operations[precedence.From]
			op.Predecessors = append(op.Predecessors, int32(precedence.From))
			predecessor.Successors = append(predecessor.Successors, int32(i))
		}
	}
	only := func(ops []int32) int {
		if len(ops) != 1 {
			return None
		}
		return int(ops[0])
	}
	for i := range inst.Operations {
		op := &inst.Operations[i]
		op.OnlyPredecessor, op.OnlySuccessor = only(op.Predecessors), only(op.Successors)
	}
}

// LongestPathsToEnd gives, for each operation, the largest sum of length over it and a chain of its successors.
func (inst *Instance) LongestPathsToEnd(length func(*Operation) shop.Time) []shop.Time {
	paths := make([]shop.Time, len(inst.Operations))
	for i := len(inst.Operations) - 1; i >= 0; i-- {
		for _, successor := range inst.Operations[i].Successors {
			paths[i] = max(paths[i], paths[successor])
		}
		paths[i] += length(&inst.Operations[i])
	}
	return paths
}

// WorkingTime converts a point in time to working time. It is for an instance whose machines all have the same hours. Times up
// to zero, and shop.Never, stay as they are.
func (inst *Instance) WorkingTime(t shop.Time) shop.Time {
	if t <= 0 || t == shop.Never {
		return t
	}
	return inst.Clocks[0].Worked(t)
}
