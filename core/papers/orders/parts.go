package orders

import (
	"prazo/internal/core/bound"
	"prazo/internal/core/work"
)

// A part is all that an order has on one machine, made in one go. Its times are a model's numbers.
type part struct {
	first, last int     // tasks; work.None where the order skips the machine
	length      float64 // p, with the setups between its tasks
	due         float64 // when it must end for each of its tasks to be on time; at most the horizon
}

func (p part) exists() bool { return p.first != work.None }

// cutIntoParts gives the parts by machine and order, and a time by which every sequence has ended.
// Machines without work are left out.
func cutIntoParts(v view, gauge bound.Gauge) (parts [][]part, horizon float64) {
	queues := make([][]int, len(v.Machines))
	for _, c := range v.choices(v.inputOrder()) {
		machine := v.way(c.Operation).Machine
		queues[machine] = append(queues[machine], c.Operation)
	}
	for _, ops := range queues {
		horizon = max(horizon, gauge.Length(v.horizon(ops)))
	}
	for _, ops := range queues {
		if ops == nil {
			continue
		}
		byOrder := make([]part, len(v.ByOrder))
		for order := range byOrder {
			byOrder[order] = part{first: work.None, last: work.None, due: horizon}
		}
		for _, op := range ops {
			p, length := &byOrder[v.Operations[op].Order], v.way(op).Run
			if p.exists() {
				length += v.setup(p.last, op)
			} else {
				p.first = op
			}
			p.last = op
			p.length += gauge.Length(length)
			p.due = min(p.due+gauge.Length(length), gauge.Point(v.Operations[op].Due), horizon)
		}
		parts = append(parts, byOrder)
	}
	return parts, horizon
}
