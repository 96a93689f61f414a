package lagrange

import (
	"context"
	"slices"

	"prazo/internal/core/shop"
	"prazo/internal/core/work"
)

// A capacityRelaxation lifts the rule that a resource serves one task at a time, and charges for its time instead. At any prices,
// what the orders pay at the least, less the worth of all the time that there is, is a bound. Prices then rise
// where more is bought than there is.
type capacityRelaxation struct {
	orderSolver
	penalties  []penalty
	prices     []float64 // by resource, then by bucket
	capacities []float64 // likewise
	excess     []float64 // likewise: what is bought, less the capacity
}

// The buckets begin few, for prices to find their level cheaply, and double in number from one stage to the next.
const (
	minBuckets, maxBuckets = 16, 2048
	maxCells               = 1 << 20 // in all tariffs, and in the offers for one order
)

// placementSteps is the effort of one use in one bucket.
const placementSteps = 5

// minRounds is what a stage needs. All stages together take twice the effort of the finest.
const minRounds = 60

// relaxCapacity raises the bound with an effort of so many steps.
func (t *tightening) relaxCapacity(ctx context.Context, effort int) {
	if effort < 2*minRounds*placementSteps*len(t.Operations)*minBuckets { // spares a huge shop the making of its market
		return
	}
	m := newResourceModel(t.Relaxation)
	if m == nil {
		return
	}
	longest := 0
	for _, job := range t.ByOrder {
		longest = max(longest, len(job.Operations))
	}
	clock, rows := m.busiestClock(), len(m.resourceSets)+len(m.resources)
	span := clock.Worked(t.best().Makespan)
	perBucket := placementSteps * (m.size + len(t.Operations)/2 + rows)
	finest := min(maxBuckets, maxCells/max(longest, rows), int(span/t.resolution)+1, effort/(2*minRounds*perBucket))
	if finest < min(minBuckets, int(span/t.resolution)+1) {
		return
	}
	p := &capacityRelaxation{orderSolver: orderSolver{Relaxation: t.Relaxation, resourceModel: m, inputs: inputsOf(t.Relaxation), resolution: t.resolution, rowOf: make([]int, len(t.Operations))}, penalties: t.penalties}
	stages := halvings(finest, minBuckets)
	rounds := min(maxRounds, effort/(2*finest*perBucket))
	ascent := subgradientAscent{stepFactor: 0.01}
	for stage := stages; stage >= 0 && ctx.Err() == nil; stage-- {
		buckets := finest >> stage
		p.setBuckets(bucketEdges(clock, span, t.resolution, buckets), longest)
		ascent.restart(len(p.prices))
		for range rounds {
			value, done := p.evaluate(ctx)
			if !done || t.raise(value) {
				return
			}
			p.updatePrices(&ascent, value, t.target())
		}
		if stage <= 1 && !t.beatsOrdersAlone(ascent.best) { // no resource is scarce, as far as this relaxation sees
			return
		}
	}
}

// bucketEdges is the edges of so many buckets over a span of working time. The early ones are the narrowest,
// since the backlog is there, and whatever it delays is late for longest.
func bucketEdges(clock *work.Clock, span, resolution shop.Time, buckets int) []shop.Time {
	edges, worked := make([]shop.Time, buckets+1), shop.Time(0)
	for b := 1; b <= buckets; b++ {
		part := float64(b) / float64(buckets)
		worked = max(worked+resolution, shop.Time(part*part*float64(span/resolution))*resolution)
		edges[b] = clock.Latest(worked)
	}
	return edges
}

// setBuckets changes to other buckets, and keeps the prices.
func (p *capacityRelaxation) setBuckets(edges []shop.Time, longest int) {
	buckets, before := len(edges)-1, len(p.edges)-1
	prices := make([]float64, len(p.resources)*buckets)
	p.capacities = make([]float64, len(prices))
	p.excess = make([]float64, len(prices))
	for b := range buckets {
		span := shop.Span{From: edges[b], To: edges[b+1]}
		next, _ := slices.BinarySearch(p.edges, span.From+span.Length()/2+1)
		for i, r := range p.resources {
			p.capacities[i*buckets+b] = r.capacity(span)
			if next <= before {
				prices[i*buckets+b] = p.prices[i*before+next-1]
			}
		}
	}
	p.prices = prices
	p.edges = edges
	p.priceCurves = nil
	for _, o := range p.resourceSets {
		p.priceCurves = append(p.priceCurves, newPriceCurve(o.clock, edges, p.resolution))
	}
	p.placements = make([]placement, longest*len(edges))
	p.sums = make([]float64, len(edges))
}

// evaluate is the bound at the present prices, unless the context ends first. It leaves the excess.
func (p *capacityRelaxation) evaluate(ctx context.Context) (value float64, done bool) {
	buckets := len(p.edges) - 1
	for i, t := range p.priceCurves {
		for b := range buckets {
			t[b].price, t[b].used = 0, 0
			for _, s := range p.resourceSets[i].shares {
				t[b].price += s.slots * p.prices[s.resource*buckets+b]
			}
		}
		t.accumulate()
	}
	for order, penalty := range p.penalties {
		if ctx.Err() != nil {
			return 0, false
		}
		value += p.solveOrder(order, penalty)
	}
	for i, capacity := range p.capacities {
		value, p.excess[i] = value-(1+roundingMargin)*p.prices[i]*capacity, -capacity
	}
	for i, t := range p.priceCurves {
		for _, s := range p.resourceSets[i].shares {
			for b := range buckets {
				p.excess[s.resource*buckets+b] += s.slots * t[b].used
			}
		}
	}
	return value, true
}

// updatePrices changes each price by its excess for each lane, so that large pools updatePrices no faster than small ones.
func (p *capacityRelaxation) updatePrices(ascent *subgradientAscent, value, target float64) {
	ascent.update(value, p.excess)
	buckets := len(p.edges) - 1
	slots := func(i int) float64 { return float64(p.resources[i/buckets].slots) }
	var squaredNorm float64
	for i, d := range ascent.direction {
		if d > 0 || p.prices[i] > 0 {
			squaredNorm += d * d / slots(i)
		}
	}
	step := ascent.stepSize(target, squaredNorm)
	for i, d := range ascent.direction {
		p.prices[i] = max(0, p.prices[i]+step*d/slots(i))
	}
}
