package orders

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A sequence lists the orders in the order in which every machine takes them. It is the paper's Π.
type sequence []int

// An instance is the shop as a method sees it while it sequences whole orders, either with or without their setups.
type instance struct {
	*work.Instance
	countsSetups  bool        // the problem has setups, and the method counts them
	ignoresSetups bool        // the problem has setups, and the method does not count them
	opsByOrder    [][]int     // each order's operations, earliest due date first
	due           []shop.Time // by order: the earliest due date of its operations
}

// These say whether a method counts setups while it chooses its sequence.
const (
	withSetups    = true
	withoutSetups = false
)

// newInstance groups the operations by order, and sorts each order's operations by due date. An order that stock covers has no
// operations, and is never due. countSetups is withSetups or withoutSetups.
func newInstance(source *work.Instance, countSetups bool) instance {
	hasSetups := measureProblem(source.Problem).hasSetups
	inst := instance{
		Instance:      source,
		countsSetups:  hasSetups && countSetups,
		ignoresSetups: hasSetups && !countSetups,
		due:           slices.Repeat([]shop.Time{shop.Never}, len(source.ByOrder)),
	}
	for order := range source.ByOrder {
		ops := slices.Clone(source.ByOrder[order].Operations)
		slices.SortStableFunc(ops, func(a, b int) int { return cmp.Compare(source.Operations[a].Due, source.Operations[b].Due) })
		inst.opsByOrder = append(inst.opsByOrder, ops)
		if len(ops) > 0 {
			inst.due[order] = source.Operations[ops[0]].Due
		}
	}
	return inst
}

// onlyMode returns an operation's mode. In this kind of shop, each operation has exactly one.
func (inst *instance) onlyMode(op int) *work.Mode { return &inst.Operations[op].Modes[0] }

// setup returns the paper's S, the setup between two operations on a machine, or zero if the method ignores setups. For a
// machine's first operation, previous is work.None.
func (inst *instance) setup(previous, op int) shop.Time {
	if !inst.countsSetups {
		return 0
	}
	return inst.Setup(work.Assignment{Operation: previous}, work.Assignment{Operation: op})
}

// inputSequence returns the orders in the sequence in which the problem lists them.
func (inst *instance) inputSequence() sequence {
	s := make(sequence, len(inst.ByOrder))
	for order := range s {
		s[order] = order
	}
	return s
}

// sortByDue sorts a sequence in place by due date, and returns it. Ties keep their order.
func (inst *instance) sortByDue(s sequence) sequence {
	slices.SortStableFunc(s, func(a, b int) int { return cmp.Compare(inst.due[a], inst.due[b]) })
	return s
}

// assignments lists the operations of a sequence's orders, order by order.
func (inst *instance) assignments(s sequence) []work.Assignment {
	assignments := make([]work.Assignment, 0, len(inst.Operations))
	for _, order := range s {
		for _, op := range inst.opsByOrder[order] {
			assignments = append(assignments, work.Assignment{Operation: op})
		}
	}
	return assignments
}

// plan times a sequence with its setups, even if the method ignores them.
func (inst *instance) plan(s sequence) plan.Plan {
	return inst.ScheduleSequence(inst.assignments(s)).Plan()
}

// machineStates has the state of each machine after a partial sequence.
type machineStates []machineState

// A machineState is one machine after a partial sequence.
type machineState struct {
	free   shop.Time // the paper's t_i: when the machine finishes its last operation
	lastOp int       // work.None before the first
}

// initialStates returns the machines' states before the first order.
func (inst *instance) initialStates() machineStates {
	return slices.Repeat(machineStates{{lastOp: work.None}}, len(inst.Machines))
}

// latestFreeTime returns the time by which all machines are free.
func (states machineStates) latestFreeTime() shop.Time {
	var latest shop.Time
	for _, machine := range states {
		latest = max(latest, machine.free)
	}
	return latest
}

// appendOrder updates the machines' states for one more order (3.1), and returns that order's weighted tardiness (3.3).
//
// The tardiness is in the units of shop.Time. It is at least the lateness of what the order gets from stock, which no sequence
// can change.
func (inst *instance) appendOrder(states machineStates, order int) float64 {
	tardiness := max(0, inst.ByOrder[order].StockLateness)
	for _, op := range inst.opsByOrder[order] {
		mode := inst.onlyMode(op)
		machine := &states[mode.Machine]
		start := max(machine.free, inst.Operations[op].Release)
		machine.free = inst.Clocks[mode.Machine].Finish(start, start, inst.setup(machine.lastOp, op), mode.Run)
		machine.lastOp = op
		tardiness = max(tardiness, machine.free-inst.Operations[op].Due)
	}
	return inst.Orders[order].Weight * float64(tardiness)
}

// tardiness returns the total weighted tardiness of a sequence.
func (inst *instance) tardiness(s sequence) (total float64) {
	states := inst.initialStates()
	for _, order := range s {
		total += inst.appendOrder(states, order)
	}
	return total
}

// horizon returns a working time by which a machine finishes the given operations in any sequence.
func (inst *instance) horizon(ops []int) (total shop.Time) {
	for _, op := range ops {
		longest := inst.setup(work.None, op)
		for _, previous := range ops {
			longest = max(longest, inst.setup(previous, op))
		}
		total += longest + inst.onlyMode(op).Run
	}
	return total
}
