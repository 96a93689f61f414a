package lagrange

import (
	"context"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A capacityRelaxation is the Lagrangian relaxation of the rule that a resource serves one operation at a time. Time is cut into
// buckets, and each resource has a price in each bucket. For any prices ≥ 0,
//
//	total penalty ≥ Σ over orders of min(penalty + price of the time used) − Σ over resources and buckets of price × capacity
//
// The orders are then independent, and each is solved by dynamic programming. Prices rise where use exceeds capacity.
type capacityRelaxation struct {
	orderSolver
	penalties []penalty // by order

	// These three are indexed by resource × number of buckets + bucket.
	prices     []float64
	capacities []float64
	excess     []float64 // the time used less the capacity, which is the subgradient
}

// The constants of the capacity relaxation. All are rules of thumb.
const (
	// The first phase has few buckets, so that the prices find their level cheaply, and each further phase doubles them.
	// More buckets give a tighter bound, at a cost in proportion.
	minBuckets, maxBuckets = 16, 2048

	// maxCells limits the memory: the entries in all the price curves, and those in the table for one order.
	maxCells = 1 << 20

	// placementEffort is the effort of trying one alternative in one bucket.
	placementEffort = 5

	// minRounds is how many rounds a phase needs to be of use. The number of buckets is limited so that there is effort for them.
	minRounds = 60

	// allPhasesEffort is the effort of all the phases together, as a multiple of the last one's: 1 + ½ + ¼ + ….
	allPhasesEffort = 2

	// The ascent starts with short steps, since all prices start at zero.
	firstPriceStepFactor = 0.01
)

// relaxCapacity raises the bound by the capacity relaxation, within an effort that is counted in effortUnit. It does nothing if
// that is too little for the size of the shop. It works in phases, each with twice as many buckets of time as the one before.
// Every round of every phase gives a valid bound.
func (t *tightening) relaxCapacity(ctx context.Context, effort int) {
	leastUsefulEffort := allPhasesEffort * minRounds * placementEffort * len(t.Operations) * minBuckets
	if effort < leastUsefulEffort { // This spares a huge shop the building of the model.
		return
	}
	model := newResourceModel(t.Relaxation)
	if model == nil { // The shop is too large.
		return
	}
	// The buckets cover the best plan's length, and are spaced in the working time of the clock that has most work.
	clock := model.busiestClock()
	horizon := clock.Worked(t.bestMeasures().Makespan)
	finestBuckets, rounds := t.affordableBuckets(model, horizon, effort)
	if finestBuckets == 0 {
		return
	}
	c := &capacityRelaxation{orderSolver: newOrderSolver(t.Relaxation, model, t.resolution), penalties: t.penalties}
	ascent := subgradientAscent{stepFactor: firstPriceStepFactor}
	// phasesLeft counts the phases after this one, and so how often the finest number of buckets is halved for it.
	for phasesLeft := halvings(finestBuckets, minBuckets); phasesLeft >= 0 && ctx.Err() == nil; phasesLeft-- {
		c.setBuckets(bucketEdges(clock, horizon, t.resolution, finestBuckets>>phasesLeft))
		ascent.restart(len(c.prices))
		for range rounds {
			value, complete := c.evaluate(ctx)
			if !complete {
				return
			}
			t.raiseBound(value)
			if t.isProven() {
				return
			}
			c.updatePrices(&ascent, value, t.target())
		}
		if phasesLeft <= 1 && !t.beatsOrdersAlone(ascent.best) {
			// Even with nearly the finest buckets no resource is scarce, so the last and dearest phase is not worth running.
			return
		}
	}
}

// affordableBuckets returns the number of buckets for the last phase and the rounds for each phase, within an effort and the
// limit on memory. The horizon is in working time. It returns zeros if there would be too few buckets.
func (t *tightening) affordableBuckets(model *resourceModel, horizon shop.Time, effort int) (buckets, rounds int) {
	priceRows := len(model.resourceSets) + len(model.resources) // each has a price in every bucket
	// In each bucket, a round tries every alternative and updates every price. An operation's other work counts as half a try.
	effortPerBucket := placementEffort * (model.alternativeCount + len(t.Operations)/2 + priceRows)
	distinctTimes := int(horizon/t.resolution) + 1 // More buckets than this would add nothing.
	withinMemory := maxCells / max(largestOrder(t.Instance), priceRows)
	withinEffort := effort / (allPhasesEffort * minRounds * effortPerBucket)
	buckets = min(maxBuckets, distinctTimes, withinMemory, withinEffort)
	if buckets < min(minBuckets, distinctTimes) {
		return 0, 0
	}
	return buckets, min(maxRounds, effort/(allPhasesEffort*buckets*effortPerBucket))
}

// largestOrder is the greatest number of operations in any order.
func largestOrder(inst *work.Instance) (ops int) {
	for _, order := range inst.ByOrder {
		ops = max(ops, len(order.Operations))
	}
	return ops
}

// bucketEdges cuts a horizon of working time into buckets, and returns their edges in wall-clock time. The edges grow as a
// square, so the early buckets are the narrowest. The backlog is there, and whatever it delays is late for longest.
// Every edge is a multiple of the resolution in working time, and no bucket is empty.
func bucketEdges(clock *work.Clock, horizon, resolution shop.Time, buckets int) []shop.Time {
	edges := make([]shop.Time, buckets+1)
	var worked shop.Time
	for b := 1; b <= buckets; b++ {
		fraction := float64(b) / float64(buckets)
		worked = max(worked+resolution, shop.Time(fraction*fraction*float64(horizon/resolution))*resolution)
		edges[b] = clock.Latest(worked)
	}
	return edges
}

// setBuckets changes to new bucket edges. Each new bucket starts with the price of the old bucket that holds its middle.
func (c *capacityRelaxation) setBuckets(edges []shop.Time) {
	buckets, oldBuckets := len(edges)-1, len(c.edges)-1
	prices := make([]float64, len(c.resources)*buckets)
	c.capacities = make([]float64, len(prices))
	c.excess = make([]float64, len(prices))
	for b := range buckets {
		span := shop.Span{From: edges[b], To: edges[b+1]}
		middle := span.From + span.Length()/2
		nextEdge, _ := slices.BinarySearch(c.edges, middle+1) // the first old edge after the middle
		oldBucket := nextEdge - 1
		for i, resource := range c.resources {
			c.capacities[i*buckets+b] = resource.capacity(span)
			if oldBucket < oldBuckets { // The price starts at zero past the old edges, and in the first phase, where both are -1.
				prices[i*buckets+b] = c.prices[i*oldBuckets+oldBucket]
			}
		}
	}
	c.prices = prices
	c.setEdges(edges)
}

// evaluate returns the Lagrangian function at the present prices, which is a bound on the penalties, and sets the excess.
// It reports false if the context ended first.
func (c *capacityRelaxation) evaluate(ctx context.Context) (value float64, complete bool) {
	c.resetPriceCurves()
	for order, penalty := range c.penalties {
		if ctx.Err() != nil {
			return 0, false
		}
		value += c.solveOrder(order, penalty)
	}
	for i, capacity := range c.capacities {
		// The excess starts as minus the capacity. The next loop adds the time that solveOrder has recorded as used.
		value -= (1 + roundingMargin) * c.prices[i] * capacity
		c.excess[i] = -capacity
	}
	buckets := len(c.edges) - 1
	for i, curve := range c.priceCurves {
		for _, share := range c.resourceSets[i].shares {
			for b := range buckets {
				c.excess[share.resource*buckets+b] += share.slots * curve[b].used
			}
		}
	}
	return value, true
}

// resetPriceCurves gives each resource set the sum of its resources' present prices, and clears its record of use.
// The bucket after the last edge is not touched, so its time stays free.
func (c *capacityRelaxation) resetPriceCurves() {
	buckets := len(c.edges) - 1
	for i, curve := range c.priceCurves {
		for b := range buckets {
			curve[b].price, curve[b].used = 0, 0
			for _, share := range c.resourceSets[i].shares {
				curve[b].price += share.slots * c.prices[share.resource*buckets+b]
			}
		}
		curve.accumulate()
	}
}

// updatePrices takes one projected subgradient step, which keeps every price at zero or above. The excess is divided by the
// resource's slots, so that the prices of large pools move no faster than those of small ones.
//
// value is the result of evaluate at the present prices, and target the penalties of the best known plan.
func (c *capacityRelaxation) updatePrices(ascent *subgradientAscent, value, target float64) {
	ascent.update(value, c.excess)
	buckets := len(c.edges) - 1
	slots := func(i int) float64 { return float64(c.resources[i/buckets].slots) }
	var squaredNorm float64
	for i, slope := range ascent.direction {
		// A price of zero cannot fall, so its slope must not shorten the step.
		if canMove := slope > 0 || c.prices[i] > 0; canMove {
			squaredNorm += slope * slope / slots(i)
		}
	}
	step := ascent.stepSize(target, squaredNorm)
	for i, slope := range ascent.direction {
		c.prices[i] = max(0, c.prices[i]+step*slope/slots(i))
	}
}
