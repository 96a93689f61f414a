package dispatcher

import (
	"cmp"
	"math"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// shopData is what all passes know about the instance. It does not depend on the rule, and threads only read it.
type shopData struct {
	*work.Instance
	machineGroups
	pinned       pinnedPrefix
	meanWeight   float64   // of the orders
	meanDuration float64   // the mean of minDuration over the operations that have to queue
	workloads    []float64 // by machine, then by pool: the expected work for one slot, as a share of the busiest slot's

	ops           []operationData // by operation
	lines         []lineData      // sorted by release; a line's index in this package is its index here
	fixedOps      [][]int32       // by machine: its operations with a fixed start, by start
	byLatestStart []int32         // the operations, in about the order in which they must start for all lines to be on time
}

// operationData is what the rules use of one operation.
type operationData struct {
	line          int32       // an index into shopData.lines
	minRun        shop.Time   // the least run time of its modes
	minDuration   shop.Time   // the least setup plus run of its modes
	clock         *work.Clock // the run clock of the mode with minDuration
	head          shop.Time   // the longest path to its start, by least durations
	pathFromStart shop.Time   // the longest path from its start to the end of its line, its own duration included
	congestion    shop.Time   // how much earlier it must start because other operations need the same resources
	minCost       float64     // the least machine cost of its modes
	machineShare  float64     // shopData.machineShare of its first mode
	minWorkload   float64     // the least workload of its machines
}

func newShopData(inst *work.Instance) *shopData {
	d := &shopData{Instance: inst, machineGroups: findGroups(inst), ops: make([]operationData, len(inst.Operations))}
	for _, order := range inst.Orders {
		d.meanWeight += order.Weight / float64(len(inst.Orders))
	}
	d.findDurations()
	d.findHeadsAndTails()
	d.findWorkloads()
	d.findLines()
	d.findCongestion()
	d.findFixedOps()
	return d
}

// findFixedOps lists each machine's operations with a fixed start, in the order of their starts.
// A pin also fixes the machine, so an operation's first mode tells which that is.
func (d *shopData) findFixedOps() {
	d.fixedOps = make([][]int32, len(d.Machines))
	for i := range d.Operations {
		if op := &d.Operations[i]; op.FixedStart {
			machine := op.Modes[0].Machine
			d.fixedOps[machine] = append(d.fixedOps[machine], int32(i))
		}
	}
	for _, ops := range d.fixedOps {
		slices.SortStableFunc(ops, func(a, b int32) int { return cmp.Compare(d.Operations[a].Release, d.Operations[b].Release) })
	}
}

// findDurations sets each operation's least times, least cost and machine share, and the mean duration.
func (d *shopData) findDurations() {
	var totalDuration, queuingOps float64
	for i := range d.Operations {
		op, data := &d.Operations[i], &d.ops[i]
		data.minRun = op.ShortestRun()
		data.minDuration = shop.Never
		data.minCost = math.Inf(1)
		for _, mode := range op.Modes {
			data.minCost = min(data.minCost, d.modeCost(&mode))
			if mode.Setup+mode.Run < data.minDuration {
				data.minDuration = mode.Setup + mode.Run
				data.clock = d.RunClocks[mode.Machine]
			}
		}
		data.machineShare = d.machineShare(i, &op.Modes[0])
		if data.machineShare > 0 {
			totalDuration += float64(data.minDuration)
			queuingOps++
		}
	}
	// Work on unlimited machines does not queue, and is left out. The mean is a scale, so it is kept above zero.
	d.meanDuration = max(1, totalDuration/max(1, queuingOps))
}

// findHeadsAndTails computes the longest paths through the precedences. An operation's predecessors have lower indexes,
// so one loop in each direction is enough.
func (d *shopData) findHeadsAndTails() {
	for op := range d.Operations {
		operation, data := &d.Operations[op], &d.ops[op]
		for i, predecessor := range operation.Predecessors {
			before := &d.ops[predecessor]
			data.head = max(data.head, before.head+before.minDuration+d.estimateLag(op, &operation.Precedences[i]))
		}
	}
	// Until this loop reaches an operation, its pathFromStart holds the longest path from its end through a successor.
	for op := len(d.Operations) - 1; op >= 0; op-- {
		operation, data := &d.Operations[op], &d.ops[op]
		data.pathFromStart = max(data.pathFromStart, operation.Tail) + data.minDuration
		for i, predecessor := range operation.Predecessors {
			before := &d.ops[predecessor]
			before.pathFromStart = max(before.pathFromStart, data.pathFromStart+d.estimateLag(op, &operation.Precedences[i]))
		}
	}
}

// machineShare is how much of its machine an operation takes up while it runs in a mode. It is 1 on an ordinary machine
// and 0 on an unlimited one. On a batch machine it is the operation's part of a batch of the usual fullness.
func (d *shopData) machineShare(op int, mode *work.Mode) float64 {
	const usualFullness = 0.75
	switch machine := &d.Machines[mode.Machine]; {
	case machine.Unlimited:
		return 0
	case machine.Capacity > 0:
		return min(1, float64(mode.Option.CapacityUsed(d.Operations[op].Quantity))/float64(machine.Capacity)/usualFullness)
	}
	return 1
}

// modeCost is the cost of the machine's time for a mode's setup and run.
func (d *shopData) modeCost(mode *work.Mode) float64 {
	return d.Machines[mode.Machine].Cost * float64(mode.Setup+mode.Run)
}

// requestShare is the share of a mode's setup and run for which a request holds its slot.
func requestShare(mode *work.Mode, request work.Request) float64 {
	setupShare := float64(mode.Setup) / float64(max(1, mode.Setup+mode.Run))
	switch request.During {
	case shop.DuringSetup:
		return setupShare
	case shop.DuringRun:
		return 1 - setupShare
	default: // shop.Throughout
		return 1
	}
}

// estimateLag estimates the least time from a predecessor's end to an operation's start.
// With transfers the two runs can overlap, so the result may be negative.
func (d *shopData) estimateLag(op int, precedence *shop.Precedence) shop.Time {
	if precedence.TransferSize == 0 {
		return precedence.Lag
	}
	shorterRun := min(d.ops[op].minRun, d.ops[precedence.From].minRun)
	overlapShare := 1 - float64(precedence.TransferSize)/float64(precedence.Good)
	return precedence.Lag - shop.Time(float64(shorterRun)*overlapShare)
}

// findWorkloads estimates how busy each machine and pool is, by dividing each operation equally among its modes.
// It also sets each operation's minWorkload.
func (d *shopData) findWorkloads() {
	d.workloads = make([]float64, len(d.Machines)+len(d.Pools))
	for op := range d.Operations {
		modes := d.Operations[op].Modes
		for _, mode := range modes {
			elapsed := float64(mode.Setup+mode.Run) * d.Clocks[mode.Machine].ElapsedPerWorked() / float64(len(modes))
			d.workloads[mode.Machine] += elapsed * d.machineShare(op, &mode)
			for _, request := range mode.Requests {
				d.workloads[len(d.Machines)+int(request.Pool)] += elapsed * requestShare(&mode, request) / float64(d.Pools[request.Pool].Size())
			}
		}
	}
	busiest := 1.0 // not zero, because it is a divisor
	for _, workload := range d.workloads {
		busiest = max(busiest, workload)
	}
	for i := range d.workloads {
		d.workloads[i] /= busiest
	}
	for op := range d.Operations {
		data := &d.ops[op]
		data.minWorkload = 1
		for _, mode := range d.Operations[op].Modes {
			data.minWorkload = min(data.minWorkload, d.workloads[mode.Machine])
		}
	}
}
