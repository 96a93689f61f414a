package orders

import (
	"prazo/internal/core/bound"
	"prazo/internal/core/work"
)

// An orderPart is all the operations that one order has on one machine. SPAM makes them one after another. The times are in the
// model's units.
type orderPart struct {
	firstOp, lastOp int     // work.None if the order skips the machine
	length          float64 // p: the runs, and the setups between them
	due             float64 // when the part must end for all its operations to be on time; at most the horizon
}

// exists reports whether the order has any operation on the machine.
func (p orderPart) exists() bool { return p.firstOp != work.None }

// orderParts returns the parts by machine and order, without the machines that have no work. The horizon is a time by which every
// sequence has ended.
func orderParts(inst instance, scale bound.Scale) (parts [][]orderPart, horizon float64) {
	opsByMachine := make([][]int, len(inst.Machines))
	for _, assignment := range inst.assignments(inst.inputSequence()) {
		machine := inst.onlyMode(assignment.Operation).Machine
		opsByMachine[machine] = append(opsByMachine[machine], assignment.Operation)
	}
	for _, ops := range opsByMachine {
		horizon = max(horizon, scale.Length(inst.horizon(ops)))
	}
	for _, ops := range opsByMachine {
		if ops == nil {
			continue
		}
		byOrder := make([]orderPart, len(inst.ByOrder))
		for order := range byOrder {
			byOrder[order] = orderPart{firstOp: work.None, lastOp: work.None, due: horizon}
		}
		for _, op := range ops {
			part := &byOrder[inst.Operations[op].Order]
			length := inst.onlyMode(op).Run
			if part.exists() {
				length += inst.setup(part.lastOp, op)
			} else {
				part.firstOp = op
			}
			part.lastOp = op
			part.length += scale.Length(length)
			// This operation lengthens the part without delaying the earlier ones, so their limit on the part's end moves on
			// by its length.
			part.due = min(part.due+scale.Length(length), scale.Point(inst.Operations[op].Due), horizon)
		}
		parts = append(parts, byOrder)
	}
	return parts, horizon
}
