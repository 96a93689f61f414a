package lagrange

import (
	"math"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
)

// A orderSolver finds the cheapest way through the shop for one order at a time, by dynamic programming over the buckets
// in which its tasks end. A task may start in the bucket in which its input ends, even before it: that keeps it a bound.
type orderSolver struct {
	*bound.Relaxation
	*resourceModel
	inputs      [][]input // by task
	resolution  shop.Time
	edges       []shop.Time  // where the buckets begin; the last has no end, and is free
	priceCurves []priceCurve // by outfit

	rowOf      []int       // by task: its row in offers
	placements []placement // a row for each of the order's tasks: the cheapest that ends by each bucket
	sums       []float64
}

func (r *orderSolver) row(op int) []placement {
	return r.placements[r.rowOf[op]*len(r.edges):][:len(r.edges)]
}

// solveOrder buys an order's time, and returns the cost with its penalty. Lines with no due date wait until time is free.
func (r *orderSolver) solveOrder(order int, p penalty) float64 {
	job, due := &r.ByOrder[order], shop.Never
	for place, op := range job.Operations {
		r.rowOf[op] = place
		if r.Operations[op].Due != shop.Never {
			due = min(due, r.Operations[op].Due)
			r.fillRow(op)
		}
	}
	if due == shop.Never {
		return p.least()
	}
	// The order's lateness is counted as a bucket of its earliest due date.
	for b, edge := range r.edges {
		r.sums[b] = p.at(edge - due)
	}
	for _, last := range job.Final {
		if slack := r.Operations[last].Due - due; r.Operations[last].Due != shop.Never {
			row, end := r.row(last), 0
			for b := range r.sums {
				end = r.shiftBucket(b, slack, end)
				r.sums[b] += row[end].cost
			}
		}
	}
	best := 0
	for b, sum := range r.sums {
		if sum <= r.sums[best] { // ties go to the latest, which spreads the orders out as their due dates do
			best = b
		}
	}
	for _, last := range job.Final {
		if r.Operations[last].Due != shop.Never {
			r.recordUsage(last, r.shiftBucket(best, r.Operations[last].Due-due, best))
		}
	}
	return r.sums[best]
}

// shiftBucket is the last bucket that a time in bucket b can get to with some slack. It is known to be no less than from.
func (r *orderSolver) shiftBucket(b int, slack shop.Time, from int) int {
	if b == len(r.edges)-1 {
		return b
	}
	for from+1 < len(r.edges) && r.edges[from+1] < r.edges[b+1]+slack {
		from++
	}
	return from
}

// inputCosts adds up, by bucket, the cost of a task's inputs that overlap it, or of those that do not.
func (r *orderSolver) inputCosts(op int, overlapping bool) []float64 {
	clear(r.sums)
	for _, in := range r.inputs[op] {
		if in.overlaps != overlapping {
			continue
		}
		row, by := r.row(in.op), 0
		if in.lag == 0 { // spares the search
			for b, o := range row {
				r.sums[b] += o.cost
			}
			continue
		}
		for b := range row {
			by = r.shiftBucket(b, -in.lag, by)
			r.sums[b] += row[by].cost
		}
	}
	return r.sums
}

func (r *orderSolver) fillRow(op int) {
	row, inputCosts := r.row(op), r.inputCosts(op, false)
	for b := range row {
		row[b].cost = math.Inf(1)
	}
	for i, u := range r.alternatives[op] {
		r.priceCurves[u.resourceSet].improvePlacements(u, int32(i), r.resolution, inputCosts, row)
	}
	if slices.ContainsFunc(r.inputs[op], func(in input) bool { return in.overlaps }) {
		for b, cost := range r.inputCosts(op, true) {
			row[b].cost += cost
		}
	}
	for b := 1; b < len(row); b++ {
		if row[b-1].cost < row[b].cost {
			row[b] = row[b-1]
		}
	}
}

func (r *orderSolver) recordUsage(op, by int) {
	o := r.row(op)[by]
	alt := r.alternatives[op][o.alternative]
	r.priceCurves[alt.resourceSet].recordUsage(o, alt.length)
	for _, in := range r.inputs[op] {
		by = int(o.first)
		if in.overlaps {
			by = int(o.last)
		}
		if in.lag > 0 {
			by = r.shiftBucket(by, -in.lag, 0)
		}
		r.recordUsage(in.op, by)
	}
}
