package orders

import (
	"cmp"
	"slices"

	"prazo/internal/core/plan"
	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A sequence lists the orders as every machine takes them: the paper's Π.
type sequence []int

// A instance is the floor as a method sees it while it chooses: whole orders, with or without their setups.
type instance struct {
	*work.Instance
	countsSetups  bool        // there are some, and it counts them
	ignoresSetups bool        // there are some, and it does not
	opsByOrder    [][]int     // by order, earliest due first
	due           []shop.Time // by order: the earliest of its tasks'
}

// Whether a method counts setups while it chooses.
const (
	withSetups    = true
	withoutSetups = false
)

func newInstance(inst *work.Instance, setups bool) instance {
	some := measureProblem(inst.Problem).hasSetups
	v := instance{Instance: inst, countsSetups: some && setups, ignoresSetups: some && !setups, due: slices.Repeat([]shop.Time{shop.Never}, len(inst.ByOrder))}
	for order, job := range inst.ByOrder {
		ops := slices.Clone(job.Operations)
		slices.SortStableFunc(ops, func(a, b int) int { return cmp.Compare(inst.Operations[a].Due, inst.Operations[b].Due) })
		v.opsByOrder = append(v.opsByOrder, ops)
		if len(ops) > 0 {
			v.due[order] = inst.Operations[ops[0]].Due
		}
	}
	return v
}

// onlyMode is the only one that a task has in this kind of shop.
func (inst *instance) onlyMode(op int) *work.Mode { return &inst.Operations[op].Modes[0] }

// setup is S between two tasks of a machine. Its first task comes after work.None.
func (inst *instance) setup(previous, op int) shop.Time {
	if !inst.countsSetups {
		return 0
	}
	return inst.Setup(work.Assignment{Operation: previous}, work.Assignment{Operation: op})
}

func (inst *instance) inputOrder() sequence {
	s := make(sequence, len(inst.ByOrder))
	for order := range s {
		s[order] = order
	}
	return s
}

func (inst *instance) sortByDue(s sequence) sequence {
	slices.SortStableFunc(s, func(a, b int) int { return cmp.Compare(inst.due[a], inst.due[b]) })
	return s
}

// assignments spells a sequence out in tasks.
func (inst *instance) assignments(s sequence) []work.Assignment {
	assignments := make([]work.Assignment, 0, len(inst.Operations))
	for _, order := range s {
		for _, op := range inst.opsByOrder[order] {
			assignments = append(assignments, work.Assignment{Operation: op})
		}
	}
	return assignments
}

// plan times a sequence with its setups, whether or not the view has them.
func (inst *instance) plan(s sequence) plan.Plan {
	return inst.ScheduleSequence(inst.assignments(s)).Plan()
}

// A machineStates is where each machine stands after some orders.
type machineStates []machineState

type machineState struct {
	free   shop.Time // t_i
	lastOp int       // task
}

func (inst *instance) initialStates() machineStates {
	return slices.Repeat(machineStates{{lastOp: work.None}}, len(inst.Machines))
}

func (states machineStates) latestFreeTime() shop.Time {
	var latest shop.Time
	for _, machine := range states {
		latest = max(latest, machine.free)
	}
	return latest
}

// appendOrder puts an order behind the front (3.1), and returns its weighted tardiness (3.3).
func (inst *instance) appendOrder(states machineStates, order int) float64 {
	late := max(0, inst.ByOrder[order].StockLateness)
	for _, op := range inst.opsByOrder[order] {
		mode := inst.onlyMode(op)
		machine := &states[mode.Machine]
		start := max(machine.free, inst.Operations[op].Release)
		machine.free = inst.Clocks[mode.Machine].Finish(start, start, inst.setup(machine.lastOp, op), mode.Run)
		machine.lastOp = op
		late = max(late, machine.free-inst.Operations[op].Due)
	}
	return inst.Orders[order].Weight * float64(late)
}

// tardiness is the weighted total of a sequence.
func (inst *instance) tardiness(s sequence) (total float64) {
	states := inst.initialStates()
	for _, order := range s {
		total += inst.appendOrder(states, order)
	}
	return total
}
