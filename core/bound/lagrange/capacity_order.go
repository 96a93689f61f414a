package lagrange

import (
	"math"
	"slices"

	"prazo/internal/core/bound"
	"prazo/internal/core/shop"
)

// An orderSolver solves the subproblem of the capacity relaxation: the cheapest schedule for one order at the present prices.
// It uses dynamic programming over the order's in-trees, with the bucket in which an operation ends as the state.
// An operation may start anywhere in the bucket in which its input ends, even before that end, so the result is a lower bound.
type orderSolver struct {
	*bound.Relaxation
	*resourceModel
	inputs      [][]input // by operation
	resolution  shop.Time
	edges       []shop.Time  // where the buckets begin; the last bucket has no end, and its time is free
	priceCurves []priceCurve // by resource set

	// The table for the order that is being solved.
	rowOf      []int       // by operation: its row in placements
	placements []placement // by row and bucket: the cheapest placement that ends in or before the bucket
	costs      []float64   // by bucket; scratch space
}

// newOrderSolver returns a solver that still needs its edges set.
func newOrderSolver(r *bound.Relaxation, model *resourceModel, resolution shop.Time) orderSolver {
	return orderSolver{Relaxation: r, resourceModel: model, inputs: inputsOf(r), resolution: resolution, rowOf: make([]int, len(r.Operations))}
}

// setEdges sizes the price curves and the table for new buckets.
func (s *orderSolver) setEdges(edges []shop.Time) {
	s.edges = edges
	s.priceCurves = nil
	for _, set := range s.resourceSets {
		s.priceCurves = append(s.priceCurves, newPriceCurve(set.clock, edges, s.resolution))
	}
	s.placements = make([]placement, largestOrder(s.Instance)*len(edges))
	s.costs = make([]float64, len(edges))
}

// row returns an operation's placements, by bucket.
func (s *orderSolver) row(op int) []placement {
	return s.placements[s.rowOf[op]*len(s.edges):][:len(s.edges)]
}

// solveOrder returns the least sum of an order's penalty and the price of its time, and records that time as used.
// Lines with no due date cost nothing, since they can wait until time is free.
func (s *orderSolver) solveOrder(orderIndex int, penalty penalty) float64 {
	order := &s.ByOrder[orderIndex]
	firstDue := shop.Never
	for row, op := range order.Operations {
		s.rowOf[op] = row
		if s.Operations[op].Due != shop.Never {
			firstDue = min(firstDue, s.Operations[op].Due)
			s.fillRow(op)
		}
	}
	if firstDue == shop.Never {
		return penalty.leastCost()
	}
	// costs[b] is the order's least cost if it is as late as a finish in bucket b is for the first due date. The penalty is taken
	// at the bucket's start, which keeps it a lower bound. A line that is due later may end that much later with no more lateness.
	for b, edge := range s.edges {
		s.costs[b] = penalty.costAt(edge - firstDue)
	}
	for _, op := range order.Final {
		if due := s.Operations[op].Due; due != shop.Never {
			// end is the last bucket in which this final operation may end, for the lateness of bucket b. It only grows with b.
			row, end := s.row(op), 0
			for b := range s.costs {
				end = s.shiftBucket(b, due-firstDue, end)
				s.costs[b] += row[end].cost
			}
		}
	}
	best := 0
	for b, cost := range s.costs {
		if cost <= s.costs[best] { // Ties go to the latest bucket, which spreads the orders out as their due dates do.
			best = b
		}
	}
	for _, op := range order.Final {
		if due := s.Operations[op].Due; due != shop.Never {
			s.recordUsage(op, s.shiftBucket(best, due-firstDue, best))
		}
	}
	return s.costs[best]
}

// shiftBucket is the last bucket that a time in a bucket can fall in after adding an offset, which may be negative.
// The search starts at the bucket atLeast, so a loop over the buckets can go on from its previous result.
// It never goes below atLeast, so a time that the offset takes below zero counts as in the first bucket.
func (s *orderSolver) shiftBucket(bucket int, offset shop.Time, atLeast int) int {
	if bucket == len(s.edges)-1 { // The last bucket has no end, so a time in it may stay there.
		return bucket
	}
	shifted := atLeast
	for shifted+1 < len(s.edges) && s.edges[shifted+1] < s.edges[bucket+1]+offset {
		shifted++
	}
	return shifted
}

// inputCosts returns, by bucket, the least cost of having an operation's inputs arrive by that bucket. If overlapping is true, it
// counts only the inputs that overlap the operation through transfers, and otherwise only the other inputs. The result is
// s.costs, which the next call overwrites.
func (s *orderSolver) inputCosts(op int, overlapping bool) []float64 {
	clear(s.costs)
	for _, input := range s.inputs[op] {
		if input.overlaps != overlapping {
			continue
		}
		row := s.row(input.op)
		if input.lag == 0 { // the usual case, which needs no search
			for b, placed := range row {
				s.costs[b] += placed.cost
			}
			continue
		}
		end := 0
		for b := range row {
			end = s.shiftBucket(b, -input.lag, end)
			s.costs[b] += row[end].cost
		}
	}
	return s.costs
}

// fillRow is one step of the dynamic program. For each bucket, it finds the cheapest way for an operation to end by then,
// including the cost of its inputs, whose rows must be filled already.
func (s *orderSolver) fillRow(op int) {
	row := s.row(op)
	for b := range row {
		row[b].cost = math.Inf(1)
	}
	const inputsBeforeStart, overlappingInputs = false, true
	inputCostsByStart := s.inputCosts(op, inputsBeforeStart)
	for i, alt := range s.alternatives[op] {
		s.priceCurves[alt.resourceSet].improvePlacements(alt, int32(i), s.resolution, inputCostsByStart, row)
	}
	if slices.ContainsFunc(s.inputs[op], func(input input) bool { return input.overlaps }) {
		for b, cost := range s.inputCosts(op, overlappingInputs) { // An overlapping input only has to arrive by the operation's end.
			row[b].cost += cost
		}
	}
	for b := 1; b < len(row); b++ { // Ending in an earlier bucket is allowed too.
		if row[b-1].cost < row[b].cost {
			row[b] = row[b-1]
		}
	}
}

// recordUsage traces the solution back from an operation that ends by a bucket, and records the time that it and its inputs use.
func (s *orderSolver) recordUsage(op, endBucket int) {
	placed := s.row(op)[endBucket]
	alt := s.alternatives[op][placed.alternative]
	s.priceCurves[alt.resourceSet].recordUsage(placed, alt.length)
	for _, input := range s.inputs[op] {
		inputEnd := int(placed.startBucket)
		if input.overlaps {
			inputEnd = int(placed.endBucket)
		}
		// The input must end a lag earlier. The 0 starts the search at the first bucket.
		if input.lag > 0 {
			inputEnd = s.shiftBucket(inputEnd, -input.lag, 0)
		}
		s.recordUsage(input.op, inputEnd)
	}
}
