package orders

import (
	"prazo/internal/core/bound"
	"prazo/internal/core/work"
)

// A orderPart is all that an order has on one machine, made in one go. Its times are a model's numbers.
type orderPart struct {
	firstOp, lastOp int     // tasks; work.None where the order skips the machine
	length          float64 // p, with the setups between its tasks
	due             float64 // when it must end for each of its tasks to be on time; at most the horizon
}

func (p orderPart) exists() bool { return p.firstOp != work.None }

// orderParts gives the parts by machine and order, and a time by which every sequence has ended.
// Machines without work are left out.
func orderParts(inst instance, gauge bound.Gauge) (parts [][]orderPart, horizon float64) {
	opsByMachine := make([][]int, len(inst.Machines))
	for _, assignment := range inst.assignments(inst.inputOrder()) {
		machine := inst.onlyMode(assignment.Operation).Machine
		opsByMachine[machine] = append(opsByMachine[machine], assignment.Operation)
	}
	for _, ops := range opsByMachine {
		horizon = max(horizon, gauge.Length(inst.horizon(ops)))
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
			part, length := &byOrder[inst.Operations[op].Order], inst.onlyMode(op).Run
			if part.exists() {
				length += inst.setup(part.lastOp, op)
			} else {
				part.firstOp = op
			}
			part.lastOp = op
			part.length += gauge.Length(length)
			part.due = min(part.due+gauge.Length(length), gauge.Point(inst.Operations[op].Due), horizon)
		}
		parts = append(parts, byOrder)
	}
	return parts, horizon
}
